package gen_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// smallSpec returns a short, complete spec of a panel with this model.
func smallSpec(model string) string {
	return "version: 1\nvendor: acme\nmodel: " + model + `
size: {width: 128 mm, height: 96 mm}
interface: {type: dpi, bits-per-color: 8}
modes: [{cvt: standard, width: 640, height: 480, refresh: 60 Hz}]
`
}

// wantError checks that a run failed with an error that holds all the words.
func wantError(t *testing.T, r *gen.Result, err error, words ...string) {
	t.Helper()
	found := slices.ContainsFunc(r.Diagnostics, func(d gen.Diagnostic) bool {
		return d.Severity == gen.Error && !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(d.Message+" ", w) })
	})
	if !errors.Is(err, gen.ErrInput) || !found {
		t.Errorf("want an error with %q, got %v\n%v", words, err, r.Diagnostics)
	}
}

func TestTwoPanelsCollide(t *testing.T) {
	for _, c := range []struct{ target, otherID, name string }{
		{"own", "lcd_extra", "own/lcd_extra.txt"},
		{"c", "lcd_edid", " lcd_edid "},
		{"devicetree", "lcd_in", " lcd_in "},
		{"linux", "acme_lcd", " acme_lcd"},
	} {
		t.Run(c.target, func(t *testing.T) {
			t.Chdir(t.TempDir())
			testkit.Write(t, "templates/own", "{id}.txt.tmpl", "{{.ID}}")
			testkit.Write(t, "templates/own", "{id}_extra.txt.tmpl", "extra of {{.ID}}")
			first, second := testkit.Write(t, "", "lcd.yaml", smallSpec("A")), testkit.Write(t, "", c.otherID+".yaml", smallSpec("B"))
			write := func(specs ...string) (*gen.Result, error) {
				return gen.Write(t.Context(), gen.Options{Specs: specs, Targets: []string{c.target}, Templates: "templates"})
			}
			r, err := write(first, second)
			wantError(t, r, err, first+" and "+second, c.name)

			if r, err := write(first); err != nil {
				t.Fatal(err, r.Diagnostics)
			}
			r, err = write(second)
			wantError(t, r, err, second+" and "+first, c.name)

			// The help says to give one spec another id.
			testkit.Write(t, "", second, smallSpec("B")+"id: other\n")
			if r, err := write(first, second); err != nil {
				t.Error(err, r.Diagnostics)
			}
		})
	}
}

func TestPanelCollidesWithSharedFile(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.Write(t, "templates/own", "{id}.txt.tmpl", "{{.ID}}")
	testkit.Write(t, "templates/own", "list.txt.tmpl", "{{len .Panels}}")
	testkit.Write(t, "specs", "list.yaml", smallSpec("A"))
	r, err := gen.Render(t.Context(), gen.Options{Targets: []string{"own"}, Templates: "templates"})
	wantError(t, r, err, "own/list.txt", "shared")
}
