package spec

import (
	"slices"
	"strings"
	"unicode"
)

// output is a YAML value that is ready to be written.
type output struct {
	kind kind
	// key is set if the value is in a mapping. The key and the text have their quotes already.
	key, text string
	children  []output
	// multiline asks for a line for each key, even if all would fit on one.
	multiline bool
	// section asks for an empty line above.
	section bool

	comment string
	// commentOnly marks the place of a key that has a comment but no value.
	commentOnly bool
}

const lineLength = 120

// layOut writes a mapping as a person would type it: what fits on a line stays on one.
func layOut(root output) []byte {
	var w lineWriter
	w.comment(root.comment, "")
	w.pairs(root, "", "")
	return w.text
}

// oneLine returns a value in YAML's flow style, such as {min: 1, max: 2}.
func (o output) oneLine() string {
	if o.kind == scalarNode {
		return o.text
	}
	items := make([]string, len(o.children))
	for i, child := range o.children {
		items[i] = child.oneLine()
		if child.key != "" {
			items[i] = child.key + ": " + items[i]
		}
	}
	if o.kind == listNode {
		return "[" + strings.Join(items, ", ") + "]"
	}
	return "{" + strings.Join(items, ", ") + "}"
}

// isListOfWords reports whether o is a list of single values without spaces or
// comments. Such a list reads well with many entries on a line.
func (o output) isListOfWords() bool {
	return o.kind == listNode && !slices.ContainsFunc(o.children, func(child output) bool {
		return child.kind != scalarNode || child.comment != "" || strings.Contains(child.text, " ")
	})
}

// needsLines reports whether a value reads badly on one line, however short that is.
func (o output) needsLines() bool {
	return slices.ContainsFunc(o.children, func(child output) bool {
		return o.multiline || child.comment != "" || o.kind == listNode && child.kind != scalarNode || child.needsLines()
	})
}

func (o output) fitsAfter(prefix string) bool {
	return len(o.children) == 0 || !o.needsLines() && len(prefix)+len(o.oneLine()) <= lineLength
}

type lineWriter struct{ text []byte }

func (w *lineWriter) line(text string) { w.text = append(append(w.text, text...), '\n') }

// comment writes each line of text after a #. Other control characters and line
// separators become spaces, so that no text can leave the comment.
func (w *lineWriter) comment(text, indent string) {
	for line := range strings.Lines(text) {
		line = strings.Map(func(r rune) rune {
			if !unicode.IsGraphic(r) {
				return ' '
			}
			return r
		}, line)
		w.line(strings.TrimRight(indent+"# "+line, " "))
	}
}

// pairs writes a mapping with one key on each line. The first key follows the
// text first, which may hold a list's dash, and the others follow indent.
func (w *lineWriter) pairs(mapping output, first, indent string) {
	for _, child := range mapping.children {
		if child.section {
			w.line("")
		}
		w.comment(child.comment, strings.TrimSuffix(first, "- "))
		if child.commentOnly {
			continue
		}
		prefix := first + child.key + ":"
		first = indent
		switch {
		case child.fitsAfter(prefix + " "):
			w.line(prefix + " " + child.oneLine())
		case child.kind == mapNode:
			w.line(prefix)
			w.pairs(child, indent+"  ", indent+"  ")
		case child.isListOfWords():
			w.wrappedList(child, prefix+" [")
		default:
			w.line(prefix)
			w.entries(child, indent+"  ")
		}
	}
}

// entries writes a list with one entry on each line. An entry that has one key needs no braces.
func (w *lineWriter) entries(list output, indent string) {
	prefix := indent + "- "
	for _, child := range list.children {
		w.comment(child.comment, indent)
		if child.kind != mapNode || len(child.children) != 1 && child.fitsAfter(prefix) {
			w.line(prefix + child.oneLine())
		} else {
			w.pairs(child, prefix, indent+"  ")
		}
	}
}

// wrappedList writes a list of single values in brackets, over as many lines as it needs.
func (w *lineWriter) wrappedList(list output, prefix string) {
	line := prefix + list.children[0].text
	for _, child := range list.children[1:] {
		if len(line)+len(", ")+len(child.text)+len(",") > lineLength {
			w.line(line + ",")
			line = strings.Repeat(" ", len(prefix)) + child.text
		} else {
			line += ", " + child.text
		}
	}
	w.line(line + "]")
}
