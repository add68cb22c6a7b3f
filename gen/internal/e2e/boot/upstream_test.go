package boot

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/panel"
)

// twoLinks holds the compatibles of Linux 6.12 whose panels have two DSI links.
var twoLinks = []string{
	"jdi,lpm102a188a", "lenovo,j716f-edo-rm69380", "sharp,lq101r1sx01", "sharp,ls055d1sx04", "truly,nt35597-2K-display",
	"xiaomi,elish-boe-nt36523", "xiaomi,elish-csot-nt36523",
}

// TestLinuxDSIDrivers imports each of Linux's own DSI panel drivers. Where that gives a whole spec, it boots
// both the driver and the one that is generated from the spec, and the panel must get the same from both.
func TestLinuxDSIDrivers(t *testing.T) {
	boottest.Require(t)
	files, err := filepath.Glob(filepath.Join(kerneltest.Source(t), kerneltest.Drivers, "*.c"))
	testkit.Must(t, err)
	var theirs []boottest.Upstream
	var ours []boottest.Case
	var warnings, others []string
	for _, file := range files {
		source := testkit.Read(t, file)
		compatibles := dsiCompatibles(string(source))
		if compatibles == nil {
			continue
		}
		specs, diagnostics, _ := gen.Import(file, bytes.NewReader(source))
		for _, compatible := range compatibles {
			i := slices.IndexFunc(specs, func(s gen.Imported) bool { return strings.EqualFold(s.Label, compatible) })
			if slices.Contains(twoLinks, compatible) {
				if i >= 0 {
					t.Errorf("%s has two links, and gives a spec", compatible)
				}
			} else if c, obstacle := caseOfImport(t, specs, i, len(ours)); obstacle != "" {
				others = append(others, compatible+": "+obstacle)
			} else {
				theirs, ours = append(theirs, boottest.Upstream{Compatible: compatible, Source: string(source)}), append(ours, c)
				warnings = append(warnings, fmt.Sprint(diagnostics))
			}
		}
	}
	want, got := boottest.BootUpstream(t, theirs...), boottest.BootJoined(t, ours...)
	equal := 0
	for i, u := range theirs {
		// Import warns of what else a spec does not hold. All the rest of such a driver must be equal.
		reads, changesSpeed := strings.Contains(want[i].Log(), "dsi 06"), strings.Contains(warnings[i], "at another speed the second time")
		switch problems := slices.Concat(compareDescriptions(want[i], got[i]), compareActions(want[i], got[i], changesSpeed)); {
		case reads && !strings.Contains(warnings[i], "the driver reads"):
			t.Errorf("%s reads from the panel, and import does not say so", u.Compatible)
		case reads && (problems == nil || want[i].Passes()[1].Failed): // The stand-in answers 0, at which a driver may give up.
			others = append(others, u.Compatible+": import warns that the driver reads from the panel")
		case problems == nil && changesSpeed:
			others = append(others, u.Compatible+": import warns that the second power-on has another speed")
		case problems == nil:
			equal++
		default:
			t.Errorf("%s:\n%s", u.Compatible, strings.Join(problems, "\n"))
		}
	}
	all := equal + len(others)
	t.Logf("%d of %d compatibles are equal. The others:\n%s", equal, all, strings.Join(others, "\n"))
	if all < 110 || equal*100 < all*80 {
		t.Errorf("only %d of %d compatibles are equal", equal, all)
	}
	if !slices.ContainsFunc(compareActions(want[0], got[1], false), func(p string) bool { return strings.Contains(p, "dsi") }) {
		t.Error("the comparison takes two different panels for one")
	}
	// The generated driver's waits are rounded up, so by its measure those of Linux are too short.
	if !slices.ContainsFunc(compareActions(got[0], want[0], false), func(p string) bool { return strings.Contains(p, "waits") }) {
		t.Error("the comparison does not see a shorter wait")
	}
}

// dsiCompatibles returns the compatibles of a driver that attaches to a DSI host. Of a driver for
// several buses, it returns those in the table that has dsi in its name.
func dsiCompatibles(source string) (compatibles []string) {
	if !strings.Contains(source, "mipi_dsi_attach(") {
		return nil
	}
	tables := regexp.MustCompile(`(?s)struct of_device_id (\w+)\[\] = \{.*?\n\};`).FindAllStringSubmatch(source, -1)
	for _, table := range tables {
		for _, m := range regexp.MustCompile(`\.compatible\s*=\s*"([^"]+)"`).FindAllStringSubmatch(table[0], -1) {
			if len(tables) == 1 || strings.Contains(table[1], "dsi") {
				compatibles = append(compatibles, m[1])
			}
		}
	}
	return compatibles
}

// caseOfImport returns the case for one of the imported specs, or else why there is none. A driver
// need not give a size, so a spec that lacks nothing else gets one.
func caseOfImport(t *testing.T, specs []gen.Imported, i, number int) (c boottest.Case, obstacle string) {
	t.Helper()
	if i < 0 {
		return c, "refused"
	}
	text, more := string(specs[i].YAML), ""
	if lacks := regexp.MustCompile(`\n#   (\S+): `).FindAllStringSubmatch(text, -1); len(lacks) == 1 && lacks[0][1] == "size" {
		more = fmt.Sprintf("size: {width: %d mm, height: %d mm}\n", addedWidthMM, addedHeightMM)
	} else if lacks != nil {
		return c, "partial"
	}
	if strings.Contains(text, "\nmissing:") {
		return c, "partial"
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "imported.yaml", text)
	whole := testkit.Write(t, dir, fmt.Sprintf("linux%d.yaml", number), fmt.Sprintf("version: 1\nextends: imported.yaml\ncompatible: acme,linux%d\n%s", number, more))
	if r, err := gen.Lint(t.Context(), gen.Options{Specs: []string{whole}}); err != nil {
		i := slices.IndexFunc(r.Diagnostics, func(d gen.Diagnostic) bool { return d.Severity == gen.Error })
		return c, "lint refuses it: " + r.Diagnostics[i].Message
	}
	if !strings.Contains(text, "\n  up:") { // An entry of panel-simple leaves the enable pin to the board.
		return generate(t, boottest.Wire(t, whole, "enable-gpio: {controller: gpio1, line: 3}")), ""
	}
	return generate(t, boottest.Wire(t, whole)), ""
}

// compareDescriptions compares what the drivers tell the DSI host and the display controller.
func compareDescriptions(theirs, ours *boottest.Run) []string {
	if theirs.DSI == nil || ours.DSI == nil {
		return []string{"a driver did not attach:\n" + theirs.Log() + "\n" + ours.Log()}
	}
	p := ours.Case.Panel
	describe := func(r *boottest.Run) (lines []string) {
		// Each packet's speed is compared, so the flag for it is not.
		flags := slices.DeleteFunc(slices.Clone(r.DSI.Flags), func(f string) bool { return f == "MODE_LPM" })
		lines = []string{fmt.Sprint(r.DSI.Lanes, r.DSI.Format, flags, r.DSI.DSC)}
		for _, m := range r.Connector.Modes {
			if p.Assumes(panel.AssumedSyncWidth) {
				m.Horizontal.Sync, m.Horizontal.BackPorch, m.Vertical.Sync, m.Vertical.BackPorch = 0, m.Horizontal.Sync+m.Horizontal.BackPorch, 0, m.Vertical.Sync+m.Vertical.BackPorch
			}
			lines = append(lines, m.String())
		}
		if p.Size.Width != addedWidthMM*1000 && theirs.Connector.WidthMM != 0 {
			lines = append(lines, fmt.Sprintf("%d × %d mm", r.Connector.WidthMM, r.Connector.HeightMM))
		}
		slices.Sort(lines)
		return lines
	}
	if diff := cmp.Diff(describe(theirs), describe(ours)); diff != "" {
		return []string{diff}
	}
	return nil
}

// compareActions compares each packet, supply and pin of two power cycles, and the times between them.
func compareActions(theirs, ours *boottest.Run, onlyFirstSpeed bool) (problems []string) {
	// The code between two actions takes some time, which differs between the drivers.
	const codeTime = 150 * us
	want, got := panelActions(theirs, onlyFirstSpeed), panelActions(ours, onlyFirstSpeed)
	// A spec always has a supply and a backlight, which the board of a driver without them does not wire.
	for _, kind := range []string{"able supply", "able backlight"} {
		if isKind := func(a boottest.Action) bool { return strings.Contains(a.Text, kind) }; !slices.ContainsFunc(want, isKind) {
			got = slices.DeleteFunc(got, isKind)
		}
	}
	texts := func(actions []boottest.Action) (list []string) {
		for _, a := range actions {
			list = append(list, a.Text)
		}
		return list
	}
	if diff := cmp.Diff(texts(want), texts(got)); diff != "" {
		return []string{fmt.Sprintf("%.1500s", diff)}
	}
	for i := 1; i < len(want); i++ {
		asked, waited := want[i].At-want[i-1].At, got[i].At-got[i-1].At
		if theirs.Driver == "panel-simple-dsi" && want[i-1].Text == "disable video" {
			asked = min(asked, time.Second) // Both drivers leave this to a coarse timer of that length.
		}
		if waited < asked-codeTime {
			problems = append(problems, fmt.Sprintf("from %.40q to %.40q, Linux waits %v, and the generated driver %v", want[i-1].Text, want[i].Text, asked, waited.Round(time.Microsecond)))
		}
	}
	return problems
}

// panelActions returns the actions of a run's two cycles in terms that do not depend on a board. A pin
// either goes to the level that it has while the panel is lit, or leaves it. In the first power-on,
// pins start from the level of the probe in one driver and of power-off in the other, so those are left out.
func panelActions(r *boottest.Run, onlyFirstSpeed bool) (actions []boottest.Action) {
	pinChange, switching := regexp.MustCompile(`^(assert|release) (?:\w+,)?(.*?)(?:-pin|-gpio)*$`), regexp.MustCompile(`^(enable|disable) (.*?)(?:-rail)?$`)
	isSupply := func(m []string) bool {
		return m != nil && !slices.Contains([]string{"video", "backlight", "pwm"}, m[2])
	}
	whileLit, supplies := map[string]string{}, map[string]bool{}
	passes := r.Passes()
	for _, pass := range passes[:min(len(passes), 4)] {
		for _, a := range pass.Actions {
			if m := pinChange.FindStringSubmatch(a.Text); m != nil && pass.Kind != boottest.PowerOff {
				whileLit[m[2]] = m[1]
			} else if m := switching.FindStringSubmatch(a.Text); isSupply(m) {
				supplies[m[2]] = true
			}
		}
	}
	for i, pass := range passes {
		for _, a := range pass.Actions {
			switch pin, supply := pinChange.FindStringSubmatch(a.Text), switching.FindStringSubmatch(a.Text); {
			case pass.Kind == boottest.Unbind, pin != nil && i < 2, strings.HasSuffix(a.Text, " pwm"), strings.HasPrefix(a.Text, "dsi 06"):
				continue
			case pin != nil:
				a.Text = fmt.Sprintf("pin %s as while lit: %t", pin[2], pin[1] == whileLit[pin[2]])
			case isSupply(supply) && len(supplies) == 1: // The board's only supply has no name.
				a.Text = supply[1] + " supply"
			case isSupply(supply):
				a.Text = supply[1] + " supply " + supply[2]
			case onlyFirstSpeed && i > 2:
				a.Text = strings.Replace(a.Text, " hs: ", " lp: ", 1)
			}
			actions = append(actions, a)
		}
	}
	return actions
}
