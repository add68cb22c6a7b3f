package importer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

const (
	wake   = "\nWriteComm(0x11); Delay(120); WriteComm(0x29);\n"
	pyWake = "def init(self):\n  self.write_cmd(0x11)\n  time.sleep_ms(120)\n  self.write_cmd(0x29)\n"
	timing = `panel-timing { clock-frequency = <33000000>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>;
vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <32>; };`
)

// lvdsNode returns a whole panel, with further text on its second line.
func lvdsNode(more string) string {
	return `/ { panel { compatible = "acme,a", "panel-lvds"; width-mm = <154>; height-mm = <86>; data-mapping = "vesa-24";` + "\n" + more + "\n" + timing + "}; };"
}

// each formats the numbers from 10 on.
func each(count int, format string) (text string) {
	for i := range count {
		text += fmt.Sprintf(format, 10+i)
	}
	return text
}

func TestWhatNeedsEvaluatingIsRefusedAtItsLine(t *testing.T) {
	const conditional = "inside a condition or a loop"
	for _, c := range []struct {
		text string
		line int
		want string
	}{
		{pyWake + "  if self.ips:\n    self.write_cmd(0x21)\n", 6, conditional},
		{pyWake + "  if (a): self.write_cmd(0x21)\n", 5, conditional},
		{pyWake + "  while n:\n\n    n -= 1\n    self.write_cmd(0x21)\n", 8, conditional},
		{pyWake + "  if not ips:\n    return\n  self.write_cmd(0x21)\n", 7, conditional},
		{"int init(int ips) {" + wake + "if (!ips) { return 0; }\nWriteComm(0x21); }", 4, conditional},
		{"void init() {" + wake + "if (a) goto out;\nWriteComm(0x21);\nout: ; }", 4, conditional},
		{wake + "do { WriteComm(0x21); } while (--n);", 3, conditional},
		{wake + "ips ? WriteComm(0x21) : WriteComm(0x20);", 3, conditional},
		{wake + "if (ips && WriteComm(0x21) < 0) fail();", 3, conditional},
		{wake + "WriteComm(0x44); WriteWord(0x50);", 3, "more than one byte"},
		{wake + "WriteComm(0x3A); WR_DATA8(0x55); WriteComm(0x44); WR_DATA(0x50);", 3, "both send data"},
		{"void Dat(int v) { put(v >> 8); put(v); }\nvoid init() {" + wake + "WriteComm(0x44); Dat(0x50); }", 4, "more than one byte"},
		{wake + "vTaskDelay(12);", 3, "counts ticks"},
		{wake + "vTaskDelay(12 * portTICK_PERIOD_MS);", 3, "counts ticks"},
		{"#define Delay(n) vTaskDelay(n)" + wake, 2, "through another delay"},
		{"void Delay(int n) { mdelay(10 * n); }\nvoid init() {" + wake + "}", 3, "through another delay"},
		{pyWake + "  self.write_cmd(0x21) if self.ips else None\n", 5, conditional},
		{wake + "sleep(5);", 3, "seconds or milliseconds"},
		{wake + "wait(0.12);", 3, "seconds or milliseconds"},
		{"T t[] = {\n{0, 0x15, 2, {0xb0, 0x41}}, {0, 0x39, 2, {0xb1, 0x07}}};", 2, "the command, or the DSI data type"},
		{"T t[] = {{.cmd = 0xb0, .len = 1, .data = {0x41}},\n{.cmd = 0x11, .wait = 0, .data = {}}};", 2, "has .wait where the others have .len"},
		{"_INIT = (b\"\\x11\\x80\\x78\"\n  b\"\\x29\\x00\")", 1, "where each command starts"},
		{wake + "Task_sleep(12);", 3, "counts ticks"},
		{"#include \"board.h\"" + wake + "#ifndef TN\nWriteComm(0x21);\n#endif", 3, "depends on TN, which board.h"},
		{"#include \"board.h\"\n" + lvdsNode("#ifdef FLIP\ndata-mirror;\n#endif"), 3, "depends on FLIP, which board.h"},
		{"#include \"board.h\"\n#ifdef WIDE\n#define W 9\n#else\n#define W 8\n#endif\n" + lvdsNode("rotation = <(W * 0)>;"), 2, "depends on WIDE, which board.h"},
		{"dpi_timings=800 0 40 48 88 480 0 13 3 32 0 0 0 60 0 0 6", 1, "a clock of 0"},
		{"[boot_disp]\nhdmi_mode = 4", 1, "an Allwinner fex file"},
		{"T t[] = {\n" + strings.Repeat("{0xB0,2,{0x01,0x02}},", 60_000) + "};", 2, "too long for a spec"},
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
		table    = "T rows[] = {{0xB9, 1, {0x01}}, {0x11, 0, {}}, {REGFLAG_DELAY, 12, {}}, {0x29, 0, {}}};\n"
	)
	// In each case, has is a part of the spec above `missing`, and missing a part of that list. Without one, the list must be empty.
	for _, c := range []struct{ text, has, missing string }{
		{pyWake + "def off(self):\n  self.write_cmd(0x28)\n  self.write_cmd(0x10)\n", "- \"29\"\n  sleep:", ""},
		{pyWake + "def show(self):\n  self.write_cmd(0x2C)\n", "- \"29\"\nassumed", "show (line 5)"},
		{"int init() { ret = WriteComm(0x01);\nif (ret < 0) return ret;\nif (!id) return -1;\ndo {" + wake + "} while (0);\nreturn WriteComm(0x21); }", "- \"29\"\n    - \"21\"", ""},
		{"void power() { VCI_EN = 1; }\nvoid init() {" + wake + "}", "", "power (line 1)"},
		{"void on() { WriteComm(CMD_ON); }\nvoid init() {" + wake + "}", "", "on (line 1)"},
		{"void Delay(int n) { HAL_Delay(n); }\nvoid init() {" + wake + "}", "wait: 120 ms", ""},
		{"void w(int n) { mdelay(n); }\nvoid init() { WriteComm(0x11); w(12); WriteComm(0x29); }", "- {dcs: \"11\", wait: 12 ms}\n    - \"29\"", "w is taken for a delay"},
		{"void w(int n) { feed(); mdelay(n); }\nvoid init() {" + wake + "w(0x0c); }", "- \"29\"\nassumed", "left out: w"},
		{"void w(int n) { int i; for (i = 0; i < n; i++) mdelay(1); }\nvoid init() {" + wake + "w(12); }", "- \"29\"\nassumed", "left out: w"},
		{"void z(int n) { mdelay(n); }\nvoid w(ctx *c, int n) { z(n); }\nvoid init() {" + wake + "w(ctx, 0x0c); }", "- \"29\"\nassumed", "left out: w"},
		{"#define w(n) do { mdelay(n); } while (0)" + wake + "w(12);", "- \"29\"\nassumed", "left out: w"},
		{"#define w mdelay" + wake + "w(12);", "- \"29\"\nassumed", "left out: w"},
		{pyWake + "  self.w(12)\ndef w(self, n):\n  time.sleep_ms(n)\n", "- \"29\"\nassumed", "left out: self.w"},
		{"void w(int c) { PORT |= c; udelay(1); }\nvoid init() { w(0x11); Delay(120); w(0x29); }", "- \"29\"\nassumed", ""},
		{"void w(dev *d, int c) { d->put(c); udelay(1); }\nvoid init() { w(dev, 0x11); Delay(120); w(dev, 0x29); }", "- \"29\"\nassumed", ""},
		{"void w(int c) { spi_transfer_wait(c); }\nvoid init() { w(0x11); Delay(120); w(0x29); }", "- \"29\"\nassumed", ""},
		{wake + "while (busy());", "", "busy"},
		{"void init() {" + wake + "again: WriteComm(0x21); if (--n) goto again; }", "", "goto"},
		{pyWake + "  if debug:\n    print('on')\n  self.write_cmd(0x21)\n", `"21"`, ""},
		{"#define OLD 0\nvoid init() { if (OLD) return;" + wake + "}", "wait: 120 ms", ""},
		{"WriteComm(0x01);\nreturn to the first page" + wake, "wait: 120 ms", ""},
		{"WriteComm(0xB0);" + each(30, "WriteData(%d);\n") + wake + "VCI_EN = 1;", "", "VCI_EN"},
		{"EDP_PANEL_ENTRY('A', 'U', 'O', 0x33ed, &delay_200_500_e50, \"B156\"),\n" + string(testkit.Read(t, testkit.Path(t, "out/edid/auo_b156htn03_3.txt"))), "edid:", "the delays"},
		{strings.NewReplacer("<154>", "<86>", "<86>", "<154>").Replace(lvdsNode("")), "vsync-polarity, size]", ""},
		{"STBYB = 1;" + wake, "", "STBYB"},
		{"_WAKE = const(0x11)\n_DIR = 0x36 # of the picture\n_INIT = ((_DIR, b'H'), (0xB7, b'#\\r'), (_WAKE, None), (0x29, b\"\"))", `init: ["36 48", "b7 23 0d", "11", "29"]`, ""},
		{pyWake + "  '''\n  self.write_cmd(0x21)\n  '''\n  #if it's inverted\n  self.write_cmd(0x51)\n  self.write_data(0x120 // 2)\n", "- \"29\"\n    - \"51 90\"", ""},
		{wake + "for (i = 0; i < 100000; i++);", "", "an empty for loop"},
		{"void WriteComm(int c) { put(c); Delay_us(10); Delay(1); }\nvoid init() {" + wake + "}", "wait: 120 ms", ""},
		{"void WriteComm(int c) { put(c); if (c == 41) mdelay(20); }\nvoid init() {" + wake + "}", "", "mdelay(20)"},
		{table + "void push(T *t) { MDELAY(t->count); }\nvoid init() { push(rows); }", "wait: 12 ms", ""},
		{table + "void push(T *t) { MDELAY(t->count * 10); }\nvoid init() { push(rows); }", "", "MDELAY(t->count * 10)"},
		{table + "void push(T *t) { vTaskDelay(t->count); }\nvoid init() { push(rows); }", "", "vTaskDelay"},
		{"u8 init[] = {62, " + each(60, "0xB0, 2, %d, 0x01, ") + "0x11, 0x80, 120, 0x29, 0};", "wait: 120 ms", ""},
		{wake + "for (i = 0; i < 9; i++) Delay(10);", "", "line 3: this wait is left out"},
		{"WriteComm(0x11); vTaskDelay(50 / portTICK_PERIOD_MS); WriteComm(0x29);", "wait: 50 ms", ""},
		{"Width:480 Height:800 " + axes + wake, "assumed: [power-steps, hsync-polarity, vsync-polarity", ""},
		{"HSYNC polarity: high" + wake, "", "polarity"},
		{"void sd() { slot_t s = { .width = 4 }; ui.buffer_height = 40; }\n" + axes + wake, "horizontal: {active: …", ""},
		{"void lcd() { lcd_config_t c = { .width = 480, .height = 800 }; }\n" + axes + wake, "horizontal: {active: 480", ""},
		{"T t[] = {{.delay = 9, .data_type = 0x15, .size = 2, .data = {0xb0, 0x41}}, {.delay = 0, .data_type = 0x15, .size = 2, .data = {0xb3, 0x07}}};", `{dcs: "b0 41", wait: 9 ms}`, ""},
		{"u8 t[] = {" + strings.Repeat("0xB0, 2, 0x01, 0x02, ", 1022) + "0x11, 0, 0x29, 0};", "- \"11\"\n", ""},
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
