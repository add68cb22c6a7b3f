package sequence

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// checkWidths reports a function that may send two bytes for one value, as LCD_WR_DATA16(0x23) sends
// 00 23. Its name or its body shows that, or that there is a second function for data.
func (r *reader) checkWidths() {
	var dataGroup *group
	for _, g := range r.groups {
		_, counted := parametersHint(g.words)
		onlyBytes := all(g.calls, func(e *event) bool {
			return all(e.values, func(v script.Value) bool { return v.Number <= 0xff })
		})
		isWide := (g.words.Has("16", "word", "halfword") || g.words.Contains("data24", "data32", "write32", "24bit", "32bit")) && !counted || r.sendsHighByte(g)
		sendsValues := g.role == addsData && g.takesCommand
		switch {
		case !onlyBytes, saysBridge(g.words), g.first.Kind == script.Row:
		case isWide:
			r.file.Errorf(g.first.At, widthHelp, "%s may send more than one byte for each value", g.name)
		case sendsValues && dataGroup != nil:
			r.file.Errorf(g.first.At, widthHelp, "%s and %s both send data, so one may send more than one byte for each value", dataGroup.name, g.name)
		}
		if sendsValues && !saysBridge(g.words) {
			dataGroup = g
		}
	}
}

const widthHelp = "write each byte with the function for one byte, as in WriteData(0x00); WriteData(0x23);"

// sendsHighByte reports whether the file defines a group's function or macro, and that passes on a value >> 8.
func (r *reader) sendsHighByte(g *group) bool {
	shifts := func(tokens []csource.Token) bool {
		return strings.Contains(withoutSpaces(tokens), ">>8")
	}
	if m := r.file.Source.Macro(g.first.At); m != nil {
		return shifts(m.Body)
	}
	body := r.file.Callee(g.first)
	return g.takesCommand && body != nil && slices.ContainsFunc(body.Statements, func(s script.Statement) bool {
		return s.Kind == script.Call && slices.ContainsFunc(s.Args, func(v script.Value) bool {
			return shifts(v.Tokens) || slices.ContainsFunc(v.Items, func(item script.Value) bool { return shifts(item.Tokens) })
		})
	})
}
