package script

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
)

// withHelperBytes turns a call of one of Linux's helpers for standard commands, such as
// mipi_dsi_dcs_set_tear_on(dsi, mode), into the packet that it sends. It returns others unchanged.
func withHelperBytes(s Statement) Statement {
	name, isHelper := strings.CutPrefix(strings.TrimSuffix(s.Name, "_multi"), "mipi_dsi_dcs_")
	if !isHelper || len(s.Args) == 0 {
		return s
	}
	name, large := strings.CutSuffix(name, "_large")
	code, isCommand := standardCommands()["MIPI_DCS_"+strings.ToUpper(name)]
	if !isCommand || !strings.HasPrefix(name, "set_") && len(s.Args) > 1 || strings.HasPrefix(name, "get_") {
		return s
	}
	var order binary.AppendByteOrder
	switch {
	case name == "set_display_brightness" && !large:
		order = binary.LittleEndian
	case slices.Contains([]string{"set_display_brightness", "set_column_address", "set_page_address", "set_tear_scanline"}, name):
		order = binary.BigEndian
	}
	bytes := []Value{{Tokens: s.Args[0].Tokens, Notation: Hex, Number: code}}
	for _, v := range s.Args[1:] {
		if code == dcs.SetTearOn && strings.HasPrefix(v.Name(), "MIPI_DSI_DCS_TEAR_MODE_") {
			v = Value{Tokens: v.Tokens, Number: int64(strings.Count(v.Name(), "VHBLANK"))}
		}
		if order == nil || !v.Known() || v.Number < 0 || v.Number > 0xffff {
			bytes = append(bytes, v)
			continue
		}
		for _, b := range order.AppendUint16(nil, uint16(v.Number)) {
			bytes = append(bytes, Value{Tokens: v.Tokens, Notation: Hex, Number: int64(b)})
		}
	}
	s.Args, s.Packet = bytes, &Packet{Origin: "Linux's helpers for standard commands send what they send in Linux 6.12."}
	return s
}
