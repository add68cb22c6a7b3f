package boards

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// source returns the path of a board in testdata, or else in Linux's tree.
func source(t *testing.T, name string) string {
	t.Helper()
	if found, _ := filepath.Glob("testdata/" + name + ".dts"); found != nil {
		return found[0]
	}
	return kerneltest.Board(t, name)
}

func read(t *testing.T, blob string) *dts.Tree {
	t.Helper()
	return dts.Read(blob, testkit.Read(t, blob))[0]
}

// socOf returns the tree of a board's SoC alone. That is the included file which is named after
// one of the board's compatibles, or else the first whose name is one word.
func socOf(t *testing.T, name string, board *dts.Tree, includes []string) *dts.Tree {
	t.Helper()
	stem := func(path string) string {
		return strings.NewReplacer("qcom-", "", "meson-", "", "ste-db", "db", "-base.dtsi", "", ".dtsi", "").Replace(filepath.Base(path))
	}
	text := "/dts-v1/;\n"
	for _, path := range includes {
		if strings.Contains(path, "dt-bindings/") { // Some SoCs' files use macros that only their boards include.
			text += fmt.Sprintf("#include %q\n", path)
		}
	}
	includes = slices.DeleteFunc(includes, func(path string) bool { return !strings.HasSuffix(path, ".dtsi") })
	isSoC := func(path string) bool {
		return slices.ContainsFunc(board.Root.Compatibles(), func(c string) bool {
			vendor, chip, _ := strings.Cut(c, ",")
			return chip == stem(path) && !strings.Contains(strings.TrimLeft(chip, "sun0123456789i-"), "-") && vendor != "google"
		})
	}
	i := slices.IndexFunc(includes, isSoC)
	if i < 0 {
		i = slices.IndexFunc(includes, func(path string) bool { return !strings.Contains(stem(path), "-") })
	}
	if i < 0 {
		t.Skipf("%s includes no file that is named after its SoC", name)
	}
	dir := t.TempDir()
	text += fmt.Sprintf("#include %q\n", includes[i])
	// An SoC's file may refer to a regulator that only its boards define.
	kerneltest.CompileTree(t, testkit.Write(t, dir, "soc.dts", text), filepath.Join(dir, "soc.dtb"), "-f", "-i", filepath.Dir(includes[i]))
	return read(t, filepath.Join(dir, "soc.dtb"))
}

func nodes(n *dts.Node, test func(*dts.Node) bool) (list []*dts.Node) {
	n.Walk(func(n *dts.Node) bool {
		if test(n) {
			list = append(list, n)
		}
		return true
	})
	return list
}

func isOn(n *dts.Node) bool { return n == nil || n.IsEnabled() && isOn(n.Parent) }

func follow(n *dts.Node, property string) *dts.Node {
	to, _ := n.Property(property).Reference()
	return to
}

func text(n *dts.Node, property string) (s string) {
	if p := n.Property(property); p != nil {
		s, _ = p.Text()
	}
	return s
}

func cells(n *dts.Node, property string) (list []uint32) {
	if p := n.Property(property); p != nil {
		list, _ = p.Numbers()
	}
	return list
}

// holder returns the node that an endpoint belongs to.
func holder(endpoint *dts.Node) *dts.Node {
	if n := endpoint.Parent.Parent; n.Name != "ports" {
		return n
	}
	return endpoint.Parent.Parent.Parent
}

// device returns the node with a compatible that a node is, or is a part of.
func device(n *dts.Node) *dts.Node {
	for n.Compatibles() == nil && n.Parent != nil {
		n = n.Parent
	}
	return n
}

// linked returns the endpoints of a node that have a remote one.
func linked(n *dts.Node) []*dts.Node {
	return nodes(n, func(e *dts.Node) bool { return follow(e, "remote-endpoint") != nil && holder(e) == n })
}

func copyFile(t *testing.T, from, to string) {
	t.Helper()
	testkit.Must(t, os.WriteFile(to, testkit.Read(t, from), 0o666))
}
