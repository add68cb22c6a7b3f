package spec

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/edidspec"
)

// edid sets Panel.EDID, DerivedEDID and EDIDFindings. It runs last. A spec with
// an edid section asks for an EDID, so what prevents one is its error; any other
// spec may still serve the targets that need none.
func (r *resolver) edid(d *document) {
	r.DerivedEDID = d.EDID == nil
	if !r.sound("edid", "modes", "limits", "size", "color", "model", linkPath) {
		for _, f := range edidspec.Misfits(d.EDID) {
			if r.Has(f.Path) && r.sound(f.Path) {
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
