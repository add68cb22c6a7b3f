package firmware_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

const (
	dsiLink = "{type: dsi, lanes: 2, format: rgb888}"
	dpiLink = "{type: dpi, bits-per-color: 8}"

	// instantBacklight keeps the backlight's own waits out of a transcript.
	instantBacklight = "\nbacklight: {enable-pin: false, sequence: {rise: 0 ms, power-to-pwm: 0 ms, pwm-off-to-power-off: 0 ms}}\n"
)

// planSpecs returns specs with power.up. In "dsi", no two waits are equal, and
// power-off is not power-on reversed.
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
		// One supply and nothing else suits panelgen_power_init too, whether or not the supply has a name.
		smallSpec(t, "simple", "{type: edp, lanes: 2, bits-per-color: 8}",
			"power: {up: [{enable: power, wait: 4 ms}, {enable: video, wait: 60 ms}, {enable: backlight}]}"+instantBacklight),
		smallSpec(t, "named", dpiLink, "power: {rails: [{name: VDD}], up: [{enable: VDD, wait: 4 ms}, {enable: video}]}"),
		// Only the limit holds back a power-off that follows a failure.
		smallSpec(t, "stays_on", dpiLink, "power: {limits: [{from: {enable: power}, to: {disable: power}, min: 100 ms}]}"),
		// The steps of this sequence have a reset and commands. The second list is a default.
		smallSpec(t, "sequence", dsiLink, "power: {controls: [{name: reset, active: low}]}\ncommands: {init: [{dcs: 11, wait: 120 ms}, 29]}"+instantBacklight),
		smallSpec(t, "many", dsiLink, "power: {controls: [{name: DISP, active: high}], up: [{enable: power}, "+
			strings.Repeat("{send: a}, ", 62)+"{assert: DISP}]}\ncommands: {a: [b0]}"),
		// The first step leaves nothing to undo, and a limit needs more than the off time.
		smallSpec(t, "idle_first", dpiLink, `power:
  controls: [{name: reset, active: low}]
  up: [{assert: reset, wait: 1 ms}, {enable: power}, {release: reset}, {enable: video}]
  down: [{disable: video, wait: 50 ms}, {assert: reset}, {disable: power, wait: 10 ms}]
  limits: [{from: {disable: video}, to: {enable: power}, min: 60 ms}]`),
		smallSpec(t, "two_rails", dpiLink, "power: {rails: [{name: A}, {name: B}], up: [{enable: A}, {enable: B}, {enable: video}]}"),
		// The off time starts before the last step, and a limit reaches from power-on to power-off.
		smallSpec(t, "late_pin", dpiLink, `power:
  rails: [{name: VDD}]
  controls: [{name: DISP, active: high}]
  up: [{enable: VDD, wait: 10 ms}, {assert: DISP, wait: 90 ms}]
  down: [{disable: VDD, wait: 300 ms}, {release: DISP, wait: 1 ms}]
  limits: [{from: {enable: VDD}, to: {disable: VDD}, min: 70 ms}]
waive: [{rule: power-pin, reason: The test needs a step after the last supply.}]`),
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
		{"the first rail fails", "dsi", "cold fail=iovcc-on on on", idle + " iovcc-on iovcc-off +9000 =-5 +500000 " + up + " =0"},
		{"a command fails", "dsi", "cold fail=lp:05:11 on", idle + " " + rails + " " + pulse + " lp:05:11 +126000 " + sleep + " " + railsDown + " =-5"},
		{"cancelled in the pulse", "dsi", "cold cancel-at=9 on", idle + " " + rails + " reset-high stop +1000 " + railsDown + " =-32765"},
		{"a rail fails to go off", "dsi", "lit fail=iovcc-off off idle=5 on", down + " =-5 +5 " + idle + " +500000 " + up + " =0"},
		{"a command fails at power-off", "dsi", "lit fail=hs:05:28 off", down + " =-5"},
		{"a pin fails to go idle", "dsi", "fail=reset-low on", idle + " =-5"},
		{"no callback is missing", "dsi", "missing", "missing:"},
		{"a pin's callback is missing", "dsi", "no-reset on off missing", "=-32766 =-32766 missing:reset"},
		{"a callback of panelgen_ops is missing", "dsi", "no-pwm on missing", "=-32766 missing:pwm"},
		{"the send callback is missing", "dsi", "no-send lit off missing", "=-32766 missing:send_command"},
		{"the wrong init function", "dsi", "shared on", "=-32767"},
		{"one supply with its own init function", "simple", "cold on", "pwm-off backlight-rail-off video-off rail-off " + simpleUp + " =0"},
		{"one supply with the shared init function", "simple", "shared on", "+510000 " + simpleUp + " =0"},
		{"a named supply with the shared init function", "named", "shared cold on", "rail-on +4000 video-on =0"},
		{"a named supply with its own init function", "named", "cold on", "video-off vdd-off vdd-on +4000 video-on =0"},
		{"a named supply without its callback", "named", "no-own on missing", "=-32766 missing:VDD"},
		{"a shortest time on", "stays_on", "shared cold fail=rail-on on", "rail-on +100000 rail-off =-5"},
		{"a shortest time on that has passed", "stays_on", "shared lit off", "backlight-off +10000 pwm-off +10000 backlight-rail-off +200000 video-off rail-off =0"},
		{"a sequence with commands", "sequence", "lit off on", "pwm-off backlight-rail-off +200000 lp:05:28 +20000 lp:05:10 +120000 video-off reset-low rail-off =0 " +
			"+1010000 rail-on +20000 reset-high +120000 lp:05:11 +120000 lp:05:29 video-on +200000 backlight-rail-on pwm-on =0"},
		{"as many steps as a spec can have", "many", "cold fail-at=65 on", "disp-low rail-off rail-on " + strings.Repeat("lp:05:b0 ", 62) + "stop rail-off =-5"},
		{"a pin that no step drives", "power", "off", "send_command-low default-low avdd_n-off avdd_p-off int-off =0"},
		{"cancelled in a list", "dsi", "cold cancel-at=12 on", idle + " " + rails + " " + pulse + " lp:05:11 stop +126000 " + sleep + " " + railsDown + " =-32765"},
		{"cancelled at power-off", "dsi", "lit cancel-at=1 off", strings.Replace(down, " ", " stop ", 1) + " =0"},
		{"a whole off time after a power-off that fails", "late_pin", "lit fail=vdd-off off on", "vdd-off +300000 disp-low =-5 vdd-off disp-low +301000 vdd-on +10000 disp-high +90000 =0"},
		{"a failure with nothing to undo", "idle_first", "off fail=reset-low on", "video-off reset-low rail-off =0 +59000 reset-low =-5"},
		{"two rails with the shared init function", "two_rails", "shared on", "=-32767"},
		{"HPD is late", "simple", "cold hpd=9000 cancel-at=6 on", "pwm-off backlight-rail-off video-off rail-off rail-on +9000 video-on stop +60000 video-off +4000 rail-off =-32765"},
		{"HPD never rises", "simple", "cold hpd=999999 on", "pwm-off backlight-rail-off video-off rail-off rail-on +204000 rail-off =-110"},
		{"the first off time and the wait after a failure", "late_pin", "fail=vdd-on on", "vdd-off disp-low +301000 vdd-on +70000 vdd-off +300000 =-5"},
	} {
		if got := transcript(b.run(t, c.id, c.script)); got != c.want {
			t.Errorf("%s (%q):\n got %s\nwant %s", c.name, c.script, got, c.want)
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

func TestRefusals(t *testing.T) {
	waits := func(n int) string { return strings.Repeat("{wait: 600 s}, ", n) + "{enable: video}" }
	const spec = "version: 1\nvendor: acme\nmodel: X1\ninterface: " + dsiLink + oneMode +
		"power: {up: [{enable: power, wait: 1 ms}, {send: init}, {enable: video}]}\ncommands: {init: [{dcs: 11, wait: 120 ms}, {dcs: 29, wait: 2 ms}]}"
	gentest.CheckEdits(t, "c", spec,
		gentest.Gives("", "{enable: video}", waits(7)),
		gentest.Gives(`error c: the wait after "send init" is 4800000 ms, which does not fit the C sequencer (at most 4294967.295 ms)`, "{enable: video}", waits(8)),
		gentest.Gives("error c-wait: a wait is TBD", "1 ms", "TBD"),
		gentest.Gives("error c-wait: a wait is TBD", " 2 ms", " TBD"),
	)
}
