package lint

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// recognise returns the controller that the commands are written for. Sellers also borrow one chip's
// table for another, so the controller must have the panel's bus, and room for its pixels.
func recognise(sent []sentCommand, p *panel.Panel) *controller.Controller {
	commands := make([]panel.Command, len(sent))
	for i, s := range sent {
		commands[i] = s.Command
	}
	chip, size := dcs.Recognise(commands), p.Preferred().Size()
	if chip == nil || !chip.Has(p.Interface.Type) || !p.Interface.Bus().Timed && size.Width*size.Height > chip.Memory.Width*chip.Memory.Height {
		return nil
	}
	return chip
}

// chip returns the controller that the spec names, or else the one that its commands show, or nil.
func (c *checker) chip() *controller.Controller { return cmp.Or(c.spec.Controller, c.recognised) }

// checkController says what is known about the controller, and finds commands that are for another.
func checkController(c *checker) {
	named := c.spec.Controller
	driver, inLinux := c.chip().On(c.Interface.Type).Linux, ""
	if driver != "" {
		inLinux = ", for which Linux 6.12 already has the driver " + driver
	}
	switch {
	case named == nil && c.recognised != nil:
		c.note("commands", "the commands are those of the controller %s%s", c.recognised, inLinux).help("if the module has that chip, add `controller: %s`", c.recognised.Name)
	case named == nil:
	case c.recognised != nil && c.recognised != named:
		c.warn("controller", "the spec names the %s, but its commands are those of the %s", named, c.recognised).help("check which chip the module has, and take the seller's table for that one")
	default:
		c.noteUsualWiring()
		if driver != "" {
			c.note("controller", "the controller is the %s%s", named, inLinux).help("that driver has its own commands, for the modules that it lists; to support this one upstream, add it there")
		}
	}
}

// noteUsualWiring names the keys that most modules with this glass need, and the spec leaves out.
func (c *checker) noteUsualWiring() {
	for _, g := range c.spec.Controller.GlassesOf(c.Preferred().Size()) {
		lacking := slices.DeleteFunc(slices.Clone(g.Usual), func(entry string) bool {
			key, _, _ := strings.Cut(entry, ":")
			return c.spec.Has(diag.Path("interface").To(key))
		})
		if g.Offset == c.Interface.Offset && len(lacking) > 0 && len(c.Commands) > 0 && c.Commands[0].Default {
			c.note("interface", "most modules with the %s and this glass need `%s`", c.spec.Controller, strings.Join(lacking, ", ")).
				help("add that to the interface if the picture is mirrored or has wrong colours; `panelgen library %s` lists known modules", c.Controller)
		}
	}
}

// checkControllerBus finds a pixel format or a number of lanes or data lines that the controller cannot take.
func checkControllerBus(c *checker) {
	link, chip := c.Interface, c.chip()
	bus := chip.On(link.Type)
	if bus.Formats != nil && !slices.Contains(bus.Formats, link.Format) {
		c.harm("interface.format", "the %s cannot take %s on %s (only %s)", chip, link.Format, link.Bus().Title, english.Alternatives(bus.Formats)).
			help("set `format: %s`, and remove any `3a` from the commands", bus.Formats[0])
	}
	if bus.Lanes > 0 && link.Lanes > bus.Lanes {
		c.harm("interface.lanes", "the interface has %d lanes, and the %s has only %d", link.Lanes, chip, bus.Lanes).help("count the data pairs in the module's pinout")
	}
	if bus.DataLines > 0 && link.DataLines > bus.DataLines {
		c.harm("interface.data-lines", "the interface has %d data lines, and the %s has only %d", link.DataLines, chip, bus.DataLines).help("count the data pins in the module's pinout")
	}
}

// checkRegisters compares the last write to each of the controller's registers with the spec.
func checkRegisters(c *checker) {
	if c.chip() == nil || len(c.Modes) == 0 {
		return
	}
	for _, r := range c.chip().Registers {
		stated, key := c.Interface.Lanes, "interface.lanes"
		if r.Holds == controller.Lines {
			stated, key = c.Preferred().Vertical.Active, "the mode's height"
		}
		var last *sentCommand
		for i, s := range c.sentUp {
			if cmp.Or(s.Page, &dcs.Page{}).Number == r.Page && bytes.HasPrefix(s.Data, r.Command) {
				last = &c.sentUp[i]
			}
		}
		switch {
		case stated == 0:
		case last != nil:
			if allowed := r.Allows(last.Data[len(r.Command):]); allowed != nil && !slices.Contains(allowed, stated) {
				c.harm(c.commandPath(*last), "register %02x sets the %s to %d %s, but %s is %d", r.Command[0], c.chip(), allowed[0], r.Holds, key, stated).
					help("correct %s; or, if that is right, ask the seller for a table for %d %s", key, stated, r.Holds)
			}
		case r.Default != 0 && r.Default != stated:
			f := c.harm("interface", "the %s has %d %s until a command writes register %02x, but %s is %d", c.chip(), r.Default, r.Holds, r.Command[0], key, stated)
			f.help("correct %s", key)
			for value, allowed := range r.Values {
				if slices.Contains(allowed, stated) {
					f.help("start `commands: {init: […]}` with `%02x %02x`", r.Command[0], value)
				}
			}
		}
	}
}

// checkOffset compares the offset with that of the known modules of this size, unless a window confirms it.
func checkOffset(c *checker) {
	pic, chip := c.spec.Picture, c.spec.Controller
	if c.Interface.Bus().Timed || len(c.sentUp) == 0 || c.spec.Has("interface.memory") || c.setsWindowOf(pic) {
		return
	}
	if chip == nil {
		c.checkOffsetOfUnnamedChip(pic)
		return
	}
	size := c.Preferred().Size()
	known := chip.GlassesOf(size)
	if len(known) > 0 && !slices.ContainsFunc(known, func(g controller.Glass) bool { return g.Offset == c.Interface.Offset }) {
		c.warn("interface.offset", "no known module with the %s and %v pixels has this offset", chip, size).
			help("the usual one is `offset: {x: %d, y: %d}`, for `36 00`; a library's offset for a turned picture differs from it", known[0].Offset.X, known[0].Offset.Y)
	}
}

// checkOffsetOfUnnamedChip finds a picture that is drawn from 0, 0, where no known module of its size starts
// in this address mode. For example, 240 × 240 pixels on an ST7789 start at row 80 after `36 c0`.
func (c *checker) checkOffsetOfUnnamedChip(pic dcs.Picture) {
	size := panel.Extent{Width: pic.Columns, Height: pic.Rows}
	if pic.ExchangesAxes() {
		size = panel.Extent{Width: pic.Rows, Height: pic.Columns}
	}
	chips := []*controller.Controller{c.recognised}
	switch {
	case pic.Offset != panel.Offset{}:
		return
	case c.recognised == nil:
		// A chip that needs settings of its own would have been recognised by them.
		chips = slices.DeleteFunc(controller.WithGlass(size), func(chip *controller.Controller) bool { return chip.Init != nil || !chip.Has(c.Interface.Type) })
	}
	var on *controller.Controller
	var at panel.Offset
	for _, chip := range chips {
		for _, g := range chip.GlassesOf(size) {
			named := *c.Panel
			named.Modes = []panel.Mode{{Horizontal: panel.Axis{Active: size.Width}, Vertical: panel.Axis{Active: size.Height}}}
			named.Interface.Offset, named.Interface.Memory = g.Offset, chip.MemoryFor(size, g.Offset)
			on, at = chip, dcs.ReadPicture(&named, c.plan.ListsOfPowerOn()).Offset
			// A stated offset overrules the known one.
			if at == pic.Offset || c.spec.Has("interface.offset") && g.Offset != (panel.Offset{}) {
				return
			}
		}
	}
	if on != nil {
		c.harm("interface", "on the %s, such glass starts at column %d, row %d, and the files would draw from 0, 0", on, at.X, at.Y).
			help("if the module has that chip, add `controller: %s`, with a mode of %v; otherwise give the interface's `offset` and `memory`", on.Name, size)
	}
}

// setsWindowOf reports whether power-on ends with a window of the picture's size.
func (c *checker) setsWindowOf(pic dcs.Picture) bool {
	has := func(code byte, size int) bool {
		i := lastOf(c.sentUp, code)
		return i >= 0 && len(c.sentUp[i].Data) == 5 && dcs.ReadWindow(c.sentUp[i].Data).Count == size
	}
	return has(dcs.SetColumnAddress, pic.Columns) && has(dcs.SetPageAddress, pic.Rows)
}

// checkResetWait finds a first command that comes too soon after the reset of a named controller. Every
// chip ignores commands for 5 ms. A seller's table may wait for the rest itself, and the chip's own list does not.
func checkResetWait(c *checker) {
	const busy panel.Microseconds = 5_000
	first := slices.IndexFunc(c.sentUp, func(s sentCommand) bool { return s.Kind != panel.WaitOnly })
	if c.spec.Controller == nil || first < 0 {
		return
	}
	s, needed := c.sentUp[first], busy
	if s.step.Commands.Default {
		needed = c.spec.Controller.Times().AfterReset
	}
	for _, step := range slices.Backward(c.plan.Up[:s.step.Index]) {
		if step.Action != panel.ReleaseControl || step.Signal.Role != panel.ResetRole {
			continue
		}
		if waited := c.plan.Time(step.Index, s.step.Index) + (panel.CommandList{Commands: s.step.Commands.Commands[:s.index]}).Duration(); waited < needed {
			c.harm(step.Path, "the first command comes %v after the reset, and the %s needs %v", waited, c.spec.Controller, needed).
				help("write the step as `{release: %s, wait: %v}`", step.Name, c.spec.Controller.Times().AfterReset)
		}
		return
	}
}

// checkGlassKeys finds a key about the glass that no command can follow, or that one of the spec's
// commands contradicts. Loading has then added a command for the key after that one.
func checkGlassKeys(c *checker) {
	own := slices.DeleteFunc(slices.Clone(c.sentUp), func(s sentCommand) bool { return s.Default })
	report := func(s sentCommand, key string, value any) {
		c.warn(c.commandPath(s), "`% x` contradicts `%s`, so power-on ends with another command that follows the key", []byte(s.Data), fmt.Sprint(key, ": ", value)).
			help("remove the command, or the key if the seller's command is right")
	}
	link := c.Interface
	for _, key := range []diag.Path{"interface.mirror", "interface.color-order", "interface.invert-colors"} {
		if len(c.Commands) == 0 && c.spec.Has(key) && (c.spec.Controller == nil || c.spec.Controller.StartsByItself) {
			c.harm(key, "%s takes effect by a command, and the spec has no commands", key).help("add `controller:` or the seller's init code, or remove the key")
		}
	}
	if i := lastOf(own, dcs.SetAddressMode); i >= 0 && len(own[i].Data) == 2 {
		switch mode := own[i].Data[1]; {
		case link.ColorOrder != "" && link.ColorOrder != dcs.ColorOrderOf(mode):
			report(own[i], "color-order", link.ColorOrder)
		case link.Mirror != "" && !dcs.Mirrors(mode):
			report(own[i], "mirror", link.Mirror)
		}
	}
	if i := lastOf(own, dcs.ExitInvertMode, dcs.EnterInvertMode); i >= 0 && link.InvertColors != nil && *link.InvertColors != own[i].Is(dcs.EnterInvertMode) {
		report(own[i], "invert-colors", *link.InvertColors)
	}
}
