package verilog_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

// picture returns a pixel's red, green and blue as the docs describe them.
func picture(x, y, width, height, depth int) [3]int {
	full, ramp := 1<<depth-1, x<<depth/width
	switch {
	case x == 0 || y == 0 || x == width-1 || y == height-1:
		return [3]int{full, full, full}
	case 2*y < height:
		bar := [][3]int{{1, 1, 1}, {1, 1, 0}, {0, 1, 1}, {0, 1, 0}, {1, 0, 1}, {1, 0, 0}, {0, 0, 1}, {0, 0, 0}}[8*x/width]
		return [3]int{bar[0] * full, bar[1] * full, bar[2] * full}
	}
	return [][3]int{{ramp, 0, 0}, {0, ramp, 0}, {0, 0, ramp}, {ramp, ramp, ramp}}[8*y/height-4]
}

// frame returns what a panel sees on each clock of a frame, from its first pixel:
// hsync, vsync and de, then red, green and blue.
func frame(pn *panel.Panel, m panel.Mode, pixelsPerClock int) (clocks []string) {
	r, depth := raster{m, pn.Interface.DEPolarity, pixelsPerClock}, pn.Interface.BitsPerColor
	for clock := range r.frameClocks() {
		at := r.at(clock)
		var bus [3]int
		for i := 0; at.de && i < pixelsPerClock; i++ {
			for c, value := range picture(at.x+i, at.y, m.Horizontal.Active, m.Vertical.Active, depth) {
				bus[c] |= value << (i * depth)
			}
		}
		clocks = append(clocks, fmt.Sprintf("%03b %d %d %d", r.levels(at), bus[0], bus[1], bus[2]))
	}
	return clocks
}

// wantFrames fails unless the clocks hold two whole frames, from the first de on.
func wantFrames(t *testing.T, clocks, want []string) {
	t.Helper()
	for len(clocks) > 0 && clocks[0] != want[0] {
		clocks = clocks[1:]
	}
	if len(clocks) < 2*len(want) {
		t.Fatalf("%d clocks follow the first pixel, want two frames of %d", len(clocks), len(want))
	}
	for i, got := range clocks {
		if got != want[i%len(want)] {
			t.Fatalf("clock %d of the picture is %q, want %q", i, got, want[i%len(want)])
		}
	}
}

// TestBusWiringMatchesTheFormat evaluates the concatenation that the top module's comment
// gives, with red all ones, green 1 and blue 0b100010. The expected words follow the
// tables of Linux's media bus formats.
func TestBusWiringMatchesTheFormat(t *testing.T) {
	t.Parallel()
	for format, want := range map[string]string{
		"rgb565": "11111 000001 10001", "rgb565-padded": "00011111 00000001 00010001",
		"rgb666": "111111 000001 100010", "rgb666-padded": "00111111 00000001 00100010",
		"bgr666": "100010 000001 111111", "bgr666-padded": "00100010 00000001 00111111",
		"rgb888": "11111111 00000001 00100010", "bgr888": "00100010 00000001 11111111",
		"rbg888": "11111111 00100010 00000001", "gbr888": "00000001 00100010 11111111",
		"rgb101010": "1111111111 0000000001 0000100010",
	} {
		p := generate(t, specs{"lcd": spec("{type: dpi, bus-format: "+format+"}", small)})
		wiring := regexp.MustCompile(`data pins take (\{.*\})`).FindStringSubmatch(p.read(t, "lcd_top.v"))
		if wiring == nil {
			t.Fatalf("%s: the top module does not say how to wire the bus", format)
		}
		got := p.icarus(t, fmt.Sprintf(`module bench; reg [%d:0] red = -1, green = 1, blue = 34; initial $write("%%b", %s); endmodule`,
			p.panels[0].Interface.BitsPerColor-1, wiring[1]))
		if got != strings.ReplaceAll(want, " ", "") {
			t.Errorf("%s: %s gives %s, want %s", format, wiring[1], got, want)
		}
	}
}

func TestPatternHoldsWhileDisabled(t *testing.T) {
	slow(t)
	modes := []panel.Mode{small, newMode(axis(1366, 0, 2, 0), axis(9, 0, 1, 0)), newMode(axis(2, 0, 2, 0), axis(1, 1, 1, 1))}
	p := generate(t, specs{"lcd": spec("{type: dpi, bits-per-color: 8, de-polarity: low}", modes...)})
	for i, m := range modes {
		want := frame(p.panels[0], m, 2)
		out := p.icarus(t, fmt.Sprintf(`module bench;
			reg clk = 0, rst = 1, en = 0;
			wire hs, vs, de;
			wire [10:0] x;
			wire [3:0] y;
			lcd_timing #(%d, 2) timing (clk, rst, en, hs, vs, de, x, y, , );
			lcd_pattern #(%[1]d, 2) p (.clk(clk), .rst(rst), .en(en), .hsync_in(hs), .vsync_in(vs), .de_in(de), .x(x), .y(y));
			initial repeat (%d) begin
				#1 clk = 1;
				#1 clk = 0;
				rst = 0;
				en = {$random} %% 4 != 0;
				if (en) $display("%%b %%0d %%0d %%0d", {p.hsync, p.vsync, p.de}, p.red, p.green, p.blue);
			end
		endmodule`, i, 3*len(want)+50+m.Horizontal.Total()))
		wantFrames(t, strings.Split(strings.TrimSpace(out), "\n"), want)
	}
}

func TestTopLightsThePanel(t *testing.T) {
	slow(t)
	const (
		quick    = "power: {sequence: {rise: 1 ms, fall: 1 ms, off-time: 5 ms, video-to-backlight: 60 ms, backlight-off-to-video-off: 1 ms}}\n"
		parallel = "assign {sync, red, green, blue} = {dut.hsync, dut.vsync, dut.de, 32'd0 | dut.red, 32'd0 | dut.green, 32'd0 | dut.blue};"
		// A receiver of two channels of jeida-18.
		lanes = `wire [20:0] a = {dut.ch0_lane2, dut.ch0_lane1, dut.ch0_lane0}, b = {dut.ch1_lane2, dut.ch1_lane1, dut.ch1_lane0};
			assign sync = {a[18], a[19], a[20]}, red = {b[5:0], a[5:0]}, green = {b[11:6], a[11:6]}, blue = {b[17:12], a[17:12]};`
	)
	first, second := small, newMode(axis(300, 4, 8, 12), axis(11, 0, 2, 1))
	first.Clock, second.Clock = 50_000, 100_000
	second.Horizontal.Polarity = panel.High
	for _, c := range []struct {
		link, parameters, ports, receiver string
		mode                              panel.Mode
		pixelsPerClock                    int
		netlist                           bool
	}{
		{dpi, "", "", parallel, first, 1, true},
		{edp, "#(.MODE(1), .PIXELS_PER_CLOCK(4))", ".hpd(dut.rail_en),", parallel, second, 4, false},
		{"{type: lvds, channels: 2, bits-per-color: 6, de-polarity: low}", "#(.MODE(1))", "", lanes, second, 2, false},
	} {
		t.Run(c.link, func(t *testing.T) {
			p := generate(t, specs{"lcd": spec(c.link, first, second) + quick})
			if c.netlist {
				p = p.synthesised(t, "lcd_top", "")
			}
			out := p.icarus(t, fmt.Sprintf(`module bench;
				reg clk = 0, rst = 1, on = 1;
				wire [2:0] sync;
				wire [31:0] red, green, blue;
				lcd_top %s dut (.clk(clk), .rst(rst), .panel_on(on), %s .brightness(8'd255));
				%s
				integer i;
				initial for (i = 0; i < 10000; i = i + 1) begin
					#1 clk = 1;
					#1 clk = 0;
					rst = 0;
					on = i < 8000;
					$display("%%b|%%b %%0d %%0d %%0d", {dut.video_en, dut.backlight_rail_en}, sync, red, green, blue);
				end
			endmodule`, c.parameters, c.ports, c.receiver))
			var shown []string
			dark := 0
			for line := range strings.Lines(out) {
				power, video, _ := strings.Cut(strings.TrimSpace(line), "|")
				if power[0] == '1' {
					shown = append(shown, video)
				} else if video != "000 0 0 0" {
					t.Fatalf("video is off, but the outputs are %q", video)
				}
				dark += bit(power == "10")
			}
			wantFrames(t, shown, frame(p.panels[0], c.mode, c.pixelsPerClock))
			// The sequencer runs at the rate of the mode that is chosen.
			if want := int(c.mode.Clock) / c.pixelsPerClock * 61 / 1000; dark != want {
				t.Errorf("video was on for %d clocks without the backlight, want %d", dark, want)
			}
		})
	}
}
