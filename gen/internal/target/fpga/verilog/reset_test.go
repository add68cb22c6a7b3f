package verilog_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// shortWaits is a power sequence that a clock of 10 kHz runs through quickly. Its off
// time, with the supply's fall, is 300 clocks.
const shortWaits = `power: {sequence: {rise: 1 ms, fall: 1 ms, off-time: 29 ms, video-to-backlight: 5 ms, backlight-off-to-video-off: 1 ms}}
`

// resetSpecs have both polarities of the syncs and of de, and every kind of top module.
func resetSpecs() specs {
	return specs{
		"lvds":    spec("{type: lvds, mapping: jeida-18, de-polarity: low}", small) + shortWaits,
		"edp":     spec(edp, small) + shortWaits,
		"monitor": spec("{type: hdmi}", small),
	}
}

// levels is a line that the task `show` of [project.bench] printed. It maps each
// output to its value in hex.
type levels map[string]string

func parseLevels(out string) (lines []levels) {
	for line := range strings.Lines(out) {
		l := levels{}
		for field := range strings.FieldsSeq(line) {
			name, value, _ := strings.Cut(field, "=")
			l[name] = value
		}
		lines = append(lines, l)
	}
	return lines
}

// notZero returns the outputs that are not 0, sorted and separated by spaces. An
// undefined output is followed by its value.
func (l levels) notZero() string {
	var names []string
	for name, value := range l {
		switch {
		case strings.ContainsAny(value, "xXzZ"):
			names = append(names, name+"="+value)
		case strings.Trim(value, "0") != "":
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

// TestOutputsAreInactiveFromPowerUp never raises rst. It runs the source, and the
// iCE40 netlist, whose flip-flops all start at 0.
func TestOutputsAreInactiveFromPowerUp(t *testing.T) {
	slow(t)
	p := generate(t, resetSpecs())
	const slowClock = "CLOCK_HZ=10000"
	for _, c := range []struct {
		module, override string
		// high lists the outputs that are high while they are inactive.
		high string
		// quietClocks is how long the outputs have to stay inactive, and later is an
		// output that has to rise after that.
		quietClocks int
		later       string
	}{
		{"lvds_timing", "", "de hsync vsync", 0, "frame_start"},
		{"lvds_pattern", "", "de hsync vsync", 0, "red"},
		{"lvds_scan", "", "de hsync vsync", 0, "request"},
		{"lvds_stream", "", "de hsync vsync", 0, "s_axis_tready"},
		{"lvds_output", slowClock, "source_rst", 300, "ready"},
		{"lvds_lvds", "", "", 0, "clock_lane"},
		{"lvds_ddc", "", "", 1500, ""},
		{"lvds_power", slowClock, "", 300, "ready"},
		{"lvds_top", slowClock, "", 300, "ready"},
		{"edp_top", slowClock, "", 300, "ready"},
		{"monitor_top", "", "hsync vsync", 30, "de"},
	} {
		t.Run(c.module, func(t *testing.T) {
			t.Parallel()
			const script = "panel_on = 1; hpd = 1; #1 show; repeat (1500) begin tick; show; end"
			for form, out := range map[string]string{
				"source":  p.icarus(t, p.bench(t, c.module, c.override, script)),
				"netlist": p.ice40(t, c.module, c.override, p.bench(t, c.module, "", script)),
			} {
				lines := parseLevels(out)
				for clock, l := range lines[:c.quietClocks+1] {
					if got := l.notZero(); got != c.high {
						t.Fatalf("%s: after %d clocks, the outputs that are not 0 are %q, want %q", form, clock, got, c.high)
					}
				}
				rose := func(l levels) bool { return slices.Contains(strings.Fields(l.notZero()), c.later) }
				if c.later != "" && !slices.ContainsFunc(lines, rose) {
					t.Errorf("%s: %s never rose", form, c.later)
				}
			}
		})
	}
}

// TestResetNeedsNoClock lights the panel, stops the clock and pulses rst. Everything
// has to go off, and stay off for the off time when the clock returns.
func TestResetNeedsNoClock(t *testing.T) {
	slow(t)
	p := generate(t, resetSpecs())
	const script = `panel_on = 1; hpd = 1; brightness = 255;
		repeat (1500) tick;
		show;
		rst = 1; #1 show;
		rst = 0; #1 show;
		repeat (300) begin tick; show; end
		repeat (1500) tick;
		show;`
	for _, module := range []string{"edp_power", "edp_top", "lvds_top"} {
		lines := parseLevels(p.icarus(t, p.bench(t, module, "CLOCK_HZ=10000", script)))
		for _, l := range []levels{lines[0], lines[len(lines)-1]} {
			if l["ready"]+l["rail_en"]+l["video_en"]+l["backlight_rail_en"]+l["pwm"]+l["backlight_en"] != "111111" {
				t.Errorf("%s is not lit: %v", module, l)
			}
		}
		for i, l := range lines[1 : len(lines)-1] {
			if got := l.notZero(); got != "" {
				t.Fatalf("%s: %d clocks after rst, these are not 0: %s", module, max(0, i-1), got)
			}
		}
	}
}

// TestTimescales lints a user's design, with and without a timescale, listed before
// and after the generated files. The design also uses rst as a synchronous reset.
func TestTimescales(t *testing.T) {
	slow(t)
	p := generate(t, specs{"lcd": spec(dualLVDS, small)})
	var connections, wires string
	for _, output := range p.ports(t, "lcd_top", "output") {
		connections += fmt.Sprintf(", .%s(unused_%[1]s)", output)
		width := ""
		if strings.Contains(output, "lane") {
			width = "[6:0]"
		}
		wires += fmt.Sprintf("wire %s unused_%s;\n", width, output)
	}
	design := "module user (input wire clk, input wire rst, output reg on);\n" + wires +
		"always @(posedge clk) if (rst) on <= 0; else on <= 1;\n" +
		"lcd_top top (.clk(clk), .rst(rst), .panel_on(on), .brightness(8'd9), .scl(1'b1), .sda(1'b1)" + connections + ");\nendmodule\n"
	ours := []string{"lcd_top.v", "lcd_power.v", "lcd_ddc.v", "lcd_timing.v", "lcd_pattern.v", "lcd_lvds.v"}
	for _, timescale := range []string{"", "`timescale 1ns / 1ps\n"} {
		p.write(t, "user.v", timescale+design)
		for _, files := range [][]string{append([]string{"user.v"}, ours...), append(ours, "user.v"), {"user.v"}} {
			if out := p.verilatorLint(t, files...); out != "" {
				t.Errorf("with %q and the files %v:\n%s", timescale, files, out)
			}
		}
	}
	if out := p.verilatorLint(t, "--timing", "-Wno-MULTITOP", "lcd_timing_tb.v", "lcd_timing.v", "user.v"); out != "" {
		t.Errorf("the test bench before a file with a timescale:\n%s", out)
	}
	// Our files must not hide a real mistake in the user's files.
	p.write(t, "plain.v", "module plain;\nendmodule\n")
	if out := p.verilatorLint(t, append(ours, "-Wno-MULTITOP", "plain.v", "user.v")...); !strings.Contains(out, "TIMESCALEMOD: plain.v") {
		t.Errorf("no warning about the user's own file without a timescale:\n%s", out)
	}
}
