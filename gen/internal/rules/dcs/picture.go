package dcs

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/panel"
)

// These are bits of set_address_mode's parameter, which datasheets call MY, MX, MV and BGR. The first
// two mirror an axis of the memory, whether or not the third exchanges the axes.
const (
	mirrorY      = 0x80
	mirrorX      = 0x40
	exchangeAxes = 0x20
	orientation  = mirrorY | mirrorX | exchangeAxes
	blueFirst    = 0x08
)

// turns holds the address modes for a panel that is mounted at 0, 90, 180 and 270 degrees. On glass
// that is wired in reverse, each has that axis's bit flipped: an ILI9341 with BGR has 48, 28, 88 and e8.
var turns = [4]byte{0, mirrorX | exchangeAxes, mirrorX | mirrorY, mirrorY | exchangeAxes}

// MirrorBit returns the bit of the address mode that makes up for glass that is wired in reverse.
func MirrorBit(m panel.Mirror) byte {
	return map[panel.Mirror]byte{panel.MirrorX: mirrorX, panel.MirrorY: mirrorY}[m]
}

// Mirrors reports whether an address mode gives a mirror image on glass that is not wired in reverse.
func Mirrors(addressMode byte) bool { return bits.OnesCount8(addressMode&orientation)%2 == 1 }

// ColorOrderOf returns the colour order of the glass that an address mode is for.
func ColorOrderOf(addressMode byte) panel.ColorOrder {
	if addressMode&blueFirst != 0 {
		return panel.BGROrder
	}
	return panel.RGBOrder
}

// Picture says how an application has to draw, once the address mode is set.
type Picture struct {
	// AddressMode is the parameter of the last set_address_mode. It is zero for a panel that
	// gets video, whose pixels have no addresses.
	AddressMode byte
	// Columns and Rows count the addresses that set_column_address and set_page_address have for
	// the glass, and Offset is the first of them.
	Columns, Rows int
	Offset        panel.Offset
	// Alignment is what the start and the size of a window must be multiples of, in columns and rows
	// of the picture. It is the picture's size for a controller that takes only whole frames.
	Alignment panel.Extent
	// Turn is the rotation that the address mode makes up for.
	Turn int
	// Rotation is what the address mode leaves of the panel's rotation. The application has to
	// turn its picture clockwise by these degrees.
	Rotation int
	// AxesUnknown says that Columns and Rows may have to be exchanged, and OffsetUnknown that the glass
	// may start at another address than Offset. Only a spec's own address mode can cause either.
	AxesUnknown, OffsetUnknown bool

	glass glass
}

// glass is a panel's glass in its controller's memory, while the address mode is 00.
type glass struct {
	size, memory panel.Extent
	offset       panel.Offset
	// upright is the address mode for a rotation of 0, and ignored holds the bits that the controller lacks.
	upright, ignored byte
	// alignment is zero for a controller that takes only whole frames.
	alignment int
}

// glassOf returns a panel's glass. The address mode is one that shows an unmirrored picture on it.
func glassOf(p *panel.Panel, addressMode byte) glass {
	link, chip := p.Interface, cmp.Or(controller.Named(p.Controller), &controller.Controller{})
	g := glass{size: p.Preferred().Size(), memory: link.Memory, offset: link.Offset, ignored: chip.Ignores, alignment: 1}
	if link.HasFrameMemory() {
		g.alignment = max(1, chip.Alignment)
	}
	if chip.On(link.Type).WholeFrames {
		g.alignment = 0
	}
	switch mode := addressMode & orientation; {
	case link.Mirror != "":
		g.upright = MirrorBit(link.Mirror)
	case !Mirrors(mode):
	case p.Rotation%180 != 0 && mode == turns[p.Rotation/90]^mirrorY:
		g.upright = mirrorY
	default:
		g.upright = mirrorX
	}
	return g
}

// has reports whether panelgen can place the glass in an address mode.
func (g glass) has(addressMode byte) bool {
	return g.memory != panel.Extent{} && addressMode&orientation&g.ignored == 0
}

// picture returns the picture in an address mode, for a panel that is mounted at a rotation.
//
// A mirrored axis counts from the other end of the memory. For example, 135 × 240 pixels at 52, 40 in a
// memory of 240 × 320 leave 53 columns on the right. So `36 60` gives 240 columns from 40, and 135 rows from 53.
func (g glass) picture(addressMode byte, rotation int) Picture {
	p := Picture{AddressMode: addressMode, Columns: g.size.Width, Rows: g.size.Height, Offset: g.offset, glass: g}
	p.Turn = 90 * max(0, slices.Index(turns[:], addressMode&orientation^g.upright))
	p.Rotation = (rotation - p.Turn + 360) % 360
	if addressMode&mirrorX != 0 && g.memory.Width > 0 {
		p.Offset.X = g.memory.Width - g.size.Width - g.offset.X
	}
	if addressMode&mirrorY != 0 && g.memory.Height > 0 {
		p.Offset.Y = g.memory.Height - g.size.Height - g.offset.Y
	}
	if p.ExchangesAxes() {
		p.Columns, p.Rows, p.Offset = p.Rows, p.Columns, panel.Offset{X: p.Offset.Y, Y: p.Offset.X}
	}
	p.Alignment = panel.Extent{Width: cmp.Or(g.alignment, p.Columns), Height: cmp.Or(g.alignment, p.Rows)}
	return p
}

// ReadPicture returns the picture of a panel whose power-on sends these lists. If the spec states no
// rotation, the picture is upright in whichever address mode its commands choose.
func ReadPicture(p *panel.Panel, lists []*panel.CommandList) Picture {
	if !p.Interface.HasFrameMemory() {
		return glassOf(p, 0).picture(0, p.Rotation)
	}
	state := readState(lists)
	g := glassOf(p, state.addressMode)
	isPlaced := g.has(state.addressMode)
	if !isPlaced {
		g.memory = panel.Extent{}
	}
	pic := g.picture(state.addressMode, p.Rotation)
	if p.Rotation == 0 {
		pic.Rotation = 0
	}
	if !isPlaced {
		pic.placeByWindow(p.Size, state)
	}
	return pic
}

// Turned returns the picture for the same panel mounted at 0, 90, 180 or 270 degrees. If the controller
// cannot turn it so, or the size of its memory is unknown, the result keeps p's address mode, and its
// Rotation is what is left to the application.
func (p Picture) Turned(rotation int) Picture {
	p.Rotation = (rotation - p.Turn + 360) % 360
	if turned, ok := p.InMode(p.TurnedBy(rotation)); ok {
		return turned
	}
	return p
}

// Mirrored returns the picture with its left and right exchanged. See [Picture.InMode] for ok.
func (p Picture) Mirrored() (mirrored Picture, ok bool) {
	axis := byte(mirrorX)
	if p.ExchangesAxes() {
		axis = mirrorY
	}
	mirrored, ok = p.InMode(p.AddressMode ^ axis)
	mirrored.Turn = p.Turn
	return mirrored, ok
}

// InMode returns the picture on the same glass in another address mode. ok is false if the controller
// lacks that mode, or the size of its memory is unknown.
func (p Picture) InMode(addressMode byte) (other Picture, ok bool) {
	if addressMode != p.AddressMode {
		if !p.glass.has(addressMode) {
			return p, false
		}
		p = p.glass.picture(addressMode, 0)
	}
	p.Rotation = 0
	return p, true
}

// TurnedBy returns the address mode that gives the same glass a rotation, whether or not the controller has it.
func (p Picture) TurnedBy(rotation int) byte {
	return p.AddressMode&^orientation | (turns[rotation/90] ^ p.glass.upright)
}

// Size returns the width and the height of the picture as its viewer sees it.
func (p Picture) Size() (width, height int) {
	if p.Rotation%180 != 0 {
		return p.Rows, p.Columns
	}
	return p.Columns, p.Rows
}

// MirrorsColumns reports whether the glass's columns count from the other end of the controller's memory.
func (p Picture) MirrorsColumns() bool { return p.AddressMode&mirrorX != 0 }

// MirrorsRows reports whether the glass's rows count from the other end of the controller's memory.
func (p Picture) MirrorsRows() bool { return p.AddressMode&mirrorY != 0 }

// ExchangesAxes reports whether the glass's rows are the picture's columns.
func (p Picture) ExchangesAxes() bool { return p.AddressMode&exchangeAxes != 0 }

// placeByWindow is for a spec that names no controller and no memory, or sets an address mode that its
// controller is not known to have. Only the window that its commands set can then show where the glass
// is on a mirrored axis.
func (p *Picture) placeByWindow(size panel.Size, s state) {
	unsureColumns, unsureRows := p.MirrorsColumns(), p.MirrorsRows()
	if g := p.glass; p.ExchangesAxes() {
		if g.size.Width > g.size.Height {
			// Nearly every controller's memory is upright, so a wide mode is most likely written for
			// the exchanged axes, and its offset too. An upright glass or the window confirms that.
			p.Columns, p.Rows, p.Offset = g.size.Width, g.size.Height, g.offset
			p.AxesUnknown = size.Width >= size.Height && (s.columns.Count != p.Columns || s.rows.Count != p.Rows)
			return
		}
		// A square mode does not show which axes its offset is written for.
		eitherWay := p.Columns == p.Rows && p.Offset.X != p.Offset.Y
		unsureColumns, unsureRows = unsureRows || eitherWay, unsureColumns || eitherWay
	}
	if unsureColumns {
		p.settle(&p.Offset.X, p.Columns, s.columns)
	}
	if unsureRows {
		p.settle(&p.Offset.Y, p.Rows, s.rows)
	}
}

// settle takes an offset from the commands' window, if that has the size of the glass. Otherwise only
// an offset of zero is known: it says that the glass has the whole axis, which mirroring does not change.
func (p *Picture) settle(offset *int, size int, w Window) {
	if w.Count == size {
		*offset = w.First
	} else if *offset != 0 {
		p.OffsetUnknown = true
	}
}

// Window is the parameters of set_column_address or set_page_address.
type Window struct{ First, Count int }

// ReadWindow returns the window of such a command, which must have its four parameters.
func ReadWindow(data []byte) Window {
	first, last := int(binary.BigEndian.Uint16(data[1:])), int(binary.BigEndian.Uint16(data[3:]))
	return Window{first, last - first + 1}
}

// WindowCommand returns set_column_address or set_page_address as a spec has it.
func WindowCommand(code byte, first, count int) string {
	last := first + count - 1
	return fmt.Sprintf("% x", []byte{code, byte(first >> 8), byte(first), byte(last >> 8), byte(last)})
}
