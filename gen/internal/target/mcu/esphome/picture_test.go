package esphome_test

import (
	"image"
	"image/color"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/goccy/go-yaml"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
)

// mipiSPI is a display entry of that platform. Its methods do what the class in mipi_spi/mipi_spi.h does.
type mipiSPI struct {
	Dimensions struct {
		Width, Height int
		X             int `yaml:"offset_width"`
		Y             int `yaml:"offset_height"`
	}
	Rotation  int
	Rounding  int    `yaml:"draw_rounding"`
	BusMode   string `yaml:"bus_mode"`
	PixelMode string `yaml:"pixel_mode"`
	Order     string `yaml:"color_order"`
	Invert    bool   `yaml:"invert_colors"`
	Transform any
	Sequence  []any `yaml:"init_sequence"`

	glass *displaytest.Display
}

func (m *mipiSPI) command(code byte, data ...byte) {
	switch {
	case m.BusMode != "quad":
		m.glass.Write(false, code)
		m.glass.Write(true, data...)
	case code == 0x2c:
		m.glass.Transaction([]byte{0x32, 0, code, 0}, data)
	default:
		m.glass.Transaction(append([]byte{0x02, 0, code, 0}, data...), nil)
	}
}

func (m *mipiSPI) setup(t *testing.T) {
	t.Helper()
	m.glass.Reset(false)
	m.glass.Wait(4 * time.Millisecond)
	m.glass.Reset(true)
	for _, item := range m.Sequence {
		if text, isDelay := item.(string); isDelay {
			wait, err := time.ParseDuration(strings.TrimPrefix(text, "delay "))
			testkit.Must(t, err)
			m.glass.Wait(wait - time.Millisecond)
			continue
		}
		var data []byte
		for _, b := range item.([]any) {
			data = append(data, byte(b.(uint64)))
		}
		m.command(data[0], data[1:]...)
	}
	m.command(0x3a, map[string]byte{"16bit": 0x55, "18bit": 0x66}[m.PixelMode])
	m.command(map[bool]byte{false: 0x20, true: 0x21}[m.Invert])
	m.command(0x11)
	m.glass.Wait(10 * time.Millisecond)
	m.command(0x29)
	addressMode := map[string]byte{"BGR": 0x08}[m.Order]
	keys, _ := m.Transform.(map[string]any)
	for key, bit := range map[string]byte{"mirror_y": 0x80, "mirror_x": 0x40, "swap_xy": 0x20} {
		if keys[key] == true {
			addressMode |= bit
		}
	}
	m.command(0x36, addressMode)
}

// update turns a picture in software, and sends the whole buffer, whose width is rounded up.
func (m *mipiSPI) update(picture *image.RGBA) {
	size := m.Dimensions
	width := (size.Width + m.Rounding - 1) / m.Rounding * m.Rounding
	var pixels []byte
	for y := range size.Height {
		for x := range width {
			right, below := size.Width-1-x, size.Height-1-y
			at := [4]image.Point{{x, y}, {y, right}, {right, below}, {below, x}}[m.Rotation/90]
			pixels = m.appendPixel(pixels, picture.RGBAAt(at.X, at.Y))
		}
	}
	window := func(code byte, first, count int) {
		m.command(code, byte(first>>8), byte(first), byte((first+count-1)>>8), byte(first+count-1))
	}
	window(0x2b, size.Y, size.Height)
	window(0x2a, size.X, width)
	m.command(0x2c, pixels...)
}

func (m *mipiSPI) appendPixel(pixels []byte, c color.RGBA) []byte {
	if m.PixelMode == "18bit" {
		return append(pixels, c.R, c.G, c.B)
	}
	return append(pixels, c.R&0xf8|c.G>>5, c.G>>2<<5|c.B>>3)
}

func TestLibraryShowsThePicture(t *testing.T) {
	testkit.SkipIfShort(t)
	byID, specs := map[string]picturetest.Case{}, t.TempDir()
	for _, c := range picturetest.Library(t) {
		if !strings.HasPrefix(c.ID, "makerfabs_esp32_s3_parallel") { // It has 16 data lines.
			byID[c.ID] = c
			testkit.Write(t, specs, c.ID+".yaml", c.Spec)
		}
	}
	out, r := gentest.Generate(t, []string{"esphome"}, specs)
	for _, p := range r.Panels {
		var file struct{ Display []mipiSPI }
		testkit.Must(t, yaml.Unmarshal(testkit.Read(t, filepath.Join(out, "esphome", p.ID+".yaml")), &file))
		c, m := byID[p.ID], &file.Display[0]
		m.glass = c.Display(p)
		m.setup(t)
		picture := picturetest.Letters(c.Size())
		m.update(picture)
		if err := m.glass.Check(picture, c.Rotation); err != nil {
			t.Errorf("%s: %v", c.ID, err)
		}
	}
}
