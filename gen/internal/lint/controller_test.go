package lint

import "maps"

func init() { maps.Copy(cases, controllerCases) }

// named gives a spec of testdata a controller.
func named(chip string, more ...string) edit {
	return append(edit{"", "controller: " + chip}, more...)
}

const (
	st7789Table = "b2 0c 0c 00 33 33, d0 a4 a1, "
	ownWindow   = "2a 00 00 00 ef, 2b 00 14 01 2b, "
	recognised  = "controller | commands | those of the controller"
	hasDriver   = "controller |  | Linux 6.12 already has the driver"
)

// squareGlass makes the spec "spi" one of 240 × 240 pixels for an ST7789 that it does not name.
func squareGlass(addressMode string) edit {
	return edit{"280", "240", "28 mm", "24 mm", ", offset: {y: 20}", "", ownWindow, st7789Table, "36 00", addressMode}
}

// registerCase is the spec "steps", of 4 lanes and 480 × 800 pixels, with commands that its controller is recognised by.
func registerCase(name, commands string, finding ...string) lintCase {
	return lintCase{name, "steps", initIs(commands+", "+wake, "lanes: 2", "lanes: 4"), append(want{recognised}, finding...)}
}

var controllerCases = map[string][]lintCase{
	"command-key": {
		{"the colour order", "spi", edit{"rgb565", "rgb565, color-order: bgr"}, want{"command-key | 36 00 | contradicts `color-order: bgr`"}},
		{"the mirror", "spi", edit{"rgb565", "rgb565, mirror: x"}, want{"command-key | 36 00 | contradicts `mirror: x`"}},
		{"the inversion", "spi", edit{"rgb565", "rgb565, invert-colors: false", "3a 05", "3a 05, 21"}, want{"command-key | 21 | `invert-colors: false`"}},
		{"no commands", "dpi", edit{"color: 8", "color: 8, invert-colors: true"}, want{"!command-key | true | the spec has no commands"}},
		{"they agree", "spi", edit{"rgb565", "rgb565, color-order: bgr, mirror: x, invert-colors: true", "36 00", "36 48, 21"}, nil},
		{"a rotation turns the seller's picture", "spi", edit{"rgb565", "rgb565, memory: {width: 240, height: 320}", "", "rotation: 90"}, nil},
	},
	"controller": {
		{"recognised", "spi", edit{"36 00", st7789Table + "36 00"}, want{"controller | commands | ST7789V, for which Linux 6.12 already has the driver fb_st7789v"}},
		{"half a signature", "spi", edit{"36 00", "b2 0c 0c 00 33 33, 36 00"}, nil},
		{"a table that a larger chip borrows", "spi", edit{"width: 240", "width: 340", "24 mm", "34 mm", ownWindow, "cb 39 2c 00 34 02, "}, nil},
		{"a chip that lacks the bus", "spi", edit{"36 00", "b9 ff 83 94, 36 00"}, nil},
		{"another chip's table", "spi", named("ili9488", "36 00", st7789Table+"36 00", "rgb565", "rgb666", "3a 05", "3a 06"), want{"controller | ili9488 | those of the ST7789V"}},
		{"the usual wiring", "chip", nil, want{"controller | interface | need `color-order: bgr, invert-colors: true`"}},
		{"the wiring is stated", "chip", edit{"spi-dc", "spi-dc, color-order: rgb, invert-colors: false"}, nil},
		{"no seller's table", "chip", edit{"gc9a01", "st77916", "240", "360", "240", "360", "spi-dc", "spi-dc, invert-colors: true"}, want{"!command-wake | st77916 | needs the seller's init table"}},
	},
	"controller-bus": {
		{"16 bits on an ILI9488's SPI", "spi", named("ili9488"), want{"!controller-bus | rgb565 | cannot take rgb565 on SPI (only rgb666)"}},
		{"the same, by its commands", "spi", edit{"36 00", "f7 a9 51 2c 82, 36 00"}, want{"!controller-bus | rgb565 | set `format: rgb666`", recognised}},
		{"16 bits on its 8080 bus", "spi", named("ili9488", "type: spi, control: spi-dc", "type: i8080, data-lines: 8"), nil},
		{"its default", "spi", named("ili9488", "format: rgb565, ", "", "3a 05, ", ""), nil},
		{"16 data lines", "spi", named("rm67162", "type: spi, control: spi-dc", "type: i8080, data-lines: 16"), want{"!controller-bus | 16 | has only 8"}},
		{"the seller's 16 bits on an ILI9488", "spi", named("ili9488", "format: rgb565, ", ""), want{"!command-format | 3a 05 | write `3a 66`"}},
		{"an NT35510 by its table", "steps", initIs("f0 55 aa 52 08 01, b0 03 03 03, b6 46 46 46, "+wake, "lanes: 2", "lanes: 4"), want{"!controller-bus | 4 | NT35510 has only 2", recognised}},
		{"four lanes", "steps", named("nt35510", "lanes: 2", "lanes: 4"), want{"!controller-bus | 4 | has only 2", hasDriver}},
	},
	"controller-reset": {
		{"no wait", "spi", named("gc9a01", "280", "220", "28 mm", "22 mm", ownWindow, "", "reset, wait: 120 ms", "reset"), want{"!controller-reset | {release | comes 0 ms after the reset"}},
		{"a seller's short wait", "spi", named("gc9a01", "280", "220", "28 mm", "22 mm", ownWindow, "", "reset, wait: 120 ms", "reset", "init: [", "init: [{wait: 5 ms}, "), nil},
		{"the chip's own list", "chip", edit{"spi-dc", "spi-dc, color-order: rgb, invert-colors: false", "", "power: {up: [{enable: power}, {release: reset, wait: 5 ms}, {send: init}], down: [{assert: reset}, {disable: power}]}"},
			want{"!controller-reset | {release | the GC9A01 needs 120 ms"}},
	},
	"controller-register": {
		registerCase("a JD9365's lanes", "e0 00, e1 93, e2 65, e3 f8, 80 01", "!controller-register | 80 01 | to 2 lanes, but interface.lanes is 4"),
		registerCase("a JD9365's lines", "e0 00, e1 93, e2 65, e3 f8, 80 03, e0 01, 41 a0, 80 01, e0 00", "!controller-register | 41 a0 | to 1280 lines"),
		registerCase("the last write counts", "e0 00, e1 93, e2 65, e3 f8, 80 01, 80 03"),
		registerCase("an ST7703's lanes", "b9 f1 12 83, ba 31 81, b2 50 12", "!controller-register | ba 31 | to 2 lanes"),
		registerCase("an ST7703's lines", "b9 f1 12 83, ba 33 81, b2 50 52", "!controller-register | b2 50 | to 801 lines"),
		registerCase("an HX8394-F's lines", "b9 ff 83 94, ba 63 03, b2 00 80 64", "!controller-register | b2 00 | to 1280 lines"),
		registerCase("an HX8394-D's other layout", "b9 ff 83 94, ba 73 83, b2 00 64 0e"),
		registerCase("an ILI9881C's lines", "ff 98 81 03, ff 98 81 04, ff 98 81 01, 2e f0, ff 98 81 00", "!controller-register | 2e f0 | to 1440 lines"),
		registerCase("an ILI9881C's lanes", "ff 98 81 03, ff 98 81 04, ff 98 81 01, b7 03, 2e 50, ff 98 81 00", "!controller-register | b7 03 | to 2 lanes"),
		{"an ST7701's lines", "steps", initIs("ff 77 01 00 00 10, c0 e9 03, ff 77 01 00 00 00, " + wake),
			want{recognised, "!controller-register | c0 e9 | to 854 lines, but the mode's height is 800"}},
		{"an EK79007 that is not told", "steps", named("ek79007"), want{"!controller-register | interface | with `b2 10`"}},
		{"an EK79007 that needs no wake-up", "steps", named("ek79007", initIs("b2 10")...), nil},
		{"an EK79007 that agrees", "steps", named("ek79007", initIs("b2 10, "+wake)...), nil},
	},
	"controller-offset": {
		{"no offset", "spi", edit{", offset: {y: 20}", "", ownWindow, st7789Table}, want{"!controller-offset | interface | column 0, row 20", recognised}},
		{"upside down", "spi", squareGlass("36 c0"), want{"!controller-offset | interface | column 0, row 80", recognised, "command-window | 36 c0 | name the chip"}},
		{"turned to the near end", "spi", squareGlass("36 60"), want{recognised}},
		{"no chip is recognised", "spi", edit{", offset: {y: 20}", "", ownWindow, ""}, want{"!controller-offset | interface | on the ST7789V, such glass starts at column 0, row 20"}},
		{"none is, upside down", "spi", append(squareGlass("36 c0"), st7789Table, ""), want{"!controller-offset | interface | column 0, row 80", "command-window | 36 c0 | name the chip"}},
		{"its memory is stated", "spi", append(squareGlass("36 c0"), st7789Table, "", "rgb565", "rgb565, memory: {width: 240, height: 240}"), nil},
		{"two known offsets, and neither is zero", "spi", edit{"width: 240", "width: 80", "280", "160", "24 mm", "8 mm", "28 mm", "16 mm", ", offset: {y: 20}", "", ownWindow, ""}, want{"!controller-offset | interface | ST7735S"}},
		{"an unknown glass", "spi", edit{"280", "270", "28 mm", "27 mm", ", offset: {y: 20}", "", ownWindow, ""}, nil},
		{"an unusual offset", "spi", named("st7789", "y: 20", "y: 40", ownWindow, ""), want{"controller-offset | offset: {y: 40} | `offset: {x: 0, y: 20}`", hasDriver}},
	},
}
