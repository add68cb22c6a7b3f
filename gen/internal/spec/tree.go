package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/textfile"
)

// parseTree reads one YAML document. It returns no tree if the text is not YAML.
func parseTree(name string, data []byte) (*node, []diag.Diagnostic) {
	src := &source{name: name, lines: strings.Split(textfile.Decode(data), "\n")}
	text, list := scrub(src)
	if list != nil {
		return nil, list
	}
	b := treeBuilder{src: src, anchors: map[string]*node{}}
	var root *node
	for _, doc := range b.documents(text) {
		if _, directive := doc.Body.(*ast.DirectiveNode); directive || doc.Body == nil {
			continue
		}
		if root != nil {
			b.fail(b.place(doc.Body), "yaml", "a second YAML document starts here", "keep one panel in a file")
			break
		}
		root = b.build(doc.Body)
	}
	switch {
	case b.broken:
		return nil, b.diagnostics
	case root.absent():
		return nil, []diag.Diagnostic{src.at(1, 1).errorAt("yaml", "the spec is empty", "`panelgen init` writes one to start from")}
	case root.kind != mapNode:
		return nil, []diag.Diagnostic{root.at.errorAt("yaml", "a spec is a mapping of keys to values, and this is not",
			"`panelgen init` writes one to start from; `panelgen import` converts an EDID or a modeline")}
	}
	return root, b.diagnostics
}

// treeBuilder turns the YAML library's syntax tree into nodes.
type treeBuilder struct {
	src         *source
	anchors     map[string]*node
	diagnostics []diag.Diagnostic
	broken      bool // an error has left the tree incomplete
}

// fail reports an error that stops the reading. Only the first one is kept, since the others
// follow from it.
func (b *treeBuilder) fail(at place, rule, message, help string) {
	if !b.broken {
		b.diagnostics = append(b.diagnostics, at.errorAt(rule, message, help))
	}
	b.broken = true
}

func (b *treeBuilder) documents(text string) (docs []*ast.DocumentNode) {
	// The library indexes past its tokens on some malformed input.
	defer func() {
		if recover() != nil {
			docs = nil
			b.fail(b.src.at(1, 1), "yaml", "the file is not valid YAML", "look for an unfinished anchor, tag, quote or bracket")
		}
	}()
	tokens := lexer.Tokenize(text)
	b.checkShape(tokens)
	if b.broken {
		return nil
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		at, message := b.src.at(1, 1), err.Error()
		if e, ok := errors.AsType[yaml.Error](err); ok {
			at, message = b.tokenPlace(e.GetToken()), e.GetMessage()
		}
		b.fail(at, "yaml", "invalid YAML: "+message,
			"check the indentation, brackets and quotes here and on the line before; quote text that holds ': ' or starts with punctuation")
		return nil
	}
	return file.Docs
}

func (b *treeBuilder) tokenPlace(t *token.Token) place {
	if t == nil || t.Position == nil {
		return b.src.at(1, 1)
	}
	return b.src.at(max(1, min(t.Position.Line, len(b.src.lines))), max(1, t.Position.Column))
}

func (b *treeBuilder) place(n ast.Node) place {
	if m, ok := n.(*ast.MappingNode); ok && !m.IsFlowStyle && len(m.Values) > 0 {
		n = m.Values[0].Key
	}
	return b.tokenPlace(n.GetToken())
}

func (b *treeBuilder) build(from ast.Node) *node {
	if from == nil || b.broken {
		return &node{at: b.src.at(1, 1), size: 1}
	}
	n := &node{at: b.place(from), size: 1}
	switch from := from.(type) {
	case *ast.MappingNode:
		b.mapping(n, from.Values)
	case *ast.MappingValueNode:
		b.mapping(n, []*ast.MappingValueNode{from})
	case *ast.SequenceNode:
		n.kind = listNode
		for _, item := range from.Values {
			b.add(n, nil, b.build(item))
		}
	case *ast.AnchorNode:
		n = b.build(from.Value)
		name := from.Name.GetToken().Value
		b.anchors[name] = n
		// A device-tree reference would otherwise read as an absent value.
		if n.absent() && (n.text == "" || n.text == "null") {
			b.fail(n.at, "yaml", "&"+name+" is a YAML anchor without a value", "write a device-tree label without the ampersand")
		}
	case *ast.AliasNode:
		name := from.Value.GetToken().Value
		if target := b.anchors[name]; target != nil {
			return target
		}
		b.fail(n.at, "yaml", fmt.Sprintf("alias *%s has no finished anchor before it", name), "define &"+name+" above, or quote text that starts with *")
	case *ast.TagNode:
		if !slices.Contains([]string{"!!str", "!!int", "!!float", "!!bool", "!!null", "!!map", "!!seq"}, from.Start.Value) {
			b.fail(n.at, "yaml", fmt.Sprintf("the tag %s has no meaning in a spec", from.Start.Value), "remove it; `extends:` includes another file")
		}
		return b.build(from.Value)
	case *ast.MappingKeyNode:
		return b.build(from.Value)
	case *ast.LiteralNode:
		n.text, n.quoted = from.Value.Value, true
	case *ast.NullNode:
	default:
		t := from.GetToken()
		n.text, n.quoted = t.Value, t.Type == token.DoubleQuoteType || t.Type == token.SingleQuoteType
	}
	return n
}

func (b *treeBuilder) add(n, key, value *node) {
	if key != nil {
		n.keys = append(n.keys, key)
	}
	n.values = append(n.values, value)
	n.size += value.size
	if n.size > maxNodes {
		n.size = maxNodes
		b.fail(n.at, "limit", fmt.Sprintf("aliases expand to more than %d values", maxNodes), "use fewer aliases inside anchors")
	}
}

// mapping fills n from key-value pairs. Keys from a merge key (<<) come last, and only where
// n lacks them.
func (b *treeBuilder) mapping(n *node, pairs []*ast.MappingValueNode) {
	n.kind = mapNode
	var merged []*node
	for _, pair := range pairs {
		key, value := b.build(pair.Key), b.build(pair.Value)
		switch earlier := n.index(key.text); {
		case b.broken:
			return
		case key.kind != scalarNode:
			b.fail(key.at, "yaml", "a key is a list or a mapping", "use a word as the key")
		case key.text == "<<" && value.kind == listNode:
			merged = append(merged, value.values...)
		case key.text == "<<":
			merged = append(merged, value)
		case earlier >= 0 && isByteWithoutValue(key, value) && isByteWithoutValue(key, n.values[earlier]):
			// This is the second 00 of {dcs: b0, 00, 00}. The first one gets the error.
		case earlier >= 0 && len(b.diagnostics) >= maxErrors:
		case earlier >= 0:
			b.diagnostics = append(b.diagnostics, key.at.errorAt("yaml",
				fmt.Sprintf("duplicate key %q; the first is on line %d", key.text, n.keys[earlier].at.line), "keep one of the two"))
		default:
			b.add(n, key, value)
		}
	}
	for _, m := range merged {
		if m.kind != mapNode {
			b.fail(n.at, "yaml", "the merge key << takes a mapping or a list of mappings", "point it at a mapping's anchor")
		}
		if len(merged) > maxDepth || len(n.keys) > maxKeys {
			b.fail(n.at, "limit", fmt.Sprintf("a mapping merges more than %d others or %d keys", maxDepth, maxKeys), "merge fewer")
		}
		for i := 0; i < len(m.keys) && !b.broken; i++ {
			if n.index(m.keys[i].text) < 0 {
				b.add(n, m.keys[i], m.values[i])
			}
		}
	}
}
