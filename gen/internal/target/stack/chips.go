package stack

import "github.com/panelgen/panelgen/gen/internal/target"

// CNames returns the symbols for names that a C header defines. They have the same kind
// as those of the target c, because a program may include both headers.
func CNames(names ...string) []target.Symbol {
	symbols := make([]target.Symbol, len(names))
	for i, name := range names {
		symbols[i] = target.Symbol{Kind: "C name", Name: name}
	}
	return symbols
}

// RequireDSIHostLines refuses vertical porches and syncs that do not fit the 10-bit
// registers of Synopsys's DSI host, which both the ESP32-P4 and the STM32 have.
func (c *Check) RequireDSIHostLines() {
	require := func(key, what string, lines int) {
		Limit[int]{At: VerticalPath.To(key), What: what, Value: lines, Max: 1<<10 - 1, Help: "change the value within the datasheet's limits"}.Require(c)
	}
	v := c.Panel.Preferred().Vertical
	require("front-porch", "the vertical front porch", v.FrontPorch)
	require("sync", "the vertical sync", v.Sync)
	require("back-porch", "the vertical back porch", v.BackPorch)
}
