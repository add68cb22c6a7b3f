package esphome

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	exitInvertMode  = 0x20
	enterInvertMode = 0x21
)

// These are the bits of set_address_mode that ESPHome can set.
const (
	rowOrder       = 0x80
	columnOrder    = 0x40
	exchangeAxes   = 0x20
	blueFirst      = 0x08
	flipHorizontal = 0x02
	flipVertical   = 0x01
)

// state holds the keys from which ESPHome makes the commands that it adds to a sequence.
type state struct {
	// PixelBits is 16, 18 or 24.
	PixelBits int
	Inverted  bool
	BGR       bool
	// Transform is nil if the address mode neither mirrors nor exchanges the axes.
	Transform *transform
}

type transform struct {
	MirrorX, MirrorY, SwapXY bool
	// UseFlips says that the mirroring is in the flip bits, and not in the order bits.
	UseFlips bool
}

// readState returns the state in which the spec's commands leave the controller.
func readState(j *target.Job, commands []sentCommand) state {
	var s state
	var format, addressMode *sentCommand
	for i, command := range commands {
		switch {
		case command.Is(dcs.SoftReset):
			s.Inverted, format, addressMode = false, nil, nil
		case command.Is(enterInvertMode), command.Is(exitInvertMode):
			s.Inverted = command.Is(enterInvertMode)
		case command.Is(dcs.SetPixelFormat) && len(command.Data) > 1:
			format = &commands[i]
		case command.Is(dcs.SetAddressMode) && len(command.Data) > 1:
			addressMode = &commands[i]
		}
	}
	s.PixelBits = pixelBits(j, format)
	if addressMode != nil {
		s.BGR, s.Transform = addressMode.Data[1]&blueFirst != 0, readTransform(j, addressMode.Data[1], addressMode.path)
	}
	return s
}

// pixelBits returns the depth that ESPHome's set_pixel_format has to select. That is the
// link's, except on a parallel bus: there a board may wire 16 lines to a panel that the
// spec's own command sets to 18.
func pixelBits(j *target.Job, format *sentCommand) int {
	link := j.Panel.Interface
	bits, at := dcs.SignificantBits(link), diag.Path("interface.bus-format")
	if link.Type == panel.DSI {
		return 16 // see checkDSI
	}
	if link.HasFrameMemory() {
		return bits
	}
	if format != nil {
		bits, at = cmp.Or(dcs.SelectedBits(format.Data[1], link), bits), format.path
	}
	if bits == 16 || bits == 18 {
		return bits
	}
	const help = "use rgb666 or rgb565, if the panel is wired for it; or use the target esp-idf"
	if format != nil {
		j.Refuse(at, help, "the controller takes %d bits a pixel, and %s always sets it to 16 or 18", bits, j.Driver)
	} else {
		// The spec sends no set_pixel_format, so its controller may well ignore ESPHome's.
		j.Lose(at, "format", help,
			"the bus has %d bits a pixel, and %s tells the controller that it has 18 (3a 66)", bits, j.Driver)
	}
	return 18
}

// readTransform returns the keys that make ESPHome send this address mode. It refuses a
// mode that no keys give.
func readTransform(j *target.Job, mode byte, at diag.Path) *transform {
	t := transform{UseFlips: mode&(flipHorizontal|flipVertical) != 0}
	var x, y, swap byte = columnOrder, rowOrder, 0
	if t.UseFlips {
		x, y = flipHorizontal, flipVertical
	}
	if j.Panel.Interface.HasFrameMemory() {
		swap = exchangeAxes
	}
	if lost := mode &^ (x | y | swap | blueFirst); lost != 0 {
		j.Refuse(at, "clear those bits if the panel works without them, or use the target esp-idf",
			"%s sends its own set_address_mode after the sequence, which would clear the bits %02x of this one's %02x", j.Driver, lost, mode)
	}
	t.MirrorX, t.MirrorY, t.SwapXY = mode&x != 0, mode&y != 0, mode&swap != 0
	if t == (transform{}) {
		return nil
	}
	return &t
}
