package kernelc

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// reference is an expression that names an object, such as &lcd_mode, lcd_modes or &lcd.delay.
type reference struct {
	name string
	// index holds the tokens between the brackets of &lcd_modes[1].
	index []csource.Token
	// member is "delay" in &lcd.delay.
	member string
}

// reference returns the object that a value points to. Its name is empty for any other value.
func (v *value) reference() reference {
	if v == nil || len(v.expression) > maxExpression {
		return reference{}
	}
	tokens := v.expression
	if len(tokens) > 0 && tokens[0].Text == "(" { // a cast
		_, length := csource.Arguments(tokens)
		tokens = tokens[length:]
	}
	if len(tokens) > 0 && tokens[0].Text == "&" {
		tokens = tokens[1:]
	}
	switch n := len(tokens); {
	case n == 0 || tokens[0].Kind != csource.Identifier || tokens[0].Text == "NULL":
		return reference{}
	case n == 1:
		return reference{name: tokens[0].Text}
	case n == 3 && tokens[1].Text == ".":
		return reference{name: tokens[0].Text, member: tokens[2].Text}
	case n > 3 && tokens[1].Text == "[" && tokens[n-1].Text == "]":
		return reference{name: tokens[0].Text, index: tokens[2 : n-1]}
	}
	return reference{}
}

// elementsFrom returns the modes that a pointer and its count select from an object. Without a
// count, a pointer to an element selects that element, and the name of an array all of it.
func (s *source) elementsFrom(o *object, ref reference, count *value) ([]*value, error) {
	modes := o.elements()
	n := int64(len(modes))
	if ref.index != nil {
		first, err := s.evaluate(argument(o.at, ref.index), nil)
		if err != nil {
			return modes, err
		}
		i, exists := slices.BinarySearchFunc(modes, first, func(v *value, index int64) int { return cmp.Compare(int64(v.index), index) })
		if !exists {
			return modes, errorAt(ref.index[0], "%.80s has no element %d", o.name, first)
		}
		modes, n = modes[i:], 1
	}
	if count != nil {
		var err error
		if n, err = s.evaluate(count, nil); err != nil {
			return modes, err
		} else if n < 1 || n > int64(len(modes)) {
			return modes, errorAt(count.at, "the count is %d, but %.80s has %s there", n, o.name, english.Count(len(modes), "mode"))
		}
	}
	return modes[:n], nil
}
