package initcode_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func TestOtherTextIsLeftAlone(t *testing.T) {
	edid := testkit.RepairEDID([]byte(strings.Repeat("\x11\x29", 64)))
	for name, text := range map[string]string{
		"an EDID in an array":     "static const u8 edid[] = {" + each("0x%02x, ", edid) + "};",
		"an EDID in calls":        each("eeprom_write(0x%02x);\n", edid),
		"an EDID, a byte a line":  each("%02X\n", edid),
		"a modeline":              `Modeline "xga" 65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync`,
		"a device tree":           "a { reg = <0x11>; }; b { reg = <0x29>; seq = [\n05 00 01 11\n05 00 01 29\n]; };",
		"a log":                   "[ 1.5] dsi: write 0x11 failed: -110\n[ 1.6] dsi: write 0x29 failed: -110\n",
		"a datasheet's text":      "9.1.11 SLPOUT (11h): Sleep Out\nThis command turns off sleep mode.\n11\nDISPON (29h): Display On\nWait 120 ms.\n29\nPage 3 of 40\n",
		"a table of other things": "int sizes[][2] = {{0x10, 0x20}, {0x30, 0x40}, {0x50, 0x60}};",
	} {
		if panels, list := initcode.Read(found.Input{Name: "in.txt", Data: []byte(text)}); len(panels)+len(list) > 0 {
			t.Errorf("%s is taken for init code", name)
		}
	}
}

// hostileFiles returns files of about a size whose shape could cost more than linear time.
func hostileFiles(size int) map[string]string {
	fill := func(part string) string { return strings.Repeat(part, size/len(part)) }
	numbered := func(format string) string {
		var b strings.Builder
		for i := 0; b.Len() < size; i++ {
			fmt.Fprintf(&b, format, i, i+1)
		}
		return b.String()
	}
	array := "u8 a[]={" + strings.Repeat("0x01,", 4000) + "};"
	return map[string]string{
		"writes":         fill("WriteComm(0xB0);WriteData(0x01);\n"),
		"rows":           fill("{0xB0,2,{0x01,0x02}},\n"),
		"lines":          fill("RB0 01 02;"),
		"one packet":     wake + fill("WriteData(0x01);"),
		"errors":         wake + fill("WriteComm(0x1FF);"),
		"open brackets":  wake + fill("f({["),
		"nested calls":   wake + fill("check(") + "0x01" + fill(")"),
		"nested lists":   wake + fill("{1,") + fill("}"),
		"nested ifs":     wake + fill("if(") + fill(")"),
		"assignments":    wake + fill("a=1 "),
		"one long name":  wake + fill("a."),
		"indexes":        wake + fill("a[") + fill("]"),
		"prose":          wake + fill("HBP 1 word "),
		"comments":       wake + fill("// HBP:1\n"),
		"names":          wake + numbered("Write%d(0x%02x);"),
		"functions":      numbered("void f%[1]d(){WriteComm(0x11);f%[2]d();f%[2]d();}\n"),
		"array uses":     array + wake + fill("WriteData(a);"),
		"flat arrays":    numbered("u8 init%[1]d[]={0x36,1,0x48,0x11,0x80,0x29,0x80};"),
		"array changes":  array + wake + fill("a[3999]=0x02;WriteData(a);"),
		"macros":         "#define M0 W(0x01)\n" + numbered("#define M%[2]d W(0x01) M%[1]d M%[1]d\n") + wake + "M60",
		"do loops":       wake + fill("do {W(0x01);") + fill("} while (a);"),
		"Python":         fill("def f(\n") + fill("if a:\n W(0x01)\n"),
		"hidden code":    fill("#ifdef A\nWriteComm(0x11);\n#endif\n"),
		"panel-mipi-dbi": fill("command 0 1\n"),
	}
}

func TestHostileFilesGiveFewMessages(t *testing.T) {
	testkit.SkipIfShort(t)
	for name, text := range hostileFiles(64 << 10) {
		panels, list := initcode.Read(found.Input{Name: "in.txt", Data: []byte(text)})
		for _, p := range panels {
			list = append(list, p.Diagnostics...)
		}
		if len(list) > 64 {
			t.Errorf("%s: %d diagnostics", name, len(list))
		}
		if grows := name == "functions" || name == "array uses" || name == "macros"; grows && !diag.Failed(list, false) {
			t.Errorf("%s is not refused", name)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, size := range []int{128 << 10, 512 << 10} {
		for name, text := range hostileFiles(size) {
			b.Run(fmt.Sprintf("%s/%dKiB", name, size>>10), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					initcode.Read(found.Input{Name: "in.txt", Data: []byte(text)})
				}
			})
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range spellings() {
		f.Add([]byte(text))
	}
	for _, text := range []string{
		"H:480 V:800 HBP:30 HFP:20 HSW:10 VBP:12 VFP:16 VSW:4 PCLK:27MHz 2 lanes\nRST=0;Delay(1);RST=1;" + wake + "void sleep_in(){WriteComm(0x10);RST=0;}",
		"W2828(0xB7,0x0250);W2828(0xBC,0x0001);W2828(0xBF,0x11);Send(0x07,0x01);Send(0x05,0x29);Send(0x39,0xB0,0x01);",
		"def init(self):\n  self.write(0x11, b\"\\x01\")\n  self.write(0x29)\n", "#ifdef A" + wake + "#endif", "command 0x11\ndelay 120\n", firmwareHeader + "\x11\x00\x00\x01\x78",
	} {
		f.Add([]byte(text))
	}
	for _, file := range txtar.Parse(testkit.Read(f, "testdata/sources.txtar")).Files {
		f.Add(file.Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		panels, _ := initcode.Read(found.Input{Name: "in.txt", Data: data})
		for _, p := range panels {
			if diag.Failed(p.Diagnostics, false) {
				continue
			}
			// Write checks that the spec loads once its missing keys are added.
			if text, findings := importer.Write("in.txt", p); text == nil {
				t.Errorf("the spec is not valid: %v", findings)
			}
		}
	})
}
