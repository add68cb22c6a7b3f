package report

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// quotient returns n ÷ d as text, rounded to a number of decimals and without trailing zeros.
func quotient(n, d int64, decimals int) string {
	text := big.NewRat(n, d).FloatString(decimals)
	if decimals == 0 {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

func hertz(r panel.Millihertz) string { return quotient(int64(r), 1000, 2) + " Hz" }

// duration returns the time that a number of clock cycles takes, such as "14.89 µs".
func duration(clocks int64, clock panel.Hertz) string {
	units := []string{" s", " ms", " µs", " ns"}
	for clocks < clock.Hz() && len(units) > 1 {
		clocks, units = clocks*1000, units[1:]
	}
	if clocks >= 100*clock.Hz() {
		return quotient(clocks, clock.Hz(), 0) + units[0]
	}
	return quotient(clocks, clock.Hz(), 2) + units[0]
}

// join returns the parts that are not empty, with a separator between them.
func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}

// rangeRow is a row of a datasheet's table.
type rangeRow struct {
	Name string
	// Cells holds min, typ and max.
	Cells [3]string
}

// cellsOf returns a range's min, typ and max as text. An absent value gives an empty cell.
func cellsOf[T ~int | ~int64](r panel.Range[T]) (cells [3]string) {
	for i, v := range [...]*T{r.Min, r.Typ, r.Max} {
		if v != nil {
			cells[i] = strings.Replace(fmt.Sprint(*v), "cd/m2", "cd/m²", 1)
		}
	}
	return cells
}

// addRow appends a row for the range, unless the range is empty.
func addRow[T ~int | ~int64](rows *[]rangeRow, name string, r panel.Range[T]) {
	if !r.IsZero() {
		*rows = append(*rows, rangeRow{name, cellsOf(r)})
	}
}
