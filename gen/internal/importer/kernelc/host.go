package kernelc

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file is the world outside a driver: the functions that kernel.h calls and does not define.

// event is a change of a wire, a command, or a wait, which is a command of that kind.
type event struct {
	wire      *wire
	on        bool
	command   panel.Command
	highSpeed bool
	// dims says that the driver's own backlight device sends the command.
	dims bool
}

func (e event) isWait() bool { return e.command.Kind == panel.WaitOnly }

// reachesPanel reports whether an event is a packet, or switches a supply.
func (e event) reachesPanel() bool {
	return e.wire == nil && !e.isWait() || e.wire != nil && e.wire.kind == supplyWire
}

// wire is something that a driver switches.
type wire struct {
	name string
	kind wireKind
	// state is a pin's last value, or how often a supply has been enabled.
	state   int
	voltage panel.Range[panel.Millivolts]
}

type wireKind uint8

const (
	supplyWire wireKind = iota
	pinWire
	videoWire
	lightWire
)

// harmless matches the functions that neither reach the panel nor return anything that a spec needs.
var harmless = lazy.Pattern(`^(dev_(err|warn|info|dbg|notice|name|of_|set_name)|DRM_|drm_(err|warn|info|dbg|panel_(add|remove|attach|detach)$|mode_(set_name|config_|debug)|` +
	`connector_set_|dev_(exit|register)|fbdev|client_setup)|pr_|log_|print|debug$|WARN|BUILD_BUG|mutex_|kfree|free$|of_node_put|put_device|s[cn]*printf|strs?cpy|strncpy|` +
	`SET_\w+_OPS|pm_(sleep_)?ptr|devm_(add_action|drm_panel_add$|gpio_request$)|gpio_request$|(gpiod|regulator)_put$|debugfs_|sysfs_|device_create_file|regulator_set_(load|current_limit)|gpiod_set_consumer_name|spi_(setup|sync|message_init|claim_bus)$)`)

// call is the evaluator's hook for each call.
func (r *run) call(c *ceval.Call) ceval.Value {
	if len(c.Tokens) > 0 && !r.inPrelude(c.Tokens[0]) {
		r.at = c.Tokens[0]
	}
	// The driver's own definition wins over that of kernel.h, and that over the one of a real header.
	if list := r.program.Method("", c.Name); len(list) > 1 && r.isOwn(list[len(list)-1]) {
		c.Function = list[len(list)-1]
	} else if list := r.program.Method("", strings.TrimSuffix(c.Name, "_multi")); len(list) > 0 && r.inPrelude(list[0].At) && (c.Function == nil || !r.isOwn(c.Function)) {
		c.Function = list[0]
	}
	if c.Function != nil {
		return c.Run()
	}
	if v, ok := r.primitive(c.Name, append(c.Args, make([]ceval.Value, 3)...), len(c.Args)); ok {
		return v
	}
	if harmless().MatchString(c.Name) {
		return ceval.Int(0)
	}
	r.lose(r.at, "what %.80s does, which import does not know", c.Name)
	return c.Run()
}

// primitive carries out a function of kernel.h that has count arguments.
func (r *run) primitive(name string, args []ceval.Value, count int) (result ceval.Value, ok bool) {
	text, _ := args[0].Text()
	switch name {
	case "__wait":
		wait := panel.Microseconds(max(0, r.number(args[0])))
		r.now += wait
		r.record(event{command: panel.Command{Kind: panel.WaitOnly, Wait: wait}})
	case "__now":
		result = ceval.Int(int64(r.now))
	case "__send": // the kind, a buffer and its length, and then the bytes that come before the buffer
		r.send(panel.CommandKind(text), slices.Concat(args[min(3, count):count], args[1].Bytes(int(min(r.number(args[2]), maxPayload+1)))))
	case "__words":
		r.sendWords(args[0], int(r.number(args[1])), r.number(args[2]))
	case "__read":
		result = r.read(args[0], args[1], args[2])
	case "__supply":
		result = r.m.New("supply")
		r.addWire(result, supplyWire, strings.TrimSuffix(text, "-supply"))
	case "__pin":
		result = args[2]
		if w, flags := r.addWire(result, pinWire, strings.TrimSuffix(strings.TrimSuffix(text, "-gpios"), "-gpio")), r.number(args[1]); w != nil && flags&2 != 0 && w.name != "dc" {
			r.levels = append(r.levels, event{wire: w, on: flags&4 != 0})
		}
	case "__drive":
		r.drive(r.wire(args[0], pinWire), r.number(args[1]) != 0)
	case "__switch":
		r.switchSupply(r.wire(args[0], supplyWire), r.number(args[1]) != 0)
	case "__state":
		result = ceval.Int(int64(cmp.Or(r.wire(args[0], supplyWire), &wire{}).state))
	case "__voltage":
		r.setVoltage(r.wire(args[0], supplyWire), r.number(args[1]), r.number(args[2]))
	case "__light":
		r.setLight(r.number(args[0]) != 0, args[1])
	case "__mode":
		r.addMode((*value)(args[0].Object()))
	case "__framing":
		if args[0].Function() != nil {
			r.lose(r.at, "how %.80s frames the commands", args[0].Name())
		}
	case "__attach":
		r.keepLink()
	case "__property":
		result = r.property(text, args[1].Object())
	case "__same_text":
		if other, _ := args[1].Text(); other == text {
			result = ceval.Int(1)
		}
	case "__second_device":
		r.refuseSecondDevice()
	default:
		return result, false
	}
	return result, true
}

// refuseSecondDevice stops at a driver that looks for a DSI host or device beside its own.
func (r *run) refuseSecondDevice() {
	r.stopped = true
	if o := r.byName[r.driver]; o != nil && (o.structName == "spi_driver" || o.structName == "i2c_driver") {
		r.lose(r.at, "the driver's commands and steps, because it takes them to a DSI panel over another bus")
		return
	}
	r.report(diag.Errorf("", rule, "%.80s needs two DSI links, and a spec has only one", cmp.Or(r.compatible, "the panel")).
		WithHelp("import the panel's settings for one link, if it has them"), r.at)
}

// number returns a number that decides what the panel gets. One that is unknown counts as 0, and is reported.
func (r *run) number(v ceval.Value) int64 {
	if v.Kind == ceval.Unknown {
		r.dependsOn(v.Name())
	}
	n, _ := v.Number()
	return int64(n)
}

func (r *run) dependsOn(name string) {
	r.report(found.Lostf("what the driver does here depends on %.80s, which is not known", name).WithHelp("%s", supplyHelp(name)), r.at)
}

func (r *run) record(e event) {
	if doubt := r.m.Doubt(); doubt != nil {
		r.dependsOn(doubt.Name())
	}
	if !r.stopped {
		r.events = append(r.events, e)
	}
}

func (r *run) send(kind panel.CommandKind, bytes []ceval.Value) {
	e := event{command: panel.Command{Kind: kind}}
	for _, b := range bytes {
		e.command.Data = append(e.command.Data, byte(r.number(b)))
	}
	if flags := r.global("__device").target().member("mode_flags"); r.link.member("mode_flags") != nil {
		e.highSpeed = flags == nil || r.number(flags.get())&dsiLowPower == 0
	}
	r.record(e)
}

// sendWords sends the words of an SPI transfer. Only those of 9 bits say by themselves where a command starts.
func (r *run) sendWords(words ceval.Value, length int, bits int64) {
	if bits != 9 {
		r.lose(r.at, "what the driver sends in SPI words of %d bits", cmp.Or(bits, 8))
		return
	}
	r.link.object().Member("control").Set(r.m.Eval(`"` + string(panel.SPI9Bit) + `"`))
	for word := range slices.Chunk(words.Bytes(min(length, 2*maxPayload)), 2) {
		last := len(r.events) - 1
		for last >= 0 && r.events[last].isWait() {
			last--
		}
		switch {
		case r.number(word[len(word)-1])&1 == 0:
			r.send(panel.DCSWrite, word[:1])
		case last >= 0 && r.events[last].wire == nil:
			r.events[last].command.Data = append(r.events[last].command.Data, byte(r.number(word[0])))
		default:
			r.lose(r.at, "data that follows no command")
		}
	}
}

// read fills a buffer with the unknown answer to a command. The spec is partial only if the driver acts on that.
func (r *run) read(command, buffer, length ceval.Value) ceval.Value {
	code := byte(r.number(command))
	r.report(diag.Warnf("", rule, "the spec leaves out that the driver reads %02x from the panel", code), r.at)
	for i := range min(r.number(length), maxPayload) {
		name, to := fmt.Sprintf("read_%02x", code), buffer
		if to.N += i; i > 0 {
			name += fmt.Sprint("_", i)
		}
		if o := to.Object(); o != nil {
			o.Set(r.m.Unknown(name))
		}
	}
	return length
}

// property reads a property of the device tree. The tree has it only if -D gives it, with underscores for its hyphens.
func (r *run) property(name string, to *ceval.Object) ceval.Value {
	const invalid = -22 // EINVAL
	macro := strings.NewReplacer("-", "_", ",", "_").Replace(name)
	if v := r.m.Unknown(macro); v.Kind == ceval.Integer && to != nil {
		to.Set(v)
		return ceval.Int(0)
	}
	if name == "link2" {
		r.refuseSecondDevice()
	} else if name != "rotation" { // A spec has a key for that.
		r.report(diag.Warnf("", found.AssumedRule, "the spec is for a device tree without the property %.80s", name).WithHelp("if the board's has it, %s", supplyHelp(macro)), r.at)
	}
	return ceval.Int(invalid)
}

// addWire makes a value the handle of a wire. Two handles of one name are one wire.
func (r *run) addWire(handle ceval.Value, kind wireKind, name string) *wire {
	w := &wire{name: cmp.Or(name, "enable"), kind: kind}
	for _, other := range r.wires {
		if other.name == w.name && other.kind == kind {
			w = other
		}
	}
	if len(r.wires) == maxWires {
		r.lose(r.at, "all but %d supplies and pins", maxWires)
		return nil
	}
	r.wires[handle.Object()] = w
	return w
}

// maxPayload is the most that a DSI packet carries.
const maxPayload = 0xffff

// maxWires limits the supplies and pins of a driver. Real ones have up to eight.
const maxWires = 100

// wire returns the wire of a handle, or nil for NULL. In a snippet that does not show where a handle
// comes from, the wire is named after the member that holds it.
func (r *run) wire(handle ceval.Value, kind wireKind) *wire {
	if w := r.wires[handle.Object()]; w != nil || handle.IsNull() {
		return w
	}
	if r.driver != "" || handle.Object() == nil {
		r.lose(r.at, "a supply or a pin that the driver gets in a way that import does not know")
		return nil
	}
	return r.addWire(handle, kind, strings.TrimSuffix(handle.Object().Name, "_gpio"))
}

func (r *run) drive(w *wire, on bool) {
	if w != nil {
		r.record(event{wire: w, on: on})
	}
}

// switchSupply counts a supply's users, as the kernel does.
func (r *run) switchSupply(w *wire, on bool) {
	switch {
	case w == nil || !on && w.state == 0:
		return
	case on:
		w.state++
	default:
		w.state--
	}
	if on == (w.state == 1) && w.state <= 1 {
		r.record(event{wire: w, on: on})
	}
}

func (r *run) setVoltage(w *wire, low, high int64) {
	millivolts := func(microvolts int64) *panel.Millivolts { return new(panel.Millivolts(microvolts+500) / 1000) }
	switch {
	case w == nil || low < 1000:
	case low == high:
		w.voltage = panel.Range[panel.Millivolts]{Typ: millivolts(low)}
	default:
		w.voltage = panel.Range[panel.Millivolts]{Min: millivolts(low), Max: millivolts(high)}
	}
}

// setLight switches the board's backlight, or has the driver's own backlight device send what it sends.
func (r *run) setLight(on bool, own ceval.Value) {
	start := len(r.events)
	if light := (*value)(own.Object()); light != nil {
		r.callback(light.member("ops").target(), "update_status", own)
	} else if r.light.state == 1 != on {
		r.record(event{wire: r.light, on: on})
	}
	if r.light.state = 0; on {
		r.light.state = 1
	}
	for i := start; i < len(r.events); i++ {
		r.events[i].dims = r.events[i].wire == nil
	}
}
