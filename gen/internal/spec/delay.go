package spec

import (
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// A datasheet prints a delay either as a time, "120 ms", or as "3 frames". The decoder notes the
// second kind, and the resolver fills in its time once the modes are known.

// frameDelay is a delay that is given in frames.
type frameDelay struct {
	frames panel.Decimal
	at     diag.Path
	// time is where the section struct holds the delay.
	time *panel.Microseconds
}

var frameCount = Quantity{Name: "number of frames", units: []unit{{"frames", 1e6}, {"frame", 1e6}}, max: 10_000e6, Example: "3 frames"}

func showFrames(millionths int64) string { return panel.Decimal(millionths).String() + " frames" }

// frames decodes a number of frames that is given for the time v.
func (d *decoder) frames(text string, v reflect.Value, at diag.Path) *problem {
	n, p := frameCount.parse(text, showFrames)
	if n > 0 {
		d.delays = append(d.delays, frameDelay{panel.Decimal(n), at, v.Addr().Interface().(*panel.Microseconds)})
	}
	return p
}

// fillDelays converts frames to microseconds so that a range holds in every mode. A minimum or
// typical delay counts the frames of the slowest mode and is rounded up. A maximum counts those of
// the fastest and is rounded down. With modes of 60 Hz and 40 Hz, 2 to 6 frames are 50 to 100 ms.
func (r *resolver) fillDelays(delays []frameDelay) {
	if len(delays) == 0 || !r.valid("modes", "limits") {
		return
	}
	modes := r.Panel.Modes
	if r.Panel.Preferred().Clock != 0 && r.valid("board.fpga") {
		modes = append(chip.BoardModes(r.Panel), modes...)
	}
	longest := quantities[reflect.TypeFor[panel.Microseconds]()].max
	for _, d := range delays {
		if r.Panel.Preferred().Clock == 0 {
			r.report(diag.Errorf(d.at, "value", "a time in frames needs a mode with a clock, and the panel has none").WithHelp("give the time in ms"))
			continue
		}
		isMaximum := strings.HasSuffix(string(d.at), ".max")
		times := convertAll(modes, func(m panel.Mode) *big.Int { return framesToMicroseconds(d.frames, m, isMaximum) })
		time := slices.MaxFunc(times, (*big.Int).Cmp)
		if isMaximum {
			time = slices.MinFunc(times, (*big.Int).Cmp)
		}
		if time.Cmp(big.NewInt(longest)) > 0 {
			r.report(diag.Errorf(d.at, "value", "%v frames last longer than the limit of %v", d.frames, panel.Microseconds(longest)).
				WithHelp("check the number of frames, and the clock of each mode"))
		} else {
			*d.time = panel.Microseconds(time.Int64())
		}
	}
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
