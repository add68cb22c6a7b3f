package kernelc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file turns the events of a driver's run into a spec's rails, controls, commands and steps.

// signal is a wire in the spec's terms.
type signal struct {
	name string
	// verbs holds the steps for the values 0 and 1.
	verbs [2]panel.Verb
}

func (b *builder) setPower(r *run) {
	p := b.panel
	on, off := r.withFirstLevels(), r.off
	if !b.setDimming(r, on, off) && r.link.member("backlight") != nil {
		b.omit(b.at, "the driver's backlight device, and keeps the commands that it sends for the first brightness")
		b.comment("commands", "The driver has a backlight device that a spec cannot describe, so the brightness is fixed.")
	}
	if !slices.ContainsFunc(on, func(e event) bool { return e.wire == r.light }) {
		on = append(on, event{wire: r.light, on: true})
		if off != nil {
			off = slices.Insert(off, 0, event{wire: r.light})
		}
	}
	if !slices.ContainsFunc(on, func(e event) bool { return e.wire != nil && e.wire.kind == supplyWire }) {
		on, off = withSupply(on, off)
	}
	signals := b.addSignals(on, off)
	write := func(list string, events []event) *found.Steps {
		steps := found.NewSteps(p, list)
		for _, e := range events {
			switch s := signals[e.wire]; {
			case e.isWait():
				steps.Wait(e.command.Wait)
			case e.wire == nil:
				steps.Send(e.command, e.highSpeed)
			case e.wire == r.video && !p.Interface.Bus().Timed && p.Interface.Type != "":
			case e.on:
				steps.Do(s.verbs[1], s.name)
			default:
				steps.Do(s.verbs[0], s.name)
			}
		}
		return steps
	}
	up := write("init", on)
	if !p.Interface.Bus().Timed && p.Commands != nil && p.Modes != nil {
		found.PlaceGlass(p, "", dcs.ReadPicture(p, []*panel.CommandList{&p.Commands[len(p.Commands)-1]}).AddressMode, 0)
	}
	if p.Power.Up = up.Written; off == nil {
		b.assume(panel.AssumedPowerSteps, "power", "The source does not switch the panel off, so power-off is the usual one.")
		return
	}
	lists := len(p.Commands)
	down := write("sleep", off)
	if lists > 0 && len(p.Commands) == lists { // Without a list, a spec gets the usual one.
		p.Commands = append(p.Commands, panel.CommandList{Name: "sleep", Commands: []panel.Command{{Kind: panel.WaitOnly}}})
	}
	down.Wait(max(up.Before, r.offTime))
	if p.Power.Down = down.Written; down.Before > 0 {
		p.Power.Down = slices.Insert(p.Power.Down, 0, panel.WrittenStep{Wait: panel.Range[panel.Microseconds]{Typ: &down.Before}})
	}
}

// withFirstLevels returns the events of power-on. Before them, a spec's pins are as power-off leaves them, so
// a value from the driver's probe is needed only if neither power-on nor power-off sets it. The usual
// power-off undoes whatever power-on sets.
func (r *run) withFirstLevels() (on []event) {
	for i, e := range r.levels {
		isPin := func(other event) bool { return other.wire == e.wire }
		isSame := func(other event) bool { return isPin(other) && (other.on == e.on || r.off == nil) }
		if !slices.ContainsFunc(r.levels[i+1:], isPin) && !slices.ContainsFunc(r.on, isSame) && !slices.ContainsFunc(r.off, isSame) {
			on = append(on, e)
		}
	}
	return append(on, r.on...)
}

// withSupply adds the supply that a spec has even if the driver switches none. The driver then has no reason
// to take its pins back at power-off, but they must not be high once that supply is off.
func withSupply(on, off []event) ([]event, []event) {
	all := &wire{name: "power"}
	if off != nil {
		for i, e := range on {
			isPin := func(other event) bool { return other.wire == e.wire }
			isHigh := e.wire != nil && e.wire.kind == pinWire && (e.on || stopsPanel(e.wire.name))
			if isHigh && !slices.ContainsFunc(on[i+1:], isPin) && !slices.ContainsFunc(off, isPin) {
				off = append(off, event{wire: e.wire, on: !e.on})
			}
		}
		off = append(off, event{wire: all})
	}
	return slices.Insert(on, 0, event{wire: all, on: true}), off
}

// stopsPanel reports whether a pin is a reset or a standby pin.
func stopsPanel(name string) bool {
	role := power.RoleOf(name)
	return role == panel.ResetRole || role == panel.StandbyRole
}

// setDimming recognises a backlight device that sends only its level with set_display_brightness, and 0 while it
// is off. It replaces those two commands with the backlight's steps, and reports whether it did.
func (b *builder) setDimming(r *run, on, off []event) bool {
	only := func(events []event) *event {
		dims := func(e event) bool { return e.dims }
		if i := slices.IndexFunc(events, dims); i >= 0 && !slices.ContainsFunc(events[i+1:], dims) && events[i].command.Kind == panel.DCSWrite {
			return &events[i]
		}
		return nil
	}
	lit, dark, link := only(on), only(off), &b.panel.Interface
	if lit == nil || dark == nil || link.Type != panel.DSI || slices.ContainsFunc(on, func(e event) bool { return e.wire == r.light }) {
		return false
	}
	props := r.link.member("backlight").target().member("props")
	level, highest := int(b.number(props.member("brightness"))), int(b.number(props.member("max_brightness")))
	form := slices.IndexFunc([][]byte{{byte(level)}, {byte(level >> 8), byte(level)}, {byte(level), byte(level >> 8)}}, func(data []byte) bool {
		return slices.Equal(lit.command.Data, append([]byte{dcs.SetDisplayBrightness}, data...)) && highest>>(8*len(data)) == 0 &&
			slices.Equal(dark.command.Data, []byte{dcs.SetDisplayBrightness, 0, 0}[:1+len(data)])
	})
	if form < 0 || level == 0 || level > highest || lit.highSpeed != dark.highSpeed {
		return false
	}
	b.panel.Backlight.DCS = panel.DCSBacklight{MaxBrightness: highest, Default: level, Padded: form > 0 && highest <= 0xff, LowByteFirst: form == 2}
	// The lists have speeds of their own, so the flag is only for the brightness.
	if link.Flags = slices.DeleteFunc(link.Flags, func(f panel.DSIFlag) bool { return f == panel.LPM }); !lit.highSpeed {
		link.Flags = append(link.Flags, panel.LPM)
	}
	*lit, *dark = event{wire: r.light, on: true}, event{wire: r.light}
	return true
}

// addSignals adds a rail or a control for each wire of the events. They keep the driver's names, so that a
// board's device tree still fits, unless a spec has another use for the name.
func (b *builder) addSignals(on, off []event) map[*wire]signal {
	p, signals := &b.panel.Power, map[*wire]signal{}
	var wires []*wire
	whileLit, supplies := map[*wire]bool{}, 0
	for i, e := range slices.Concat(on, off) {
		if e.wire != nil && !slices.Contains(wires, e.wire) {
			if wires = append(wires, e.wire); e.wire.kind == supplyWire {
				supplies++
			}
		}
		if i < len(on) {
			whileLit[e.wire] = e.on
		}
	}
	taken := []string{"power", "video", "backlight"}
	for _, w := range wires {
		s := signal{fmt.Sprintf("%.30s", w.name[strings.LastIndex(w.name, ",")+1:]), [2]panel.Verb{panel.Disable, panel.Enable}}
		if w.kind >= videoWire || w.kind == supplyWire && supplies == 1 && s.name == "power" {
			signals[w] = s
			continue
		}
		if slices.Contains(taken, power.Identifier(s.name)) {
			s.name += [...]string{supplyWire: "-rail", pinWire: "-pin"}[w.kind]
		}
		if taken = append(taken, power.Identifier(s.name)); w.kind == supplyWire {
			p.Rails = append(p.Rails, panel.Rail{Name: s.name, Voltage: w.voltage})
		} else {
			s.verbs = b.addControl(s.name, whileLit[w])
		}
		signals[w] = s
	}
	return signals
}

// addControl adds a pin that has a value while the panel is lit, and returns the verbs for 0 and 1.
//
// The board's device tree says which level a value is. Reset and standby pins are nearly always active
// low, whether their driver releases them with 0 or with 1. For any other pin, 1 is taken as high.
func (b *builder) addControl(name string, whileLit bool) [2]panel.Verb {
	stops := stopsPanel(name)
	oneAsserts := stops != whileLit || power.RoleOf(name) == panel.OtherRole
	b.panel.Power.Controls = append(b.panel.Power.Controls, panel.Control{Name: name, Active: found.Level(!stops && oneAsserts)})
	if !b.panel.Assumes(panel.AssumedPinPolarity) {
		b.assume(panel.AssumedPinPolarity, "power.controls", "A driver does not give the levels of its pins. Compare these usual ones with the board's device tree.")
	}
	if oneAsserts {
		return [2]panel.Verb{panel.Release, panel.Assert}
	}
	return [2]panel.Verb{panel.Assert, panel.Release}
}

// setBus reads what a driver has said about the bus of its commands, about compression and about the panel's rotation.
func (b *builder) setBus() {
	link := &b.panel.Interface
	b.field("backlight")
	if rotation := b.outer.member("rotation"); rotation != nil {
		b.panel.Rotation, b.known[rotation] = int(b.number(rotation)), true
	}
	b.known[b.outer.member("mode")] = true
	if control := b.field("control"); link.Type != panel.DSI {
		link.Control = panel.ControlBus(control.text())
	} else if control != nil {
		b.lose(b.at, "that the commands go over SPI, because a spec sends those of a DSI panel over DSI")
	}
	if link.Type == panel.SPI {
		link.Offset = panel.Offset{X: int(b.number(b.field("x_offset"))), Y: int(b.number(b.field("y_offset")))}
		link.Format = cmp.Or(link.Format, panel.RGB565)
	}
	if mode := b.constant(b.outer.member("mode")); link.Control != "" {
		link.SPIMode = int(mode & 3)
	}
	if rate := b.number(b.field("hs_rate")); rate != 0 {
		b.comment("interface", "The driver asks its host for at most %v in high-speed mode.", panel.Hertz(rate))
	}
	if channel := b.field("channel"); b.number(channel) != 0 {
		b.lose(channel.at(), "the virtual channel")
	}
	if dsc := b.field("dsc").target(); dsc != nil {
		number := func(name string) int { return int(b.number(dsc.member(name))) }
		link.DSC = &panel.DSC{
			MinorVersion: number("dsc_version_minor"), SliceWidth: number("slice_width"), SliceHeight: number("slice_height"),
			BitsPerColor: number("bits_per_component"), BitsPerPixel: number("bits_per_pixel") / 16, BlockPrediction: number("block_pred_enable") != 0,
		}
		if number("bits_per_pixel")%16 != 0 {
			b.lose(dsc.member("bits_per_pixel").at(), "a fraction of a bit for each pixel")
		}
		b.loseMembers(dsc, []string{"dsc_version_major", "dsc_version_minor", "slice_width", "slice_height", "slice_count", "bits_per_component", "bits_per_pixel", "block_pred_enable"})
	}
}
