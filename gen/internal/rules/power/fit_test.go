package power_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// rockchipStack is the order of the panel-simple in Rockchip's kernel. On an RGB bus, video starts
// before all else, and stops after it.
func rockchipStack(videoFirst bool) power.Stack {
	const ms = power.Millisecond
	on := []power.Stage{
		power.Start(power.SupplyLine), power.Start(power.EnableLine), power.Delay("prepare", ms),
		power.Stop(power.ResetLine), power.Delay("reset", ms), power.Start(power.ResetLine), power.Delay("init", ms), power.Lists(ms),
	}
	off := []power.Stage{power.Lists(ms), power.Stop(power.ResetLine), power.Stop(power.EnableLine), power.Stop(power.SupplyLine), power.Delay("unprepare", ms)}
	if videoFirst {
		on, off = slices.Insert(on, 0, power.Start(power.VideoLine)), append(off, power.Stop(power.VideoLine))
	} else {
		on, off = append(on, power.Start(power.VideoLine)), slices.Insert(off, 0, power.Stop(power.VideoLine))
	}
	return power.Stack{
		Supplies: power.ChainedSupplies, ResetRoles: []panel.Role{panel.ResetRole, panel.StandbyRole}, EnableRoles: []panel.Role{panel.EnableRole},
		On:  append(on, power.Delay("enable", ms), power.Start(power.LightLine)),
		Off: append([]power.Stage{power.Stop(power.LightLine), power.Delay("disable", ms)}, off...),
	}
}

// esphomeStack is the order of ESPHome's mipi_rgb, which never switches a panel off.
func esphomeStack() power.Stack {
	const ms = power.Millisecond
	phase := power.Wait(5 * ms).With(power.ResetLine)
	return power.Stack{ResetRoles: []panel.Role{panel.ResetRole}, On: []power.Stage{
		power.Start(power.SupplyLine), power.Wait(10 * ms),
		power.Start(power.ResetLine), phase, power.Stop(power.ResetLine), phase, power.Start(power.ResetLine),
		power.Delay("first", ms), power.Lists(ms), power.Start(power.VideoLine), power.Start(power.LightLine),
	}}
}

// describeFit returns the delays that are not zero, those of single steps, and the findings.
func describeFit(f *power.Fit) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(f.Delays)) {
		if time := f.Delays[name].Time; time > 0 {
			parts = append(parts, fmt.Sprint(name, " ", time))
		}
	}
	parts = append(parts, power.Describe(slices.DeleteFunc(slices.Clone(f.Steps), func(s power.Step) bool { return s.Wait.Time == 0 }))...)
	for _, finding := range target.FitFindings(f, "x", "it") {
		parts = append(parts, fmt.Sprint(finding.Severity, " ", finding.Rule, ": ", finding.Message))
	}
	return strings.Join(parts, "; ")
}

func TestFit(t *testing.T) {
	const (
		dsi   = "dsi, lanes: 2, format: rgb888"
		pins  = "controls: [{name: reset, active: low}], "
		light = "{enable: video, wait: 30 ms}, {enable: backlight}]"
		lists = "\ncommands: {init: [b0 01], idle: [{wait: 7 ms}]}"
	)
	rockchip, esphome := rockchipStack(false), esphomeStack()
	sendsFirst := power.Stack{On: []power.Stage{power.Lists(1), power.Start(power.SupplyLine), power.Start(power.VideoLine), power.Start(power.LightLine)}}
	for name, c := range map[string]struct {
		stack             power.Stack
		link, power, want string
	}{
		"each wait in its delay, rounded up": {rockchip, dsi,
			pins + "up: [{enable: power, wait: 10.2 ms}, {release: reset, wait: 120 ms}, {send: init, wait: 3 ms}, " + light +
				", down: [{disable: backlight, wait: 40 ms}, {disable: video}, {assert: reset}, {disable: power, wait: 300 ms}]}" + lists,
			"disable 40 ms; enable 30 ms; init 120 ms; reset 11 ms; unprepare 300 ms; send init, wait 3 ms"},
		"a pulse": {rockchip, dsi,
			pins + "up: [{enable: power, wait: 1 ms}, {release: reset, wait: 2 ms}, {assert: reset, wait: 4 ms}, {release: reset, wait: 8 ms}, " + light +
				", down: [{disable: backlight}, {disable: video}, {assert: reset}, {disable: power, wait: 1 ms}]}",
			`enable 30 ms; init 8 ms; prepare 3 ms; reset 4 ms; unprepare 1 ms; warning x-step: it leaves out "release reset"`},
		"chained regulators": {rockchip, dsi,
			"rails: [{name: A}, {name: B}, {name: C}], up: [{enable: B, wait: 1.5 ms}, {enable: A, wait: 20 us}, {enable: C, wait: 9 ms}, " + light +
				", down: [{disable: backlight}, {disable: video}, {disable: C}, {disable: A}, {disable: B, wait: 1 ms}]}",
			"enable 30 ms; init 9 ms; unprepare 1 ms; enable B, wait 1.5 ms; enable A, wait 0.02 ms"},
		"a chain goes off in reverse and at once": {rockchip, dsi,
			"rails: [{name: A}, {name: B}], up: [{enable: A}, {enable: B}, " + light + ", down: [{disable: backlight}, {disable: video, wait: 2 ms}, {disable: A}, {disable: B, wait: 1 ms}]}",
			`enable 30 ms; unprepare 1 ms; warning x-delay: it leaves 0 ms from "disable video" to "disable A", but that time must be at least 2 ms; ` +
				`warning x-step: it does "disable B" before "disable A", but the spec needs the opposite order`},
		"pins by their roles": {rockchip, dsi,
			"controls: [{name: TP_RST, active: low}, {name: STBYB, active: low}, {name: DISP, active: high}], up: [{enable: power}, {assert: DISP, wait: 6 ms}, {release: STBYB}, {release: TP_RST}, " + light +
				", down: [{disable: backlight}, {disable: video}, {assert: TP_RST}, {assert: STBYB}, {release: DISP}, {disable: power, wait: 1 ms}]}",
			`enable 30 ms; reset 6 ms; unprepare 1 ms; warning x-step: it leaves out "release TP_RST" and "assert TP_RST"`},
		"two resets": {esphome, dsi, "controls: [{name: RST1, active: low}, {name: RST2, active: low}], up: [{enable: power}, {release: RST1}, {release: RST2}, {enable: video}]}",
			"error x: it has one reset pin, and both RST1 and RST2 could be that pin"},
		"video before power": {rockchipStack(true), "dpi, bits-per-color: 8", "sequence: {video-to-backlight: 1 ms, backlight-off-to-video-off: 2 ms, fall: 0 ms, off-time: 3 ms, rise: 0 ms}}",
			"disable 2 ms; enable 1 ms; unprepare 3 ms; warning x-step: it drives video while the panel has no power"},
		"a write before power": {sendsFirst, dsi, "up: [{enable: power}, {send: init}, {enable: video}, {enable: backlight}]}" + lists,
			`warning x-step: it sends init while the panel has no power; warning x-step: it does "send init" before "enable power", but the spec needs the opposite order`},
		"the longest time to HPD": {rockchip, "edp, lanes: 1, bits-per-color: 6",
			"sequence: {rise: 2 ms, power-to-hpd: {max: 130 ms}, video-to-backlight: 60 ms, backlight-off-to-video-off: 0 ms, fall: 0 ms, off-time: 0 ms}}", "enable 60 ms; init 132 ms"},
		"a minimum that the backlight's waits have kept": {rockchip, dsi,
			"up: [{enable: power, wait: 5 ms}, " + light + ", down: [{disable: backlight}, {disable: video}, {disable: power, wait: 1 ms}], limits: [{from: {enable: power}, to: {enable: backlight}, min: 64.5 ms}]}",
			"enable 60 ms; init 5 ms; unprepare 1 ms"},
		"rounding gives way to a maximum": {rockchip, dsi,
			"up: [{enable: power, wait: {min: 1 ms, typ: 2.5 ms, max: 2.7 ms}}, " + light + ", down: [{disable: backlight}, {disable: video}, {disable: power, wait: 1 ms}]}",
			"enable 30 ms; init 2 ms; unprepare 1 ms"},
		"but a minimum does not": {rockchip, dsi,
			"up: [{enable: power, wait: {min: 2.5 ms, max: 2.7 ms}}, " + light + ", down: [{disable: backlight}, {disable: video}, {disable: power, wait: 1 ms}]}",
			`enable 30 ms; init 3 ms; unprepare 1 ms; warning x-delay: it leaves 3 ms from "enable power" to "enable video", but that time must be at most 2.7 ms`},

		"fixed waits, added edges and no power-off": {esphome, dsi,
			pins + "up: [{enable: power, wait: 20 ms}, {release: reset, wait: 120 ms}, {send: init}, {send: idle, wait: 1 ms}, {enable: video}, {enable: backlight, wait: 9 ms}]}" + lists,
			`first 120 ms; send init, wait 8 ms; note x-step: it also does "release reset" and "assert reset"`},
		"a fixed wait that is too short": {esphome, dsi, pins + "up: [{enable: power, wait: 20.1 ms}, {release: reset}, {enable: video}]}",
			`warning x-delay: it leaves 20 ms from "enable power" to "release reset", but that time must be at least 20.1 ms; note x-step: it also does "release reset" and "assert reset"`},
		"a pulse that starts with a step that changes nothing": {esphome, dsi, pins + "up: [{enable: power}, {assert: reset, wait: 6 ms}, {release: reset}, {enable: video}]}",
			`warning x-delay: it leaves 5 ms from "assert reset" to "release reset", but that time must be at least 6 ms; note x-step: it also does "release reset"`},
		"fixed waits count towards a delay": {esphome, dsi, "up: [{enable: power, wait: 25 ms}, {send: init}, {enable: video}]}" + lists, "first 15 ms"},
		"a list of waits that no delay can hold": {esphome, dsi, "up: [{enable: power}, {enable: video}, {send: idle}, {enable: backlight}]}" + lists,
			`warning x-delay: it leaves 0 ms from "enable video" to "send idle", but that time must be at least 7 ms`},
		"a second rail": {esphome, dsi, "rails: [{name: A}, {name: B}], up: [{enable: A}, {enable: B}, {enable: video}]}", `warning x-step: it leaves out "enable B"`},
		"a typical time is a minimum": {esphome, dsi, "sequence: {rise: 0 ms, video-to-backlight: 20 ms}}",
			`warning x-delay: it leaves 0 ms from "enable video" to "enable backlight", but video-to-backlight must be at least 20 ms`},
	} {
		t.Run(name, func(t *testing.T) {
			s, list := spec.Parse("p.yaml", fmt.Appendf(nil, "%sinterface: {type: %s}\npower: {%s", base, c.link, c.power))
			if s == nil {
				t.Fatal(list)
			}
			if got := describeFit(c.stack.Fit(s.Plan)); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}
