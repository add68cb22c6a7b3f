package gen_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// The transcripts in cmd/panelgen/testdata/script cover pruning in full.

func TestSharedFileStaysWhileAPanelNeedsIt(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.Write(t, "templates/flat", "{id}.txt.tmpl", `{{if .Rotation}}{{refuse "it is rotated"}}{{end}}flat`)
	testkit.Write(t, "templates/flat", "common.txt.tmpl", "common")
	a, b := testkit.Write(t, "specs", "a.yaml", smallSpec("A")), testkit.Write(t, "specs", "b.yaml", smallSpec("B"))
	wantPruned := func(specs []string, want ...string) {
		t.Helper()
		r, err := gen.Write(t.Context(), gen.Options{Specs: specs, Templates: "templates", Prune: true})
		got := slices.DeleteFunc(r.Pruned, func(path string) bool { return !strings.HasPrefix(path, "flat/") })
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("pruned %v, want %v: %v\n%v", got, want, err, r.Diagnostics)
		}
	}
	wantPruned([]string{a, b})

	// The target skips a, so this run does not generate the shared file. But b needs it.
	testkit.Write(t, "", a, smallSpec("A")+"rotation: 90\n")
	wantPruned([]string{a}, "flat/a.txt")

	if err := os.Remove(b); err != nil {
		t.Fatal(err)
	}
	wantPruned([]string{a}, "flat/b.txt", "flat/common.txt")
}
