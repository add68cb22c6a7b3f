package boot

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

type steps = []boottest.Step

// panel-simple cuts the power 1 s after video ends, on a timer that may be a quarter late.
var videoOffUntilAutosuspend = boottest.Step{Text: "disable video", Wait: 1000 * ms, Spare: 250 * ms}

// example is what a board in examples/boards must do. The values are worked out from
// the specs and the defaults in docs/power.md.
type example struct {
	driver, orientation string
	modes               []string
	// pwm is the signal at the default brightness, or empty.
	pwm      string
	up, down steps
	// breaks holds the limits that the overlay says it does not keep.
	breaks []string
}

var examples = map[string]example{
	"example_edp_board": {
		driver: "panel-simple-dp-aux", orientation: "UNKNOWN",
		modes: []string{
			"141000 kHz {1920 16 16 152} {1080 3 14 19} [NHSYNC NVSYNC]",
			"94000 kHz {1920 16 16 152} {1080 3 14 19} [NHSYNC NVSYNC]",
		},
		pwm: "pwm0 1: 82 % of 1ms, inverted false",
		up: steps{
			step("enable power", 120*ms), // the stand-in panel's time to HPD
			step("hpd", 0),
			step("enable video", 50*ms),
			step("enable pwm", 10*ms),
			step("enable backlight", 0),
		},
		down: steps{step("disable backlight", 10*ms), step("disable pwm", 0), step("disable video", 0), step("disable power", 500*ms)},
	},
	"example_dual_lvds_board": {
		driver: "panel-simple", orientation: "BOTTOM_UP",
		modes: []string{"141000 kHz {1920 48 100 32} {1080 3 1 28} [NHSYNC NVSYNC]"},
		pwm:   "pwm0 0: 81 % of 1ms, inverted false",
		up:    steps{step("enable power", 10*ms), step("enable video", 200*ms), step("enable pwm", 10*ms), step("enable backlight", 0)},
		down:  steps{step("disable backlight", 10*ms), step("disable pwm", 200*ms), videoOffUntilAutosuspend, step("disable power", (10+1000)*ms)},
	},
	"example_dpi_board": {
		driver: "panel-simple", orientation: "UNKNOWN",
		modes:  []string{"33300 kHz {800 210 20 26} {480 22 10 13} [NHSYNC NVSYNC]"},
		pwm:    "pwm0 2: 80 % of 50µs, inverted true",
		up:     steps{step("enable power", 0), step("assert enable-gpio", 0), step("enable video", 0), step("enable pwm", 0)},
		down:   steps{step("disable pwm", 0), videoOffUntilAutosuspend, step("release enable-gpio", 0), step("disable power", 1*us)},
		breaks: []string{"power-to-video", "video-to-backlight", "backlight-off-to-video-off", "off-time"},
	},
	"example_dsi_board": {
		driver: "panel-simple-dsi", orientation: "UNKNOWN",
		modes: []string{"70600 kHz {800 40 20 36} {1280 17 4 12} [NHSYNC NVSYNC]"},
		up:    steps{step("enable power", 0), step("assert enable-gpio", (5+120)*ms), step("enable video", 100*ms), step("enable backlight", 0)},
		down:  steps{step("disable backlight", 50*ms), videoOffUntilAutosuspend, step("release enable-gpio", 0), step("disable power", (10+1000)*ms)},
	},
	"example_spi_board": {
		driver: "panel-example-spi", orientation: "NORMAL",
		modes: []string{"1 kHz {240 0 0 0} {280 0 0 0} []"},
		pwm:   "pwm0 0: 80 % of 1ms, inverted false",
		up: steps{
			step("enable power", 0),
			step("release reset", 120*ms),
			step("spi: 11", 120*ms),
			step("spi: 36 00", 0),
			step("spi: 3a 55", 0),
			step("spi: 21", 0),
			{Text: "spi: 29", Wait: 20 * ms, Spare: 10 * ms}, // and the first frame
			step("enable pwm", 0),
		},
		down: steps{step("disable pwm", 0), step("spi: 28", 20*ms), step("spi: 10", 120*ms), step("assert reset", 0), step("disable power", (10+1000)*ms)},
	},
	"example_rgb_spi_board": {
		driver: "panel-example-rgb-spi", orientation: "UNKNOWN",
		modes: []string{"16400 kHz {480 12 8 30} {480 15 4 17} [NHSYNC NVSYNC]"},
		up: steps{
			step("enable power", 10*ms),
			step("release reset", 120*ms),
			step("spi: ff 77 01 00 00 10", 0),
			step("spi: c0 3b 00", 0),
			step("spi: c1 11 0f", 0),
			step("spi: ff 77 01 00 00 00", 0),
			step("spi: 3a 60", 0),
			step("spi: 11", 120*ms),
			step("spi: 29", 0),
			step("enable video", 50_027*us), // 3 frames of 530 × 516 pixels at 16.4 MHz
			step("enable backlight", 0),
		},
		down: steps{
			step("disable backlight", 0),
			step("spi: 28", 0),
			step("spi: 10", 120*ms),
			step("disable video", 0),
			step("assert reset", 1*ms),
			step("disable power", 200*ms),
		},
	},
	"example_dsi_commands_board": {
		driver: "panel-example-dsi-commands", orientation: "UNKNOWN",
		modes: []string{"27000 kHz {480 20 10 30} {800 15 4 14} [NHSYNC NVSYNC]"},
		up: steps{
			step("enable iovcc", 2*ms),
			step("enable vci", 10*ms),
			step("release reset", 120*ms),
			step("dsi 39 lp: ff 98 81 03", 0),
			step("dsi 15 lp: 11 07", 0),
			step("dsi 39 lp: e0 00 1b 22 0d 10 06 3a 78 4e 09 10 0c 17 1a 0f", 0),
			step("dsi 39 lp: ff 98 81 00", 0),
			step("dsi 23 lp: b0 04", 0),
			step("dsi 05 lp: 11", 120*ms),
			step("dsi 05 lp: 29", 0),
			step("enable video", 49_980*us), // 3 frames of 540 × 833 pixels at 27 MHz
			step("enable backlight", 0),
		},
		down: steps{
			step("disable backlight", 0),
			step("dsi 05 lp: 28", 20*ms),
			step("dsi 05 lp: 10", 120*ms),
			step("disable video", 0),
			step("assert reset", 1*ms),
			step("disable vci", 0),
			step("disable iovcc", 500*ms),
		},
	},
}

func TestExampleBoards(t *testing.T) {
	var cases []boottest.Case
	for _, spec := range specsIn(t, "examples/boards") {
		cases = append(cases, generate(t, spec))
	}
	for _, run := range boottest.Boot(t, cases...) {
		t.Run(run.Case.Panel.ID, func(t *testing.T) {
			report(t, run, run.Check(), brokenLimits(t, run))
			if want, found := examples[run.Case.Panel.ID]; found {
				report(t, run, want.compare(run))
			}
		})
	}
	for id := range examples {
		if !slices.ContainsFunc(cases, func(c boottest.Case) bool { return c.Panel.ID == id }) {
			t.Errorf("there is no board %s", id)
		}
	}
}

func (want example) compare(run *boottest.Run) []string {
	var pwm string
	for _, e := range run.Events {
		if e.Kind == boottest.PWM && e.On {
			pwm = fmt.Sprintf("%s %d: %.0f %% of %v, inverted %v", e.Name, e.Line, 100*e.Duty.Seconds()/e.Period.Seconds(), e.Period, e.Inverted)
		}
	}
	var breaks []string
	for _, breach := range run.Breaches() {
		breaks = append(breaks, breach.Name)
	}
	problems := run.CompareCycles(want.up, want.down)
	got := fmt.Sprintln(run.Driver, run.Connector.Orientation, run.Connector.Modes, pwm, breaks)
	if wanted := fmt.Sprintln(want.driver, want.orientation, want.modes, want.pwm, want.breaks); got != wanted {
		problems = append(problems, "got  "+got+"want "+wanted)
	}
	return problems
}

// TestMIPIDBI follows the fixed sequence of panel-mipi-dbi, as docs/linux.md describes it. The spec
// asks for 150 ms after reset, of which the driver's own waits are 125.
func TestMIPIDBI(t *testing.T) {
	spec := gentest.Replace(t, string(testkit.Read(t, testkit.Path(t, "examples/specs/example_spi.yaml"))), "reset, wait: 120 ms", "reset, wait: 150 ms")
	run := boottest.Boot(t, generate(t, boottest.Wire(t, gentest.Spec(t, "lcd", spec), "binding: generic")))[0]
	got := run.Actions(boottest.PowerOn)
	got = got[max(0, slices.IndexFunc(got, func(a boottest.Action) bool { return a.Text == "assert reset" })):]
	report(t, run, run.Check(), boottest.Compare(got[:min(len(got), 4)], steps{
		{Text: "assert reset", Wait: 20 * us, Spare: 1 * ms},
		step("release reset", 120*ms),
		{Text: "spi: 01", Wait: (5 + 25) * ms, Spare: 15 * ms},
		step("spi: 11", 0),
	}))
}

// TestDriversInPlaceOfEntries boots two panels that only a driver of their own keeps exactly: one
// whose supply must go off sooner than panel-simple cuts it, and an eDP panel with rails and a pin.
func TestDriversInPlaceOfEntries(t *testing.T) {
	const gpio = "{controller: gpio1, line: 7, active: low}"
	runs := boottest.BootJoined(t,
		generate(t, boottest.Wire(t, testkit.Path(t, "examples/specs/example_lvds.yaml"), "enable-gpio: "+gpio)),
		generate(t, boottest.Wire(t, gentest.Spec(t, "rails", kerneltest.Spec("E", "edp, lanes: 2, bits-per-color: 8", strings.Replace(kerneltest.Steps, "wait: 120 ms", "wait: 20 ms", 1))), "hpd-gpio: "+gpio)))
	lvds, edp := runs[0], runs[1]
	report(t, lvds, lvds.Check(), brokenLimits(t, lvds), lvds.CompareCycles(
		steps{step("enable power", 0), step("assert enable-gpio", (10+30)*ms), step("enable video", 250*ms), step("enable pwm", 20*ms), step("enable backlight", 0)},
		steps{step("disable backlight", 15*ms), step("disable pwm", 200*ms), step("disable video", 0), step("release enable-gpio", 0), step("disable power", (10+500)*ms)}))
	// The stand-in panel raises HPD 120 ms after its first rail.
	report(t, edp, edp.Check(), boottest.Compare(edp.Actions(boottest.PowerOn)[:5], steps{
		step("enable iovcc", 2*ms), step("enable avdd+", 10*ms), {Text: "release reset", Wait: 105 * ms, Spare: 5 * ms}, step("hpd", 0), step("enable video", 0),
	}))
}

// TestEDPDriverWithoutAUXBus moves the node to the root, where it is for a host that has no AUX bus.
func TestEDPDriverWithoutAUXBus(t *testing.T) {
	c := generate(t, boottest.Wire(t, gentest.Spec(t, "rooted", kerneltest.Spec("E1", "edp, lanes: 2, bits-per-color: 8, hpd: false", strings.Replace(kerneltest.Steps, "120 ms", "220 ms", 1)))))
	path := filepath.Join(c.Out, "devicetree", c.Panel.ID+".dtso")
	auxBus := regexp.MustCompile(`(?s)\taux-bus \{(.*?)\n\t\};(.*)`)
	testkit.Write(t, "", path, auxBus.ReplaceAll(testkit.Read(t, path), []byte("$2&{/} {$1\n};\n")))
	if bytes.Contains(testkit.Read(t, path), []byte("aux-bus {")) {
		t.Fatal("the node has not moved")
	}
	run := boottest.Boot(t, c)[0]
	report(t, run, run.Check())
}
