package target

import "github.com/panelgen/panelgen/gen/internal/diag"

// These are the places of the preferred mode.
const (
	ModePath       diag.Path = "modes.0"
	ClockPath      diag.Path = "modes.0.clock"
	HorizontalPath diag.Path = "modes.0.horizontal"
	VerticalPath   diag.Path = "modes.0.vertical"
)

// Limit is the range that a driver allows for one value.
type Limit[T ~int | ~int64] struct {
	At diag.Path
	// What names the value, such as "the vertical total".
	What            string
	Value, Min, Max T
	Help            string
}

// Require reports whether the value is in range. If not, it refuses the panel, as in
// "the vertical total is 1302, which does not fit the LCD peripheral (at most 1024)".
func (l Limit[T]) Require(j *Job) bool {
	bound, limit := "at most", l.Max
	switch {
	case l.Value < l.Min:
		bound, limit = "at least", l.Min
	case l.Value <= l.Max:
		return true
	}
	j.Refuse(l.At, l.Help, "%s is %v, which does not fit %s (%s %v)", l.What, l.Value, j.Driver, bound, limit)
	return false
}

// RequireDSIHostLines refuses vertical porches and syncs that do not fit the 10-bit
// registers of Synopsys's DSI host, which many chips have.
func (j *Job) RequireDSIHostLines() {
	require := func(key, what string, lines int) {
		Limit[int]{At: VerticalPath.To(key), What: what, Value: lines, Max: 1<<10 - 1, Help: "change the value within the datasheet's limits"}.Require(j)
	}
	v := j.Panel.Preferred().Vertical
	require("front-porch", "the vertical front porch", v.FrontPorch)
	require("sync", "the vertical sync", v.Sync)
	require("back-porch", "the vertical back porch", v.BackPorch)
}
