package initcode

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/internal/lazy"
)

// maxEntries limits the functions and tables that are tried.
const maxEntries = 200

// entry is a place at which the code may start: a function, a table, or the statements outside of functions.
type entry struct {
	name     string
	at       csource.Token
	function *ceval.Function
	// on switches the panel on. off, which may be nil, switches it off.
	on, off func(*run)
	// isBrief is for a function that is not named as init code, and may do anything.
	isBrief bool
}

// result is what an entry does.
type result struct {
	*run
	entry
	up, down []step
	// label tells the result from the others of its file.
	label string
	// described caches the outcome.
	described string
	// parts names the further entries that it is made of.
	parts []string
}

func (r *result) packets() []step {
	return slices.DeleteFunc(slices.Clone(r.up), func(s step) bool { return !s.isPacket() })
}

func (r *result) sends() bool  { return slices.ContainsFunc(r.up, step.isPacket) }
func (r *result) wakes() bool  { return has(r.up, dcs.ExitSleepMode, dcs.SetDisplayOn) }
func (r *result) failed() bool { return diag.Failed(r.problems, false) }

// sleeps reports whether the code switches the display off, and not on.
func (r *result) sleeps() bool { return has(r.up, dcs.EnterSleepMode, dcs.SetDisplayOff) && !r.wakes() }

// setsRegisters reports whether the code sends a command of the controller's maker.
func (r *result) setsRegisters() bool {
	return slices.ContainsFunc(r.up, func(s step) bool { return len(s.Data) > 1 && dcs.StandardFor(s.Data[0]) == nil })
}

// commands returns the steps as text, by which results are compared.
func (r *result) commands(withWaits bool) string {
	var text strings.Builder
	for _, s := range slices.Concat(r.up, r.down) {
		if withWaits || s.isPacket() {
			fmt.Fprintf(&text, "%s %x %d %s %t;", s.Kind, []byte(s.Data), s.Wait, s.pin, s.high)
		}
	}
	return text.String()
}

var commonMethod = lazy.Pattern(`::(init|__init__|_INIT|getInitCommands|tftInit|begin)$`)

// try runs an entry.
func (s *source) try(e entry, given map[string]ceval.Value) *result {
	r := &result{run: s.start(given), entry: e, label: commonMethod().ReplaceAllString(e.name, "")}
	steps := map[bool]int{false: initSteps, true: helperSteps}[e.isBrief]
	attempt := func(f func(*run)) {
		if stop := new(*csource.Error); errors.As(r.m.TryBriefly(steps, func() { f(r.run) }), stop) {
			if r.stopped = true; s.words(e.name).match(outerName) && hasCode(r.events, dcs.SetDisplayOn) && (*stop).Message == ceval.EndlessMessage {
				r.stopped = false // A program's main loop has no end.
				return
			}
			r.errorf(cmp.Or((*stop).At, e.at), "correct the code, or tell import to pass over the function with -call NAME=", "%s", (*stop).Message)
		}
	}
	attempt(e.on)
	if bad := new(*csource.Error); errors.As(s.Err, bad) && (e.function == s.Main || slices.ContainsFunc(r.m.Used, func(tokens []csource.Token) bool {
		return len(tokens) > 0 && tokens[0].Line <= (*bad).At.Line && (*bad).At.Line <= tokens[len(tokens)-1].Line
	})) {
		r.errorf((*bad).At, "correct the macro or its use", "%s", (*bad).Message)
	}
	count := len(r.events)
	if e.off != nil && !r.stopped {
		attempt(e.off)
	}
	r.infer()
	on := r.events[:count]
	// A function such as setup goes on with other things, whose waits are not the panel's.
	for i, event := range slices.Backward(on) {
		if e.function != nil && s.words(e.name).match(outerName) && len(event.signature) > 0 && !r.isWait(event) {
			end := i + 1
			for end < count && len(on[end].signature) == 0 && !r.isWait(on[end]) {
				end++
			}
			on = on[:min(end+1, count)]
			break
		}
	}
	r.up, r.down = r.steps(on), r.steps(r.events[count:])
	if on := slices.IndexFunc(r.up, func(s step) bool { return s.is(dcs.SetDisplayOn) }); on >= 0 && s.words(e.name).match(outerName) && !s.words(e.name).match(initName) {
		if i := slices.IndexFunc(r.up[on:], func(s step) bool { return len(s.Data) > 1 && s.Data[0] == dcs.WriteMemoryStart }); i >= 0 {
			r.up = r.up[:on+i] // From here on it draws.
		}
	}
	if len(r.packets()) > maxCommands {
		r.errorf(r.packets()[maxCommands].at, "import only the code of one panel", "%s: it has more than %d commands", tooLongMessage, maxCommands)
	}
	if !has(r.down, dcs.EnterSleepMode) { // The usual commands are then safer.
		r.down = nil
	}
	return r
}

// invoke calls a function as a user of the code would. A method gets an object, and Python's module runs first.
func (r *run) invoke(f *ceval.Function, args ...ceval.Value) {
	if f != r.Main {
		r.runModule()
	}
	r.construct(f.Class)
	if !r.m.HasRun(f) || f.Class == "" || args != nil {
		r.m.CallMethod(r.this, f, args...)
	}
}

func (r *run) construct(class string) {
	if class != "" && r.this == nil {
		r.this = r.m.Instance(class)
		r.m.Construct(r.this)
	}
}

func (r *run) runModule() {
	if r.python && !r.m.HasRun(r.Main) {
		r.m.Call(r.Main)
		r.events, r.others = nil, nil
	}
}

func (s *source) entryOf(f *ceval.Function) entry {
	e := entry{name: f.Name, at: f.At, function: f, on: func(r *run) { r.invoke(f) }}
	sdk := func(name string) *ceval.Function { return s.Method("", name)[0] }
	switch {
	case strings.HasPrefix(f.Name, "esp_lcd_new_panel_") && len(f.Parameters) > 2:
		e.on = func(r *run) {
			args := r.openArguments(f)
			args[len(args)-1], r.component = r.m.Global("sdk_panel").Address(), f.Name
			r.m.Call(f, args...)
			r.m.Call(sdk("sdk_component_on"))
		}
		e.off = func(r *run) { r.m.Call(sdk("sdk_component_off")) }
	case f.Name == "getInitCommands":
		on := sdk("sdk_lovyan_on")
		if own := s.Method(f.Class, "init"); own != nil && s.Source.InMain(own[0].At.Line) {
			on = own[0]
		}
		e.on = func(r *run) { r.construct(f.Class); r.m.CallMethod(r.this, on) }
	}
	if f.Class != "" {
		e.name = f.Class + "::" + f.Name
	}
	return e
}

// functions returns those of the source's own functions that fit.
func (s *source) functions(fits func(*ceval.Function) bool) (list []*ceval.Function) {
	classes := map[string]bool{} // A class's header may have some of its methods.
	for _, f := range s.Functions {
		classes[f.Class] = f.Class != "" && (classes[f.Class] || s.Source.InMain(f.At.Line))
	}
	for _, f := range s.Functions {
		if len(list) < maxEntries && (s.Source.InMain(f.At.Line) || classes[f.Class]) && fits(f) {
			list = append(list, f)
		}
	}
	return list
}

func isSleepName(w words) bool { return w.match(sleepName) && !w.match(wakeName) }
