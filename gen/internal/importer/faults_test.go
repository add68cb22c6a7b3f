package importer

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

const (
	wake   = "\nWriteComm(0x11); Delay(120); WriteComm(0x29);\n"
	timing = `panel-timing { clock-frequency = <33000000>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;
vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <32>; };`
)

// lvdsNode returns a whole panel, with further text on its second line.
func lvdsNode(more string) string {
	return `/ { panel { compatible = "acme,a", "panel-lvds"; width-mm = <154>; height-mm = <86>; data-mapping = "vesa-24";` + "\n" + more + "\n" + timing + "}; };"
}

func TestWhatCannotBeReadIsRefusedAtItsLine(t *testing.T) {
	for _, c := range []struct {
		text string
		line int
		want string
	}{
		{"#include \"board.h\"\n" + lvdsNode("#ifdef FLIP\ndata-mirror;\n#endif"), 3, "depends on FLIP, which board.h"},
		{"#include \"board.h\"\n#ifdef WIDE\n#define W 9\n#else\n#define W 8\n#endif\n" + lvdsNode("rotation = <(W * 0)>;"), 2, "depends on WIDE, which board.h"},
		{"dpi_timings=800 0 40 48 88 480 0 13 3 32 0 0 0 60 0 0 6", 1, "a clock of 0"},
		{"[boot_disp]\nhdmi_mode = 4", 1, "an Allwinner fex file"},
		{strings.Repeat("command 0x11\n", 30_000), 20_001, "too long for a spec"},
	} {
		specs, list := Import("in.txt", []byte(c.text))
		if len(specs) > 0 || len(list) == 0 || list[0].Severity != diag.Error || list[0].Line != c.line || !strings.Contains(list[0].Message, c.want) {
			t.Errorf("%.300s\nwant %q on line %d, got %d specs and %.300v", c.text, c.want, c.line, len(specs), list)
		}
	}
}

func TestWhatIsLeftOutOrGuessedIsInTheSpec(t *testing.T) {
	const (
		modeline = "Modeline \"m\" 65 1024 1048 1184 1344 768 771 777 806"
		axes     = "HBP:30 HFP:20 HSW:10 VBP:12 VFP:16 VSW:4 PCLK:27MHz\n"
	)
	// In each case, has is a part of the spec above `missing`, and missing a part of that list. Without one, the list must be empty.
	for _, c := range []struct{ text, has, missing string }{
		{"EDP_PANEL_ENTRY('A', 'U', 'O', 0x33ed, &delay_200_500_e50, \"B156\"),\n" + string(testkit.Read(t, testkit.Path(t, "out/edid/auo_b156htn03_3.txt"))), "edid:", "the delays"},
		{strings.NewReplacer("<154>", "<86>", "<86>", "<154>").Replace(lvdsNode("")), "vsync-polarity, size]", ""},
		{"Width:480 Height:800 " + axes + wake, "assumed: [power-steps, hsync-polarity, vsync-polarity", ""},
		{"void sd() { slot_t s = { .width = 4 }; ui.buffer_height = 40; }\n" + axes + wake, "horizontal: {active: …", ""},
		{"void lcd() { lcd_config_t c = { .width = 480, .height = 800 }; }\n" + axes + wake, "horizontal: {active: 480", ""},
		{strings.Repeat("nvme0n1: I/O Cmd(0x2) failed\n", 3) + modeline + " -hsync -vsync", "clock: 65 MHz", ""},
		{modeline + " +hsync", "assumed: [vsync-polarity]", ""},
		{modeline + " +hsync +vsync\n" + strings.Replace(modeline, "65", "75", 1), "", "no hsync-polarity"},
		{"dpi_output_format=0x40007\ndpi_timings=800 0 40 48 88 480 1 13 3 32 0 0 0 60 0 32000000 6", "assumed: [de-polarity, hsync-polarity]", "`polarity: high` is a guess"},
		{lvdsNode(""), "size: {width: 154 mm", ""},
		{lvdsNode("#include \"more.dtsi\""), "", "line 2: node panel includes a file"},
		{lvdsNode("/include/ \"more.dtsi\""), "", "line 2: node panel includes a file"},
		{"#include \"board.h\"\n#ifdef WIDE\n#define UNUSED 9\n#endif\n" + lvdsNode(""), "size: {width: 154 mm", ""},
		{"display_rotate=1\ndpi_timings=800 0 40 48 88 480 0 13 3 32 0 0 0 60 0 32000000 6", "", "display_rotate"},
		{lvdsNode("stbyb-gpios = <&gpio 1 0>;"), "", "line 2: the spec leaves out stbyb-gpios"},
		{lvdsNode("BOARD_PINS(1, 2);"), "", "line 2: the text of node panel is damaged"},
		{lvdsNode("#ifdef FLIP\ndata-mirror;\n#endif"), "", "does not define FLIP"},
		{strings.Replace(lvdsNode(""), "<33000000>", "<0>", 1), "", "clock-frequency is 0"},
		{strings.Replace(lvdsNode(""), "<48>", "<0>", 1), "assumed: [sync-width", ""},
		{strings.Replace(lvdsNode(""), "<86>", "<80>", 1), "vsync-polarity, size]", ""},
		{strings.Replace(lvdsNode(""), "<86>", "<154>", 1), "#   size: {width: …", ""},
		{strings.NewReplacer("<154>", "<800>", "<86>", "<480>").Replace(lvdsNode("")), "#   size: {width: …", ""},
		{`/ { panel { data-mapping = "vesa-24"; }; }; &i2c3 { b@2d { compatible = "ti,sn65dsi83"; ti,lvds-format = <1>; ti,lvds-bpp = <24>; ` + timing + "}; };",
			"vendor: unknown", "the mapping vesa-24 and the bridge jeida-24"},
	} {
		specs, list := Import("in.txt", []byte(c.text))
		if len(specs) != 1 {
			t.Errorf("%.300s\ngot %d specs and %.300v", c.text, len(specs), list)
			continue
		}
		above, missing, _ := strings.Cut(string(specs[0].YAML), "\nmissing:")
		if !strings.Contains(above, c.has) || !strings.Contains(missing, c.missing) || c.missing == "" && missing != "" {
			t.Errorf("%.300s\nwant %q and the missing %q, got\n%.2000s", c.text, c.has, c.missing, specs[0].YAML)
		}
	}
}

func TestPDFIsRecognisedByItsHeader(t *testing.T) {
	for start, want := range map[string]bool{"%PDF-1.7": true, "\ufeff%PDF-1.4": true, "HTTP/1.1 200\r\n\r\n%PDF-1.4": true, "// see %PDF-1.4": false} {
		if isPDF([]byte(start)) != want {
			t.Errorf("%q: want %v", start, want)
		}
	}
}
