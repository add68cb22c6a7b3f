package spec

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

const onSPI = "type: spi, control: spi-dc"

// smallDisplay returns a spec with a controller, a size such as 240x280, the keys of its interface, and more lines.
func smallDisplay(chip, size, link, more string) []byte {
	width, height, _ := strings.Cut(size, "x")
	return fmt.Appendf(nil, "version: 1\nvendor: acme\nmodel: S\ncontroller: %s\nsize: {width: 20 mm, height: 30 mm}\ninterface: {%s}\nmodes: [{width: %s, height: %s}]\n%s\n",
		chip, link, width, height, more)
}

func loadDisplay(t *testing.T, text []byte) *Spec {
	t.Helper()
	s, list := Parse("lcd.yaml", text)
	if s == nil {
		t.Fatalf("%s\n%v", text, list)
	}
	return s
}

func describePicture(p dcs.Picture) string {
	text := fmt.Sprintf("%02x %dx%d+%d+%d", p.AddressMode, p.Columns, p.Rows, p.Offset.X, p.Offset.Y)
	if p.Rotation != 0 {
		text += fmt.Sprint(" and ", p.Rotation, " left")
	}
	return text
}

// TestFourRotations has the values that the graphics libraries use for these modules.
func TestFourRotations(t *testing.T) {
	for _, c := range []struct{ chip, size, link, want string }{
		{"st7789", "135x240", onSPI, "00 135x240+52+40, 60 240x135+40+53, c0 135x240+53+40, a0 240x135+40+52"},
		{"st7789", "240x240", onSPI, "00 240x240+0+0, 60 240x240+0+0, c0 240x240+0+80, a0 240x240+80+0"},
		{"st7789", "135x240", onSPI + ", mirror: y", "80 135x240+52+40, e0 240x135+40+53, 40 135x240+53+40, 20 240x135+40+52"},
		{"ili9341", "240x320", onSPI + ", mirror: x, color-order: bgr", "48 240x320+0+0, 28 320x240+0+0, 88 240x320+0+0, e8 320x240+0+0"},
		{"st7735", "128x128", onSPI + ", offset: {x: 2, y: 1}", "00 128x128+2+1, 60 128x128+1+2, c0 128x128+2+3, a0 128x128+3+2"},
		{"st7735", "80x160", onSPI + ", offset: {x: 24}", "00 80x160+24+0, 60 160x80+0+24, c0 80x160+24+0, a0 160x80+0+24"},
		{"", "100x200", onSPI + ", memory: {width: 110, height: 230}, offset: {x: 1, y: 2}", "00 100x200+1+2, 60 200x100+2+9, c0 100x200+9+28, a0 200x100+28+1"},
		{"sh8601", "368x448", "type: qspi", "00 368x448+0+0, 00 368x448+0+0 and 90 left, 00 368x448+0+0 and 180 left, 00 368x448+0+0 and 270 left"},
		{"", "240x280", onSPI + ", offset: {y: 20}", "00 240x280+0+20, 00 240x280+0+20 and 90 left, 00 240x280+0+20 and 180 left, 00 240x280+0+20 and 270 left"},
	} {
		commands := ""
		if c.chip == "" {
			commands = "\ncommands: {init: [11, 29]}"
		}
		want := strings.Split(c.want, ", ")
		for mounted := range 4 {
			pic := loadDisplay(t, smallDisplay(c.chip, c.size, c.link, fmt.Sprint("rotation: ", 90*mounted, commands))).Picture
			if got := describePicture(pic); got != want[mounted] {
				t.Errorf("%s %s at %d: got %s, want %s", c.chip, c.size, 90*mounted, got, want[mounted])
			}
			for turn := range 4 {
				if got := describePicture(pic.Turned(90 * turn)); got != want[turn] {
					t.Errorf("%s %s, turned from %d to %d: got %s, want %s", c.chip, c.size, 90*mounted, 90*turn, got, want[turn])
				}
			}
		}
	}
}

func TestCommandsOfPowerOn(t *testing.T) {
	const ips = onSPI + ", invert-colors: true"
	for _, c := range []struct{ chip, size, link, more, want string }{
		{"st7789", "240x280", ips, "rotation: 90", "11, 36 60, 3a 55, 21, 29"},
		{"st7789", "240x280", onSPI, "power: {controls: []}", "01, 11, 36 00, 3a 55, 20, 29"},
		{"st7789", "240x280", onSPI, "power: {up: [{enable: power}, {release: reset}, {send: init}]}", "11, 36 00, 3a 55, 20, 29"},
		{"ili9486", "320x480", onSPI, "", "11, 36 00, 3a 66, 20, 29"},
		{"ili9486", "320x480", "type: i8080, data-lines: 16", "", "11, 36 00, 3a 55, 20, 29"},
		{"sh8601", "368x448", "type: qspi, format: rgb888, mirror: x", "rotation: 90", "11, 53 20, 51 ff, 36 40, 3a 77, 20, 29"},

		{"st7789", "240x280", ips, "commands: {init: [11, 29]}", "11, 29, 36 00, 3a 55, 21"},
		{"st7789", "240x280", ips, "rotation: 90\ncommands: {init: [11, 36 60, 3a 05, 21, 29]}", "11, 36 60, 3a 05, 21, 29"},
		{"st7789", "240x280", onSPI, "commands: {init: [11, 36 a8, 3a 05, 21, 29]}", "11, 36 a8, 3a 05, 21, 29"},
		{"st7789", "240x280", onSPI, "rotation: 90\ncommands: {init: [11, 36 18, 3a 05, 21, 29]}", "11, 36 18, 3a 05, 21, 29, 36 78"},
		{"ili9341", "240x320", onSPI, "rotation: 180\ncommands: {init: [11, 36 48, 3a 55, 20, 29]}", "11, 36 48, 3a 55, 20, 29, 36 88"},
		{"rm67162", "240x536", "type: qspi", "commands: {init: [fe 00, 11, 29, fe 01, 36 05]}", "fe 00, 11, 29, fe 01, 36 05, fe 00, 36 00, 3a 55, 20"},
		{"st7789", "240x280", ips, "commands: {init: [36 08, 3a 55, 21, 01, 11, 29]}", "36 08, 3a 55, 21, 01, 11, 29, 36 08, 3a 55, 21"},
		{"", "240x320", ips + ", color-order: bgr", "commands: {init: [11, 29]}", "11, 29, 36 08, 3a 55, 21"},
	} {
		var sent []string
		for _, list := range loadDisplay(t, smallDisplay(c.chip, c.size, c.link, c.more)).Plan.ListsOfPowerOn() {
			for _, command := range list.Commands {
				sent = append(sent, fmt.Sprintf("% x", []byte(command.Data)))
			}
		}
		if got := strings.Join(sent, ", "); got != c.want {
			t.Errorf("%s {%s} %s:\n got %s\nwant %s", c.chip, c.link, c.more, got, c.want)
		}
	}
}

// TestST7789StartsQuickly adds up the off time before the first power-on, all its waits, and a frame at the default clock.
func TestST7789StartsQuickly(t *testing.T) {
	s := loadDisplay(t, smallDisplay("st7789v", "240x320", onSPI, ""))
	total := s.Plan.OffTime().Time + panel.Microseconds(240*320*16*1_000_000/s.Panel.Interface.SPIClock)
	for _, step := range s.Plan.Up {
		if total += step.Wait.Time; step.Commands != nil {
			total += step.Commands.Duration()
		}
	}
	if total < 250_000 || total > 300_000 {
		t.Errorf("the picture is there after %v", total)
	}
}

func TestAlignment(t *testing.T) {
	const table = "commands: {init: [11, 29]}"
	for _, c := range []struct{ chip, size, link, want string }{
		{"st7789", "240x320", onSPI, "1 × 1"}, {"co5300", "466x466", "type: qspi", "2 × 2"},
		{"axs15231b", "320x480", "type: qspi", "320 × 480"}, {"axs15231b", "320x480", onSPI, "1 × 1"},
	} {
		if got := loadDisplay(t, smallDisplay(c.chip, c.size, c.link, table)).Picture.Alignment; got.String() != c.want {
			t.Errorf("%s {%s}: got %v, want %s", c.chip, c.link, got, c.want)
		}
	}
}

func TestControllerErrors(t *testing.T) {
	for _, c := range []struct{ chip, size, link, want string }{
		{"gc9307", "240x320", onSPI, "the known ones are"},
		{"sh8601", "390x390", "type: qspi", "write `offset: {x: 0, y: 0}`"},
		{"nv3041a", "240x320", onSPI, "the interface's `memory`"},
		{"st7789", "240x320", "type: qspi", "use dpi, i8080 or spi"},
		{"st7789", "320x240", onSPI, "as they are with `36 00`"},
		{"st7789", "240x280", onSPI + ", offset: {y: 41}", "do not fit the controller's memory of 240 × 320"},
		{"st7789", "76x284", onSPI, "in the middle has `offset: {x: 82, y: 18}`"},
		{"st7789", "240x135", onSPI, "add `rotation: 90`"},
		{"st7735", "80x160", onSPI, "`offset: {x: 26, y: 1}` or `offset: {x: 24, y: 0}`"},
		{"", "100x100", onSPI + ", memory: {width: 128, height: 128}", `needs the key "offset"`},
		{"sh8601", "368x448", "type: qspi, offset: {x: 3}", "multiples of 2"},
		{"sh8601", "368x448", "type: qspi, mirror: y", "not known to mirror along y"},
		{"st7789", "240x320", "type: i8080", `needs the key "data-lines"`},
		{"st7789", "240x320", "type: i8080, data-lines: 16, format: rgb666", "not supported on 16 data lines"},
		{"co5300", "466x466", "type: qspi, control: spi-dc", "has no control"},
	} {
		s, list := Parse("lcd.yaml", smallDisplay(c.chip, c.size, c.link, ""))
		if s != nil || len(list) != 1 || !strings.Contains(list[0].String(), c.want) {
			t.Errorf("%s %s {%s}: want one error with %q, got %v", c.chip, c.size, c.link, c.want, list)
		}
	}
}

// TestUnturn states each known glass as another program would in each address mode, and expects the first glass back.
func TestUnturn(t *testing.T) {
	for _, c := range []struct{ chip, size, offset string }{
		{"st7789", "135x240", "x: 52, y: 40"}, {"st7789", "240x240", "y: 0"}, {"st7789", "200x300", "x: 3, y: 7"},
		{"st7735", "128x128", "x: 2, y: 1"}, {"st7735", "80x160", "x: 24"}, {"rm67162", "240x536", "x: 0"},
	} {
		for mode := 0; mode < 0x100; mode += 0x20 {
			s := loadDisplay(t, smallDisplay(c.chip, c.size, onSPI+", offset: {"+c.offset+"}", fmt.Sprintf("commands: {init: [11, 36 %02x, 29]}", mode)))
			p, pic := *s.Panel, s.Picture
			p.Modes = []panel.Mode{{Horizontal: panel.Axis{Active: pic.Columns}, Vertical: panel.Axis{Active: pic.Rows}}}
			p.Interface.Offset, p.Interface.ZeroOffset = pic.Offset, pic.Offset == panel.Offset{}
			if !dcs.Unturn(&p) || p.Preferred().Size() != s.Panel.Preferred().Size() || p.Interface.Offset != s.Panel.Interface.Offset || p.Size != s.Panel.Size {
				t.Errorf("%v in mode %02x gives %v at %v, of %v", c, mode, p.Preferred().Size(), p.Interface.Offset, p.Size)
			}
		}
	}
}
