package rockchip_test

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/dtstest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/vendortest"
)

// steps returns a spec's power section, with a board that wires the controls.
func steps(controls, gpios, up, down string) string {
	var sent []string
	for _, list := range []string{"init: [b1]", "sleep: [10]"} {
		if name, _, _ := strings.Cut(list, ":"); strings.Contains(up+down, "send: "+name) {
			sent = append(sent, list)
		}
	}
	lists := ""
	if sent != nil {
		lists = "commands: {" + strings.Join(sent, ", ") + "}"
	}
	return fmt.Sprintf(`power:
  controls: [%s]
  up: [%s]
  down: [%s]
%s
board: {supply: vcc_lcd, backlight: led_backlight, endpoints: [{node: dsi, path: port/endpoint}], gpios: {%s}}
`, controls, up, down, lists, gpios)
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
			`!prepare-delay-ms; reset-delay-ms = 33; init-delay-ms = 333; enable-delay-ms = 44; disable-delay-ms = 55; unprepare-delay-ms = 666;
			reset-gpios = 104 8 1; enable-gpios = 104 9 0; panel-init-sequence = [05 00 01 b1]; panel-exit-sequence = [05 00 01 10]`, nil,
		},
		{
			"a reset that starts asserted is held for the wait, which is rounded up",
			steps(reset, resetPin, "{enable: power, wait: 10.2 ms}, {release: reset, wait: 20 us}, {send: init, wait: 7 ms}, "+light, dark+off),
			"!prepare-delay-ms; reset-delay-ms = 11; init-delay-ms = 1; panel-init-sequence = [05 07 01 b1]; !panel-exit-sequence", nil,
		},
		{
			"an earlier pulse is left out, and its time kept",
			steps(reset, resetPin, "{enable: power, wait: 1 ms}, {release: reset, wait: 2 ms}, {assert: reset, wait: 4 ms}, {release: reset, wait: 8 ms}, "+light, dark+off),
			"prepare-delay-ms = 3; reset-delay-ms = 4; init-delay-ms = 8", []string{`error: Rockchip's panel driver leaves out "release reset"`},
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
			[]string{`error: Rockchip's panel driver does "send init" before "enable video"`, `error: Rockchip's panel driver does "disable video" before "send sleep"`},
		},
		{
			"no delay between reset and the supply",
			steps(reset, resetPin, "{enable: power}, {release: reset}, "+light, dark+"{assert: reset, wait: 2 ms}, {disable: power, wait: 666 ms}"),
			"unprepare-delay-ms = 666", []string{`error: Rockchip's panel driver leaves 0 ms from "assert reset" to "disable power", but that time must be at least 2 ms`},
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			out := run(t, dsi, test.power)
			out.ExpectSaid(t, test.said...)
			build(t, out.File).Expect(t, dsiNode, test.want)
		})
	}
}

// The regulator core enables a regulator's own supply first, and disables it last.
func TestRailsAreChained(t *testing.T) {
	const rails = `power:
  rails: [{name: VCI, voltage: 2.8 V}, {name: IOVCC, voltage: 1.8 V}]
  up: [{enable: IOVCC, wait: 2.5 ms}, {enable: VCI, wait: 10 ms}, {enable: video}]
  down: [{disable: video}, {disable: VCI}, {disable: IOVCC, wait: 500 ms}]
board: {supplies: {VCI: vcc_lcd, IOVCC: vcc_io}}
`
	out := run(t, dsi, rails)
	out.ExpectSaid(t)
	tree := build(t, out.File)
	tree.Expect(t, dsiNode, "power-supply = 101; prepare-delay-ms = 10; unprepare-delay-ms = 500")
	tree.Expect(t, "/lcd-supply", "vin-supply = 102; !startup-delay-us")
	tree.Expect(t, "/io-supply", "startup-delay-us = 2500; !vin-supply")

	run(t, dsi, gentest.Replace(t, rails, "{disable: VCI}", "{disable: VCI, wait: 3 ms}")).ExpectSaid(t, `error: Rockchip's panel driver leaves 0 ms from "disable VCI"`)
	run(t, dsi, gentest.Replace(t, rails, "vcc_io", "vcc_lcd")).ExpectSaid(t, "error: two rails that go on one after the other have the same regulator")
}

// The kernel's rockchip_lvds.c (2a81e64) runs video between prepare and enable, and
// rockchip_rgb.c (05dc260) turns the pins on before prepare and off after unprepare.
func TestDatasheetIntervals(t *testing.T) {
	const sequence = `power:
  sequence: {rise: {max: 4 ms}, power-to-video: {min: 16 ms}, video-to-backlight: {min: 170 ms}, backlight-off-to-video-off: {min: 100 ms},
    video-off-to-power-off: {min: 5 ms}, fall: {max: 10 ms}, off-time: {min: 400 ms}}
`
	out := run(t, lvds, sequence)
	out.ExpectSaid(t, `error: Rockchip's panel driver leaves 0 ms from "disable video" to "disable power", but video-off-to-power-off must be at least 5 ms`)
	build(t, out.File).Expect(t, rootNode, "prepare-delay-ms = 20; enable-delay-ms = 170; disable-delay-ms = 100; unprepare-delay-ms = 410")

	out = run(t, rgb, sequence)
	out.ExpectSaid(t)
	build(t, out.File).Expect(t, rootNode, "enable-delay-ms = 170")

	out = run(t, "type: edp, lanes: 2, bits-per-color: 8", "power: {sequence: {power-to-hpd: {max: 230 ms}, rise: {max: 0 ms}}}")
	build(t, out.File).Expect(t, rootNode, "prepare-delay-ms = 230")
}

func TestAWaiverForParallelVideoHidesNoOtherOrder(t *testing.T) {
	const steps = `power:
  controls: [{name: reset, active: low}, {name: EN, active: high}]
  up: [{enable: power}, {release: reset}, {assert: EN}, {enable: video}, {enable: backlight}]
waive: [{rule: rockchip-video, reason: The panel takes video early.}]
`
	if got := gentest.RunTarget(t, "rockchip", fmt.Sprintf(spec, rgb)+steps).Findings(); !strings.Contains(got, "error rockchip-order") || strings.Contains(got, "rockchip-video") {
		t.Errorf("the target said:\n%s", got)
	}
}

// For each random spec, the target either refuses, or writes a node that keeps every stated step
// and limit. The judge is a model of the driver that knows only the compiled node.
func TestRandomStepsAreKeptOrRefused(t *testing.T) {
	written := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		up, down := randomSteps(r)
		out := gentest.RunTarget(t, "rockchip", fmt.Sprintf(spec, dsi)+steps("{name: reset, active: low}, {name: EN, active: high}",
			"reset: {controller: gpio1, line: 8}, EN: {controller: gpio1, line: 9}", strings.Join(texts(up), ", "), strings.Join(texts(down), ", ")))
		if out.File == "" {
			continue
		}
		if written++; testing.Short() && written > 10 {
			return
		}
		times, stated := driverTimes(t, build(t, out.File)), slices.Concat(up, down)
		for i, s := range stated[:len(stated)-1] {
			from, to := times[s.event], times[stated[i+1].event]
			if from == nil || to == nil || to.order < from.order || to.ms-from.ms < s.ms {
				t.Errorf("seed %d: from %s to %s the driver has %v and %v, want %d ms\n%s", seed, s.event, stated[i+1].event, from, to, s.ms, out.Text)
			}
		}
	}
	if written < 30 || written > 270 {
		t.Errorf("%d of the specs were written, so one of the two outcomes is hardly tested", written)
	}
}

type timedStep struct {
	event string
	ms    int
}

func texts(steps []timedStep) (out []string) {
	for _, s := range steps {
		out = append(out, fmt.Sprintf("{%s, wait: %d ms}", s.event, s.ms))
	}
	return out
}

// randomSteps returns steps that are harmless, and often in the driver's order.
func randomSteps(r *rand.Rand) (up, down []timedStep) {
	pass := func(swappable []int, events ...string) (steps []timedStep) {
		if i := swappable[r.IntN(len(swappable))]; r.IntN(3) == 0 {
			events[i], events[i+1] = events[i+1], events[i]
		}
		for _, event := range events {
			steps = append(steps, timedStep{event, r.IntN(4) / 3 * r.IntN(400)})
		}
		return steps
	}
	up = pass([]int{1, 3}, "enable: power", "assert: EN", "release: reset", "send: init", "enable: video", "enable: backlight")
	up[len(up)-1].ms = 0
	return up, pass([]int{1, 3}, "disable: backlight", "disable: video", "send: sleep", "assert: reset", "release: EN", "disable: power")
}

type moment struct{ order, ms int }

// driverTimes returns when the driver does what, by the order of Rockchip's panel-simple.c.
func driverTimes(t *testing.T, tree dtstest.Tree) map[string]*moment {
	properties, sequences := tree.Properties(t, dsiNode), vendortest.Read(t, string(tree))[0]
	times, now := map[string]*moment{}, 0
	do := func(event string) { times[event] = &moment{len(times), now} }
	wait := func(name string) {
		if value := properties[name+"-delay-ms"]; value != nil {
			now += int(binary.BigEndian.Uint32(value))
		}
	}
	pin := func(property string, reset, enable string) {
		if value := properties[property]; value != nil {
			do(map[uint32]string{8: reset, 9: enable}[binary.BigEndian.Uint32(value[4:])])
		}
	}
	send := func(event string, packets []vendortest.Packet) {
		for _, p := range packets {
			if p.Payload[0] != 0 { // A nop only waits.
				do(event)
			}
			now += p.WaitMS
		}
	}
	do("enable: power")
	pin("enable-gpios", "release: reset", "assert: EN")
	wait("prepare")
	wait("reset")
	pin("reset-gpios", "release: reset", "assert: EN")
	wait("init")
	send("send: init", sequences.On)
	do("enable: video")
	wait("enable")
	do("enable: backlight")
	do("disable: backlight")
	wait("disable")
	do("disable: video")
	send("send: sleep", sequences.Off)
	pin("reset-gpios", "assert: reset", "release: EN")
	pin("enable-gpios", "assert: reset", "release: EN")
	do("disable: power")
	return times
}
