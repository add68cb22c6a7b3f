package devicetree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/devicetree"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// checkSpecs checks that each spec of an input loads, or says that it is partial.
func checkSpecs(t *testing.T, data []byte) {
	panels, _ := devicetree.Read(found.Input{Name: "in", Data: data})
	for _, p := range panels {
		text, _ := importer.Write("in", p)
		if s, list := spec.Parse("in.yaml", text); text != nil && s == nil {
			for _, d := range list {
				if !strings.Contains(string(text), "This spec is partial") || d.Rule == "yaml" {
					t.Fatalf("%v in\n%s", list, text)
				}
			}
		}
	}
}

func FuzzSource(f *testing.F) {
	for _, c := range mainlineCases() {
		f.Add([]byte(c.source))
	}
	f.Fuzz(checkSpecs)
}

func FuzzBlob(f *testing.F) {
	for _, name := range []string{"example_dual_lvds_board", "example_spi_board", "example_edp_board"} {
		f.Add(testkit.Read(f, compileFile(f, testkit.Path(f, "examples/out/devicetree/"+name+".dtso"), ".")))
	}
	f.Fuzz(checkSpecs)
}

// BenchmarkImport shows that the speed does not fall with the size, also for hostile shapes.
// Each $ in a unit becomes a number that counts up.
func BenchmarkImport(b *testing.B) {
	panel := dpi("", "")
	open := strings.TrimSuffix(panel, "};")
	for _, shape := range []struct{ name, start, unit, end string }{
		{"board", panel + "/ {", "n@$ { compatible = \"acme,uart\"; reg = <0x1000 0x100>; clocks = <&c 1>; };\n", "};"},
		{"panels", "", changed(panel, "p {", "p$ {"), ""},
		{"properties", open, "p$;", "};"},
		{"supplies", open, "v$-supply;", "};"},
		{"timings", open, "t$ { hactive; };", "};"},
		{"cells", open + "x = <", "A ", ">; };"},
		{"labels", panel, "l$: &a { };", ""},
		{"deletions", panel + "/ {", "a { b; }; /delete-node/ a;", "};"},
		{"fragments", panel + "/ {", "f$ { target = <&a>; __overlay__ { p$; }; };", "};"},
		{"nesting", panel, "a {", ""},
		{"junk", panel + "a {", "x = \"\n", ""},
		{"conditions", panel + "\n", "#ifdef A\n#endif\n", ""},
		{"magic", "", "\xd0\x0d\xfe\xed\x00\x00\xff\x00\x00\x00\x00\x28\x00\x00\x00\x28\x00\x00\x00\x28\x00\x00\x00\x11\x00\x00\x00\x10", ""},
	} {
		for _, size := range []int{1 << 20, importer.MaxSize} {
			b.Run(fmt.Sprintf("%s/%dMiB", shape.name, size>>20), func(b *testing.B) {
				data := []byte(shape.start)
				for i := 0; len(data) < size; i++ {
					data = append(data, strings.ReplaceAll(shape.unit, "$", fmt.Sprint(i))...)
				}
				data = append(data, shape.end...)
				b.SetBytes(int64(len(data)))
				b.ReportAllocs()
				for b.Loop() {
					importer.Import("in", data)
				}
			})
		}
	}
}
