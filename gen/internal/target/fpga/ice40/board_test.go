package ice40_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// The pins, in the order in which testdata/bench.v prints them.
const (
	pixelClock = iota
	hsync
	vsync
	de
	red
	green
	blue
	rail
	reset
	spiCS
	spiSCK
	spiMOSI
	pwm
)

// The mode of testdata/lcd.yaml.
const (
	width, hsyncStart, hsyncEnd, hTotal  = 32, 36, 42, 52
	height, vsyncStart, vsyncEnd, vTotal = 16, 18, 21, 26
)

// moment holds the pins from a time on, in binary.
type moment struct {
	microseconds float64
	pins         []string
}

type trace []moment

// simulate runs the bench on a board, with Yosys's models of the cells and a stand-in for the PLL.
func simulate(t *testing.T, out string) (moments trace) {
	t.Helper()
	models := testkit.Read(t, testkit.ICE40Cells(t))
	testkit.Write(t, out, "cells.v", strings.ReplaceAll(string(models), "module SB_PLL40_", "module EMPTY_PLL40_"))
	testkit.Run(t, out, testkit.Tool(t, "iverilog", "iverilog"), "-g2012", "-DNO_ICE40_DEFAULT_ASSIGNMENTS", "-s", "bench", "-y", "verilog", "-o", "sim",
		testdata(t, "bench.v"), testdata(t, "pll.v"), testdata(t, "picture.v"), "ice40/lcd_board.v", "cells.v")
	for line := range strings.Lines(testkit.Run(t, out, testkit.Tool(t, "vvp", "iverilog"), "-n", "sim")) {
		fields := strings.Fields(line)
		if picoseconds, err := strconv.ParseFloat(fields[0], 64); err == nil {
			moments = append(moments, moment{picoseconds / 1e6, fields[1:]})
		}
	}
	return moments
}

// lint checks that Verilator has nothing to say about a board. The models of the cells and the
// test's own picture are not under test.
func lint(t *testing.T, out string) {
	t.Helper()
	waivers := testkit.Write(t, out, "waivers.vlt", "`verilator_config\nlint_off -file \"*cells_sim.v\"\nlint_off -file \"*testdata/*\"\n")
	testkit.Run(t, out, testkit.Tool(t, "verilator", "verilator"), "--lint-only", "-Wall", "-DBLACKBOX", "-DNO_ICE40_DEFAULT_ASSIGNMENTS", "--top-module", "lcd_board",
		waivers, "-y", "verilog", "ice40/lcd_board.v", "-v", testdata(t, "picture.v"), "-v", testdata(t, "stream.v"), "-v", testkit.ICE40Cells(t))
}

// edges returns the moments at which a pin goes from the other level to this one.
func (tr trace) edges(pin int, level string) (edges trace) {
	for i := 1; i < len(tr); i++ {
		if tr[i].pins[pin] == level && tr[i-1].pins[pin] == opposite(level) {
			edges = append(edges, tr[i])
		}
	}
	return edges
}

func opposite(level string) string { return map[string]string{"0": "1", "1": "0"}[level] }

// firstCycle returns the moments until the rail has gone off for the first time.
func (tr trace) firstCycle() trace {
	end := tr.edges(rail, "0")[0].microseconds
	return tr[:slices.IndexFunc(tr, func(m moment) bool { return m.microseconds > end })]
}

// boardCase is a board, and what its panel expects.
type boardCase struct {
	edits     edits
	megahertz float64
	// dataEdge and syncEdge are the levels to which the clock goes when the panel samples.
	dataEdge, syncEdge string
	hasPLL, hasSource  bool
}

func TestBoardInSimulation(t *testing.T) {
	t.Parallel()
	falling, syncsOn := edits{"sample-edge: rising", "sample-edge: falling"}, func(edge string) edits { return edits{"type: dpi", "type: dpi, sync-sample-edge: " + edge} }
	for name, c := range map[string]boardCase{
		"rising":              {withSource, 33, "1", "1", true, true},
		"falling and core":    {slices.Concat(withSource, falling, edits{"clock: 35", "clock: 20"}), 33, "0", "0", true, true},
		"PLL and divider":     {slices.Concat(withSource, syncsOn("falling"), edits{"33.3 MHz", "9.1 MHz"}), 9.1875, "1", "0", true, true},
		"divider and pattern": {slices.Concat(falling, syncsOn("rising"), edits{"33.3 MHz", "2 MHz"}), 2, "0", "1", false, false},
		"oscillator":          {edits{"33.3 MHz", "12 MHz"}, 12, "1", "1", false, false},
	} {
		t.Run(name, func(t *testing.T) {
			if name != "divider and pattern" {
				testkit.SkipIfShort(t)
			}
			t.Parallel()
			out := c.edits.generate(t)
			lint(t, out)
			tr := simulate(t, out)
			c.checkClock(t, tr.firstCycle())
			c.checkPixels(t, tr.firstCycle())
			c.checkTimes(t, tr.firstCycle())
			checkCommands(t, tr.firstCycle())
			for _, m := range tr {
				if video := strings.Join(m.pins[:rail], ""); m.pins[reset] != "1" && strings.ContainsAny(video, "1x") {
					t.Fatalf("at %v µs the panel is off, and its video pins are %s", m.microseconds, video)
				}
			}
			if last := strings.Join(tr[len(tr)-1].pins, ""); c.hasPLL && strings.ContainsAny(last, "1x") {
				t.Errorf("without the lock and the clock, the pins are %s", last)
			}
		})
	}
}

// checkClock checks that the clock has its frequency, and that each video pin changes only on
// the edge on which the panel does not sample it.
func (c boardCase) checkClock(t *testing.T, tr trace) {
	rising := tr.edges(pixelClock, "1")
	for i := 1; i < len(rising); i++ {
		if got := 1 / (rising[i].microseconds - rising[i-1].microseconds); math.Abs(got/c.megahertz-1) > 1e-3 {
			t.Fatalf("at %v µs the clock runs at %v MHz", rising[i].microseconds, got)
		}
	}
	for i := 1; i < len(tr); i++ {
		if now := tr[i].microseconds; now <= rising[0].microseconds || now >= rising[len(rising)-1].microseconds {
			continue
		}
		for pin := hsync; pin <= blue; pin++ {
			edge := c.dataEdge
			if pin < de {
				edge = c.syncEdge
			}
			if tr[i].pins[pin] != tr[i-1].pins[pin] && (tr[i-1].pins[pixelClock] != edge || tr[i].pins[pixelClock] == edge) {
				t.Fatalf("at %v µs pin %d changes, and the clock goes from %s to %s", tr[i].microseconds, pin, tr[i-1].pins[pixelClock], tr[i].pins[pixelClock])
			}
		}
	}
}

// checkPixels samples two frames as the panel does, from the first active pixel on.
func (c boardCase) checkPixels(t *testing.T, tr trace) {
	data, syncs := tr.edges(pixelClock, c.dataEdge), tr.edges(pixelClock, c.syncEdge)
	data = data[slices.IndexFunc(data, func(m moment) bool { return m.pins[de] == "1" }):]
	syncs = syncs[slices.IndexFunc(syncs, func(m moment) bool { return m.microseconds > data[0].microseconds })-1:]
	for i := range 2 * hTotal * vTotal {
		x, y := i%hTotal, i/hTotal%vTotal
		line := (i + hTotal - hsyncStart) / hTotal % vTotal // vsync changes with the leading edge of hsync
		got := fmt.Sprint(syncs[i].pins[hsync] == "0", syncs[i].pins[vsync] == "1", data[i].pins[de] == "1")
		want := fmt.Sprint(x >= hsyncStart && x < hsyncEnd, line >= vsyncStart && line < vsyncEnd, x < width && y < height)
		if colors := c.colorsAt(x, y); colors != "" {
			got, want = got+" "+strings.Join(data[i].pins[red:rail], " "), want+" "+colors
		}
		if got != want {
			t.Fatalf("at %d, %d: hsync, vsync, de and the colours are %s, want %s", x, y, got, want)
		}
	}
}

// colorsAt returns the colour pins at a position, or "" in the pattern's ramps.
func (c boardCase) colorsAt(x, y int) string {
	const black, white = "00000 000000 0000", "11111 111111 1111"
	switch {
	case x >= width || y >= height:
		return black
	case c.hasSource:
		return fmt.Sprintf("%05b %06b %04b", x, 63-x, y)
	case x == 0 || x == width-1 || y == 0 || y == height-1:
		return white
	case y < height/2:
		return []string{white, "11111 111111 0000", "00000 111111 1111", "00000 111111 0000", "11111 000000 1111", "11111 000000 0000", "00000 000000 1111", black}[x/(width/8)]
	default:
		return ""
	}
}

// checkTimes compares the waits and the PWM at the pins with the spec. The margins are
// smaller than the 1 % by which the PLL's clock differs from the mode's.
func (c boardCase) checkTimes(t *testing.T, tr trace) {
	period, clocks, pulses := 1/c.megahertz, tr.edges(pixelClock, c.dataEdge), tr.edges(pwm, "1")
	videoOn, videoOff := clocks[0].microseconds-period/2, clocks[len(clocks)-1].microseconds+period/2
	frames := 5 * hTotal * vTotal * period
	for _, wait := range []struct {
		name             string
		got, least, most float64
	}{
		{"from the rail to the reset", tr.edges(reset, "1")[0].microseconds - tr.edges(rail, "1")[0].microseconds, 100, 100 + period},
		{"from video to the backlight", pulses[0].microseconds - videoOn, frames, frames*1.02 + 1 + 6*period},
		{"of the PWM's period", pulses[2].microseconds - pulses[1].microseconds, 20 - period/2, 20 + period/2},
		{"from the end of video to the reset", tr.edges(reset, "0")[0].microseconds - videoOff, 7, 7 + period},
	} {
		const rounding = 1e-3 // of the simulator's times
		if wait.got < wait.least-rounding || wait.got > wait.most+rounding {
			t.Errorf("the time %s is %v µs, want %v to %v", wait.name, wait.got, wait.least, wait.most)
		}
	}
}

func checkCommands(t *testing.T, tr trace) {
	var bits strings.Builder
	for _, m := range tr.edges(spiSCK, "1") {
		if m.pins[spiCS] == "0" && m.pins[reset] == "1" {
			bits.WriteString(m.pins[spiMOSI])
		}
	}
	if want := fmt.Sprintf("%09b%09b%09b", 0xc0, 0x13b, 0x29); bits.String() != want {
		t.Errorf("the SPI bus carries %s, want %s", &bits, want)
	}
}
