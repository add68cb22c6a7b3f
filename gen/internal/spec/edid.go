package spec

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
)

// edid builds the panel's EDID. It runs last, because the EDID is derived from the rest of the panel.
//
// A spec with an edid section asks for an EDID, so anything that prevents one is an error of the spec.
// Without that section, the error stops only the targets that need an EDID.
func (r *resolver) edid(d *document) {
	r.DerivedEDID = d.EDID == nil
	if !r.Panel.Interface.Bus().Timed {
		f := diag.Errorf("interface.type", "edid", "an EDID describes video timings, and %s has none", r.panelOnBus()).WithHelp("leave out the edid target, and any edid section")
		r.EDIDFindings = []diag.Finding{f}
		if !r.DerivedEDID {
			r.report(f)
		}
		return
	}
	if !r.valid("edid", "modes", "limits", "size", "color", "model", linkPath) {
		for _, f := range edidspec.RangeErrors(d.EDID) {
			if r.Has(f.Path) && r.valid(f.Path) {
				r.report(f)
			}
		}
		return
	}
	layout, findings := edidspec.BuildLayout(r.Panel, d.EDID)
	if diag.AnyError(findings) && !r.DerivedEDID {
		r.report(findings...)
		return
	}
	r.EDIDLayout, r.EDIDFindings = layout, findings
	if layout != nil {
		r.Panel.EDID = layout.Bytes
	}
}
