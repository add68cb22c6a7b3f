package verilog_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// transfers is a script for testdata/ddc_bench.v, and what it has to print.
type transfers struct{ script, want string }

// add appends one transfer, up to its STOP.
func (tr *transfers) add(script, acknowledges string, data ...byte) {
	if len(data) > 0 {
		script += fmt.Sprintf(" read(%d);", len(data))
	}
	tr.script += "start; " + script + " stop;"
	tr.want += fmt.Sprintf("%s%x.\n", acknowledges, data)
}

func readAt(offset int) string {
	return fmt.Sprintf("write('ha0); write(%d); start; write('ha1);", offset)
}

func inSegment(n int) string { return fmt.Sprintf("write('h60); write(%d); start; ", n) }

// wholeEDID reads block by block, as Linux does.
func wholeEDID(bin []byte) (tr transfers) {
	for at := 0; at < len(bin); at += 128 {
		if at < 256 {
			tr.add(readAt(at), "+++", bin[at:at+128]...)
		} else {
			tr.add(inSegment(at/256)+readAt(at%256), "+++++", bin[at:at+128]...)
		}
	}
	return tr
}

// edgeCases returns transfers that wrap around, are cut short, or are for another target.
func edgeCases(bin []byte) (tr transfers) {
	rom := append(bytes.Clone(bin), bytes.Repeat([]byte{0xff}, len(bin)%256)...)
	tr.add("write('ha1);", "+", rom[:2]...)
	tr.add(readAt(8), "+++", rom[8:11]...)
	tr.add("write('ha1);", "+", rom[11:13]...) // from the current offset
	tr.add(readAt(127), "+++", rom[127:129]...)
	tr.add(readAt(255), "+++", rom[255], rom[0], rom[1])
	tr.add("write('ha0); write(18); write('ha0);", "++-") // no writing
	tr.add("write('ha2); write('ha0); write(0);", "---")  // another target's transfer
	tr.add("write('h6f);", "-", 0xff)
	tr.add("pulse(1); pulse(0); pulse(1); start; write('ha1);", "+", rom[18]) // a byte cut short
	if segments := len(rom) / 256; segments == 1 {
		tr.add("write('h60);", "-")
	} else {
		last := rom[len(rom)-256:]
		tr.add(inSegment(segments-1)+readAt(255), "+++++", last[255], last[0], last[1])
		tr.add(readAt(0), "+++", rom[:2]...) // STOP has cleared the pointer
		// So does a missing acknowledge, of the controller or of an absent target.
		tr.add(inSegment(1)+readAt(0)+"read(1); start; "+readAt(0), fmt.Sprintf("+++++%02x+++", rom[256]), rom[:2]...)
		tr.add(inSegment(1)+"write('ha2); start; "+readAt(0), "++-+++", rom[:2]...)
		tr.add(inSegment(segments)+"write('h61);", "+--")
	}
	return tr
}

func TestControllerReadsTheEDID(t *testing.T) {
	slow(t)
	modes := func(n int) (list []panel.Mode) {
		for i := range n {
			list = append(list, panel.Mode{Clock: 60_000_000, Horizontal: axis(1024+8*i, 24, 136, 160), Vertical: axis(768, 3, 6, 29)})
		}
		return list
	}
	dir, r := gentest.Generate(t, []string{"verilog", "edid"}, sequenceSpecs(t)[0],
		gentest.Spec(t, "two_blocks", spec(edp, modes(3)...)), gentest.Spec(t, "five_blocks", spec(edp, modes(18)...)))
	p := project{dir: filepath.Join(dir, "verilog")}
	sizes := map[int]bool{}
	for _, pn := range r.Panels {
		bin, module := testkit.Read(t, filepath.Join(dir, "edid", pn.ID+".bin")), pn.ID+"_ddc"
		if sizes[len(bin)] {
			continue
		}
		sizes[len(bin)] = true
		wholeEDID(bin).run(t, p, module, "", 50, false)
		edgeCases(bin).run(t, p.synthesised(t, module, "-chparam CLOCK_HZ 10000000"), module, "", 50, false)
		edgeCases(bin).run(t, p, module, "", 10, true)
	}
	if !sizes[128] || !sizes[256] || !sizes[640] {
		t.Errorf("the EDIDs have the sizes %v", sizes)
	}
}

func TestBytesPastTheEDID(t *testing.T) {
	t.Parallel()
	p := generate(t, nil, sequenceSpecs(t)[0])
	var tr transfers
	tr.add(readAt(127), "+++", p.panels[0].EDID[127], 0xff)
	tr.run(t, p, p.panels[0].ID+"_ddc", "", 50, false)
}

// run plays the transfers to a module whose clock has a period of 2 * halfClock ns.
// The bench also checks the hold time of every change of SDA.
func (tr transfers) run(t *testing.T, p project, module, parameters string, halfClock int, rough bool) {
	t.Helper()
	bench := "`define SCRIPT " + tr.script + "\n`define PARAMETERS " + parameters + "\n" + benchFile(t, "ddc_bench.v")
	got := p.icarus(t, bench, "-DDUT="+module, fmt.Sprint("-Pbench.HALF_CLOCK=", halfClock), fmt.Sprint("-Pbench.ROUGH=", bit(rough)))
	if diff := cmp.Diff(tr.want, got); diff != "" {
		t.Errorf("%s, with a clock of %d ns, rough %t:\n%s", module, 2*halfClock, rough, diff)
	}
}

func TestSDAHoldTimeAtAnyClock(t *testing.T) {
	slow(t)
	p := generate(t, specs{"lcd": spec(edp, small)})
	var tr transfers
	tr.add("write('ha1);", "+", 0x00, 0xff)
	for _, halfClock := range []int{1, 3, 4, 7, 12, 13, 17, 18, 19, 21, 22, 24, 25, 26, 29, 31, 37, 49, 50} {
		tr.run(t, p, "lcd_ddc", "", halfClock, false)
	}
}

func TestTopCanLeaveOutTheROM(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(edp, small)})
	var answered, silent transfers
	answered.add("write('ha1);", "+", 0x00)
	answered.run(t, p, "lcd_top", "", 50, false)
	silent.add("write('ha1);", "-", 0xff)
	silent.run(t, p, "lcd_top", ", .EDID_ROM(0)", 50, false)
}
