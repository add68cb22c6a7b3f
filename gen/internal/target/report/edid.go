package report

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/target"
)

type edidSection struct {
	Derived bool
	Blocks  []edidBlock
}

type edidBlock struct {
	Rows   []byteRow
	Groups []fieldGroup
}

// byteRow is one line of a hex dump.
type byteRow struct {
	Offset string
	Runs   []byteRun
}

// byteRun holds those bytes of a field that are in one row.
type byteRun struct {
	// Field is the field's offset. It links the bytes to the field's row in the table.
	Field, Name, Hex string
	Hue              int
}

// fieldGroup holds the fields of one structure, such as a descriptor. They share a colour.
type fieldGroup struct {
	Name   string
	Hue    int
	Fields []field
}

type field struct{ Offset, Name, Value string }

const (
	bytesPerRow = 16
	// hues is the number of colours in the style sheet.
	hues = 8
)

func newEDIDSection(in *target.Job, decoded *edid.EDID) *edidSection {
	if decoded == nil {
		return nil
	}
	data := []byte(in.Panel.EDID)
	s := &edidSection{Derived: in.DerivedEDID, Blocks: make([]edidBlock, len(data)/edid.BlockSize)}
	digits := len(fmt.Sprintf("%x", len(data)-1))
	for _, f := range decoded.Explain() {
		b := &s.Blocks[f.Offset/edid.BlockSize]
		if n := len(b.Groups); n == 0 || b.Groups[n-1].Name != f.Group {
			b.Groups = append(b.Groups, fieldGroup{Name: f.Group, Hue: n % hues})
		}
		g, offset := &b.Groups[len(b.Groups)-1], fmt.Sprintf("%0*x", digits, f.Offset)
		g.Fields = append(g.Fields, field{offset, f.Name, f.Value})
		for at, end := f.Offset, f.Offset+f.Length; at < end; {
			if at%bytesPerRow == 0 {
				b.Rows = append(b.Rows, byteRow{Offset: fmt.Sprintf("%0*x", digits, at)})
			}
			row, next := &b.Rows[len(b.Rows)-1], min(end, at-at%bytesPerRow+bytesPerRow)
			row.Runs = append(row.Runs, byteRun{offset, f.Name, fmt.Sprintf("% x", data[at:next]), g.Hue})
			at = next
		}
	}
	return s
}
