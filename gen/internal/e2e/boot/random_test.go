package boot

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
)

// dice makes the choices of one random spec.
type dice struct{ *rand.Rand }

func (d dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d dice) time() string { return fmt.Sprintf("%d us", 1+d.IntN(90_000)) }

// sometimes returns an entry of a mapping one time in three.
func (d dice) sometimes(key, value string) string { return d.pick("", "", key+": "+value+", ") }

// withSteps returns a spec with random rails, pins, steps and limits on a link.
func withSteps(link string, hasCommands bool) func(dice) string {
	return func(d dice) string {
		// The ticks of 7 µs and 1.3 ms reach both of the kernel's ways to sleep.
		text := powertest.Random(d.Uint64(), powertest.Options{Commands: hasCommands, Tick: []int64{1300, 1300, 7}[d.IntN(3)]}).Spec
		for i := range strings.Count(text, "{from: ") { // A refusal names a limit if it has a name.
			text = strings.Replace(text, "{from: ", fmt.Sprintf("{name: T%02d, from: ", i), 1)
		}
		return regexp.MustCompile(`interface: .*`).ReplaceAllString(text, "interface: {type: "+d.pick(strings.Split(link, "|")...)+"}")
	}
}

// withSequence returns a spec with one supply and a random choice of the named intervals.
func withSequence(link string) func(dice) string {
	return func(d dice) string {
		least := func(key string) string { return d.sometimes(key, "{min: "+d.time()+"}") }
		return kerneltest.Spec("RANDOM", d.pick(strings.Split(link, "|")...), "power: {sequence: {"+
			d.sometimes("rise", "{max: 5 ms}")+least("power-to-video")+least("video-to-backlight")+least("backlight-off-to-video-off")+least("off-time")+
			d.sometimes("video-off-to-power-off", d.pick("{min: 7 ms}", "{max: 50 ms}", "{min: 20 ms, max: 2 s}"))+"}}\n"+
			"backlight: {sequence: {"+least("power-to-pwm")+least("pwm-to-enable")+least("disable-to-pwm-off")+"}}")
	}
}

// onSPIModule is [onSPI] with only what panel-mipi-dbi can send.
func onSPIModule(d dice) string {
	return strings.NewReplacer("rgb666", "rgb565", "rgb888", "rgb565", "spi-9bit", "spi-dc", "00 80", "b0 80", "sleep:", "#").Replace(onSPI(d))
}

func onSPI(d dice) string {
	return fmt.Sprintf(`version: 1
vendor: acme
model: RANDOM
size: {width: 12 mm, height: 16 mm}
interface: {type: spi, control: %s, format: %s, spi-mode: %d, offset: {x: %d, y: %d}}
modes: [{width: 96, height: 128}]
power:
  controls: [{name: reset, active: low}]
  up: [{enable: power, wait: %s}, {release: reset, wait: %d ms}, {send: init, wait: %s}, {enable: backlight}]
  down: [{disable: backlight}, {assert: reset, wait: %s}, {disable: power, wait: %s}]
commands:
  init: [%s, {dcs: 11, wait: 120 ms}, 29]
  %s
`, d.pick("spi-dc", "spi-9bit"), d.pick("rgb565", "rgb565", "rgb666", "rgb888"), d.IntN(4), d.IntN(40), d.IntN(300),
		d.time(), 120+d.IntN(60), d.time(), d.time(), d.time(), d.pick("b1 01 02", "b0 00", "00 80"), d.pick("", "", "sleep: [28, {dcs: 10, wait: 130 ms}]"))
}

// randomBoard returns a spec that puts a panel on a board, with one of the kinds of backlight.
func randomBoard(t *testing.T, d dice, spec string) string {
	t.Helper()
	const pin = "enable-gpio: {controller: gpio1, line: 1}"
	path := boottest.Wire(t, spec)
	light := d.pick("{pwm: pwm0}", "{pwm: pwm0, "+pin+"}", "{pwm: pwm0, supply: vled, "+pin+"}", "{"+pin+"}", "led_backlight")
	text := regexp.MustCompile(`backlight: .*`).ReplaceAllString(string(testkit.Read(t, path)), "backlight: "+light)
	if !strings.Contains(text, "endpoints") { // The supply of an SPI module is mostly always on.
		text = strings.Replace(text, "supply: vcc", d.pick("", "", "supply: vcc"), 1)
	}
	return testkit.Write(t, "", path, text+d.pick("", "", "rotation: 180\n"))
}

// TestRandomSpecs is the rule "exact or not written". Each step, limit and format of a random spec
// is seen in the booted kernel, or else a refusal names the limit that cannot be kept.
func TestRandomSpecs(t *testing.T) {
	boottest.Require(t)
	const (
		dsi = "dsi, lanes: 2, format: rgb888"
		dsc = ", dsc: {version: 1.2, slice-width: 160, slice-height: 20, bits-per-pixel: 8}"
		dpi = "dpi, sample-edge: rising, bus-format: "
		edp = "edp, lanes: 2, bits-per-color: 6"
	)
	kinds := []func(dice) string{
		withSteps(dsi+"|"+dsi+dsc, true), withSteps(dsi+", mode: command|"+dsi+", mode: command"+dsc, true),
		withSteps(dpi+"rgb666, control: spi-dc|"+dpi+"rgb888, control: spi-9bit", true), withSteps(dpi+"bgr888|lvds, mapping: vesa-24", false), withSteps(edp, false),
		withSequence(dpi + "rgb888|" + dpi + "rgb565|" + dsi), withSequence("lvds, mapping: jeida-18"), withSequence(edp + "|" + edp + ", hpd: false"), onSPI, onSPIModule,
	}
	var cases []boottest.Case
	for n := range *seeds * uint64(len(kinds)) {
		d, id, out := dice{rand.New(rand.NewPCG(n, 0x6c696e7578))}, fmt.Sprint("seed", n), t.TempDir()
		text := kinds[n%uint64(len(kinds))](d) + "\ncompatible: acme," + id + "\n"
		if strings.Contains(text, "type: edp") {
			text += fmt.Sprintf("edid: {manufacturer: ACM, product: %d}\n", n+1)
		}
		r, _ := gen.Write(t.Context(), gen.Options{Specs: []string{randomBoard(t, d, gentest.Spec(t, id, text))}, Out: out, Targets: []string{"devicetree", "linux"}})
		if _, err := os.Stat(filepath.Join(out, "devicetree", id+"_board.dtso")); err == nil {
			cases = append(cases, boottest.Case{Panel: r.Panels[0], Out: out})
		} else if !slices.ContainsFunc(r.Diagnostics, namesALimit) {
			t.Errorf("%s has no overlay, and no refusal names a limit:\n%v\n%s", id, r.Diagnostics, text)
		}
	}
	if all := int(*seeds) * len(kinds); len(cases) < all*3/4 {
		t.Errorf("only %d of %d specs have an overlay", len(cases), all)
	}
	drivers := map[string]int{}
	for _, run := range boottest.BootJoined(t, cases...) {
		drivers[strings.TrimRight(run.Driver, "0123456789")+map[bool]string{true: " (generic)"}[run.IsGeneric]]++
		t.Run(run.Case.Panel.ID, func(t *testing.T) { report(t, run, run.Check(), brokenLimits(t, run)) })
	}
	t.Logf("%d specs were booted, under %v", len(cases), drivers)
}

func namesALimit(d gen.Diagnostic) bool {
	return d.Severity != gen.Note && (strings.HasPrefix(d.Rule, "linux") || strings.HasPrefix(d.Rule, "devicetree")) && strings.Contains(d.Message, " must be at most ")
}
