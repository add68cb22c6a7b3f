package firmware_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

const (
	dsiLink = "{type: dsi, lanes: 2, format: rgb888}"
	dpiLink = "{type: dpi, bits-per-color: 8}"

	// instantBacklight keeps the backlight's own waits out of a transcript.
	instantBacklight = "\nbacklight: {enable-pin: false, sequence: {rise: 0 ms, power-to-pwm: 0 ms, pwm-off-to-power-off: 0 ms}}\n"
)

// planSpecs returns specs with power.up. In "dsi", no two waits are equal, and the
// way down is not the way up reversed.
func planSpecs(t *testing.T) []string {
	t.Helper()
	return []string{
		smallSpec(t, "dsi", dsiLink, `power:
  rails: [{name: IOVCC}, {name: VCI}]
  controls: [{name: reset, active: low}]
  up:
    - {enable: IOVCC, wait: 2 ms}
    - {enable: VCI, wait: {min: 3 ms, max: 9 ms}}
    - {release: reset, wait: 1 ms}
    - {assert: reset, wait: 20 us}
    - {release: reset, wait: 5 ms}
    - {send: init, wait: 6 ms}
    - {enable: video, wait: 3 frames}
    - {enable: backlight}
  down:
    - {disable: backlight, wait: 7 ms}
    - {send: sleep}
    - {disable: video}
    - {assert: reset, wait: 8 ms}
    - {disable: IOVCC, wait: 9 ms}
    - {disable: VCI, wait: 500 ms}
commands:
  init: [{dcs: 11}, {wait: 120 ms}, 29]
  sleep: {speed: high-speed, list: [{dcs: 28, wait: 20 ms}, {dcs: 10, wait: 130 ms}]}`+instantBacklight),
		// One supply and nothing else fits the step tables too.
		smallSpec(t, "simple", "{type: edp, lanes: 2, bits-per-color: 8}",
			"power: {up: [{enable: power, wait: 4 ms}, {enable: video, wait: 60 ms}, {enable: backlight}]}"+instantBacklight),
		// The off time starts before the last step, and a limit reaches from the way up to the way down.
		smallSpec(t, "late_pin", dpiLink, `power:
  rails: [{name: VDD}]
  controls: [{name: DISP, active: high}]
  up: [{enable: VDD, wait: 10 ms}, {assert: DISP, wait: 90 ms}]
  down: [{disable: VDD, wait: 300 ms}, {release: DISP, wait: 1 ms}]
  limits: [{from: {enable: VDD}, to: {disable: VDD}, min: 70 ms}]`),
		// These names are keywords, or could end a comment.
		smallSpec(t, "power", dsiLink, `power:
  rails: [{name: int}, {name: "AVDD+"}, {name: "*/ AVDD-"}, {name: unused}]
  controls: [{name: default, active: high}, {name: send_command, active: low}]
  up: [{enable: int}, {enable: "AVDD+"}, {enable: "*/ AVDD-"}, {assert: default}, {send: "*/ if"}]
commands: {"*/ if": [29], nothing: [{wait: 0 ms}]}`),
		smallSpec(t, "only_commands", dsiLink, "power: {up: [{send: a}], down: [{send: a}]}\ncommands: {a: [29]}"),
	}
}

func TestPlanTranscripts(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	b := newBench(t, planSpecs(t)...)
	const (
		idle      = "pwm-off backlight-rail-off video-off reset-low iovcc-off vci-off"
		rails     = "iovcc-on +2000 vci-on +3000"
		pulse     = "reset-high +1000 reset-low +20 reset-high +5000"
		up        = rails + " " + pulse + " lp:05:11 +120000 lp:05:29 +6000 video-on +49897 backlight-rail-on pwm-on"
		sleep     = "hs:05:28 +20000 hs:05:10 +130000"
		railsDown = "reset-low +8000 iovcc-off +9000 vci-off"
		down      = "pwm-off backlight-rail-off +7000 " + sleep + " video-off " + railsDown
		simpleUp  = "rail-on +4000 video-on +60000 backlight-rail-on pwm-on"
	)
	for _, c := range []struct{ name, id, script, want string }{
		{"a whole cycle", "dsi", "on on off off idle=100000 on", idle + " +500000 " + up + " =0 =0 " + down + " =0 =0 +500000 " + up + " =0"},
		{"time before the first power-on does not count", "dsi", "idle=7 on", "+7 " + idle + " +500000 " + up + " =0"},
		{"cold", "dsi", "cold on", idle + " " + up + " =0"},
		{"lit", "dsi", "lit on off on", "=0 " + down + " =0 +500000 " + up + " =0"},
		{"off before on", "dsi", "off off", idle + " =0 =0"},
		{"the first rail fails", "dsi", "cold fail=iovcc-on on on", idle + " iovcc-on +2000 iovcc-off +9000 =-5 +500000 " + up + " =0"},
		{"a command fails", "dsi", "cold fail=lp:05:11 on", idle + " " + rails + " " + pulse + " lp:05:11 +126000 " + sleep + " " + railsDown + " =-5"},
		{"cancelled in the pulse", "dsi", "cold cancel-at=9 on", idle + " " + rails + " reset-high stop +1000 " + railsDown + " =-32765"},
		{"a rail fails to go off", "dsi", "lit fail=iovcc-off off idle=5 on", down + " =-5 +5 " + idle + " +500000 " + up + " =0"},
		{"a command fails on the way down", "dsi", "lit fail=hs:05:28 off", down + " =-5"},
		{"a pin fails to go idle", "dsi", "fail=reset-low on", idle + " =-5"},
		{"no callback is missing", "dsi", "missing", "missing:"},
		{"a pin's callback is missing", "dsi", "no-reset on off missing", "=-32766 =0 missing:reset"},
		{"a callback of panelgen_ops is missing", "dsi", "no-pwm on missing", "=-32766 missing:pwm"},
		{"the send callback is missing", "dsi", "no-send lit off missing", "=-32766 missing:send_command"},
		{"the wrong init function", "dsi", "tables on", "=-32767"},
		{"one supply with a plan", "simple", "cold on", "pwm-off backlight-rail-off video-off rail-off " + simpleUp + " =0"},
		{"one supply with the tables", "simple", "tables on", "+510000 " + simpleUp + " =0"},
		{"HPD is late", "simple", "cold hpd=9000 cancel-at=6 on", "pwm-off backlight-rail-off video-off rail-off rail-on +9000 video-on stop +60000 video-off +4000 rail-off =-32765"},
		{"HPD never rises", "simple", "cold hpd=999999 on", "pwm-off backlight-rail-off video-off rail-off rail-on +204000 rail-off =-110"},
		{"the first off time and the wait after a failure", "late_pin", "fail=vdd-on on", "vdd-off disp-low +301000 vdd-on +80000 vdd-off +300000 =-5"},
	} {
		if got := transcript(b.run(t, c.id, c.script)); got != c.want {
			t.Errorf("%s (%q):\n got %s\nwant %s", c.name, c.script, got, c.want)
		}
	}
}

func TestLimitThatTheTablesCannotKeep(t *testing.T) {
	const limit = "limits: [{name: T9, from: {enable: power}, to: {disable: power}, min: 100 ms}]"
	for _, c := range []struct {
		power string
		warns bool
	}{
		{limit, true},
		// This spec has the fix that the warning's help suggests.
		{limit + ", up: [{enable: power, wait: 100 ms}, {enable: video, wait: 200 ms}, {enable: backlight}], down: [{disable: backlight}, {disable: video}, {disable: power, wait: 1 s}]", false},
		{limit + "}\nwaive: [{rule: c-limit, reason: Nothing fails on this board.}]\nbacklight: {", false},
	} {
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{smallSpec(t, "lcd", dpiLink, "power: {"+c.power+"}")}, Targets: []string{"c"}, Strict: true})
		warned := slices.ContainsFunc(r.Diagnostics, func(d gen.Diagnostic) bool {
			return d.Rule == "c-limit" && strings.Contains(d.Message, `T9 needs at least 100 ms from "enable power" to "disable power"`)
		})
		if warned != c.warns || (err != nil) != c.warns {
			t.Errorf("%s: %v, %v", c.power, err, r.Diagnostics)
		}
	}
}

// A ramp of 1 to 10 ms leaves 41 ms for a power-to-video whose maximum is 50 ms.
func TestMaximumThatCannotHoldStopsAStrictRun(t *testing.T) {
	for minimum, wantStop := range map[int]bool{41: false, 42: true} {
		spec := smallSpec(t, "lcd", dpiLink, fmt.Sprintf("power: {sequence: {rise: {min: 1 ms, max: 10 ms}, power-to-video: {min: %d ms, max: 50 ms}}}", minimum))
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{spec}, Targets: []string{"c"}, Strict: true})
		if (err != nil) != wantStop || wantStop && !strings.Contains(fmt.Sprint(r.Diagnostics), "power-to-video") {
			t.Errorf("with a minimum of %d ms: %v, %v", minimum, err, r.Diagnostics)
		}
	}
}

func TestWaitThatNeedsMoreThan32Bits(t *testing.T) {
	spec := func(waits int) string {
		return kerneltest.Spec("X1", "dpi, bits-per-color: 8",
			"power: {up: [{enable: power}, "+strings.Repeat("{wait: 600 s}, ", waits)+"{enable: video}]}")
	}
	kerneltest.Case{Spec: spec(7), Has: []string{"PANELGEN_PLAN_ON, 0, 4200000000,"}}.Check(t, "c")
	kerneltest.Case{Spec: spec(8), Says: `the wait after "enable power" is 4800000 ms, but the C sequencer can wait at most 4294967.295 ms`}.Check(t, "c")
}
