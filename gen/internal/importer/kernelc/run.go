package kernelc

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

// binding is a compatible, with the names of the driver that takes it and of its match table.
// A snippet may lack all three.
type binding struct {
	compatible    string
	driver, table string
	index         int
}

// bindings returns the compatibles of a driver's match tables. A file without any has one empty binding.
func (s *source) bindings() (list []binding) {
	drivers := map[string]string{}
	for _, o := range s.objects {
		if table := cmp.Or(o.member("driver").member("of_match_table"), o.member("of_match")); table != nil {
			drivers[nameOf(table)] = o.name
		}
	}
	for _, table := range s.program.Variables {
		o := s.byName[table.Name]
		if o == nil || o.value == nil || o.tokens[0].Line > table.At.Line || len(drivers) > 0 && drivers[o.name] == "" {
			continue
		}
		for i, e := range o.object().Items() {
			if c := (*value)(e).member("compatible").text(); c != "" {
				list = append(list, binding{c, drivers[o.name], o.name, i})
			}
		}
	}
	if list == nil {
		return []binding{{}}
	}
	return list
}

// maxRunSteps limits the evaluator's work for one compatible. Linux's largest driver takes a tenth of it.
const maxRunSteps = 1_000_000

// run is what a driver does for one compatible, when it is probed and then switches its panel on and off.
type run struct {
	*source
	binding
	m *ceval.Machine
	// link holds what the driver says about the link and the panel. See kernel.h.
	link  *value
	modes []*value
	// levels holds the values that the pins get in the probe, and on and off the events of power-on and
	// power-off. Off is nil if the source has no power-off.
	levels, on, off []event
	// offTime is what the driver waits at the start of a second power-on.
	offTime panel.Microseconds
	// hasRun says that the source has a callback that switches the panel on.
	hasRun      bool
	diagnostics []diag.Diagnostic

	// These are the state of the host.
	events  []event
	wires   map[*ceval.Object]*wire
	video   *wire
	light   *wire
	now     panel.Microseconds
	at      csource.Token
	stopped bool
}

// run runs a driver as Linux or U-Boot would. A snippet has no structs that name its callbacks, so they go by their names.
func (s *source) run(b binding) *run {
	const uptime = 3600e6 // so that an off time from the boot on is over
	r := &run{
		source: s, binding: b, wires: map[*ceval.Object]*wire{}, now: uptime,
		video: &wire{name: "video", kind: videoWire}, light: &wire{name: "backlight", kind: lightWire},
	}
	r.m = s.program.Start(ceval.Host{Call: r.call, Name: constant})
	err := r.m.TryBriefly(maxRunSteps, func() {
		r.link = r.global("__link")
		device := r.m.New("device")
		r.global("__device").object().Set(device)
		r.global("__private").object().Set(r.m.New("private"))
		device.Object().Member("dev.of_node").Set(r.m.New("node"))
		device.Object().Member("device").Set(device)
		if table := r.global(b.table); table != nil {
			r.global("__match").object().Set(table.object().Item(b.index).Address())
		} else {
			r.global("__match").object().Set(r.m.Open("data"))
		}
		r.setSPIDevice(device.Object())
		if driver := r.global(b.driver); driver.member("ops") != nil {
			r.runUBoot(driver, device)
		} else {
			r.runLinux(driver, device)
		}
	})
	if err != nil {
		d := s.diagnose(err)
		r.stopped = true
		r.report(found.Lostf("the driver's code cannot be run past this place: %s", d.Message).WithHelp("%s", d.Help), asSourceError(err).At)
	}
	return r
}

// setSPIDevice gives an SPI driver the entry of its id_table that has the compatible's model, and a bus that cannot read.
func (r *run) setSPIDevice(device *ceval.Object) {
	device.Member("mode").Set(r.m.Eval("SPI_NO_RX"))
	_, model, _ := strings.Cut(r.compatible, ",")
	if table := r.global(r.driver).member("id_table").target(); table != nil && table.Parent != nil {
		for _, id := range table.variable().items() {
			if name := cmp.Or(id.member("name"), cmp.Or(id.items()...)); name != nil && name.text() == model {
				id.object().Member("name").Set(name.get())
				if items := id.items(); len(items) > 1 {
					id.object().Member("driver_data").Set(items[1].get())
				}
				r.global("__id").object().Set(id.object().Address())
			}
		}
	}
}

// addMode adds a mode that the driver offers, unless the run could not find its values.
func (r *run) addMode(v *value) {
	if isMode(v) && !slices.ContainsFunc(v.members(), func(m *value) bool { return m.get().Kind == ceval.Unknown && m.Name != "flags" }) && len(r.modes) <= spec.MaxModes {
		r.modes = append(r.modes, v)
	}
}

func (r *run) global(name string) *value { return (*value)(r.m.Global(name)) }

func (r *run) runLinux(driver *value, device ceval.Value) {
	r.callback(driver, "probe", device)
	r.keepLink()
	if !slices.ContainsFunc(r.events, event.reachesPanel) { // Otherwise, the probe is a part of power-on.
		r.levels = append(r.levels, slices.DeleteFunc(r.take(), func(e event) bool { return e.wire == nil || e.wire.kind != pinWire })...)
	}
	p := cmp.Or(r.global("__panel").target(), (*value)(r.m.Open("panel").Object()))
	funcs, self := p.member("funcs").target(), p.object().Address()
	if funcs != nil && funcs.members() == nil {
		funcs = nil // the snippet does not define them
	}
	connector := r.m.New("connector")
	p.object().Member("connector").Set(connector)
	r.callback(funcs, "get_modes", self, connector)
	r.keep((*value)(connector.Object()).member("display_info"), "width_mm", "height_mm", "bpc", "bus_flags")
	if get := funcs.member("get_orientation"); get != nil && get.get().Function() != nil && !r.stopped {
		r.link.object().Member("rotation").Set(r.m.Call(get.get().Function(), self))
	}

	set := func(member string, on int64) { p.object().Member(member).Set(ceval.Int(on)) }
	setLight := func(on int64) {
		if light := p.member("backlight"); light != nil && !r.stopped {
			r.m.Call(r.program.Method("", "__set_backlight")[0], light.get(), ceval.Int(on))
		}
	}
	switchOn := func() []event {
		set("prepared", 0)
		set("enabled", 0)
		r.hasRun = r.callback(funcs, "prepare", self) || r.hasRun
		set("prepared", 1)
		r.record(event{wire: r.video, on: true})
		r.hasRun = r.callback(funcs, "enable", self) || r.hasRun
		set("enabled", 1)
		setLight(1)
		return r.take()
	}
	r.on = switchOn()
	setLight(0)
	disables := r.callback(funcs, "disable", self)
	set("enabled", 0)
	r.record(event{wire: r.video})
	if unprepares := r.callback(funcs, "unprepare", self); unprepares || disables || funcs != nil {
		r.off = r.take()
		r.compare(switchOn())
	}
}

// runUBoot is for a driver of U-Boot, which starts video after enable_backlight(), and never switches a panel off.
func (r *run) runUBoot(driver *value, device ceval.Value) {
	r.callback(driver, "ofdata_to_platdata", device)
	r.callback(driver, "of_to_plat", device)
	r.callback(driver, "probe", device)
	r.keepLink()
	ops, timing := driver.member("ops").target(), r.m.New("timing")
	r.callback(ops, "get_display_timing", device, timing)
	r.addMode((*value)(timing.Object()))
	r.callback(ops, "enable_backlight", device)
	r.callback(ops, "set_backlight", device, ceval.Int(100))
	r.on, r.hasRun = r.take(), !r.stopped
	light := slices.IndexFunc(append(r.on, event{wire: r.light}), func(e event) bool { return e.wire == r.light })
	r.on = slices.Insert(r.on, light, event{wire: r.video, on: true})
}

// callback calls a struct's function, and reports whether there is one. Without a struct, it calls
// the function whose name ends in the member's, such as acme_prepare.
func (r *run) callback(ops *value, name string, args ...ceval.Value) bool {
	var f *ceval.Function
	if member := ops.member(name); member != nil {
		if f = member.get().Function(); f == nil && !member.get().IsNull() {
			r.lose(member.at(), "what %.80s does, because the input does not define it", member.get().Name())
		}
	} else if i := slices.IndexFunc(r.program.Functions, func(f *ceval.Function) bool {
		return ops == nil && r.isOwn(f) && strings.HasSuffix(f.Name, "_"+name) && len(f.Parameters) > 0
	}); i >= 0 {
		f = r.program.Functions[i]
	}
	if f == nil || r.stopped {
		return false
	}
	if result := r.m.Call(f, args...); result.Kind == ceval.Integer && result.N < 0 && !r.stopped {
		r.stopped = true
		r.report(found.Lostf("%.80s fails with %d, so the spec lacks what follows", f.Name, result.N).
			WithHelp("if the driver needs a property of the device tree, such as dsi-lanes, give it as in -D dsi_lanes=4"), f.At)
	}
	return true
}

// take returns the events since its last call.
func (r *run) take() []event {
	events := r.events
	r.events = nil
	return events
}

// keepLink notes the settings of the DSI or SPI device. A driver may change them later, around its commands.
func (r *run) keepLink() {
	device := r.global("__device").target()
	if device.member("lanes") != nil {
		for _, name := range []string{"format", "mode_flags"} { // Each is 0 unless the driver sets it.
			r.link.object().Member(name).Set(device.object().Member(name).Value())
		}
		// Other kernels have further settings, which the builder then names as left out.
		for _, m := range device.members() {
			if !slices.Contains([]string{"dev", "device", "lp_rate"}, m.Name) {
				r.keep(device, m.Name)
			}
		}
	}
	r.keep(device, "format", "mode_flags", "mode")
}

func (r *run) keep(from *value, names ...string) {
	for _, name := range names {
		if v := from.member(name); v != nil && v.get().Kind == ceval.Unknown && !strings.HasSuffix(name, "flags") {
			r.dependsOn(v.get().Name())
		} else if v != nil {
			r.link.object().Member(name).Set(v.get())
		}
	}
}

// compare checks that a second power-on does what the first did, because a spec has only one.
func (r *run) compare(again []event) {
	for _, e := range again {
		if !e.isWait() {
			break
		}
		r.offTime += e.command.Wait
	}
	packets := func(events []event) []event {
		return slices.DeleteFunc(slices.Clone(events), func(e event) bool { return !e.reachesPanel() })
	}
	isSame := func(a, b event) bool {
		return a.wire == b.wire && a.on == b.on && slices.Equal(a.command.Data, b.command.Data)
	}
	switch first, again := packets(r.on), packets(again); {
	case r.stopped:
	case !slices.EqualFunc(first, again, isSame):
		r.lose(r.at, "how the driver switches the panel on a second time, which differs from the first")
	case !slices.EqualFunc(first, again, func(a, b event) bool { return a.highSpeed == b.highSpeed }):
		r.report(diag.Warnf("", rule, "the driver sends its commands at another speed the second time, and the spec follows the first"), r.at)
	}
}

func (r *run) report(f diag.Finding, at csource.Token) {
	if !slices.ContainsFunc(r.diagnostics, func(d diag.Diagnostic) bool { return d.Message == f.Message }) && len(r.diagnostics) < maxDiagnostics {
		r.diagnostics = append(r.diagnostics, r.place(at, f))
	}
}

// lose warns of something that the driver does, and that the spec does not hold.
func (r *run) lose(at csource.Token, format string, args ...any) {
	r.report(found.Lostf("the spec leaves out "+format, args...).WithHelp("check whether the panel needs that"), at)
}

// ran reports whether some of the code that has run is in a branch of an #if, or around it.
func (r *run) ran(b csource.Branch) bool {
	return slices.ContainsFunc(r.m.Used, func(code []csource.Token) bool {
		return len(code) > 0 && code[0].Line <= b.EndLine && code[len(code)-1].Line >= b.At.Line
	})
}
