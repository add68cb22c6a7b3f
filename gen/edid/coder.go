package edid

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Part is a structure with bytes of its own: a [Descriptor], a [DataBlock],
// a [DisplayIDBlock], a [DisplayIDTiming] or an [Extension].
type Part interface {
	// layout tells the coder where each field lies. Decoding, encoding and explaining
	// all run this one method, so they cannot disagree.
	layout(c *coder)
}

// Marshal returns the bytes of one part, or [FieldErrors]. Values that depend on the other blocks,
// such as a block map or an extension count, are written as if there were no other blocks.
func Marshal(p Part) ([]byte, error) {
	c := &coder{part: p}
	p.layout(c)
	return c.result()
}

// firstExact decodes data into each candidate in turn, and returns the first that encodes to the same
// bytes again, or else raw. This test makes decoding lossless.
func firstExact[T Part](data []byte, candidates []T, raw T) T {
	for _, p := range candidates {
		p.layout(&coder{decoding: true, buf: data})
		if again, err := Marshal(p); err == nil && bytes.Equal(again, data) {
			return p
		}
	}
	return raw
}

// A coder decodes or encodes the fields of one part. Each part has one layout method that names its
// fields and their bits, and the coder either reads them from buf or writes them to it.
type coder struct {
	decoding bool
	buf      []byte // grows while encoding; reads past its end give zero

	// The remaining fields are used only while encoding.
	part       Part
	kind       string // of the part, for messages
	name       string // of the current field
	errs       FieldErrors
	explaining bool
	group      string
	fields     []Field
	at         Location    // of the value that is being encoded
	extensions []Extension // all of the EDID's
}

// A span is the bits from high to low of one byte, as the standards' tables give them. A value that is
// spread over several spans lists the least significant first. For example, a 12-bit value with its
// upper bits in the high nibble of byte 4 is wholeByte(2), span{4, 7, 4}.
type span struct{ offset, high, low int }

func (s span) width() int { return s.high - s.low + 1 }

func wholeByte(offset int) span { return span{offset, 7, 0} }
func bit(offset, n int) span    { return span{offset, n, n} }

func littleEndian(offset, length int) []span {
	spans := make([]span, length)
	for i := range spans {
		spans[i] = wholeByte(offset + i)
	}
	return spans
}

func bigEndian(offset, length int) []span {
	spans := littleEndian(offset, length)
	slices.Reverse(spans)
	return spans
}

// maxCode returns the largest number that fits in the spans.
func maxCode(spans []span) int64 {
	width := 0
	for _, s := range spans {
		width += s.width()
	}
	return 1<<width - 1
}

// get reads the number that the spans hold.
func (c *coder) get(spans ...span) int64 {
	var code int64
	shift := 0
	for _, s := range spans {
		code |= int64(lookUp(c.buf, s.offset)>>s.low) & (1<<s.width() - 1) << shift
		shift += s.width()
	}
	return code
}

// put writes a number into the spans. The caller has checked that it fits. It does nothing while
// decoding.
func (c *coder) put(code int64, spans ...span) {
	if c.decoding {
		return
	}
	for _, s := range spans {
		c.grow(s.offset + 1)
		c.buf[s.offset] |= byte(code&(1<<s.width()-1)) << s.low
		code >>= s.width()
	}
}

// grow extends the buffer with zeros to at least length bytes.
func (c *coder) grow(length int) {
	if missing := length - len(c.buf); missing > 0 {
		c.buf = append(c.buf, make([]byte, missing)...)
	}
}

// rest returns a copy of the bytes from offset on, or nil if there are none.
func (c *coder) rest(offset int) []byte {
	if offset >= len(c.buf) {
		return nil
	}
	return bytes.Clone(c.buf[offset:])
}

// field starts a named range of bytes. The values that are encoded next belong to it, both in
// explanations and in errors.
func (c *coder) field(offset, length int, name string) {
	if c.decoding {
		return
	}
	c.name, c.at.Field = name, NoField
	c.grow(offset + length)
	if c.explaining {
		c.fields = append(c.fields, Field{Offset: offset, Length: length, Group: c.group, Name: name})
	}
}

// about sets the field that errors are reported for, until the next call of about or field.
// It returns c, so that it can stand in the call that encodes the value.
func (c *coder) about(id FieldID) *coder {
	c.at.Field = id
	return c
}

// inList returns the location of element i of one of the current block's lists.
func (c *coder) inList(list List, i int) Location {
	return Location{Block: c.at.Block, List: list, Index: i}
}

// explain adds a value, in words, to the explanation of the current field.
func (c *coder) explain(name, value string) {
	if !c.explaining {
		return
	}
	f := &c.fields[len(c.fields)-1]
	if f.Value != "" {
		f.Value += ", "
	}
	f.Value += strings.TrimSpace(name + " " + value)
}

// fail records a value that does not fit. An empty name stands for the name of the current field.
func (c *coder) fail(name, value, limit string) {
	if c.decoding {
		return
	}
	name = cmp.Or(name, c.name)
	c.errs = append(c.errs, &FieldError{Block: c.at.Block, Part: c.part, Kind: c.kind, Field: name, Value: value, Limit: limit, Location: c.at})
}

func (c *coder) result() ([]byte, error) {
	if len(c.errs) > 0 {
		return nil, c.errs
	}
	return c.buf, nil
}

// bytes writes a field that has no structure. It does nothing while decoding.
func (c *coder) bytes(offset int, name string, data []byte) {
	if c.decoding || len(data) == 0 {
		return
	}
	c.field(offset, len(data), name)
	copy(c.buf[offset:], data)
}

// tail decodes or encodes the unstructured bytes from offset to end. The fill bytes at their end are
// not part of data: decoding removes them, and encoding adds them.
func (c *coder) tail(offset, end int, name string, data *[]byte, fill byte) {
	if c.decoding {
		*data = trimFill(c.rest(offset), fill)
		return
	}
	room := max(end-offset, 0)
	if len(*data) > room {
		c.fail(name, countBytes(len(*data)), "at most "+countBytes(room))
		return
	}
	c.bytes(offset, name, append(bytes.Clone(*data), bytes.Repeat([]byte{fill}, room-len(*data))...))
}

// trimFill returns data without the fill bytes at its end, or nil if nothing else is left.
func trimFill(data []byte, fill byte) []byte {
	for len(data) > 0 && data[len(data)-1] == fill {
		data = data[:len(data)-1]
	}
	if len(data) == 0 {
		return nil
	}
	return data
}

// embed encodes a part that lies within the current one, at offset, and returns the offset after it.
// The part's errors get the location at, and its fields are explained under group.
func (c *coder) embed(offset int, at Location, group string, p Part) int {
	if p == nil {
		c.fail(group, "nil", "a value is needed")
		c.errs[len(c.errs)-1].Location = at
		return offset
	}
	sub := &coder{part: p, explaining: c.explaining, at: at, extensions: c.extensions}
	p.layout(sub)
	c.grow(offset + len(sub.buf))
	copy(c.buf[offset:], sub.buf)
	c.errs = append(c.errs, sub.errs...)
	for _, f := range sub.fields {
		f.Offset += offset
		if f.Group == "" {
			f.Group = fmt.Sprintf("%s (%s)", group, sub.kind)
		} else {
			f.Group = group + ", " + f.Group
		}
		c.fields = append(c.fields, f)
	}
	return offset + len(sub.buf)
}

func countBytes(n int) string {
	if n == 1 {
		return "1 byte"
	}
	return fmt.Sprintf("%d bytes", n)
}
