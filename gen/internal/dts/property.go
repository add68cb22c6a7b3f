package dts

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"sort"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

const cellSize = 4

// Property is a property of a node. As in a blob, its value is only bytes, so it can be read
// in any form, however the source wrote it. Each error of its methods is an [*Error].
type Property struct {
	Name string
	Node *Node
	// Comment holds the lines that are printed above the property, and Remark is printed after it.
	// Both may hold any text. StartsGroup puts an empty line before it.
	Comment     []string
	Remark      string
	StartsGroup bool

	data []byte
	// values is how [Node.Set] was given the data.
	values []Value
	place  place
	// elements has an entry for each cell, byte or string of source, in order.
	elements []element
	// holes has an entry for each cell whose value is not in data, by its offset.
	holes map[int]hole
	// broken is why the source's value cannot be read at all.
	broken *csource.Error
}

type element struct {
	offset int32
	place  place
}

// hole is a reference to a label or a path, or else a cell that has no value because of err.
type hole struct {
	reference string
	err       *csource.Error
}

// Error says why a value cannot be read, and where.
type Error struct{ diag.Diagnostic }

func (e *Error) Error() string { return e.Message }

// At returns the place of the property's name. In a blob, that is the whole file.
func (p *Property) At() diag.Position { return p.Node.Tree.position(p.place) }

// AtByte returns the place of the cell, byte or string that holds a byte of the value.
func (p *Property) AtByte(offset int) diag.Position {
	i := sort.Search(len(p.elements), func(i int) bool { return int(p.elements[i].offset) > offset })
	if i == 0 {
		return p.At()
	}
	return p.Node.Tree.position(p.elements[i-1].place)
}

// Len returns the size of the value in bytes.
func (p *Property) Len() int { return len(p.data) }

// errorf returns an error whose message starts with the property's name.
func (p *Property) errorf(at diag.Position, help, format string, args ...any) error {
	name := p.Name
	if at.Line == 0 {
		name += " of " + p.Node.Path()
	}
	return &Error{diag.Errorf("", "import", "%s %s", name, fmt.Sprintf(format, args...)).WithHelp("%s", help).At(at)}
}

func (p *Property) sourceError(e *csource.Error) error {
	help := "correct the value, so that dtc accepts it"
	if e.Unknown != "" {
		help = "give its value with -D, or " + p.Node.Tree.FlattenHelp()
	}
	return p.errorf(p.Node.Tree.position(placeOf(e.At)), help, "cannot be read: %s", e.Message)
}

// FlattenHelp says how to make a tree in which nothing is missing.
func (t *Tree) FlattenHelp() string {
	if t.Source == nil {
		return "import the board's whole tree with this overlay applied: fdtoverlay -i BOARD.dtb -o whole.dtb OVERLAY.dtbo"
	}
	return "import the board's .dts, and name the folders of its includes with -I, such as Linux's scripts/dtc/include-prefixes"
}

// Bytes returns the value, which the caller must not change. Every cell must be known.
func (p *Property) Bytes() ([]byte, error) {
	if p.broken != nil {
		return nil, p.sourceError(p.broken)
	}
	for offset := 0; len(p.holes) > 0 && offset < len(p.data); offset++ {
		if err := p.holeError(offset); err != nil {
			return nil, err
		}
	}
	return p.data, nil
}

// holeError returns why the cell at an offset has no number, or nil.
func (p *Property) holeError(offset int) error {
	switch h, found := p.holes[offset]; {
	case !found:
		return nil
	case h.err != nil:
		return p.sourceError(h.err)
	default:
		return p.errorf(p.AtByte(offset), "write the value in its place", "has the reference &%.80s where a value should be", h.reference)
	}
}

// Strings returns the value as a list of strings.
func (p *Property) Strings() ([]string, error) {
	data, err := p.Bytes()
	if err != nil {
		return nil, err
	}
	text, ended := bytes.CutSuffix(data, []byte{0})
	if !ended {
		return nil, p.errorf(p.At(), "write the value in double quotes", "is not a string")
	}
	return strings.Split(string(text), "\x00"), nil
}

// Text returns the first string of the value, as Linux's of_property_read_string does.
func (p *Property) Text() (string, error) {
	list, err := p.Strings()
	if err != nil {
		return "", err
	}
	return list[0], nil
}

// CellCount returns the number of 32-bit cells in the value, each of which may be unknown.
func (p *Property) CellCount() (int, error) {
	if p.broken != nil {
		return 0, p.sourceError(p.broken)
	}
	if len(p.data)%cellSize != 0 {
		return 0, p.errorf(p.At(), "write each number inside < >", "is not a list of 32-bit numbers")
	}
	return len(p.data) / cellSize, nil
}

// Cell returns the cell with an index below [Property.CellCount]. It fails for an unknown macro and
// for a reference by label.
func (p *Property) Cell(index int) (uint32, error) {
	if err := p.holeError(index * cellSize); err != nil {
		return 0, err
	}
	return binary.BigEndian.Uint32(p.data[index*cellSize:]), nil
}

// Numbers returns the value as 32-bit numbers.
func (p *Property) Numbers() ([]uint32, error) {
	count, err := p.CellCount()
	numbers := make([]uint32, count)
	for i := 0; i < count && err == nil; i++ {
		numbers[i], err = p.Cell(i)
	}
	if err != nil {
		return nil, err
	}
	return numbers, nil
}

// Number returns a value that is one 32-bit number.
func (p *Property) Number() (uint32, error) {
	if count, err := p.CellCount(); err != nil {
		return 0, err
	} else if count != 1 {
		return 0, p.errorf(p.At(), "write one number inside < >", "has %d numbers, and must have one", count)
	}
	return p.Cell(0)
}

// Reference returns the node that the first cell refers to by label or by phandle, and its label.
// The node is nil if it is not in the file. The label is empty if the file does not give one.
// The property may be nil.
func (p *Property) Reference() (node *Node, label string) { return p.ReferenceAt(0) }

// ReferenceAt is [Property.Reference] for the cell with an index, which may be past the end.
func (p *Property) ReferenceAt(index int) (node *Node, label string) {
	if p == nil || p.broken != nil || len(p.data) < (index+1)*cellSize {
		return nil, ""
	}
	t := p.Node.Tree
	switch h, isHole := p.holes[index*cellSize]; {
	case !isHole:
		node = t.phandles[binary.BigEndian.Uint32(p.data[index*cellSize:])].current()
	case h.err != nil:
	case !strings.HasPrefix(h.reference, "/"):
		return t.find(h.reference), h.reference
	default:
		node = t.find(h.reference)
	}
	if node != nil && len(node.Labels) > 0 {
		label = node.Labels[0]
	}
	return node, label
}

func (p *Property) addHole(offset int, h hole) {
	if p.holes == nil {
		p.holes = map[int]hole{}
	}
	p.holes[offset] = h
}
