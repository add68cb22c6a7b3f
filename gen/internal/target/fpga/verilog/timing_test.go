package verilog_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// timingCase is one instance of a timing generator, and what is expected of it.
type timingCase struct {
	id string
	// parameters are the instance's overrides.
	parameters string
	raster
}

// instance returns Verilog that connects the generator to testdata/timing_check.v.
// stimulus holds that module's parameters NOISY, FRAMES and PAUSES.
func (c timingCase) instance(i int, clock, stimulus string) string {
	h, v := c.mode.Horizontal, c.mode.Vertical
	name := fmt.Sprintf("n%d_%d_%d_%d_%d_by_%d_%d_%d_%d", i, h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch)
	return fmt.Sprintf(`
if (1) begin : %s
    wire rst, en, hsync, vsync, de, line_start, frame_start;
    %s_timing %s dut (%[4]s, rst, en, hsync, vsync, de, , , line_start, frame_start);
    wire [31:0] x = dut.x, y = dut.y;
    timing_check #(%d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %s)
        check (%[4]s, rst, en, hsync, vsync, de, x, y, line_start, frame_start, done[%[19]d]);
end`, name, c.id, c.parameters, clock, h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch,
		bit(h.Polarity == panel.High), bit(v.Polarity == panel.High), bit(c.de == panel.High), c.pixelsPerClock, i+1, stimulus, i)
}

// smallAxis returns a random axis. It favours very small values and totals near a power
// of two, where the early decoding and the masks are most likely to be wrong.
func smallAxis(r *rand.Rand, longest int) panel.Axis {
	value := func(least int) int {
		if r.IntN(2) == 0 {
			return least + r.IntN(3)
		}
		return least + r.IntN(longest)
	}
	a := axis(value(1), value(0), value(1), value(0))
	if r.IntN(3) == 0 { // a total at a power of two, or next to one
		total := 4
		for total <= a.Total() {
			total *= 2
		}
		a.Active += total - a.Total() + r.IntN(3) - 1
	}
	return a
}

func smallModes(r *rand.Rand) (modes []panel.Mode) {
	// Every axis whose four values are the smallest allowed or one more, as the horizontal
	// and as the vertical axis.
	tiny := func(n int) panel.Axis { return axis(1+n&1, n>>1&1, 1+n>>2&1, n>>3&1) }
	for n := range 256 {
		modes = append(modes, newMode(tiny(n%16), tiny(n/16)))
	}
	for range 50 {
		modes = append(modes, newMode(smallAxis(r, 24), smallAxis(r, 2)), newMode(smallAxis(r, 2), smallAxis(r, 24)))
	}
	return modes
}

func TestSmallModesMatchTheModel(t *testing.T) {
	slow(t)
	r := rand.New(rand.NewPCG(5, 0))
	polarity := func() panel.Polarity { return []panel.Polarity{panel.Low, panel.High}[r.IntN(2)] }
	texts, modes := specs{}, smallModes(r)
	var cases []timingCase
	// Four modes share a spec, so that MODE and the ports' widths are tested too.
	for ; len(modes) > 0; modes = modes[4:] {
		id, de := fmt.Sprintf("p%d", len(texts)), polarity()
		for i := range 4 {
			m, n := &modes[i], []int{1, 1, 2, 3, 4}[r.IntN(5)]
			h := m.Horizontal
			m.Horizontal = axis(n*h.Active, n*h.FrontPorch, n*h.Sync, n*h.BackPorch)
			m.Horizontal.Polarity, m.Vertical.Polarity = polarity(), polarity()
			cases = append(cases, timingCase{id, fmt.Sprintf("#(.MODE(%d), .PIXELS_PER_CLOCK(%d))", i, n), raster{*m, de, n}})
		}
		texts[id] = spec("{type: dpi, bits-per-color: 8, de-polarity: "+string(de)+"}", modes[:4]...)
	}
	bench := fmt.Sprintf("module bench; wire [%d:0] done; generate", len(cases)-1)
	for i, c := range cases {
		bench += fmt.Sprintf("\nif (1) begin : c%d reg clk = 0; initial while (done[%[1]d] !== 1) #1 clk = !clk; end", i)
		bench += c.instance(i, fmt.Sprintf("c%d.clk", i), fmt.Sprintf("%d, 2, %d", 200+c.frameClocks(), bit(i%3 > 0)))
	}
	out := generate(t, texts).icarus(t, bench+"\nendgenerate endmodule\n", testdata(t, "timing_check.v"))
	wantPasses(t, out, len(cases))
}

func TestWholeFramesMatchTheModel(t *testing.T) {
	slow(t)
	verilator := testkit.Tool(t, "verilator", "verilator")
	testkit.Tool(t, "g++", "g++")
	testkit.Tool(t, "make", "make")
	most := axis(65535, 65535, 65535, 65535)
	p := generate(t, specs{
		"uhd":     spec("{type: displayport}", newMode(axis(7680, 48, 32, 80), axis(4320, 3, 5, 115))),
		"extreme": spec(dpi, newMode(most, axis(1, 0, 1, 0)), newMode(axis(1, 0, 1, 0), most), newMode(axis(2048, 1000, 1, 1047), axis(32, 1, 2, 29))),
	}, sequenceSpecs(t)[1], sequenceSpecs(t)[4])
	var cases []timingCase
	for _, pn := range p.panels {
		for i, m := range pn.Modes {
			c := timingCase{pn.ID, "", raster{m, panel.High, pn.Interface.PixelsPerClock()}}
			if pn.ID == "uhd" {
				c.parameters, c.pixelsPerClock = "#(.PIXELS_PER_CLOCK(4))", 4
			} else if i > 0 {
				c.parameters = fmt.Sprintf("#(.MODE(%d))", i)
			}
			cases = append(cases, c)
		}
	}
	bench := fmt.Sprintf("module bench (input [31:0] clk, output [31:0] done, output [7:0] designs);\nassign designs = %d;\ngenerate", len(cases))
	for i, c := range cases {
		bench += c.instance(i, fmt.Sprintf("clk[%d]", i), "100000, 1, 0")
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "bench.v", bench+"\nendgenerate endmodule\n")
	testkit.Run(t, dir, verilator, "--cc", "--exe", "--build", "-Wno-fatal", "-MAKEFLAGS", "OPT_FAST=-O1 OPT_GLOBAL=-O0",
		"-y", p.dir, "bench.v", testdata(t, "timing_check.v"), testdata(t, "main.cpp"))
	wantPasses(t, testkit.Run(t, dir, filepath.Join(dir, "obj_dir", "Vbench")), len(cases))
}

func TestTestBench(t *testing.T) {
	t.Parallel()
	iverilog, vvp := testkit.Tool(t, "iverilog", "iverilog"), testkit.Tool(t, "vvp", "iverilog")
	other := newMode(axis(4, 0, 4, 0), axis(1, 0, 1, 0))
	other.Horizontal.Polarity, other.Vertical.Polarity = panel.High, panel.High
	p := generate(t, specs{"lcd": spec("{type: dpi, bits-per-color: 8, de-polarity: low}", small, other)})
	source := p.read(t, "lcd_timing.v")
	run := func(source string, args ...string) (string, error) {
		testkit.Write(t, p.dir, "copy.v", source)
		testkit.Run(t, p.dir, iverilog, append(args, "-g2001", "-o", "tb", "lcd_timing_tb.v", "copy.v")...)
		return testkit.Try(t, p.dir, vvp, "tb")
	}
	for args, want := range map[string]string{
		"": "PASS: horizontal 32/4/6/10, vertical 16/2/3/5\n",
		"-Plcd_timing_tb.PIXELS_PER_CLOCK=2 -Plcd_timing_tb.FRAMES=3": "PASS: horizontal 32/4/6/10, vertical 16/2/3/5\n",
		"-Plcd_timing_tb.PIXELS_PER_CLOCK=4 -Plcd_timing_tb.MODE=1":   "PASS: horizontal 4/0/4/0, vertical 1/0/1/0\n",
	} {
		if out, err := run(source, strings.Fields(args)...); err != nil || out != want {
			t.Errorf("with %q: %v\n%s", args, err, out)
		}
	}
	for value := range strings.FieldsSeq("H_ACTIVE H_FRONT H_SYNC H_BACK V_ACTIVE V_FRONT V_SYNC V_BACK HSYNC_ON VSYNC_ON DE_ON") {
		for _, change := range []string{" + 1", " - 1"} {
			start := strings.Index(source, " "+value+" ")
			end := start + strings.Index(source[start:], ";")
			if out, err := run(source[:end] + change + source[end:]); err == nil || !strings.HasPrefix(out, "FAIL") {
				t.Errorf("the test bench missed %s%s: %v\n%s", value, change, err, out)
			}
		}
	}
}
