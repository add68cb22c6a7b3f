package timing

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// Number is any of the model's quantities.
type Number interface{ ~int | ~int64 }

// Column is one of the three columns of a datasheet's table.
type Column int

// The columns, in the order in which datasheets print them.
const (
	Min Column = iota
	Typ
	Max
)

// Columns returns the typical column, which says most about a table, and then the other two.
func Columns() []Column { return []Column{Typ, Min, Max} }

// String returns the column's key in a spec.
func (k Column) String() string { return [...]string{"min", "typ", "max"}[k] }

// Cells returns a row as an array that a [Column] indexes. An empty cell is nil.
func Cells[T Number](r panel.Range[T]) [3]*T { return [3]*T{r.Min, r.Typ, r.Max} }

// Cell returns one cell of a row. A row whose min and max are equal has that
// value in its typical cell too.
func Cell[T Number](r panel.Range[T], k Column) *T { return [3]*T{r.Min, r.Typical(), r.Max}[k] }

// Values returns the cells of a row that are not empty.
func Values[T Number](r panel.Range[T]) (values []T) {
	for _, v := range Cells(r) {
		if v != nil {
			values = append(values, *v)
		}
	}
	return values
}

// InOrder reports whether min ≤ typ ≤ max. It also accepts a negative row
// that is listed by magnitude, such as min -6 V, typ -7 V, max -8 V.
func InOrder[T Number](r panel.Range[T]) bool {
	values := Values(r)
	return slices.IsSorted(values) || slices.Max(values) <= 0 && slices.IsSortedFunc(values, func(a, b T) int { return cmp.Compare(b, a) })
}

// Sorted returns a row with its values in rising order. Empty cells stay empty.
func Sorted[T Number](r panel.Range[T]) panel.Range[T] {
	values := Values(r)
	slices.Sort(values)
	for _, cell := range []**T{&r.Min, &r.Typ, &r.Max} {
		if *cell != nil {
			*cell, values = &values[0], values[1:]
		}
	}
	return r
}

// Swapped reports whether min and max have changed places.
func Swapped[T Number](r panel.Range[T]) bool {
	return r.Min != nil && r.Max != nil && *r.Min > *r.Max && (r.Typ == nil || *r.Max <= *r.Typ && *r.Typ <= *r.Min)
}

// Reliable returns a row without the values that contradict each other. Of min
// 70, typ 7, max 80 it keeps only the max. A swapped min and max are put back.
func Reliable[T Number](r panel.Range[T]) panel.Range[T] {
	if InOrder(r) || Swapped(r) {
		return Sorted(r)
	}
	printed := Cells(r)
	kept := printed
	for i, low := range printed {
		for j := i + 1; j < len(printed); j++ {
			if low != nil && printed[j] != nil && *low > *printed[j] {
				kept[i], kept[j] = nil, nil
			}
		}
	}
	return panel.Range[T]{Min: kept[0], Typ: kept[1], Max: kept[2]}
}
