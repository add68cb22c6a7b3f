package kernelc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/kernelc"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

const (
	members = `.clock = 9200, .hdisplay = 480, .hsync_start = 480 + 8, .hsync_end = 480 + 8 + 4, .htotal = 480 + 8 + 4 + 43,
.vdisplay = 272, .vsync_start = 272 + 2, .vsync_end = 272 + 2 + 10, .vtotal = 272 + 2 + 10 + 12, `
	flags    = ".flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC, "
	mode     = "static const struct drm_display_mode lcd_mode = {\n" + members + flags + "\n};\n"
	modeYAML = `  - clock: 9.2 MHz
    horizontal: {active: 480, front-porch: 8, sync: 4, back-porch: 43, polarity: high}
    vertical: {active: 272, front-porch: 2, sync: 10, back-porch: 12, polarity: low}
`
	rgb888 = ".bus_format = MEDIA_BUS_FMT_RGB888_1X24, "
)

// desc returns a mode and a panel_desc that has a size and some more members.
func desc(more string) string {
	return mode + "static const struct panel_desc acme_lcd = { .modes = &lcd_mode, .num_modes = 1, .size = { 95, 54 }, " + more + " };\n"
}

type texts = []string

// importCase is a source, and what its import gives.
type importCase struct {
	name, source string
	specs        int
	// has and lacks are parts of the specs. says has a part of each diagnostic, in order.
	has, lacks, says texts
}

func (c importCase) run(t *testing.T) {
	specs, list := importer.Import("lcd.c", []byte(c.source))
	var text string
	for _, s := range specs {
		text += string(s.YAML)
	}
	if len(specs) != c.specs || len(list) != len(c.says) {
		t.Fatalf("want %d specs and %d diagnostics, got:\n%s\n%v", c.specs, len(c.says), text, list)
	}
	for i, d := range list {
		if got := fmt.Sprintf("%d:%d: %s: %s", d.Line, d.Column, d.Severity, d.Message); !strings.Contains(got, c.says[i]) {
			t.Errorf("want %q, got %q", c.says[i], got)
		}
	}
	for _, part := range c.has {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
	for _, part := range c.lacks {
		if strings.Contains(text, part) {
			t.Errorf("%q is in:\n%s", part, text)
		}
	}
}

func runAll(t *testing.T, cases []importCase) {
	for _, c := range cases {
		t.Run(c.name, c.run)
	}
}

// edit replaces the first of each old text with the new one after it.
func edit(text string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

func sample(tb testing.TB, name string) string { return string(testkit.Read(tb, "testdata/"+name)) }

func TestSamples(t *testing.T) {
	for _, name := range []string{"entry.c", "new_panel.patch", "driver.c"} {
		specs, list := importer.Import(name, []byte(sample(t, name)))
		var got []byte
		for _, d := range list {
			got = fmt.Appendln(got, d)
		}
		for _, s := range specs {
			got = append(got, s.YAML...)
		}
		testkit.GoldenFile(t, "testdata/"+name+".golden", got)
	}
}

func TestModes(t *testing.T) {
	slow := edit(members, "9200", "7000") + flags
	array := "struct drm_display_mode const lcd_modes[] = {{" + slow + "}, {" + members + flags + ".type = DRM_MODE_TYPE_PREFERRED}, {}};\n"
	runAll(t, []importCase{
		{name: "alone", source: mode, specs: 1, has: texts{modeYAML, "type: unknown", "model: lcd"}, lacks: texts{"assumed", "power"}},
		{name: "members only", source: "My mode:\n" + members + flags, specs: 1, has: texts{modeYAML}},
		{name: "DRM_MODE", specs: 1, has: texts{modeYAML},
			source: `struct drm_display_mode m = { DRM_MODE("a", DRM_MODE_TYPE_DRIVER, 9200, 480, 488, 492, 535, 0, 272, 274, 284, 296, 0, DRM_MODE_FLAG_PHSYNC | BIT(3)) };`},
		{name: "DRM_SIMPLE_MODE", source: "struct drm_display_mode m = { DRM_SIMPLE_MODE(320, 240, 58, 43), };", specs: 1,
			has: texts{"type: spi", "width: 320\n    height: 240", "{width: 58 mm, height: 43 mm}"}, says: texts{"does not give: interface.control"}},
		{name: "the preferred mode goes first", source: array, specs: 1, has: texts{modeYAML + "  - clock: 7 MHz"}},
		{name: "a count", source: array + "struct mine p = { .modes = lcd_modes, .num_modes = 1 };", specs: 1, has: texts{"7 MHz"}, lacks: texts{"9.2 MHz"}},
		{name: "an element", source: array + "struct mine p = { .mode = &lcd_modes[1] };", specs: 1, has: texts{modeYAML}, lacks: texts{"7 MHz"}},
		{name: "indexes out of order", source: edit(array, "{{", "{[2] = {", ", {.clock", ", [0] = {.clock", ", {}", "") + "struct mine p = { .mode = &lcd_modes[2] };", specs: 1,
			has: texts{"7 MHz"}, lacks: texts{"9.2 MHz"}},
		{name: "a clock rounded up", source: edit(mode, "9200", "DIV_ROUND_UP(9199001, 1000)"), specs: 1, has: texts{modeYAML}},
		{name: "a rounded clock", source: edit(mode, "9200", "DIV_ROUND_CLOSEST(9200499, 1000)"), specs: 1, has: texts{modeYAML}},
		{name: "a compound literal", source: "struct mine p = { .mode = &(const struct drm_display_mode){" + members + flags + "} };", specs: 1, has: texts{modeYAML}},
		{name: "an old kernel's rate", source: edit(mode, ".clock", ".vrefresh = 58, .clock"), specs: 1, has: texts{"refresh: 58 Hz"}},
		{name: "interlace", source: edit(mode, "NVSYNC", "NVSYNC | DRM_MODE_FLAG_INTERLACE"), specs: 1, has: texts{"interlaced: true"}},
		{name: "octal", source: edit(mode, "+ 8,", "+ 010,"), specs: 1, has: texts{modeYAML}},
		{name: "no polarity", source: edit(mode, flags, ""), specs: 1, has: texts{"assumed: [hsync-polarity, vsync-polarity]"}, lacks: texts{"polarity:"}},
		{name: "both polarities", source: edit(mode, "NVSYNC", "NVSYNC | DRM_MODE_FLAG_PVSYNC"), specs: 1,
			has: texts{"assumed: [vsync-polarity]"}, says: texts{"both high and low"}},
		{name: "a polarity in one mode only", source: edit(array, flags, ""), specs: 1, lacks: texts{"assumed"}, says: texts{"no hsync-polarity for 480x272", "no vsync-polarity for 480x272"}},
		{name: "flags that a spec lacks", source: edit(mode, "NVSYNC", "NVSYNC | DRM_MODE_FLAG_CSYNC | MY_FLAG", ".clock", ".hskew = 2, .extra = 1, .clock"), specs: 1,
			has: texts{modeYAML}, says: texts{"leaves out .extra", "MY_FLAG, which", ".hskew", "DRM_MODE_FLAG_CSYNC"}},
		{name: "a branch", source: edit(mode, ".clock = 9200,", "#ifdef SLOW\n.clock = 1,\n#else\n.clock = 9200,\n#endif\n"), specs: 1,
			has: texts{modeYAML}, says: texts{"2:1: warning: the code under `#ifdef SLOW` is left out"}},
		{name: "an include guard", source: "#ifndef LCD_H\n#define LCD_H\n" + mode + "#endif\n", specs: 1},
		{name: "commands beside the mode", source: mode + "WRITE(0xb9, 0xf1, 0x12, 0x83);", specs: 1, says: texts{"5:7: warning: the code cannot be run as a panel's driver"}},

		{name: "only in a skipped branch", source: "#ifdef CONFIG_LCD\n" + mode + "#endif\n", says: texts{"does not define CONFIG_LCD", "2:14: error: the file has modes only in branches"}},
		{name: "an unknown macro", source: edit(mode, "9200", "PCLK"), says: texts{"2:10: error: the value of PCLK is not known"}},
		{name: "an unknown index", source: array + "struct mine p = { .mode = &lcd_modes[SLOW] };", says: texts{"SLOW is not known"}},
		{name: "a count past the end", source: edit(desc(rgb888), "num_modes = 1", "num_modes = 2"), says: texts{"the count is 2, but lcd_mode has 1 mode there"}},
		{name: "a missing comma", source: edit(mode, "NVSYNC,", "NVSYNC .type = 8"), says: texts{`error: found "."`}},
		{name: "a missing member", source: edit(mode, ".vtotal = 272 + 2 + 10 + 12,", ""), says: texts{"error: a mode of lcd lacks vtotal"}},
		{name: "positions out of order", source: edit(mode, "480 + 8 + 4 + 43", "490"), says: texts{"htotal is 490, which is less than the 492 of hsync_end"}},
		{name: "a negative value", source: edit(mode, "9200", "-1"), says: texts{"error: -1 does not fit"}},
		{name: "no clock", source: edit(mode, "9200", "0"), says: texts{"error: the pixel clock is 0"}},
		{name: "no sync pulse", source: edit(mode, "480 + 8 + 4,", "480 + 8,"), specs: 1,
			has: texts{"front-porch: 8, sync: 1, back-porch: 46"}, says: texts{"takes 1 from the back porch of 47"}},
		{name: "no blanking", source: edit(mode, "480 + 8,", "480,", "480 + 8 + 4,", "480,", "480 + 8 + 4 + 43", "480"), says: texts{"error: a mode of lcd has an axis with no sync"}},
		{name: "a division by 0", source: edit(mode, "9200", "DIV_ROUND_UP(9200, 0)"), says: texts{"2:10: error: this value is the result of an invalid operation"}},
		{name: "double scan", source: edit(mode, "NVSYNC", "NVSYNC | DRM_MODE_FLAG_DBLSCAN"), says: texts{"each line more than once"}},
		{name: "no end", source: edit(mode, flags+"\n};", ""), says: texts{"error: lcd_mode has no closing brace"}},
		{name: "too few arguments", source: "struct drm_display_mode m = { DRM_MODE(1, 2) };", says: texts{"DRM_MODE takes 14 arguments"}},
		{name: "one bad panel of two", source: edit(mode, "9200", "X", "lcd_mode", "bad") + mode, specs: 1, has: texts{modeYAML}, says: texts{"X is not known"}},
	})
}

func TestTimings(t *testing.T) {
	entry := sample(t, "entry.c")
	alone, _, _ := strings.Cut(entry, "static const struct panel_desc")
	const typical = `.pixelclock.typ = 9200000, .hactive.typ = 480, .hfront_porch.typ = 8, .hsync_len.typ = 4, .hback_porch.typ = 43,
		.vactive.typ = 272, .vfront_porch.typ = 2, .vsync_len.typ = 10, .vback_porch.typ = 12, .flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW`
	runAll(t, []importCase{
		{name: "alone", source: alone, specs: 1, has: texts{"type: unknown", "clock: {min: 26.4 MHz, typ: 33.2645 MHz, max: 46.8 MHz}"}},
		{name: "alone, with an edge", source: edit(alone, "VSYNC_LOW", "VSYNC_LOW | DISPLAY_FLAGS_PIXDATA_NEGEDGE"), specs: 1,
			has: texts{"type: dpi", "sample-edge: rising"}, says: texts{"does not give: size"}},
		{name: "U-Boot's form", source: "struct display_timing t = {" + typical + "};", specs: 1, has: texts{modeYAML}, lacks: texts{"limits"}},
		{name: "a videomode", source: "struct videomode vm = {" + strings.ReplaceAll(typical, ".typ", "") + "};", specs: 1, has: texts{modeYAML}},
		{name: "bus_flags win", source: edit(entry, "VSYNC_LOW", "VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH"), specs: 1,
			has: texts{"de-polarity: low"}, says: texts{"contradict bus_flags"}},
		{name: "a range of widths", source: edit(alone, "800, 800, 800", "640, 800, 800"), specs: 1, says: texts{"the range of hactive (min 640"}},
		{name: "two values", source: edit(alone, "1, 20, 40", "20, 40"), says: texts{"6:15: error: a timing entry needs three values"}},
	})
}

func TestDescriptions(t *testing.T) {
	const table = `struct of_device_id ids[] = {{ .compatible = "acme,a", .data = &acme_lcd }, { .data = (void *)&acme_lcd, .compatible = "Other,B-1.0" }};`
	dsi := func(more string) string {
		return mode + "struct panel_desc_dsi acme_lcd = { .desc = { .modes = &lcd_mode, .num_modes = 1, .size.width = 95, .size.height = 54 }, .lanes = 2, " + more + " };"
	}
	runAll(t, []importCase{
		{name: "no compatible", source: desc(rgb888), specs: 1, has: texts{"come from its C name.\nvendor: acme\nmodel: LCD", "{width: 95 mm, height: 54 mm}"}},
		{name: "two compatibles", source: desc(rgb888) + table, specs: 2, has: texts{"vendor: acme\nmodel: A\n", "vendor: other\nmodel: B-1.0\n"}},
		{name: "nothing about the link", source: desc(""), specs: 1,
			has: texts{"it may be LVDS.\n  type: dpi", "depth.\n  bits-per-color: 8", "assumed: [type, bits-per-color, bus-format, de-polarity, delays]"}},
		{name: "the format gives the link and the depth", source: desc(".bus_format = 0x1010, .bus_flags = DRM_BUS_FLAG_DE_LOW | DRM_BUS_FLAG_DATA_LSB_TO_MSB"), specs: 1,
			has: texts{"type: lvds", "bits-per-color: 6", "mapping: jeida-18", "mirrored: true", "de-polarity: low", "assumed: [delays]"}},
		{name: "a fast LVDS clock", source: edit(desc(".bus_format = 0x1011"), "9200", "85001"), specs: 1, has: texts{"channels: 2", "channels, delays]"}},
		{name: "LVDS without a mapping", source: desc(".bpc = 8, .connector_type = DRM_MODE_CONNECTOR_LVDS"), specs: 1, says: texts{"does not give: interface.mapping"}},
		{name: "bpc against the format", source: desc(rgb888 + ".bpc = 6"), specs: 1, has: texts{"follows the format.\n  bits-per-color: 8"}, says: texts{"bpc is 6, but rgb888"}},
		{name: "an unknown format", source: desc(".bpc = 8, .bus_format = MEDIA_BUS_FMT_UYVY8_1X16"), specs: 1, says: texts{"MEDIA_BUS_FMT_UYVY8_1X16, which"}},
		{name: "an old kernel's edge", source: desc(rgb888 + ".bus_flags = DRM_BUS_FLAG_PIXDATA_NEGEDGE | DRM_BUS_FLAG_SHARP_SIGNALS"), specs: 1,
			has: texts{"  sample-edge: rising", "sharp-signals: true", "sync-sample-edge, delays]"}},
		{name: "no size", source: edit(desc(rgb888), "95, 54", "0, 0"), specs: 1, says: texts{"does not give: size"}},
		{name: "no mode", source: edit(desc(rgb888), mode, ""), specs: 1, says: texts{"lcd_mode, which the input does not define", "does not give: modes"}},
		{name: "a vendor's members", source: desc(rgb888 + ".delay = { .reset = 5, .enable = 7 }, .init_seq = seq"), specs: 1,
			has: texts{"video-to-backlight: 7 ms"}, says: texts{"leaves out .reset", "leaves out .init_seq"}},
		{name: "a delay without its name", source: desc(rgb888 + ".delay = { 5, .enable = 7 }"), says: texts{`error: found "5" where the name of a member`}},
		{name: "DSI", source: dsi(".format = MIPI_DSI_FMT_RGB565, .flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_HFP | MIPI_DSI_MODE_VSYNC_FLUSH"), specs: 1,
			has: texts{"lanes: 2, format: rgb565, flags: [no-hfp]}", "95 mm"}, says: texts{"MIPI_DSI_MODE_VSYNC_FLUSH"}},
		{name: "DSI with the members that are 0 left out", source: dsi(""), specs: 1, has: texts{"format: rgb888, mode: command}"}},
		{name: "DSI without lanes", source: mode + "struct mine p = { .mode = &lcd_mode, .format = MIPI_DSI_FMT_RGB565, .mode_flags = MIPI_DSI_MODE_VIDEO };", specs: 1,
			has: texts{"type: dsi", "format: rgb565"}, says: texts{"does not give: interface.lanes"}},
		{name: "eDP in an old panel-simple", source: desc(".bpc = 6, .delay = { .prepare = 15, .hpd_absent_delay = 210 }"), specs: 1,
			has: texts{"type: edp", "lanes: 1", "power-to-video: 15 ms", "power-to-hpd: {max: 210 ms}"}},
	})
}

func TestEDPLines(t *testing.T) {
	const line = `EDP_PANEL_ENTRY('B', 'O', 'E', 0x0a1b, &delay_210_520_e53_d54_p2e85_po2e260, "NV1-N2"),` + "\n"
	entry := desc(".bpc = 6, .delay = { .hpd_absent = 190 }") + `struct of_device_id ids[] = {{ .compatible = "boe,nv1-n2", .data = &acme_lcd }};`
	runAll(t, []importCase{
		{name: "alone", source: line, specs: 1, says: texts{"is partial"}, has: texts{
			"vendor: boe\nmodel: NV1-N2", "manufacturer: BOE\n  product: 0x0a1b", "power-to-hpd: {max: 210 ms}", "off-time: 520 ms", "video-to-backlight: 53 ms",
			"backlight-off-to-video-off: 54 ms", "hpd-to-backlight: 85 ms", "power-to-backlight: 260 ms",
		}},
		{name: "a definition wins over the name", source: "struct panel_delay delay_210_520_e53_d54_p2e85_po2e260 = { .enable = 9 };\n" + line, specs: 1,
			has: texts{"video-to-backlight: 9 ms"}, says: texts{"is partial"}},
		{name: "a patch's context", source: "@@ -1,2 +1,3 @@\n " + edit(line, "NV1", "OLD") + "+" + line + "-" + edit(line, "NV1", "GONE"), specs: 1,
			has: texts{"NV1-N2"}, says: texts{"is partial"}},
		{name: "the line of an entry", source: entry + edit(line, "&delay_210_520_e53_d54_p2e85_po2e260", "&acme_lcd.delay") + edit(line, "NV1", "NV3"), specs: 1,
			has: texts{"product: 0x0a1b", "max: 190 ms"}, says: texts{"no spec is written for 1 line"}},
		{name: "with the EDID in the patch's message", specs: 1, has: texts{"active: 1920"}, says: texts{"leaves out the delays"},
			source: fmt.Sprintf("% x\n\n@@ -1,2 +1,3 @@\n+%s", testkit.Read(t, testkit.Path(t, "out/edid/auo_b156han02_1.bin")), line)},
		{name: "unknown delays", source: edit(line, "delay_210", "other"), specs: 1, lacks: texts{"power:"}, says: texts{"the input does not define other_520", "is partial"}},
		{name: "a bad ID", source: edit(line, "0x0a1b", "0x10000"), says: texts{"error: an EDID's ID is"}},
	})
}

func TestPatches(t *testing.T) {
	added := "+" + strings.ReplaceAll(strings.TrimSuffix(mode, "\n"), "\n", "\n+") + "\n"
	runAll(t, []importCase{
		{name: "without a header", source: added, specs: 1, has: texts{modeYAML}},
		{name: "in colour", source: strings.ReplaceAll(added, "\n+", "\x1b[m\n\x1b[32m+"), specs: 1, has: texts{modeYAML}},
		{name: "in a reply", source: "> " + strings.ReplaceAll(added, "\n", "\n> "), specs: 1, has: texts{modeYAML}},
		{name: "code in a reply", source: "> " + strings.ReplaceAll(mode, "\n", "\n> "), specs: 1, has: texts{modeYAML}},
		{name: "a listing", source: "  8\t" + edit(mode, "\n.clock", "\n  9\t.clock", "\n.vdisplay", "\n 10\t.vdisplay", "\n};", "\n 11\t};"), specs: 1, has: texts{modeYAML}},
		{name: "a changed value", source: "@@ -1 +1 @@\n" + edit(added, "+.clock", "-.clock = 1,\n+.clock"), specs: 1, has: texts{modeYAML}},
		{name: "the place of an error", source: "@@ -1 +1 @@\n" + edit(added, "9200", "X"), says: texts{"3:11: error"}},
		{name: "a part of a mode", source: "@@ -1 +1 @@\n" + edit(added, "+};", "@@ -9 +9 @@\n };"), says: texts{"no closing brace"}},
		{name: "the middle of a mode", source: "@@ -1 +1 @@\n " + edit(members, "\n", "\n+") + "\n", says: texts{"the struct has no closing brace"}},
		{name: "a sum over two lines is no patch", source: edit(mode, "480 + 8,", "480\n+ 8,"), specs: 1, has: texts{modeYAML}},
	})
}

func TestOtherFormatsAreLeftAlone(t *testing.T) {
	for _, text := range []string{
		"[drm:drm_mode_debug_printmodeline] drm_display_mode \"800x480\": 60 33000 800 840 888 928 480 493 496 525 0x48 0xa",
		"static const u8 edid[] = { 0x00, 0xff }; void f(void) { struct drm_display_mode m = { 0 }; m.hdisplay = 1; }",
		"struct lcd_timing t = { .pixelclock_khz = 9000, .hactive = 480, .hfront_porch = 2 };",
		"panel { display_timing: panel-timing { hactive = <800>; }; };",
	} {
		if panels, list := kernelc.Read(found.Input{Name: "other", Data: []byte(text)}); len(panels)+len(list) > 0 {
			t.Errorf("the reader takes %q: %v", text, list)
		}
	}
}
