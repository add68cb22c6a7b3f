package lint

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func edited(t *testing.T, base string, edits ...string) string {
	t.Helper()
	text := string(testkit.Read(t, "testdata/"+base+".yaml"))
	for pair := range slices.Chunk(edits, 2) {
		switch {
		case pair[0] == "":
			text += pair[1] + "\n"
		case !strings.Contains(text, pair[0]):
			t.Fatalf("%s has no %q", base, pair[0])
		default:
			text = strings.Replace(text, pair[0], pair[1], 1)
		}
	}
	return text
}

func lintFile(t *testing.T, name, text string) []diag.Diagnostic {
	t.Helper()
	s, list := spec.Parse(name, []byte(text))
	if s == nil {
		t.Fatalf("the spec does not load: %v", list)
	}
	return Run(s)
}

func lintText(t *testing.T, text string) []diag.Diagnostic {
	t.Helper()
	return lintFile(t, "panel.yaml", text)
}

func expect(t *testing.T, got []diag.Diagnostic, wanted ...string) {
	t.Helper()
	if len(got) != len(wanted) {
		t.Fatalf("got %d findings, want %d:\n%v", len(got), len(wanted), got)
	}
	for i, d := range got {
		parts := strings.Split(wanted[i], " | ")
		name, isError := strings.CutPrefix(parts[0], "!")
		if d.Rule != name || isError != (d.Severity == diag.Error) || d.Help == "" ||
			!strings.HasPrefix(string([]rune(d.Source)[d.Column-1:]), parts[1]) || !strings.Contains(d.Message+"\n"+d.Help, parts[2]) {
			t.Errorf("want %s, got\n%v", wanted[i], d)
		}
	}
}

func ruleNames(list []diag.Diagnostic) (names []string) {
	for _, d := range list {
		names = append(names, d.Rule)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestCorrectSpecs(t *testing.T) {
	for _, base := range []string{"lvds", "dpi", "edp"} {
		expect(t, lintText(t, edited(t, base)))
	}
}

func TestRules(t *testing.T) {
	for _, r := range rules {
		if r.name == "id" {
			continue // It depends on the file's name; see TestID.
		}
		fires := func(c lintCase) bool { return c.want != nil }
		if !slices.ContainsFunc(cases[r.name], fires) || !slices.ContainsFunc(cases[r.name], func(c lintCase) bool { return !fires(c) }) {
			t.Errorf("%s needs a case on which it fires and one on which it does not", r.name)
		}
		for _, c := range cases[r.name] {
			t.Run(r.name+"/"+c.name, func(t *testing.T) {
				expect(t, lintText(t, edited(t, c.base, c.edits...)), c.want...)
			})
		}
	}
}

func TestID(t *testing.T) {
	text := edited(t, "edp")
	if got := lintFile(t, "屏幕.yaml", text); len(got) != 1 || got[0].Severity != diag.Error || !strings.Contains(got[0].Help, "`id:`") {
		t.Errorf("got %v", got)
	}
	expect(t, lintFile(t, "屏幕.yaml", text+"id: lcd\n"))
	expect(t, lintFile(t, "屏幕7.yaml", text))
}

func TestHarmCanBeWaived(t *testing.T) {
	tooFast := edited(t, "lvds", "134 MHz", "160.01 MHz")
	expect(t, lintText(t, tooFast), "!mode-limits | 160.01 | add `{rule: mode-limits, reason: ...}` under `waive:`")
	if got := lintText(t, tooFast+"waive: [{rule: mode-limits, reason: tried}]"); len(got) != 1 || diag.Failed(got, true) {
		t.Errorf("got %v", got)
	}
}

func TestDocsListEveryRule(t *testing.T) {
	var documented, names []string
	for _, m := range regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\| .+ \\| .+ \\|$").FindAllSubmatch(testkit.Read(t, testkit.Path(t, "docs/lint.md")), -1) {
		documented = append(documented, string(m[1]))
	}
	for _, r := range rules {
		names = append(names, r.name)
	}
	if diff := cmp.Diff(append(names, waiverRule), documented); diff != "" {
		t.Errorf("docs/lint.md needs a row with the finding and its reason for each rule (-rules +docs):\n%s", diff)
	}
}

func TestLibrary(t *testing.T) {
	// Each of the vendor's EDIDs lacks a name descriptor.
	want := map[string][]string{
		"auo_b116xw03_v0":        {"edid-conformance", "timing-sum"},
		"feigeda_fgd430a4005":    nil,
		"innolux_at070tn92":      nil,
		"jdi_lt070me05000":       nil,
		"panasonic_vvx10f034n00": nil,
		"sharp_ls029b3sx02":      nil,
		"viewe_ue043wv":          nil,
		"auo_b156han02_1":        {"edid-color-depth", "edid-conformance"},
		"auo_b156htn03_3":        {"edid-conformance", "mode-limits"},
		"auo_b156xw02_v5":        {"edid-conformance", "mode-limits", "timing-sum"},
		"auo_g116han01_0":        {"edid-conformance", "edid-model", "timing-sum"},
		"auo_g156han02_0":        {"edid-conformance", "edid-model"},
	}
	for _, id := range slices.Sorted(maps.Keys(want)) {
		got := lintText(t, string(testkit.Read(t, testkit.Path(t, "specs/"+id+".yaml"))))
		if diff := cmp.Diff(want[id], ruleNames(got)); diff != "" || diag.Failed(got, true) {
			t.Errorf("%s: want these rules, all waived:\n%s%v", id, diff, got)
		}
	}
}

// TestEverySwapIsOneFinding swaps each pair of values in each range, and expects one finding for
// each swap.
func TestEverySwapIsOneFinding(t *testing.T) {
	cell := regexp.MustCompile(`(?:min|typ|max): ([^,}]+)`)
	for _, base := range []string{"lvds", "dpi"} {
		lines := strings.Split(edited(t, base), "\n")
		for n, line := range lines {
			found := cell.FindAllStringSubmatchIndex(line, -1)
			for i, a := range found {
				for _, b := range found[i+1:] {
					swapped := slices.Clone(lines)
					swapped[n] = line[:a[2]] + line[b[2]:b[3]] + line[a[3]:b[2]] + line[a[2]:a[3]] + line[b[3]:]
					if swapped[n] == line {
						continue
					}
					if got := lintText(t, strings.Join(swapped, "\n")); len(got) != 1 || got[0].Rule != "range-order" || got[0].Line != n+1 {
						t.Errorf("%s gives\n%v", swapped[n], got)
					}
				}
			}
		}
	}
}

// TestEveryWrongDigitIsFound changes each digit of the table's periods.
func TestEveryWrongDigitIsFound(t *testing.T) {
	text := edited(t, "lvds")
	for i := strings.Index(text, "    active: 960"); i < strings.Index(text, "color:\n"); i++ {
		for _, digit := range "17" {
			if text[i] < '0' || text[i] > '9' || rune(text[i]) == digit {
				continue
			}
			got := lintText(t, text[:i]+string(digit)+text[i+1:])
			sums := slices.DeleteFunc(slices.Clone(got), func(d diag.Diagnostic) bool { return d.Rule != "timing-sum" })
			// A wrong limit can also be out of order, or exclude a mode.
			if len(sums) != 1 || len(got) > 2 {
				t.Errorf("%c at the end of %q gives\n%v", digit, text[i-30:i+1], got)
			}
		}
	}
}

func TestWaivers(t *testing.T) {
	const reason = ", reason: known}"
	slow := func(waiver string) []diag.Diagnostic {
		return lintText(t, edited(t, "lvds", "134 MHz", "94 MHz", "", waiver))
	}
	for _, waiver := range []string{"", ", at: modes", ", at: modes.1", `, at: "modes[1].clock"`, ", at: modes.slow"} {
		for _, preferred := range []string{"", "\npreferred-mode: slow"} {
			if got := slow("waive: [{rule: mode-limits" + waiver + reason + "]" + preferred); len(got) != 1 || !got[0].Waived || got[0].Reason != "known" {
				t.Errorf("%q%q gives %v", waiver, preferred, got)
			}
		}
	}
	for waiver, wanted := range map[string]string{
		"refresh":                  "waiver | refresh | refresh has no finding",
		"mode-limits, at: modes.0": "waiver | modes.0 | has a finding at modes.1.clock",
		"mode-limits, at: mode":    "waiver | mode, | no finding at mode",
	} {
		got := slow("waive: [{rule: " + waiver + reason + "]")
		expect(t, got, "mode-limits | 94 | below", wanted)
		if got[0].Waived {
			t.Errorf("%s waives the finding", waiver)
		}
	}
	got := lintText(t, edited(t, "edp", "6}", "8, link-rate: 1.62 Gbps}", "", "waive: [{rule: link-bandwidth"+reason+"]"))
	expect(t, got, "!link-bandwidth | 144 | needs", "waiver | link-bandwidth | cannot be waived")
	if got[0].Waived {
		t.Error("an error is waived")
	}
}

func TestInheritedWaiverMayMatchNothing(t *testing.T) {
	dir := t.TempDir()
	testkit.Write(t, dir, "base.yaml", edited(t, "lvds", "134 MHz", "94 MHz", "", "waive: [{rule: mode-limits, reason: known}]"))
	expect(t, lintFile(t, filepath.Join(dir, "board.yaml"), "extends: base.yaml\nmodes:\n"+slowMode))
}

// TestExtremeValues replaces each number of a spec with a very small and a very large value.
func TestExtremeValues(t *testing.T) {
	if testing.Short() {
		t.Skip("lints several hundred specs")
	}
	number := regexp.MustCompile(`: [0-9.]+`)
	for _, base := range []string{"lvds", "dpi"} {
		text := edited(t, base)
		for _, at := range number.FindAllStringIndex(text, -1) {
			for _, extreme := range []int{0, 1, 9999} {
				s, _ := spec.Parse("panel.yaml", fmt.Appendf(nil, "%s: %d%s", text[:at[0]], extreme, text[at[1]:]))
				if s == nil {
					continue
				}
				for _, d := range Run(s) {
					if d.Help == "" || strings.Contains(d.Message+d.Help, "%!") || strings.Contains(d.Message+d.Help, "0xc") {
						t.Errorf("a finding is malformed:\n%v", d)
					}
				}
			}
		}
	}
}

func BenchmarkRun(b *testing.B) {
	s, _ := spec.Load(testkit.Path(b, "specs/auo_b156htn03_3.yaml"))
	for b.Loop() {
		Run(s)
	}
}
