package driver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// comparison collects where the kernel's panel differs from the spec's. It passes over the values
// that the kernel does not state.
type comparison struct {
	ours, theirs *panel.Panel
	differences  []string
}

// compare adds a difference such as "clock 33.333 MHz (spec: 33.3 MHz)".
func compare[T comparable](c *comparison, name string, theirs, ours T) {
	if theirs != ours {
		c.differences = append(c.differences, fmt.Sprintf("%s %v (spec: %v)", name, theirs, ours))
	}
}

// states reports whether the kernel's entry has a value.
func (c *comparison) states(value panel.Assumption) bool { return !c.theirs.Assumes(value) }

// compareModes compares the preferred modes in full, and the others by their clocks and totals. It
// returns false if the resolutions differ, because every other value then does too.
func (c *comparison) compareModes() bool {
	theirs, ours := c.theirs.Preferred(), c.ours.Preferred()
	if compare(c, "resolution", resolution(theirs), resolution(ours)); c.differences != nil {
		return false
	}
	if theirs.Clock.KHz() != ours.Clock.KHz() {
		compare(c, "clock", theirs.Clock, ours.Clock)
	}
	for i, d := range timing.Directions() {
		a, b := d.Axis(theirs), d.Axis(ours)
		compare(c, fmt.Sprint(d, " front porch"), a.FrontPorch, b.FrontPorch)
		compare(c, fmt.Sprint(d, " sync"), a.Sync, b.Sync)
		compare(c, fmt.Sprint(d, " back porch"), a.BackPorch, b.BackPorch)
		if c.states([]panel.Assumption{panel.AssumedHSyncPolarity, panel.AssumedVSyncPolarity}[i]) {
			compare(c, fmt.Sprint(d, " polarity"), a.Polarity, b.Polarity)
		}
	}
	compare(c, "interlaced", theirs.Interlaced, ours.Interlaced)
	compare(c, "further modes", furtherModes(c.theirs), furtherModes(c.ours))
	return true
}

func resolution(m panel.Mode) string {
	return fmt.Sprintf("%dx%d", m.Horizontal.Active, m.Vertical.Active)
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
	theirs, ours := c.theirs.WholeLimits(), c.ours.WholeLimits()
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
	if c.theirs.Size.Width != 0 {
		compare(c, "size", millimetres(c.theirs.Size), millimetres(c.ours.Size))
	}
	theirs, ours := c.theirs.Interface, c.ours.Interface
	if c.states(panel.AssumedBitsPerColor) {
		compare(c, "bits a colour", theirs.BitsPerColor, ours.BitsPerColor)
	}
	if theirs.Type != ours.Type {
		if c.states(panel.AssumedType) {
			compare(c, "link", theirs.Type, ours.Type)
		}
		return
	}
	if c.states(panel.AssumedBusFormat) {
		compare(c, "format", theirs.Layout().Format, ours.Layout().Format)
	}
	if c.states(panel.AssumedDEPolarity) {
		compare(c, "data enable polarity", theirs.DEPolarity, ours.DEPolarity)
	}
	if theirs.SampleEdge != "" {
		compare(c, "sample edge", theirs.SampleEdge, cmp.Or(ours.SampleEdge, "not stated"))
	}
	if theirs.SyncEdge() != "" && c.states(panel.AssumedSyncSampleEdge) && cmp.Or(theirs.SyncSampleEdge, ours.SyncSampleEdge) != "" {
		compare(c, "sync sample edge", theirs.SyncEdge(), cmp.Or(ours.SyncEdge(), "not stated"))
	}
	compare(c, "mirrored", theirs.Mirrored, ours.Mirrored)
	compare(c, "sharp signals", theirs.SharpSignals, ours.SharpSignals)
	if theirs.Type == panel.DSI {
		compare(c, "lanes", theirs.Lanes, ours.Lanes)
		compare(c, "DSI flags", dsiFlagList(theirs), dsiFlagList(ours))
	}
}

func dsiFlagList(link panel.Interface) string {
	var flags []string
	if link.CommandMode {
		flags = []string{"command mode"}
	}
	for _, f := range slices.Sorted(slices.Values(link.Flags)) {
		flags = append(flags, string(f))
	}
	return cmp.Or(strings.Join(flags, ", "), "none")
}

// compareDelays compares the kernel's delays with those of the spec's entry. One of panelgen's
// defaults matters only if it is shorter than the kernel's delay.
func (c *comparison) compareDelays(theirs, ours []kernel.Field) {
	for i, field := range ours {
		a, b := theirs[i].Time.MS(), field.Time.MS()
		if a == b || field.Default && a < b && c.ours.Power.Sequence == (panel.Sequence{}) {
			continue
		}
		text := fmt.Sprintf("%d ms", b)
		if field.Default {
			text += ", with defaults"
		}
		compare(c, "delay "+field.Name, fmt.Sprintf("%d ms", a), text)
	}
}
