package verilog_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// verdict is the result of a proof. A tool's error, or a search that runs out of steps, is
// neither of the two and stops the test.
type verdict string

const (
	proved  verdict = "proved"
	refuted verdict = "refuted by a counterexample"
)

// verdictIn reads a tool's output, given the words by which it reports each verdict.
func verdictIn(t *testing.T, out, ifProved, ifRefuted string) verdict {
	t.Helper()
	isProved, isRefuted := strings.Contains(out, ifProved), strings.Contains(out, ifRefuted)
	if isProved == isRefuted {
		t.Fatalf("the proof has no result:\n%s", out[max(0, len(out)-2000):])
	}
	if isProved {
		return proved
	}
	return refuted
}

// readWith returns a Yosys script that reads a copy of a module with some lines added at
// its end. Those lines see the module's own signals. The copy is written to dir.
func (p project) readWith(t *testing.T, dir, module, added, parameters string) string {
	t.Helper()
	testkit.Write(t, dir, "checked.v", strings.Replace(p.read(t, module+".v"), "\nendmodule", "\n"+added+"\nendmodule", 1))
	return fmt.Sprintf("read_verilog -formal -defer checked.v; hierarchy -check -libdir %s -top %s %s; proc; flatten", p.dir, module, parameters)
}

// proveTiming proves by induction that a timing generator equals the model in
// testdata/timing_model.v, for any rst and en. It looks for a counterexample of up to depth clocks.
func (p project) proveTiming(t *testing.T, pn *panel.Panel, mode, pixelsPerClock, depth int) verdict {
	t.Helper()
	h, v := pn.Modes[mode].Horizontal, pn.Modes[mode].Vertical
	model := fmt.Sprintf(`timing_model #(
		.H_ACTIVE(%d), .H_FRONT(%d), .H_SYNC(%d), .H_BACK(%d), .HSYNC_ON(%d),
		.V_ACTIVE(%d), .V_FRONT(%d), .V_SYNC(%d), .V_BACK(%d), .VSYNC_ON(%d), .DE_ON(%d), .STEP(%d)
	) model (clk, rst, en, hsync, vsync, de, line_start, frame_start, x | 16'd0, y | 16'd0,
		h | 16'd0, v | 16'd0, line_ends, hsync_starts, first_line, active_line, last_line);`,
		h.Active, h.FrontPorch, h.Sync, h.BackPorch, bit(h.Polarity != panel.Low),
		v.Active, v.FrontPorch, v.Sync, v.BackPorch, bit(v.Polarity != panel.Low), bit(pn.Interface.DEPolarity != panel.Low), pixelsPerClock)
	dir := t.TempDir()
	script := fmt.Sprintf("read_verilog -formal -defer %s; %s; opt_expr -fine; wreduce; opt_merge; opt_clean; sat -tempinduct -prove-asserts -maxsteps %d",
		testdata(t, "timing_model.v"),
		p.readWith(t, dir, pn.ID+"_timing", model, fmt.Sprintf("-chparam MODE %d -chparam PIXELS_PER_CLOCK %d", mode, pixelsPerClock)), depth)
	out := testkit.Run(t, dir, testkit.Tool(t, "yosys", "yosys"), "-p", script)
	return verdictIn(t, out, "Induction step proven: SUCCESS!", "model found for base case: FAIL!")
}

// allowedPixelsPerClock returns each value of PIXELS_PER_CLOCK with which a mode elaborates.
func allowedPixelsPerClock(h panel.Axis) (values []int) {
	for n := 1; n <= h.Sync; n++ {
		if h.Active%n == 0 && h.FrontPorch%n == 0 && h.Sync%n == 0 && h.BackPorch%n == 0 {
			values = append(values, n)
		}
	}
	return values
}

func TestTimingProof(t *testing.T) {
	slow(t)
	p := generate(t, nil, library(t))
	for _, pn := range p.panels {
		for i, m := range pn.Modes {
			for _, pixels := range allowedPixelsPerClock(m.Horizontal) {
				t.Run(fmt.Sprintf("%s/mode=%d/pixels=%d", pn.ID, i, pixels), func(t *testing.T) {
					t.Parallel()
					if got := p.proveTiming(t, pn, i, pixels, 6); got != proved {
						t.Errorf("the equality with the model is %s", got)
					}
				})
			}
		}
	}
}

// A counterexample starts at power-up and may need a whole frame, so the mode is tiny.
func TestTimingProofFindsMistakes(t *testing.T) {
	slow(t)
	const frame = 7 * 6
	p := generate(t, specs{"tiny": spec(dpi, newMode(axis(3, 1, 2, 1), axis(2, 1, 2, 1)))})
	if got := p.proveTiming(t, p.panels[0], 0, 1, frame); got != proved {
		t.Fatalf("the right module is %s", got)
	}
	for name, mistake := range map[string][2]string{
		"a wrong front porch":          {"H_FRONT  = 1;", "H_FRONT  = 2;"},
		"a wrong polarity":             {"VSYNC_ON = 0;", "VSYNC_ON = 1;"},
		"de is one pixel too long":     {"mask(0, H_ACTIVE - 2 * STEP)", "mask(0, H_ACTIVE - STEP)"},
		"vsync starts within a line":   {"next_line && vsync_starts ||", "vsync_starts ||"},
		"the counters ignore en":       {"always @(posedge clk) if (en) begin", "always @(posedge clk) begin"},
		"rst leaves hsync as it is":    {"hsync       <= !HSYNC_ON;", ""},
		"frame_start is on every line": {"line_ends && first_line;", "line_ends && active_line;"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := p.broken(t, "tiny_timing", mistake[0], mistake[1]).proveTiming(t, p.panels[0], 0, 1, frame); got != refuted {
				t.Errorf("the broken module is %s", got)
			}
		})
	}
}
