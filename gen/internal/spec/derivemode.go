package spec

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// deriveMode builds the one mode of a spec that has only a timing table.
func (r *resolver) deriveMode() []panel.Mode {
	l := r.Panel.WholeLimits()
	channels := r.Panel.Interface.PixelsPerClock()
	hs := r.axisCandidates(l, timing.Horizontal, channels)
	vs := r.axisCandidates(l, timing.Vertical, 1)
	clock, lineRate, refresh := l.Clock.Typical(), l.LineRate.Typical(), l.Refresh.Typical()
	if clock == nil && lineRate == nil && refresh == nil {
		r.report(diag.Errorf("limits.clock", "mode", "the spec has no modes, and limits has no typical clock, line rate or refresh to derive one from").
			WithHelp("add `typ:` to the clock, or add `modes:`"))
	}
	if !r.valid("limits") {
		return nil
	}

	// If the table gives several different blankings, choose the one whose refresh rate at the
	// typical clock is nearest to the typical refresh.
	best := panel.Mode{Clock: optional.Or(clock, 0), Horizontal: hs[0], Vertical: vs[0]}
	if clock != nil && refresh != nil {
		rateError := func(m panel.Mode) panel.Millihertz { return timing.Distance(m.Refresh(), *refresh) }
		for _, h := range hs {
			for _, v := range vs {
				if m := (panel.Mode{Clock: *clock, Horizontal: h, Vertical: v}); rateError(m) < rateError(best) {
					best = m
				}
			}
		}
	}
	// A computed clock is rounded to 1 kHz, the resolution of a mode in Linux.
	if clock == nil && lineRate != nil {
		best.Clock = timing.RoundTo(*lineRate*panel.Hertz(best.Horizontal.Total()), 1000)
	} else if clock == nil {
		pixels := int64(best.Horizontal.Total()) * int64(best.Vertical.Total())
		best.Clock = panel.Hertz((pixels*int64(*refresh) + 500_000) / 1_000_000 * 1000)
	}
	describe := func(a panel.Axis) string {
		return fmt.Sprintf("%d/%d/%d/%d", a.Active, a.FrontPorch, a.Sync, a.BackPorch)
	}
	text := fmt.Sprintf("%v, %s × %s", best.Clock, describe(best.Horizontal), describe(best.Vertical))
	if !withinBounds(best) {
		r.report(diag.Errorf("limits", "mode", "the typical values give %s, which is beyond the limits of a mode", text).WithHelp("check them, or add `modes:`"))
		return nil
	}
	r.report(diag.Notef("limits", "derived-mode", "the mode is derived from the typical values: %s (active/front porch/sync/back porch), syncs low", text).
		WithHelp("a porch or sync without a typical value gets a share of the blanking; add `modes:` to choose other values"))
	r.DerivedMode = true
	return []panel.Mode{best}
}

// axisCandidates returns an axis for each blanking that the table supports:
// from the porches, the period and the blanking row, in that order.
func (r *resolver) axisCandidates(table panel.Limits, d timing.Direction, step int) []panel.Axis {
	l, at := d.Limits(table), diag.Path("limits").To(d)
	if corrected, ok := timing.BlankingAsBackPorch(l, panel.Axis{}); ok {
		l = corrected // lint reports it
	}
	if l.Active == nil {
		r.report(diag.Errorf(at, "mode", "the spec has no modes, and %s has no active size to derive one from", at).WithHelp("add `active:`, or add `modes:`"))
		return nil
	}
	// If the rows add up only with the other meaning of the back porch, that is the likelier one.
	// Lint reports it.
	var axes []panel.Axis
	if sync := l.Sync.Typical(); sync != nil && *sync > 0 && timing.SyncMiscounted(l, timing.Typ) {
		a := panel.Axis{Active: *l.Active, FrontPorch: *l.FrontPorch.Typical(), Sync: *sync, BackPorch: *l.BackPorch.Typical(), Polarity: panel.Low}
		if !l.BackPorchIncludesSync {
			a.BackPorch -= *sync
		}
		if a.BackPorch >= 0 {
			axes = append(axes, a)
		}
	}
	parts := [3]panel.Range[int]{l.FrontPorch, l.Sync, l.BackPorch}
	if l.BackPorchIncludesSync {
		// Fix the sync first, so that the back porch can be stated without it.
		sync := optional.Or(l.Sync.Typical(), max(step, optional.Or(l.Sync.Min, 0)))
		less := func(v *int) *int {
			if v == nil {
				return nil
			}
			return new(*v - sync)
		}
		parts[1] = panel.Range[int]{Typ: &sync}
		parts[2] = panel.Range[int]{Min: less(l.BackPorch.Min), Typ: less(l.BackPorch.Typ), Max: less(l.BackPorch.Max)}
	}
	var blankings []int
	if f, s, b := parts[0].Typical(), parts[1].Typical(), parts[2].Typical(); f != nil && s != nil && b != nil {
		blankings = append(blankings, *f+*s+*b)
	}
	if total := l.Total.Typical(); total != nil {
		blankings = append(blankings, *total-*l.Active)
	}
	if blanking := l.Blanking.Typical(); blanking != nil {
		blankings = append(blankings, *blanking)
	}
	if blankings == nil {
		r.report(diag.Errorf(at, "mode", "the spec has no modes, and %s has no typical total, blanking or porches to derive one from", at).
			WithHelp("add `typ:` to one of them, or add `modes:`"))
		return nil
	}
	for _, blanking := range blankings {
		if p, ok := split(blanking, parts, step); ok {
			axes = append(axes, panel.Axis{Active: *l.Active, FrontPorch: p[0], Sync: p[1], BackPorch: p[2], Polarity: panel.Low})
		}
	}
	if axes == nil {
		r.report(diag.Errorf(at, "mode", "a typical blanking of %d cannot be split into porches and a sync that fit %s", blankings[0], at).
			WithHelp("%s", splitHelp(table, d)))
	}
	return axes
}

// splitHelp says what to do about an axis whose typical blanking does not fit
// its porches. The usual cause is a back porch that includes the sync, and then
// the other axis is usually printed in the same way.
func splitHelp(table panel.Limits, d timing.Direction) string {
	l, other := d.Limits(table), d.Other().Limits(table)
	includes, axes := l.BackPorchIncludesSync, string(d)
	if other.BackPorchIncludesSync == includes && timing.SyncMiscounted(other, timing.Typ) {
		axes = "horizontal and vertical"
	}
	switch {
	case !timing.SyncMiscounted(l, timing.Typ):
		return "check the rows against the datasheet, or add `modes:`"
	case includes:
		return "the back porch does not seem to include the sync: remove `back-porch-includes-sync` from " + axes
	}
	return fmt.Sprintf("the porches alone fill it (%d + %d), so the back porch seems to include the sync: add `back-porch-includes-sync: true` to %s",
		*l.FrontPorch.Typical(), *l.BackPorch.Typical(), axes)
}

// split divides blanking into front porch, sync and back porch. A part with a
// typical value keeps it. The others share the rest 3:2:5, the proportions of
// CVT's reduced blanking, in multiples of step and within their limits.
func split(blanking int, ranges [3]panel.Range[int], step int) (parts [3]int, ok bool) {
	weights := [3]int{3, 2, 5}
	var low, high [3]int
	rest, weight := blanking, 0
	for i, r := range ranges {
		low[i], high[i] = max(0, optional.Or(r.Min, 0)), optional.Or(r.Max, MaxAxisValue)
		if t := r.Typical(); t != nil {
			low[i], high[i], weights[i] = *t, *t, 0
			rest -= *t
		} else if i == 1 {
			low[i] = max(low[i], step)
		}
		weight += weights[i]
	}
	left := blanking
	for i := range parts {
		parts[i] = max(low[i], min(high[i], rest*weights[i]/max(1, weight)/step*step))
		left -= parts[i]
	}
	// What rounding and the limits leave over goes to the back porch first.
	for _, i := range []int{2, 0, 1} {
		moved := max(low[i], min(high[i], parts[i]+left))
		left -= moved - parts[i]
		parts[i] = moved
	}
	return parts, left == 0 && slices.Min(parts[:]) >= 0 && parts[1] > 0
}
