package boards

import (
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

var allBoards = flag.Bool("all-boards", false, "judge every board of Linux that has a panel, and only report on those outside the list")

// verdict is what became of one board.
type verdict struct {
	// said holds the messages, and differences holds what the merged tree has otherwise than the original.
	said        string
	differences []string
	// The rest are the paths of the blobs.
	original, stripped, merged string
}

func (v *verdict) agrees() bool { return v.merged != "" && v.differences == nil }

// judge takes a board's panel out of its tree, and has panelgen put one back. It returns nil for a board without a panel.
func judge(t *testing.T, path, dir string) *verdict {
	name := strings.TrimSuffix(filepath.Base(path), ".dts")
	v := &verdict{original: filepath.Join(dir, name+"+original.dtb"), stripped: filepath.Join(dir, name+"+stripped.dtb")}
	includes := kerneltest.CompileTree(t, path, v.original)
	o := findPanel(read(t, v.original))
	if o == nil {
		return nil
	}
	copyFile(t, v.original, v.stripped)
	o.strip(t, v.stripped, socOf(t, name, o.tree, includes))
	work := t.TempDir()
	copyFile(t, v.stripped, filepath.Join(work, "board.dtb"))
	overlay, said := generate(t, testkit.Write(t, work, "judge.yaml", o.spec()))
	if v.said = said; overlay == "" {
		return v
	}
	v.merged = filepath.Join(dir, name+"+merged.dtb")
	apply(t, overlay, v.stripped, v.merged)
	v.differences = o.compare(read(t, v.merged))
	return v
}

// generate returns a spec's overlay, which is empty if it is refused, and the messages.
func generate(t *testing.T, spec string) (overlay, said string) {
	t.Helper()
	r, _ := gen.Render(t.Context(), gen.Options{Specs: []string{spec}, Targets: []string{"devicetree"}, Strict: true})
	for _, d := range r.Diagnostics {
		said += fmt.Sprintf("%s: %s\nhelp: %s\n", d.Severity, d.Message, d.Help)
	}
	if i := slices.IndexFunc(r.Files, func(f gen.File) bool { return strings.HasSuffix(f.Path, ".dtso") }); i >= 0 {
		overlay = string(r.Files[i].Data)
	}
	return overlay, said
}

// apply compiles an overlay with the command in its comment, which has to print nothing, and applies it to a blob.
func apply(t *testing.T, overlay, blob, merged string) {
	t.Helper()
	dir, command := t.TempDir(), strings.Fields(regexp.MustCompile(`dtc -@.*`).FindString(overlay))
	testkit.Write(t, dir, command[len(command)-1], overlay)
	if said := testkit.Run(t, dir, command[0], command[1:]...); said != "" {
		t.Errorf("dtc warns:\n%s\n%s", said, overlay)
	}
	testkit.Run(t, dir, "fdtoverlay", "-i", blob, "-o", merged, command[len(command)-2])
}

// compare returns how a merged tree differs from the original in its enabled nodes, its links and its host properties.
func (o *original) compare(merged *dts.Tree) (differences []string) {
	differ := func(format string, args ...any) { differences = append(differences, fmt.Sprintf(format, args...)) }
	panel := merged.Find("judge")
	// twin returns the merged tree's node for one of the original's.
	var twin func(n *dts.Node) *dts.Node
	twin = func(n *dts.Node) *dts.Node {
		switch {
		case n == o.panel:
			return panel
		case n == o.added:
			return holder(follow(linked(panel)[0], "remote-endpoint"))
		case n.BaseName() != "endpoint":
			return merged.Find(n.Path())
		}
		found := nodes(twin(holder(n)), func(e *dts.Node) bool {
			return e.BaseName() == "endpoint" && holder(e) == twin(holder(n)) && e.Parent.Number("reg") == n.Parent.Number("reg") && e.Number("reg") == n.Number("reg")
		})
		return append(found, nil)[0]
	}
	for _, n := range o.devices {
		if !isOn(twin(n)) {
			differ("%s is disabled", n.Reference())
		}
	}
	for _, n := range nodes(o.tree.Root, func(n *dts.Node) bool { return n.Compatibles() != nil && !isOn(n) }) {
		if m := merged.Find(n.Path()); m != nil && isOn(m) && m != panel {
			differ("%s is enabled", n.Reference())
		}
	}
	for _, from := range slices.Concat(o.links, o.ends) {
		to := follow(from, "remote-endpoint")
		got := follow(twin(from), "remote-endpoint")
		if got == nil || holder(got) != twin(holder(to)) || got.Parent.Number("reg") != to.Parent.Number("reg") || follow(got, "remote-endpoint") != twin(from) {
			differ("no link from %s to %s", from.Reference(), to.Reference())
		}
	}
	if o.link() == "dsi" && panel.Parent != twin(o.source) || o.panel.Parent.Name == "aux-bus" && panel.Parent.Parent != twin(o.source) {
		differ("the panel is at %s", panel.Path())
	}
	for _, n := range o.hosts() {
		for _, name := range hostProperties {
			want, got := cells(n, name), cells(twin(n), name)
			// Boards choose escape clocks from 10 MHz up, and any works.
			isEqual := name == "samsung,esc-clock-frequency" || text(n, name) == text(twin(n), name) && slices.Equal(want, got)
			if o.hasHostProperty(n, name) && (twin(n).Property(name) == nil || !isEqual) {
				differ("%s has %s = %v, and not %v", n.Reference(), name, got, want)
			}
		}
	}
	if o.backlight != nil {
		light := follow(panel, "backlight")
		want, got := cells(o.backlight, "pwms"), cells(light, "pwms")
		if len(got) != 1+int(follow(light, "pwms").Number("#pwm-cells")) || got[0] != want[0] || len(got) > 2 && got[1] != want[1] {
			differ("pwms is %v, and not %v", got, want)
		}
		if want, got := cells(o.backlight, "enable-gpios"), cells(light, "enable-gpios"); len(got) != len(want) || len(got) > 0 && !slices.Equal(got[:len(got)-1], want[:len(want)-1]) {
			differ("the backlight's enable-gpios is %v, and not %v", got, want)
		}
	}
	return differences
}

// TestKernelsBoards judges the boards in testdata/boards.txt. A line names a board, and then the text
// that its refusal or its differences have, if it does not agree with the original.
func TestKernelsBoards(t *testing.T) {
	dir, expected, families := t.TempDir(), map[string]string{}, map[string]bool{}
	var paths []string
	family := ""
	for line := range strings.Lines(string(testkit.Read(t, "testdata/boards.txt"))) {
		name, want, _ := strings.Cut(strings.TrimSpace(line), " ")
		if name == "#" {
			family = want
		} else if name != "" {
			path := source(t, name)
			paths, expected[path], families[family] = append(paths, path), strings.TrimSpace(want), true
		}
	}
	if *allBoards {
		for _, pattern := range []string{"*/*.dts", "*/*/*.dts"} {
			found, _ := filepath.Glob(filepath.Join(kerneltest.Source(t), "arch/[ar]*/boot/dts", pattern))
			paths = append(paths, slices.DeleteFunc(found, func(path string) bool {
				_, isListed := expected[path]
				// Debian's dtc or fdtput cannot prepare these.
				return isListed || regexp.MustCompile(`mecio1|mect1s|prtt1|lpc4357|rg503`).MatchString(path)
			})...)
		}
	}
	var mu sync.Mutex
	var verdicts []*verdict
	t.Run("board", func(t *testing.T) {
		for _, path := range paths {
			t.Run(strings.TrimSuffix(filepath.Base(path), ".dts"), func(t *testing.T) {
				t.Parallel()
				want, isListed := expected[path]
				v := judge(t, path, dir)
				if v == nil && isListed {
					t.Fatal("the board has no panel")
				} else if v == nil {
					return
				}
				got := strings.Join(v.differences, "\n") + "\n" + v.said
				// A device that is enabled without need breaks nothing.
				switch {
				case slices.ContainsFunc(v.differences, func(d string) bool { return !strings.HasSuffix(d, " is enabled") }) && !strings.Contains(v.said, "takes the wiring"):
					t.Errorf("the overlay is broken, and nothing says so: %s", got)
				case isListed && v.agrees() != (want == "") || !strings.Contains(got, want):
					t.Errorf("got %q, want %q", got, want)
				case !v.agrees():
					t.Log(got)
				}
				mu.Lock()
				defer mu.Unlock()
				verdicts = append(verdicts, v)
			})
		}
	})
	agree := len(slices.DeleteFunc(slices.Clone(verdicts), func(v *verdict) bool { return !v.agrees() }))
	t.Logf("%d of %d boards agree; the list has %d families", agree, len(verdicts), len(families))
	if len(verdicts) == len(expected) && (len(verdicts) < 60 || len(families) < 12 || agree*10 < len(verdicts)*9) {
		t.Errorf("%d of %d boards in %d families agree, and 90 %% of 60 in 12 have to", agree, len(verdicts), len(families))
	}
	if !*allBoards {
		validate(t, verdicts)
	}
}
