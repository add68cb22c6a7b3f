package edid

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
)

// A scale maps a field's code to its value: base + code × step.
type scale struct {
	base, step int64
	show       func(int64) string
}

var (
	plain       = scale{0, 1, decimal}
	fromOne     = scale{1, 1, decimal}
	hexadecimal = scale{0, 1, func(v int64) string { return fmt.Sprintf("%#02x", v) }}
)

func decimal(v int64) string { return strconv.FormatInt(v, 10) }

// fraction returns a function that prints a value counted in 1/per of a unit. For example,
// fraction(10, " mm") prints 5971 as "597.1 mm".
func fraction(per float64, unit string) func(int64) string {
	return func(v int64) string { return strconv.FormatFloat(float64(v)/per, 'f', -1, 64) + unit }
}

// hertz prints a frequency in Hz, kHz or MHz.
func hertz(v int64) string {
	switch {
	case v >= 1e6:
		return fraction(1e6, " MHz")(v)
	case v >= 1e3:
		return fraction(1e3, " kHz")(v)
	}
	return decimal(v) + " Hz"
}

type integer interface {
	~int | ~int64 | ~uint16 | ~uint32
}

// number decodes or encodes a numeric value. A value that is outside the field's range, or between two
// of its steps, is an error.
func number[T integer](c *coder, name string, v *T, s scale, spans ...span) {
	if c.decoding {
		*v = T(s.base + c.get(spans...)*s.step)
		return
	}
	value := int64(*v)
	switch limit := s.base + maxCode(spans)*s.step; {
	case value < s.base:
		c.fail(name, s.show(value), "at least "+s.show(s.base))
	case value > limit:
		c.fail(name, s.show(value), "at most "+s.show(limit))
	case (value-s.base)%s.step != 0:
		below := value - (value-s.base)%s.step
		c.fail(name, s.show(value), fmt.Sprintf("the nearest are %s and %s", s.show(below), s.show(below+s.step)))
	default:
		c.put((value-s.base)/s.step, spans...)
		if c.explaining {
			c.explain(name, s.show(value))
		}
	}
}

// numberField covers a field whose whole bytes hold one number.
func numberField[T integer](c *coder, name string, id FieldID, v *T, s scale, bytes ...span) {
	c.field(min(bytes[0].offset, bytes[len(bytes)-1].offset), len(bytes), name)
	number(c.about(id), "", v, s, bytes...)
}

// Enum is the constraint for types whose value is one of a list of codes.
type Enum interface {
	~uint8
	// Names is indexed by code. A reserved code has an empty name.
	Names() []string
}

// Set is the constraint for types whose value is a set of bits.
type Set interface {
	~uint32
	// Names is indexed by bit. A reserved bit has an empty name.
	Names() []string
}

// lookUp returns table[i], or the zero value if the table has no such index.
func lookUp[T any](table []T, i int) (entry T) {
	if i >= 0 && i < len(table) {
		entry = table[i]
	}
	return entry
}

// enum decodes or encodes one of a list of codes. A reserved code is an error.
func enum[T Enum](c *coder, name string, v *T, spans ...span) {
	if c.decoding {
		*v = T(c.get(spans...))
		return
	}
	word := lookUp((*v).Names(), int(*v))
	if word == "" {
		c.fail(name, decimal(int64(*v)), "the code is reserved")
		return
	}
	c.put(int64(*v), spans...)
	c.explain(name, word)
}

// set decodes or encodes a set of bits. A reserved bit is an error.
func set[T Set](c *coder, name string, v *T, spans ...span) {
	if c.decoding {
		*v = T(c.get(spans...))
		return
	}
	var words []string
	for i := 0; *v>>i != 0; i++ {
		if *v>>i&1 == 0 {
			continue
		}
		word := lookUp((*v).Names(), i)
		if word == "" {
			c.fail(name, fmt.Sprintf("bit %d", i), "the bit is reserved")
			return
		}
		words = append(words, word)
	}
	c.put(int64(*v), spans...)
	c.explain(name, cmp.Or(strings.Join(words, " "), "none"))
}

// flag decodes or encodes one bit. The explanation uses the phrase off or on, either of which may be
// empty.
func (c *coder) flag(v *bool, s span, off, on string) {
	if c.decoding {
		*v = c.get(s) == 1
		return
	}
	phrase := off
	if *v {
		c.put(1, s)
		phrase = on
	}
	if phrase != "" {
		c.explain("", phrase)
	}
}

// optional decodes or encodes the bit that says whether the structure *v is present, and returns that
// bit. While decoding, it allocates the structure.
func optional[T any](c *coder, v **T, s span) bool {
	present := *v != nil
	c.flag(&present, s, "", "")
	if c.decoding && present {
		*v = new(T)
	}
	return present
}

// allocate returns the list. While decoding, it first gives the list n elements.
func allocate[T any](c *coder, list *[]T, n int) []T {
	if c.decoding && n > 0 {
		*list = make([]T, n)
	}
	return *list
}
