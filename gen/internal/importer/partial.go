package importer

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// missingKey is a key that a spec requires, and for which the source has no value.
type missingKey struct {
	path    diag.Path
	example string
}

// withStandIns returns the keys that a panel lacks, and a copy of it that has some valid value
// for each. The copy is only there to check the rest of the panel; it is never written.
func withStandIns(p panel.Panel) (panel.Panel, []missingKey) {
	var missing []missingKey
	if p.Interface.Type == "" || len(p.Modes) == 0 {
		p.Controller = "" // It would not take the stand-ins.
	}
	p.Interface, missing = linkWithStandIns(p)
	if p.Size == (panel.Size{}) && p.Interface.Embedded() {
		p.Size = panel.Size{Width: 100_000, Height: 100_000}
		missing = append(missing, missingKey{"size", "{width: … mm, height: … mm}"})
	}
	if len(p.Modes) == 0 && p.Limits.Horizontal.Active == nil {
		axis := panel.Axis{Active: 480, FrontPorch: 8, Sync: 8, BackPorch: 8, Polarity: panel.Low}
		mode := panel.Mode{Clock: 15_000_000, Horizontal: axis, Vertical: axis}
		example := "[{clock: … MHz, horizontal: {active: …, front-porch: …, sync: …, back-porch: …}, vertical: {…}}]"
		if dsc := p.Interface.DSC; dsc != nil {
			mode.Horizontal.Active, mode.Vertical.Active = dsc.SliceWidth, dsc.SliceHeight
		}
		if !p.Interface.Bus().Timed {
			mode.Clock, example = 0, "[{width: …, height: …}]"
		}
		p.Modes = []panel.Mode{mode}
		missing = append(missing, missingKey{"modes", example})
	}
	if l := p.Limits; len(p.Modes) == 0 && l.Clock.Typical() == nil && l.LineRate.Typical() == nil && l.Refresh.IsZero() {
		p.Limits.Refresh.Typ = new(panel.Millihertz(60_000))
		missing = append(missing, missingKey{"limits.refresh", "… Hz, or else limits.clock"})
	}
	return p, missing
}

// linkWithStandIns is [withStandIns] for the panel's interface.
func linkWithStandIns(p panel.Panel) (panel.Interface, []missingKey) {
	link := p.Interface
	lacksDepth := link.BitsPerColor == 0 && link.Format == "" && link.Mapping == ""
	var missing []missingKey
	if link.Type == "" {
		link.Type = standInType(p)
		missing = append(missing, missingKey{"interface.type", "spi, qspi, i8080, dpi, dsi, lvds or edp, with the keys of that type"})
	}
	if link.Lanes == 0 && (link.Type == panel.DSI || link.Type == panel.EDP) {
		link.Lanes = 4
		missing = append(missing, missingKey{"interface.lanes", "1 to 4"})
	}
	switch {
	case link.Type == panel.LVDS && link.Mapping == "" && link.BitsPerColor != 6:
		link.Mapping, link.BitsPerColor = panel.VESA30, 0
		missing = append(missing, missingKey{"interface.mapping", "jeida-18, jeida-24 or vesa-24"})
	case lacksDepth && link.Embedded() && link.Bus().Timed:
		link.BitsPerColor = 8
		missing = append(missing, missingKey{"interface.bits-per-color", "6 or 8"})
	}
	if link.Control == "" && (link.Type == panel.SPI || link.Type == panel.DPI && len(p.Commands) > 0) {
		link.Control = panel.SPIWithDC
		missing = append(missing, missingKey{"interface.control", "spi-dc or spi-9bit"})
	}
	if link.Type == panel.I8080 && link.DataLines == 0 {
		link.DataLines = 8
		missing = append(missing, missingKey{"interface.data-lines", "8 or 16"})
	}
	if p.Interface.Type == "" {
		missing = missing[:1] // the other keys depend on the type
	}
	return link, missing
}

// standInType returns a type of link that allows the keys which the panel has.
func standInType(p panel.Panel) panel.InterfaceType {
	switch link := p.Interface; {
	case len(p.Modes) > 0 && p.Modes[0].Clock == 0:
		return panel.SPI
	case link.Mapping != "":
		return panel.LVDS
	case link.Control == "" && (len(p.Commands) > 0 || link.Lanes > 0 || link.Format != ""):
		return panel.DSI
	}
	return panel.DPI
}

// describeMissing returns the comment at the top of a partial spec, and the warning about it.
func describeMissing(subject string, missing []missingKey) (comment string, warning diag.Finding) {
	comment = partialComment
	var paths []string
	for _, key := range missing {
		comment += "\n  " + string(key.path) + ": " + key.example
		paths = append(paths, string(key.path))
	}
	return comment, diag.Warnf("", partialRule, "the spec of %s is partial, because the source does not give: %s", subject, strings.Join(paths, ", ")).
		WithHelp("take the values from the datasheet, and add them to the spec, or import again with -set KEY=VALUE")
}

const (
	partialRule    = "import-partial"
	partialComment = "This spec is partial. Add these keys here, or in a spec that extends this one:"
)

const missingComment = "Nothing is generated from this spec until you have dealt with each entry under `missing`, and removed it."

// missingEntries returns an entry of `missing` for each warning that says that something is lost.
func missingEntries(source string, list []diag.Diagnostic) (entries []string) {
	for _, d := range list {
		if d.Rule != found.LostRule {
			continue
		}
		entry := fmt.Sprintf("%.400s", found.Printable(d.Message))
		if d.Line > 0 && d.File != source {
			entry = fmt.Sprintf("%.100s, line %d: %s", found.Printable(filepath.Base(d.File)), d.Line, entry)
		} else if d.Line > 0 {
			entry = fmt.Sprintf("line %d: %s", d.Line, entry)
		}
		entries = append(entries, entry)
	}
	return entries
}

// withMissing appends the key `missing` to the text of a spec, if there are entries.
func withMissing(text []byte, entries []string) []byte {
	if len(entries) > 0 {
		text = fmt.Appendf(text, "\n# %s\nmissing:\n", missingComment)
	}
	for _, entry := range entries {
		text = fmt.Appendf(text, "  - %q\n", entry)
	}
	return text
}
