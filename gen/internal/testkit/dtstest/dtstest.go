// Package dtstest builds a device tree as a firmware's build does, with cpp and dtc, and
// reads the result with fdtget.
package dtstest

import (
	"encoding/binary"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// Tree is the path of a compiled device tree.
type Tree string

// Try preprocesses and compiles the given source files as one tree. It returns what the
// tools printed, and an error if one failed. flags go to cpp.
func Try(tb testing.TB, files []string, flags ...string) (Tree, string, error) {
	tb.Helper()
	cpp, dtc := testkit.Tool(tb, "cpp", "cpp"), testkit.Tool(tb, "dtc", "device-tree-compiler")
	dir := tb.TempDir()
	var source strings.Builder
	for _, file := range files {
		path, err := filepath.Abs(file)
		testkit.Must(tb, err)
		fmt.Fprintf(&source, "#include %q\n", path)
	}
	testkit.Write(tb, dir, "all.dts", source.String())
	printed, err := testkit.Try(tb, dir, cpp, append(flags, "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-o", "plain.dts", "all.dts")...)
	if err != nil {
		return "", printed, err
	}
	// Vendors' trees give a single port an address, which this check objects to.
	more, err := testkit.Try(tb, dir, dtc, "-Wno-graph_child_address", "-o", "tree.dtb", "plain.dts")
	return Tree(filepath.Join(dir, "tree.dtb")), printed + more, err
}

// Compile is [Try] for a tree that has to build without a warning.
func Compile(tb testing.TB, files []string, flags ...string) Tree {
	tb.Helper()
	tree, printed, err := Try(tb, files, flags...)
	if err != nil || printed != "" {
		tb.Fatalf("building %v: %v\n%s", files, err, printed)
	}
	return tree
}

// Properties returns the bytes of each property of a node.
func (t Tree) Properties(tb testing.TB, node string) map[string][]byte {
	tb.Helper()
	fdtget := testkit.Tool(tb, "fdtget", "device-tree-compiler")
	names := strings.Fields(testkit.Run(tb, "", fdtget, "-p", string(t), node))
	args := []string{"-t", "bu", string(t)}
	for _, name := range names {
		args = append(args, node, name)
	}
	properties := map[string][]byte{}
	lines := strings.Split(testkit.Run(tb, "", fdtget, args...), "\n")
	for i, name := range names {
		properties[name] = []byte{}
		for word := range strings.FieldsSeq(lines[i]) {
			n, _ := strconv.ParseUint(word, 10, 8)
			properties[name] = append(properties[name], byte(n))
		}
	}
	return properties
}

// Expect checks properties of a node. They are separated by semicolons, and each has one
// of these forms: `name = 1 0x2` for cells, `name = "text"`, `name = [0a 0b]` for bytes,
// `name` for a flag, and `!name` for a property that must be absent.
func (t Tree) Expect(tb testing.TB, node, want string) {
	tb.Helper()
	properties := t.Properties(tb, node)
	for statement := range strings.SplitSeq(want, ";") {
		name, value, _ := strings.Cut(strings.Join(strings.Fields(statement), " "), " = ")
		name, absent := strings.CutPrefix(name, "!")
		got, present := properties[name]
		switch {
		case name == "":
		case present == absent:
			tb.Errorf("%s: the presence of %s is %v", node, name, present)
		case present && !hasValue(got, value):
			tb.Errorf("%s: %s is [% x], want %s", node, name, got, value)
		}
	}
}

func hasValue(got []byte, want string) bool {
	switch {
	case strings.HasPrefix(want, `"`):
		return string(got) == strings.Trim(want, `"`)+"\x00"
	case strings.HasPrefix(want, "["):
		return fmt.Sprintf("% x", got) == strings.Trim(want, "[ ]")
	}
	var cells []byte
	for word := range strings.FieldsSeq(want) {
		n, err := strconv.ParseUint(word, 0, 32)
		if err != nil {
			return false
		}
		cells = binary.BigEndian.AppendUint32(cells, uint32(n))
	}
	return string(got) == string(cells)
}
