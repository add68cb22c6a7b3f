// Package gentest runs the whole generator for the tests of a target, which
// import it from their external test package.
package gentest

import (
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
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
