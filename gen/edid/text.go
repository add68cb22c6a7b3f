package edid

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// MaxTextLength is how many characters a [TextDescriptor] holds.
const MaxTextLength = descriptorSize - descriptorData

// TextKind is the tag of a [TextDescriptor].
type TextKind uint8

// The kinds of text.
const (
	ProductName  TextKind = 0xfc // section 3.10.3.4
	PlainText    TextKind = 0xfe // section 3.10.3.2
	SerialNumber TextKind = 0xff // section 3.10.3.1
)

var textKinds = map[TextKind]string{ProductName: "name", PlainText: "text", SerialNumber: "serial text"}

// A TextDescriptor is a name, a serial number or any other short text.
type TextDescriptor struct {
	Kind TextKind
	Text string // printable ASCII
	// Raw is what follows the text in place of the line feed that should end
	// it. Spaces fill the rest.
	Raw []byte
}

func (*TextDescriptor) isDescriptor() {}

func isUnprintable(r rune) bool { return r < ' ' || r > '~' }

func (d *TextDescriptor) layout(c *coder) {
	name := textKinds[d.Kind]
	c.displayDescriptor(name+" descriptor", byte(d.Kind))
	if name == "" {
		c.kind = "text descriptor"
		c.fail("tag", fmt.Sprintf("%#02x", d.Kind), "0xfc, 0xfe or 0xff")
	}
	if c.decoding {
		d.decode(c.rest(descriptorData))
		return
	}

	c.grow(descriptorSize)
	if !c.about(FieldText).text(descriptorData, name, d.Text, MaxTextLength) {
		return
	}
	end := d.Raw
	if len(end) == 0 && len(d.Text) < MaxTextLength {
		end = []byte{'\n'}
	}
	c.about(FieldRaw).tail(descriptorData+len(d.Text), descriptorSize, "padding", &end, ' ')
}

func (d *TextDescriptor) decode(data []byte) {
	length := bytes.IndexFunc(data, isUnprintable)
	if length < 0 {
		length = len(data)
	}
	d.Text = string(data[:length])
	if end := trimFill(data[length:], ' '); string(end) != "\n" {
		d.Raw = end
	}
}

// text writes printable ASCII of at most limit characters, and reports whether the text was valid.
func (c *coder) text(offset int, name, text string, limit int) bool {
	switch {
	case strings.ContainsFunc(text, isUnprintable):
		c.fail(name, strconv.Quote(text), "only printable ASCII")
		return false
	case len(text) > limit:
		c.fail(name, strconv.Quote(text), fmt.Sprintf("at most %d characters, and it has %d", limit, len(text)))
		return false
	case text != "":
		c.bytes(offset, name, []byte(text))
		c.explain("", strconv.Quote(text))
	}
	return true
}
