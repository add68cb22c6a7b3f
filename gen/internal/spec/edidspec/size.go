package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

const (
	millimetre panel.Micrometers = 1000
	centimetre                   = 10 * millimetre
	maxScreen                    = 255 * centimetre
	maxImage                     = 4095 * millimetre

	hundredth panel.Decimal = 10_000
	// aspectBias is subtracted from an aspect ratio in hundredths to give its code: 1.78 is stored as 79.
	aspectBias = 99
)

type screenSize struct {
	// The width, or 0 cm for unknown.
	Width *panel.Micrometers `yaml:"width" spec:"min=0"`
	// The height, or 0 cm for unknown.
	Height *panel.Micrometers `yaml:"height" spec:"min=0"`
	// In place of a size: width ÷ height, from 1.00 to 3.54.
	Landscape *panel.Decimal `yaml:"landscape" spec:"min=1000000,max=3540000"`
	// In place of a size: height ÷ width, from 1.00 to 3.54.
	Portrait *panel.Decimal `yaml:"portrait" spec:"min=1000000,max=3540000"`
}

type imageSize struct {
	// The width, or 0 mm for unknown.
	Width panel.Micrometers `yaml:"width" spec:"required,min=0"`
	// The height, or 0 mm for unknown.
	Height panel.Micrometers `yaml:"height" spec:"required,min=0"`
}

func sizeInMM(width, height int) imageSize {
	return imageSize{Width: panel.Micrometers(width) * millimetre, Height: panel.Micrometers(height) * millimetre}
}

func (b *builder) imageSize(s *imageSize, at diag.Path) imageSize {
	return sizeInMM(exactSteps(b, at.To("width"), s.Width, millimetre, maxImage), exactSteps(b, at.To("height"), s.Height, millimetre, maxImage))
}

// statedSize returns the section's image size, or else the panel's size.
func (b *builder) statedSize() imageSize {
	return optional.Or(b.section.ImageSize, imageSize{Width: b.panel.Size.Width, Height: b.panel.Size.Height})
}

// sizes sets the screen size (in cm) and the image size (in mm). If the section gives only one of
// them, the other follows it, because edid-decode requires the two to agree.
func (b *builder) sizes() {
	e, size := b.edid, b.statedSize()
	if size.Width >= millimetre && size.Height >= millimetre && nearestSteps(max(size.Width, size.Height), centimetre) <= 255 {
		// 0 cm would mean that there is no size.
		e.WidthCM, e.HeightCM = int(max(nearestSteps(size.Width, centimetre), 1)), int(max(nearestSteps(size.Height, centimetre), 1))
	} else if size != (imageSize{}) && b.section.ScreenSize == nil {
		b.report(diag.Notef("size", ruleRange, "the EDID's base block states no size: %v x %v is outside its limits of %v to %v",
			size.Width, size.Height, millimetre, maxScreen))
	}
	if s := b.section.ScreenSize; s != nil {
		b.screenSize(*s, sectionPath.To("screen-size"))
	}

	switch {
	case b.section.ImageSize != nil:
		b.image = b.imageSize(b.section.ImageSize, sectionPath.To("image-size"))
	case b.matchesScreenSize(size):
		b.image = sizeInMM(int(size.Width.MM()), int(size.Height.MM()))
	case b.hasScreenSize():
		b.image = sizeInMM(10*e.WidthCM, 10*e.HeightCM)
	}
}

func (b *builder) hasScreenSize() bool { return b.edid.WidthCM != 0 && b.edid.HeightCM != 0 }

// matchesScreenSize reports whether a size is within 9 mm of the screen size.
func (b *builder) matchesScreenSize(s imageSize) bool {
	near := func(length panel.Micrometers, cm int) bool {
		distance := length - panel.Micrometers(cm)*centimetre
		return max(distance, -distance) <= 9*millimetre
	}
	return b.hasScreenSize() && near(s.Width, b.edid.WidthCM) && near(s.Height, b.edid.HeightCM)
}

func (b *builder) screenSize(s screenSize, at diag.Path) {
	e := b.edid
	ratio := func(key string, r panel.Decimal) int {
		b.refuseIf(e.Version.Minor < 4, at.To(key), "an aspect ratio needs version 1.4")
		return max(exactSteps(b, at.To(key), r, hundredth, (255+aspectBias)*hundredth)-aspectBias, 0)
	}
	switch {
	case s.Landscape != nil:
		b.oneKey(at, "the screen size", s)
		e.WidthCM, e.HeightCM = ratio("landscape", *s.Landscape), 0
	case s.Portrait != nil:
		b.oneKey(at, "the screen size", s)
		e.WidthCM, e.HeightCM = 0, ratio("portrait", *s.Portrait)
	}
	if s.Width != nil {
		e.WidthCM = exactSteps(b, at.To("width"), *s.Width, centimetre, maxScreen)
	}
	if s.Height != nil {
		e.HeightCM = exactSteps(b, at.To("height"), *s.Height, centimetre, maxScreen)
	}
}

func describeScreenSize(e *edid.EDID) *screenSize {
	ratio := new(panel.Decimal(e.WidthCM+e.HeightCM+aspectBias) * hundredth)
	switch {
	case e.Version.Minor >= 4 && e.WidthCM != 0 && e.HeightCM == 0:
		return &screenSize{Landscape: ratio}
	case e.Version.Minor >= 4 && e.WidthCM == 0 && e.HeightCM != 0:
		return &screenSize{Portrait: ratio}
	}
	return &screenSize{Width: new(panel.Micrometers(e.WidthCM) * centimetre), Height: new(panel.Micrometers(e.HeightCM) * centimetre)}
}
