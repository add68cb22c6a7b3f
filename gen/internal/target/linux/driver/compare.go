package driver

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/differ"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// comparison collects where the kernel's panel differs from the spec's.
type comparison struct{ differ.Comparison }

func compare[T any](c *comparison, name string, theirs, ours T) {
	differ.Add(&c.Comparison, name, "", theirs, ours)
}

// differences returns texts such as "clock 33.333 MHz (spec: 33.3 MHz)".
func (c *comparison) differences() (texts []string) {
	for _, v := range c.Values {
		if v.Differs() {
			texts = append(texts, fmt.Sprintf("%s %s (spec: %s)", v.Name, v.Theirs, v.Ours))
		}
	}
	return texts
}

// compareModes compares the preferred modes in full, and the others by their clocks and totals. It
// returns false if the resolutions differ.
func (c *comparison) compareModes() bool {
	if !c.Mode(c.Theirs.Preferred(), 0) {
		return false
	}
	compare(c, "further modes", furtherModes(c.Theirs), furtherModes(c.Ours))
	return true
}

// furtherModes describes the first few modes after the preferred one.
func furtherModes(p *panel.Panel) string {
	var modes []string
	for _, m := range p.Modes[1:] {
		modes = append(modes, fmt.Sprintf("%v with totals of %dx%d", panel.Hertz(m.Clock.KHz()*1000), m.Horizontal.Total(), m.Vertical.Total()))
	}
	slices.Sort(modes)
	return cmp.Or(english.List(modes), "none")
}

// compareRanges compares the rows that have limits on both sides.
func (c *comparison) compareRanges() {
	theirs, ours := c.Theirs.WholeLimits(), c.Ours.WholeLimits()
	compareRange(c, "clock", theirs.Clock, ours.Clock)
	for i, d := range timing.Directions() {
		a, b := []panel.AxisLimits{theirs.Horizontal, theirs.Vertical}[i], []panel.AxisLimits{ours.Horizontal, ours.Vertical}[i]
		compareRange(c, fmt.Sprint(d, " front porch"), a.FrontPorch, b.FrontPorch)
		compareRange(c, fmt.Sprint(d, " sync"), a.Sync, b.Sync)
		if !b.BackPorchIncludesSync {
			compareRange(c, fmt.Sprint(d, " back porch"), a.BackPorch, b.BackPorch)
		}
	}
}

func compareRange[T ~int | ~int64](c *comparison, name string, theirs, ours panel.Range[T]) {
	differ := func(a, b *T) bool { return a != nil && b != nil && *a != *b }
	if differ(theirs.Min, ours.Min) || differ(theirs.Max, ours.Max) {
		theirs.Typ, ours.Typ = nil, nil
		compare(c, name+" range", theirs.String(), ours.String())
	}
}

// compareLink compares the size and the link.
func (c *comparison) compareLink() {
	millimetres := func(s panel.Size) string { return fmt.Sprintf("%dx%d mm", s.Width.MM(), s.Height.MM()) }
	if c.Theirs.Size.Width != 0 {
		compare(c, "size", millimetres(c.Theirs.Size), millimetres(c.Ours.Size))
	}
	c.Link()
}

// compareDelays compares the kernel's delays with those of the spec's entry. One of panelgen's
// defaults matters only if it is shorter than the kernel's delay.
func (c *comparison) compareDelays(theirs, ours []kernel.Field) {
	for i, field := range ours {
		a, b := theirs[i].Time.MS(), field.Time.MS()
		if a == b || field.Default && a < b && c.Ours.Power.Sequence == (panel.Sequence{}) {
			continue
		}
		text := fmt.Sprintf("%d ms", b)
		if field.Default {
			text += ", with defaults"
		}
		compare(c, "delay "+field.Name, fmt.Sprintf("%d ms", a), text)
	}
}
