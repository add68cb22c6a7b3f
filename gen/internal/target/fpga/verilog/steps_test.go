package verilog_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
)

// randomCase returns a random sequence. Of every three seeds, one gives a panel with
// commands and one an eDP panel, whose wait for HPD can fail.
func randomCase(seed uint64) *powertest.Case {
	c := powertest.Random(seed, powertest.Options{Commands: seed%3 == 1, Tick: 2})
	if seed%3 == 2 {
		c.Spec = regexp.MustCompile(`interface: .*`).ReplaceAllString(c.Spec, "interface: "+edp)
		if !strings.Contains(c.Spec, "\n  sequence: {fall") {
			c.Spec = strings.Replace(c.Spec, "\n  limits:", "\n  sequence: {fall: 0 us}\n  limits:", 1)
		}
		c.Spec = strings.Replace(c.Spec, "sequence: {fall", "sequence: {power-to-hpd: {max: 30 us}, fall", 1)
	}
	return c
}

// stepNames returns the names of a sequencer's steps, in the order of their bits.
func stepNames(source string) (names []string) {
	for _, match := range regexp.MustCompile(`\] (\w+)_CLOCKS +=`).FindAllStringSubmatch(source, -1) {
		names = append(names, match[1])
	}
	return names
}

// output is a port of the sequencer, and the signal of a random case that it drives.
type output struct {
	port, signal string
	activeLow    bool
}

func outputsOf(c *powertest.Case) []output {
	outputs := []output{
		{port: "video_en", signal: powertest.Video}, {port: "backlight_rail_en", signal: powertest.BacklightRail},
		{port: "pwm", signal: powertest.PWM}, {port: "backlight_en", signal: powertest.Backlight},
	}
	for _, rail := range c.Rails {
		outputs = append(outputs, output{port: "rail_" + rail + "_en", signal: rail})
	}
	for _, control := range c.Controls {
		outputs = append(outputs, output{"pin_" + control.Name, control.Name, control.ActiveLow})
	}
	return outputs
}

// runSteps runs testdata/steps_bench.v on lcd_power.v, and returns what is wrong.
func runSteps(t *testing.T, p project, c *powertest.Case) (problems []string) {
	t.Helper()
	outputs, names := outputsOf(c), stepNames(p.read(t, "lcd_power.v"))
	var ports []string
	for _, o := range outputs {
		ports = append(ports, "dut."+o.port)
	}
	args := []string{"-DDUT=lcd_power", "-DOUTPUTS={" + strings.Join(ports, ",") + "}"}
	lit := slices.Index(names, "LIT")
	// wantEnds holds the step at which each way up has to end. A list of commands is never cut short.
	wantEnds := []string{"LIT"}
	for _, name := range names[:lit] {
		wantEnds = append(wantEnds, strings.Replace(name, "_SEND", "_WAIT", 1))
	}
	if slices.Contains(names, "WAIT_HPD") {
		args, wantEnds = append(args, "-DHPD"), append(wantEnds, "WAIT_HPD")
	}
	wantEnds = append(wantEnds, "LIT")

	var record []powertest.Pass
	var ends []string
	before := strings.Repeat("0", len(outputs))
	for line := range strings.Lines(p.icarus(t, string(testkit.Read(t, testdata(t, "steps_bench.v"))), args...)) {
		var now int64
		var step int
		var levels string
		if _, err := fmt.Sscan(line, &now, &step, &levels); err != nil || strings.Contains(levels, "x") {
			return []string{"the bench printed " + line}
		}
		up := step <= lit
		if record == nil && !up {
			if levels != before {
				return []string{"before the first step, the outputs are " + levels}
			}
			continue
		}
		if record == nil || record[len(record)-1].Up != up {
			record = append(record, powertest.Pass{Up: up, Whole: !up && record[len(record)-1].Whole})
			if up {
				ends = append(ends, "")
			}
		}
		pass := &record[len(record)-1]
		if up {
			ends[len(ends)-1], pass.Whole = names[step], step == lit
		}
		// No command is sent, but the limits that start or end at a list still have to hold.
		if list, ok := strings.CutPrefix(strings.ToLower(names[step]), "list_"); ok {
			if name, ok := strings.CutSuffix(list, "_send"); ok {
				pass.Changes = append(pass.Changes, powertest.Change{At: now, Name: name, On: true})
			} else {
				pass.Changes[len(pass.Changes)-1].End = now
			}
		}
		for i, o := range outputs {
			if levels[i] != before[i] {
				pass.Changes = append(pass.Changes, powertest.Change{At: now, Name: o.signal, On: (levels[i] == '1') != o.activeLow})
			}
		}
		before = levels
	}
	if !slices.Equal(ends, wantEnds) {
		problems = append(problems, fmt.Sprintf("the ways up ended at %v, want %v", ends, wantEnds))
	}
	return append(problems, c.Check(record)...)
}

func TestSequencerKeepsRandomLimits(t *testing.T) {
	slow(t)
	for seed := range uint64(30) {
		c := randomCase(seed)
		p := generate(t, specs{"lcd": c.Spec})
		if problems := runSteps(t, p, c); problems != nil {
			t.Fatalf("seed %d:\n%s\n%s", seed, strings.Join(problems, "\n"), c.Spec)
		}
		if seed < 3 {
			p.wantClean(t, "lcd_power")
		}
	}
}

// TestRandomLimitsCatchBrokenSequencers shows that the test above can fail.
func TestRandomLimitsCatchBrokenSequencers(t *testing.T) {
	slow(t)
	for _, damage := range []struct{ what, pattern, replacement, problem string }{
		{"waits that are one clock short", `larger\(scaled_up\(HZ, us\), 2\)`, "larger(scaled_up(HZ, us), 3) - 1", " waits "},
		{"waits past a maximum", `(?s)(clocks = larger\()(.*)// Elaboration stops if whole.*?endgenerate`, "${1}50 + $2", "outside min"},
		{"no off time", `(?s)clocks\(\d+\)(;[^\n]*\n[^\n]* IDLE_CLOCKS)`, "clocks(0)$1", "outside min"},
		{"a rail that stays on", ` && !step\[RAIL_IOVCC_OFF\]`, "", "leaves"},
		{"a pulse on a pin that the way up never used", ` && reached_\w+\)`, ")", "with every rail off"},
	} {
		caught := false
		for seed := uint64(0); seed < 30 && !caught; seed++ {
			c := randomCase(seed)
			p := generate(t, specs{"lcd": c.Spec})
			source := p.read(t, "lcd_power.v")
			broken := regexp.MustCompile(damage.pattern).ReplaceAllString(source, damage.replacement)
			if broken != source {
				p.write(t, "lcd_power.v", broken)
				caught = strings.Contains(strings.Join(runSteps(t, p, c), "\n"), damage.problem)
			}
		}
		if !caught {
			t.Errorf("no random sequence caught %s", damage.what)
		}
	}
}

// namedSignals has names that are keywords or ports, a pin that is high while idle, a
// reset pulse, and a way down that is not the way up reversed.
const namedSignals = `power:
  rails: [{name: input}, {name: AVDD+}, {name: AVDD-}, {name: VCOM, switched: false}]
  controls: [{name: rst, active: low}, {name: "ready */", active: high}]
  up:
    - {enable: input, wait: 2 ms}
    - {release: rst, wait: 1 ms}
    - {assert: rst, wait: 3 ms}
    - {release: rst, wait: 4 ms}
    - {enable: AVDD-, wait: 5 ms}
    - {enable: AVDD+, wait: 6 ms}
    - {release: "ready */", wait: 7 ms}
    - {enable: video, wait: 8 ms}
  down:
    - {disable: AVDD-, wait: 9 ms}
    - {disable: video, wait: 1 ms}
    - {assert: "ready */", wait: 2 ms}
    - {assert: rst, wait: 3 ms}
    - {disable: AVDD+, wait: 4 ms}
    - {disable: input, wait: 20 ms}
`

func TestNamedSignalsReachTheTopModule(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(dpi, small) + namedSignals})
	// A clock is 0.1 ms. After a whole cycle, rst pulses while the panel is lit.
	const script = `panel_on = 1; #1 show;
		while (!dut.ready) begin tick; show; end
		panel_on = 0;
		while (dut.rail_input_en) begin tick; show; end
		panel_on = 1;
		while (!dut.video_en) begin tick; show; end
		rst = 1; #1 show; rst = 0;
		while (!dut.rail_input_en) begin tick; show; end`
	var got []string
	before, since := levels{}, 0
	for _, l := range parseLevels(p.icarus(t, p.bench(t, "lcd_top", "CLOCK_HZ=10000", script))) {
		var changes []string
		for _, name := range []string{"rail_input_en", "rail_avdd_p_en", "rail_avdd_n_en", "pin_rst", "pin_ready", "video_en", "ready"} {
			if l[name] != before[name] {
				changes = append(changes, name+"="+l[name])
			}
		}
		if changes != nil {
			got, since = append(got, fmt.Sprintf("%d ms: %s", since/10, strings.Join(changes, " "))), 0
		}
		before, since = l, since+1
	}
	wayUp := []string{"2 ms: pin_rst=1", "1 ms: pin_rst=0", "3 ms: pin_rst=1", "4 ms: rail_avdd_n_en=1", "5 ms: rail_avdd_p_en=1", "6 ms: pin_ready=0", "7 ms: video_en=1"}
	// After power-up and reset, the wait is the 39 ms for which AVDD- is off in an orderly cycle.
	want := slices.Concat(
		[]string{"0 ms: rail_input_en=0 rail_avdd_p_en=0 rail_avdd_n_en=0 pin_rst=0 pin_ready=1 video_en=0 ready=0", "39 ms: rail_input_en=1"}, wayUp,
		[]string{
			"8 ms: ready=1", "0 ms: rail_avdd_n_en=0 ready=0", "9 ms: video_en=0", "1 ms: pin_ready=1", "2 ms: pin_rst=0",
			"3 ms: rail_avdd_p_en=0", "4 ms: rail_input_en=0", "20 ms: rail_input_en=1",
		}, wayUp,
		[]string{"0 ms: rail_input_en=0 rail_avdd_p_en=0 rail_avdd_n_en=0 pin_rst=0 pin_ready=1 video_en=0", "39 ms: rail_input_en=1"})
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMinimumOnTimeHoldsWhenTheWayUpIsCutShort(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(dpi, small) + `power:
  rails: [{name: VDD}]
  up: [{enable: VDD, wait: 1 ms}, {enable: video, wait: 50 ms}]
  down: [{disable: video}, {disable: VDD, wait: 1 ms}]
  limits: [{from: {enable: VDD}, to: {disable: VDD}, min: 30 ms}]
`})
	const script = `panel_on = 1; tick;
		while (!dut.rail_vdd_en) tick;
		panel_on = 0;
		while (dut.rail_vdd_en) begin tick; show; end`
	lines := parseLevels(p.icarus(t, p.bench(t, "lcd_power", "CLOCK_HZ=10000", script)))
	if len(lines) != 310 || slices.ContainsFunc(lines, func(l levels) bool { return l["video_en"] != "0" }) {
		t.Errorf("VDD was on for %d clocks; want 310, for its own wait and the minimum, and no video", len(lines))
	}
}

// TestRailsWithoutStepsShareOneSwitch checks the ports that designs already use.
func TestRailsWithoutStepsShareOneSwitch(t *testing.T) {
	t.Parallel()
	p := generate(t, specs{"lcd": spec(edp, small) + "power: {rails: [{name: VDD}, {name: VGH}, {name: VGL}]}\n"})
	const sequencer = "clk rst panel_on hpd brightness | rail_en video_en backlight_rail_en pwm backlight_en fault ready"
	for module, want := range map[string]string{
		"lcd_power": sequencer,
		"lcd_top":   strings.Replace(sequencer, "|", "scl sda |", 1) + " sda_low hsync vsync de red green blue",
	} {
		if got := strings.Join(p.ports(t, module, "input"), " ") + " | " + strings.Join(p.ports(t, module, "output"), " "); got != want {
			t.Errorf("%s has the ports\n%s, want\n%s", module, got, want)
		}
	}
}
