package vendortest

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"regexp"
	"strconv"
	"strings"
)

// node is a device-tree node. Its properties are in the form that a blob has.
type node struct {
	name       string
	parent     *node
	children   []*node
	properties map[string][]byte
}

func (n *node) add(name string) *node {
	child := &node{name: name, parent: n, properties: map[string][]byte{}}
	n.children = append(n.children, child)
	return child
}

// walk calls visit for n and for every node below it.
func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, child := range n.children {
		child.walk(visit)
	}
}

// inherited returns a property of n, or else of the nearest node above it that has it.
func (n *node) inherited(name string) []byte {
	for ; n != nil; n = n.parent {
		if value, ok := n.properties[name]; ok {
			return value
		}
	}
	return nil
}

// firstCell returns the first 32-bit cell of a value, or 0 if it has none.
func firstCell(value []byte) int {
	if len(value) < 4 {
		return 0
	}
	return int(binary.BigEndian.Uint32(value))
}

func text(value []byte) string {
	before, _, _ := bytes.Cut(value, []byte{0})
	return string(before)
}

// readTree reads a blob, or else source text.
func readTree(data []byte) *node {
	if firstCell(data) == 0xd00dfeed {
		return readBlob(data)
	}
	return readSource(string(data))
}

// readBlob follows chapter 5 of the Devicetree Specification. It trusts its input.
func readBlob(blob []byte) *node {
	const beginNode, endNode, property, end = 1, 2, 3, 9
	root := &node{}
	current, at, names := root, firstCell(blob[8:]), blob[firstCell(blob[12:]):]
	for {
		token := firstCell(blob[at:])
		at += 4
		switch token {
		case beginNode:
			current = current.add(text(blob[at:]))
			at += len(current.name) + 1
		case endNode:
			current = current.parent
		case property:
			size := firstCell(blob[at:])
			current.properties[text(names[firstCell(blob[at+4:]):])] = blob[at+8 : at+8+size]
			at += 8 + size
		case end:
			return root
		}
		at = (at + 3) &^ 3
	}
}

var (
	comments   = regexp.MustCompile(`(?s)("[^"\n]*")|/\*.*?\*/|//[^\n]*`)
	disabled   = regexp.MustCompile(`(?ms)^\s*#\s*if\s+0\b.*?^\s*#\s*(else|endif)`)
	directives = regexp.MustCompile(`(?m)^\s*#\s*(include|define|if|ifdef|ifndef|else|endif)\b.*$`)
	statements = regexp.MustCompile(`((?:"[^"]*"|[^{};"])*)([{};])`)
	valueParts = regexp.MustCompile(`\[[^\]]*\]|<[^>]*>|"[^"]*"`)
)

// readSource reads device-tree source without its includes. A cell that is not a plain
// number reads as 0.
func readSource(source string) *node {
	source = directives.ReplaceAllString(disabled.ReplaceAllString(comments.ReplaceAllString(source, "$1 "), ""), "")
	root := &node{properties: map[string][]byte{}}
	current := root
	for _, statement := range statements.FindAllStringSubmatch(source, -1) {
		switch words := strings.TrimSpace(statement[1]); statement[2] {
		case "{":
			current = current.add(strings.TrimSpace(words[strings.LastIndex(words, ":")+1:]))
		case "}":
			current = current.parent
		default:
			name, value, _ := strings.Cut(words, "=")
			current.properties[strings.TrimSpace(name)] = sourceValue(value)
		}
	}
	return root
}

func sourceValue(source string) []byte {
	value := []byte{}
	for _, part := range valueParts.FindAllString(source, -1) {
		words := strings.Fields(part[1 : len(part)-1])
		switch part[0] {
		case '[':
			data, _ := hex.DecodeString(strings.Join(words, ""))
			value = append(value, data...)
		case '<':
			for _, word := range words {
				n, _ := strconv.ParseUint(word, 0, 32)
				value = binary.BigEndian.AppendUint32(value, uint32(n))
			}
		default:
			value = append(append(value, part[1:len(part)-1]...), 0)
		}
	}
	return value
}
