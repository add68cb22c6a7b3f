package spec

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// options holds the options of a spec tag by their names. A malformed tag causes a panic, which
// shows as soon as the schema is generated.
type options map[string]string

var optionNames = strings.Fields("required min max items length enum words exact pattern frames named short oneof for")

func parseOptions(tag string) options {
	o := options{}
	for option := range strings.SplitSeq(tag, ",") {
		name, value, _ := strings.Cut(option, "=")
		if name != "" && !slices.Contains(optionNames, name) {
			panic("spec: unknown tag option " + option)
		}
		o[name] = value
	}
	return o
}

func (o options) has(name string) bool {
	_, ok := o[name]
	return ok
}

func (o options) list(name string) []string {
	if !o.has(name) {
		return nil
	}
	return strings.Split(o[name], "|")
}

func (o options) number(name string, byDefault int64) int64 {
	if !o.has(name) {
		return byDefault
	}
	n, err := strconv.ParseInt(o[name], 0, 64)
	if err != nil {
		panic(err)
	}
	return n
}

// choices returns the words or integers that a key of the type t allows, or nil for any.
func (o options) choices(t reflect.Type) []string {
	if o.has("words") {
		return lookUp(wordLists, o["words"])
	}
	if w, ok := reflect.TypeAssert[interface{ Words() []string }](reflect.Zero(t)); ok && !o.has("enum") {
		return w.Words()
	}
	return o.list("enum")
}

// lookUp returns the entry that a tag option names, or the zero value for no name.
func lookUp[T any](table map[string]T, name string) T {
	entry, ok := table[name]
	if !ok && name != "" {
		panic("spec: a tag option names the unknown " + name)
	}
	return entry
}

// TextPattern is a form of text.
type TextPattern struct {
	Regexp  string
	meaning string
}

// patterns holds the forms of text that the tag option pattern= names.
var patterns = map[string]TextPattern{
	"id":         {`^[a-z][a-z0-9_]*$`, "lower-case letters, digits and underscores, starting with a letter"},
	"vendor":     {`^[A-Za-z0-9][A-Za-z0-9-]*$`, "a device-tree vendor prefix: letters, digits and hyphens, such as auo"},
	"compatible": {`^[a-z0-9][a-z0-9-]*,[a-z0-9][a-z0-9+._-]*$`, "vendor,model in lower case, such as auo,g156han02"},
	"label":      {`^[A-Za-z_][A-Za-z0-9_]*$`, "a device-tree label without the ampersand, such as vcc_lcd"},
	"node":       {`^([A-Za-z_][A-Za-z0-9_]*|/[A-Za-z0-9,._+@-]+)(/[A-Za-z0-9,._+@-]+)*$`, "a device-tree label without the ampersand, such as dsi1, or a path, such as ldb/lvds-channel@1"},
	"endpoint":   {`^([a-z][a-z0-9-]{0,30}(@[1-9a-f]?[0-9a-f])?/)*endpoint(@[1-9a-f]?[0-9a-f])?$`, "node names down to the endpoint, such as ports/port@1/endpoint"},
	"fpga-pin":   {`^([A-Za-z]?[1-9][0-9]*|[Nn][Oo][Nn][Ee])$`, "a pin's number or ball, such as 35 or J3, or none"},
	"module":     {`^[A-Za-z_][A-Za-z0-9_]*$`, "the name of a Verilog module, such as picture"},
	"version":    {`^[0-9]+(\.[0-9]+)*[a-z]?$`, "a version number, such as 1.2 or 1.4b"},
}

// wordLists holds the lists that the tag option words= names. They come from the tables of buses
// and of formats.
var wordLists = map[string][]string{
	"types":       distinctWords(panel.Buses(), func(b panel.Bus) string { return string(b.Type) }),
	"controls":    distinctWords(panel.Buses(), func(b panel.Bus) string { return string(b.Control) }),
	"mappings":    formatWords(panel.Layouts(panel.LVDS)),
	"bus-formats": formatWords(panel.Layouts(panel.DPI)),
	"formats":     slices.Sorted(slices.Values(formatWords(slices.Concat(panel.Layouts(panel.DSI), panel.Layouts(panel.SPI))))),
}

func formatWords(layouts []panel.Layout) []string {
	return distinctWords(layouts, func(l panel.Layout) string { return string(l.Format) })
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
