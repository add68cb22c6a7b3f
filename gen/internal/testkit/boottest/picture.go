package boottest

import (
	"encoding/binary"
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/panel"
)

// glass is the model of a case's module.
type glass struct {
	*displaytest.Display
	// listening is false until panel-mipi-dbi has sent its soft reset.
	listening bool
}

func newGlass(c Case, isGeneric bool) *glass {
	if c.Module == nil {
		return nil
	}
	bus := displaytest.SPI
	if !c.Panel.Interface.Bus().DCPin {
		bus = displaytest.SPI9Bit
	}
	g := &glass{Display: displaytest.New(*c.Module, bus), listening: !isGeneric}
	g.Power(isGeneric || c.Panel.Board.Supply == "") // The generic binding's supply is always on.
	g.Reset(!slices.ContainsFunc(c.Panel.Power.Controls, func(c panel.Control) bool { return c.Role == panel.ResetRole }))
	return g
}

// switchGlass passes on the supply and the reset pin.
func (p *parser) switchGlass(signal string, on bool) {
	if p.glass == nil {
		return
	}
	p.glass.At(p.at)
	if signal == allRails {
		p.glass.Power(on)
	}
	for _, c := range p.Case.Panel.Power.Controls {
		if c.Role == panel.ResetRole && strings.EqualFold(c.Name, signal) {
			p.glass.Reset(!on)
		}
	}
}

// transferToGlass passes on an SPI transfer as the wire has it. Memory has the low byte of a longer word first.
func (p *parser) transferToGlass(bitsPerWord int, data []byte) {
	g := p.glass
	if g == nil {
		return
	}
	// panel-mipi-dbi writes a frame before it resets the controller, which does no harm.
	g.listening = g.listening || !p.dcIsHigh && slices.Equal(data, []byte{0x01})
	if !g.listening {
		return
	}
	g.At(p.at)
	bits, count := 0, 0
	for word := range slices.Chunk(data, (bitsPerWord+7)/8) {
		value := int(word[0])
		if len(word) == 2 {
			value = int(binary.LittleEndian.Uint16(word))
		}
		bits, count = bits<<bitsPerWord|value, count+bitsPerWord
		for length := p.Case.Panel.Interface.Bus().WordBits; count >= length; {
			if count -= length; length == 9 {
				g.Write9(uint16(bits >> count & 0x1ff))
			} else {
				g.Write(p.dcIsHigh, byte(bits>>count))
			}
		}
	}
}

// lookAtGlass checks that the glass shows the framebuffer. A viewer must see it upright, once a
// program has turned it as the connector's orientation asks.
func (p *parser) lookAtGlass(width, height int) {
	left := map[string]int{"RIGHT_UP": 90, "BOTTOM_UP": 180, "LEFT_UP": 270}[p.Connector.Orientation]
	p.looks = append(p.looks, p.glass.Check(pattern(width, height), (p.Case.Panel.Rotation-left+360)%360))
}

// pattern returns the picture that guest/draw.c draws.
func pattern(width, height int) image.Image {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.SetRGBA(x, y, color.RGBA{byte(x * 8), byte(y * 4), byte((x/32 + y/64*11) * 8), 0xff})
		}
	}
	return picture
}

// CheckPicture returns what was wrong on the glass of the case's module after a [Draw], and the kernel's messages.
func (r *Run) CheckPicture() []string {
	if len(r.looks) == 0 {
		return append(r.checkMessages(), "nothing was drawn")
	}
	if i := slices.IndexFunc(r.looks, func(err error) bool { return err != nil }); i >= 0 {
		return append(r.checkMessages(), r.looks[i].Error())
	}
	return r.checkMessages()
}
