package kerneltest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// Case is a spec, saved as lcd.yaml, and what a target makes of it.
type Case struct {
	Spec string
	// Says is a part of the errors and of the two Linux targets' findings, each
	// written as "severity: message". If Says is empty, there must be none.
	Says string
	// Has and Lacks are texts that the output must and must not hold. The output
	// is each file's path, followed by its content.
	Has, Lacks []string
	// In, if set, narrows the output to the file whose path ends so.
	In string
	// Fix holds pairs of an old and a new text that follow the help of a refusal. The spec
	// must then pass -strict.
	Fix []string
}

// Check runs the case.
func (c Case) Check(tb testing.TB, target string) {
	tb.Helper()
	r, _ := gen.Render(tb.Context(), gen.Options{Specs: []string{gentest.Spec(tb, "lcd", c.Spec)}, Targets: []string{target}})
	var said, files string
	for _, d := range r.Diagnostics {
		if strings.HasPrefix(d.Rule, "linux") || strings.HasPrefix(d.Rule, "devicetree") || d.Severity == gen.Error {
			said += fmt.Sprintf("%s: %s\n", d.Severity, d.Message)
		}
	}
	if !strings.Contains(said, c.Says) || c.Says == "" && said != "" {
		tb.Errorf("want a message with %q, got:\n%s", c.Says, said)
	}
	for _, f := range r.Files {
		if strings.HasSuffix(f.Path, c.In) {
			files += fmt.Sprintf("%s\n%s", f.Path, f.Data)
		}
	}
	if c.Fix != nil {
		fixed := gentest.Spec(tb, "lcd", gentest.Replace(tb, c.Spec, c.Fix...))
		if r, err := gen.Render(tb.Context(), gen.Options{Specs: []string{fixed}, Targets: []string{target}, Strict: true}); err != nil {
			tb.Errorf("following the help gives %v", r.Diagnostics)
		}
	}
	for _, part := range c.Has {
		if !strings.Contains(files, part) {
			tb.Errorf("no %q in:\n%s", part, files)
		}
	}
	for _, part := range c.Lacks {
		if strings.Contains(files, part) {
			tb.Errorf("%q is in:\n%s", part, files)
		}
	}
}
