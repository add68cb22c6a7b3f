package verilog_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// raster is a model of the video timing, in which everything is a function of the clocks
// that have passed since a frame's first pixel.
type raster struct {
	mode           panel.Mode
	de             panel.Polarity
	pixelsPerClock int
}

// position says what happens on one clock. x and y count only while de is true.
type position struct {
	hsync, vsync, de, startsFrame, endsLine bool
	x, y                                    int
}

func (r raster) lineClocks() int  { return r.mode.Horizontal.Total() / r.pixelsPerClock }
func (r raster) frameClocks() int { return r.lineClocks() * r.mode.Vertical.Total() }

// at returns the position some clocks after the first pixel. As after a reset, one blank
// line comes before that pixel, and nothing before that line.
func (r raster) at(clock int) position {
	h, v := r.mode.Horizontal, r.mode.Vertical
	if clock < 0 {
		return position{hsync: clock >= -r.lineClocks() && r.at(clock+r.lineClocks()).hsync}
	}
	pixel := clock % r.frameClocks() * r.pixelsPerClock
	x, y := pixel%h.Total(), pixel/h.Total()
	syncs := (pixel + h.Total() - h.SyncStart()) / h.Total()
	de := x < h.Active && y < v.Active
	return position{
		hsync: x >= h.SyncStart() && x < h.SyncEnd(), vsync: syncs >= v.SyncStart() && syncs < v.SyncEnd(),
		de: de, startsFrame: pixel == 0, endsLine: de && x+r.pixelsPerClock == h.Active, x: x, y: y,
	}
}

// levels returns the pins hsync, vsync and de as three bits.
func (r raster) levels(at position) int {
	level := func(active bool, p panel.Polarity) int { return bit(active == (p == panel.High)) }
	return level(at.hsync, r.mode.Horizontal.Polarity)<<2 | level(at.vsync, r.mode.Vertical.Polarity)<<1 | level(at.de, r.de)
}

// rasterDepth is the number of bits of a colour in [raster.spec].
const rasterDepth = 6

// spec returns a panel whose MODE 1 is the raster's mode.
func (r raster) spec() string {
	return spec(fmt.Sprintf("{type: dpi, bits-per-color: %d, de-polarity: %s}", rasterDepth, r.de), small, r.mode)
}

func (r raster) String() string {
	h, v := r.mode.Horizontal, r.mode.Vertical
	return fmt.Sprintf("%d+%d+%d+%d by %d+%d+%d+%d, %d a clock",
		h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch, r.pixelsPerClock)
}

// distinct is a raster in which no two values are equal.
var distinct = raster{newMode(axis(15, 4, 6, 8), axis(9, 2, 3, 5)), panel.High, 1}

// awkwardRasters returns rasters with porches of 0 and 1, and with a single pixel or line,
// each at one, two and four pixels a clock. Their polarities are random.
func awkwardRasters(random *rand.Rand) (rasters []raster) {
	polarity := func() panel.Polarity { return []panel.Polarity{panel.Low, panel.High}[random.IntN(2)] }
	for _, m := range []panel.Mode{
		distinct.mode,
		newMode(axis(7, 0, 1, 0), axis(5, 0, 1, 0)), newMode(axis(5, 1, 1, 0), axis(3, 0, 2, 1)), newMode(axis(2, 0, 2, 1), axis(4, 1, 1, 0)),
		newMode(axis(1, 0, 1, 0), axis(3, 1, 1, 1)), newMode(axis(3, 1, 1, 1), axis(1, 0, 1, 0)), newMode(axis(1, 0, 1, 0), axis(1, 0, 1, 0)),
	} {
		h := m.Horizontal
		for _, n := range []int{1, 2, 4} {
			m.Horizontal = axis(n*h.Active, n*h.FrontPorch, n*h.Sync, n*h.BackPorch)
			m.Horizontal.Polarity, m.Vertical.Polarity = polarity(), polarity()
			rasters = append(rasters, raster{m, polarity(), n})
		}
	}
	return rasters
}

// undefined stands for a value with an x or a z in it.
const undefined = -1

// parseTrace returns the decimal numbers on each line that a bench printed.
func parseTrace(out string) (clocks [][]int) {
	for line := range strings.Lines(out) {
		var values []int
		for field := range strings.FieldsSeq(line) {
			n, err := strconv.Atoi(field)
			if err != nil {
				n = undefined
			}
			values = append(values, n)
		}
		clocks = append(clocks, values)
	}
	return clocks
}
