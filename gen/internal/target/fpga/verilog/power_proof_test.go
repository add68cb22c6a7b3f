package verilog_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// These Yosys commands say which timers a proof covers.
const (
	// generatedTimers leaves the module as it is. The solver then follows each timer clock by
	// clock, which ends only if the waits are short.
	generatedTimers = ""
	// anyTimers turns the timers' results into free inputs: a step may end on any clock, and the
	// PWM may have any shape. What the real timers do, at any CLOCK_HZ, is one of those cases.
	anyTimers = "select -assert-count 2 w:*expired w:*in_pulse; cutpoint w:*expired w:*in_pulse"
)

// suppliesOn returns a Verilog expression that says that each of the spec's rails is on.
func suppliesOn(pn *panel.Panel) string {
	var rails []string
	for _, r := range pn.Power.Rails {
		if !r.NotSwitched {
			rails = append(rails, "rail_"+power.Identifier(r.Name)+"_en")
		}
	}
	if len(pn.Power.Up) == 0 || slices.ContainsFunc(pn.Power.Up, func(s panel.WrittenStep) bool { return s.Event.Name == "power" }) {
		return "rail_en"
	}
	return strings.Join(rails, " && ")
}

// proveSupplies checks two claims about the outputs of a sequencer, or of a module around it,
// for any inputs. The first is that video and the backlight are on only with their supplies. The
// second is that the backlight never comes on, and a counterexample to it shows that the first
// is not vacuous.
func (p project) proveSupplies(t *testing.T, pn *panel.Panel, module, timers string) (safe, staysDark verdict) {
	t.Helper()
	module = pn.ID + "_" + module
	isVideo := regexp.MustCompile(`^(video_en|dsi_en|[hv]sync|de|red|green|blue|ch\d_lane\d|clock_lane)$`)
	video := slices.DeleteFunc(p.ports(t, module, "output"), func(port string) bool { return !isVideo.MatchString(port) })
	backlight := []string{"pwm"}
	if !pn.Backlight.NoEnablePin {
		backlight = append(backlight, "backlight_en")
	}
	lit := backlight
	if !pn.Backlight.DCS.IsZero() {
		lit = []string{"backlight_en"} // A backlight that is dimmed by command has no PWM.
	}
	claims := fmt.Sprintf(`
		wire proof_supplied = %s;
		wire proof_unsafe = |{%s} && !proof_supplied || |{%s} && !(proof_supplied && backlight_rail_en && video_en);
		wire proof_lit = &{%s};
		wire [1:0] proof = {proof_lit, proof_unsafe};`, suppliesOn(pn), strings.Join(video, ", "), strings.Join(backlight, ", "), strings.Join(lit, ", "))

	dir := t.TempDir()
	testkit.Run(t, dir, testkit.Tool(t, "yosys", "yosys"), "-q", "-p", strings.Join([]string{
		p.readWith(t, dir, module, claims, ""), timers,
		"delete -output; expose w:proof; opt_clean; memory; setundef -zero; async2sync; techmap; dffunmap; aigmap; opt_clean; write_aiger -zinit proof.aig",
	}, "\n"))
	// Each claim is that one bit of `proof` is never 1. The limit counts clocks and not seconds,
	// so the result does not depend on the machine's load.
	solve := func(bit int, engine string) verdict {
		out := testkit.Run(t, dir, testkit.Tool(t, "yosys-abc", "yosys"), "-c", fmt.Sprintf("read proof.aig; cone -s -O %d; scleanup; %s -F 200", bit, engine))
		return verdictIn(t, out, "Property proved.", "was asserted in frame")
	}
	return solve(0, "pdr"), solve(1, "bmc3")
}

func TestSupplyProof(t *testing.T) {
	slow(t)
	p := generate(t, nil, library(t))
	for _, pn := range p.panels {
		for _, module := range []string{"power", "top", "output"} {
			t.Run(pn.ID+"_"+module, func(t *testing.T) {
				t.Parallel()
				if safe, staysDark := p.proveSupplies(t, pn, module, anyTimers); safe != proved || staysDark != refuted {
					t.Errorf("that the supplies are on is %s, and that the backlight stays off is %s", safe, staysDark)
				}
			})
		}
	}
}

// briefWaits is a panel whose waits are a few clocks long at its pixel clock of 1 MHz.
var briefWaits = strings.Replace(spec(dpi, small), "25 MHz", "1 MHz", 1) + `
power:
  rails: [{name: IOVCC}, {name: AVDD}]
  up: [{enable: IOVCC, wait: 5 us}, {enable: AVDD, wait: 3 us}, {enable: video, wait: 4 us}, {enable: backlight}]
  down: [{disable: backlight}, {disable: video, wait: 3 us}, {disable: AVDD}, {disable: IOVCC, wait: 6 us}]
backlight:
  pwm: {frequency: 100 kHz}
  sequence: {rise: 0 ms, power-to-pwm: 0 ms, pwm-to-enable: 0 ms, disable-to-pwm-off: 0 ms, pwm-off-to-power-off: 0 ms}
`

func TestSupplyProofWithTheGeneratedTimer(t *testing.T) {
	slow(t)
	p := generate(t, specs{"brief": briefWaits})
	if safe, staysDark := p.proveSupplies(t, p.panels[0], "power", generatedTimers); safe != proved || staysDark != refuted {
		t.Errorf("that the supplies are on is %s, and that the backlight stays off is %s", safe, staysDark)
	}
	broken := p.broken(t, "brief_power", "video_en && !step[VIDEO_OFF]", "video_en && !step[RAIL_IOVCC_OFF]")
	if safe, _ := broken.proveSupplies(t, p.panels[0], "power", generatedTimers); safe != refuted {
		t.Errorf("the broken module is %s", safe)
	}
}

func TestSupplyProofFindsMistakes(t *testing.T) {
	slow(t)
	const id = "innolux_at070tn92"
	p := generate(t, nil, filepath.Join(library(t), id+".yaml"))
	for _, c := range []struct{ name, module, right, wrong string }{
		{"video starts before a rail", "power", "step[VIDEO_ON] || video_en", "step[RAIL_AVDD_ON] || video_en"},
		{"a rail goes off before video", "power", "rail_vgl_en && !step[RAIL_VGL_OFF]", "rail_vgl_en && !step[BACKLIGHT_OFF]"},
		{"rst leaves the backlight on", "power", "backlight_en      <= 1'b0;", "backlight_en <= backlight_en;"},
		{"the PWM runs without its switch", "power", "pwm_on && in_pulse", "in_pulse"},
		{"the syncs are not gated", "top", "next_video_en ? {picture_hsync", "1 ? {picture_hsync"},
		{"the colours are not gated", "output", "next_video_en ? {picture_red", "1 ? {picture_red"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if safe, _ := p.broken(t, id+"_"+c.module, c.right, c.wrong).proveSupplies(t, p.panels[0], c.module, anyTimers); safe != refuted {
				t.Errorf("the broken module is %s", safe)
			}
		})
	}
}
