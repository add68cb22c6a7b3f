package lattice

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// board returns a panel of 1000 × 500 clocks a frame on an UP5K.
func board(input, pixelClock panel.Hertz) *panel.Panel {
	return &panel.Panel{
		FPGA: &panel.FPGA{Device: "up5k", Package: "sg48", Clock: input},
		Modes: []panel.Mode{{
			Clock:      pixelClock,
			Horizontal: panel.Axis{Active: 800, FrontPorch: 110, Sync: 30, BackPorch: 60},
			Vertical:   panel.Axis{Active: 480, FrontPorch: 7, Sync: 3, BackPorch: 10},
		}},
	}
}

// icepll returns the settings that icepll finds, and their exact output.
func icepll(t *testing.T, input, output panel.Hertz) (PLL, Frequency) {
	t.Helper()
	out := testkit.Run(t, "", testkit.Tool(t, "icepll", "fpga-icestorm"), "-i", panel.Decimal(input).String(), "-o", panel.Decimal(output).String())
	value := func(name string) int {
		n, _ := strconv.Atoi(regexp.MustCompile(name + `: +(\d+)`).FindStringSubmatch(out)[1])
		return n
	}
	pll := PLL{value("DIVR"), value("DIVF"), value("DIVQ"), value("FILTER_RANGE")}
	return pll, Frequency{input * panel.Hertz(pll.DIVF+1), int64(pll.DIVR+1) << pll.DIVQ}
}

func TestSettingsEqualThoseOfIcepll(t *testing.T) {
	testkit.SkipIfShort(t)
	random := rand.New(rand.NewPCG(15, 40))
	// The common oscillators, and each side of every step of the filter.
	inputs := []panel.Hertz{10_000, 12_000, 16_000, 16_999, 17_000, 19_200, 25_000, 25_999, 26_000, 27_000, 43_999, 44_000, 48_000, 50_000, 65_999, 66_000, 100_000, 100_999, 101_000, 133_000}
	filters := map[int]bool{}
	for i := range 400 {
		input := 1000 * panel.Hertz(10_000+random.IntN(123_001))
		if i%2 == 0 {
			input = 1000 * inputs[i/2%len(inputs)]
		}
		wanted := 1000 * panel.Hertz(16_400+random.IntN(255_000))
		if i%5 == 0 {
			wanted = min(max(input*panel.Hertz(1+random.IntN(8))/2, 17*megahertz), 270*megahertz) // often exact, and so with many ties
		}
		got, rejected := PixelClock(board(input, wanted))
		want, frequency := icepll(t, input, wanted)
		if !frequency.isWithin(minOutput, maxOutput) {
			continue // icepll checks only the wanted frequency against the PLL's range.
		}
		if rejected != nil || got.Divider != 1 || got.PLL == nil || *got.PLL != want || got.Rounded() != frequency.Rounded() {
			t.Errorf("%v from %v: got %+v and %+v, want %+v", wanted, input, got, got.PLL, want)
		}
		filters[want.FilterRange] = true
	}
	if len(filters) != 6 {
		t.Errorf("the sweep has only the filter settings %v", filters)
	}
}

// Below the PLL's range, the clock is at least as near as what icepll finds for a multiple.
func TestSlowClocks(t *testing.T) {
	testkit.SkipIfShort(t)
	random := rand.New(rand.NewPCG(16, 40))
	for range 100 {
		input, wanted := 1000*panel.Hertz(10_000+random.IntN(60_000)), panel.Hertz(500_000+random.IntN(15_000_000))
		multiple := int64(2)
		for wanted*panel.Hertz(multiple) < 17*megahertz {
			multiple *= 2
		}
		_, reference := icepll(t, input, wanted*panel.Hertz(multiple))
		got, rejected := PixelClock(board(input, wanted))
		source := Frequency{input, 1}
		if pll := got.PLL; pll != nil {
			source = Frequency{input * panel.Hertz(pll.DIVF+1), int64(pll.DIVR+1) << pll.DIVQ}
		}
		if rejected != nil || source.dividedBy(got.Divider).Rounded() != got.Rounded() || got.PLL != nil && !source.isWithin(minOutput, maxOutput) ||
			timing.Distance(got.Rounded(), wanted) > timing.Distance(reference.dividedBy(multiple).Rounded(), wanted) {
			t.Errorf("%v from %v: got %+v and %+v, and icepll has %v", wanted, input, got, got.PLL, reference.dividedBy(multiple).Rounded())
		}
	}
}

func TestLimits(t *testing.T) {
	hertz := func(least, most panel.Hertz) panel.Range[panel.Hertz] {
		return panel.Range[panel.Hertz]{Min: &least, Max: &most}
	}
	nominal := new(panel.Millihertz(60_000))
	// From 12 MHz, the PLL has 29.625, 30 and 30.375 MHz, and then 33, 33.75 and 34.5 MHz.
	for _, c := range []struct {
		name          string
		device        string
		input, wanted panel.Hertz
		limits        panel.Limits
		want          string
	}{
		{"no limits", "up5k", 12e6, 33.3e6, panel.Limits{}, "33 MHz"},
		{"a minimum clock", "up5k", 12e6, 33.3e6, panel.Limits{Clock: hertz(33.1e6, 40e6)}, "33.75 MHz"},
		{"a minimum line rate", "up5k", 12e6, 33.3e6, panel.Limits{LineRate: hertz(33_100, 40_000)}, "33.75 MHz"},
		{"a maximum refresh rate", "up5k", 12e6, 30.3e6, panel.Limits{Refresh: panel.Range[panel.Millihertz]{Max: new(panel.Millihertz(60_700))}}, "30 MHz"},
		{"a nominal refresh rate", "up5k", 25e6, 30e6, panel.Limits{Refresh: panel.Range[panel.Millihertz]{Min: nominal, Typ: nominal, Max: nominal}}, "30.078125 MHz"},
		{"a narrow range", "up5k", 12e6, 33.3e6, panel.Limits{Clock: hertz(33.1e6, 33.5e6)}, "not 33 MHz (the minimum clock is 33.1 MHz), not 33.75 MHz (the maximum clock is 33.5 MHz)"},
		{"the PLL and a divider", "up5k", 12e6, 9e6, panel.Limits{}, "9 MHz by 2"},
		{"the oscillator alone", "up5k", 12e6, 12e6, panel.Limits{}, "12 MHz without the PLL"},
		{"the oscillator and a divider", "up5k", 12e6, 2e6, panel.Limits{}, "2 MHz by 6 without the PLL"},
		{"an oscillator below the PLL's range", "up5k", 8e6, 8.2e6, panel.Limits{}, "8 MHz without the PLL"},
		{"no PLL, and a limit that allows more", "lp384", 12e6, 7e6, panel.Limits{Clock: hertz(5e6, 8e6)}, "6 MHz by 2 without the PLL"},
		{"no PLL, and a mode outside its limits", "lp384", 100e6, 12e6, panel.Limits{Clock: hertz(3e6, 4.5e6)}, "4.166667 MHz by 24 without the PLL"},
		{"no PLL and no limit", "lp384", 12e6, 7e6, panel.Limits{}, "not 6 MHz (without a limit, the refresh rate stays within 5 % of the mode's), not 3 MHz (without a limit, the refresh rate stays within 5 % of the mode's)"},
	} {
		p := board(c.input, c.wanted)
		p.Limits, p.FPGA.Device = c.limits, c.device
		p.FPGA.Package = Packages(c.device)[0].Name
		if got := describe(PixelClock(p)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func describe(c Clock, rejected []timing.Rejected) string {
	if rejected != nil {
		return fmt.Sprintf("not %v (%s), not %v (%s)", rejected[0].Mode.Clock, rejected[0].Reason, rejected[1].Mode.Clock, rejected[1].Reason)
	}
	text := c.Rounded().String()
	if c.Divider > 1 {
		text += fmt.Sprint(" by ", c.Divider)
	}
	if c.PLL == nil {
		text += " without the PLL"
	}
	return text
}

// printPackages prints a line for each package in IceStorm's database: its family and name, its
// pins, and the pin of each PLL that it can use. nextpnr has no lm4k.
const printPackages = `
import sys
sys.path.insert(0, "/usr/share/fpga-icestorm/python")
import icebox
for key, pins in icebox.pinloc_db.items():
    die, name = key.split("-")
    at = {pin[1:]: pin[0] for pin in pins}
    pads = [at[pll["PLLOUT_A"]] for id, pll in icebox.pllinfo_db.items() if id.split("_")[0] == die and id not in icebox.noplls_db.get(key, [])]
    if die != "lm4k":
        print("4k" if ":" in name else die, name.split(":")[0], *sorted(pin[0] for pin in pins), "PLL", *pads)
`

func TestPackagesEqualThoseOfIceStorm(t *testing.T) {
	testkit.SkipIfShort(t)
	testkit.Tool(t, "icebox_chipdb", "fpga-icestorm")
	want := strings.Split(strings.TrimSpace(testkit.Run(t, "", testkit.Tool(t, "python3", "python3"), "-B", "-c", printPackages)), "\n")
	var got []string
	for _, p := range packages {
		line := fmt.Sprint(p.family, " ", p.Name, " ", slices.Sorted(slices.Values(p.Pins())), " PLL ", p.PLLPads())
		got = append(got, strings.TrimSpace(strings.NewReplacer("[", "", "]", "").Replace(line)))
	}
	if diff := cmp.Diff(slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got))); diff != "" {
		t.Error(diff)
	}
}
