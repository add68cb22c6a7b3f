package controller

import (
	"cmp"
	"embed"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"

	"github.com/panelgen/panelgen/gen/panel"
)

//go:embed data/*.yaml
var files embed.FS

// Entry is a chip whose file has been skimmed for its marks.
type Entry struct {
	Marks
	// Load reads the whole file. The caller must not change the result.
	Load func() *Controller
	text string
}

// Index returns an entry for every chip, in the order of their names. Any list of commands is compared
// with the marks of all chips, and parsing all files as YAML would take longer than the rest of a run.
func Index() []Entry { return index() }

var index = sync.OnceValue(skimAll)

func skimAll() (list []Entry) {
	entries, _ := files.ReadDir("data") // The folder is embedded.
	for _, e := range entries {
		text, _ := files.ReadFile("data/" + e.Name())
		list = append(list, skim(strings.TrimSuffix(e.Name(), ".yaml"), string(text)))
	}
	return list
}

// skim reads the marks from their lines. A test compares them with what YAML makes of those.
func skim(name, text string) Entry {
	value := func(key string) string {
		_, rest, _ := strings.Cut(text, "\n"+key+": ")
		line, _, _ := strings.Cut(rest, "\n")
		return strings.Trim(line, "[]\r")
	}
	inHex := func(text string) (b Bytes) {
		_ = b.UnmarshalText([]byte(text))
		return b
	}
	m := Marks{Name: name, Spellings: strings.Split(value("spellings"), ", "),
		PageSelect: inHex(value("page-select")), StandardPages: inHex(cmp.Or(value("standard-pages"), "00"))}
	if signatures := value("signatures"); signatures != "" {
		for signature := range strings.SplitSeq(signatures, "], [") {
			var commands []Bytes
			for command := range strings.SplitSeq(signature, ", ") {
				commands = append(commands, inHex(command))
			}
			m.Signatures = append(m.Signatures, commands)
		}
	}
	return Entry{m, sync.OnceValue(func() *Controller {
		c := &Controller{Marks: Marks{Name: name}}
		if err := yaml.UnmarshalWithOptions([]byte(text), c, yaml.Strict()); err != nil {
			panic(fmt.Sprintf("controller: %s: %v", name, err))
		}
		return c
	}), text}
}

// WithGlass returns the controllers that have a known glass of a size.
func WithGlass(size panel.Extent) (list []*Controller) {
	text := fmt.Sprintf("size: %dx%d", size.Width, size.Height)
	for _, e := range Index() {
		if strings.Contains(e.text, text) {
			list = append(list, e.Load())
		}
	}
	return list
}

// Named returns the controller that has a name, or nil. Letter case, punctuation and a maker's name in
// front do not matter, so "ST7789-V2", "Sitronix ST7789" and "sitronix,st7789v" are all the ST7789V.
func Named(name string) *Controller {
	words := strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return strings.ContainsRune(" ,-_", c) })
	for i := range words {
		name = strings.Join(words[i:], "")
		for _, e := range Index() {
			if e.Name == name || slices.ContainsFunc(e.Spellings, func(s string) bool { return isSpelled(name, s) }) {
				return e.Load()
			}
		}
		if strings.ContainsAny(words[i], "0123456789") {
			break // This word is no maker's name.
		}
	}
	return nil
}

// isSpelled reports whether a name matches a spelling. A suffix must not lengthen the chip's
// number, so "st7796*" matches "st7796u" and not "st77961".
func isSpelled(name, spelling string) bool {
	stem, takesSuffix := strings.CutSuffix(spelling, "*")
	suffix, ok := strings.CutPrefix(name, stem)
	return ok && (suffix == "" || takesSuffix && (suffix[0] >= 'a' || stem[len(stem)-1] >= 'a'))
}

// Bytes is written in hex, as in "ff 98 81".
type Bytes []byte

// UnmarshalText implements [encoding.TextUnmarshaler].
func (b *Bytes) UnmarshalText(text []byte) (err error) {
	*b, err = hex.DecodeString(strings.ReplaceAll(string(text), " ", ""))
	return err
}

// UnmarshalYAML implements [yaml.NodeUnmarshaler]. Without it, go-yaml would go through the whole file for each value.
func (b *Bytes) UnmarshalYAML(n ast.Node) error { return b.UnmarshalText([]byte(n.GetToken().Value)) }

// Command is a write, and the wait after it.
type Command struct {
	Data Bytes
	Wait panel.Microseconds
}

// Commands is written as in "b9 ff 83 57; 150 ms, b6 25, 11".
type Commands []Command

// UnmarshalYAML implements [yaml.NodeUnmarshaler].
func (list *Commands) UnmarshalYAML(n ast.Node) error {
	for item := range strings.SplitSeq(n.GetToken().Value, ",") {
		text, wait, _ := strings.Cut(item, "; ")
		var data Bytes
		ms, err := strconv.Atoi(cmp.Or(strings.TrimSuffix(wait, " ms"), "0"))
		if err = cmp.Or(err, data.UnmarshalText([]byte(text))); err != nil {
			return err
		}
		*list = append(*list, Command{data, panel.Microseconds(ms) * 1000})
	}
	return nil
}

// Extent is written as in "240x320".
type Extent panel.Extent

// UnmarshalYAML implements [yaml.NodeUnmarshaler].
func (e *Extent) UnmarshalYAML(n ast.Node) error {
	_, err := fmt.Sscanf(n.GetToken().Value, "%dx%d", &e.Width, &e.Height)
	return err
}
