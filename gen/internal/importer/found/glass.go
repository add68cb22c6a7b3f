package found

import (
	"encoding/binary"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// The bits of the address mode (36).
const (
	MirrorRows    = 0x80
	MirrorColumns = 0x40
	ExchangeAxes  = 0x20
	BlueFirst     = 0x08
)

// Write returns a DCS write.
func Write(data ...byte) panel.Command { return panel.Command{Kind: panel.DCSWrite, Data: data} }

// PlaceGlass is for a source that gives the size and the offset of the picture in an address mode, where a spec gives
// those of the glass in the mode 00. The rotation comes on top of that mode's. The panel gets the controller if
// that is known and suits it. One without commands then gets keys that give the same address mode.
func PlaceGlass(p *panel.Panel, chipName string, addressMode byte, rotation int) {
	link, own := &p.Interface, p.Commands
	if p.Rotation = rotation; link.Bus().Timed || len(p.Modes) == 0 {
		return
	}
	if chip := controller.Named(chipName); chip != nil {
		p.Controller, p.Commands = chip.Name, []panel.CommandList{{Commands: []panel.Command{Write(dcs.SetAddressMode, addressMode)}}}
		if !dcs.Unturn(p) {
			p.Controller = ""
		}
		p.Commands = own
	}
	orientation := addressMode & (MirrorRows | MirrorColumns | ExchangeAxes)
	if m := &p.Modes[0]; p.Controller == "" && orientation != 0 && own != nil {
		// Where the size of the memory is unknown, a window shows where the glass is on a mirrored axis.
		window := func(code byte, first, count int) panel.Command {
			return Write(binary.BigEndian.AppendUint32([]byte{code}, uint32(first)<<16|uint32(first+count-1))...)
		}
		list := &own[len(own)-1].Commands
		*list = append(*list, window(dcs.SetColumnAddress, link.Offset.X, m.Horizontal.Active), window(dcs.SetPageAddress, link.Offset.Y, m.Vertical.Active))
		if orientation&ExchangeAxes != 0 {
			m.Horizontal, m.Vertical, link.Offset = m.Vertical, m.Horizontal, panel.Offset{X: link.Offset.Y, Y: link.Offset.X}
			p.Size.Width, p.Size.Height = p.Size.Height, p.Size.Width
		}
	}
	if own != nil && rotation == 0 {
		return // The picture is upright in the mode that the commands set.
	}
	turns := []byte{0, MirrorColumns | ExchangeAxes, MirrorColumns | MirrorRows, MirrorRows | ExchangeAxes}
	switch {
	case orientation == MirrorRows:
		link.Mirror = panel.MirrorY
	case !slices.Contains(turns, orientation):
		link.Mirror = panel.MirrorX
	}
	p.Rotation = (90*slices.Index(turns, orientation^dcs.MirrorBit(link.Mirror)) + rotation) % 360
	if link.ColorOrder = panel.RGBOrder; addressMode&BlueFirst != 0 {
		link.ColorOrder = panel.BGROrder
	}
}
