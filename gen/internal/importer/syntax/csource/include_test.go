package csource

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		testkit.Write(t, dir, name, text)
	}
	return dir
}

func TestIncludesAreReadInPlace(t *testing.T) {
	dir := writeFiles(t, map[string]string{
		"src/A.h":       "#ifndef A\n#define A 1\na /* in A */\n#include \"sub/b.h\"\n#endif",
		"src/sub/b.h":   "#pragma once\n\n\nb\n#include \"c.h\"",
		"src/sub/c.h":   "c",
		"src/c.h":       "wrong",
		"src/tree.dtsi": "tree",
		"lib/c.h":       "library",
		"first/f.h":     "#include \"g.h\"",
		"first/g.h":     "forced",
	})
	const source = "// top\nD E\n#include \"a.h\"\n#include \"A.h\"\n#include \"sub\\b.h\"\nA // end\n#include <c.h>\n#include \"none.h\"\n/include/ \"tree.dtsi\"\nlast"
	f := Read("in.c", source, Options{
		Folder: filepath.Join(dir, "src"), IncludeDirs: []string{filepath.Join(dir, "lib")}, ForcedIncludes: []string{filepath.Join(dir, "first/f.h")},
		Defines: []string{"D=4", "E"}, Prelude: "prelude",
	})
	tokens, err := f.Expand(f.Tokens)
	var got []string
	for _, token := range append(tokens, f.Comments...) {
		at := f.Position(token)
		got = append(got, fmt.Sprintf("%s %s:%d", token.Text, filepath.Base(at.File), at.Line))
		if f.LineAt(at) != token.Line || f.InMain(token.Line) != (at.File == "in.c") {
			t.Errorf("%v is on line %d, and not on %d", at, token.Line, f.LineAt(at))
		}
	}
	const want = "prelude <built-in>:3, forced g.h:1, 4 in.c:2, 1 in.c:2, a A.h:3, b b.h:4, c c.h:1, 1 in.c:6, library c.h:1, tree tree.dtsi:1, last in.c:10, " +
		"top in.c:1, in A A.h:3, end in.c:6"
	if text := strings.Join(got, ", "); text != want || err != nil || len(f.Problems) > 0 || len(f.Includes) != 1 || f.Includes[0].Path != "none.h" {
		t.Errorf("got %s\n%v %v %v", text, err, f.Problems, f.Includes)
	}
}

func TestIncludesStayInTheNamedFolders(t *testing.T) {
	dir := writeFiles(t, map[string]string{"other/x.h": "outside", "src/in.c": ""})
	src, other := filepath.Join(dir, "src"), filepath.Join(dir, "other")
	if err := os.Symlink(other, filepath.Join(src, "link")); err != nil {
		t.Skip(err)
	}
	for _, c := range []struct {
		path    string
		options Options
		want    string
	}{
		{"../other/x.h", Options{Folder: src}, ""},
		{filepath.Join(other, "x.h"), Options{Folder: src}, ""},
		{"link/x.h", Options{Folder: src}, ""},
		{"link", Options{Folder: src, IncludeDirs: []string{src}}, ""},
		{"include_test.go", Options{}, ""},
		{"../other/x.h", Options{Folder: src, IncludeDirs: []string{dir}}, "outside"},
		{"link/x.h", Options{IncludeDirs: []string{src}}, "outside"},
	} {
		if f := Read("in.c", `#include "`+c.path+`"`, c.options); texts(f.Tokens) != c.want || (c.want == "") != (len(f.Includes) == 1) {
			t.Errorf("%s with %+v gives %.40q", c.path, c.options, texts(f.Tokens))
		}
	}
}

func TestAFileThatIncludesItselfIsAnError(t *testing.T) {
	const twice = "#include \"a.h\"\n#include \"a.h\"\n"
	f := Read("in.c", twice, Options{Folder: writeFiles(t, map[string]string{"a.h": twice})})
	if len(f.Problems) == 0 || !strings.Contains(f.Problems[0].Message, "a depth of 64") {
		t.Errorf("got %v", f.Problems)
	}
}
