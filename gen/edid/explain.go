package edid

import (
	"cmp"
	"fmt"
	"slices"
)

// A Field is a run of bytes in an EDID, with its name and its value in words.
type Field struct {
	Offset int // from the start of the EDID
	Length int
	Group  string // the structure that holds it: "Descriptor 1 (detailed timing)"
	Name   string // "clock"; unique within the group
	Value  string // "141 MHz"; the bytes in hex where there are no words for them
}

// Explain names every byte of data. The fields come in order and each byte is
// in exactly one, so values that share a byte share a field. Data need not be
// well formed: a wrong header, extension count or checksum is shown as it is.
func Explain(data []byte) []Field {
	var fields []Field
	known := min(len(data)/BlockSize, 1+MaxExtensions) * BlockSize
	if known > 0 {
		fields = decodeBlocks(data[:known]).encode(true).fields
	}
	if known < len(data) {
		fields = append(fields, Field{Offset: known, Length: len(data) - known, Group: "Rest", Name: "bytes outside any block"})
	}
	return completeFields(fields, data, known)
}

// completeFields sorts the fields of data and gives a value to those that have none. The first known
// bytes are whole blocks, whose extension count and checksums are shown as data has them.
func completeFields(fields []Field, data []byte, known int) []Field {
	slices.SortFunc(fields, func(a, b Field) int { return cmp.Compare(a.Offset, b.Offset) })

	for i := range fields {
		f := &fields[i]
		switch {
		case f.Offset == extensionCountOffset && known > 0:
			f.Value = decimal(int64(data[f.Offset]))
		case f.Value == "":
			f.Value = hexWords(data[f.Offset : f.Offset+f.Length])
		}
		if f.Offset < known && f.Offset%BlockSize == checksumOffset {
			if want := checksum(data[f.Offset-checksumOffset : f.Offset]); want != data[f.Offset] {
				f.Value += fmt.Sprintf(", should be %02x", want)
			}
		}
	}
	return fields
}

// Explain is like the function [Explain] for the bytes that [EDID.Encode] returns, without decoding
// them again. It returns nil if the EDID does not encode.
func (e *EDID) Explain() []Field {
	c := e.encode(true)
	if len(c.errs) > 0 {
		return nil
	}
	return completeFields(c.fields, c.buf, len(c.buf))
}

// hexWords returns bytes as hex, or a count if there are many and all are zero.
func hexWords(data []byte) string {
	if len(data) > 3 && allZero(data) {
		return fmt.Sprintf("%d zero bytes", len(data))
	}
	return fmt.Sprintf("% x", data)
}
