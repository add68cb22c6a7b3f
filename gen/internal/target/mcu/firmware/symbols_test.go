package firmware_test

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/firmware"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// declaration is a node of the syntax tree that clang prints.
type declaration struct {
	Kind, Name string
	IsImplicit bool
	Inner      []declaration
}

// definedNames returns the macros and the file-scope names that clang sees in a file.
func definedNames(t *testing.T, dir, file string) map[string]bool {
	t.Helper()
	clang := testkit.Tool(t, "clang", "clang")
	names := map[string]bool{}
	macros := testkit.Run(t, dir, clang, "-x", "c", "-ffreestanding", "-dM", "-E", file)
	for _, m := range regexp.MustCompile(`(?m)^#define (\w+)`).FindAllStringSubmatch(macros, -1) {
		names[m[1]] = true
	}
	var unit declaration
	tree := testkit.Run(t, dir, clang, "-x", "c", "-ffreestanding", "-fsyntax-only", "-Xclang", "-ast-dump=json", file)
	if err := json.Unmarshal([]byte(tree), &unit); err != nil {
		t.Fatal(err)
	}
	for _, d := range unit.Inner {
		if d.Name != "" && !d.IsImplicit {
			names[d.Name] = true
		}
		for _, member := range d.Inner {
			if member.Kind == "EnumConstantDecl" {
				names[member.Name] = true
			}
		}
	}
	return names
}

func without(names, others map[string]bool) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(name string) bool { return others[name] })
}

func TestDeclaredSymbolsAreWhatTheCompilerSees(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	dir, panels := generate(t, append(slices.Concat(planSpecs(t), otherValuesSpecs(t)),
		smallSpec(t, "lcd", "{type: dpi, bits-per-color: 8}", ""),
		smallSpec(t, "monitor", "{type: hdmi}", ""),
		gentest.Spec(t, "no_mode", "version: 1\nvendor: acme\nmodel: X1\ninterface: {type: vga}\nedid: {version: '1.2'}"),
		gentest.Spec(t, "huge", hugeSpec))...)
	shared := definedNames(t, dir, "panelgen.h")
	for _, p := range panels {
		var declared []string
		for _, s := range gentest.Prepare(t, firmware.Target, p).Symbols {
			declared = append(declared, s.Name)
		}
		slices.Sort(declared)
		if seen := without(definedNames(t, dir, p.ID+".h"), shared); !slices.Equal(declared, seen) {
			t.Errorf("%s declares\n%v\nbut defines\n%v", p.ID, declared, seen)
		}
	}

	// A panel's names start with its id, which cannot start with "panelgen_", or with
	// one of these prefixes.
	ofAPanel := regexp.MustCompile(`^(PANELGEN_PANEL|panelgen_(modes|panel))_`)
	testkit.Write(t, dir, "system.h", "#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n")
	for _, name := range without(shared, definedNames(t, dir, "system.h")) {
		if !strings.HasPrefix(strings.ToLower(name), "panelgen_") || ofAPanel.MatchString(name) {
			t.Errorf("%s of panelgen.h can collide with a panel's name", name)
		}
	}
}

func TestCollidingIDsAreRefused(t *testing.T) {
	const link = "{type: dpi, bits-per-color: 8}"
	for says, specs := range map[string][]string{
		"lcd_edid":          {smallSpec(t, "lcd", link, ""), smallSpec(t, "lcd_edid", link, "")},
		"dsi_commands_init": append(planSpecs(t), smallSpec(t, "dsi_commands_init", link, "")),
		"reserved name":     {smallSpec(t, "lcd", link, "id: panelgen_power_on")},
	} {
		r, err := gen.Render(t.Context(), gen.Options{Specs: specs, Targets: []string{"c"}})
		if err == nil || !slices.ContainsFunc(r.Diagnostics, func(d gen.Diagnostic) bool { return strings.Contains(d.Message, says) }) {
			t.Errorf("want an error with %q, got %v", says, r.Diagnostics)
		}
	}
}
