package dcs

import (
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// state is what a controller's standard registers hold after some commands.
type state struct {
	// sent has the codes of the standard commands among them.
	sent        [256]bool
	addressMode byte
	inverted    bool
	// columns and rows are the window that was set after the address mode.
	columns, rows Window
}

func readState(lists []*panel.CommandList) (s state) {
	commands := concat(lists)
	for i, m := range Read(commands) {
		switch data := commands[i].Data; {
		case m.Standard == nil:
			continue
		case m.Is(SetAddressMode) && len(data) > 1:
			// A change of the colour order alone leaves the window where it is.
			if (data[1]^s.addressMode)&orientation != 0 {
				s.columns, s.rows = Window{}, Window{}
			}
			s.addressMode = data[1]
		case m.Is(SetColumnAddress) && len(data) == 5:
			s.columns = ReadWindow(data)
		case m.Is(SetPageAddress) && len(data) == 5:
			s.rows = ReadWindow(data)
		case m.Is(SoftReset):
			// Some chips keep their address mode and pixel format through it, and others do not.
			s.sent, s.inverted = [256]bool{}, false
		case m.Is(ExitInvertMode), m.Is(EnterInvertMode):
			s.inverted = m.Is(EnterInvertMode)
		}
		s.sent[m.Standard.Code] = true
	}
	return s
}

// Default returns a command that panelgen adds to those of a spec.
func Default(wait panel.Microseconds, data ...byte) panel.Command {
	return panel.Command{Kind: panel.DCSWrite, Data: data, Wait: wait, Default: true}
}

// MissingCommands returns what has to follow the lists of power-on, so that the controller has the address
// mode, the pixel format and the inversion that the spec's keys ask for.
//
// For example, the lists may send `36 00` and `3a 55` to an ST7789. With `rotation: 90` and
// `invert-colors: true`, what is missing is `36 60` and `21`.
func MissingCommands(p *panel.Panel, lists []*panel.CommandList) (missing []panel.Command) {
	s, link := readState(lists), p.Interface
	// A reset does not clear these registers on every chip, so a known one is always told.
	known := p.Controller != "" && !link.Bus().Timed
	if mode := wantedAddressMode(p, s.addressMode); mode != s.addressMode || !s.sent[SetAddressMode] && (known || link.ColorOrder != "") {
		missing = append(missing, Default(0, SetAddressMode, mode))
	}
	// After a reset, most controllers expect 18 bits in their memory, and 24 as video.
	needsFormat := known || !link.Bus().Timed && s.sent[ExitSleepMode] || p.Controller != "" && SignificantBits(link) != 24
	if code := PixelFormatCode(link); needsFormat && code != 0 && !s.sent[SetPixelFormat] {
		missing = append(missing, Default(0, SetPixelFormat, code))
	}
	inverted := optional.Or(link.InvertColors, s.inverted)
	if inverted != s.inverted || !s.sent[ExitInvertMode] && !s.sent[EnterInvertMode] && (known || link.InvertColors != nil) {
		missing = append(missing, Default(0, map[bool]byte{false: ExitInvertMode, true: EnterInvertMode}[inverted]))
	}
	return missing
}

// wantedAddressMode returns the address mode of the spec's own commands, changed as far as its keys ask.
func wantedAddressMode(p *panel.Panel, own byte) byte {
	mode := own
	switch p.Interface.ColorOrder {
	case panel.RGBOrder:
		mode &^= blueFirst
	case panel.BGROrder:
		mode |= blueFirst
	}
	if p.Interface.Bus().Timed || p.Rotation == 0 && p.Interface.Mirror == "" {
		return mode
	}
	g := glassOf(p, own)
	switch turned := turns[p.Rotation/90] ^ g.upright; {
	case turned == own&orientation:
	case g.has(turned):
		return mode&^orientation | turned
	case p.Interface.Mirror != "":
		return mode&^orientation | g.upright
	}
	return mode
}
