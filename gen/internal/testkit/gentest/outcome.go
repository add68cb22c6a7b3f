package gentest

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// Outcome is what a target made of one spec.
type Outcome struct {
	// File is the path of the target's text file, and Text its content. Both are empty if
	// the target refused the panel.
	File, Text string

	// said holds the target's own diagnostics.
	said []gen.Diagnostic
}

// RunTarget runs one target on a spec's text, under the id lcd. It fails the test if
// anything but the target reports an error, or if a refusal comes with a file.
func RunTarget(tb testing.TB, target, text string) (out Outcome) {
	tb.Helper()
	dir := tb.TempDir()
	r, err := gen.Write(tb.Context(), gen.Options{Specs: []string{Spec(tb, "lcd", text)}, Out: dir, Targets: []string{target}})
	refused := false
	for _, d := range r.Diagnostics {
		if d.Rule == target || strings.HasPrefix(d.Rule, target+"-") || strings.HasPrefix(d.Message, "target "+target+": ") {
			d.Message = strings.TrimPrefix(d.Message, "target "+target+": ")
			out.said, refused = append(out.said, d), refused || d.Severity == "error"
		} else if d.Severity == "error" {
			tb.Fatalf("%v\nin\n%s", d, text)
		}
	}
	if files := textFiles(dir, target); len(files) > 0 {
		out.File, out.Text = files[0], string(testkit.Read(tb, files[0]))
	}
	if refused != (out.File == "") {
		tb.Fatalf("refused is %v, but the file is %q: %v", refused, out.File, err)
	}
	return out
}

// RunWaived is [RunTarget] for a spec whose losses may withhold the file. It then follows the help
// and waives them. The outcome has the findings of the first run, and the file of the second.
func RunWaived(tb testing.TB, target, text string) Outcome {
	tb.Helper()
	out := RunTarget(tb, target, text)
	var rules []string
	for _, d := range out.said {
		if strings.Contains(d.Help, "`{rule: "+d.Rule+",") && !slices.Contains(rules, d.Rule) {
			rules = append(rules, d.Rule)
		}
	}
	if rules != nil {
		waived := RunTarget(tb, target, WithWaivers(text, rules...))
		if out.File, out.Text = waived.File, waived.Text; !strings.Contains(out.Text, "Differs from the spec") {
			tb.Errorf("with waivers for %v, the file does not say what differs:\n%s%s", rules, out.Text, waived.Findings())
		}
	}
	return out
}

// textFiles returns a target's outputs below dir, without any firmware file or folder.
func textFiles(dir, target string) []string {
	files, _ := filepath.Glob(filepath.Join(dir, target, "*"))
	return slices.DeleteFunc(files, func(file string) bool { return filepath.Ext(file) == ".bin" || filepath.Ext(file) == "" })
}

// Findings returns a line for each of the target's findings, such as
// "error esp-idf: the vertical total is 1025".
func (o Outcome) Findings() string {
	var lines strings.Builder
	for _, d := range o.said {
		fmt.Fprintf(&lines, "%s %s: %s\n", d.Severity, d.Rule, d.Message)
	}
	return lines.String()
}

// ExpectSaid checks that the findings are as many as want, and that each of want is the
// start of one without its rule, such as "error: the vertical total".
func (o Outcome) ExpectSaid(tb testing.TB, want ...string) {
	tb.Helper()
	ok := len(o.said) == len(want)
	for _, start := range want {
		ok = ok && slices.ContainsFunc(o.said, func(d gen.Diagnostic) bool {
			return strings.HasPrefix(fmt.Sprintf("%s: %s", d.Severity, d.Message), start)
		})
	}
	if !ok {
		tb.Errorf("the target said:\n%swant:\n%s", o.Findings(), strings.Join(want, "\n"))
	}
}

// EverySpec runs a target on each spec of the folders specs and examples, and returns the
// text files of the panels that it does not refuse.
func EverySpec(tb testing.TB, target string) []string {
	tb.Helper()
	dir := tb.TempDir()
	for _, pattern := range []string{"specs/*.yaml", "examples/specs/*.yaml", "examples/boards/*.yaml", "examples/firmware/panels/*.yaml"} {
		specs, _ := filepath.Glob(testkit.Path(tb, pattern))
		for _, spec := range specs {
			r, err := gen.Write(tb.Context(), gen.Options{Specs: []string{spec}, Out: dir, Targets: []string{target}})
			if err != nil && !slices.ContainsFunc(r.Diagnostics, func(d gen.Diagnostic) bool { return strings.HasPrefix(d.Message, "target "+target+": ") }) {
				tb.Errorf("%s: %v\n%v", spec, err, r.Diagnostics)
			}
		}
	}
	files := textFiles(dir, target)
	if len(files) == 0 {
		tb.Fatalf("the target %s wrote no file", target)
	}
	return files
}

// ImportBack imports a file that describes one panel, and loads a spec that extends the
// result. more holds that spec's own keys, for what the file cannot say.
func ImportBack(tb testing.TB, file, more string) *panel.Panel {
	tb.Helper()
	specs, diagnostics, err := gen.Import(filepath.Base(file), bytes.NewReader(testkit.Read(tb, file)))
	if err != nil || len(specs) != 1 {
		tb.Fatalf("%s gives %d specs: %v\n%v", file, len(specs), err, diagnostics)
	}
	dir := filepath.Dir(Spec(tb, "imported", string(specs[0].YAML)))
	r, err := gen.Load(tb.Context(), gen.Options{Specs: []string{testkit.Write(tb, dir, "whole.yaml", "extends: imported.yaml\n"+more)}})
	if err != nil {
		tb.Fatalf("%s: %v\n%v\n%s", file, err, r.Diagnostics, specs[0].YAML)
	}
	return r.Panels[0]
}

// Timing returns a mode without its name and the values that a spec only restates.
func Timing(m panel.Mode) panel.Mode {
	m.Name, m.StatedRefresh, m.Horizontal.StatedTotal, m.Vertical.StatedTotal = "", nil, nil, nil
	return m
}
