// Package differ finds where another description of a panel differs from a spec in its mode and its link.
// The other one may be partial: a value that is zero or only assumed there is not compared.
package differ

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// Value is something that both descriptions have, in words.
type Value struct {
	// Name is, for example, "horizontal sync". Path is its place in the spec.
	Name         string
	Path         diag.Path
	Ours, Theirs string
	// IsOpen says that the spec does not state the value, or that most formats have no way to state it.
	IsOpen bool
}

// Differs reports whether the two sides are not the same.
func (v Value) Differs() bool { return v.Ours != v.Theirs }

// Comparison collects the values of two panels. Ours is the spec's.
type Comparison struct {
	Ours, Theirs *panel.Panel
	Values       []Value
}

// Add adds a value, which it prints with %v.
func Add[T any](c *Comparison, name string, path diag.Path, theirs, ours T) {
	c.Values = append(c.Values, Value{Name: name, Path: path, Ours: fmt.Sprint(ours), Theirs: fmt.Sprint(theirs)})
}

// addWord adds a word, unless the other panel lacks it or assumes it.
func addWord[T ~string](c *Comparison, name string, path diag.Path, a panel.Assumption, theirs, ours T) {
	if theirs != "" && !c.Theirs.Assumes(a) {
		Add(c, name, path, theirs, cmp.Or(ours, "not stated"))
		c.openIf(ours == "" || c.Ours.Assumes(a))
	}
}

// openIf sets IsOpen of the last value.
func (c *Comparison) openIf(isOpen bool) { c.Values[len(c.Values)-1].IsOpen = isOpen }

// Mode compares a mode with the spec's preferred one. Clocks are the same if they are in kHz, or if they differ by no
// more than slack. It returns false if the resolutions differ, because every other value then does too.
func (c *Comparison) Mode(theirs panel.Mode, slack panel.Hertz) bool {
	const at diag.Path = "modes.0"
	ours := c.Ours.Preferred()
	if Add(c, "resolution", at, Resolution(theirs.Size()), Resolution(ours.Size())); theirs.Size() != ours.Size() {
		return false
	}
	if theirs.Clock.KHz() == ours.Clock.KHz() || max(theirs.Clock-ours.Clock, ours.Clock-theirs.Clock) <= slack {
		theirs.Clock = ours.Clock
	}
	if theirs.Clock != 0 {
		Add(c, "clock", at.To("clock"), theirs.Clock, ours.Clock)
	}
	for i, d := range timing.Directions() {
		a, b, axis := d.Axis(theirs), d.Axis(ours), at.To(fmt.Sprint(d))
		if a.Blanking() == 0 {
			continue
		}
		Add(c, fmt.Sprint(d, " front porch"), axis.To("front-porch"), a.FrontPorch, b.FrontPorch)
		Add(c, fmt.Sprint(d, " sync"), axis.To("sync"), a.Sync, b.Sync)
		Add(c, fmt.Sprint(d, " back porch"), axis.To("back-porch"), a.BackPorch, b.BackPorch)
		addWord(c, fmt.Sprint(d, " polarity"), axis.To("polarity"), []panel.Assumption{panel.AssumedHSyncPolarity, panel.AssumedVSyncPolarity}[i], a.Polarity, b.Polarity)
	}
	Add(c, "interlaced", at.To("interlaced"), theirs.Interlaced, ours.Interlaced)
	return true
}

// Resolution returns, for example, "800x480".
func Resolution(e panel.Extent) string { return fmt.Sprintf("%dx%d", e.Width, e.Height) }

// Link compares the interfaces. A monitor's type says nothing about the link of a panel that stands for it.
func (c *Comparison) Link() {
	const at diag.Path = "interface"
	theirs, ours := c.Theirs.Interface, c.Ours.Interface
	if bits := theirs.Layout().BitsPerColor; bits != 0 && !c.Theirs.Assumes(panel.AssumedBitsPerColor) {
		Add(c, "bits a colour", at.To("bits-per-color"), bits, ours.BitsPerColor)
		c.openIf(ours.BitsPerColor == 0 || c.Ours.Assumes(panel.AssumedBitsPerColor) || ours.FRC && bits == ours.BitsPerColor+2)
	}
	if theirs.Type != panel.Unknown && ours.Type != panel.Unknown && theirs.Embedded() == ours.Embedded() {
		addWord(c, "link", at.To("type"), panel.AssumedType, theirs.Type, ours.Type)
	}
	if theirs.Type != ours.Type {
		return
	}
	addWord(c, "format", at.To(ours.FormatKey()), panel.AssumedBusFormat, theirs.Layout().Format, ours.Layout().Format)
	addWord(c, "data enable polarity", at.To("de-polarity"), panel.AssumedDEPolarity, theirs.DEPolarity, ours.DEPolarity)
	addWord(c, "sample edge", at.To("sample-edge"), "", theirs.SampleEdge, ours.SampleEdge)
	if cmp.Or(theirs.SyncSampleEdge, ours.SyncSampleEdge) != "" {
		addWord(c, "sync sample edge", at.To("sync-sample-edge"), panel.AssumedSyncSampleEdge, theirs.SyncEdge(), ours.SyncEdge())
	}
	if theirs.Mapping != "" {
		Add(c, "mirrored", at.To("mirrored"), theirs.Mirrored, ours.Mirrored)
	}
	Add(c, "sharp signals", at.To("sharp-signals"), theirs.SharpSignals, ours.SharpSignals)
	c.openIf(!theirs.SharpSignals)
	if theirs.Type == panel.DSI {
		if theirs.Lanes != 0 && !c.Theirs.Assumes(panel.AssumedLanes) {
			Add(c, "lanes", at.To("lanes"), theirs.Lanes, ours.Lanes)
		}
		Add(c, "DSI flags", at.To("flags"), dsiFlags(theirs), dsiFlags(ours))
		c.openIf(len(theirs.Flags) == 0 && !theirs.CommandMode)
	}
}

func dsiFlags(link panel.Interface) string {
	var flags []string
	if link.CommandMode {
		flags = []string{"command mode"}
	}
	for _, f := range slices.Sorted(slices.Values(link.Flags)) {
		flags = append(flags, string(f))
	}
	return cmp.Or(strings.Join(flags, ", "), "none")
}
