package displaytest

import (
	"errors"
	"fmt"
	"image"
	"image/color"
)

// Format is the layout of a pixel on the bus, by its number in the low bits of `3a`.
type Format byte

// The formats. RGB666 has each colour in the high bits of a byte.
const (
	RGB565 Format = 5
	RGB666 Format = 6
	RGB888 Format = 7
)

// pixel is a cell of the memory, with each colour in the high bits of a byte. The format is zero
// in a cell that was never written.
type pixel struct {
	r, g, b byte
	format  Format
}

func (f Format) bytes() int {
	if f == RGB565 {
		return 2
	}
	return 3
}

func (f Format) decode(b []byte) pixel {
	if f == RGB565 {
		return pixel{b[0], b[0]<<5 | b[1]>>3, b[1] << 3, f}
	}
	return pixel{b[0], b[1], b[2], f}
}

// color returns the pixel with its high bits repeated in those that the format lacks, so that white is ffffff.
func (p pixel) color() color.RGBA {
	fill := func(v, bits byte) byte { return v&^(0xff>>bits) | v>>bits }
	switch p.format {
	case RGB565:
		return color.RGBA{fill(p.r, 5), fill(p.g, 6), fill(p.b, 5), 0xff}
	case RGB666:
		return color.RGBA{fill(p.r, 6), fill(p.g, 6), fill(p.b, 6), 0xff}
	case RGB888:
		return color.RGBA{p.r, p.g, p.b, 0xff}
	}
	return color.RGBA{}
}

// Size returns the size of the glass as it is seen when the module is turned by 0, 90, 180 or 270 degrees.
func (m Module) Size(rotation int) (width, height int) {
	if rotation%180 != 0 {
		return m.Height, m.Width
	}
	return m.Width, m.Height
}

// seenAt returns the pixel that a viewer sees at x, y when the module is turned counter-clockwise.
func (d *Display) seenAt(x, y, rotation int) pixel {
	m := d.module
	switch rotation {
	case 90: // The glass's top edge is on the left, so its top right corner is the viewer's top left one.
		x, y = m.Width-1-y, x
	case 180:
		x, y = m.Width-1-x, m.Height-1-y
	case 270:
		x, y = y, m.Height-1-x
	}
	if m.MirrorX {
		x = m.Width - 1 - x
	}
	if m.MirrorY {
		y = m.Height - 1 - y
	}
	x, y = x+m.X, y+m.Y
	if d.reverse.sources {
		x = m.Chip.Columns - 1 - x
	}
	if d.reverse.gates {
		y = m.Chip.Rows - 1 - y
	}
	if d.memory == nil {
		return pixel{}
	}
	p := d.memory[y*m.Chip.Columns+x]
	if m.BGR != ((d.addressMode^d.reverse.addressMode)&blueFirst != 0) {
		p.r, p.b = p.b, p.r
	}
	if m.Inverted != d.inverted != d.reverse.inverted {
		p.r, p.g, p.b = ^p.r, ^p.g, ^p.b
	}
	return p
}

// dark returns the reason why the glass does not show the memory, or nil.
func (d *Display) dark() error {
	c := d.module.Chip
	for _, command := range c.NeedsCommands {
		if !d.seen[command] {
			return fmt.Errorf("the %s did not get its seller's table, which has the command %02x", c.Name, command)
		}
	}
	switch {
	case !d.awake:
		return errors.New("the chip is asleep")
	case !d.on:
		return errors.New("the display is off")
	case d.idle || d.partial || d.scrolled:
		return errors.New("the display is in idle, partial or scrolling mode")
	case c.Emissive && d.brightness == 0:
		return errors.New("the brightness is zero")
	}
	return nil
}

// Picture returns what a viewer sees when the module is turned counter-clockwise by 0, 90, 180 or
// 270 degrees. A pixel that was never written is transparent. The error holds the problems so far,
// and the reason why the glass is dark.
func (d *Display) Picture(rotation int) (*image.RGBA, error) {
	width, height := d.module.Size(rotation)
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.SetRGBA(x, y, d.seenAt(x, y, rotation).color())
		}
	}
	return picture, errors.Join(d.Err(), d.dark())
}

// Check returns an error unless [Display.Picture] has none and equals want, in the bits that the
// pixel format carries.
func (d *Display) Check(want image.Image, rotation int) error {
	if err := errors.Join(d.Err(), d.dark()); err != nil {
		return err
	}
	width, height := d.module.Size(rotation)
	if bounds := image.Rect(0, 0, width, height); want.Bounds() != bounds {
		return fmt.Errorf("the glass has %v pixels, and the picture %v", bounds.Size(), want.Bounds().Size())
	}
	wrong, first := 0, ""
	for y := range height {
		for x := range width {
			got := d.seenAt(x, y, rotation)
			r, g, b, _ := want.At(x, y).RGBA()
			right := pixel{byte(r >> 8), byte(g >> 8), byte(b >> 8), got.format}
			if got.format != 0 && got.color() == right.color() {
				continue
			}
			if wrong++; wrong == 1 && got.format == 0 {
				first = fmt.Sprintf("%d, %d was never written", x, y)
			} else if wrong == 1 {
				first = fmt.Sprintf("%d, %d is %v, and should be %v", x, y, got.color(), right.color())
			}
		}
	}
	if wrong > 0 {
		return fmt.Errorf("%d of %d pixels are wrong; the one at %s", wrong, width*height, first)
	}
	return nil
}
