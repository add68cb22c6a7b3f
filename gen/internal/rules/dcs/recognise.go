package dcs

import (
	"bytes"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/panel"
)

// Recognise returns the controller that some commands are written for. It returns nil unless they
// have the signature of exactly one.
func Recognise(commands []panel.Command) (found *controller.Controller) {
	isMissing := func(start controller.Bytes) bool {
		return !slices.ContainsFunc(commands, func(c panel.Command) bool { return isWrite(c) && bytes.HasPrefix(c.Data, start) })
	}
	for _, chip := range controller.Index() {
		if slices.ContainsFunc(chip.Signatures, func(s []controller.Bytes) bool { return !slices.ContainsFunc(s, isMissing) }) {
			if found != nil {
				return nil
			}
			found = chip.Load()
		}
	}
	return found
}

// Unturn is for an imported panel that names its controller. Other programs state the mode and the
// offset for the address mode that their commands set, and Unturn rewrites them for the address mode 00.
// If the result does not suit the controller, it changes nothing and returns false.
//
// For example, an ST7789 with `36 60` and 240 × 135 pixels at 40, 53 gets 135 × 240 pixels at 52, 40.
func Unturn(p *panel.Panel) bool {
	link, chip := &p.Interface, controller.Named(p.Controller)
	if chip == nil || !chip.Has(link.Type) {
		return false
	}
	if link.Bus().Timed || len(p.Modes) == 0 {
		return true
	}
	var lists []*panel.CommandList
	for i := range p.Commands {
		lists = append(lists, &p.Commands[i])
	}
	mode, seen, start := readState(lists).addressMode, p.Preferred().Size(), link.Offset
	g := glass{size: seen, memory: panel.Extent(chip.Memory)}
	if mode&exchangeAxes != 0 {
		g.size, start = panel.Extent{Width: seen.Height, Height: seen.Width}, panel.Offset{X: start.Y, Y: start.X}
	}
	isStated := link.ZeroOffset || start != panel.Offset{}
	if !g.memory.Holds(g.size, start) {
		return false
	}
	if isStated {
		// Mirroring twice gives the first offset again. It leaves centred glass where it is.
		if g.offset = start; !chip.Centered {
			g.offset = g.picture(mode&^exchangeAxes, 0).Offset
		}
		for _, known := range chip.GlassesOf(g.size) {
			if k := (glass{size: g.size, offset: known.Offset, memory: chip.MemoryFor(g.size, known.Offset)}); k.picture(mode, 0).Offset == link.Offset {
				g.offset = known.Offset
			}
		}
		link.Offset, link.ZeroOffset = g.offset, g.offset == panel.Offset{}
	}
	if g.size != seen && p.Size.Width > p.Size.Height == (seen.Width > seen.Height) {
		p.Size.Width, p.Size.Height, p.Size.PitchX, p.Size.PitchY = p.Size.Height, p.Size.Width, p.Size.PitchY, p.Size.PitchX
	}
	p.Modes[0].Horizontal.Active, p.Modes[0].Vertical.Active = g.size.Width, g.size.Height
	return true
}
