package verilog_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// namedSignals has names that are keywords or ports, a pin that is high while idle, a
// reset pulse, and a power-off that is not power-on reversed.
const namedSignals = `power:
  rails: [{name: input}, {name: AVDD+}, {name: AVDD-}, {name: VCOM, switched: false}]
  controls: [{name: rst, active: low}, {name: "ready */", active: high}]
  up:
    - {enable: input, wait: 2 ms}
    - {release: rst, wait: 1 ms}
    - {assert: rst, wait: 3 ms}
    - {release: rst, wait: 4 ms}
    - {enable: AVDD-, wait: 5 ms}
    - {enable: AVDD+, wait: 6 ms}
    - {release: "ready */", wait: 7 ms}
    - {enable: video, wait: 8 ms}
  down:
    - {disable: AVDD-, wait: 9 ms}
    - {disable: video, wait: 1 ms}
    - {assert: "ready */", wait: 2 ms}
    - {assert: rst, wait: 3 ms}
    - {disable: AVDD+, wait: 4 ms}
    - {disable: input, wait: 20 ms}
waive: [{rule: power-pin, reason: The test needs a pin that is high while idle.}]
`

func TestNamedSignalsReachTheTopModule(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(dpi, small) + namedSignals})
	// A clock is 0.1 ms. After a whole cycle, rst pulses while the panel is lit.
	const script = `panel_on = 1; #1 show;
		while (!dut.ready) begin tick; show; end
		panel_on = 0;
		while (dut.rail_input_en) begin tick; show; end
		panel_on = 1;
		while (!dut.video_en) begin tick; show; end
		rst = 1; #1 show; rst = 0;
		while (!dut.rail_input_en) begin tick; show; end`
	var got []string
	before, since := levels{}, 0
	for _, l := range parseLevels(p.icarus(t, p.bench(t, "lcd_top", "CLOCK_HZ=10000", script))) {
		var changes []string
		for _, name := range []string{"rail_input_en", "rail_avdd_p_en", "rail_avdd_n_en", "pin_rst", "pin_ready", "video_en", "ready"} {
			if l[name] != before[name] {
				changes = append(changes, name+"="+l[name])
			}
		}
		if changes != nil {
			got, since = append(got, fmt.Sprintf("%d ms: %s", since/10, strings.Join(changes, " "))), 0
		}
		before, since = l, since+1
	}
	powerOn := []string{"2 ms: pin_rst=1", "1 ms: pin_rst=0", "3 ms: pin_rst=1", "4 ms: rail_avdd_n_en=1", "5 ms: rail_avdd_p_en=1", "6 ms: pin_ready=0", "7 ms: video_en=1"}
	// After power-up and reset, the wait is the 39 ms for which AVDD- is off in an orderly cycle.
	want := slices.Concat(
		[]string{"0 ms: rail_input_en=0 rail_avdd_p_en=0 rail_avdd_n_en=0 pin_rst=0 pin_ready=1 video_en=0 ready=0", "39 ms: rail_input_en=1"}, powerOn,
		[]string{
			"8 ms: ready=1", "0 ms: rail_avdd_n_en=0 ready=0", "9 ms: video_en=0", "1 ms: pin_ready=1", "2 ms: pin_rst=0",
			"3 ms: rail_avdd_p_en=0", "4 ms: rail_input_en=0", "20 ms: rail_input_en=1",
		}, powerOn,
		[]string{"0 ms: rail_input_en=0 rail_avdd_p_en=0 rail_avdd_n_en=0 pin_rst=0 pin_ready=1 video_en=0", "39 ms: rail_input_en=1"})
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMinimumOnTimeHoldsWhenPowerOnIsCutShort(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(dpi, small) + `power:
  rails: [{name: VDD}]
  up: [{enable: VDD, wait: 1 ms}, {enable: video, wait: 50 ms}]
  down: [{disable: video}, {disable: VDD, wait: 1 ms}]
  limits: [{from: {enable: VDD}, to: {disable: VDD}, min: 30 ms}]
`})
	const script = `panel_on = 1; tick;
		while (!dut.rail_vdd_en) tick;
		panel_on = 0;
		while (dut.rail_vdd_en) begin tick; show; end`
	lines := parseLevels(p.icarus(t, p.bench(t, "lcd_power", "CLOCK_HZ=10000", script)))
	if len(lines) != 310 || slices.ContainsFunc(lines, func(l levels) bool { return l["video_en"] != "0" }) {
		t.Errorf("VDD was on for %d clocks; want 310, for its own wait and the minimum, and no video", len(lines))
	}
}

// A reset turns video off at once, so a minimum from there to the next power-on counts from the reset.
func TestResetKeepsTheMinimumsOfPowerOff(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(dpi, small) + `power:
  up: [{enable: power}, {enable: video}]
  down: [{disable: video, wait: 30 ms}, {disable: power, wait: 5 ms}]
  limits: [{from: {disable: video}, to: {enable: power}, min: 35 ms}]
`})
	off := len(parseLevels(p.icarus(t, p.bench(t, "lcd_power", "CLOCK_HZ=10000", "panel_on = 1; tick; while (!dut.rail_en) begin tick; show; end"))))
	if off < 350 || off > 355 {
		t.Errorf("the rail stays off for %d clocks, want 350", off)
	}
}

// TestRailsWithoutStepsShareOneSwitch checks the ports that designs already use.
func TestRailsWithoutStepsShareOneSwitch(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(edp, small) + "power: {rails: [{name: VDD}, {name: VGH}, {name: VGL}]}\n"})
	const sequencer = "clk rst panel_on hpd brightness | rail_en video_en backlight_rail_en pwm backlight_en fault ready"
	for module, want := range map[string]string{
		"lcd_power": sequencer,
		"lcd_top":   strings.Replace(sequencer, "|", "scl sda |", 1) + " sda_low hsync vsync de red green blue",
	} {
		if got := strings.Join(p.ports(t, module, "input"), " ") + " | " + strings.Join(p.ports(t, module, "output"), " "); got != want {
			t.Errorf("%s has the ports\n%s, want\n%s", module, got, want)
		}
	}
}
