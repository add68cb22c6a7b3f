package devicetree_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// bench is a folder with the generated files and testdata/board.dts.
type bench struct {
	out, dir string
	panels   []*panel.Panel
}

func newBench(t *testing.T, specs ...string) bench {
	t.Helper()
	testkit.SkipIfShort(t)
	testkit.Tool(t, "dtc", "device-tree-compiler")
	out, r := gentest.Generate(t, []string{"devicetree", "linux"}, specs...)
	b := bench{out, filepath.Join(out, "devicetree"), r.Panels}
	testkit.Write(t, b.dir, "board.dts", testkit.Read(t, "testdata/board.dts"))
	return b
}

func (b bench) has(name string) bool {
	_, err := os.Stat(filepath.Join(b.dir, name))
	return err == nil
}

// hasOwnDriver reports whether a panel's node is for a whole driver.
func (b bench) hasOwnDriver(t *testing.T, p *panel.Panel) bool {
	t.Helper()
	return b.has(p.ID+".dtsi") && strings.Contains(b.read(t, p.ID+".dtsi"), "This node needs the driver")
}

func (b bench) read(t *testing.T, name string) string {
	t.Helper()
	return string(testkit.Read(t, filepath.Join(b.dir, name)))
}

// quiet runs a tool that must succeed and print nothing.
func (b bench) quiet(t *testing.T, tool string, args ...string) {
	t.Helper()
	if said := testkit.Run(t, b.dir, tool, args...); said != "" {
		t.Errorf("%s %s:\n%s", tool, strings.Join(args, " "), said)
	}
}

// compile builds the board with more source after it.
func (b bench) compile(t *testing.T, name, more string) tree {
	t.Helper()
	testkit.Write(t, b.dir, name+".dts", "/include/ \"board.dts\"\n"+more)
	b.quiet(t, "dtc", "-@", "-o", name+".dtb", name+".dts")
	return tree{t, b.dir, name + ".dtb"}
}

// label returns the panel node's: the id, unless the board has that label.
func label(id string) string {
	if slices.Contains([]string{"edp", "dsi"}, id) {
		return id + "_panel"
	}
	return id
}

// include builds the board with a form of the panel, "" or "-simple", and its supply.
func (b bench) include(t *testing.T, id, form string) tree {
	t.Helper()
	return b.compile(t, id+form, fmt.Sprintf("/include/ \"%s%s.dtsi\"\n&%s { power-supply = <&vcc_lcd>; };\n", id, form, label(id)))
}

func (b bench) timings(t *testing.T, id string) tree {
	t.Helper()
	return b.compile(t, id+"-timings", fmt.Sprintf("&lcdif {\n/include/ \"%s-timings.dtsi\"\n};\n", id))
}

// overlay compiles the overlay as its comment says, and applies it to the board.
func (b bench) overlay(t *testing.T, id string) tree {
	t.Helper()
	command := strings.Fields(regexp.MustCompile(`dtc -@.*`).FindString(b.read(t, id+".dtso")))
	b.quiet(t, command[0], command[1:]...)
	b.quiet(t, "fdtoverlay", "-i", b.compile(t, "base", "").file, "-o", id+"-applied.dtb", id+".dtbo")
	return tree{t, b.dir, id + "-applied.dtb"}
}

// tree is a compiled device tree.
type tree struct {
	t         *testing.T
	dir, file string
}

// get returns the properties that a path such as "label/child" has, as fdtget prints them.
func (tr tree) get(path string, properties ...string) string {
	tr.t.Helper()
	label, below, _ := strings.Cut(path, "/")
	node := strings.TrimSpace(testkit.Run(tr.t, tr.dir, "fdtget", tr.file, "/__symbols__", label)) + "/" + below
	args := []string{"-d", "absent", tr.file}
	for _, p := range properties {
		args = append(args, node, p)
	}
	return strings.ReplaceAll(strings.TrimSuffix(testkit.Run(tr.t, tr.dir, "fdtget", args...), "\n"), "\n", "|")
}

// want compares properties, given as "name=value; ...". In a value, &label stands for that node's phandle.
func (tr tree) want(path, properties string) {
	tr.t.Helper()
	for property := range strings.SplitSeq(properties, "; ") {
		name, want, _ := strings.Cut(property, "=")
		want = regexp.MustCompile(`&\S+`).ReplaceAllStringFunc(want, func(ref string) string { return tr.get(ref[1:], "phandle") })
		if got := tr.get(path, name); got != want {
			tr.t.Errorf("%s: %s has %s = %q, want %q", tr.file, path, name, got, want)
		}
	}
}
