package dts

import (
	"bytes"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/textfile"
)

// ReadWith is [Read] with the macros and the folders of a source, whose includes are then read too.
func ReadWith(name string, data []byte, options csource.Options) []*Tree {
	if bytes.Contains(data, []byte(BlobMagic)) {
		return Read(name, data)
	}
	t := parseSource(name, data, options)
	if t == nil {
		return nil
	}
	t.Root.dropDeleted()
	t.resolve()
	return []*Tree{t}
}

func readSource(name string, data []byte) *Tree { return parseSource(name, data, csource.Options{}) }

// parseSource returns nil for a text that has nothing in the form of a property, and includes no tree.
func parseSource(name string, data []byte, options csource.Options) *Tree {
	text := textfile.Decode(data)
	if !strings.Contains(text, "/dts-v1/") && !strings.Contains(text, "compatible") && !strings.Contains(text, `.dtsi"`) && !hasValue(text) {
		return nil
	}
	t := newTree(name)
	t.Source = csource.Read(name, unmark(strings.Map(textfile.Plain, text)), options)
	t.Problems = slices.Clone(t.Source.Problems)
	for _, include := range t.Source.Includes {
		t.addInclude(include.Path)
	}
	tokens, err := t.Source.Expand(t.Source.Tokens)
	if e := asSourceError(err); e != nil {
		t.report(placeOf(e.At), diag.Warnf("", "import", "%s, so it is not expanded", e.Message))
	}
	(&parser{tree: t, tokens: tokens}).parse()
	return t
}

// hasValue reports whether a text has "= <" or "= [".
func hasValue(text string) bool {
	for after := range strings.SplitSeq(text, "=") {
		if after = strings.TrimSpace(after); strings.HasPrefix(after, "<") || strings.HasPrefix(after, "[") {
			return true
		}
	}
	return false
}

// unmark returns the source in a patch, a mail or a listing. Dots separate the hunks, so that a
// node of which the patch shows only a part gets a warning.
func unmark(text string) string {
	startsCode := func(line string) bool { return strings.HasSuffix(line, "{") || hasValue(line) }
	extensions := []string{".dts", ".dtsi", ".dtso", ".yaml", ".txt"} // A binding has an example.
	text, _ = csource.Language{StartsCode: startsCode, Gap: "...", Extensions: extensions}.Unmark(text)
	return text
}

func (t *Tree) addInclude(path string) {
	if !strings.HasSuffix(path, ".h") {
		t.Includes = append(t.Includes, path)
	}
}

// parser reads the statements of source.
type parser struct {
	tree   *Tree
	tokens []csource.Token
	last   csource.Token
	// blocks holds each { that is open, the innermost last.
	blocks []block
}

// block is one pair of braces. A node has several if the source changes it later.
type block struct {
	node  *Node
	start place
}

// peek returns the token after i others, or the zero token at the end.
func (p *parser) peek(i int) csource.Token {
	if i >= len(p.tokens) {
		return csource.Token{Line: p.last.Line, Column: p.last.Column, AfterSpace: true, StartsLine: true}
	}
	return p.tokens[i]
}

func (p *parser) take() csource.Token {
	p.last = p.peek(0)
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return p.last
}

func (p *parser) accept(text string) bool {
	found := p.peek(0).Text == text
	if found {
		p.take()
	}
	return found
}

// node returns the node that a statement belongs to.
func (p *parser) node() *Node {
	if len(p.blocks) == 0 {
		return p.tree.Root
	}
	return p.blocks[len(p.blocks)-1].node
}

// name takes the tokens of a name such as #address-cells or panel@0. It returns "" if there is
// none, or if it is too long.
func (p *parser) name() string {
	isPart := func(t csource.Token) bool {
		return t.Kind == csource.Identifier || t.Kind == csource.Number || t.Text != "" && strings.Trim(t.Text, ",.+*#?@-") == ""
	}
	var name string
	for first := true; isPart(p.peek(0)) && (first || !p.peek(0).AfterSpace); first = false {
		if text := p.take().Text; len(name) <= maxName {
			name += text
		}
	}
	// The archives of mailing lists turn "panel@0 {" into "panel at 0 {".
	if name != "" && p.peek(0).Text == "at" && p.peek(2).Text == "{" {
		p.take()
		name += "@" + p.take().Text
	}
	if len(name) > maxName {
		return ""
	}
	return name
}

// labels takes any number of "label:".
func (p *parser) labels() (labels []string) {
	for p.peek(0).Kind == csource.Identifier && p.peek(1).Text == ":" {
		labels = append(labels, p.take().Text)
		p.take()
	}
	return labels
}

// reference takes &label or &{/path}, and returns the label or the path. It returns "" for
// anything else.
func (p *parser) reference() string {
	if !p.accept("&") {
		return ""
	}
	var text string
	if p.peek(0).Kind == csource.Identifier {
		text = p.take().Text
	} else if p.accept("{") {
		for !p.accept("}") {
			if p.peek(0).StartsLine || len(text) > maxName {
				return ""
			}
			text += p.take().Text
		}
	}
	if len(text) > maxName {
		return ""
	}
	return text
}

// keyword takes a word between slashes, such as /bits/, and returns it without them.
func (p *parser) keyword() string {
	if p.peek(0).Text != "/" || p.peek(1).Kind != csource.Identifier || p.peek(1).AfterSpace {
		return ""
	}
	p.take()
	word := p.name()
	p.accept("/")
	return word
}
