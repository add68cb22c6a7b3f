package spec

import (
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// delay is a time as a datasheet prints it: either "120 ms" or "3 frames".
type delay struct {
	time panel.Microseconds
	// frames is zero for a time that is not given in frames.
	frames panel.Decimal
}

var frameCount = quantity{
	name: "number of frames", units: []unit{{name: "frames", scale: 1e6}, {name: "frame", scale: 1e6}},
	max: 10_000e6, example: "3 frames",
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (d *delay) UnmarshalText(raw []byte) error {
	text := plainText(string(raw))
	if strings.Contains(strings.ToLower(text), "frame") {
		n, p := frameCount.parse(text, func(n int64) string { return panel.Decimal(n).String() + " frames" })
		if p != nil {
			return p
		}
		*d = delay{frames: panel.Decimal(n)}
		return nil
	}
	n, p := quantities[reflect.TypeFor[panel.Microseconds]()].parse(text, func(n int64) string { return panel.Microseconds(n).String() })
	if p != nil {
		return p
	}
	*d = delay{time: panel.Microseconds(n)}
	return nil
}

// MarshalText implements [encoding.TextMarshaler].
func (d delay) MarshalText() ([]byte, error) {
	if d.frames > 0 {
		return fmt.Appendf(nil, "%v frames", d.frames), nil
	}
	return []byte(d.time.String()), nil
}

// Error lets an UnmarshalText method return a problem.
func (p *problem) Error() string { return p.message }

// delayRange is a row of a datasheet's table of times.
type delayRange struct {
	// The shortest time, such as 10 ms or 2 frames.
	Min *delay `yaml:"min"`
	// The typical time.
	Typ *delay `yaml:"typ" spec:"short"`
	// The longest time.
	Max *delay `yaml:"max"`
}

// timeRange converts a range to microseconds so that it holds in every mode. A
// minimum or typical number of frames counts the frames of the slowest mode, and a
// maximum those of the fastest. With modes of 60 Hz and 40 Hz, 2 to 6 frames are
// 50 to 100 ms.
func (r *resolver) timeRange(d delayRange, at diag.Path) panel.Range[panel.Microseconds] {
	return panel.Range[panel.Microseconds]{
		Min: r.time(d.Min, at.To("min"), false),
		Typ: r.time(d.Typ, at.To("typ"), false),
		Max: r.time(d.Max, at.To("max"), true),
	}
}

// time converts one delay to microseconds. Frames are rounded down for a maximum,
// and otherwise up.
func (r *resolver) time(d *delay, at diag.Path, isMaximum bool) *panel.Microseconds {
	switch {
	case d == nil:
		return nil
	case d.frames == 0:
		return new(d.time)
	case !r.valid("modes", "limits"):
		return nil
	case r.Panel.Preferred().Clock == 0:
		r.report(diag.Errorf(at, "value", "a time in frames needs a mode with a clock, and the panel has none").WithHelp("give the time in ms"))
		return nil
	}
	modes := r.Panel.Modes
	if r.valid("board.fpga") {
		modes = append(chip.BoardModes(r.Panel), modes...)
	}
	var chosen *big.Int
	for _, m := range modes {
		t := framesToMicroseconds(d.frames, m, isMaximum)
		if chosen == nil || (t.Cmp(chosen) < 0) == isMaximum {
			chosen = t
		}
	}
	longest := quantities[reflect.TypeFor[panel.Microseconds]()].max
	if chosen.Cmp(big.NewInt(longest)) > 0 {
		r.report(diag.Errorf(at, "value", "%v frames last longer than the limit of %v", d.frames, panel.Microseconds(longest)).
			WithHelp("check the number of frames, and the clock of each mode"))
		return nil
	}
	return new(panel.Microseconds(chosen.Int64()))
}

// framesToMicroseconds returns how long a number of frames lasts in a mode. The
// number is in millionths, so multiplying it by seconds gives microseconds.
func framesToMicroseconds(frames panel.Decimal, m panel.Mode, roundDown bool) *big.Int {
	clock := max(1, m.Clock.Hz())
	t := big.NewInt(int64(m.Horizontal.Total()) * int64(m.Vertical.Total()))
	t.Mul(t, big.NewInt(int64(frames)))
	if !roundDown {
		t.Add(t, big.NewInt(clock-1))
	}
	return t.Div(t, big.NewInt(clock))
}
