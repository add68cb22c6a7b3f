package spec

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// A datasheet prints TBD for a value that exists and is not yet known. Most such values are simply
// absent from the model. A time that a sequencer has to wait is different, because no time at all
// is not a safe stand-in for it.

// rowsWithoutDefault are the rows of power.sequence for which panelgen waits no time by default.
var rowsWithoutDefault = []string{"power-to-video", "hpd-to-backlight", "power-to-backlight", "video-off-to-power-off"}

// unknownWaits returns the paths of the waits and minimum times that are TBD.
func (r *resolver) unknownWaits(d *document) (paths []string) {
	check := func(at diag.Path) {
		if r.isUnknownTime(at) {
			paths = append(paths, string(at))
		}
	}
	for i := range d.Power.Up {
		check(powerPath.To("up", i, "wait"))
	}
	for i := range d.Power.Down {
		check(powerPath.To("down", i, "wait"))
	}
	for i := range d.Power.Limits {
		check(powerPath.To("limits", i, "min"))
	}
	for _, row := range rowsWithoutDefault {
		check(powerPath.To("sequence", row))
	}
	for _, list := range d.Commands {
		at := r.commandEntries(list.Name)
		entries, _, _ := r.root.find(at)
		for i, entry := range entries.values {
			if entry.child("wait").isUnknown() {
				paths = append(paths, string(at.To(i, "wait")))
			}
		}
	}
	return paths
}

// isUnknownTime reports whether the time at a path is TBD, or is a range in which the least
// time is. A range such as {min: TBD, typ: 10 ms} is known, because 10 ms is enough.
func (r *resolver) isUnknownTime(at diag.Path) bool {
	n, _, found := r.root.find(at)
	if !found || n.kind != mapNode {
		return found && n.isUnknown()
	}
	least := []*node{n.child("min"), n.child("typ")}
	return slices.ContainsFunc(least, (*node).isUnknown) && !slices.ContainsFunc(least, (*node).isGiven)
}

func (n *node) isUnknown() bool {
	return n != nil && n.kind == scalarNode && strings.EqualFold(plainText(n.text), "tbd")
}
