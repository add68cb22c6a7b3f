package found

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// SingleChannelClock is the highest clock of the classic LVDS receivers. A panel with a faster
// clock nearly always has two channels.
const SingleChannelClock panel.Hertz = 85_000_000

// DraftOfModes returns the draft for a source that gives modes, and not the link. The model
// is the first mode's size. A spec allows a name only once, so only the first of several
// modes with one name keeps it.
func DraftOfModes(modes []panel.Mode, size panel.Size) spec.Draft {
	modes = slices.Clone(modes)
	taken := map[string]bool{}
	for i, m := range modes {
		if taken[m.Name] {
			modes[i].Name = ""
		}
		taken[m.Name] = true
	}
	draft := spec.Draft{Comments: map[diag.Path]string{}, Panel: &panel.Panel{
		Vendor: "unknown", Model: fmt.Sprintf("%dx%d", modes[0].Horizontal.Active, modes[0].Vertical.Active),
		Size: size, Interface: panel.Interface{Type: panel.Unknown}, Modes: modes,
	}}
	if modes[0].Clock == 0 {
		draft.Panel.Interface.Type = panel.SPI
	}
	if size == (panel.Size{}) {
		draft.Comments["size"] = "An embedded panel needs a size too:\nsize: {width: … mm, height: … mm}"
	}
	return draft
}

// SizeInMM returns a size from whole millimetres. Programs print 0 for a length that they do not
// know, and the size is then zero.
func SizeInMM(width, height int) panel.Size {
	if width <= 0 || height <= 0 {
		return panel.Size{}
	}
	return panel.Size{Width: panel.Micrometers(width) * 1000, Height: panel.Micrometers(height) * 1000}
}

// TooManyModes is the warning for a mode that a spec has no room for.
func TooManyModes() diag.Finding {
	return diag.Warnf("", "import", "a spec has at most %d modes, so further ones are left out", spec.MaxModes).
		WithHelp("to import one of them, give import only its lines")
}

// AssumePolarities deals with the syncs that have no polarity, which a spec takes as low. If no mode
// has one on an axis, that is listed under `assumed`. The list cannot say so of only some modes, so
// those get a warning.
func AssumePolarities(p *panel.Panel) (warnings []diag.Finding) {
	for i, a := range []panel.Assumption{panel.AssumedHSyncPolarity, panel.AssumedVSyncPolarity} {
		var open []string
		for _, m := range p.Modes {
			if m.Clock != 0 && []panel.Axis{m.Horizontal, m.Vertical}[i].Polarity == "" {
				open = append(open, spec.ModeName(m, nil))
			}
		}
		switch {
		case open == nil:
		case len(open) == len(p.Modes):
			p.Assume(a)
		default:
			warnings = append(warnings, Lostf("the source gives no %s for %s, so the spec has low", a, english.List(open)).
				WithHelp("set `polarity:` from the datasheet, or remove the modes that you do not need"))
		}
	}
	return warnings
}
