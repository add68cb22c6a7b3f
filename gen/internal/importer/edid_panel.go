package importer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/library/maker"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
)

// panelOf returns the panel that an EDID describes, and warnings about its timings.
func panelOf(e *edid.EDID) (*panel.Panel, []diag.Finding) {
	p := &panel.Panel{Vendor: "unknown", Model: modelOf(e), Size: sizeOf(e), Interface: interfaceOf(e), Color: colorOf(e)}
	if e.Manufacturer.Valid() {
		p.Vendor = maker.Prefix(e.Manufacturer.String())
	}
	var findings []diag.Finding
	p.Modes, findings = modesOf(e)
	return p, findings
}

// modelOf returns the product name. Notebook panels have none, and put the part number in
// their last text descriptor, after the maker's name. Without either, the model is the
// maker's ID and the product code.
func modelOf(e *edid.EDID) string {
	model := fmt.Sprintf("%s %04X", e.Manufacturer, e.Product)
	for _, d := range e.Descriptors {
		t, ok := d.(*edid.TextDescriptor)
		if !ok || strings.TrimSpace(t.Text) == "" {
			continue
		}
		switch text := strings.TrimSpace(t.Text); {
		case t.Kind == edid.ProductName:
			return text
		case t.Kind == edid.PlainText && strings.ContainsAny(text, "0123456789"):
			model = text
		}
	}
	return model
}

// sizeOf returns the most precise size in the EDID: that of DisplayID, or of the first
// timing in millimetres, or of the screen in centimetres. Many displays put an aspect ratio
// or a made-up size in the timing, so it must be within 10 mm of the screen's.
func sizeOf(e *edid.EDID) panel.Size {
	const smallestMM = 20 // larger than 16 x 9, which is an aspect ratio
	width, height := 10*e.WidthCM, 10*e.HeightCM
	unknown := width == 0 || height == 0
	if t, ok := e.Descriptors[0].(*edid.DetailedTiming); ok && min(t.WidthMM, t.HeightMM) > 0 {
		difference := max(t.WidthMM-width, width-t.WidthMM, t.HeightMM-height, height-t.HeightMM)
		if unknown && max(t.WidthMM, t.HeightMM) >= smallestMM || !unknown && difference <= 10 {
			width, height = t.WidthMM, t.HeightMM
		}
	}
	for _, part := range e.Parts() {
		if d, ok := part.(*edid.DisplayIDParameters); ok && min(d.Width, d.Height) > 0 {
			step := panel.Micrometers(100)
			if d.WholeMM {
				step = 1000
			}
			return panel.Size{Width: panel.Micrometers(d.Width) * step, Height: panel.Micrometers(d.Height) * step}
		}
	}
	return found.SizeInMM(width, height)
}

// interfaceOf returns the link that the EDID states. It is never an embedded type, because
// an EDID does not tell eDP from DisplayPort, and gives no lanes or channels.
func interfaceOf(e *edid.EDID) panel.Interface {
	link := panel.Interface{Type: panel.Unknown, BitsPerColor: e.Input.BitsPerColor}
	hasHDMI := false
	for _, part := range e.Parts() {
		_, isHDMI := part.(*edid.HDMIBlock)
		hasHDMI = hasHDMI || isHDMI
	}
	switch standard := e.Input.Interface; {
	case e.Input.Analog != nil:
		link.Type = panel.VGA
	case standard == edid.InterfaceDisplayPort:
		link.Type = panel.DisplayPort
	case hasHDMI || standard == edid.InterfaceHDMIA || standard == edid.InterfaceHDMIB:
		link.Type = panel.HDMI
	case standard == edid.InterfaceDVI:
		link.Type = panel.DVI
	}
	return link
}

func colorOf(e *edid.EDID) panel.Color {
	point := func(p edid.Point) panel.Chromaticity {
		if p == (edid.Point{}) { // not given
			return panel.Chromaticity{}
		}
		return panel.Chromaticity{
			X: panel.Range[panel.Decimal]{Typ: new(edidspec.Coordinate(p.X))},
			Y: panel.Range[panel.Decimal]{Typ: new(edidspec.Coordinate(p.Y))},
		}
	}
	c := e.Chromaticity
	color := panel.Color{Red: point(c.Red), Green: point(c.Green), Blue: point(c.Blue), White: point(c.White)}
	if e.Gamma != edid.GammaInExtension {
		color.Gamma = new(panel.Decimal(e.Gamma) * 10_000)
	}
	return color
}

// modesOf returns a mode for each distinct valid timing, in the EDID's order.
func modesOf(e *edid.EDID) (modes []panel.Mode, findings []diag.Finding) {
	var seen []edid.Timing
	var names []string
	for block, part := range e.Parts() {
		var t edid.Timing
		bordered := false
		switch part := part.(type) {
		case *edid.DetailedTiming:
			t, bordered = part.Timing, part.HorizontalBorder != 0 || part.VerticalBorder != 0
		case *edid.DisplayIDTiming:
			t = part.Timing
		default:
			continue
		}
		if slices.Contains(seen, t) {
			continue
		}
		seen = append(seen, t)

		what := fmt.Sprintf("block %d: the timing of %dx%d at %v", block, t.Horizontal.Active, t.Vertical.Active, panel.Hertz(t.ClockHz))
		reason := whyNotAMode(t)
		if reason == "" && len(modes) == spec.MaxModes {
			reason = fmt.Sprintf("a spec has at most %d", spec.MaxModes)
		}
		if reason != "" {
			findings = append(findings, diag.Warnf("", ruleEDID, "%s does not become a mode: %s", what, reason).WithHelp("its bytes are kept under `raw`"))
			continue
		}
		if bordered {
			findings = append(findings, diag.Warnf("", ruleEDID, "%s has borders, which its mode counts as back porch", what).
				WithHelp("Linux does the same; the EDID keeps the borders"))
		}
		m := edidspec.ModeOf(t)
		m.Name = spec.ModeName(m, names)
		modes, names = append(modes, m), append(names, m.Name)
	}
	return modes, findings
}

// whyNotAMode returns the reason why a timing cannot be a mode, or "" if it can.
func whyNotAMode(t edid.Timing) string {
	for i, a := range []edid.Axis{t.Horizontal, t.Vertical} {
		name := []string{"horizontal", "vertical"}[i]
		switch {
		case a.Active < 1:
			return fmt.Sprintf("its %s active size is 0", name)
		case a.Sync < 1:
			return fmt.Sprintf("its %s sync is 0", name)
		case a.BackPorch < 0:
			return fmt.Sprintf("its %s front porch of %d and sync of %d exceed its blanking of %d", name, a.FrontPorch, a.Sync, a.Blanking())
		case max(a.Active, a.Sync, a.BackPorch) > spec.MaxAxisValue:
			return fmt.Sprintf("a %s value is above %d", name, spec.MaxAxisValue)
		}
	}
	if t.ClockHz > spec.MaxClock.Hz() {
		return fmt.Sprintf("its clock is above %v", spec.MaxClock)
	}
	return ""
}
