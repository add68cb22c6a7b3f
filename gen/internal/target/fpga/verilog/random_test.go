package verilog_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/rules/dsc"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
	"github.com/panelgen/panelgen/gen/panel"
)

// randomLinks holds the links that the seeds take in turn. bus is a macro of testdata/steps_bench.v, and
// comment is what the module's top comment has to tell the user about the link.
var randomLinks = []struct{ link, bus, comment string }{
	{dpi, "", "{red, green, blue}, highest pin first (rgb888)"},
	{dsi, "DSI", "rgb888 on 2 lanes"},
	{edp, "HPD", "the link's transmitter"},
	{"{type: dpi, bus-format: bgr666, control: spi-9bit}", "SPI=1'bz", "{blue, green, red}"},
	{"{type: dsi, lanes: 1, format: rgb565, mode: command, tearing-effect: true}", "DSI", "to its memory.\n// It has to start each frame on the panel's TE signal"},
	{"{type: dpi, bus-format: rgb565, control: spi-dc}", "SPI=dut.spi_dc", "{red[5:1], green, blue[5:1]}"},
	{"{type: dsi, lanes: 4, format: rgb888, dsc: {version: 1.1, slice-width: 160, slice-height: 16}}", "DSI", "DSC 1.1: slices of\n// 160 x 16, 8 bits a colour, 8 bits a pixel"},
}

// packet is a command as the bench prints it. from and to are in clocks, and wait is the least time after it.
type packet struct {
	what           string
	from, to, wait int64
}

func parsePacket(line string) (p packet, ok bool) {
	if _, err := fmt.Sscanf(line, "packet %d %d", &p.from, &p.to); err != nil {
		return p, false
	}
	p.what = strings.Join(strings.Fields(line)[3:], " ")
	return p, true
}

// randomCase is a random power sequence with random lists, for a clock of 1 MHz.
type randomCase struct {
	*powertest.Case
	link, bus, comment string
	slowCore           bool
	lists              map[string][]packet
}

func newRandomCase(seed uint64) randomCase {
	l := randomLinks[seed%uint64(len(randomLinks))]
	c := randomCase{link: l.link, bus: l.bus, comment: l.comment, slowCore: seed%2 == 0, lists: map[string][]packet{}}
	c.Case = powertest.Random(seed, powertest.Options{Commands: l.bus != "" && l.bus != "HPD", Tick: 3})
	c.Spec = strings.Replace(regexp.MustCompile(`interface: .*`).ReplaceAllString(c.Spec, "interface: "+l.link), "10 MHz", "1 MHz", 1)
	if l.bus == "HPD" {
		if !strings.Contains(c.Spec, "\n  sequence: {fall") {
			c.Spec = strings.Replace(c.Spec, "\n  limits:", "\n  sequence: {fall: 0 us}\n  limits:", 1)
		}
		c.Spec = strings.Replace(c.Spec, "sequence: {fall", "sequence: {power-to-hpd: {max: 30 us}, fall", 1)
	}
	r, list := rand.New(rand.NewPCG(seed, 1)), regexp.MustCompile(`  (init|sleep): .*wait: (\d+) us.*`)
	for _, match := range list.FindAllStringSubmatch(c.Spec, -1) {
		waits, _ := strconv.ParseInt(match[2], 10, 64)
		c.Spec = strings.Replace(c.Spec, match[0], "  "+match[1]+": "+c.addList(r, match[1], waits), 1)
	}
	return c
}

// addList makes a list whose waits have the given sum, and returns its text. The data types are those of the DSI standard.
func (c randomCase) addList(r *rand.Rand, name string, waits int64) string {
	kinds := []struct{ entry, header string }{
		{"dcs: b0 $ $ $", "39 long"}, {"dcs: b1 $", "15 short"}, {"dcs: b2", "05 short"},
		{"generic: c0 $ $", "29 long"}, {"generic: c1 $", "23 short"}, {"generic: c2", "13 short"}, {"generic: none", "03 short"},
		{"packet: turn-on-peripheral", "32 short"}, {"packet: shutdown-peripheral", "22 short"},
		{"packet: compression-mode, data: 01 00", "07 short"}, {"packet: maximum-return-size, data: 01 $", "37 short"},
	}
	if c.bus != "DSI" {
		kinds = kinds[:3]
	}
	speed, text := "LP", "[%s]"
	if c.bus == "DSI" && r.IntN(2) == 0 {
		speed, text = "HS", "{speed: high-speed, list: [%s]}"
	}
	var entries []string
	if strings.Contains(c.link, "dsc") && name == "init" {
		set, _ := dsc.ParameterSet(panel.DSC{MinorVersion: 1, SliceWidth: 160, SliceHeight: 16, BitsPerColor: 8, BitsPerPixel: 8, BlockPrediction: true},
			newMode(axis(320, 0, 0, 0), axis(320, 0, 0, 0)))
		entries, c.lists[name] = []string{"{packet: picture-parameter-set}"}, []packet{{what: fmt.Sprintf("0a long %s % x", speed, set)}}
	}
	for left := r.IntN(3); left >= 0; left-- {
		kind, wait := kinds[r.IntN(len(kinds))], waits
		if left > 0 {
			wait = r.Int64N(2) * r.Int64N(waits+1)
		}
		entry := regexp.MustCompile(`\$`).ReplaceAllStringFunc(kind.entry, func(string) string { return fmt.Sprintf("%02x", r.IntN(256)) })
		words := strings.Fields(regexp.MustCompile(`( [0-9a-f]{2})*$`).FindString(entry))
		if c.bus == "DSI" {
			words = append([]string{kind.header, speed}, words...)
		}
		entries, waits = append(entries, fmt.Sprintf("{%s, wait: %d us}", entry, wait)), waits-wait
		c.lists[name] = append(c.lists[name], packet{what: strings.Join(words, " "), wait: wait})
	}
	return fmt.Sprintf(text, strings.Join(entries, ", "))
}

// stepNames returns the names of a sequencer's steps, in the order of their bits.
func stepNames(source string) (names []string) {
	for _, match := range regexp.MustCompile(`\] (\w+)_CLOCKS +=`).FindAllStringSubmatch(source, -1) {
		names = append(names, match[1])
	}
	return names
}

// output is a port of the sequencer, and the signal of a random case that it drives.
type output struct {
	port, signal string
	activeLow    bool
}

func (c randomCase) outputs() []output {
	outputs := []output{
		{port: "video_en", signal: powertest.Video}, {port: "backlight_rail_en", signal: powertest.BacklightRail},
		{port: "pwm", signal: powertest.PWM}, {port: "backlight_en", signal: powertest.Backlight},
	}
	for _, rail := range c.Rails {
		outputs = append(outputs, output{port: "rail_" + rail + "_en", signal: rail})
	}
	for _, control := range c.Controls {
		outputs = append(outputs, output{"pin_" + control.Name, control.Name, control.ActiveLow})
	}
	return outputs
}

// checkList compares the packets that were seen during a step with the step's list.
func (c randomCase) checkList(step powertest.Change, seen []packet) (problems []string) {
	want := c.lists[step.Name]
	if !slices.EqualFunc(seen, want, func(a, b packet) bool { return a.what == b.what }) {
		return []string{fmt.Sprintf("the list %s is sent as %v, want %v", step.Name, seen, want)}
	}
	free := step.At
	for i, p := range append(seen, packet{from: step.End}) {
		if p.from < free {
			problems = append(problems, fmt.Sprintf("the list %s cuts the wait before entry %d short", step.Name, i))
		}
		if i < len(want) {
			free = p.to + want[i].wait
		}
	}
	return problems
}

// isNamed reports whether a problem is a broken maximum that the target has reported: as a loss,
// or, if the DSI core is slow, in a note on the time that is left for it.
func (c randomCase) isNamed(problem string, said []gen.Diagnostic) bool {
	match := regexp.MustCompile(`(\d+) µs from (.*) to (.*), outside min (\d+), max (\d+)`).FindStringSubmatch(problem)
	if match == nil {
		return false
	}
	took, _ := strconv.Atoi(match[1])
	least, _ := strconv.Atoi(match[4])
	return took > least && slices.ContainsFunc(said, func(d gen.Diagnostic) bool {
		return (d.Rule == "verilog-limit" || d.Rule == "verilog-transmitter" && c.slowCore) &&
			strings.Contains(d.Source, fmt.Sprintf("from: %s, to: %s, min: %s us, max: %s us", match[2], match[3], match[4], match[5]))
	})
}

// run runs testdata/steps_bench.v, and returns what is wrong.
func (c randomCase) run(t *testing.T, p project) (problems []string) {
	t.Helper()
	outputs, names := c.outputs(), stepNames(p.read(t, "lcd_power.v"))
	var ports []string
	for _, o := range outputs {
		ports = append(ports, "dut."+o.port)
	}
	args := []string{"-DOUTPUTS={" + strings.Join(ports, ",") + "}"}
	if c.bus != "" {
		args = append(args, "-D"+strings.Replace(c.bus, "DSI", "DSI="+dsiCore(c.slowCore), 1))
	}
	lit := slices.Index(names, "LIT")
	// wantEnds holds the step at which each power-on has to end. A list of commands is never cut short.
	wantEnds := []string{"LIT"}
	for _, name := range names[:lit] {
		wantEnds = append(wantEnds, strings.Replace(name, "_SEND", "_WAIT", 1))
	}
	if c.bus == "HPD" {
		wantEnds = append(wantEnds, "WAIT_HPD")
	}
	wantEnds = append(wantEnds, "LIT")

	var (
		record  []powertest.Pass
		ends    []string
		sending powertest.Change
		packets []packet
		awake   bool
	)
	before := strings.Repeat("0", len(outputs))
	for line := range strings.Lines(p.icarus(t, benchFile(t, "steps_bench.v"), args...)) {
		if seen, ok := parsePacket(line); ok {
			packets = append(packets, seen)
			continue
		}
		var now int64
		var step int
		var levels string
		if _, err := fmt.Sscan(line, &now, &step, &levels); err != nil || strings.Contains(levels, "x") {
			return []string{"the bench printed " + line}
		}
		up := step <= lit
		if record == nil && !up {
			if levels != before {
				return []string{"before the first step, the outputs are " + levels}
			}
			continue
		}
		if record == nil || record[len(record)-1].Up != up {
			record = append(record, powertest.Pass{Up: up, Whole: !up && record[len(record)-1].Whole})
			if up {
				ends, awake = append(ends, ""), false
			}
		}
		pass := &record[len(record)-1]
		if up {
			ends[len(ends)-1], pass.Whole = names[step], step == lit
		}
		switch words := strings.Split(strings.ToLower(names[step]), "_"); {
		case words[0] != "list":
		case words[2] == "send":
			sending = powertest.Change{At: now, Name: words[1], On: true}
		case up || awake: // Power-off sends its list only if power-on has sent one.
			sending.End, awake = now, true
			pass.Changes, problems, packets = append(pass.Changes, sending), append(problems, c.checkList(sending, packets)...), nil
		}
		for i, o := range outputs {
			if levels[i] != before[i] {
				pass.Changes = append(pass.Changes, powertest.Change{At: now, Name: o.signal, On: (levels[i] == '1') != o.activeLow})
			}
		}
		before = levels
	}
	if !slices.Equal(ends, wantEnds) || packets != nil {
		problems = append(problems, fmt.Sprintf("power-on ended at %v, want %v; and these packets are in no list: %v", ends, wantEnds, packets))
	}
	return slices.DeleteFunc(append(problems, c.Check(record)...), func(problem string) bool { return c.isNamed(problem, p.said) })
}

const randomSeeds = 42

// TestRandomSequences wants each step, limit and packet of a spec either in the simulation or in a message.
func TestRandomSequences(t *testing.T) {
	t.Parallel()
	seeds := uint64(randomSeeds)
	if testing.Short() {
		seeds = uint64(len(randomLinks))
	}
	for seed := range seeds {
		c := newRandomCase(seed)
		p, _ := generateWaived(t, c.Spec)
		if problems := c.run(t, p); len(problems) > 0 {
			t.Fatalf("seed %d:\n%s\n%s", seed, strings.Join(problems, "\n"), c.Spec)
		}
		if !strings.Contains(p.read(t, "lcd_output.v"), c.comment) {
			t.Errorf("the output module for %s does not say %q", c.link, c.comment)
		}
		if !testing.Short() && seed < uint64(len(randomLinks)) {
			p.wantClean(t, "lcd_output")
		}
	}
}

// TestRandomSequencesCatchMistakes shows that the test above can fail.
func TestRandomSequencesCatchMistakes(t *testing.T) {
	slow(t)
	for _, damage := range []struct{ what, module, pattern, replacement, problem string }{
		{"waits that are one clock short", "power", `larger\(scaled_up\(HZ, us\), 2\)`, "larger(scaled_up(HZ, us), 3) - 1", " waits "},
		{"waits past a maximum", "power", `(?s)(clocks = larger\()(.*)// Elaboration stops if whole.*?endgenerate`, "${1}70 + $2", "outside min"},
		{"no off time", "power", `(?s)clocks\(\d+\)(;[^\n]*\n[^\n]* IDLE_CLOCKS)`, "clocks(0)$1", "outside min"},
		{"a rail that stays on", "power", ` && !step\[RAIL_DVDD_OFF\]`, "", "leaves"},
		{"a pulse on a pin that power-on never used", "power", `(PIN_\w+\]) && reached_\w+\)`, "$1)", "with every rail off"},
		{"short waits in a DSI list", "dsi", `= ticks\(`, "= 1 + ticks(0 * ", "cuts the wait"},
		{"short waits in an SPI list", "spi", `= ticks\(`, "= 1 + ticks(0 * ", "cuts the wait"},
		{"the wrong speed", "dsi", `1'b1\};`, "1'b0};", "is sent as"},
		{"no wait for the core", "dsi", `was_done == 2'b01`, "1", "before dsi_done"},
	} {
		caught := false
		for seed := uint64(0); seed < randomSeeds && !caught; seed++ {
			c := newRandomCase(seed)
			p, _ := generateWaived(t, c.Spec)
			if !slices.Contains(p.modules(t, "lcd"), damage.module) {
				continue
			}
			source := p.read(t, "lcd_"+damage.module+".v")
			if broken := regexp.MustCompile(damage.pattern).ReplaceAllString(source, damage.replacement); broken != source {
				p.write(t, "lcd_"+damage.module+".v", broken)
				caught = strings.Contains(strings.Join(c.run(t, p), "\n"), damage.problem)
			}
		}
		if !caught {
			t.Errorf("no random sequence caught %s", damage.what)
		}
	}
}
