package verilog_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

// loopback is one simulation of testdata/serializer_bench.v.
type loopback struct {
	panel *panel.Panel
	// slots is the mapping's table from [kernelSlots].
	slots       [][]string
	activations int
	// jump moves the fast clock while the link is on. ice40 uses that FPGA's DDR cell.
	jump, ice40 bool
}

// everyPhase is the number of activations in which the bench moves the fast clock by a whole period.
const everyPhase = 40

// simulate returns what the bench printed.
func (l loopback) simulate(t *testing.T, p project) string {
	t.Helper()
	var words, first, second []string
	for _, lane := range p.ports(t, l.panel.ID+"_lvds", "output") {
		words = append(words, fmt.Sprintf(".%s(lvds.%[1]s)", lane))
		first, second = append(first, "dut."+lane+"_bits[1]"), append(second, "dut."+lane+"_bits[0]")
	}
	link := l.panel.Interface
	args := benchParameters(map[string]int{"BUS": link.BitsPerColor * link.Channels, "LANES": len(words), "ACTIVATIONS": l.activations, "JUMP": bit(l.jump)})
	args = append(args, "-DWORDS="+strings.Join(words, ","), "-DFIRST_BITS="+strings.Join(first, ","), "-DSECOND_BITS="+strings.Join(second, ","))
	if l.ice40 {
		args = append(append(args, "-DICE40"), ice40Cells(t)...)
	}
	return p.icarus(t, strings.ReplaceAll(benchFile(t, "serializer_bench.v"), "lcd_", l.panel.ID+"_"), args...)
}

// receive does what a panel does. It finds each word by the clock lane, which is the last
// digit of each sample, and returns the pixels in the form in which the bench prints them.
func (l loopback) receive(samples []string) (pixels []string) {
	var clock strings.Builder
	for _, s := range samples {
		clock.WriteByte(s[len(s)-1])
	}
	for start := range samples {
		if strings.HasPrefix(clock.String()[start:], "1100011") {
			pixels = append(pixels, l.decode(samples[start:start+7]))
		}
	}
	return pixels
}

// decode returns the pixels in seven samples.
func (l loopback) decode(samples []string) string {
	link, values := l.panel.Interface, map[string]int{}
	for channel := range link.Channels {
		for lane, slots := range l.slots {
			for i, slot := range slots {
				if link.Mirrored {
					i = len(slots) - 1 - i
				}
				level := bit(samples[i][channel*len(l.slots)+lane] == '1')
				if strings.HasPrefix(slot, "CTL") {
					values[slot] += level
				} else {
					values[slot[:1]] |= level << (channel*link.BitsPerColor + int(slot[1]-'0'))
				}
			}
		}
	}
	// A control counts only if every channel has it.
	n := link.Channels
	return fmt.Sprint(values["CTL0"]/n, values["CTL1"]/n, values["CTL2"]/n, values["R"], values["G"], values["B"])
}

// check returns an error unless each activation delivers an unbroken run of the pixels that were sent.
func (l loopback) check(t *testing.T, p project) error {
	t.Helper()
	out := l.simulate(t, p)
	if _, failure, failed := strings.Cut(out, "FAIL: "); failed {
		return errors.New(strings.SplitN(failure, "\n", 2)[0])
	}
	activations := strings.Split(out, "activation\n")[1:]
	if len(activations) != l.activations {
		return fmt.Errorf("the bench ran %d activations, want %d", len(activations), l.activations)
	}
	sent := strings.Join(linesAfter("sent ", out), "\n")
	for n, activation := range activations {
		const least = 22
		got := l.receive(linesAfter("line ", activation))
		if len(got) < least {
			return fmt.Errorf("activation %d: %d words came, want %d", n, len(got), least)
		}
		if l.jump {
			got = got[len(got)-least:]
		}
		if !strings.Contains(sent, strings.Join(got, "\n")) {
			return fmt.Errorf("activation %d: received %q, which was not sent", n, got)
		}
	}
	return nil
}

// linesAfter returns the rest of each line that starts with a prefix.
func linesAfter(prefix, text string) (rests []string) {
	for line := range strings.Lines(text) {
		if rest, found := strings.CutPrefix(line, prefix); found {
			rests = append(rests, strings.TrimSpace(rest))
		}
	}
	return rests
}

func TestSerializerLoopsBackEachMapping(t *testing.T) {
	slow(t)
	tables, texts := kernelSlots(t), specs{}
	for i, mapping := range []panel.Mapping{panel.JEIDA18, panel.JEIDA24, panel.VESA24, panel.JEIDA30, panel.VESA30} {
		for _, channels := range []int{1, 2} {
			link := fmt.Sprintf("{type: lvds, mapping: %s, channels: %d, mirrored: %t}", mapping, channels, (i+channels)%3 == 0)
			texts[fmt.Sprint("p", len(texts))] = spec(link, small)
		}
	}
	p := generate(t, texts)
	for _, pn := range p.panels {
		if err := (loopback{panel: pn, slots: tables[pn.Interface.Mapping], activations: 3}).check(t, p); err != nil {
			t.Errorf("%s, %d channels: %v", pn.Interface.Mapping, pn.Interface.Channels, err)
		}
	}
}

func TestSerializerWorksInEveryPhase(t *testing.T) {
	slow(t)
	p := generate(t, specs{"lcd": spec("{type: lvds, mapping: jeida-18}", small)})
	sweep := loopback{panel: p.panels[0], slots: kernelSlots(t)[panel.JEIDA18], activations: everyPhase}
	jumping, ice40 := sweep, sweep
	jumping.jump, ice40.ice40, ice40.activations = true, true, 3
	for name, l := range map[string]loopback{"every phase": sweep, "a jump in phase": jumping, "the iCE40's cell": ice40} {
		if err := l.check(t, p); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for _, c := range []struct {
		loopback
		right, wrong string
	}{
		{sweep, "written && !expected", "written"},
		{sweep, "|phase[6:4]", "|phase[6:5]"},
		{sweep, "|phase[6:4]", "|phase[5:4]"},
		{jumping, "|phase[6:4]", "|phase"},
		{sweep, "load_first = phase[0], load_second = phase[3]", "load_first = phase[2], load_second = phase[5]"},
		{ice40, "load_second = phase[3]", "load_second = phase[4]"},
		{ice40, "= shift[7:6]", "= {shift[6], shift[7]}"},
		{ice40, "on && (oe || load_first)", "oe || load_first"},
		{ice40, "if (rst) oe <= 1'b0;", "if (rst) oe <= oe;"},
	} {
		if c.check(t, p.broken(t, "lcd_serializer", c.right, c.wrong)) == nil {
			t.Errorf("the loopback missed %q in place of %q", c.wrong, c.right)
		}
	}
}
