package gen_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func ExampleSearchLibrary() {
	matches, _ := gen.SearchLibrary("Innolux", "LVDS", "1920x1080")
	for _, p := range matches {
		fmt.Println(p.Name, p.Panel.Model, p.FromDatasheet)
	}
	// Output: library:innolux_g156hce_l01 G156HCE-L01 false
}

// TestWholeLibrary loads every built-in spec by the name that the list gives it. The kernel's own
// values must not differ from themselves, and each must be found by its compatible.
func TestWholeLibrary(t *testing.T) {
	testkit.SkipIfShort(t)
	all, _ := gen.SearchLibrary()
	fromDatasheets := 0
	for _, p := range slices.DeleteFunc(all, func(p gen.LibraryPanel) bool { return p.Name == "" }) {
		if p.FromDatasheet {
			fromDatasheets++
		}
		if p.FromDatasheet || p.FromLibraries {
			continue
		}
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{p.Name}, Targets: []string{"linux"}})
		if err != nil || r.Panels[0].Source != p.Name || strings.Contains(fmt.Sprint(r.Diagnostics), "differs from the spec") {
			t.Errorf("%s: %v, %v", p.Name, err, r.Diagnostics)
			continue
		}
		wider := testkit.Write(t, t.TempDir(), "wider.yaml", fmt.Sprintf("extends: %s\nlimits:\nmodes: [{cvt: reduced-v1, width: 648, height: 488, refresh: 60 Hz}]\n", p.Name))
		r, _ = gen.Render(t.Context(), gen.Options{Specs: []string{wider}, Targets: []string{"linux"}})
		if want := fmt.Sprintf("resolution %dx%d (spec: 648x488)", p.Panel.Preferred().Horizontal.Active, p.Panel.Preferred().Vertical.Active); !strings.Contains(fmt.Sprint(r.Diagnostics), want) {
			t.Errorf("%s with another mode gives %v", p.Name, r.Diagnostics)
		}
	}
	if fromDatasheets < 12 || len(all) < 190 {
		t.Errorf("the library has %d panels, %d from datasheets", len(all), fromDatasheets)
	}
}

// TestModules lints each small display at each rotation.
func TestModules(t *testing.T) {
	testkit.SkipIfShort(t)
	modules, _ := gen.SearchLibrary("module")
	if len(modules) < 30 {
		t.Fatalf("the library has %d modules", len(modules))
	}
	dir := t.TempDir()
	for _, m := range modules {
		text, id, _ := gen.LibrarySpec(m.Name)
		if sources, _, _ := strings.Cut(string(text), "\n"); !strings.HasPrefix(sources, "# Sources: ") || !strings.Contains(sources, " and ") || m.Panel.Controller == "" {
			t.Errorf("%s needs a controller and two sources", m.Name)
		}
		for rotation := 0; rotation < 360; rotation += 90 {
			testkit.Write(t, dir, fmt.Sprintf("%s_%d.yaml", id, rotation), fmt.Sprintf("extends: %s\nrotation: %d\n", m.Name, rotation))
		}
	}
	r, err := gen.Lint(t.Context(), gen.Options{Specs: []string{dir}, Strict: true})
	if err != nil || len(r.Panels) != 4*len(modules) || strings.Contains(fmt.Sprint(r.Diagnostics), "most modules") {
		t.Errorf("%v: %v", err, r.Diagnostics)
	}
}
