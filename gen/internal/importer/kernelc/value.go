package kernelc

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// value is a variable, a member or an element of the evaluator. It shows only the parts that the
// source has given a value. The methods that return parts take a nil value as one without any.
type value ceval.Object

func (v *value) object() *ceval.Object { return (*ceval.Object)(v) }
func (v *value) get() ceval.Value      { return v.object().Value() }

func (v *value) isGiven() bool {
	return v != nil && (v.object().IsSet() || slices.ContainsFunc(slices.Concat(v.object().Members(), v.object().Items()), (*ceval.Object).IsSet))
}

func given(objects []*ceval.Object) (values []*value) {
	for _, o := range objects {
		if (*value)(o).isGiven() {
			values = append(values, (*value)(o))
		}
	}
	return values
}

// member returns the first of the named members that the value has, or nil.
func (v *value) member(names ...string) *value {
	for _, name := range names {
		if v != nil && (*value)(v.object().Lookup(name)).isGiven() {
			return (*value)(v.object().Lookup(name))
		}
	}
	return nil
}

func (v *value) members() []*value { return given(v.object().Members()) }

// items returns the elements of an array, or the entries of a struct that have no designator.
func (v *value) items() []*value { return given(v.object().Items()) }

// elements returns the structs that a variable holds: those of an array, or else itself.
func (v *value) elements() []*value {
	if v.object().IsArray() {
		return v.items()
	}
	return []*value{v}
}

// isList reports whether the value has members or items.
func (v *value) isList() bool { return len(v.object().Members())+len(v.object().Items()) > 0 }

// at returns the start of the value's expression, or else of its list.
func (v *value) at() csource.Token {
	if tokens := v.get().Tokens(); len(tokens) > 0 {
		return tokens[0]
	}
	return v.At
}

// target returns what a value points to, or nil. For a name that nothing defines, that is an empty value of this name.
func (v *value) target() *value {
	if v == nil || v.isList() {
		return nil
	}
	return (*value)(v.get().Object())
}

// variable returns the variable that a value is a part of.
func (v *value) variable() *value {
	for v != nil && v.Parent != nil {
		v = (*value)(v.Parent)
	}
	return v
}

// text returns the string that a value points to, or "".
func (v *value) text() (text string) {
	if v != nil {
		text, _ = v.get().Text()
	}
	return text
}

// mentions reports whether a value's expression has a name with a prefix.
func (v *value) mentions(prefix string) bool {
	return v != nil && slices.ContainsFunc(v.get().Tokens(), func(t csource.Token) bool { return strings.HasPrefix(t.Text, prefix) })
}
