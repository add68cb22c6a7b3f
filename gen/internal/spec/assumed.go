package spec

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// assumed returns the entries of the list `assumed` that still hold.
func (r *resolver) assumed(list []panel.Assumption) (held []panel.Assumption) {
	for _, a := range list {
		if !r.overrides(a) && !slices.Contains(held, a) {
			held = append(held, a)
		}
	}
	return held
}

// overrides reports whether the spec gives a value in place of an assumed one.
func (r *resolver) overrides(a panel.Assumption) bool {
	switch a {
	case panel.AssumedHSyncPolarity:
		return r.hasPolarity("horizontal")
	case panel.AssumedVSyncPolarity:
		return r.hasPolarity("vertical")
	case panel.AssumedDelays:
		return r.extensionGives("power.sequence") || r.extensionGives("power.up")
	case panel.AssumedPowerSteps:
		return r.extensionGives("power.up")
	case panel.AssumedPinPolarity:
		return r.extensionGives("power.controls")
	case panel.AssumedSize:
		return r.extensionGives("size.width") || r.extensionGives("size.height")
	case panel.AssumedSyncWidth:
		return r.extensionGives("modes")
	case panel.AssumedPowerToHPD:
		return r.Panel.Interface.Type != panel.EDP || r.Has("power.sequence.power-to-hpd")
	}
	if key := linkShape().key(string(a)); key != nil && !key.isFor(r.Panel.Interface.Type) {
		return true
	}
	key := linkPath.To(a)
	if a == panel.AssumedBusFormat || a == panel.AssumedDEPolarity || a == panel.AssumedSyncSampleEdge {
		return r.Has(key)
	}
	// The other keys hold the assumed value itself, so only an extending spec can override them.
	return r.extensionGives(key)
}

// extensionGives reports whether a key comes from a spec that extends the one with the list `assumed`.
func (r *resolver) extensionGives(key diag.Path) bool {
	listFile := r.fileOf("assumed")
	return listFile != r.fileOf("") && r.Has(key) && r.fileOf(key) != listFile
}

// hasPolarity reports whether any mode states the polarity of an axis.
func (r *resolver) hasPolarity(axis string) bool {
	for i := range r.Panel.Modes {
		if r.Has(diag.Path("modes").To(i, axis, "polarity")) {
			return true
		}
	}
	return false
}

// fileOf returns the name of the file that gives the value at a path.
func (r *resolver) fileOf(at diag.Path) string { return r.Locate(diag.Finding{Path: at}).File }

// removeAssumedDefaults takes the keys out of a document that would override its assumptions.
func (d *document) removeAssumedDefaults(p *panel.Panel) {
	if p.Assumes(panel.AssumedBusFormat) {
		d.Interface.BusFormat = ""
	}
	for _, m := range d.Modes {
		if m.Horizontal != nil && p.Assumes(panel.AssumedHSyncPolarity) {
			m.Horizontal.Polarity = ""
		}
		if m.Vertical != nil && p.Assumes(panel.AssumedVSyncPolarity) {
			m.Vertical.Polarity = ""
		}
	}
}
