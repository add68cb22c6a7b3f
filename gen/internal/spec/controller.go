package spec

import (
	"fmt"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/optional"
)

// glass holds the keys of the interface that say how the glass is wired to its controller.
type glass struct {
	// SPI, QSPI and 8080: where the first visible pixel is in the controller's memory, while the address mode (36) is 00.
	// Default: that of the controller's known glass of this size, or 0 without a controller.
	Offset offset `yaml:"offset" spec:"for=spi|qspi|i8080"`
	// SPI, QSPI and 8080: the size of the controller's memory, which rotation needs. Default: the controller's.
	Memory *extent `yaml:"memory" spec:"for=spi|qspi|i8080"`
	// SPI, QSPI and 8080: the glass is wired in reverse, so that the address mode 00 shows its columns (x) or its rows
	// (y) in the opposite order.
	Mirror panel.Mirror `yaml:"mirror" spec:"for=spi|qspi|i8080,enum=x|y"`
	// The order of the glass's colours, which bit 3 of the address mode makes up for. Default: what the commands set, or
	// else rgb.
	ColorOrder panel.ColorOrder `yaml:"color-order" spec:"for=dpi|dsi|spi|qspi|i8080,enum=rgb|bgr"`
	// The glass needs enter_invert_mode (21) to show black as black, as most IPS glass does. Default: what the commands
	// set, or else false.
	InvertColors *bool `yaml:"invert-colors" spec:"for=dpi|dsi|spi|qspi|i8080"`
}

type offset struct {
	// The first visible column. Default: 0.
	X *int `yaml:"x" spec:"min=0,max=65535"`
	// The first visible row. Default: 0.
	Y *int `yaml:"y" spec:"min=0,max=65535"`
}

type extent struct {
	// The number of columns.
	Width int `yaml:"width" spec:"required,min=1,max=65535"`
	// The number of rows.
	Height int `yaml:"height" spec:"required,min=1,max=65535"`
}

const (
	controllerRule           = "controller"
	controllerPath diag.Path = "controller"
	offsetPath     diag.Path = "interface.offset"
)

func (r *resolver) findController(name string) {
	if r.Controller = controller.Named(name); r.Controller != nil {
		r.Panel.Controller = r.Controller.Name
	} else if name != "" && r.valid(controllerPath) {
		// A similar name is no help, since the GC9307 is another chip than the GC9107.
		names := convertAll(controller.Index(), func(e controller.Entry) string { return e.Name })
		r.report(diag.Errorf(controllerPath, controllerRule, "panelgen does not know the controller %s", quote(name)).
			WithHelp("for a chip that it lacks, remove the key, and give its `commands` and the interface's `memory`; the known ones are %s", english.List(names)))
	}
}

func (r *resolver) addGlass(i *panel.Interface, g glass) {
	i.Offset = panel.Offset{X: optional.Or(g.Offset.X, 0), Y: optional.Or(g.Offset.Y, 0)}
	i.ZeroOffset = r.Controller != nil && r.Has(offsetPath) && i.Offset == panel.Offset{}
	i.Memory, i.Mirror, i.ColorOrder, i.InvertColors = panel.Extent(optional.Or(g.Memory, extent{})), g.Mirror, g.ColorOrder, g.InvertColors
}

func describeGlass(i panel.Interface) glass {
	g := glass{Mirror: i.Mirror, ColorOrder: i.ColorOrder, InvertColors: i.InvertColors}
	if i.Offset.X != 0 || i.ZeroOffset {
		g.Offset.X = &i.Offset.X
	}
	if i.Offset.Y != 0 || i.ZeroOffset {
		g.Offset.Y = &i.Offset.Y
	}
	if i.Memory != (panel.Extent{}) {
		g.Memory = new(extent(i.Memory))
	}
	return g
}

// withoutControllerDefaults returns the interface without the values that loading would fill in.
func withoutControllerDefaults(p *panel.Panel) panel.Interface {
	i, chip := p.Interface, controller.Named(p.Controller)
	clock := chip.On(i.Type).DefaultClock()
	i.SPIClock, i.WriteClock = unlessDefault(i.SPIClock, clock), unlessDefault(i.WriteClock, clock)
	if chip != nil {
		i.Memory = unlessDefault(i.Memory, chip.MemoryFor(p.Preferred().Size(), i.Offset))
	}
	return i
}

// placeGlass fills in the offset and the size of the memory from the controller, and checks that
// each mode lies within that memory.
func (r *resolver) placeGlass() {
	p, link, chip := r.Panel, &r.Panel.Interface, r.Controller
	if !r.valid(linkPath, "modes", controllerPath) || len(p.Modes) == 0 {
		return
	}
	if chip != nil && !chip.Has(link.Type) {
		r.report(diag.Errorf("interface.type", controllerRule, "panelgen knows no interface of type %s on the %s", link.Type, chip).
			WithHelp("use %s, or check the controller's name", english.Alternatives(slices.Sorted(maps.Keys(chip.Buses)))))
		return
	}
	if link.Bus().Timed || chip == nil && link.Memory == (panel.Extent{}) {
		return
	}
	if chip != nil && chip.Ignores&dcs.MirrorBit(link.Mirror) != 0 {
		r.report(diag.Errorf("interface.mirror", controllerRule, "the %s is not known to mirror along %s", chip, link.Mirror).WithHelp("remove the key, and mirror the picture in the application"))
	}
	size, memory := p.Preferred().Size(), link.Memory
	if memory == (panel.Extent{}) {
		memory = panel.Extent(chip.Memory)
	}
	if !r.Has(offsetPath) && memory.Holds(size, panel.Offset{}) && size != memory {
		link.Offset = r.knownOffset(size, memory)
	}
	if link.Memory == (panel.Extent{}) {
		link.Memory = chip.MemoryFor(size, link.Offset)
	}
	for i, m := range p.Modes {
		if !link.Memory.Holds(m.Size(), link.Offset) {
			r.report(diag.Errorf(diag.Path("modes").To(i), controllerRule, "%v pixels from column %d, row %d do not fit the controller's memory of %v", m.Size(), link.Offset.X, link.Offset.Y, memory).
				WithHelp("write the mode, the size and the offset as they are with `36 00`, and turn the picture with `rotation:`"))
		} else if chip != nil && chip.Alignment > 1 && !isAligned(m.Size(), link.Offset, chip.Alignment) {
			r.report(diag.Errorf(diag.Path("modes").To(i), controllerRule, "the %s takes only windows whose start and size are multiples of %d, and the glass is %v pixels from column %d, row %d",
				chip, chip.Alignment, m.Size(), link.Offset.X, link.Offset.Y).WithHelp("check the size and the offset"))
		}
	}
}

func isAligned(size panel.Extent, at panel.Offset, step int) bool {
	return size.Width%step == 0 && size.Height%step == 0 && at.X%step == 0 && at.Y%step == 0
}

// knownOffset returns the offset that all known modules of a size have. If there is none, it asks for it.
func (r *resolver) knownOffset(size, memory panel.Extent) panel.Offset {
	var known, turned []controller.Glass
	if r.Controller != nil {
		known, turned = r.Controller.GlassesOf(size), r.Controller.GlassesOf(panel.Extent{Width: size.Height, Height: size.Width})
	}
	if len(known) == 1 {
		return known[0].Offset
	}
	key := func(o panel.Offset) string { return fmt.Sprintf("`offset: {x: %d, y: %d}`", o.X, o.Y) }
	likely := "glass in the middle has " + key(panel.Offset{X: (memory.Width - size.Width) / 2, Y: (memory.Height - size.Height) / 2})
	if r.Controller != nil && r.Controller.Centered {
		likely = "if that code adds nothing to its addresses, write " + key(panel.Offset{})
	}
	help := "add it to the interface, from the seller's code for `36 00`; " + likely
	if len(known) > 1 {
		help = "modules of this size differ: add " + english.Alternatives(convertAll(known, func(g controller.Glass) string { return key(g.Offset) })) +
			" to the interface; the wrong one leaves a strip of noise at an edge"
	} else if len(turned) > 0 {
		help = fmt.Sprintf("if this is the usual glass of %v, write the mode and the size that way round, and add `rotation: 90`", panel.Extent(turned[0].Size))
	}
	r.report(diag.Errorf(linkPath, controllerRule, "the glass of %v is smaller than the controller's memory of %v, so the interface needs the key \"offset\"", size, memory).WithHelp("%s", help))
	return panel.Offset{}
}

// addControllerDefaults gives a known controller its reset pin, unless the spec lists the controls
// itself or has steps that drive no such pin.
func (r *resolver) addControllerDefaults() {
	const name = "reset"
	p := &r.Panel.Power
	drives := func(s panel.WrittenStep) bool {
		return power.Identifier(s.Event.Name) == name && s.Event.Verb == panel.Release
	}
	switch {
	case r.Controller == nil || p.Controls != nil:
	case r.Has("power.controls"):
		p.Controls = []panel.Control{}
	case len(p.Up) == 0 || slices.ContainsFunc(p.Up, drives):
		p.Controls = []panel.Control{{Name: name, Active: panel.Low, Role: panel.ResetRole}}
	}
}
