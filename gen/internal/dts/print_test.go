package dts

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func TestPrint(t *testing.T) {
	tree := New()
	host := tree.Open("dsi")
	n := host.OpenAt("panel", 10, "lcd")
	n.Set("reset-gpios", Ref("gpio1"), Cells(8), Macro("GPIO_ACTIVE_LOW")).Remark = "a */ b"
	n.Set("compatible", Strings("acme,lcd", `a"b`))
	n.Set("levels", Cells(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10)).StartsGroup = true
	sequence := n.Set("sequence", Record([]byte{5, 0x78, 1, 0x11}, "wake"), Record([]byte{5, 0, 1, 0x29}, ""))
	sequence.Comment = []string{"Two", "", "lines"}
	n.Open("timing").Remark = "60 Hz"
	n.Open("timing").Open("port").Set("flag")
	host.Set("status", Strings("off"))
	host.Set("status", Strings("okay"))
	tree.Root.Open("light").Comment = []string{"One line"}
	tree.OpenIf("dsi", Condition{Macro: "A", Remark: "chip A"}).Delete("width")
	tree.OpenIf("dsi", Condition{Macro: "B", Remark: "chip B", Error: "too wide"})

	const want = `/ {
	/* One line */
	light {
	};
};

&dsi {
	#address-cells = <1>;
	#size-cells = <0>;
	status = "okay";

	lcd: panel@a {
		compatible = "acme,lcd", "a\"b";
		reg = <10>;
		reset-gpios = <&gpio1 8 GPIO_ACTIVE_LOW>; /* a * / b */

		levels = <0 1 2 3 4 5 6 7 8 9
			  10>;
		/*
		 * Two
		 *
		 * lines
		 */
		sequence = [
			05 78 01 11 /* wake */
			05 00 01 29
		];

		timing { /* 60 Hz */
			port {
				flag;
			};
		};
	};
};

#ifdef A /* chip A */
&dsi {
	/delete-property/ width;
};
#endif

#ifdef B /* chip B */
#error "too wide"
#endif
`
	if got := tree.Include(); got != want {
		t.Error(udiff.Unified("want", "got", want, got))
	}
	if got := tree.Overlay(); got != "/dts-v1/;\n/plugin/;\n\n&{/}"+want[1:] {
		t.Errorf("the overlay is\n%s", got)
	}

	// What was set reads like what was read.
	node, label := n.Property("reset-gpios").Reference()
	if data, _ := sequence.Bytes(); len(data) != 8 || node != nil || label != "gpio1" || !n.IsCompatible(`a"b`) {
		t.Errorf("the node has the sequence % x, a reference to %q and the compatibles %q", data, label, n.Compatibles())
	}
}

// A blob that is read, changed and printed compiles to the blob of the changed source.
func TestPrintWhatWasRead(t *testing.T) {
	dtc, dir := testkit.Tool(t, "dtc", "device-tree-compiler"), t.TempDir()
	compile := func(source string) []byte {
		testkit.Write(t, dir, "tree.dts", "/dts-v1/;\n"+source)
		testkit.Run(t, dir, dtc, "-q", "-o", "tree.dtb", "tree.dts")
		return testkit.Read(t, filepath.Join(dir, "tree.dtb"))
	}
	const source = `/ { compatible = "a,b", "c"; empty = ""; flag; bus { status = "disabled"; cells = <0 0x41424300 0xffffffff>; bytes = [01 02 03]; gone; child { }; }; };`
	tree := Read("tree.dtb", compile(source))[0]
	tree.Root.Child("bus").Set("status", Strings("okay"))
	tree.Root.Child("bus").Delete("gone")
	if want := compile(strings.NewReplacer("disabled", "okay", "gone;", "").Replace(source)); string(compile(tree.Include())) != string(want) {
		t.Errorf("the tree is printed as\n%s", tree.Include())
	}

	const fragment = "&lcd {\n\tgpios = <&gpio 0x1 PIN>;\n\tpath = &{/soc};\n};\n"
	if got := Read("lcd.dtsi", []byte(fragment))[0].Include(); got != fragment {
		t.Errorf("the fragment is printed as\n%s", got)
	}
}
