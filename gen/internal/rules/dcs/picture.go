package dcs

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// These are bits of set_address_mode's parameter, which datasheets call MY, MX and MV. The first
// two mirror an axis of the glass, whether or not the third exchanges the axes.
const (
	mirrorY      = 0x80
	mirrorX      = 0x40
	exchangeAxes = 0x20
	orientation  = mirrorY | mirrorX | exchangeAxes
)

// Picture says how an application has to draw, once power-on has set the address mode.
type Picture struct {
	// AddressMode is the parameter of the last set_address_mode. It is zero for a panel that
	// gets video, whose pixels have no addresses.
	AddressMode byte
	// Columns and Rows count the addresses that set_column_address and set_page_address have for
	// the glass, and Offset is the first of them.
	Columns, Rows int
	Offset        panel.Offset
	// Rotation is what the address mode leaves of the panel's rotation. The application has to
	// turn its picture clockwise by these degrees.
	Rotation int
	// AxesUnknown says that Columns and Rows may have to be exchanged.
	AxesUnknown bool
	// OffsetUnknown says that the glass may start at another address than Offset.
	OffsetUnknown bool
}

// Size returns the width and the height of the picture as its viewer sees it.
func (p Picture) Size() (width, height int) {
	if p.Rotation%180 != 0 {
		return p.Rows, p.Columns
	}
	return p.Columns, p.Rows
}

// window is the parameters of set_column_address or set_page_address.
type window struct{ first, count int }

// ReadPicture returns the picture of a panel whose power-on sends these lists.
//
// A spec describes the glass as it is while the address mode is 00. For example, a mode of
// 240 × 280 at the offset 0, 20 and the command "36 60" give 280 columns from 20, and 240 rows from 0.
func ReadPicture(p *panel.Panel, lists []*panel.CommandList) Picture {
	mode := p.Preferred()
	pic := Picture{Columns: mode.Horizontal.Active, Rows: mode.Vertical.Active, Offset: p.Interface.Offset, Rotation: p.Rotation}
	if !p.Interface.HasFrameMemory() {
		return pic
	}
	var columns, rows window
	pic.AddressMode, columns, rows = lastAddressing(lists)
	pic.Rotation = rotationLeft(p.Rotation, pic.AddressMode)

	// An unsure axis may count from the other end of the memory, whose size the spec does not give.
	unsureColumns, unsureRows := pic.AddressMode&mirrorX != 0, pic.MirrorsRows()
	if pic.ExchangesAxes() {
		if pic.Columns > pic.Rows {
			// Nearly every controller's memory is upright, so a wide mode is most likely written for
			// the exchanged axes, and its offset too. An upright glass or the window confirms that.
			pic.AxesUnknown = p.Size.Width >= p.Size.Height && (columns.count != pic.Columns || rows.count != pic.Rows)
			return pic
		}
		pic.Columns, pic.Rows, pic.Offset = pic.Rows, pic.Columns, panel.Offset{X: pic.Offset.Y, Y: pic.Offset.X}
		// A square mode does not show which axes its offset is written for.
		eitherWay := pic.Columns == pic.Rows && pic.Offset.X != pic.Offset.Y
		unsureColumns, unsureRows = unsureRows || eitherWay, unsureColumns || eitherWay
	}
	if unsureColumns {
		pic.settle(&pic.Offset.X, pic.Columns, columns)
	}
	if unsureRows {
		pic.settle(&pic.Offset.Y, pic.Rows, rows)
	}
	return pic
}

// settle takes an offset from the commands' window, if that has the size of the glass. Otherwise only
// an offset of zero is known: it says that the glass has the whole axis, which mirroring does not change.
func (p *Picture) settle(offset *int, size int, w window) {
	if w.count == size {
		*offset = w.first
	} else if *offset != 0 {
		p.OffsetUnknown = true
	}
}

// lastAddressing returns the address mode that the lists leave, and the window that they set after it.
func lastAddressing(lists []*panel.CommandList) (mode byte, columns, rows window) {
	commands := concat(lists)
	readWindow := func(data []byte) window {
		first, last := int(binary.BigEndian.Uint16(data[1:])), int(binary.BigEndian.Uint16(data[3:]))
		return window{first, last - first + 1}
	}
	for i, m := range Read(commands) {
		switch data := commands[i].Data; {
		case m.Is(SetAddressMode) && len(data) > 1:
			mode, columns, rows = data[1], window{}, window{}
		case m.Is(SetColumnAddress) && len(data) == 5:
			columns = readWindow(data)
		case m.Is(SetPageAddress) && len(data) == 5:
			rows = readWindow(data)
		}
	}
	return mode, columns, rows
}

// turns returns the address modes that turn the picture by 0, 90, 180 and 270 degrees, on the glass
// that a mode is meant for. A mode that mirrors the picture is meant for glass that is wired in
// reverse: an ILI9341 is upright at `36 48`, and turns with 28, 88 and e8.
func turns(addressMode byte) [4]byte {
	if bits.OnesCount8(addressMode&orientation)%2 == 1 {
		return [4]byte{mirrorX, exchangeAxes, mirrorY, orientation}
	}
	return [4]byte{0, mirrorX | exchangeAxes, mirrorX | mirrorY, mirrorY | exchangeAxes}
}

// TurnedBy returns the address mode that gives the same glass a rotation.
func (p Picture) TurnedBy(rotation int) byte {
	return p.AddressMode&^orientation | turns(p.AddressMode)[rotation/90]
}

// MirrorsRows reports whether the glass's rows count from the other end of the controller's memory.
func (p Picture) MirrorsRows() bool { return p.AddressMode&mirrorY != 0 }

// ExchangesAxes reports whether the glass's rows are the picture's columns.
func (p Picture) ExchangesAxes() bool { return p.AddressMode&exchangeAxes != 0 }

// rotationLeft returns the part of a panel's rotation that an address mode does not undo. If the
// spec states no rotation, the picture is upright in whichever mode its commands choose.
func rotationLeft(rotation int, addressMode byte) int {
	modes := turns(addressMode)
	turn := 90 * slices.Index(modes[:], addressMode&orientation)
	// On reversed glass, only the spec can say in which direction a quarter turn goes.
	if rotation == 0 || modes[0] != 0 && turn%180 != 0 && rotation%180 != 0 {
		return 0
	}
	return (rotation - turn + 360) % 360
}

// WindowCommand returns set_column_address or set_page_address as a spec has it.
func WindowCommand(code byte, first, count int) string {
	last := first + count - 1
	return fmt.Sprintf("% x", []byte{code, byte(first >> 8), byte(first), byte(last >> 8), byte(last)})
}
