package lint

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

const edidPath diag.Path = "edid"

// entryPath returns the entry of the spec that gives a part of the EDID. In the list of descriptors,
// that is the whole entry rather than the key within it.
func (c *checker) entryPath(at edid.Location) diag.Path {
	if list := edidPath.To("descriptors"); at.Block == 0 && c.spec.Has(list) {
		return list.To(at.Index)
	}
	return c.spec.EDIDLayout.Path(at)
}

// checkEDIDDepth compares the EDID's colour depth with the interface's. A panel that dithers (frc) may
// state two bits more.
func checkEDIDDepth(c *checker) {
	stated, bits := c.edid.Input.BitsPerColor, c.Interface.BitsPerColor
	if stated == 0 || bits == 0 || stated == bits || c.Interface.FRC && stated == bits+2 {
		return
	}
	f := c.warn(edidPath.To("input", "bits-per-color"), "the EDID says %d bits a colour, but the panel has %d", stated, bits)
	f.help("a source that trusts the EDID sends %d bits; check interface.bits-per-color", stated)
	if stated == bits+2 {
		f.Help += ", and add `frc: true` if the panel dithers"
	}
}

// edidSize is one of the places where an EDID states the size of the image.
type edidSize struct {
	at            diag.Path
	what          string
	width, height int // mm
}

// fits reports whether the stated size matches the active area, within 2 mm or 1 %. A size in whole
// centimetres may be off by just under 1 cm, because makers round either way and some timings repeat
// the rounded size in millimetres.
func (e edidSize) fits(s panel.Size) bool {
	near := func(mm int, want panel.Micrometers) bool {
		tolerance := max(2000, want/100)
		if e.width%10 == 0 && e.height%10 == 0 {
			tolerance = max(tolerance, 9999)
		}
		return timing.Distance(panel.Micrometers(1000*mm), want) <= tolerance
	}
	return near(e.width, s.Width) && near(e.height, s.Height)
}

// checkEDIDSize compares the EDID's screen and image sizes with the active area.
func checkEDIDSize(c *checker) {
	var sizes []edidSize
	if e := c.edid; e.WidthCM > 0 && e.HeightCM > 0 {
		at := edidPath.To("screen-size")
		if !c.spec.Has(at) {
			at = edidPath.To("image-size") // the screen size is derived from this key
		}
		sizes = append(sizes, edidSize{at, fmt.Sprintf("a screen of %d × %d cm", e.WidthCM, e.HeightCM), 10 * e.WidthCM, 10 * e.HeightCM})
	}
	for location, part := range c.edid.LocatedParts() {
		if t, ok := part.(*edid.DetailedTiming); ok && t.WidthMM > 0 && t.HeightMM > 0 {
			at := c.entryPath(location)
			if shared := edidPath.To("image-size"); c.spec.Has(shared) && !c.spec.Has(at.To("mode", "image-size")) {
				at = shared
			}
			sizes = append(sizes, edidSize{at, fmt.Sprintf("an image of %d × %d mm", t.WidthMM, t.HeightMM), t.WidthMM, t.HeightMM})
		}
	}
	fits := func(e edidSize) bool { return e.fits(c.Size) }
	// A monitor's timings may each state another size, so one that matches is enough.
	if c.Size.Width == 0 || !c.Interface.Embedded() && slices.ContainsFunc(sizes, fits) {
		return
	}
	if wrong := slices.DeleteFunc(sizes, fits); len(wrong) > 0 {
		c.warn(wrong[0].at, "the EDID gives %s, but the active area is %v × %v", wrong[0].what, c.Size.Width, c.Size.Height).
			help("check size against the datasheet; systems take their pixel density from the EDID")
	}
}

const (
	// usualTolerance is assumed around a typical value when the optical table gives no bound.
	usualTolerance panel.Decimal = 30_000
	// chromaticityStep is a little more than the EDID's 1/1024.
	chromaticityStep panel.Decimal = 1000
	gammaTolerance   panel.Decimal = 200_000
)

// checkEDIDColor compares the EDID's chromaticity and gamma with the optical table.
func checkEDIDColor(c *checker) {
	ch := c.edid.Chromaticity
	var wrong []string
	at := edidPath.To("chromaticity")
	for i, p := range colorPoints(c.Color) {
		point := [...]edid.Point{ch.Red, ch.Green, ch.Blue, ch.White}[i]
		if point == (edid.Point{}) {
			continue
		}
		for j, r := range []panel.Range[panel.Decimal]{p.X, p.Y} {
			got := timing.RoundTo(panel.Decimal([...]int{point.X, point.Y}[j])*1_000_000/1024, 1000)
			if timing.InOrder(r) && !tolerates(r, got) {
				if wrong == nil {
					at = at.To(p.name)
				}
				wrong = append(wrong, fmt.Sprintf("%s %c %v (the table has %v)", p.name, "xy"[j], got, r))
			}
		}
	}
	if wrong != nil {
		c.warn(at, "the EDID's chromaticity is outside the optical table: %s", english.List(wrong)).
			help("check the values under color; colour management uses those of the EDID")
	}
	got := panel.Decimal(c.edid.Gamma) * 10_000
	if want := c.Color.Gamma; want != nil && c.edid.Gamma != edid.GammaInExtension && timing.Distance(got, *want) > gammaTolerance {
		c.warn(edidPath.To("gamma"), "the EDID gives a gamma of %v, but the panel has %v", got, *want).help("check color.gamma")
	}
}

// tolerates reports whether a coordinate is within a row of the optical table.
func tolerates(r panel.Range[panel.Decimal], v panel.Decimal) bool {
	if r.Typ != nil && r.Min == nil {
		r.Min = new(*r.Typ - usualTolerance)
	}
	if r.Typ != nil && r.Max == nil {
		r.Max = new(*r.Typ + usualTolerance)
	}
	return (r.Min == nil || v >= *r.Min-chromaticityStep) && (r.Max == nil || v <= *r.Max+chromaticityStep)
}

// checkEDIDInterface compares the kind of input that the EDID states with the panel's interface.
func checkEDIDInterface(c *checker) {
	in, kind := c.edid.Input, c.Interface.Type
	if kind == panel.Unknown {
		return
	}
	for _, part := range c.edid.Parts() {
		if _, ok := part.(*edid.HDMIBlock); ok && kind == panel.HDMI {
			return
		}
	}
	var stated string
	switch {
	case in.Analog != nil:
		if kind != panel.VGA && kind != panel.DVI {
			stated = "analog"
		}
	case kind == panel.VGA:
		stated = "digital"
	// Before version 1.4 the code for DVI meant DFP, and makers set it on any digital panel.
	case in.Interface == edid.InterfaceUndefined, c.edid.Version.Minor < 4 && in.Interface == edid.InterfaceDVI:
	case !slices.Contains(edidInterfaces[in.Interface], kind):
		stated = in.Interface.Names()[in.Interface]
	}
	if stated != "" {
		c.warn(edidPath.To("input", "interface"), "the EDID says that the panel's input is %s, but its interface is %s", stated, kind).
			help("check interface.type; waive this if the EDID is served by a bridge in front of the panel")
	}
}

// edidInterfaces has the interface types that each of the EDID's codes matches. LVDS, DPI and DSI have no code.
var edidInterfaces = map[edid.Interface][]panel.InterfaceType{
	edid.InterfaceDisplayPort: {panel.EDP, panel.DisplayPort},
	edid.InterfaceDVI:         {panel.HDMI, panel.DVI},
	edid.InterfaceHDMIA:       {panel.HDMI, panel.DVI},
	edid.InterfaceHDMIB:       {panel.HDMI, panel.DVI},
}
