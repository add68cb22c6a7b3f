// Package picturetest has the specs and the pictures with which a target's tests draw on the model
// of package displaytest.
package picturetest

import (
	"fmt"
	"image"
	"image/color"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/panel"
)

// Case is a spec, and the module that it describes.
type Case struct {
	ID, Spec string
	Module   displaytest.Module
	Rotation int
}

// Turned returns the case at each of the four rotations.
func (c Case) Turned() (cases []Case) {
	for rotation := 0; rotation < 360; rotation += 90 {
		cases = append(cases, Case{fmt.Sprintf("%s_%d", c.ID, rotation), fmt.Sprintf("%srotation: %d\n", c.Spec, rotation), c.Module, rotation})
	}
	return cases
}

// Library returns every module of the library at each rotation.
func Library(tb testing.TB) (cases []Case) {
	tb.Helper()
	for _, name := range slices.Sorted(maps.Keys(displaytest.Library)) {
		cases = append(cases, Case{ID: name, Spec: "extends: library:" + name + "\n", Module: displaytest.Library[name]}.Turned()...)
	}
	if cases == nil {
		tb.Fatal("the model knows no module of the library")
	}
	return cases
}

// Small returns a small glass off the middle of a chip's memory, on a bus such as "type: qspi, format: rgb666".
func Small(id string, chip displaytest.Chip, bus string, width, height int) Case {
	spec := fmt.Sprintf("version: 1\nvendor: acme\nmodel: %s\ncontroller: %s\nsize: {width: %d mm, height: %d mm}\n"+
		"interface: {%s, offset: {x: 6, y: 14}, color-order: bgr, invert-colors: true}\nmodes: [{width: %[3]d, height: %[4]d}]\n",
		id, strings.ToLower(chip.Name), width, height, bus)
	return Case{ID: id, Spec: spec, Module: displaytest.Module{Chip: chip, Width: width, Height: height, X: 6, Y: 14, BGR: true, Inverted: true}}
}

// Size returns the size of the picture as its viewer sees it.
func (c Case) Size() (width, height int) { return c.Module.Size(c.Rotation) }

// Display returns the case's module, strapped for the bus of a panel.
func (c Case) Display(p *panel.Panel) *displaytest.Display {
	bus := map[panel.BusName]displaytest.Bus{
		panel.BusSPIDC: displaytest.SPI, panel.BusSPI9Bit: displaytest.SPI9Bit, panel.BusQSPI: displaytest.QSPI, panel.BusI8080: displaytest.Parallel8,
	}[p.Interface.Bus().Name]
	if p.Interface.DataLines == 16 {
		bus = displaytest.Parallel16
	}
	return displaytest.New(c.Module, bus)
}

// Letters returns the test picture: R, G and B in their own colours, on black and inside a white border.
func Letters(width, height int) *image.RGBA {
	dots := []string{
		" RRRRR    GGGG   BBBBB  ",
		" RR  RR  GG  GG  BB  BB ",
		" RR  RR  GG      BB  BB ",
		" RRRRR   GG GGG  BBBBB  ",
		" RR RR   GG  GG  BB  BB ",
		" RR  RR  GG  GG  BB  BB ",
		" RR  RR   GGGG   BBBBB  ",
	}
	colors := map[byte]color.RGBA{' ': {A: 255}, 'R': {R: 255, A: 255}, 'G': {G: 255, A: 255}, 'B': {B: 255, A: 255}}
	dot := 1
	for 2*dot*len(dots[0]) <= min(width, height) {
		dot *= 2
	}
	letters := image.Rect(0, 0, 24*dot, 7*dot).Add(image.Pt(width/2-12*dot, height/2-4*dot))
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			c := colors[' ']
			if at := image.Pt(x, y); !at.In(picture.Rect.Inset(1)) {
				c = color.RGBA{255, 255, 255, 255}
			} else if at.In(letters) {
				c = colors[dots[(y-letters.Min.Y)/dot][(x-letters.Min.X)/dot]]
			}
			picture.SetRGBA(x, y, c)
		}
	}
	return picture
}

// Noise returns a picture of random pixels.
func Noise(width, height int, seed uint64) *image.RGBA {
	r, picture := rand.New(rand.NewPCG(seed, 0)), image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range picture.Pix {
		if picture.Pix[i] = uint8(r.UintN(256)); i%4 == 3 {
			picture.Pix[i] = 255
		}
	}
	return picture
}
