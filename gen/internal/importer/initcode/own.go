package initcode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads a header of panelgen's target `c`. Its structs are declared in panelgen.h, which is beside it.

// ownPanel returns the panel of such a header. It returns nothing for other code, and leaves a panel without
// commands or a parallel bus to the reader of its EDID, which says more.
func (s *source) ownPanel() ([]found.Panel, []diag.Diagnostic) {
	i := slices.IndexFunc(s.Variables, func(v *ceval.Variable) bool { return v.TypeName() == "panelgen_panel" && s.Source.InMain(v.At.Line) })
	isOurs := func(t csource.Token) bool {
		return s.Source.InMain(t.Line) && slices.Contains([]string{"DPI", "DSI", "SPI", "QSPI", "I8080"}, strings.TrimPrefix(t.Text, "PANELGEN_LINK_")) && len(t.Text) > 5
	}
	if i < 0 || !slices.ContainsFunc(s.Tokens, isOurs) {
		return nil, nil
	}
	v, r, p := s.Variables[i], s.start(nil), &panel.Panel{}
	if s.Source.Macro(csource.Token{Text: "PANELGEN_H", Kind: csource.Identifier, Line: v.At.Line}) == nil {
		r.errorf(v.At, "put it beside this file, or name its folder with -I", "this header of panelgen needs panelgen.h")
		return nil, r.problems
	}
	if err := r.m.Try(func() { r.readOwn(p, v.Name) }); err != nil {
		r.errorf(v.At, "generate the header again", "cannot read this header of panelgen: %v", err)
	}
	r.lostf(v.At, "copy them from the spec that the header was generated from", "the header's limits and backlight are left out")
	return []found.Panel{{Draft: spec.Draft{Panel: p}, At: s.Source.Position(v.At), Diagnostics: r.problems}}, nil
}

func (r *run) readOwn(p *panel.Panel, id string) {
	o := r.m.Global(id)
	number := func(o *ceval.Object, path string) int64 { return o.Member(path).Value().N }
	macro := func(name string) int { return int(r.m.Eval(strings.ToUpper(id) + name).N) }
	// word returns a constant such as PANELGEN_FORMAT_RGB666_PACKED as a spec has it.
	word := func(t csource.Token, prefix string) string {
		return strings.ReplaceAll(strings.ToLower(strings.TrimPrefix(t.Text, "PANELGEN_"+prefix)), "_", "-")
	}
	constant := func(o *ceval.Object, path, prefix string) string { return word(o.Member(path).Value().Place(), prefix) }
	p.Vendor, _ = o.Member("vendor").Value().Text()
	p.Model, _ = o.Member("model").Value().Text()
	p.Size = panel.Size{Width: panel.Micrometers(number(o, "size.width_um")), Height: panel.Micrometers(number(o, "size.height_um"))}
	link := &p.Interface
	link.Type, link.Lanes = panel.InterfaceType(constant(o, "link.type", "LINK_")), int(number(o, "link.lanes"))
	if link.Format = panel.PixelFormat(constant(o, "link.format", "FORMAT_")); link.Format == "none" {
		link.Format, link.BitsPerColor = "", int(number(o, "link.bits_per_color"))
	}
	if edge := constant(o, "link.sample_edge", "EDGE_"); edge != "unstated" {
		link.SampleEdge = panel.Edge(edge)
	}
	if link.Type == panel.DPI {
		link.DEPolarity = panel.Polarity(constant(o, "link.de_polarity", "ACTIVE_"))
	}
	for _, t := range o.Member("link.dsi_flags").Value().Tokens() {
		if flag := word(r.Written(t), "DSI_"); t.Text != "0" && !slices.Contains(link.Flags, panel.DSIFlag(flag)) && len(flag) > 2 {
			link.Flags = append(link.Flags, panel.DSIFlag(flag))
		}
	}
	if clock := macro("_SPI_CLOCK_HZ"); clock > 1 {
		if link.SPIClock, link.SPIMode = panel.Hertz(clock), macro("_SPI_MODE"); link.Type != panel.QSPI {
			link.Control = map[bool]panel.ControlBus{true: panel.SPI9Bit, false: panel.SPIWithDC}[macro("_SPI_9BIT") == 1]
		}
	}
	for _, m := range o.Member("modes").Value().Elements(int(number(o, "mode_count"))) {
		axis := func(name string) (a panel.Axis) {
			o := cmp.Or(m.Object(), o).Member(name)
			if a.Active = int(number(o, "active")); link.Bus().Timed {
				a.FrontPorch, a.Sync, a.BackPorch = int(number(o, "front_porch")), int(number(o, "sync_len")), int(number(o, "back_porch"))
				a.Polarity = panel.Polarity(constant(o, "polarity", "ACTIVE_"))
			}
			return a
		}
		p.Modes = append(p.Modes, panel.Mode{Clock: panel.Hertz(number(cmp.Or(m.Object(), o), "clock_hz")), Horizontal: axis("h"), Vertical: axis("v")})
	}
	if memory := r.m.Global("panelgen_panel_" + id + "_memory"); memory != nil && len(memory.Member("orientations").Items()) > 0 && number(o, "rotation") == 0 {
		link.Offset = panel.Offset{X: macro("_X_OFFSET"), Y: macro("_Y_OFFSET")}
	}
	p.Rotation = int(number(o, "rotation"))
	if plan := r.m.Global("panelgen_panel_" + id + "_plan"); plan != nil {
		r.readOwnSteps(p, id, plan)
	}
}

// readOwnSteps reads the power steps, and the lists that they send.
func (r *run) readOwnSteps(p *panel.Panel, id string, plan *ceval.Object) {
	const firstSignal = 8
	names := []string{"power"}
	for _, f := range r.Method("", id+"_power_init") {
		for _, t := range f.Tokens {
			if t.Kind == csource.String {
				names = append(names, t.Unquote())
			}
		}
	}
	on, off, end := plan.Member("on").Value(), plan.Member("off").Value().N, plan.Member("end").Value().N
	up, down := found.NewSteps(p, initList), found.NewSteps(p, sleepList)
	all := on.Elements(int(end))
	action := func(v ceval.Value) (name string, index int64) {
		step := cmp.Or(v.Object(), plan)
		return strings.TrimPrefix(r.Written(step.Member("action").Value().Place()).Text, "PANELGEN_"), step.Member("index").Value().N
	}
	running := map[int64]string{}
	for _, v := range all[:min(int(max(off, 0)), len(all))] {
		name, index := action(v)
		running[index] = name
	}
	for i, v := range all {
		steps := map[bool]*found.Steps{true: up, false: down}[int64(i) < off]
		name, index := action(v)
		step := cmp.Or(v.Object(), plan)
		signal := names[min(max(0, int(index)-firstSignal+1), len(names)-1)]
		verb := map[bool]panel.Verb{true: panel.Enable, false: panel.Disable}[strings.HasSuffix(name, "_ON")]
		switch subject, _, _ := strings.Cut(name, "_O"); subject {
		case "RAIL":
			if steps.Do(verb, signal); signal != "power" && !slices.ContainsFunc(p.Power.Rails, func(r panel.Rail) bool { return r.Name == signal }) {
				p.Power.Rails = append(p.Power.Rails, panel.Rail{Name: signal})
			}
		case "VIDEO", "BACKLIGHT":
			steps.Do(verb, strings.ToLower(subject))
		case "PIN_HIGH", "PIN_LOW":
			// A reset or standby pin is released while the panel runs, and any other is asserted.
			isReleased := r.words(signal).match(resetPin) || r.words(signal).match(standbyPin) || signal == standbyControl
			steps.Do(map[bool]panel.Verb{true: panel.Release, false: panel.Assert}[(name == running[index]) == isReleased], signal)
			if !slices.ContainsFunc(p.Power.Controls, func(c panel.Control) bool { return c.Name == signal }) {
				p.Power.Controls = append(p.Power.Controls, panel.Control{Name: signal, Active: found.Level((running[index] == "PIN_HIGH") != isReleased)})
			}
		case "SEND":
			lists := plan.Member("lists").Value().Elements(int(index) + 1)
			list := cmp.Or(lists[max(0, len(lists)-1)].Object(), plan)
			r.readOwnList(steps, list.Member("bytes").Value().Elements(-1), list.Member("high_speed").Value().N != 0)
		default: // The backlight's supply and PWM get their usual steps again.
			if step.Member("is_default").Value().N != 0 {
				continue
			}
		}
		steps.Wait(panel.Microseconds(step.Member("wait_us").Value().N))
	}
	p.Power.Up, p.Power.Down = up.Written, down.Written
}

// readOwnList reads records of a data type, a size and bytes. In the type, 0x40 adds a byte with a wait and 0x80 a byte of
// the size. Both together are a wait in µs, ms or s.
func (r *run) readOwnList(steps *found.Steps, values []ceval.Value, highSpeed bool) {
	take := func(count int) (bytes []byte) {
		if count > len(values) {
			r.m.Stop("a list ends inside a command")
		}
		for _, v := range values[:count] {
			bytes = append(bytes, byte(v.N))
		}
		values = values[count:]
		return bytes
	}
	for len(values) > 0 {
		head := take(2)
		size, wait := int(head[1]), 0
		switch {
		case head[0] >= 0x80:
			size = size<<8 | int(take(1)[0])
		case head[0] >= 0x40:
			wait = int(take(1)[0])
		}
		if head[0] >= 0xc0 {
			steps.Wait(panel.Microseconds(size) * []panel.Microseconds{1, 1e3, 1e6, 0}[head[0]&3])
			continue
		}
		steps.Send(panel.Command{Kind: packetTypes[int(head[0]&0x3f)].kind, Data: take(size), Wait: panel.Microseconds(wait) * 1000}, highSpeed)
	}
}
