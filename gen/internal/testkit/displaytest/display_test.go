package displaytest

import (
	"encoding/hex"
	"go/build"
	"image"
	"image/color"
	"strings"
	"testing"
	"time"
)

// pattern returns a picture in which each pixel differs from its neighbours.
func pattern(width, height int) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.SetRGBA(x, y, color.RGBA{byte(x * 8), byte(y * 4), byte((x/32 + y/64*5) * 8), 0xff})
		}
	}
	return picture
}

// clockOut sends words on the pins, with the highest bits first.
func clockOut(d *Display, dc bool, lines, length int, words ...uint16) {
	for _, w := range words {
		for shift := length - lines; shift >= 0; shift -= lines {
			data := uint16(int(w) >> shift & (1<<lines - 1))
			d.Sample(Pins{DC: dc, Data: data})
			d.Sample(Pins{DC: dc, Data: data, Clock: true})
		}
	}
}

// send puts a command and its data on the pins.
func send(d *Display, command byte, data []byte) {
	var words []uint16
	for i, b := range data {
		if d.bus == Parallel16 && command == 0x2c && i%2 == 1 {
			words[len(words)-1] = words[len(words)-1]<<8 | uint16(b)
		} else {
			words = append(words, uint16(b))
		}
	}
	lines := map[Bus]int{SPI: 1, Parallel8: 8, Parallel16: 16}[d.bus]
	switch {
	case d.bus == SPI9Bit:
		clockOut(d, false, 1, 9, uint16(command))
		for _, w := range words {
			clockOut(d, false, 1, 9, 0x100|w)
		}
	case d.bus == QSPI && command == 0x2c:
		clockOut(d, false, 1, 8, 0x32, 0, 0x2c, 0)
		clockOut(d, false, 4, 8, words...)
	case d.bus == QSPI:
		clockOut(d, false, 1, 8, append([]uint16{0x02, 0, uint16(command), 0}, words...)...)
	default:
		clockOut(d, false, lines, max(8, lines), uint16(command))
		clockOut(d, true, lines, max(8, lines), words...)
	}
	d.Sample(Pins{CS: true})
}

// play runs a script of commands in hex, waits, levels of the reset pin, and "565" or "666" for the picture.
func play(t *testing.T, m Module, bus Bus, rotation int, script string) error {
	t.Helper()
	d, picture := New(m, bus), pattern(m.Size(rotation))
	for _, step := range strings.Split(script, ", ") {
		var data []byte
		switch wait, err := time.ParseDuration(step); {
		case err == nil:
			d.Wait(wait)
		case step == "low" || step == "high":
			d.Reset(step == "high")
		case step == "off" || step == "on":
			d.Power(step == "on")
		case step == "565" || step == "666":
			for p := picture.Pix; len(p) > 0; p = p[4:] {
				if step == "565" {
					data = append(data, p[0]&0xf8|p[1]>>5, p[1]&0x1c<<3|p[2]>>3)
				} else {
					data = append(data, p[:3]...)
				}
			}
			send(d, 0x2c, data)
		default:
			if data, err = hex.DecodeString(strings.ReplaceAll(step, " ", "")); err != nil {
				t.Fatal(err)
			}
			send(d, data[0], data[1:])
		}
	}
	return d.Check(picture, rotation)
}

const wake = "low, 10us, high, 120ms, 11, 120ms, 3a 55, 29, "

var (
	ips114   = Module{Chip: ST7789V, Width: 135, Height: 240, X: 52, Y: 40, Inverted: true}
	greenTab = Module{Chip: ST7735S.WithMemory(132, 132), Width: 128, Height: 128, X: 2, Y: 1, BGR: true}
	small    = Module{Chip: RM67162, Width: 6, Height: 4, X: 2}
)

// The values of `36` and the offsets are those that Adafruit's library sends to these two modules.
func TestAdafruitsRotationsAreUpright(t *testing.T) {
	for _, c := range []struct {
		module   Module
		rotation int
		script   string
	}{
		{ips114, 0, "21, 36 00, 2a 0034 00ba, 2b 0028 0117"},
		{ips114, 90, "21, 36 60, 2a 0028 0117, 2b 0035 00bb"},
		{ips114, 180, "21, 36 c0, 2a 0035 00bb, 2b 0028 0117"},
		{ips114, 270, "21, 36 a0, 2a 0028 0117, 2b 0034 00ba"},
		{greenTab, 0, "36 08, 2a 0002 0081, 2b 0001 0080"},
		{greenTab, 90, "36 68, 2a 0001 0080, 2b 0002 0081"},
		{greenTab, 180, "36 c8, 2a 0002 0081, 2b 0003 0082"},
		{greenTab, 270, "36 a8, 2a 0003 0082, 2b 0002 0081"},
	} {
		if err := play(t, c.module, Parallel8, c.rotation, wake+c.script+", 565"); err != nil {
			t.Errorf("%s: %v", c.script, err)
		}
	}
}

func TestEveryBusCarriesThePicture(t *testing.T) {
	for _, bus := range []Bus{SPI, SPI9Bit, QSPI, Parallel8, Parallel16} {
		for _, pixels := range []string{"565", "3a 66, 666", "3a 77, 666"} {
			if err := play(t, small, bus, 0, wake+"51 ff, 2a 0002 0007, 2b 0000 0003, "+pixels); err != nil {
				t.Errorf("%s, %s: %v", bus, pixels, err)
			}
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	const window = "51 ff, 2a 0002 0007, 2b 0000 0003, "
	on := func(c Chip) Module { return Module{Chip: c, Width: 6, Height: 4, X: 2} }
	for _, c := range []struct {
		chip         Chip
		bus          Bus
		script, want string
	}{
		{ST7789V, SPI, wake + "2a 0003 0008, 2b 0000 0003, 565", "0, 0 was never written"},
		{ST7789V, SPI, wake + window + "565, 2a 0007 0007, 2b 0003 0003, 2c ffff", "1 of 24 pixels are wrong; the one at 5, 3"},
		{ST7789V, SPI, wake + window + "36 08, 565", "pixels are wrong"},
		{ST7789V, SPI, wake + window + "c0 0c, 565", "pixels are wrong"},
		{ST7789V, SPI, wake + window + "21, 565", "24 of 24"},
		{ST7789V, SPI, wake + window + "3a 66, 565", "pixels are wrong"},
		{ILI9341, SPI, wake + window + "b6 08 a2 27, 565", "never written"},
		{ST7789V, SPI, wake + window + "565, 28", "display is off"},
		{ST7789V, SPI, wake + window + "565, 10", "asleep"},
		{ST7789V, SPI, wake + window + "565, 39", "idle"},
		{ST7789V, SPI, wake + window + "565, off, on", "asleep"},
		{ST7789V, SPI, wake + "2a 0000 00f0, 565", "not within the memory"},
		{ST7789V, SPI, "low, 9us, high", "pulse lasts 9µs"},
		{ST7789V, SPI, "low, 1ms, 11", "off or in reset"},
		{ST7789V, SPI, "low, 1ms, high, 4ms, 36 00", "4ms after the reset"},
		{ST7789V, SPI, "01, 119ms, 11", "needs 120ms"},
		{ST7789V, SPI, "11, 4ms, 29", "needs 5ms"},
		{ST7735S, SPI, "11, 100ms, 29", "needs 120ms"},
		{ST7789V, QSPI, "11", "no QSPI bus"},
		{ILI9488, SPI, wake + window + "565", "does not take the pixel format 5"},
		{GC9A01, SPI, wake + window + "565", "seller's table"},
		{SH8601, QSPI, wake + "2a 0001 0006, 565", "odd start or size"},
		{SH8601, QSPI, wake + "36 60", "lacks the bits 20"},
		{CO5300, QSPI, wake + "fe 20, " + window + "fe 00, 565", "brightness is zero"},
		{AXS15231B, QSPI, wake + "2b 0002 0003, 565", "cannot start a window at row 2"},
	} {
		if err := play(t, on(c.chip), c.bus, 0, c.script); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.script, err, c.want)
		}
	}
}

func TestTheModelImportsNothingOfTheGenerator(t *testing.T) {
	p, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range p.Imports {
		if strings.Contains(path, ".") {
			t.Errorf("the model imports %s", path)
		}
	}
}
