package timing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// Direction selects one axis of a mode or of a timing table. Its text is the
// axis's key in a spec.
type Direction string

// The directions.
const (
	Horizontal Direction = "horizontal"
	Vertical   Direction = "vertical"
)

// Directions returns both directions, the horizontal one first.
func Directions() [2]Direction { return [2]Direction{Horizontal, Vertical} }

// Other returns the other direction.
func (d Direction) Other() Direction { return Pick(d, Vertical, Horizontal) }

// Limits returns this direction's half of a timing table.
func (d Direction) Limits(l panel.Limits) panel.AxisLimits { return Pick(d, l.Horizontal, l.Vertical) }

// Axis returns this direction's half of a mode.
func (d Direction) Axis(m panel.Mode) panel.Axis { return Pick(d, m.Horizontal, m.Vertical) }

// WithTotal returns a mode whose back porch is changed to give it this total.
func (d Direction) WithTotal(m panel.Mode, total int) panel.Mode {
	a := Pick(d, &m.Horizontal, &m.Vertical)
	a.BackPorch += total - a.Total()
	return m
}

// Pick returns the one of two values that belongs to a direction.
func Pick[T any](d Direction, ifHorizontal, ifVertical T) T {
	if d == Horizontal {
		return ifHorizontal
	}
	return ifVertical
}

// Key names a row of the timing table. Its text is the row's key in a spec.
type Key string

// The rows of the timing table.
const (
	Clock      Key = "clock"
	Refresh    Key = "refresh"
	LineRate   Key = "line-rate"
	Active     Key = "active"
	FrontPorch Key = "front-porch"
	Sync       Key = "sync"
	BackPorch  Key = "back-porch"
	Blanking   Key = "blanking"
	Total      Key = "total"
)

// rowName returns a row's name for people, such as "horizontal front porch".
func rowName(d Direction, key Key) string {
	return strings.TrimSpace(string(d) + " " + strings.ReplaceAll(string(key), "-", " "))
}

// AxisRow is one row of an axis.
type AxisRow struct {
	Key Key
	// Range points into the limits that the row was taken from.
	Range *panel.Range[int]
}

// AxisRows returns the rows of an axis, the parts before their sums.
func AxisRows(l *panel.AxisLimits) []AxisRow {
	return []AxisRow{{FrontPorch, &l.FrontPorch}, {Sync, &l.Sync}, {BackPorch, &l.BackPorch}, {Blanking, &l.Blanking}, {Total, &l.Total}}
}

// MapRows returns an axis in which f has replaced each row.
func MapRows(l panel.AxisLimits, f func(panel.Range[int]) panel.Range[int]) panel.AxisLimits {
	for _, row := range AxisRows(&l) {
		*row.Range = f(*row.Range)
	}
	return l
}

// ImpliedActive returns total − blanking, if every column that has both agrees.
func ImpliedActive(l panel.AxisLimits) (active int, ok bool) {
	for k, total := range Cells(l.Total) {
		if blanking := Cells(l.Blanking)[k]; total != nil && blanking != nil {
			if ok && *total-*blanking != active {
				return 0, false
			}
			active, ok = *total-*blanking, true
		}
	}
	return active, ok
}

// blankingParts returns the rows that add up to the blanking.
func blankingParts(l panel.AxisLimits) []panel.Range[int] {
	if l.BackPorchIncludesSync {
		return []panel.Range[int]{l.FrontPorch, l.BackPorch}
	}
	return []panel.Range[int]{l.FrontPorch, l.Sync, l.BackPorch}
}

// PorchSum returns the sum of one column's porches and sync, or false if the
// column lacks one of them.
func PorchSum(l panel.AxisLimits, k Column) (sum int, ok bool) {
	for _, part := range blankingParts(l) {
		if Cell(part, k) == nil {
			return 0, false
		}
		sum += *Cell(part, k)
	}
	return sum, true
}

// StatedBlankings returns the blanking of one column as the table states it:
// total − active first, and then the blanking row.
func StatedBlankings(l panel.AxisLimits, k Column) (stated []int) {
	if total := Cell(l.Total, k); total != nil && l.Active != nil {
		stated = append(stated, *total-*l.Active)
	}
	if blanking := Cell(l.Blanking, k); blanking != nil {
		stated = append(stated, *blanking)
	}
	return stated
}

// PorchesFit reports whether one column's porches and sync can add up to a
// blanking that the column states. They fit if it states none.
func PorchesFit(l panel.AxisLimits, k Column) bool {
	stated := StatedBlankings(l, k)
	return stated == nil || slices.ContainsFunc(stated, func(blanking int) bool { return porchesAllow(l, k, blanking) })
}

// porchesAllow reports whether the porches and the sync can give one column's
// blanking. The minimum blanking may be more than the sum of the minimum parts,
// and the maximum less than the sum of the maximum parts.
func porchesAllow(l panel.AxisLimits, k Column, blanking int) bool {
	if k != Typ {
		sum, ok := PorchSum(l, k)
		return !ok || k == Min && blanking >= sum || k == Max && blanking <= sum
	}
	if l.FrontPorch.IsZero() && l.BackPorch.IsZero() {
		return true
	}
	if l.Sync.Min == nil {
		l.Sync.Min = new(1)
	}
	low, high := 0, 0
	for _, part := range blankingParts(l) {
		low += *cmp.Or(part.Typ, part.Min, new(0))
		high += *cmp.Or(part.Typ, part.Max, &blanking)
	}
	return low <= blanking && blanking <= high
}

// SyncMiscounted reports whether a column adds up only with the opposite value
// of back-porch-includes-sync.
func SyncMiscounted(l panel.AxisLimits, k Column) bool {
	flipped := l
	flipped.BackPorchIncludesSync = !l.BackPorchIncludesSync
	sum, ok := PorchSum(flipped, k)
	return ok && slices.Contains(StatedBlankings(l, k), sum) && !PorchesFit(l, k)
}

// BlankingAsBackPorch recognises a datasheet that calls its back porch "blanking".
// An example is 800 active, 46 blanking, 210 front porch and a total of 1056: the
// 46 is not the whole blanking, but the sync plus the back porch. The function
// returns the axis with that row as its back porch, or false if the table adds up
// as it is or does not add up that way either.
// A table without an active size is taken to have that of the mode.
func BlankingAsBackPorch(l panel.AxisLimits, mode panel.Axis) (panel.AxisLimits, bool) {
	active := optional.Or(l.Active, mode.Active)
	if active == 0 || !l.BackPorch.IsZero() {
		return l, false
	}
	// The first column that has all three rows decides.
	for _, k := range Columns() {
		total, blanking, front := Cell(l.Total, k), Cell(l.Blanking, k), Cell(l.FrontPorch, k)
		if total == nil || blanking == nil || front == nil {
			continue
		}
		rest, sync := *total-active-*blanking-*front, Cell(l.Sync, k)
		if *front+rest == 0 || rest != 0 && (sync == nil || rest != *sync) {
			break
		}
		l.BackPorch, l.Blanking, l.BackPorchIncludesSync = l.Blanking, panel.Range[int]{}, rest == 0
		return l, true
	}
	return l, false
}
