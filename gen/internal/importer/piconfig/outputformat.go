package piconfig

import (
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// The fields of dpi_output_format. Each of the last three has a bit for hsync, vsync and data enable.
const (
	layoutShift, orderShift               = 0, 4
	combinedSyncsBit, invertClockBit      = 8, 9
	disableShift, invertShift, phaseShift = 12, 16, 20
)

// applyOutputFormat sets a draft's link from dpi_output_format, and inverts its syncs as that asks.
func (c *config) applyOutputFormat(s setting, draft spec.Draft) {
	bits, err := strconv.ParseUint(s.value, 0, 32)
	if err != nil {
		c.Report(s.line, diag.Errorf("", "import", "dpi_output_format is %.40q, which is not a number", s.value).WithHelp("write it in decimal, or in hex after 0x"))
		return
	}
	isSet := func(bit int) bool { return bits>>bit&1 != 0 }
	link := panel.Interface{Type: panel.DPI, SampleEdge: panel.Falling}
	if isSet(invertClockBit) {
		link.SampleEdge = panel.Rising
	}
	layout, order := int(bits>>layoutShift&0xf), int(bits>>orderShift&0xf)
	if link.Format = busFormat(layout, order); link.Format == "" {
		c.lose(s.line, found.Lostf("a spec has no bus format for output format %d with colour order %d", layout, order).
			WithHelp("set `bus-format:` to the order at the panel's own connector"))
	}

	var leftOut []string
	if isSet(combinedSyncsBit) {
		leftOut = append(leftOut, "combined syncs on the data enable pin")
	}
	mode := &draft.Panel.Modes[0]
	for i, level := range []*panel.Polarity{&mode.Horizontal.Polarity, &mode.Vertical.Polarity, nil} {
		signal := []string{"hsync", "vsync", "data enable"}[i]
		// Working files such as Adafruit's 0x6f005 set a signal's disable bit and its invert bit
		// together, for panels that Linux drives without that inversion.
		switch {
		case isSet(disableShift+i) && isSet(invertShift+i):
			leftOut = append(leftOut, signal+" disabled (and inverted)")
		case isSet(disableShift + i):
			leftOut = append(leftOut, signal+" disabled")
		case isSet(invertShift+i) && level != nil:
			*level = found.Level(*level == panel.Low)
		}
		if isSet(phaseShift + i) {
			leftOut = append(leftOut, signal+" on the other clock edge")
		}
	}
	if leftOut != nil {
		c.lose(s.line, found.Lostf("the spec leaves out these settings of dpi_output_format: %s", english.List(leftOut)).
			WithHelp("compare the spec's polarities with the datasheet"))
	}
	// Files set the invert bit of data enable for panels that Linux drives active high, so it tells nothing.
	draft.Panel.Assume(panel.AssumedDEPolarity)
	draft.Panel.Interface = link
	delete(draft.Comments, "size")
}

// busFormat returns the spec's name for the firmware's output format and colour order, or "" if
// there is none. Order 1 is RGB, and so is the 0 of many files. Order 2 is BGR.
func busFormat(layout, order int) panel.PixelFormat {
	switch order {
	case 0, 1:
		return map[int]panel.PixelFormat{2: panel.RGB565, 3: panel.RGB565Padded, 5: panel.RGB666, 6: panel.RGB666Padded, 7: panel.RGB888}[layout]
	case 2:
		return map[int]panel.PixelFormat{5: panel.BGR666, 6: panel.BGR666Padded, 7: panel.BGR888}[layout]
	}
	return ""
}
