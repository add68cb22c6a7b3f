package dts

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// dump prints a tree in a form that does not depend on phandles. In a blob, a reference is
// only a number, so the properties that hold one are named here.
func dump(t *Tree) string {
	var lines []string
	t.Root.Walk(func(n *Node) bool {
		lines = append(lines, fmt.Sprint(n.Path(), " ", slices.Sorted(slices.Values(n.Labels))))
		for _, p := range n.Properties {
			data, err := p.Bytes()
			value := fmt.Sprintf("%x %v", data, err)
			if strings.HasPrefix(p.Name, "ref") {
				target, label := p.Reference()
				if value = fmt.Sprintf("&%s %x", label, p.data[cellSize:]); target != nil {
					value = fmt.Sprintf("%s %x", target.Path(), p.data[cellSize:])
				}
			}
			if p.Name != "phandle" {
				lines = append(lines, n.Path()+":"+p.Name+" "+value)
			}
		}
		return true
	})
	slices.Sort(lines)
	return strings.Join(lines, "\n") + "\n"
}

func readOne(t *testing.T, data []byte) *Tree {
	t.Helper()
	trees := Read("in", data)
	if len(trees) != 1 || len(trees[0].Problems) > 0 {
		t.Fatalf("got the trees %+v", trees)
	}
	return trees[0]
}

func sameTree(t *testing.T, name string, a, b []byte) {
	t.Helper()
	if diff := udiff.Unified("first", "second", dump(readOne(t, a)), dump(readOne(t, b))); diff != "" {
		t.Errorf("%s differs:\n%.3000s", name, diff)
	}
}

const wholeSource = `/dts-v1/;
/memreserve/ 0x1000 0x100;
#define PORCH(n) ((n) * 2)
/ {
	#address-cells = <1>;
	a: b: 1080p-panel@0,1 {
		compatible = "x,y\t\x41\101\"", "z";
		cells = <010 0x10 'a' PORCH(4 + 1) (-1) (~0) (1 << 4 | 3 > 2) inner: 7>, <>, <5U>;
		mixed = [0a1B ff 00 1e], "s", /bits/ 8 <1 (-2)>, /bits/ 16 <0x1234>, /bits/ 64 <0xffffffffffffffff>;
		vendor,flag+x?;
		ref1 = <&c 3>;
		ref2 = <&{/other/deep}>;
		gone = <1>;
		old { x = <1>; };
	};
	other { c: deep { v = <1>; }; d: doomed { }; };
};
e: &a {
	/delete-property/ gone;
	/delete-node/ old;
};
&{/other} { deep { v = <2>; }; };
/delete-node/ &d;
/ { 1080p-panel@0,1 { old { y = <2>; }; }; };
`

const overlaySource = `/dts-v1/;
/plugin/;
&{/} { light: backlight { ref = <&pwm 0 5000>; }; };
&dsi { p: panel@0 { ref1 = <&light>; ref2 = <&gpio 4 1>; }; };
&dsi { status = "okay"; };
`

const oldOverlaySource = `/dts-v1/;
/plugin/;
/ {
	fragment@0 { target = <&spi>; __overlay__ { p: panel { a = <1>; ref = <&q>; }; }; };
	fragment@1 { target = <&p>; __overlay__ { a = <2>; q: port { }; }; };
	fragment@2 { target-path = "/soc"; __overlay__ { b; }; };
};
`

func compile(t *testing.T, source string) []byte {
	t.Helper()
	dir := t.TempDir()
	testkit.Run(t, dir, testkit.Tool(t, "cpp", "cpp"), "-undef", "-x", "assembler-with-cpp", testkit.Write(t, dir, "in.dts", source), "plain.dts")
	testkit.Run(t, dir, testkit.Tool(t, "dtc", "device-tree-compiler"), "-q", "-@", "-o", "out.dtb", "plain.dts")
	return testkit.Read(t, filepath.Join(dir, "out.dtb"))
}

func decompile(t *testing.T, blob []byte) []byte {
	t.Helper()
	dir := t.TempDir()
	return []byte(testkit.Run(t, dir, testkit.Tool(t, "dtc", "device-tree-compiler"), "-q", "-O", "dts", testkit.Write(t, dir, "in.dtb", blob)))
}

func TestSourceGivesTheTreeOfDtc(t *testing.T) {
	for name, source := range map[string]string{"whole": wholeSource, "overlay": overlaySource, "old overlay": oldOverlaySource} {
		blob := compile(t, source)
		sameTree(t, name, []byte(source), blob)
		sameTree(t, name+", decompiled", []byte(source), decompile(t, blob))
	}
	const want = "&spi [spi]\n&spi/panel [p]\n&spi/panel/port [q]\n&spi/panel:a 00000002 <nil>\n&spi/panel:ref &spi/panel/port \n&{/soc} []\n&{/soc}:b  <nil>\n/ []\n"
	if got := dump(readOne(t, []byte(oldOverlaySource))); got != want {
		t.Errorf("the overlay gives\n%s", got)
	}
}

func TestVendorsFilesHaveNoSyntaxProblem(t *testing.T) {
	testkit.SkipIfShort(t)
	files, _ := filepath.Glob(testkit.Reference(t, "vendor-panels/*/*.dt*"))
	for _, file := range files {
		for _, tree := range Read(file, testkit.Read(t, file)) {
			tree.Root.Walk(func(n *Node) bool {
				for _, p := range n.Properties {
					if p.broken != nil && p.broken.Unknown == "" {
						t.Errorf("%s:%d: %v", file, p.broken.At.Line, p.broken)
					}
				}
				return true
			})
			if len(tree.Problems) > 0 || len(tree.Root.Children) == 0 {
				t.Errorf("%s: %v", file, tree.Problems)
			}
		}
	}
	if len(files) < 100 {
		t.Errorf("found only %d files", len(files))
	}
}

func TestBlobsInsideOtherData(t *testing.T) {
	blob := compile(t, wholeSource)
	outer := compile(t, fmt.Sprintf("/dts-v1/; / { images { data = [%x]; }; };", blob))
	trees := Read("in", slices.Concat([]byte("kernel"+BlobMagic), bytes.Repeat([]byte{7}, 50), blob, outer, blob[:100]))
	if len(trees) != 4 || dump(trees[0]) != dump(trees[2]) || trees[1].Root.Child("images") == nil {
		t.Fatalf("got %d trees", len(trees))
	}
	if list := trees[3].Problems; len(list) != 1 || !strings.Contains(list[0].Message, "the file has only 100") {
		t.Errorf("the cut blob gives %v", list)
	}
}

func TestBadValueIsAnErrorOnlyForItsReader(t *testing.T) {
	for value, want := range map[string]string{
		"= <HBP>;":           "3:6: p cannot be read: the value of HBP is not known",
		"= <PIN(A, 2)>;":     "3:6: p cannot be read: the value of PIN is not known",
		"= NAME;":            "3:5: p cannot be read: the value of NAME is not known",
		"= <&gpio>;":         "3:6: p has the reference &gpio where a value should be",
		"= <0x100000000>;":   "3:6: p cannot be read: 4294967296 does not fit in 32 bits",
		"= <08>;":            "3:6: p cannot be read: 08 is not a number: a leading zero makes it octal",
		"= <33,000,000>;":    `3:8: p cannot be read: found "," where a number or ">" should be`,
		"= <(1 + 2>;":        `3:13: p cannot be read: found ";" where ")" should be`,
		"= [01 2 03\n 04];":  `3:9: p cannot be read: found "2" where two hex digits should be`,
		"= <1>":              `4:1: p cannot be read: found "after" where "," or ";" should be`,
		"<1>;":               `3:3: p cannot be read: found "<" where "=" or ";" should be`,
		"= [01];":            "3:1: p is not a list of 32-bit numbers",
		"= <1 2>;":           "3:1: p has 2 numbers, and must have one",
		`= /incbin/("a.b");`: `3:13: p cannot be read: found "(" where a value in < >, [ ] or " " should be`,
	} {
		n := readOne(t, []byte("Here is my node, it's short:\nn {\np "+value+"\nafter = <(RK_PB2 | GPIO_ACTIVE_LOW)>;\n};\nThanks!")).Root.Child("n")
		_, err := n.Property("p").Number()
		if e, ok := errors.AsType[*Error](err); !ok || fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) != want {
			t.Errorf("%s gives %+v, want %s", value, e, want)
		}
		if after, err := n.Property("after").Number(); after != 11 || len(n.Properties) != 2 {
			t.Errorf("after %s, the next property gives %d, %v", value, after, err)
		}
	}
}

func TestProblems(t *testing.T) {
	for source, want := range map[string]string{
		"n { a = <1>;":                           "has no closing brace",
		"n { a = <1>; a = <2>; };":               "also set on line 1",
		"n { m { a = <1>; }; m { a = <2>; }; };": "also set on line 1",
		"n { a = <1>;\n...\n};":                  "left out here",
		"n { a = <1>; PINS(1) { b; }; };":        "neither a property nor a node",
		"a = <1>;" + strings.Repeat("n {", 999):  "nested more than 64 deep",
		BlobMagic + "short":                      "ends inside its header",
	} {
		if list := Read("in", []byte(source))[0].Problems; len(list) != 1 || !strings.Contains(list[0].Message, want) {
			t.Errorf("%.40q gives %v, want %q", source, list, want)
		}
	}
}

func TestPatchGivesItsNewSide(t *testing.T) {
	const patch = "Subject: a = <5>;\n--- a/x.dts\n+++ b/x.dts\n@@ -1,3 +1,3 @@\n n {\n-\ta = <1>;\n-\tb;\n+\ta = <2>;\n };\n"
	sameTree(t, "the patch", []byte(patch), []byte("n { a = <2>; };"))
}

func TestMacrosHaveTheKernelsValues(t *testing.T) {
	header, err := os.ReadFile("/usr/include/linux/media-bus-format.h")
	if err != nil {
		testkit.Missing(t, "linux/media-bus-format.h", "linux-libc-dev")
	}
	var cells string
	for name := range busFormats() {
		if bytes.Contains(header, []byte(busFormatPrefix+name+"\t")) {
			cells += " " + busFormatPrefix + name
		}
	}
	source := "/dts-v1/; / { formats = <MEDIA_BUS_FMT_RGB888_1X24" + cells + ">; };"
	sameTree(t, "the bus formats", []byte(source), compile(t, "#include <linux/media-bus-format.h>\n"+source))
}
