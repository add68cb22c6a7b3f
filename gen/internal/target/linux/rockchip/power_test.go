package rockchip_test

import (
	"encoding/binary"
	"fmt"
	"path/filepath"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
	"github.com/panelgen/panelgen/gen/internal/testkit/vendortest"
	"github.com/panelgen/panelgen/gen/panel"
)

// steps returns a spec's power section, with a board that wires the controls.
func steps(controls, gpios, up, down string) string {
	return fmt.Sprintf(`power:
  controls: [%s]
  up: [%s]
  down: [%s]
commands: {init: [11], sleep: [10]}
board: {supply: vcc_lcd, backlight: led_backlight, endpoints: [{node: dsi, path: port/endpoint}], gpios: {%s}}
`, controls, up, down, gpios)
}

// The order is that of panel_simple_prepare and panel_simple_unprepare in the kernel's
// panel-simple.c (076c574). They write 1 to reset-gpios to assert it, and 1 to enable-gpios
// while the panel is on. dw-mipi-dsi2-rockchip.c (03aaca4) stops video before unprepare.
func TestPowerSteps(t *testing.T) {
	const (
		reset, resetPin = "{name: reset, active: low}", "reset: {controller: gpio1, line: 8}"
		light           = "{enable: video, wait: 44 ms}, {enable: backlight}"
		dark            = "{disable: backlight, wait: 55 ms}, {disable: video}, "
		off             = "{assert: reset}, {disable: power, wait: 666 ms}"
	)
	for _, test := range []struct {
		name, power, want string
		said              []string
	}{
		{
			"the driver's own order",
			steps(reset+", {name: EN, active: high}", resetPin+", EN: {controller: gpio1, line: 9}",
				"{enable: power}, {assert: EN, wait: 11 ms}, {assert: reset, wait: 22 ms}, {release: reset, wait: 333 ms}, {send: init}, "+light,
				dark+"{send: sleep}, {assert: reset}, {release: EN}, {disable: power, wait: 666 ms}"),
			`prepare-delay-ms = 11; reset-delay-ms = 22; init-delay-ms = 333; enable-delay-ms = 44; disable-delay-ms = 55; unprepare-delay-ms = 666;
			reset-gpios = 104 8 1; enable-gpios = 104 9 0; panel-init-sequence = [05 00 01 11]; panel-exit-sequence = [05 00 01 10]`, nil,
		},
		{
			"a reset that starts asserted is held for the wait, which is rounded up",
			steps(reset, resetPin, "{enable: power, wait: 10.2 ms}, {release: reset, wait: 20 us}, {send: init, wait: 7 ms}, "+light, dark+off),
			"!prepare-delay-ms; reset-delay-ms = 11; init-delay-ms = 1; panel-init-sequence = [05 07 01 11]; !panel-exit-sequence", nil,
		},
		{
			"an earlier pulse is left out, and its time kept",
			steps(reset, resetPin, "{enable: power, wait: 1 ms}, {release: reset, wait: 2 ms}, {assert: reset, wait: 4 ms}, {release: reset, wait: 8 ms}, "+light, dark+off),
			"prepare-delay-ms = 3; reset-delay-ms = 4; init-delay-ms = 8", []string{`warning: Rockchip's panel driver leaves out "release reset"`},
		},
		{
			"a pin that switches after a wait takes the place of reset",
			steps("{name: DISP, active: high}", "DISP: {controller: gpio1, line: 5}", "{enable: power, wait: 9 ms}, {assert: DISP, wait: 6 ms}, "+light, dark+"{release: DISP}, {disable: power}"),
			"reset-gpios = 104 5 1; !enable-gpios; reset-delay-ms = 9; init-delay-ms = 6", nil,
		},
		{
			"a standby pin is an inverted enable pin",
			steps("{name: standby, active: low}", "standby: {controller: gpio1, line: 5}", "{enable: power}, {release: standby, wait: 6 ms}, "+light, dark+"{assert: standby}, {disable: power}"),
			"enable-gpios = 104 5 0; !reset-gpios; prepare-delay-ms = 6", nil,
		},
		{
			"a wait between video and the exit sequence rides on a nop",
			steps(reset, resetPin, "{enable: power}, {release: reset}, "+light, "{disable: backlight}, {disable: video, wait: 30 ms}, {send: sleep}, "+off),
			"panel-exit-sequence = [05 1e 01 00 05 00 01 10]", nil,
		},
		{
			"commands while video runs",
			steps(reset, resetPin, "{enable: power}, {release: reset}, {enable: video}, {send: init}, {enable: backlight}", "{disable: backlight}, {send: sleep}, {disable: video, wait: 30 ms}, "+off),
			"panel-exit-sequence = [05 1e 01 10]",
			[]string{`warning: the spec has "enable video" before "send init"`, `warning: the spec has "send sleep" before "disable video"`},
		},
		{
			"no delay between reset and the supply",
			steps(reset, resetPin, "{enable: power}, {release: reset}, "+light, dark+"{assert: reset, wait: 2 ms}, {disable: power, wait: 666 ms}"),
			"unprepare-delay-ms = 666", []string{`warning: Rockchip's panel driver leaves 0 ms from "assert reset" to "disable power", but that time must be at least 2 ms`},
		},
		{
			"the driver asserts reset where the spec does not",
			steps(reset, resetPin, "{enable: power}, {assert: reset, wait: 1 ms}, {release: reset}, "+light, dark+"{disable: power}"),
			"reset-delay-ms = 1", []string{"note: Rockchip's panel driver also switches reset back"},
		},
		{
			"of two rails, the last is switched",
			`power:
  rails: [{name: VCI, voltage: 2.8 V}, {name: IOVCC, voltage: 1.8 V}]
  up: [{enable: IOVCC, wait: 2 ms}, {enable: VCI, wait: 10 ms}, ` + light + `]
  down: [` + dark + `{disable: VCI, wait: 3 ms}, {disable: IOVCC, wait: 500 ms}]
board: {supplies: {VCI: vcc_lcd, IOVCC: vcc_io}, backlight: led_backlight, endpoints: [{node: dsi, path: port/endpoint}]}`,
			"power-supply = 101; prepare-delay-ms = 12; unprepare-delay-ms = 503", []string{"warning: Rockchip's panel driver has one supply, so it switches VCI and not IOVCC"},
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			out := run(t, dsi, test.power)
			out.ExpectSaid(t, test.said...)
			build(t, out.File).Expect(t, dsiNode, test.want)
		})
	}
}

// The kernel's rockchip_lvds.c (2a81e64) runs video between prepare and enable, and
// rockchip_rgb.c (05dc260) turns the pins on before prepare and off after unprepare.
func TestDatasheetIntervals(t *testing.T) {
	const (
		sequence = `power:
  sequence: {rise: {max: 4 ms}, power-to-video: {min: 16 ms}, video-to-backlight: {min: 170 ms}, backlight-off-to-video-off: {min: 100 ms},
    video-off-to-power-off: {min: 5 ms}, fall: {max: 10 ms}, off-time: {min: 400 ms}}
`
		want = "prepare-delay-ms = 20; enable-delay-ms = 170; disable-delay-ms = 100; unprepare-delay-ms = 410"
	)
	out := run(t, lvds, sequence)
	out.ExpectSaid(t, `warning: Rockchip's panel driver leaves 0 ms from "disable video" to "disable power", but video-off-to-power-off must be at least 5 ms`)
	build(t, out.File).Expect(t, rootNode, want)

	out = run(t, rgb, sequence)
	out.ExpectSaid(t, "warning: "+rgbVideo)
	build(t, out.File).Expect(t, rootNode, want)

	out = run(t, "type: edp, lanes: 2, bits-per-color: 8", "power: {sequence: {power-to-hpd: {max: 230 ms}, rise: {max: 0 ms}}}")
	build(t, out.File).Expect(t, rootNode, "prepare-delay-ms = 230")
}

func TestAWaiverForParallelVideoHidesNoOtherOrder(t *testing.T) {
	const steps = `power:
  controls: [{name: reset, active: low}]
  up: [{enable: power}, {enable: video}, {release: reset}, {enable: backlight}]
  down: [{disable: backlight}, {disable: video}, {disable: power}, {assert: reset}]
`
	const order = `warning: the spec has "disable power" before "assert reset"`
	run(t, rgb, steps).ExpectSaid(t, order, "warning: video on a parallel bus")
	run(t, rgb, steps+"waive: [{rule: rockchip-video, reason: The supply is always on.}]").ExpectSaid(t, order)
}

// Whatever order a spec has, the node takes at least as long to light the panel.
func TestRandomStepsKeepTheirTime(t *testing.T) {
	testkit.SkipIfShort(t)
	var specs []string
	for seed := range uint64(60) {
		specs = append(specs, gentest.Spec(t, fmt.Sprint("seed", seed), powertest.Random(seed, powertest.Options{Commands: true, Tick: 1000}).Spec))
	}
	dir, r := gentest.Generate(t, []string{"rockchip"}, specs...)
	for _, p := range r.Panels {
		tree := build(t, filepath.Join(dir, "rockchip", p.ID+".dtsi"))
		got := 0
		for name, value := range tree.Properties(t, dsiNode) {
			switch name {
			case "prepare-delay-ms", "reset-delay-ms", "init-delay-ms", "enable-delay-ms":
				got += int(binary.BigEndian.Uint32(value))
			}
		}
		for _, node := range vendortest.Read(t, string(tree)) {
			for _, packet := range node.On {
				got += packet.WaitMS
			}
		}
		if want := timeWithoutBacklight(p); int64(got) < want.MS() {
			t.Errorf("%s: the node takes %d ms, and the spec %v", p.ID, got, want)
		}
	}
}

// timeWithoutBacklight returns the sum of the waits on the way up, apart from the backlight's.
func timeWithoutBacklight(p *panel.Panel) (sum panel.Microseconds) {
	for _, s := range p.PowerOn() {
		if s.Action != panel.BacklightRailOn && s.Action != panel.PWMOn && s.Action != panel.BacklightOn {
			sum += s.Wait.Time
		}
		for _, list := range p.Commands {
			if s.Action == panel.SendCommands && s.Name == list.Name {
				sum += list.Duration()
			}
		}
	}
	return sum
}
