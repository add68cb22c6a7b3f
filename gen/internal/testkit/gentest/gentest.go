// Package gentest runs the whole generator for the tests of a target, which
// import it from their external test package.
package gentest

import (
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// Generate writes the outputs of spec files or folders into a temporary folder,
// and fails the test if the run does.
func Generate(tb testing.TB, targets []string, specs ...string) (dir string, r *gen.Result) {
	tb.Helper()
	dir = tb.TempDir()
	r, err := gen.Write(tb.Context(), gen.Options{Specs: specs, Out: dir, Targets: targets})
	if err != nil {
		tb.Fatalf("%v\n%v", err, r.Diagnostics)
	}
	return dir, r
}

// Spec saves a spec's text as <id>.yaml in a temporary folder and returns its path.
func Spec(tb testing.TB, id, text string) string {
	tb.Helper()
	return testkit.Write(tb, tb.TempDir(), id+".yaml", text)
}

// Prepare returns what a target works out for a panel, without running its templates.
func Prepare(tb testing.TB, t target.Target, p *panel.Panel) target.Output {
	tb.Helper()
	plan, faults := power.New(p)
	if plan == nil {
		tb.Fatal(faults)
	}
	return t.NewJob(&spec.Spec{Panel: p, Plan: plan}).Run()
}

// WithWaivers returns a spec's text, which must have no waivers, with one for each rule.
func WithWaivers(text string, rules ...string) string {
	text += "\nwaive:\n"
	for _, rule := range rules {
		text += "  - {rule: " + rule + ", reason: The test accepts this.}\n"
	}
	return text
}
