package verilog

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
	"github.com/panelgen/panelgen/gen/panel"
)

// dbi holds the values of the modules that write commands and pixels to a controller with its own memory.
// A beat is one period of the bus's clock.
type dbi struct {
	*rom
	rtl.DBI
	clockLevels
	// Window is the list that starts each frame. It is in the ROM, but not among its Lists, since no step sends it.
	Window *list
	// Width and Height are those of a frame.
	Width, Height int
	// X, Y, PixelAddress and Pixel are the widths of the ports x, y, address and s_axis_tdata.
	X, Y, PixelAddress, Pixel width
	// EntryWord and PixelWord are Verilog expressions for what goes onto the bus, in EntryBeats and PixelBeats.
	EntryWord, PixelWord   string
	EntryBeats, PixelBeats int
	// Gap is the least number of beats for which the chip select is high.
	Gap int
}

// gapRate gives the chip select 100 ns between two commands. The usual controllers ask for 40 ns.
const gapRate panel.Hertz = 10_000_000

func newDBI(j *target.Job) *dbi {
	rtl.CheckDBI(j)
	link, pic := j.Panel.Interface, j.Picture()
	if pic.Rotation != 0 {
		j.Lose("rotation", "rotation", "remove the key, and have your source turn the picture",
			"the controller cannot turn the picture by %d degrees, and the Verilog has no frame buffer to do so", pic.Rotation)
	}
	d := &dbi{DBI: rtl.DBIOf(link), clockLevels: levelsOfSPIMode(link.SPIMode), Width: pic.Columns, Height: pic.Rows}
	if d.Parallel {
		d.clockLevels = clockLevels{IdleLevel: 1, SamplingLevel: 1}
	}
	d.X, d.Y, d.PixelAddress, d.Pixel = indexWidth(d.Width), indexWidth(d.Height), indexWidth(d.Width*d.Height), width(d.Red+d.Green+d.Blue)
	d.Gap = int((d.Clock + gapRate - 1) / gapRate)
	d.setWords(link)

	span := func(code byte, first, count int) panel.Command {
		last := first + count - 1
		return panel.Command{Kind: panel.DCSWrite, Data: []byte{code, byte(first >> 8), byte(first), byte(last >> 8), byte(last)}}
	}
	d.Window = &list{Title: "start of a frame", CommandList: &panel.CommandList{Commands: []panel.Command{
		span(dcs.SetColumnAddress, pic.Offset.X, pic.Columns), span(dcs.SetPageAddress, pic.Offset.Y, pic.Rows), {Kind: panel.DCSWrite, Data: []byte{dcs.WriteMemoryStart}},
	}}}
	steps := sentLists(j.Plan)
	d.rom = &rom{module: dbiModule, Lists: append(steps, d.Window), tickRate: 2 * d.Clock}

	// These numbers of beats follow the module's states, and each beat has two ticks.
	const windowEntries, perWait, handshake = 11, 2, 5
	perCommand := d.Gap + 3 // PAUSE, SELECT and RELEASE
	// A list may have to wait for a frame that has just started, up to its first pixel.
	perFrame := 2*perCommand + windowEntries*d.EntryBeats + d.PixelBeats
	d.fill(0xff, 2*(perFrame+perCommand+handshake), 2*perWait, func(_ *list, c panel.Command) ([]entry, int) {
		return wordEntries(c), 2 * (perCommand + len(c.Data)*d.EntryBeats)
	})
	d.Lists = steps
	return d
}

// indexWidth returns how many bits it takes to number n things.
func indexWidth(n int) width { return width(max(1, bits.Len(uint(n-1)))) }

// setWords lays out an entry of the ROM and a pixel for the bus. For example, rgb666 has each
// colour in the high bits of a byte, and 9-bit SPI puts a 1 before each byte of data.
func (d *dbi) setWords(link panel.Interface) {
	wordBits, entryFormat, byteFormat := 8, "value[7:0]", "%s"
	switch {
	case d.DC == "":
		wordBits, entryFormat, byteFormat = 9, "{kind != COMMAND, value[7:0]}", "1'b1, %s"
	case d.Lines > wordBits:
		entryFormat = "{8'h00, value[7:0]}"
	}
	count := link.BitsPerPixel() / 8
	used := int(d.Pixel) / count
	var parts []string
	for i := count - 1; i >= 0; i-- {
		parts = append(parts, fmt.Sprintf(byteFormat, fmt.Sprintf("s_axis_tdata[%d:%d]", i*used+used-1, i*used)))
		if used < 8 {
			parts = append(parts, fmt.Sprintf("%d'b0", 8-used))
		}
	}
	d.EntryWord, d.PixelWord = entryFormat, "{"+strings.Join(parts, ", ")+"}"
	d.EntryBeats, d.PixelBeats = max(1, wordBits/d.Lines), count*wordBits/d.Lines
}

// All returns every list of the ROM.
func (d *dbi) All() []*list { return append(slices.Clone(d.Lists), d.Window) }

// WaitIndex returns the width of a wait's number.
func (d *dbi) WaitIndex() width { return indexWidth(len(d.Waits)) }

// LetterScale returns the power of two by which the test picture's 24 dots are enlarged, to fit the shorter side.
func (d *dbi) LetterScale() int { return max(1, bits.Len(uint(min(d.Width, d.Height)/24))) - 1 }

// DotBits returns the width of the test picture's arithmetic. It has a sign bit, and room for the 24 dots.
func (d *dbi) DotBits() width { return max(d.X, d.Y, 5) + 1 }
