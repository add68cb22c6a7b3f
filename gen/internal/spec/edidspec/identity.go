package edidspec

import "github.com/panelgen/panelgen/gen/edid"

// Identity returns a section that gives the maker and the product code, and derives all else.
func Identity(maker edid.Manufacturer, product uint16) *Section {
	return &Section{Manufacturer: &manufacturer{ID: new(pnpID(maker))}, Product: int(product)}
}
