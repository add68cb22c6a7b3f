package esphome

import (
	"errors"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file finds the entries in a text, and reads their values. The rest of a configuration is never
// parsed, so it may be prose, or have tags and anchors that only ESPHome knows.

// The limits of a file. The YAML library's time is quadratic in keys and in nesting.
const (
	maxEntries   = 16
	maxEntrySize = 512 << 10
	maxKeys      = 2000
	maxNesting   = 64
)

var (
	platformLine     = lazy.Pattern(`^([ -]*)platform: *["']?(\w+)`)
	substitutionLine = lazy.Pattern(`^ +(\w+): *["']?([^"'#]*)`)
)

// entry is one item of the list `display`.
type entry struct {
	platform
	text *found.Text
	// first is the index of the entry's first line.
	first int
	// keys holds the values by their paths, such as "dimensions.width".
	keys          map[string]ast.Node
	substitutions map[string]string
	diagnostics   []diag.Diagnostic
}

func findEntries(text *found.Text, defines []string) (entries []*entry) {
	substitutions := substitutionsOf(text.Lines, defines)
	for i := 0; i < len(text.Lines) && len(entries) < maxEntries; i++ {
		m := platformLine().FindStringSubmatch(text.Lines[i])
		if m == nil || platforms[m[2]].name == "" {
			continue
		}
		// The entry is the lines that start at its keys' column or further right, after its dash.
		column := len(m[1])
		isInside := func(line string) bool {
			rest := strings.TrimSpace(line)
			return rest == "" || rest[0] == '#' || strings.TrimSpace(line[:min(column, len(line))]) == ""
		}
		first, end := i, i+1
		for first > 0 && isInside(text.Lines[first]) && column > 0 {
			first--
		}
		for end < len(text.Lines) && isInside(text.Lines[end]) {
			end++
		}
		e := &entry{platform: platforms[m[2]], text: text, first: first, keys: map[string]ast.Node{}, substitutions: substitutions}
		lines := slices.Clone(text.Lines[first:end])
		if len(lines[0]) >= column {
			lines[0] = strings.Repeat(" ", column) + lines[0][column:]
		}
		e.parse(strings.Join(lines, "\n"))
		entries, i = append(entries, e), end-1
	}
	return entries
}

// substitutionsOf returns the values of the section `substitutions`, and those of -D, which win.
func substitutionsOf(lines, defines []string) map[string]string {
	values := map[string]string{}
	if start := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, "substitutions:") }); start >= 0 {
		for _, line := range lines[start+1:] {
			if m := substitutionLine().FindStringSubmatch(line); m != nil {
				values[m[1]] = strings.TrimSpace(m[2])
			} else if line != "" && line[0] != ' ' && line[0] != '#' {
				break
			}
		}
	}
	for _, define := range defines {
		name, value, _ := strings.Cut(define, "=")
		values[name] = value
	}
	return values
}

func (e *entry) parse(text string) {
	var tokens token.Tokens
	if len(text) <= maxEntrySize {
		tokens = lexer.Tokenize(text)
	}
	depth, keys := 0, 0
	for _, t := range tokens {
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			depth++
		case token.SequenceEndType, token.MappingEndType:
			depth--
		case token.MappingValueType, token.MappingKeyType:
			keys++
		}
		if depth > maxNesting || keys > maxKeys || t.Type == token.SequenceEntryType && t.Position.Column > 2*maxNesting {
			tokens = nil
			break
		}
	}
	if tokens == nil {
		e.fail(nil, "the entry has more than %d KiB, %d keys or %d levels", maxEntrySize>>10, maxKeys, maxNesting)
		return
	}
	file, err := parser.Parse(tokens, 0)
	if syntax, ok := errors.AsType[yaml.Error](err); ok {
		e.fail(&ast.NullNode{Token: syntax.GetToken()}, "the entry is not valid YAML: %.200s", syntax.GetMessage())
	} else if err == nil && len(file.Docs) > 0 {
		e.addKeys("", file.Docs[0].Body)
	}
}

func (e *entry) addKeys(prefix string, n ast.Node) {
	if mapping, ok := n.(*ast.MappingNode); ok && strings.Count(prefix, ".") < 2 {
		for _, pair := range mapping.Values {
			key, value := prefix+pair.Key.GetToken().Value, pair.Value
			if anchor, ok := value.(*ast.AnchorNode); ok {
				value = anchor.Value
			}
			e.keys[key] = value
			e.addKeys(key+".", value)
		}
	}
}

// report adds a finding at a node, or at the start of the entry if the node is nil.
func (e *entry) report(n ast.Node, f diag.Finding) {
	const most = 10
	at := e.text.At(e.first)
	if n != nil && n.GetToken() != nil {
		at = e.text.At(min(e.first+n.GetToken().Position.Line-1, len(e.text.Lines)-1))
		at.Column = n.GetToken().Position.Column
	}
	e.diagnostics = diag.AppendBounded(e.diagnostics, f.At(at), most)
}

func (e *entry) fail(n ast.Node, format string, args ...any) {
	e.report(n, diag.Errorf("", "import", format, args...).WithHelp("`esphome config` prints the whole entry with its values; -D NAME=VALUE gives a substitution"))
}

// scalar returns the text of a node in lower case, after substitution.
func (e *entry) scalar(n ast.Node) string {
	if _, ok := n.(ast.ScalarNode); !ok || n.Type() == ast.TagType || n.Type() == ast.AliasType {
		e.fail(n, "a plain value should be here")
		return ""
	}
	return strings.ToLower(os.Expand(n.GetToken().Value, func(name string) string {
		value, ok := e.substitutions[name]
		if !ok {
			e.fail(n, "the value of the substitution %.80s is not known", name)
		}
		return value
	}))
}

// word returns a key's value, or else the platform's default, or "".
func (e *entry) word(key string) string {
	if n := e.keys[key]; n != nil {
		return e.scalar(n)
	}
	return e.defaults[key]
}

// choice returns what a key's value stands for. That is zero if there is no value.
func choice[T any](e *entry, key string, choices map[string]T) T {
	word := e.word(key)
	value, ok := choices[word]
	if !ok && word != "" {
		e.fail(e.keys[key], "%s cannot be %.40q; write one of %s", key, word, strings.Join(slices.Sorted(maps.Keys(choices)), ", "))
	}
	return value
}

func (e *entry) flag(key string) bool {
	return choice(e, key, map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false})
}

// number returns a key's value, which may have one of some units, or 0 if there is none.
func (e *entry) number(key string, most int64, units map[string]float64) int64 {
	if word := e.word(key); word != "" {
		return e.quantity(e.keys[key], word, most, units)
	}
	return 0
}

func (e *entry) quantity(at ast.Node, text string, most int64, units map[string]float64) int64 {
	n, err := strconv.ParseInt(text, 0, 64)
	if digits := strings.TrimRight(text, "abcdefghijklmnopqrstuvwxyz° "); err != nil && units[strings.TrimSpace(text[len(digits):])] != 0 {
		var f float64
		f, err = strconv.ParseFloat(digits, 64)
		n = int64(min(f*units[strings.TrimSpace(text[len(digits):])], float64(most)+1) + 0.5)
	}
	if err != nil || n < 0 || n > most {
		e.fail(at, "%.40q is not a number from 0 to %d", text, most)
		return 0
	}
	return n
}
