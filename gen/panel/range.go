package panel

import (
	"fmt"
	"strings"
)

// Range is one row of a datasheet's table. Any of the three values may be
// absent, and they are as printed, so they need not be in order. A single
// value in a spec is the typical one.
type Range[T ~int | ~int64] struct {
	Min *T `json:"min,omitempty"`
	Typ *T `json:"typ,omitempty"`
	Max *T `json:"max,omitempty"`
}

// IsZero reports whether all three values are absent.
func (r Range[T]) IsZero() bool { return r.Min == nil && r.Typ == nil && r.Max == nil }

// Typical returns the typical value. If the row has none but its min and max are
// equal, it returns that value. Otherwise it returns nil.
func (r Range[T]) Typical() *T {
	if r.Typ == nil && r.Min != nil && r.Max != nil && *r.Min == *r.Max {
		return r.Min
	}
	return r.Typ
}

// Contains reports whether v is within the limits that the range has.
func (r Range[T]) Contains(v T) bool {
	return (r.Min == nil || v >= *r.Min) && (r.Max == nil || v <= *r.Max)
}

// String gives the values that are present, as in "min 40 Hz, typ 60 Hz".
func (r Range[T]) String() string {
	var parts []string
	for i, v := range []*T{r.Min, r.Typ, r.Max} {
		if v != nil {
			parts = append(parts, fmt.Sprint([]string{"min ", "typ ", "max "}[i], *v))
		}
	}
	return strings.Join(parts, ", ")
}
