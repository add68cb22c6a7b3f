package e2e

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/render"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// TestEveryBusInEveryTarget runs one spec for each row of the table of buses through each target.
// The target's golden file has, for each bus, either the refusal or the files. It shows a file
// as its difference from that of the bus before, so it is plain what each bus changes.
func TestEveryBusInEveryTarget(t *testing.T) {
	specs := specsByBus(t)
	for _, declared := range render.Builtins() {
		t.Run(declared.Name, func(t *testing.T) {
			t.Parallel()
			var golden bytes.Buffer
			previous := map[string]busFile{}
			for _, bus := range panel.Buses() {
				r, err := gen.Render(t.Context(), gen.Options{Specs: []string{specs[bus.Name]}, Targets: []string{declared.Name}})
				if len(r.Panels) != 1 || r.Panels[0].Interface.Bus() != bus {
					t.Fatalf("testdata/buses/specs.txtar needs a spec for the bus %s: %v", bus.Name, r.Diagnostics)
				}
				if isDeclared := declared.Accepts == nil || declared.Accepts.LinkFor(bus.Name) != nil; !isDeclared && err == nil {
					t.Errorf("the target writes files for the bus %s, which it does not declare", bus.Name)
				}
				fmt.Fprintf(&golden, "======== %s\n", bus.Name)
				for _, d := range r.Diagnostics {
					if d.Severity != gen.Note {
						fmt.Fprintf(&golden, "%s: %s [%s]\n", d.Severity, d.Message, d.Rule)
					}
				}
				if err != nil {
					continue
				}
				if len(r.Files) == 0 {
					t.Errorf("the bus %s gets neither a file nor a refusal", bus.Name)
				}
				for _, f := range r.Files {
					file := busFile{bus.Name, string(f.Data)}
					if strings.HasSuffix(f.Path, ".bin") {
						file.text = fmt.Sprintf("% x\n", f.Data)
					}
					fmt.Fprintf(&golden, "-- %s --\n%s", f.Path, file.after(previous[f.Path]))
					previous[f.Path] = file
				}
			}
			testkit.GoldenFile(t, "testdata/buses/"+declared.Name+".golden", golden.Bytes())
		})
	}
}

// specsByBus saves the spec of each bus as lcd.yaml in a folder of its own, and returns the paths.
// A section of specs.txtar whose name ends in .yaml is a base of the others.
func specsByBus(t *testing.T) map[panel.BusName]string {
	dir, specs := t.TempDir(), map[panel.BusName]string{}
	for _, f := range txtar.Parse(testkit.Read(t, "testdata/buses/specs.txtar")).Files {
		if strings.HasSuffix(f.Name, ".yaml") {
			testkit.Write(t, dir, f.Name, f.Data)
		} else {
			specs[panel.BusName(f.Name)] = testkit.Write(t, dir, f.Name+"/lcd.yaml", f.Data)
		}
	}
	return specs
}

// busFile is a file as it is for one bus.
type busFile struct {
	bus  panel.BusName
	text string
}

// after returns the file as its difference from that of an earlier bus, or whole if there is none.
func (f busFile) after(earlier busFile) string {
	switch earlier.text {
	case "":
		return f.text
	case f.text:
		return fmt.Sprintf("the same as for %s\n", earlier.bus)
	}
	diff, _ := udiff.ToUnified(string(earlier.bus), string(f.bus), earlier.text, udiff.Lines(earlier.text, f.text), 1)
	return diff
}

// TestTargetsPage writes the tables of docs/targets.md from the targets' declarations.
func TestTargetsPage(t *testing.T) {
	const mark = "<!-- The tables below come from the targets' declarations: go test ./gen/internal/e2e -run TestTargetsPage -update -->\n"
	page := testkit.Path(t, "docs/targets.md")
	intro, _, found := strings.Cut(string(testkit.Read(t, page)), mark)
	if !found {
		t.Fatalf("%s lacks the line %s", page, mark)
	}
	var summaries, links strings.Builder
	for _, declared := range render.Builtins() {
		runs := "by default"
		if declared.OnRequest {
			runs = "on request"
		}
		fmt.Fprintf(&summaries, "| `%s` | %s | %s |\n", declared.Name, declared.Summary, runs)
		if declared.Accepts == nil {
			continue
		}
		for _, l := range declared.Accepts.Links {
			lacking := slices.DeleteFunc(target.Features(), func(f target.Feature) bool {
				return slices.Contains(l.Features, f) || !slices.ContainsFunc(panel.Buses(), func(b panel.Bus) bool { return slices.Contains(l.Buses, b.Name) && canHave(b, f) })
			})
			fmt.Fprintf(&links, "| `%s` | %s | %s | %s |\n", declared.Name, cell(l.Buses, ""), cell(l.Formats, "all"), cell(lacking, ""))
		}
	}
	testkit.GoldenFile(t, page, fmt.Appendf(nil, "%s%s\n| `-target` | Writes | Runs |\n|---|---|---|\n%s\n| `-target` | Buses | Formats | Does not take |\n|---|---|---|---|\n%s",
		intro, mark, &summaries, &links))
}

// canHave reports whether a feature is worth naming for a panel on a bus.
func canHave(b panel.Bus, f target.Feature) bool {
	switch f {
	case target.NoMode:
		return false
	case target.Interlaced:
		return b.Timed
	case target.CommandMode, target.DSC, target.DimmedByDCS:
		return b.Type == panel.DSI
	case target.MirroredLanes:
		return b.Type == panel.LVDS
	case target.UnknownWaits:
		return b.Embedded
	case target.Commands:
		return b.Commands
	case target.TearingEffect:
		return !b.Timed || b.Type == panel.DSI
	case target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals:
		return b.Type == panel.DPI
	default:
		return true
	}
}

// cell returns words as a table's cell.
func cell[T ~string](words []T, ifEmpty string) string {
	var texts []string
	for _, word := range words {
		texts = append(texts, string(word))
	}
	return cmp.Or(strings.Join(texts, ", "), ifEmpty)
}
