package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

type figure interface{ ~int | ~int64 }

// A column is one of a range's three figures.
type column int

const (
	minColumn column = iota
	typColumn
	maxColumn
)

func (k column) String() string { return [...]string{"min", "typ", "max"}[k] }

func cells[T figure](r panel.Range[T]) [3]*T { return [3]*T{r.Min, r.Typ, r.Max} }

func figures[T figure](r panel.Range[T]) (values []T) {
	for _, v := range cells(r) {
		if v != nil {
			values = append(values, *v)
		}
	}
	return values
}

// ordered also accepts a negative supply that is listed by magnitude.
func ordered[T figure](r panel.Range[T]) bool {
	values := figures(r)
	return slices.IsSorted(values) || values[0] < 0 && slices.IsSortedFunc(values, func(a, b T) int { return cmp.Compare(b, a) })
}

// sorted returns a range's figures in order, in the columns that it has.
func sorted[T figure](r panel.Range[T]) panel.Range[T] {
	values := figures(r)
	slices.Sort(values)
	for _, cell := range []**T{&r.Min, &r.Typ, &r.Max} {
		if *cell != nil {
			*cell, values = &values[0], values[1:]
		}
	}
	return r
}

// reversed reports whether min and max have changed places.
func reversed[T figure](r panel.Range[T]) bool {
	return r.Min != nil && r.Max != nil && *r.Min > *r.Max && (r.Typ == nil || *r.Max <= *r.Typ && *r.Typ <= *r.Min)
}

// trusted returns what can be relied on of a range: the figures that are out of
// order, which range-order reports, are absent.
func trusted[T figure](r panel.Range[T]) panel.Range[T] {
	if ordered(r) || reversed(r) {
		return sorted(r)
	}
	printed := cells(r)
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

func checkRangeOrder(c *checker) {
	order(c, "limits.refresh", c.Limits.Refresh)
	order(c, "limits.clock", c.Limits.Clock)
	for _, d := range directions {
		l := d.limits(c.Limits)
		for _, row := range axisRows {
			order(c, d.path().To(row.key), *row.in(&l))
		}
	}
	for _, p := range colorPoints(c.Color) {
		order(c, diag.Path("color").To(p.name, "x"), p.X)
		order(c, diag.Path("color").To(p.name, "y"), p.Y)
	}
	order(c, "color.ntsc", c.Color.NTSC)
	order(c, "color.luminance", c.Color.Luminance)
	order(c, "color.contrast", c.Color.Contrast)
	for _, r := range c.rails() {
		order(c, r.at.To("voltage"), r.Voltage)
		order(c, r.at.To("current"), r.Current)
		order(c, r.at.To("inrush"), r.Inrush)
		order(c, r.at.To("power"), r.Power)
		order(c, r.at.To("ripple"), r.Ripple)
	}
	for _, t := range Times(c.Panel) {
		order(c, t.Path, t.Range)
	}
	order(c, "backlight.pwm.frequency", c.Backlight.PWM.Frequency)
	order(c, "backlight.pwm.duty", c.Backlight.PWM.Duty)
}

func order[T figure](c *checker, at diag.Path, r panel.Range[T]) {
	if ordered(r) {
		return
	}
	above := func(a, b *T) bool { return a != nil && b != nil && *a > *b }
	high, low := minColumn, maxColumn
	switch {
	case reversed(r):
	case above(r.Min, r.Typ):
		low = typColumn
	case above(r.Typ, r.Max):
		high = typColumn
	}
	// The figure that disagrees with both others is the likelier slip.
	suspect := high
	if high == typColumn && above(r.Min, r.Max) {
		suspect = maxColumn
	} else if low == typColumn && r.Max != nil && !above(r.Min, r.Max) {
		suspect = typColumn
	}
	f := c.warn(at.To(suspect), "%s has %v %v above %v %v", strings.TrimPrefix(string(at), "limits."), high, *cells(r)[high], low, *cells(r)[low])
	f.help("check the row for a wrong digit or swapped columns")
	if reversed(r) {
		f.help("min and max seem to be swapped; in order the row reads %v", sorted(r))
	}
}
