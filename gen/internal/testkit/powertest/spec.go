package powertest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// This file writes a random case as the text of a spec.

// written returns an event as a spec has it, without the braces.
func (c *Case) written(e event) string {
	verbs := map[bool]string{true: "enable", false: "disable"}
	if c.control(e.name) != nil {
		verbs = map[bool]string{true: "assert", false: "release"}
	}
	if isList(e.name) {
		return "send: " + e.name
	}
	return verbs[e.on] + ": " + e.name
}

const specStart = `version: 1
vendor: acme
model: RANDOM
size: {width: 64 mm, height: 64 mm}
interface: %s
modes:
  - %s
`

const timedMode = `clock: 10 MHz
    horizontal: {active: 320, front-porch: 20, sync: 10, back-porch: 50}
    vertical: {active: 320, front-porch: 30, sync: 4, back-porch: 62}`

// text returns the whole spec of the case. sequence holds the rows of power.sequence, if it has no steps.
func (g generator) text(sequence string) string {
	var b strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&b, format+"\n", args...) }
	link := "{type: dpi, bus-format: rgb888, sample-edge: rising}"
	if g.Commands {
		link = "{type: dsi, lanes: 2, format: rgb888}"
	}
	mode := timedMode
	if strings.Contains(g.Link, "type: spi") {
		mode = "{width: 320, height: 320}"
	}
	fmt.Fprintf(&b, specStart, cmp.Or(g.Link, link), mode)
	line("power:\n  rails:")
	for _, name := range g.Rails {
		line("    - {name: %s}", strings.Replace(name, AllRails, "vdd", 1))
	}
	line("  controls:")
	for _, c := range g.Controls {
		line("    - {name: %s, active: %s}", c.Name, map[bool]string{true: "low", false: "high"}[c.ActiveLow])
	}
	if g.Sequence {
		line("  sequence: {%s}", sequence)
	} else {
		line("  up:")
		g.writeSteps(&b, g.up)
		line("  down:")
		g.writeSteps(&b, g.down)
	}
	line("  limits:")
	for _, l := range g.limits {
		maximum := ""
		if l.max > 0 {
			maximum = fmt.Sprintf(", max: %d us", l.max)
		}
		line("    - {from: {%s}, to: {%s}, min: %d us%s}", g.written(l.from), g.written(l.to), l.min, maximum)
	}
	if g.down == nil {
		line("  sequence: {fall: 0 us, off-time: {min: %d us}}", 40*g.Tick)
	}
	waitAfter := func(name string, on bool) int64 {
		steps := slices.Concat(g.up, g.down, []step{{event: event{name, on}, wait: g.Tick}})
		return steps[slices.IndexFunc(steps, func(s step) bool { return s.event == event{name, on} })].wait
	}
	line("backlight:\n  sequence: {rise: 0 us, power-to-pwm: {min: %d us}, pwm-to-enable: {min: %d us}, disable-to-pwm-off: {min: %d us}, pwm-off-to-power-off: {min: %d us}}",
		waitAfter(BacklightRail, true), waitAfter(PWM, true), waitAfter(Backlight, false), waitAfter(PWM, false))
	if g.Commands {
		line("commands:")
		for _, s := range slices.Concat(g.up, g.down) {
			if isList(s.name) {
				line("  %s: [{dcs: %s, wait: %d us}, b0 01 02]", s.name, map[string]string{"init": "b1", "sleep": "b2"}[s.name], s.busy)
			}
		}
	}
	return b.String()
}

// writeSteps writes a list of steps. The backlight's three steps are one entry, which
// takes the wait of the last of them.
func (g generator) writeSteps(b *strings.Builder, steps []step) {
	for _, s := range steps {
		switch s.event {
		case event{BacklightRail, true}, event{PWM, true}, event{Backlight, false}, event{PWM, false}:
			continue
		case event{BacklightRail, false}:
			s.name = Backlight
		}
		fmt.Fprintf(b, "    - {%s, wait: %d us}\n", g.written(s.event), s.wait)
	}
}
