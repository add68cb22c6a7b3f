package escape

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// hardTexts returns every trigraph, alone and inside other text, and seeded random
// mixes of the characters that mean something in a comment or a string.
func hardTexts() (texts []string) {
	for _, last := range `=/'()!<>-` {
		trigraph := "??" + string(last)
		texts = append(texts, trigraph, "a"+trigraph+"b", "?"+trigraph, trigraph+trigraph)
	}
	pieces := []string{"*", "/", "?", "??/", `\`, `"`, "\n", "\r", " ", "7", "é", "\u202e", "\u2028", "%", "`"}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		text := ""
		for range rng.IntN(6) {
			text += pieces[rng.IntN(len(pieces))]
		}
		texts = append(texts, text)
	}
	return texts
}

// TestNoTrigraphs needs no compiler: every trigraph starts with two question marks.
func TestNoTrigraphs(t *testing.T) {
	for _, text := range hardTexts() {
		for name, escape := range map[string]func(string) string{"Comment": Comment, "C": C, "DTS": DTS} {
			if got := escape(text); strings.Contains(got, "??") {
				t.Errorf("%s(%q) is %s", name, text, got)
			}
		}
	}
}

// TestAgainstGCC writes each text into a comment and a string literal, compiles that with trigraphs
// turned on, and checks that the program prints the same text.
func TestAgainstGCC(t *testing.T) {
	var source, want strings.Builder
	source.WriteString("#include <stdio.h>\nint main(void) {\n")
	for _, text := range hardTexts() {
		fmt.Fprintf(&source, "/*%[1]s*/ // %[1]s\nputs(%s);\n", Comment(text), C(text))
		want.WriteString(text + "\n")
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "main.c", source.String()+"}\n")
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-o", "main", "main.c")
	if got := testkit.Run(t, dir, "./main"); got != want.String() {
		t.Errorf("got %q\nwant %q", got, want.String())
	}
}

// TestAgainstDTC reads each text back from a device tree that has been through the C
// preprocessor, with trigraphs.
func TestAgainstDTC(t *testing.T) {
	var source, want strings.Builder
	source.WriteString("/dts-v1/;\n/ { texts =\n")
	for _, text := range hardTexts() {
		fmt.Fprintf(&source, "/*%[1]s*/ // %[1]s\n%s,\n", Comment(text), DTS(text))
		want.WriteString(text + "\x00")
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "in.dts", source.String()+"[ff]; };\n")
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-E", "-P", "-trigraphs", "-undef", "-x", "assembler-with-cpp", "-o", "out.dts", "in.dts")
	testkit.Run(t, dir, testkit.Tool(t, "dtc", "device-tree-compiler"), "-o", "out.dtb", "out.dts")
	if got := string(testkit.Read(t, filepath.Join(dir, "out.dtb"))); !strings.Contains(got, want.String()+"\xff") {
		t.Errorf("got %q\nwant it to hold %q", got, want.String())
	}
}
