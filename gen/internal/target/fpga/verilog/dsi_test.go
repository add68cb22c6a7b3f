package verilog_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// dsiPanel has no list for power-off, so it gets the default one.
var dsiPanel = spec(dsi, small) + `commands: {init: [{dcs: 11, wait: 120 ms}, 29]}
power:
  up: [{enable: power, wait: 20 ms}, {send: init}, {enable: video, wait: 5 ms}, {enable: backlight}]
  sequence: {fall: 0 ms, off-time: 10 ms}
`

// dsiCycle is a script that lights the panel, runs %s, and turns the panel off.
const dsiCycle = `panel_on = 1; #1 show;
	for (x = 0; x < 9000 && !dut.ready; x = x + 1) begin tick; show; end
	%s
	panel_on = 0;
	repeat (1500) begin tick; show; end`

// story returns the packets that a bench printed, any other messages, and the changes of some outputs.
func story(out string, outputs ...string) (events []string) {
	before := levels{}
	for line := range strings.Lines(out) {
		if p, ok := parsePacket(line); ok {
			events = append(events, p.what)
		} else if _, message, ok := strings.Cut(line, ": "); ok {
			events = append(events, strings.TrimSpace(message))
		} else {
			l := parseLevels(line)[0]
			for _, name := range outputs {
				if (l[name] != "0") != (before[name] != "0" && before[name] != "") {
					events = append(events, name+"="+l[name])
				}
			}
			before = l
		}
	}
	return events
}

func TestDimmingByCommand(t *testing.T) {
	t.Parallel()
	const dim = "repeat (99) begin tick; show; end brightness = 255; repeat (99) begin tick; show; end brightness = 1; repeat (99) begin tick; show; end"
	for backlight, want := range map[string][]string{
		"255":  {"15 short LP 51 80", "15 short LP 51 ff", "15 short LP 51 01", "15 short LP 51 00"},
		"100":  {"15 short LP 51 32", "15 short LP 51 64", "15 short LP 51 00", "15 short LP 51 00"},
		"4095": {"39 long LP 51 08 08", "39 long LP 51 0f ff", "39 long LP 51 00 10", "39 long LP 51 00 00"},
		"{max-brightness: 256, byte-order: low-first}": {"39 long LP 51 81 00", "39 long LP 51 00 01", "39 long LP 51 01 00", "39 long LP 51 00 00"},
	} {
		p := generate(t, specs{"lcd": dsiPanel + "backlight: {dcs: " + backlight + "}\n"})
		out := p.icarus(t, p.bench(t, "lcd_top", "CLOCK_HZ=2000", "brightness = 128;"+fmt.Sprintf(dsiCycle, dim)))
		if diff := cmp.Diff([]string{
			"rail_en=1", "dsi_en=1", "05 short LP 11", "05 short LP 29", "video_en=1", "backlight_en=1", want[0], "ready=1", want[1], want[2],
			"backlight_en=0", "ready=0", want[3], "05 short LP 28", "05 short LP 10", "video_en=0", "rail_en=0", "dsi_en=0",
		}, story(out, "rail_en", "dsi_en", "video_en", "backlight_en", "ready", "fault")); diff != "" {
			t.Errorf("%s:\n%s", backlight, diff)
		}
	}
}

// A panel may be dimmed by a command and have no list, and no step for its backlight.
func TestBrightnessIsSentAfterEachPowerOn(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(dsi, small) + "backlight: {dcs: 255}\npower: {up: [{enable: power}, {enable: video}]}\n"})
	cycle := fmt.Sprintf(dsiCycle, "repeat (99) tick;") + "\n"
	want := []string{"dsi_en=1", "video_en=1", "15 short LP 51 00", "video_en=0", "dsi_en=0"}
	if diff := cmp.Diff(slices.Repeat(want, 2), story(p.icarus(t, p.bench(t, "lcd_top", "CLOCK_HZ=1000", cycle+cycle)), "dsi_en", "video_en")); diff != "" {
		t.Error(diff)
	}
}

// TestPanelStaysOffWithoutADSICore leaves the core's ports open, as a design does that was written without
// them, and then ties them to each level. Synthesis may take any level for an open input, so the netlist runs too.
func TestPanelStaysOffWithoutADSICore(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": dsiPanel})
	for _, c := range []struct{ module, ports string }{
		{"top", ""}, {"power", ""}, {"top", ".dsi_ready(1'b1),"}, {"top", ".dsi_ready(1'b0), .dsi_done(1'b0),"}, {"top", ".dsi_ready(1'b1), .dsi_done(1'b1),"},
	} {
		p.write(t, "user.v", `module user (
    input wire clk,
    input wire panel_on,
    output wire rail_en,
    output wire video_en,
    output wire fault
);
	lcd_`+c.module+` #(.CLOCK_HZ(1000)) panel (`+c.ports+` .clk(clk), .rst(1'b0), .panel_on(panel_on), .brightness(8'd9), .rail_en(rail_en), .video_en(video_en), .fault(fault));
endmodule`)
		bench := p.bench(t, "user", "", "repeat (2) begin panel_on = 1; repeat (4000) begin tick; show; end panel_on = 0; repeat (9) begin tick; show; end end")
		const message = "no DSI core has sent the commands, so the panel stays off; see lcd_dsi.v"
		want := slices.Repeat([]string{"rail_en=1", message, "fault=1", message, "rail_en=0", "fault=0"}, 2)
		if diff := cmp.Diff(want, slices.Compact(story(p.icarus(t, bench), "rail_en", "video_en", "fault"))); diff != "" {
			t.Errorf("%v:\n%s", c, diff)
		}
		if !strings.Contains(c.ports, "dsi_done") && !testing.Short() {
			dir := t.TempDir()
			testkit.Run(t, p.dir, testkit.Tool(t, "yosys", "yosys"), "-q", "-p", "read_verilog user.v; hierarchy -libdir . -top user; synth_ice40; write_verilog "+dir+"/user.v")
			want = slices.DeleteFunc(want, func(event string) bool { return event == message })
			if diff := cmp.Diff(want, story(project{dir: dir}.icarus(t, bench, ice40Cells(t)...), "rail_en", "video_en", "fault")); diff != "" {
				t.Errorf("the netlist of %v:\n%s", c, diff)
			}
		}
	}
}

// TestDSINetlist sends a packet whose length needs two bytes, from the iCE40's block RAM.
func TestDSINetlist(t *testing.T) {
	slow(t)
	var payload string
	for i := range 300 {
		payload += fmt.Sprintf(" %02x", (0xb0+i*7+i/256)%256)
	}
	p := generate(t, specs{"lcd": gentest.Replace(t, dsiPanel, "{dcs: 11, wait: 120 ms}, 29", payload) + "backlight: {dcs: 1023}\n"})
	out := p.ice40(t, "lcd_output", "CLOCK_HZ=2000", p.bench(t, "lcd_output", "", "brightness = 255; panel_on = 1; for (x = 0; x < 20000 && !dut.ready; x = x + 1) tick;"))
	if diff := cmp.Diff([]string{"39 long LP" + payload, "39 long LP 51 03 ff"}, story(out)); diff != "" {
		t.Error(diff)
	}
}

// Bytes 6 to 9 of a picture parameter set are the picture's height and width.
func TestParameterSetFollowsTheMode(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec("{type: dsi, lanes: 4, format: rgb888, dsc: {version: 1.1, slice-width: 540, slice-height: 20}}",
		newMode(axis(1080, 4, 6, 10), axis(2400, 2, 3, 5)), newMode(axis(540, 4, 6, 10), axis(1200, 2, 3, 5))) + "commands: {init: [{packet: picture-parameter-set}]}\n"})
	for mode, size := range []string{"09 60 04 38", "04 b0 02 1c"} {
		out := p.icarus(t, p.bench(t, "lcd_output", fmt.Sprintf("MODE=%d), .CLOCK_HZ(1000", mode), "panel_on = 1; repeat (3000) tick;"))
		if !regexp.MustCompile(`^packet \d+ \d+ 0a long LP 11 00 00 89 30 80 ` + size + `( ..){118}\n$`).MatchString(out) {
			t.Errorf("MODE %d sends %s", mode, out)
		}
	}
}

// TestMaximumCountsTheBrightness measures a time that starts with the step that sends the brightness, with a core
// that never waits. A maximum below that time plus the time on the link is a loss, and one a little above is not.
func TestMaximumCountsTheBrightness(t *testing.T) {
	t.Parallel()
	text := strings.Replace(spec(dsi, small), "25 MHz", "1 MHz", 1) + `backlight: {dcs: 255}
commands: {init: [b0 01 02, {wait: 9 us}]}
power:
  sequence: {fall: 0 ms, off-time: 0 ms}
  up: [{enable: power}, {enable: backlight}, {send: init}, {enable: video}]
`
	p := generate(t, specs{"lcd": text})
	bench := p.bench(t, "lcd_output", "", "panel_on = 1; tick; while (!dut.backlight_en) tick; while (!dut.video_en) begin tick; show; end")
	took := strings.Count(p.icarus(t, strings.Replace(bench, dsiCore(true), dsiCore(false), 1)), "video_en=")
	const onLink = 3 + 7 // 4 and 9 bytes at 10 Mbit/s
	for limit, fits := range map[int]bool{took + onLink - 1: false, took + onLink + 5: true} {
		limited := text + fmt.Sprintf("  limits: [{from: {enable: backlight}, to: {enable: video}, max: %d us}]\n", limit)
		if written := slices.Contains(generate(t, specs{"lcd": limited}).modules(t, "lcd"), "power"); written != fits {
			t.Errorf("the steps take %d µs, and with a maximum of %d µs the sequencer is written: %t", took, limit, written)
		}
	}
}

// TestLanesAreOffDuringAPulseOnTheRail sends a list, cycles the power, and sends it again. The list
// waits for longer than the core may take, which is no fault.
func TestLanesAreOffDuringAPulseOnTheRail(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(dsi, small) + `commands: {init: [{dcs: b0, wait: 1.1 s}]}
power: {up: [{enable: power, wait: 5 ms}, {send: init}, {disable: power, wait: 5 ms}, {enable: power, wait: 5 ms}, {enable: video}, {send: init}]}
`})
	out := p.icarus(t, p.bench(t, "lcd_top", "CLOCK_HZ=1000", fmt.Sprintf(dsiCycle, "")))
	want := slices.Repeat([]string{"rail_en=1", "dsi_en=1", "05 short LP b0", "rail_en=0", "dsi_en=0"}, 2)
	if diff := cmp.Diff(want, story(out, "rail_en", "dsi_en", "fault")); diff != "" {
		t.Error(diff)
	}
	if rising := len(regexp.MustCompile(`(?m)^rail_en=1.* dsi_en=0`).FindAllString(out, -1)); rising != 2*5 {
		t.Errorf("the lanes are off for %d ms with the rail on, want both of its waits", rising)
	}
}

// TestSizeFollowsTheSpec sends a long list 60 times. The list and a step each wait for longer than 32 bits can count.
func TestSizeFollowsTheSpec(t *testing.T) {
	t.Parallel()
	for _, link := range []string{dsi, "{type: dpi, bits-per-color: 8, control: spi-dc}"} {
		p := generate(t, specs{"lcd": spec(link, small) + "commands: {init: [" + strings.Repeat("b0 5a,\n  ", 9990) + strings.Repeat("{wait: 600 s}, ", 8) + "{wait: 600 s}]}\n" +
			"power:\n  up: [{enable: power}, " + strings.Repeat("{send: init}, ", 60) + "{enable: video}]\n" +
			"  down: [{disable: video}, " + strings.Repeat("{wait: 600 s}, ", 60) + "{disable: power}]\n"})
		stored := 0
		for _, name := range p.modules(t, "lcd") {
			stored += strings.Count(p.read(t, "lcd_"+name+".v"), "8'h5a}")
		}
		if size := len(p.read(t, "lcd_power.v")); stored != 9990 || size > 100_000 {
			t.Errorf("%s: the files hold %d commands, and the sequencer has %d bytes", link, stored, size)
		}
		if out := p.verilatorLint(t, "lcd_power.v"); out != "" {
			t.Error(out)
		}
	}
}
