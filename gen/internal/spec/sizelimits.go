package spec

import (
	"fmt"

	"github.com/goccy/go-yaml/token"
)

// Limits on the size of a spec. They leave room for 10,000 commands, and for a command
// of 4 KiB on one line. The YAML library's time is quadratic in the keys of a mapping,
// in nesting and in empty values, so these limits are checked before its parser runs.
const (
	maxFileSize    = 2 << 20
	maxLine        = 32_768  // characters
	maxMarks       = 200_000 // lines and YAML punctuation marks
	maxDepth       = 32
	maxKeys        = 200     // in one mapping
	maxKeyPath     = 400     // characters, in the keys that lead to a value
	maxEmptyValues = 4000    // keys and list entries that have no value
	maxNodes       = 100_000 // values, with aliases expanded
	maxExtends     = 16      // files in a chain
)

// level is a mapping or list that is open at some token.
type level struct {
	column    int // of a block mapping or list
	keys      int
	keyLength int // of the latest key
	// inBraces marks a flow mapping, and hasColon says that its current entry has a value.
	inBraces, hasColon bool
}

// shapeCounter follows the nesting of a YAML text from its tokens alone.
type shapeCounter struct {
	open        []level
	flowDepth   int
	emptyValues int
	// entryColumn is where the current key or list entry starts, on the current line.
	line, entryColumn int
}

// checkShape enforces the limits on nesting, keys and empty values.
func (b *treeBuilder) checkShape(tokens token.Tokens) {
	var c shapeCounter
	for _, t := range tokens {
		c.add(t)
		if p := c.brokenLimit(); p != nil {
			b.fail(b.tokenPlace(t), "limit", p.message, p.help)
			return
		}
	}
}

func (c *shapeCounter) add(t *token.Token) {
	if t.Position.Line != c.line || t.PreviousType() == token.SequenceEntryType || t.PreviousType() == token.MappingKeyType {
		c.line, c.entryColumn = t.Position.Line, t.Position.Column
	}
	switch t.Type {
	case token.MappingStartType, token.SequenceStartType:
		c.open = append(c.open, level{inBraces: t.Type == token.MappingStartType})
		c.flowDepth++
	case token.CollectEntryType, token.MappingEndType, token.SequenceEndType:
		if c.flowDepth == 0 {
			return
		}
		inner := &c.open[len(c.open)-1]
		if inner.inBraces && !inner.hasColon && t.PreviousType() != token.MappingStartType && t.PreviousType() != token.CollectEntryType {
			c.emptyValues++ // as in {a, b}
		}
		inner.hasColon = false
		if t.Type != token.CollectEntryType {
			c.open = c.open[:len(c.open)-1]
			c.flowDepth--
		}
	case token.MappingValueType, token.SequenceEntryType, token.MappingKeyType:
		if c.flowDepth == 0 {
			c.openBlock()
		}
		if inner := &c.open[len(c.open)-1]; t.Type != token.SequenceEntryType {
			inner.keys++
			inner.keyLength, inner.hasColon = keyLength(t), true
		}
		if c.noValueFollows(t) {
			c.emptyValues++
		}
	}
}

// openBlock closes the levels that are indented deeper than the current entry, and opens one for it.
func (c *shapeCounter) openBlock() {
	for len(c.open) > 0 && c.open[len(c.open)-1].column > c.entryColumn {
		c.open = c.open[:len(c.open)-1]
	}
	if len(c.open) == 0 || c.open[len(c.open)-1].column < c.entryColumn {
		c.open = append(c.open, level{column: c.entryColumn})
	}
}

// noValueFollows reports whether the value after a colon, a dash or a question mark is empty.
func (c *shapeCounter) noValueFollows(mark *token.Token) bool {
	next := mark.Next
	switch {
	case next == nil, next.Type == token.CollectEntryType, next.Type == token.MappingEndType, next.Type == token.SequenceEndType:
		return true
	case mark.Type == token.MappingValueType && next.Type == token.SequenceEntryType:
		return next.Position.Column < c.entryColumn // a list need not be indented under its key
	}
	return c.flowDepth == 0 && next.Position.Line > c.line && next.Position.Column <= c.entryColumn
}

func (c *shapeCounter) brokenLimit() *problem {
	pathLength := 0
	for _, l := range c.open {
		pathLength += l.keyLength
	}
	switch {
	case len(c.open) > maxDepth:
		return &problem{message: fmt.Sprintf("values nest more than %d deep", maxDepth), help: "check the indentation and brackets"}
	case pathLength > maxKeyPath: // the library keeps a copy of the path in every node
		return &problem{message: fmt.Sprintf("the keys that lead here are longer than %d characters", maxKeyPath), help: "quote text that holds a colon"}
	case len(c.open) > 0 && c.open[len(c.open)-1].keys > maxKeys:
		return &problem{message: fmt.Sprintf("a mapping has more than %d keys", maxKeys), help: "check the indentation; no section of a spec has so many keys"}
	case c.emptyValues > maxEmptyValues:
		return &problem{message: fmt.Sprintf("more than %d keys or list entries have no value", maxEmptyValues), help: "remove them; inside {braces}, quote text that holds a comma"}
	}
	return nil
}

// keyLength returns the length of the key before a colon, or after a question mark.
func keyLength(mark *token.Token) (n int) {
	key := mark.Prev
	if mark.Type == token.MappingKeyType {
		key = mark.Next
	}
	if key != nil {
		n = len(key.Value)
	}
	return n
}
