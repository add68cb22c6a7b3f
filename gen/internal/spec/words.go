package spec

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// These are the types of the keys whose words come from the tables of buses and of formats.
type (
	linkType   panel.InterfaceType
	controlBus panel.ControlBus
	mapping    panel.Mapping
	dpiFormat  panel.PixelFormat
	// packetFormat is the format of a link that sends its pixels as bytes.
	packetFormat panel.PixelFormat
)

func (linkType) Words() []string {
	return distinctWords(panel.Buses(), func(b panel.Bus) string { return string(b.Type) })
}

func (controlBus) Words() []string {
	return distinctWords(panel.Buses(), func(b panel.Bus) string { return string(b.Control) })
}

func (mapping) Words() []string   { return formatWords(panel.LVDS) }
func (dpiFormat) Words() []string { return formatWords(panel.DPI) }

func (packetFormat) Words() []string {
	return slices.Sorted(slices.Values(formatWords(typesWithKey("format")...)))
}

func formatWords(types ...panel.InterfaceType) []string {
	var rows []panel.Layout
	for _, t := range types {
		rows = append(rows, panel.Layouts(t)...)
	}
	return distinctWords(rows, func(l panel.Layout) string { return string(l.Format) })
}

// distinctWords returns each word of a table's column once, without the empty one.
func distinctWords[Row any](rows []Row, column func(Row) string) (words []string) {
	for _, row := range rows {
		if word := column(row); word != "" && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}
