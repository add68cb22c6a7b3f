package initcode_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// input returns a file with its flags. One such as A=1 is a -D, and one such as f=>ms a -call.
func input(name, text, flags string) found.Input {
	in := found.Input{Name: name, Data: []byte(text), Options: csource.Options{}}
	for flag := range strings.FieldsSeq(flags) {
		if strings.Contains(flag, "=>") {
			in.Calls = append(in.Calls, strings.Replace(flag, "=>", "=", 1))
		} else {
			in.Options.Defines = append(in.Options.Defines, flag)
		}
	}
	return in
}

// outline returns each panel's label and lists, and then the messages, each after a | sign.
func outline(in found.Input) string {
	panels, list := initcode.Read(in)
	var parts []string
	for _, p := range panels {
		for _, l := range p.Draft.Panel.Commands {
			parts = append(parts, strings.TrimSpace(p.Label+" "+describe(l.Commands)))
		}
		list = append(list, p.Diagnostics...)
	}
	for _, d := range list {
		parts = append(parts, fmt.Sprintf("%d: %s", d.Line, d.Message))
	}
	return strings.Join(parts, " | ")
}

// matches reports whether a text is the wanted one, whose end may be left out with "…".
func matches(got, want string) bool {
	start, isStart := strings.CutSuffix(want, "…")
	return got == want || isStart && strings.HasPrefix(got, start)
}

func TestCodeIsRun(t *testing.T) {
	const (
		python = "def init(self):\n  self.write_cmd(0x11)\n  time.sleep_ms(120)\n  self.write_cmd(0x29)\n"
		table  = "T rows[] = {{0xB9, 1, {0x01}}, {0x11, 0, {}}, {0x29, 0, {}}};\n"
		w      = wakeCommands
		open   = ": the result depends on a, which the code leaves open"
	)
	for _, c := range []struct{ text, flags, want string }{
		// What depends on an open name is refused, and read with its -D.
		{python + "  if (a): self.write_cmd(0x21)\n", "", "5" + open},
		{python + "  while a:\n\n    a -= 1\n    self.write_cmd(0x21)\n", "a=2", w + "; 21; 21"},
		{python + "  self.write_cmd(0x21) if self.a else None\n", "", "5" + open},
		{"int init(int a) {" + wake + "if (!a) { return 0; }\nWriteComm(0x21); }", "", "4" + open},
		{"void init() {" + wake + "if (a) goto out;\nWriteComm(0x21);\nout: ; }", "", "4" + open},
		{"void init() {" + wake + "again: WriteComm(0x21); if (--a) goto again; }", "", "3" + open},
		{wake + "do { WriteComm(0x21); } while (--a);", "", "3" + open},
		{wake + "if (a && WriteComm(0x21) < 0) fail();", "", "3" + open + "…"},
		{wake + "if (ReadID() == 3) WriteComm(0x21);", "", "3: the result depends on ReadID(), which the code leaves open"},
		{wake + "if (ReadID() == 3) WriteComm(0x21);", "ReadID(...)=3", w + "; 21"},
		{"#include \"board.h\"" + wake + "#ifndef TN\nWriteComm(0x21);\n#endif", "", "3: the result depends on TN, which board.h or another include may define"},
		{"#include \"board.h\"" + wake + "#ifdef DEBUG\nprintf(\"%d\", 1);\n#endif", "", w},
		{"int init() { ret = WriteComm(0x01);\nif (ret < 0) return ret;\nif (!id) return -1;\ndo {" + wake + "} while (0);\nreturn WriteComm(0x21); }", "", "01; " + w + "; 21"},
		{"void init() { button.onClick([]() {\nWriteComm(0x10);\n});" + wake + "}", "", w + " | 1: import does not know what these calls do, and leaves them out: onClick"},

		{"void init() { u8 a = 5;\na = t<3>::get @ 2;\nWriteComm(0x3A); WriteData(a);" + wake + "}", "", "3" + open},
		{python + "  [self.write_data(v) for v in G]\n", "", "5: \"[self.write_data(v) for v in G]\" looks like a write…"},
		{"SPI_Cmd(SPI1, ENABLE);" + wake + "set_gamma_data(3);", "", w + " | 3: import does not know what these calls do, and leaves them out: set_gamma_data"},

		// A function that drives the bus is followed as far as it shows bytes, and otherwise goes by its name.
		{"void Dat(int v) { put(v >> 8); put(v); }\nvoid init() {" + wake + "WriteComm(0x44); Dat(0x50); }", "", w + "; 44 00 50"},
		{"void WriteComm(u8 c) { for (int i = 8; i--;) { SDA = c >> i & 1; SCL = 1; Delay_us(1); SCL = 0; } }\nvoid init() {" + wake + "}", "", w},
		{"void WriteComm(int c) { put(c); if (c == 41) mdelay(20); }\nvoid init() {" + wake + "}", "", w + " +20 ms"},
		{"void tx(int dc, u8 v) { PORTB &= ~DC; if (dc) PORTB |= DC; spi_write(&v, 1); }\nvoid init() { tx(0, 0x3A); tx(1, 0x55); tx(0, 0x11); tx(0, 0x29); }", "", "3a 55; 11; 29"},
		{"void lcd_data(u8 *p, int n) { u8 b[2] = {0, p[0]}; spi_send_data(b, 2); }\nvoid init() { u8 f = 0x55; WriteComm(0x3A); lcd_data(&f, 1);" + wake + "}", "", "3a 55; " + w},
		{"writeCommand(0x2A, 1); writeData(0x0102, 2); writeCommand(0x11, 1); writeCommand(0x29, 1);", "", "2a 02 01; 11; 29"},
		{wake + "WriteComm(0x3A); WR_DATA8(0x55); WriteComm(0x44); WR_DATA(0x50);", "", "3: beside WR_DATA8, WR_DATA may send 8 or 16 bits"},
		{wake + "WriteComm(0x3A); WR_DATA8(0x55); WriteComm(0x44); WR_DATA(0x50);", "WR_DATA=>data16", w + "; 3a 55; 44 00 50"},
		{"Send(0x3C,0xB0,0x01);Send(0x3C,0xB1,0x02);Send(0x3C,0xB2,0x03);Beep(0x07);", "Send=>_,generic,data Beep=>", "generic b0 01; generic b1 02; generic b2 03"},

		{"void fill_gamma() { WriteComm(0xE0); WriteData(0x01); }\nvoid clear() { WriteComm(0x2C); WriteData(0); }\nvoid init() { fill_gamma();" + wake + "clear(); }", "", "e0 01; " + w},

		{"struct { u8 cmd, data[16]; } t[] = {{0xC1, {0x11}}};\nvoid lcd_data(u8 *p, int n) { transact(p, n); }\nvoid init() { WriteComm(t[0].cmd); lcd_data(t[0].data, 1);" + wake + "}", "", "c1 11; " + w},

		{"void out_write(u8 v) { PORT = v; }\nvoid WR_DATA(u16 v) { out_write(v >> 8); out_write(v); }\nvoid init() {" + wake + "WriteComm(0x44); WR_DATA(279); }", "", w + "; 44 01 17"},
		{"void lcd_cmd(dev_t d, u8 c, bool keep) { t.tx = &c; }\nvoid init(dev_t d) { lcd_cmd(d, 0x11, false); Delay(120); lcd_cmd(d, 0x29, true); }", "", w},
		{"void write_cmd(PIO p, const u8 *cmd, int count) { while (count--) pio_put(p, *cmd++); }\nu8 s[] = {0x3A, 0x55, 0x11, 0x29};\n" +
			"int main() { write_cmd(p, s, 2); write_cmd(p, s + 2, 1); write_cmd(p, s + 3, 1); for (;;); }", "", "3a 55; 11; 29"},

		{"WriteComm(0xE0); WriteData(a, 15);" + wake, "", "1" + open},
		{"void lcd_data(void *p, int n) { put(p, n); }\nvoid init() { WriteComm(0x36); lcd_data(&a[0], 1);" + wake + "}", "", "2" + open},
		{"cmd(lcd, 0x3A); data(lcd, 0x55); cmd(lcd, 0x11); cmd(lcd, 0x29);", "", "3a 55; 11; 29"},

		// No wait is shorter than the source's.
		{"void Delay(int n) { mdelay(10 * n); }\nvoid init() {" + wake + "}", "", "11 +1200 ms; 29"},
		{"void Delay(int n) { for (long i = 0; i < n * 72000; i++); }\nvoid init() {" + wake + "}", "", w},
		{"void w(int n) { for (int i = 0; i < n; i++) mdelay(1); }\nvoid init() {" + wake + "w(12); }", "", w + " +12 ms"},
		{wake + "vTaskDelay(5 / portTICK_PERIOD_MS);", "", w + " +5 ms"},
		{wake + "vTaskDelay(12);", "configTICK_RATE_HZ=1000", w + " +12 ms"},
		{wake + "sleep(5);", "sleep=>ms", w + " +5 ms"},
		{wake + "while (busy()) Delay(2);", "", w + " +2 ms | 3: import does not know what these calls do, and leaves them out: busy | 3: this wait depends on busy(), and is taken once"},
		{table + "void push(T *t) { for (int i = 0; i < 3; i++) { lcd_send(t[i].cmd, t[i].para_list, t[i].count); MDELAY(t[i].count * 10); } }\nvoid init() { push(rows); }", "", "b9 01 +10 ms; 11; 29"},

		{"void init() { Wr(0,0x3A); Wr(1,0x55); Wr(0,0x11); Wr(0,0x29); }\nvoid sleep_in() { Wr(0,0x28); Wr(0,0x10); }", "", "3a 55; 11; 29 | 28; 10"},
		{"void init() { Tx(1,0xB0,0x01); Tx(1,0x11); Tx(1,0x29); }\nvoid sleep_in() { Tx(1,0x10); }", "", "b0 01; 11; 29 | 10"},

		// A file may have several panels.
		{"#if defined(A)" + wake + "#elif B\nWriteComm(0x21);" + wake + "#endif", "", "A " + w + " | B 21; " + w},
		{"u8 a_init[] = {0x3A,1,0x55, 0x11,0, 0x29,0};\nu8 b_init[] = {0x3A,1,0x66, 0x11,0, 0x29,0};", "", "a_init 3a 55; 11; 29 | b_init 3a 66; 11; 29"},
		{"enum {TN = 1, IPS};\nvoid init(int m) { switch (m) { case TN:" + wake + wake + "break; case IPS: WriteComm(0x21);" + wake + wake + "} }", "", "TN " + w + "; " + w + " | IPS 21; " + w + "; " + w},

		// Libraries send their tables in their own ways.
		{"struct P : Panel_LCD { const uint8_t *getInitCommands(uint8_t n) const override {\nstatic constexpr uint8_t a[] = {0xB2,1,0x0A, 0xFF,0xFF}, b[] = {CMD_SLPOUT,CMD_INIT_DELAY,255, CMD_DISPON,0, 0xFF,0xFF};\n" +
			"switch (n) { case 0: return a; case 1: return b; default: return nullptr; } } };", "", "b2 0a; 11 +500 ms; 29"},
		{"u8 init_cmds[] = {\n0xff, 0x82,\n" + strings.Repeat("0x41, 0x00,\n", 8) + "};", "", "ff 82; 41 00; 41 00; 41 00…"},
		{"u8 init_seq[] = {24, 21,0x3A, 22,0x55, 21,0x11, 254,120, 21,0x29, 25, 255};", "", "3a 55; " + w},
		{"int seq[] = {-1, 0x11, -2, 120, -1, 0x3A, 0x55, -1, 0x29, -3};\nstruct fbtft_display d = {.init_sequence = seq};", "", "11 +120 ms; 3a 55; 29"},
		{"class L(DisplaySPI):\n  _INIT = ((0x11, None),)\n  def init(self):\n    super().init()\n    self.write(0x2A, struct.pack('>HH', 0, 319))\n    self.write(0x29, None)\n", "", "11; 2a 00 00 01 3f; 29"},
		{"void OTM_Init() { static const u8 d[] = {0x80, 0x09, 0}; otm8009a_write_reg(c, 0x00, d, 0); otm8009a_write_reg(c, 0xFF, d, 2); otm8009a_write_reg(c, 0x11, d + 2, 0); }", "", "00 80; ff 80 09; 11 00"},
		{"T t[] = {\n" + strings.Repeat("{0xB0,2,{0x01,0x02}},", 60_000) + "};", "", "0: the code is too long for a spec…"},
	} {
		if got := outline(input("in.txt", c.text, c.flags)); !matches(got, c.want) {
			t.Errorf("%.300s\nwith %q\ngot  %.300s\nwant %s", c.text, c.flags, got, c.want)
		}
	}
}

func TestSmallSources(t *testing.T) {
	files := map[string]string{}
	for _, f := range txtar.Parse(testkit.Read(t, "testdata/sources.txtar")).Files {
		files[f.Name] = string(f.Data)
	}
	const open = ", which the code leaves open"
	for _, c := range []struct {
		file, flags, want string
		inSpec            []string
	}{
		{"circuitpython.py", "", "01 +150 ms; 11 +120 ms; 3a 55; b2 0a 0b; 29 +20 ms", nil},
		{"condition.py", "", "8: the result depends on landscape" + open, nil},
		{"condition.py", "landscape=1", "11 +120 ms; 3a 55; 36 70; 29", nil},
		{"constants.py", "", "36 08; 3a 55; b7 31; 11; 29", nil},
		{"data_16_bit.c", "", "11 +120 ms; 3a 55; b2 0a 0b; 2a 00 23 00 cc; 44 00 50; 29", nil},
		{"data_16_bit_helper.c", "", "11 +120 ms; 3a 55; b2 0a 0b; 2a 00 23 00 cc; 29", nil},
		{"delays.txt", "", "01 +4000 ms; 3a 55 +5000 ms; 11 +120 ms; 21 +120 ms; 13 +120 ms; 29 | 2: sleep is taken to count seconds…", nil},
		{"early_return.c", "", "6: the result depends on ips" + open, nil},
		{"early_return.c", "ips=0", "11 +120 ms; 3a 55; 29", nil},
		{"esp_lcd_component.c", "colmod=0x55", "11 +120 ms; 3a 55; c0 21; c1 12; c5 31 3c; b1 00 19", nil},
		{"loop.py", "ips=True", "11 +120 ms; 3a 55; e0 1f 1f 1f 1f; 21; 29", nil},
		{"lovyan_table.hpp", "", "b2 0a 0b; bb 21; c0 2c; 11 +120 ms; 29", nil},
		{"mediatek_lcm.c", "", "b9 ff 83 79; cc 0a; 3a 77; 11 00 +255 ms; 29 00 +30 ms | 28; 10 +100 ms",
			[]string{"lanes: 2", "format: rgb888", "[sync-pulse]", "{assert: reset, wait: 15 ms}", "{active: 540, front-porch: 70, sync: 30, back-porch: 50}"}},
		{"micropython_class.py", "", "36 70; b2 0a 0b; 11 +120 ms; 29", []string{"{assert: reset, wait: 20 ms}", "control: spi-dc"}},
		{"other_width.c", "", "b2 0a 0b; 11 +120 ms; 29 +20 ms…", []string{"horizontal: {active: …, front-porch: 50", "vertical: {active: …"}},
		{"rails_and_polarity.txt", "", "3a 55; 11 +120 ms | 29",
			[]string{"{enable: IOVCC, wait: 10 ms}\n    - {enable: VCI, wait: 20 ms}\n    - {release: standby, wait: 50 ms}", "{enable: AVDD, wait: 30 ms}", "back-porch: 12, polarity: high"}},
		{"sophgo_table.h", "", "b0 41; b3 07; 8a 12 +40 ms; 92 30", []string{"clock: 29.55 MHz", "[burst]", "{active: 400, front-porch: 36, sync: 12, back-porch: 44}", "lanes: 2"}},
		{"three_methods.py", "", "11 +120 ms; 3a 55; b7 31; 29 | 28; 10", nil},
		{"ticks.c", "", "01 +150 ms; b2 0a 0b; bb 21 +50 ms; 3a 55 +30 ms; 11 +120 ms; 29 | 3: vTaskDelay counts ticks…", nil},
		{"two_functions.c", "", "e0 01 02 03; e1 01 02 03; e2 01 02 03; 3a 55; 11 +120 ms; 29 | 1: nothing calls LCD_Gamma and LCD_Start…", nil},
		{"unknown_macro.c", "", "4: the result depends on LANES, which board.h or another include may define", nil},
		{"unknown_macro.c", "LANES=4", "3a 55; ba 33; 11 +120 ms; 29", nil},
		{"wrapped_hex.txt", "", "b9 ff 83 94; ba 73 83; b1 50 11 11 24 05 10 e0 02 60 d0 22; d5 02 03 02 03 00 01 00 01 22 23 22 23 19 04 19 04 19 19 19 19 19 19 19 19 19 19 19 19; bd 01…", nil},
		{"cubemx_ltdc.c", "", "", []string{"{active: 480, front-porch: 8, sync: 10, back-porch: 36}", "{active: 272, front-porch: 6, sync: 3, back-porch: 11}", "sample-edge: falling"}},
		{"esp_idf_timing.c", "", "", []string{"clock: 15 MHz", "{active: 800, front-porch: 11, sync: 5, back-porch: 9", "{active: 480, front-porch: 13, sync: 3, back-porch: 7", "sample-edge: falling", "rgb565"}},
		{"lovyan_rgb.h", "", "", []string{"clock: 15 MHz", "{active: 800, front-porch: 36, sync: 6, back-porch: 18, polarity: high}", "{active: 480, front-porch: 14, sync: 3, back-porch: 9, polarity: high}"}},
		{"lovyan_spi.h", "", "", []string{"controller: st7789v", "control: spi-dc", "{x: 52, y: 40}", "color-order: bgr", "invert-colors: true", "width: 135"}},
		{"component.c", "bits_per_pixel=18", "11 +100 ms; 3a 66; c0 21 +5 ms; 29 | 28; 10", []string{"{assert: reset, wait: 10 ms}", "type: qspi"}},
		{"board.c", "", "fe 00; 11 +120 ms; 29 | 8: esp_lcd_new_panel_co5300 is in another file…", []string{"controller: co5300", "type: qspi", "offset: {x: 6}", "width: 466"}},
	} {
		in := input(c.file, files[c.file], c.flags)
		if got := outline(in); !matches(got, c.want) {
			t.Errorf("%s %s:\ngot  %s\nwant %s", c.file, c.flags, got, c.want)
		}
		specs, list := importer.ImportWith(in)
		for _, part := range c.inSpec {
			if len(specs) != 1 || !strings.Contains(string(specs[0].YAML), part) {
				t.Errorf("%s lacks %q:\n%s\n%v", c.file, part, specs, list)
			}
		}
	}
}
