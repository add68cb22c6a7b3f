package verilog_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/verilog"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// sending is a panel that needs commands.
var sending = spec("{type: dsi, lanes: 2, format: rgb888}", small) + `commands: {init: [29]}
power:
  up:
    - {enable: power, wait: 20 ms}
    - {send: init}
    - {enable: video}
    - {enable: backlight}
`

// verilogWarnings returns the verilog target's warnings about a spec, except those that it waives.
func verilogWarnings(t *testing.T, text string) (messages []string) {
	t.Helper()
	_, r := gentest.Generate(t, []string{"verilog"}, gentest.Spec(t, "lcd", text))
	for _, d := range r.Diagnostics {
		if d.Severity == gen.Warning && !d.Waived && strings.HasPrefix(d.Rule, "verilog") {
			messages = append(messages, d.Message)
		}
	}
	return messages
}

func TestCommandsCanBeWaived(t *testing.T) {
	t.Parallel()
	if got := verilogWarnings(t, sending+"waive: [{rule: verilog-step, reason: a processor sends them}]\n"); got != nil {
		t.Errorf("the waiver leaves %q", got)
	}
}

// TestLimitWarningAgreesWithElaboration tries maxima on both sides of what a 100 kHz
// clock can keep. panelgen has to warn exactly when the module does not elaborate.
func TestLimitWarningAgreesWithElaboration(t *testing.T) {
	t.Parallel()
	mode := small
	mode.Clock = 100_000
	for wait, fits := range map[string]bool{
		"{max: 19 us}": false, "{max: 20 us}": true,
		"{min: 41 us, max: 49 us}": false, "{min: 41 us, max: 50 us}": true,
		"{min: 41 us, typ: 49 us, max: 49 us}": false, "{min: 40 us, typ: 49 us, max: 49 us}": true,
		"{min: 20 us, typ: 35 us, max: 35 us}": false, // rounded down, it breaks the limit's minimum
	} {
		text := spec(dpi, mode) + "power:\n  up: [{enable: power, wait: " + wait + "}, {enable: video}]\n"
		if strings.Contains(wait, "typ") {
			text += "  limits: [{from: {enable: power}, to: {enable: video}, min: 35 us}]\n"
		}
		warnings, p := verilogWarnings(t, text), generate(t, specs{"lcd": text})
		elaborate := func(args ...string) error {
			_, err := testkit.Try(t, p.dir, testkit.Tool(t, "iverilog", "iverilog"), append(args, "-o", "sim", "lcd_power.v")...)
			return err
		}
		if err := elaborate(); (warnings == nil) != fits || (err == nil) != fits {
			t.Errorf("a wait of %s: warnings %q, elaboration %v", wait, warnings, err)
		}
		if err := elaborate("-Plcd_power.CLOCK_HZ=12000000"); err != nil {
			t.Errorf("a wait of %s does not fit the faster clock that the help suggests", wait)
		}
	}
}

// TestModuleNamesAreDeclared compares the declared symbols with the modules in the files.
func TestModuleNamesAreDeclared(t *testing.T) {
	t.Parallel()
	for _, text := range []string{spec(dualLVDS, small), spec(edp, small), spec("{type: hdmi}", small), spiPanel("control: spi-dc", "29")} {
		p := generate(t, specs{"lcd": text})
		var declared, written []string
		for _, s := range gentest.Prepare(t, verilog.Target, p.panels[0]).Symbols {
			declared = append(declared, s.Name)
		}
		for _, name := range p.modules(t, "lcd") {
			for _, match := range regexp.MustCompile(`(?m)^module (\w+)`).FindAllStringSubmatch(p.read(t, "lcd_"+name+".v"), -1) {
				written = append(written, match[1])
			}
		}
		slices.Sort(declared)
		if !slices.Equal(declared, written) {
			t.Errorf("the target declares %v, and writes %v", declared, written)
		}
	}
}

func TestFindings(t *testing.T) {
	t.Parallel()
	interlaced, odd := small, newMode(axis(32, 4, 7, 10), small.Vertical)
	interlaced.Interlaced = true
	for _, c := range []struct {
		text     string
		severity gen.Severity
		// source is part of the line that the finding points to.
		source, message string
	}{
		{spec(dpi, interlaced, small), gen.Error, "interlaced: true", "is interlaced"},
		{spec(dualLVDS, odd), gen.Error, "sync: 7", "horizontal sync 7 does not divide by the 2 pixels"},
		{spec(dpi, small, interlaced), gen.Note, "interlaced: true", "refuses MODE 1"},
		{spec(dualLVDS, small, small, odd), gen.Note, "sync: 7", "refuses MODE 2"},
		{spec(dpi, small) + "power:\n  sequence:\n    power-to-video: {max: 4 ms}\n", gen.Warning, "power-to-video", "4 ms"},
		{spec("{type: dpi, bus-format: rgb888-serial}", small), gen.Error, "bus-format", "cannot drive the bus format rgb888-serial"},
		{spec("{type: dpi, bus-format: y8}", small), gen.Error, "bus-format", "cannot drive the bus format y8"},
		{sending + "backlight: {dcs: 255}\n", gen.Warning, "dcs: 255", "cannot send the command that sets the brightness"},
		{spec("{type: spi, control: spi-dc}") + "  - {width: 240, height: 280}\n", gen.Error, "type: spi", "takes its pixels as commands"},
		{sending, gen.Warning, "send: init", `the Verilog sequencer leaves out "send init"`},
	} {
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{gentest.Spec(t, "lcd", c.text)}, Targets: []string{"verilog"}})
		found := slices.ContainsFunc(r.Diagnostics, func(d gen.Diagnostic) bool {
			return d.Severity == c.severity && strings.Contains(d.Source, c.source) && strings.Contains(d.Message, c.message)
		})
		if !found || (err != nil) != (c.severity == gen.Error) {
			t.Errorf("want the %s %q, got %v\n%v", c.severity, c.message, err, r.Diagnostics)
		}
	}
}
