package target

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
)

// Checklist returns the power cycle as escaped lines, for the comment of a file that leaves steps
// to its user. The waits keep every minimum of the spec, and the maxima follow the steps:
//
//	Power-on:
//	  enable VCI, wait 10 ms
//	  release reset, wait TBD
//	...
//	Longest times:
//	  50 ms from "enable VCI" to "release reset"
func (j *Job) Checklist() (lines []string) {
	section := func(title string, items []string) {
		if len(items) > 0 {
			lines = append(lines, title)
		}
		for _, item := range items {
			lines = append(lines, "  "+escape.Comment(item))
		}
	}
	steps, unknown := power.Describe(j.Plan.Steps), j.Panel.Power.UnknownWaits
	for _, at := range unknown {
		for _, i := range stepsThatWait(j.Plan, at) {
			s := j.Plan.Steps[i]
			if steps[i] = s.String() + ", wait TBD"; s.Wait.Time > 0 {
				steps[i] += fmt.Sprintf(" (at least %v)", s.Wait.Time)
			}
		}
	}
	var maxima []string
	for _, l := range j.Plan.Limits {
		if l.Max != nil {
			maxima = append(maxima, fmt.Sprintf(`%v from "%v" to "%v"`, *l.Max, j.Plan.Steps[l.From], j.Plan.Steps[l.To]))
		}
	}
	section("Power-on:", steps[:len(j.Plan.Up)])
	section("Power-off:", steps[len(j.Plan.Up):])
	section("Longest times:", maxima)
	section("Times that are TBD in the spec, so ask the panel's maker:", unknown)
	return lines
}

// stepsThatWait returns the indexes of the steps whose wait has to cover the time at a place in the spec.
func stepsThatWait(plan *power.Plan, at string) (indexes []int) {
	before := func(steps []power.Step, match func(power.Step) bool) {
		if i := slices.IndexFunc(steps, match); i > 0 {
			indexes = append(indexes, steps[i-1].Index)
		}
	}
	switch strings.TrimPrefix(at, "power.sequence.") {
	case "power-to-video":
		before(plan.Up, func(s power.Step) bool { return s.Switches(power.Video) })
	case "hpd-to-backlight", "power-to-backlight":
		before(plan.Up, power.Step.IsBacklight)
	case "video-off-to-power-off":
		before(plan.Down, func(s power.Step) bool { return s.Switches(power.AllRails, power.Rail) })
	}
	for _, l := range plan.Limits {
		if l.Path.To("min") == diag.Path(at) {
			indexes = append(indexes, (l.To+len(plan.Steps)-1)%len(plan.Steps))
		}
	}
	for format, steps := range map[string][]power.Step{"power.up.%d": plan.Up, "power.down.%d": plan.Down} {
		entryOf := func(path string) (entry int, ok bool) {
			_, err := fmt.Sscanf(path, format, &entry)
			return entry, err == nil
		}
		wanted, ok := entryOf(at)
		for _, s := range slices.Backward(steps) {
			// An entry that only waits has no step, so its wait is that of the entry before it.
			if entry, isWritten := entryOf(string(s.Path)); ok && isWritten && entry <= wanted {
				indexes = append(indexes, s.Index)
				// Without power.down, power-off has the same wait before the step that undoes this one.
				before(plan.Down, func(undo power.Step) bool { return undo.Path == s.Path && s.Index < len(plan.Up) })
				break
			}
		}
	}
	return indexes
}
