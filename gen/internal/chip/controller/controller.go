// Package controller holds what panelgen knows about the chips that drive a panel's glass. A chip is
// one file in the folder data, which names its sources. The fields of [Controller] are that file's keys.
package controller

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// Controller is one chip, with the variants that a host cannot tell from it.
type Controller struct {
	Marks `yaml:",inline"`
	// Buses has an entry for each type of interface that the chip has.
	Buses map[panel.InterfaceType]Bus

	// Memory is the size of the frame memory. It is zero for a chip that only takes video.
	Memory Extent
	// Centered says that Memory is only an upper bound. The module's maker programs the size, with
	// equal margins on both sides of the glass.
	Centered bool
	// Ignores holds the bits of set_address_mode, among MY, MX and MV, that are not known to work on this chip.
	Ignores byte
	// Alignment is what the start and the size of a window are multiples of. Zero stands for one.
	Alignment int
	// Glasses lists the glass that modules with this chip are known to have.
	Glasses []Glass

	// Waits holds those that are longer than the usual ones. See [Controller.Times].
	Waits struct {
		Reset      int
		AfterReset int `yaml:"after-reset"`
		SleepOut   int `yaml:"sleep-out"`
		SleepIn    int `yaml:"sleep-in"`
	} `yaml:"waits-ms"`
	// NeedsTable says that the chip shows nothing useful without the seller's settings for the glass.
	NeedsTable bool `yaml:"needs-table"`
	// StartsByItself says that the chip shows video without any command.
	StartsByItself bool `yaml:"starts-by-itself"`
	// Init is set for any other chip that needs more than exit_sleep_mode (11), and includes that command.
	Init Commands

	// Registers lists those that must agree with the spec.
	Registers []Register
}

// Marks holds what a chip is found by. Each of these keys must be on one line of the file: see [Index].
type Marks struct {
	// Name is that of the file, such as "st7789v". Spellings holds the other names in lower case,
	// where * stands for any suffix.
	Name      string `yaml:"-"`
	Spellings []string
	// PageSelect is set for a chip whose pages of registers hide the standard commands. It is the
	// command that chooses a page, without its last byte, which is the page's number.
	PageSelect Bytes `yaml:"page-select"`
	// StandardPages holds the numbers of the pages that have the standard commands. The default is 00.
	StandardPages Bytes `yaml:"standard-pages"`
	// Signatures tell the chip by its commands. A list that has all the commands of one is for this
	// chip. Each is compared with the start of a command.
	Signatures [][]Bytes
}

// Bus says what a chip takes on one type of interface.
type Bus struct {
	// Formats starts with the default. It is nil for DPI, where a board may leave lines unconnected.
	Formats []panel.PixelFormat
	// MHz is a clock for writes on SPI, QSPI or 8080 that the sources allow or use, up to 40. Above that,
	// it depends on the wiring.
	MHz int
	// Lanes is the most lanes on DSI, if that is fewer than four.
	Lanes int
	// DataLines is 8 for an 8080 bus that cannot have 16.
	DataLines int `yaml:"data-lines"`
	// Linux names the chip's driver for this bus in Linux 6.12, if there is one.
	Linux string
	// WholeFrames says that the chip cannot start a window at any row, so each must be the whole picture.
	WholeFrames bool `yaml:"whole-frames"`
}

// Glass is a glass that modules have, as it is while the address mode is 00.
type Glass struct {
	Size   Extent
	Offset panel.Offset
	// Memory is set if these modules strap the chip to another size of memory.
	Memory Extent
	// Usual holds the keys of the interface that most of these modules need, as a spec has them.
	Usual []string
}

// Times holds the waits of a controller's start and stop.
type Times struct {
	// Reset is how long reset stays asserted once the supply is stable. AfterReset is from the end of
	// a reset, or else from a stable supply, to the first command.
	Reset, AfterReset panel.Microseconds
	// SleepOut follows exit_sleep_mode, and SleepIn follows enter_sleep_mode.
	SleepOut, SleepIn panel.Microseconds
}

// Times returns the chip's waits. A nil controller has the longest that the common datasheets ask for.
func (c *Controller) Times() Times {
	w := cmp.Or(c, &Controller{}).Waits
	ms := func(stated, usual int) panel.Microseconds { return panel.Microseconds(cmp.Or(stated, usual)) * 1000 }
	return Times{ms(w.Reset, 10), ms(w.AfterReset, 120), ms(w.SleepOut, 120), ms(w.SleepIn, 120)}
}

// String returns the name as it is printed on the chip.
func (c *Controller) String() string { return strings.ToUpper(c.Name) }

// Has reports whether the chip has a type of interface.
func (c *Controller) Has(t panel.InterfaceType) bool {
	_, has := c.Buses[t]
	return has
}

// On returns what the chip takes on a type of interface. That is zero if it lacks the type, or is nil.
func (c *Controller) On(t panel.InterfaceType) Bus { return cmp.Or(c, &Controller{}).Buses[t] }

// DefaultClock returns the clock for a spec that states none. Every common controller takes writes at 10 MHz.
func (b Bus) DefaultClock() panel.Hertz { return panel.Hertz(cmp.Or(b.MHz, 10)) * 1_000_000 }

// Starts reports whether panelgen can start the chip on a link without the seller's table. On a
// video link it never can, because the chip has to be told the timing.
func (c *Controller) Starts(link panel.Interface) bool { return !c.NeedsTable && !link.Bus().Timed }

// GlassesOf returns the known glasses of a size. More than one means that modules differ in their offset.
func (c *Controller) GlassesOf(size panel.Extent) []Glass {
	return slices.DeleteFunc(slices.Clone(c.Glasses), func(g Glass) bool { return panel.Extent(g.Size) != size })
}

// MemoryFor returns the size of the memory in a module with this glass.
func (c *Controller) MemoryFor(size panel.Extent, offset panel.Offset) panel.Extent {
	for _, g := range c.GlassesOf(size) {
		if g.Offset == offset && g.Memory != (Extent{}) {
			return panel.Extent(g.Memory)
		}
	}
	if c.Centered {
		return panel.Extent{Width: min(c.Memory.Width, size.Width+2*offset.X), Height: min(c.Memory.Height, size.Height+2*offset.Y)}
	}
	return panel.Extent(c.Memory)
}
