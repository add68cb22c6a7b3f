package devicetree_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/devicetree"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

const sized = "width-mm = <154>; height-mm = <86>;\n"

func dpi(properties, timing string) string {
	return "p { compatible = \"panel-dpi\"; bus-format = <0x100a>;\n" + sized + properties + "\npanel-timing {\n" + mode + timing + "}; };"
}

func changed(text, old, replacement string) string { return strings.Replace(text, old, replacement, 1) }

const patchOfC = `+++ b/a.c
@@ -1 +1 @@
+struct drm_display_mode m = { .clock = 9200, .hdisplay = 480, .hsync_start = 488, .hsync_end = 492, .htotal = 535,
+	.vdisplay = 272, .vsync_start = 274, .vsync_end = 284, .vtotal = 296 };
`

// marked puts a mark before each line of a text, and then replaces each old text with the new one after it.
func marked(mark, text string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(mark + strings.ReplaceAll(text, "\n", "\n"+mark) + "\n")
}

// mainlineCase is a source, a part of its specs, and a part of its messages. An empty part
// means that there are none.
type mainlineCase struct{ name, source, spec, says string }

func mainlineCases() []mainlineCase {
	lvds := changed(dpi("", ""), `"panel-dpi"; bus-format = <0x100a>;`, `"panel-lvds"; data-mapping = "jeida-24"; data-mirror;`)
	list := func(first, second string) string {
		return changed(dpi("", ""), "panel-timing {\n"+mode, "display-timings { native-mode = <&b>; a: wide {"+first+"}; b: narrow {"+second+"};")
	}
	narrow := changed(mode, "<800>", "<640>")
	timed := func(node string) string { return node + sized + "display-timings { t {" + mode + "}; }; };" }
	dbi := func(wiring string) string {
		return `d { compatible = "acme,x", "panel-mipi-dbi-spi";` + wiring + sized + "panel-timing { hactive = <240>; vactive = <280>; }; };"
	}
	return []mainlineCase{
		{"mode", dpi("", "hsync-active = <1>; vsync-active = <0>;"), `  - clock: 33.26 MHz
    horizontal: {active: 800, front-porch: 40, sync: 128, back-porch: 88, polarity: high}
    vertical: {active: 480, front-porch: 10, sync: 2, back-porch: 33, polarity: low}`, ""},
		{"open polarities", dpi("", ""), "assumed: [de-polarity, hsync-polarity, vsync-polarity]", ""},
		{"driving edge", dpi("", "de-active = <0>; pixelclk-active = <1>; syncclk-active = <0>;"), "de-polarity: low, sample-edge: falling, sync-sample-edge: rising", ""},
		{"polarity without a value", dpi("", "hsync-active;"), "de-polarity, hsync-polarity", "hsync-active has no value"},
		{"interlaced", dpi("", "interlaced;"), "interlaced: true", ""},
		{"doublescan", dpi("", "doublescan;"), "modes:", "cannot express doublescan"},
		{"range", changed(dpi("", ""), "<40>", "<16 40 354>"), "front-porch: {min: 16, typ: 40, max: 354}", ""},
		{"range of sizes", changed(dpi("", ""), "<800>", "<640 800 800>"), "active: 800", "hactive range of 640 to 800"},
		{"two numbers", changed(dpi("", ""), "<40>", "<16 40>"), "", "6:18: error: hfront-porch has 2 numbers"},
		{"negative", changed(dpi("", ""), "<40>", "<(-4)>"), "", "hfront-porch is 4294967292, and must be from 0 to 65535"},
		{"missing value", "&p { panel-timing { clock-frequency = <1>; }; };", "", "lacks hactive, vactive; if another file has the rest"},
		{"unknown macro", changed(dpi("", ""), "<40>", "<HFP>"), "", "6:34: error: hfront-porch cannot be read: the value of HFP is not known"},
		{"own macro", "#define HFP (2 * 21)\n" + changed(dpi("", ""), "<40>", "<HFP>"), "front-porch: 42", ""},
		{"unknown condition", dpi("", "\n#ifdef REV_B\nhsync-len = <4>;\n#endif\n"), "sync: 128", "left out, because the file does not define REV_B"},
		{"harmless condition", dpi("\n#ifdef REV_B\npinctrl-0 = <&b>;\n#endif\n", ""), "sync: 128", ""},
		{"open comment", dpi("", "/* hsync-active = <1>;"), "", "8:1: error: this comment has no end"},
		{"no clock", changed(dpi("", ""), "<33260000>", "<0>"), "clock: 33.264 MHz", "the spec assumes 33.264 MHz, which gives 60 Hz"},
		{"clock in kHz", changed(dpi("", ""), "<33260000>", "<33260>"), "clock: 33.26 kHz", "a refresh rate of only 0.06 Hz"},
		{"no sync", changed(dpi("", ""), "<128>", "<0>"), "front-porch: 40, sync: 1, back-porch: 87}", "horizontal sync of 0, so the mode takes 1 from the back porch of 88"},
		{"no sync and no back porch", changed(changed(dpi("", ""), "<2>", "<0>"), "<33>", "<0>"), "front-porch: 9, sync: 1, back-porch: 0}", "from the front porch of 10"},
		{"no blanking", strings.NewReplacer("<2>", "<0>", "<33>", "<0>", "<10>", "<0>").Replace(dpi("", "")),
			"#   vertical: {active: 480, front-porch: 0, sync: 0, back-porch: 0}", "no sync and no porch"},
		{"size in the timing", changed(dpi("", "ti,width-mm = <151>; height-mm = <83>;"), sized, ""), "size: {width: 151 mm, height: 83 mm}", ""},

		{"patch without a header", marked("+", dpi("", "\nhsync-active = <1>;\n")) + "-hsync-len = <1>;", "sync: 128, back-porch: 88, polarity: high", ""},
		{"patch in a reply", "> @@ -1 +1 @@\n" + marked("> +", dpi("", "")), "sync: 128", ""},
		{"reply", "You wrote:\n" + marked("> ", dpi("", "")), "sync: 128", ""},
		{"hunks of one node", "@@ -1 +1 @@\n" + marked("+", dpi("", "\n"), "+}; };", "@@ -20 +20 @@\n }; };"), "sync: 128", "a part of node panel-timing is left out here"},
		{"other files of a patch", "+++ b/a.c\n@@ -1 +1 @@\n #endif\n+++ b/a.dts\n@@ -1 +1 @@\n #ifdef A\n /* open\n@@ -9 +9 @@\n" + marked("+", dpi("", "")), "sync: 128", ""},
		{"a patch with the mode in C", "+++ b/a.dts\n@@ -1 +1 @@\n+/ { panel { compatible = \"acme,x\"; }; };\n" + patchOfC, "sync: 4,", ""},
		{"a patch with both", "+++ b/a.dts\n@@ -1 +1 @@\n" + marked("+", dpi("", "")) + patchOfC, "sync: 128", "also has a panel in C"},
		{"listing", " 9 t {\n10 " + strings.NewReplacer("\nh", "\n11 h", "\nv", "\n12 v").Replace(mode) + "13 };", "sync: 128", "partial"},
		{"list archive", timed(`lvds-channel at 0 { fsl,data-width = <18>;`), "{type: lvds, mapping: jeida-18}", ""},

		{"native mode", list(mode, narrow), "modes:\n  - name: narrow", ""},
		{"bad further mode", list("hactive = <1>;", narrow), "active: 640", "warning: mode a is left out: timing node wide lacks"},
		{"other edge", list(mode+"pixelclk-active = <1>;", narrow+"pixelclk-active = <0>;"), "sample-edge: rising", "the opposite value of wide"},
		{"ranges of a further mode", list(changed(mode, "<40>", "<1 40 50>"), narrow), "name: wide", "the ranges of wide are left out"},
		{"bad panel beside a good one", changed(dpi("", ""), "<800>", "<0>") + lvds, "type: lvds", "error: hactive is 0"},
		{"bare timing", "Does this look right?\n" + mode, "active: 800", "does not give: interface.type, size"},
		{"timing at the root", `/ { compatible = "acme,board"; display-timings { t {` + mode + "}; }; };", "vendor: unknown", "partial"},

		{"LVDS", lvds, "{type: lvds, mapping: jeida-24, mirrored: true}", ""},
		{"two ports", changed(lvds, "data-mirror;", "ports { port@0 { dual-lvds-even-pixels; }; port@1 { dual-lvds-odd-pixels; }; };"), "channels: 2", "first port carries the even pixels"},
		{"i.MX LVDS", timed(`&ldb { fsl,dual-channel; lvds-channel@0 { fsl,data-mapping = "spwg"; fsl,data-width = <24>;`) + "};", "{type: lvds, channels: 2, mapping: vesa-24}", ""},
		{"NXP's split mode", timed(`&ldb { split-mode; lvds-channel@0 { fsl,data-width = <18>;`) + "};", "channels: 2", ""},
		{"two channels in front of a panel", changed(lvds, "data-mirror;", "port { endpoint { remote-endpoint = <&o>; }; };") +
			"&ldb { fsl,dual-channel; lvds-channel@0 { port@4 { o: endpoint { }; }; }; };", "channels: 2", ""},
		{"a bridge beside the panel", lvds + "&ldb { fsl,dual-channel; };", "[channels, de-polarity", ""},
		{"a fast clock without ports", changed(lvds, "<33260000>", "<138500000>"), "channels: 2", ""},
		{"a fast clock on one port", changed(changed(lvds, "<33260000>", "<90000000>"), "data-mirror;", "port { };"), "{type: lvds, mapping: jeida-24}", ""},
		{"TI's bridge", timed("sn65dsi83@2c { ti,dsi-lanes = <4>; ti,lvds-bpp = <24>; ti,lvds-format = <1>; ti,lvds-channels = <2>;"), "{type: lvds, channels: 2, mapping: jeida-24}", "in the node of a bridge"},
		{"TI's edge", dpi("panel-info { fdd = <0x80>; };", "pixelclk-active = <0>; de-active = <0>;"), "bus-format: rgb888, sample-edge: falling", "ignores pixelclk-active"},
		{"TI's inverted edge", dpi("panel-info { invert-pxl-clk; };", "pixelclk-active = <0>;"), "sample-edge: rising", ""},
		{"TI's flag with a value", dpi("panel-info { invert-pxl-clk = <0>; };", ""), "sample-edge: rising", "even for invert-pxl-clk = <0>"},
		{"i.MX DPI", timed(`d { compatible = "fsl,imx-parallel-display"; interface-pix-fmt = "bgr666";`), "{type: dpi, bus-format: rgb666}", ""},
		{"bus width", timed("d { bits-per-pixel = <32>; bus-width = <16>;"), "{type: dpi, bus-format: rgb565}", ""},
		{"source's bus width", changed(dpi("port { endpoint { remote-endpoint = <&o>; }; };", ""), "bus-format = <0x100a>;", "") + "&o { data-lines = <18>; };", "bus-format: rgb666", ""},
		{"no bus format", changed(dpi("", ""), "bus-format = <0x100a>;", ""), "bits-per-color: 8", "assumes 8 bits a colour"},
		{"foreign bus format", changed(dpi("", ""), "0x100a", "MEDIA_BUS_FMT_RGB444_1X12"), "type: dpi", "cannot hold the bus-format MEDIA_BUS_FMT_RGB444_1X12"},
		{"link by name", timed("&dsi0 { panel@0 { dsi-lanes = <2>;") + "};", "{type: dsi, lanes: 2}", "does not give: interface.bits-per-color"},
		{"panel-dsi", "/ {" + timed(`p { compatible = "panel-dsi"; dsi-color-format = "RGB666_PACKED"; mode = "MODE_VIDEO", "MODE_VIDEO_BURST", "CLOCK_NON_CONTINUOUS";
			power-supply = <0>; port { endpoint { data-lanes = <1 2 3>; }; };`) + `__overrides__ { hactive = <&t>, "hactive:0"; }; };`,
			"lanes: 3, format: rgb666-packed, flags: [burst, non-continuous-clock]", "takes their default values"},
		{"properties before names", timed(`lcd_dpi { dsi-lane-number = <2>; dsi-color-format = "rgb888";`), "{type: dsi, lanes: 2, format: rgb888}", ""},
		{"Zephyr", `&ltdc { width = <320>; height = <240>; display-timings { compatible = "zephyr,panel-timing";` +
			changed(changed(mode, "hactive = <800>;", ""), "vactive = <480>;", "") + "}; };", "active: 320", "partial"},

		{"unused", dpi("acme,gamma = <1>; pinctrl-0 = <&a>;", "skew;"), "# Left out:\n#   acme,gamma  skew", "3:1: warning: the spec leaves out acme,gamma and skew"},
		{"rotation", dpi("rotation = <270>;", ""), "rotation: 270", ""},
		{"one supply", dpi("power-supply = <&v>;", "") + "v: v { regulator-min-microvolt = <3300000>; regulator-max-microvolt = <3300000>; startup-delay-us = <1500>; off-on-delay-us = <500000>; };",
			"- {name: VDD, voltage: 3.3 V}\n  sequence: {power-to-video: {min: 1.5 ms}, off-time: {min: 500 ms}", ""},
		{"pins", dpi("enable-gpios = <&gpio TEGRA_GPIO(B, 2) GPIO_ACTIVE_HIGH>; reset-gpios = <&pio 1 7 (GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN)>;", ""),
			"- {name: enable, active: high}\n    - {name: reset, active: low}", ""},
		{"unknown flag", dpi("reset-gpios = <&gpio 7 LCD_RESET_LEVEL>;", ""), "", "the value of LCD_RESET_LEVEL is not known"},
		{"backlight", dpi("backlight = <&b>;", "") + `b: b { compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>; post-pwm-on-delay-ms = <7>; };`,
			"pwm: {frequency: 20 kHz}\n  sequence: {pwm-to-enable: {min: 7 ms}", ""},

		{"SPI", `d { compatible = "acme,x", "panel-mipi-dbi-spi"; spi-max-frequency = <40000000>; spi-cpol; reset-gpios = <&g 1 GPIO_ACTIVE_HIGH>;` + sized +
			"panel-timing { hactive = <240>; vactive = <280>; hback-porch = <3>; vback-porch = <20>; }; };",
			"- {name: reset, active: low}", "in /lib/firmware/acme,x.bin"},
		{"SPI with nine bits", dbi("power-supply = <&v>;"), "control: spi-9bit", "has no dc-gpios"},
		{"SPI without wiring", dbi(""), "type: spi", "does not give: interface.control"},
		{"SPI with parameters", "/ {" + dbi("power-supply = <&v>;") + "__overrides__ { }; };", "type: spi", "does not give: interface.control"},
		{"eDP", `panel { compatible = "edp-panel"; no-hpd; hpd-absent-delay-ms = <200>; };`, "power-to-hpd: {max: 200 ms}", "in its EDID"},
		{"only a compatible", `/ { panel { compatible = "auo,b101aw03"; }; };`, "", "error: the device tree has no timing for panel auo,b101aw03, because Linux has it in panel-simple.c; `panelgen library b101aw03`"},
		{"EDID in cells", "/ { hdmi { edid = <0xffffff 0xffffff00 0x6afed38>; }; };", "", "fdtget -t bx FILE.dtb /hdmi edid"},
		{"no panel", "#include \"som.dtsi\"\n&i2c1 { clock-frequency = <100000>; };", "", "import did not find som.dtsi"},
	}
}

func TestMainlineBindings(t *testing.T) {
	for _, c := range mainlineCases() {
		specs, messages := importAll([]byte(c.source))
		if !strings.Contains(specs, c.spec) || c.spec == "" && specs != "" || !strings.Contains(messages, c.says) || c.says == "" && messages != "" {
			t.Errorf("%s: want %q and the message %q, got\n%s%s", c.name, c.spec, c.says, specs, messages)
		}
	}
}

func TestOtherFormatsAreLeftAlone(t *testing.T) {
	edid := testkit.Read(t, testkit.Path(t, "out/edid/auo_b156htn03_3.bin"))
	for _, text := range []string{
		`static const struct of_device_id ids[] = { { .compatible = "auo,b101aw03" }, };`,
		"/* hactive = <800>; */\nstatic const struct display_timing t = { .hactive = { 800, 800, 800 } };",
		"init = [0x11, 0x29]",
		"panel { compatible = \"auo,b101aw03\"; };\nModeline \"xga\" 65 1024 1048 1184 1344 768 771 777 806 -hsync -vsync",
		fmt.Sprintf("/ { panel { compatible = \"edp-panel\"; edid = [% x]; }; };", edid),
	} {
		if panels, list := devicetree.Read(found.Input{Name: "in", Data: []byte(text)}); len(panels)+len(list) > 0 {
			t.Errorf("%.60q gives %v and %v", text, panels, list)
		}
	}
}

// TestGeneratedTreesImport reads back each file of the devicetree target that holds a timing.
func TestGeneratedTreesImport(t *testing.T) {
	checked := 0
	for _, root := range []string{".", "examples"} {
		files, _ := filepath.Glob(testkit.Path(t, root+"/out/devicetree/*.dts*"))
		for _, file := range files {
			data := testkit.Read(t, file)
			if !strings.Contains(string(data), "hactive") {
				continue
			}
			_, source, _ := strings.Cut(string(data), "panelgen from ")
			source, _, _ = strings.Cut(source, ". DO NOT")
			path := testkit.Path(t, root+"/specs/"+source)
			if others, _ := filepath.Glob(testkit.Path(t, root+"/*/"+source)); root == "examples" && len(others) > 0 {
				path = others[0]
			}
			original, list := spec.Parse(path, testkit.Read(t, path))
			if original == nil {
				t.Fatal(list)
			}
			checkImportsAs(t, file, original.Panel)
			if strings.HasSuffix(file, ".dtso") {
				checkImportsAs(t, compileFile(t, file, "."), original.Panel)
			}
			checked++
		}
	}
	if checked < 30 {
		t.Errorf("only %d files have a timing", checked)
	}
}

func checkImportsAs(t *testing.T, file string, want *panel.Panel) {
	data := testkit.Read(t, file)
	specs, list := importer.Import(file, data)
	if len(specs) != 1 {
		t.Errorf("%s gives %d specs and %v", file, len(specs), list)
		return
	}
	text, modes := string(specs[0].YAML), want.Modes[:1]
	onlyTimings := strings.HasSuffix(file, "-timings.dtsi")
	if onlyTimings {
		base := testkit.Write(t, t.TempDir(), "base.yaml", text)
		text, modes = "version: 1\nextends: "+base+"\nsize: {width: 1 mm, height: 1 mm}\ninterface: {type: dpi, bits-per-color: 8}\n", want.Modes
	}
	if strings.Contains(text, "interface.control:") && !strings.Contains(string(data), "\tdc-gpios") { // The board adds the wiring.
		base := testkit.Write(t, t.TempDir(), "base.yaml", text)
		text = fmt.Sprintf("version: 1\nextends: %s\ninterface: {control: %s}\n", base, want.Interface.Control)
	}
	imported, list := spec.Parse("imported.yaml", []byte(text))
	if imported == nil {
		t.Errorf("%s: %v", file, list)
		return
	}
	got, link := imported.Panel, want.Interface
	if diff := cmp.Diff(modes, got.Modes, cmpopts.IgnoreFields(panel.Mode{}, "Name", "StatedRefresh", "Horizontal.StatedTotal", "Vertical.StatedTotal")); diff != "" {
		t.Errorf("%s: the modes differ:\n%s", file, diff)
	}
	// The bindings have no place for these.
	link.FRC, link.Version, link.TimingMode, link.TearingEffect = false, "", "", false
	if link.Type == panel.DPI {
		link.Format, link.BitsPerColor = "rgb888", 8
	}
	if onlyTimings {
		link = got.Interface
		link.DEPolarity, link.SampleEdge = want.Interface.DEPolarity, want.Interface.SampleEdge
	} else if got.Compatible != want.Compatible || got.Size.Width.MM() != want.Size.Width.MM() || got.Size.Height.MM() != want.Size.Height.MM() {
		t.Errorf("%s: got %s with the size %v", file, got.Compatible, got.Size)
	}
	if diff := cmp.Diff(link, got.Interface); diff != "" {
		t.Errorf("%s: the link differs:\n%s", file, diff)
	}
}
