package rtl

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// CheckModes returns an error if the timing generator cannot drive the preferred
// mode. For a later mode it returns only a note: choosing that mode stops
// elaboration with a message, so it cannot reach a panel unnoticed.
func CheckModes(p *panel.Panel, rule string) (findings []diag.Finding) {
	for i, m := range p.Modes {
		for _, f := range modeErrors(m, diag.Path("modes").To(i), p.Interface.PixelsPerClock(), rule) {
			if i > 0 {
				f = diag.Notef(f.Path, rule, "the Verilog refuses MODE %d, and the other modes keep their indexes: %s", i, f.Message).WithHelp("%s", f.Help)
			}
			findings = append(findings, f)
		}
	}
	return findings
}

// modeErrors returns the reasons why the timing generator cannot drive a mode.
func modeErrors(m panel.Mode, at diag.Path, pixelsPerClock int, rule string) (errs []diag.Finding) {
	if m.Interlaced {
		return []diag.Finding{diag.Errorf(at.To("interlaced"), rule, "mode %q is interlaced, and the timing generator is progressive only", m.Name).
			WithHelp("use a progressive mode; the first under `modes:` is the default")}
	}
	h := m.Horizontal
	for _, f := range []struct {
		key, name string
		pixels    int
	}{
		{"active", "active width", h.Active}, {"front-porch", "front porch", h.FrontPorch},
		{"sync", "sync", h.Sync}, {"back-porch", "back porch", h.BackPorch},
	} {
		if f.pixels%pixelsPerClock != 0 {
			errs = append(errs, diag.Errorf(at.To("horizontal", f.key), rule,
				"horizontal %s %d does not divide by the %d pixels of a clock", f.name, f.pixels, pixelsPerClock).
				WithHelp("each LVDS channel carries one pixel a clock: make the active width, both porches and the sync each a multiple of %d", pixelsPerClock))
		}
	}
	return errs
}
