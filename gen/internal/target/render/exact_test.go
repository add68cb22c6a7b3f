package render

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

const exactSpec = `version: 1
vendor: acme
model: X
size: {width: 100 mm, height: 60 mm}
interface: {type: dpi, bits-per-color: 8, sample-edge: rising}
modes: [{cvt: standard, width: 800, height: 480, refresh: 60 Hz}]
`

// renderWith runs a target that has a main file, a part and a fragment. It returns the files'
// text and the messages.
func renderWith(t *testing.T, text string, named bool, report func(*target.Job)) (files, messages string) {
	t.Helper()
	s, list := spec.Parse("lcd.yaml", []byte(text))
	if s == nil {
		t.Fatal(list)
	}
	dir := t.TempDir()
	for name, template := range map[string]string{"main": "/* {{.Header}} */\nmain\n", "part": "# {{.Header}}\npart\n", "fragment": "fragment\n"} {
		testkit.Write(t, dir, "demo/{id}."+name+".tmpl", template)
	}
	demo := &Target{named: named, Target: target.Target{
		Name: "demo", Fragments: []string{"{id}.fragment"},
		Accepts: &target.Accepts{Instead: "use another", Links: []target.Link{
			{Buses: []panel.BusName{panel.BusDPI}, Driver: "the demo", Formats: []panel.PixelFormat{panel.RGB888}},
		}},
		Prepare: func(j *target.Job) target.Output { report(j); return target.Output{} },
	}}
	if list := demo.parse(dir); list != nil {
		t.Fatal(list)
	}
	r := demo.Render(s, nil)
	for _, f := range r.Files {
		files += strings.ReplaceAll(string(f.Data), GeneratedLine(s.Panel), "HEADER")
	}
	for _, d := range r.Diagnostics {
		if !d.Waived {
			messages += fmt.Sprintf("%s: %s [%s]", d.Severity, d.Message, d.Rule)
		}
	}
	return files, messages
}

func TestExactOrNotWritten(t *testing.T) {
	const (
		fragment, main, part = "fragment\n", "/* HEADER */\nmain\n", "# HEADER\npart\n"
		waiver               = "waive: [{rule: demo-step, reason: tried}]"
		markedMain           = "/* HEADER */\n/* Differs from the spec: no * / reset. */\nmain\n"
		markedPart           = "# HEADER\n# Differs from the spec: no * / reset.\npart\n"
	)
	lose := func(j *target.Job) { j.Lose("power", "step", "wire it", "no */ reset") }
	only := func(files ...string) func(*target.Job) { return func(j *target.Job) { lose(j.Only(files...)) } }
	nothing := func(*target.Job) {}
	edited := strings.NewReplacer
	for _, c := range []struct {
		name, spec     string
		named          bool
		report         func(*target.Job)
		files, message string
	}{
		{"exact", exactSpec, true, nothing, fragment + main + part, ""},
		{"a loss", exactSpec, false, lose, "", "warning: target demo is skipped: no */ reset [demo-step]"},
		{"a loss of a named target", exactSpec, true, lose, "", "error: target demo: no */ reset [demo-step]"},
		{"a waived loss", exactSpec + waiver, true, lose, fragment + markedMain + markedPart, ""},
		{"a waiver for another place", exactSpec + "waive: [{rule: demo-step, at: modes, reason: x}]", false, lose, "", "warning: target demo is skipped: no */ reset [demo-step]"},
		{"a chosen loss", exactSpec, true, func(j *target.Job) { lose(j.Only("{id}.main").Chosen()) }, fragment + markedMain + part, ""},
		{"a part is lost", exactSpec, true, only("{id}.part"), fragment + main, "warning: demo/lcd.part is not written: no */ reset [demo-step]"},
		{"an alternative is lost", exactSpec, true, func(j *target.Job) { lose(j.Alternative("{id}.part")) }, fragment + main, "note: demo/lcd.part is not written: no */ reset [demo-step]"},
		{"only a fragment is left", exactSpec, false, only("{id}.main", "{id}.part"), fragment, "warning: demo/lcd.main and demo/lcd.part are not written: no */ reset [demo-step]"},
		{"only a fragment of a named target is left", exactSpec, true, only("{id}.main", "{id}.part"), fragment, "error: target demo: no */ reset [demo-step]"},
		{
			"an error cannot be waived", exactSpec + "waive: [{rule: demo, reason: x}]", false,
			func(j *target.Job) { lose(j); j.Refuse("modes", "", "too wide") }, "", "note: target demo is skipped: too wide [demo]",
		},
		{"another bus", edited("dpi,", "dpi, control: spi-dc,").Replace(exactSpec), true, nothing, "", "error: target demo: it does not take the bus dpi+spi-dc (only dpi) [demo]"},
		{"another format", edited("color: 8", "color: 6").Replace(exactSpec), true, nothing, "", "error: target demo: the demo cannot send rgb666 (only rgb888) [demo]"},
		{
			"a feature that is not declared", exactSpec + "power: {up: [{enable: power, wait: TBD}]}", false, nothing, "",
			"warning: target demo is skipped: a wait is TBD, and the demo would take it as no time at all [demo-wait]",
		},
		{
			"assumed values", exactSpec + "assumed: [de-polarity]", true, only("{id}.part"),
			fragment + "/* HEADER */\n/* The spec only assumes: de-polarity. */\nmain\n", "warning: demo/lcd.part is not written: no */ reset [demo-step]",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			if files, message := renderWith(t, c.spec, c.named, c.report); files != c.files || message != c.message {
				t.Errorf("got\n%s%s\nwant\n%s%s", files, message, c.files, c.message)
			}
		})
	}
}
