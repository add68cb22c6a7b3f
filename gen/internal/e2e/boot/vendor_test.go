package boot

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/vendortest"
)

// TestVendorPanels imports the vendors' device trees, and boots the generated driver of each
// panel. The kernel must report the vendor's mode and link, and do what the vendor's driver
// does: each supply, pin and packet, in order and with its wait.
func TestVendorPanels(t *testing.T) {
	boottest.Require(t)
	files := vendortest.Files(t)
	var drivers distinctDrivers
	casesOf := map[string][]int{}
	for _, file := range files {
		for _, spec := range importFile(t, file) {
			casesOf[file] = append(casesOf[file], drivers.add(t, spec))
		}
	}
	runs := boottest.BootJoined(t, drivers.cases...)
	for _, run := range runs {
		report(t, run, run.CheckDescription(), run.Messages)
	}

	count := map[vendortest.Link]int{}
	for _, file := range files {
		var unmatched []*boottest.Run // once for each of its modes
		for _, i := range casesOf[file] {
			unmatched = append(unmatched, slices.Repeat(runs[i:i+1], len(runs[i].Connector.Modes))...)
		}
		for _, p := range vendortest.ReadAll(t, file) {
			count[p.Link]++
			if !isRefused(p) && p.Link != vendortest.MCU {
				unmatched = takeMatch(t, p, unmatched)
			}
		}
		for _, run := range unmatched {
			if p := run.Case.Panel; len(p.Modes) == 1 || strings.Contains(file, "qualcomm") { // vendortest reads only Rockchip's first mode.
				t.Errorf("%s: the spec of %s matches no panel", filepath.Base(file), p.Model)
			}
		}
	}
	if count[vendortest.DSI] < 130 {
		t.Errorf("only %d DSI panels were found", count[vendortest.DSI])
	}
	t.Logf("timings by link: %v; %d different drivers", count, len(runs))
}

func isRefused(p vendortest.Panel) bool {
	return p.Link == vendortest.TwoLinks || p.Link == vendortest.CPHY
}

// importFile returns the specs of a file's panels that take commands or have a DSI link.
// Linux has no 8080 bus. Each panel with two links or C-PHY must have its error, and nothing else may fail.
func importFile(t *testing.T, file string) (specs []string) {
	t.Helper()
	imported, diagnostics, _ := gen.Import(file, bytes.NewReader(testkit.Read(t, file)))
	var refusals, errors []string
	seen := map[string]bool{}
	for _, p := range vendortest.ReadAll(t, file) {
		if node, _, _ := strings.Cut(p.Node, "/qcom,mdss-dsi-display-timings"); isRefused(p) && !seen[node] {
			refusals, seen[node] = append(refusals, string(p.Link)), true
		}
	}
	for _, d := range diagnostics {
		if d.Severity == gen.Error {
			errors = append(errors, d.Message)
		}
	}
	if !slices.EqualFunc(errors, refusals, strings.Contains) {
		t.Errorf("%s: got the errors %q, want one for each of %q", filepath.Base(file), errors, refusals)
	}
	for _, s := range imported {
		if text := string(s.YAML); strings.Contains(text, "type: dsi") || strings.Contains(text, "\ncommands:") && !strings.Contains(text, "type: i8080") {
			specs = append(specs, text)
		}
	}
	return specs
}

// distinctDrivers holds a case for each spec that differs in more than its comments.
type distinctDrivers struct {
	cases   []boottest.Case
	indexOf map[string]int
}

// add returns the index of the case for an imported spec.
func (d *distinctDrivers) add(t *testing.T, spec string) int {
	t.Helper()
	key := regexp.MustCompile(`(?m)^ *#.*\n`).ReplaceAllString(spec, "")
	if i, found := d.indexOf[key]; found {
		return i
	}
	if d.indexOf == nil {
		d.indexOf = map[string]int{}
	}
	i := len(d.cases)
	d.indexOf[key] = i
	dir := t.TempDir()
	testkit.Write(t, dir, "imported.yaml", spec)
	whole := testkit.Write(t, dir, fmt.Sprintf("vendor%d.yaml", i), completion(spec)+fmt.Sprintf("compatible: acme,vendor%d\n", i))
	d.cases = append(d.cases, generate(t, boottest.Wire(t, whole)))
	return i
}

// These values complete a partial spec. No vendor's panel has them.
const (
	addedWidthMM, addedHeightMM = 61, 103
	addedLanes                  = 3
	addedWidth, addedHeight     = 720, 1560
)

// completion returns a spec that extends imported.yaml with the keys that its first comment asks for.
func completion(spec string) string {
	text, link := "version: 1\nextends: imported.yaml\nwaive: [{rule: power-pin, reason: The vendor's driver does so too.}]\n", ""
	lacks := func(key string) bool { return strings.Contains(spec, "\n#   "+key+": ") }
	if strings.Contains(spec, "\nmissing:") { // The comparison with the vendor's tree shows whether that matters here.
		text += "missing: []\n"
	}
	if lacks("size") {
		text += fmt.Sprintf("size: {width: %d mm, height: %d mm}\n", addedWidthMM, addedHeightMM)
	}
	if lacks("modes") {
		text += fmt.Sprintf("modes: [{cvt: reduced-v2, width: %d, height: %d, refresh: 60 Hz}]\n", addedWidth, addedHeight)
	}
	for _, entry := range [][2]string{{"lanes", fmt.Sprint(addedLanes)}, {"bits-per-color", "8"}, {"control", "spi-9bit"}} {
		if lacks("interface." + entry[0]) {
			link += "\n  " + entry[0] + ": " + entry[1]
		}
	}
	if link != "" {
		text += "interface:" + link + "\n"
	}
	return text
}

// takeMatch returns runs without one that does what the vendor's panel does. If there is none,
// it reports how the nearest one differs.
func takeMatch(t *testing.T, p vendortest.Panel, runs []*boottest.Run) []*boottest.Run {
	t.Helper()
	nearest := []string{"the file gave no spec for it"}
	for i, run := range runs {
		problems := slices.Concat(compareLink(p, run), compareSteps(p, run))
		if len(problems) == 0 {
			return slices.Delete(runs, i, i+1)
		}
		if i == 0 || len(problems) < len(nearest) {
			nearest = problems
		}
	}
	t.Errorf("%s, %s:\n%s", filepath.Base(p.File), p.Node, strings.Join(nearest, "\n"))
	return runs
}
