package linux_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
)

// The booted kernel judges mainline Linux's files. These tests are for the two targets that it
// cannot run. They read what a spec states from its text, and what a file does from the file's text.

// link is an interface of a random spec. For each target, it has what a file has to show, or
// "refused: " and what the refusal has to name.
type link struct{ keys, rockchip, pi string }

const dsi = "type: dsi, lanes: 2, "

var links = []link{
	{"type: dpi, bus-format: rgb565, sample-edge: rising, control: spi-9bit", "RGB565_1X16", "rgb565"},
	{"type: dpi, bus-format: bgr888, sample-edge: falling, control: spi-9bit", "refused: bgr888", "bgr888"},
	{dsi + "format: rgb666-packed", "FMT_RGB666_PACKED", "rgb666p"},
	{dsi + "format: rgb888, flags: [burst]", "video, burst", "leaves out burst"},
	{dsi + "format: rgb565, mode: command", "dsi,flags = <0x800>", "refused: command mode"},
	{dsi + "format: rgb888, dsc: {slice-width: 320, slice-height: 16}", "refused: DSC", "refused: DSC"},
	{"type: spi, control: spi-dc, format: rgb565", "refused: spi-dc", "dc-gpio=24"},
	{"type: spi, control: spi-dc, format: rgb666", "refused: spi-dc", "refused: rgb666"},
}

// lines holds the GPIO of each control.
var lines = map[string]int{"reset": 25, "standby": 26}

// onBoard returns a random spec whose board wires each rail, or else each pin.
func onBoard(c *powertest.Case, l link, wiresRails bool) string {
	var supplies, gpios []string
	for _, rail := range c.Rails {
		supplies = append(supplies, fmt.Sprintf("%s: vcc_%[1]s", rail))
	}
	for _, control := range c.Controls {
		gpios = append(gpios, fmt.Sprintf("%s: {controller: gpio, line: %d, inverted: %t}", control.Name, lines[control.Name], !control.ActiveLow))
	}
	if strings.Contains(l.keys, "spi-dc") {
		gpios = append(gpios, "dc: {controller: gpio, line: 24}")
	}
	if !wiresRails {
		supplies = nil
	}
	return fmt.Sprintf("%sboard: {supplies: {%s}, gpios: {%s}}\n", c.Spec, strings.Join(supplies, ", "), strings.Join(gpios, ", "))
}

var commentStart = regexp.MustCompile(`\n(#|//| \*) ?`)

func TestEverythingStatedIsWrittenOrRefused(t *testing.T) {
	for _, target := range []string{"rockchip", "raspberry-pi"} {
		t.Run(target, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(120) {
				r := rand.New(rand.NewPCG(seed, 2))
				l := links[r.IntN(len(links))]
				c := powertest.Random(seed, powertest.Options{Commands: true, Tick: 1000, Link: "{" + l.keys + "}"})
				spec, want := onBoard(c, l, r.IntN(2) == 0), map[string]string{"rockchip": l.rockchip, "raspberry-pi": l.pi}[target]
				// With the waivers, each loss is in the file's top comment.
				out := gentest.RunWaived(t, target, spec)
				text := commentStart.ReplaceAllString(out.Text, " ")
				var problems []string
				switch cause, isRefused := strings.CutPrefix(want, "refused: "); {
				case isRefused && (text != "" || !strings.Contains(out.Findings(), cause)):
					problems = []string{"no refusal names " + cause}
				case isRefused:
				case !strings.Contains(text, want):
					problems = []string{"the file lacks " + want}
				default:
					problems = unaccounted(c, text, out.File)
				}
				if problems != nil {
					t.Fatalf("seed %d: %s\n%s\n%s\n%s", seed, strings.Join(problems, "\n"), spec, out.Findings(), out.Text)
				}
			}
		})
	}
}

// unaccounted returns each rail, pin and list of a case that a file neither drives nor names in its comment.
func unaccounted(c *powertest.Case, text, file string) (problems []string) {
	require := func(what string, signs ...string) {
		if !regexp.MustCompile(strings.Join(signs, "|")).MatchString(text) {
			problems = append(problems, "nothing drives or names "+what)
		}
	}
	const more = `and \d+ more step`
	for _, rail := range c.Rails {
		require(rail, `&vcc_`+rail, `"enable `+rail+`"`, `regulator-fixed[^/]*\b`+rail, `The board adds: [^;]*power-supply`, `(not switch|neither) the supply`, `supply is always on`, more)
	}
	for _, control := range c.Controls {
		require(control.Name, fmt.Sprintf(`-gpio(=|s = <&gpio )%d`, lines[control.Name]), `"(assert|release) `+control.Name+`"`, more)
	}
	if firmware, _ := os.ReadFile(strings.TrimSuffix(file, ".txt") + ".bin"); !strings.Contains(string(firmware), "\xb1") {
		require("init", `panel-init-sequence = \[[^\]]* b1`, `needs commands at power-on`)
	}
	return problems
}
