package initcode

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/internal/english"
)

// This file chooses, among all that a source's functions and tables do, the init and sleep code of each panel.

// results returns what the file's init code does: one result for each panel.
func (s *source) results() []*result {
	var all, parts []*result
	entries := []entry{{at: s.Main.At, function: s.Main, on: func(r *run) { r.invoke(s.Main) }}}
	for _, v := range s.Variables {
		if v.TypeName() == "fbtft_display" {
			entries = append(entries, entry{name: v.Name, at: v.At, on: func(r *run) { r.m.Call(s.Method("", "sdk_fbtft_on")[0], r.m.Global(v.Name).Address()) }})
		}
	}
	for _, f := range s.functions(func(f *ceval.Function) bool { return !s.words(f.Name).match(drawName) }) {
		entries = append(entries, s.entryOf(f))
	}
	var inits []*result
	for _, e := range entries {
		w := s.words(cmp.Or(e.function, &ceval.Function{}).Name)
		isInit := w.text == "_" || (w.match(initName) || w.match(outerName)) && !isSleepName(w) && !w.match(wakeName)
		if !isInit && slices.ContainsFunc(e.function.Parameters, func(p *ceval.Variable) bool { return p.Bits() > 0 }) && !isSleepName(w) {
			continue
		}
		if !isInit && isSleepName(w) && e.function.Name != "off" {
			e.on = func(r *run) { r.invoke(e.function, r.openArguments(e.function)...) }
		}
		if s.only != nil && !s.only[e.name] {
			continue
		}
		e.isBrief = !isInit
		r := s.try(e, nil)
		if r.failed() && e.off != nil { // A component may take any vendor_config for a list of commands.
			if without := s.try(e, map[string]ceval.Value{"vendor_config": {}}); !without.failed() {
				r = without
			}
		}
		if all = append(all, r); isInit && (r.sends() || r.isUnsure) && (!r.sleeps() || r.failed()) {
			inits = append(inits, r)
		} else if !r.stopped {
			parts = append(parts, r)
		}
	}
	inits = outermost(inits)
	for _, isBetter := range []func(*result) bool{(*result).wakes, func(r *result) bool { return len(r.packets()) > 3 || s.words(r.name).match(initName) }} {
		if slices.ContainsFunc(inits, isBetter) {
			parts = append(parts, slices.DeleteFunc(slices.Clone(inits), isBetter)...)
			inits = slices.DeleteFunc(inits, func(r *result) bool { return !isBetter(r) })
		}
	}
	tables := s.unusedTables(all, inits)
	parts = slices.DeleteFunc(slices.Concat(parts, tables), func(p *result) bool { return usedBy(p, inits) })
	isRun := len(inits) > 0
	for _, t := range tables {
		if (t.wakes() || !isRun && !slices.ContainsFunc(tables, (*result).wakes) && !t.sleeps() && s.words(t.name).match(initName)) && !s.words(t.name).match(partName) {
			inits = append(inits, t)
		}
	}
	if len(inits) == 1 && isRun && inits[0].name != "" && inits[0].function != nil && len(inits[0].function.Parameters) == 0 && !s.words(inits[0].name).match(initName) && s.Source.Includes == nil {
		// In a seller's loose functions, one named like LCD_Start may be only the last part.
		inits = s.joined(append(slices.DeleteFunc(slices.Clone(parts), func(p *result) bool { return !p.setsRegisters() }), inits[0]))
	} else if len(inits) == 0 {
		inits = s.joined(parts)
	}
	parts = slices.DeleteFunc(parts, func(p *result) bool { return usedBy(p, inits) })
	var results []*result
	for _, r := range inits {
		for _, r := range s.cases(r) {
			r.complete(parts)
			if !slices.ContainsFunc(results, func(other *result) bool {
				return other.commands(true) == r.commands(true) && other.function != nil && r.function != nil
			}) {
				results = append(results, r)
			}
		}
	}
	if i := slices.IndexFunc(all, func(r *result) bool { return r.stopped && len(r.events) > 2 }); results == nil && i >= 0 {
		return all[i : i+1]
	}
	return results
}

// openArguments returns arguments about which nothing is known, but true for a function such as sleep(bool on).
func (r *run) openArguments(f *ceval.Function) (args []ceval.Value) {
	for _, p := range f.Parameters {
		if args = append(args, r.m.Open(p.Name)); p.Bits() == 1 || r.python {
			args[len(args)-1] = ceval.Int(1)
		}
	}
	return args
}

func usedBy(part *result, list []*result) bool {
	return slices.ContainsFunc(list, func(r *result) bool {
		return r == part || part.function != nil && r.m.HasRun(part.function) || r.sent[part.entry.at]
	})
}

// outermost drops the results that are a part of another. But of two with the same packets, the inner one stays unless the outer
// one drives a pin, and so does one whose caller, such as main, cannot be run.
func outermost(list []*result) []*result {
	pins := func(r *result) int {
		return len(slices.DeleteFunc(slices.Clone(r.up), func(s step) bool { return s.pin == "" }))
	}
	calls := func(outer, inner *result) bool {
		return outer != inner && inner.function != nil && outer.m.HasRun(inner.function) && inner.function != inner.Main
	}
	list = slices.DeleteFunc(slices.Clone(list), func(outer *result) bool {
		return slices.ContainsFunc(list, func(inner *result) bool {
			isNoInit := !outer.words(outer.name).match(initName)
			return calls(outer, inner) && !calls(inner, outer) && inner.wakes() == outer.wakes() &&
				(inner.wakes() && outer.commands(false) == inner.commands(false) && pins(outer) == pins(inner) && isNoInit && !inner.failed() || isNoInit && outer.stopped)
		})
	})
	return slices.DeleteFunc(slices.Clone(list), func(inner *result) bool {
		return slices.ContainsFunc(list, func(outer *result) bool { return calls(outer, inner) && !calls(inner, outer) })
	})
}

// unusedTables returns a result for each table that the init code does not read.
func (s *source) unusedTables(all, inits []*result) (tables []*result) {
	seen := map[csource.Token]bool{}
	for _, r := range inits {
		maps.Copy(seen, r.sent)
		for _, array := range r.arrays {
			seen[array.At] = seen[array.At] || array.WasIndexed()
		}
	}
	add := func(name string, at csource.Token, get func(*run) *ceval.Object) {
		if seen[at] || s.only != nil && !s.only[name] || len(seen) > 5*maxEntries || len(tables) > 2*maxPanels || s.words(name).match(pictureName) {
			return
		}
		var array *ceval.Object
		r := s.try(entry{name: name, at: at, on: func(r *run) {
			start := len(r.events) // The items of a table may be calls.
			if array = get(r).Value().Array(); array != nil && len(r.events) <= start+1 {
				r.sendTable(array, s.words(name).match(tableName))
			}
		}}, nil)
		switch isInit := s.words(name).match(initName); {
		case array != nil && seen[array.At]:
		case !r.isUnsure && r.sends(), r.stopped && isInit:
			tables = append(tables, r)
		case isInit && array != nil && len(array.Items()) > 8:
			s.unreadTable = cmp.Or(s.unreadTable, at)
		}
		if seen[at] = true; array != nil {
			seen[array.At] = true
		}
	}
	for _, v := range s.Variables {
		if s.Source.InMain(v.At.Line) && (v.IsArray() || s.python) {
			add(v.Name, v.At, func(r *run) *ceval.Object { r.runModule(); return r.m.Global(v.Name) })
		}
	}
	for _, r := range all {
		for _, array := range r.arrays {
			if !array.WasIndexed() {
				add(array.Name, array.At, func(*run) *ceval.Object { return array })
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(tables), func(t *result) bool {
		return slices.ContainsFunc(tables, func(other *result) bool { return other != t && other.sent[t.entry.at] })
	})
}

// joined returns the result of a file in which no function is named as the init code. That is all that sends, in the order of the file.
func (s *source) joined(parts []*result) []*result {
	parts = outermost(slices.DeleteFunc(slices.Clone(parts), func(r *result) bool {
		return !r.sends() || r.sleeps() || r.failed() && !r.wakes() && (r.function != nil || len(r.events) < 8) || r.name == "" && r.function == nil
	}))
	waking := slices.DeleteFunc(slices.Clone(parts), func(r *result) bool { return !has(r.up, dcs.ExitSleepMode) })
	if len(parts) < 2 || len(waking) > 1 {
		return slices.DeleteFunc(parts, func(r *result) bool { return len(waking) > 1 && !r.wakes() })
	}
	slices.SortFunc(parts, func(a, b *result) int { return cmp.Compare(a.entry.at.Line, b.entry.at.Line) })
	var names []string
	for _, p := range parts {
		names = append(names, short(p.name))
	}
	r := s.try(entry{name: english.List(names), at: parts[0].entry.at, on: func(r *run) {
		for _, p := range parts {
			p.on(r)
		}
	}}, nil)
	r.parts = names
	r.lostf(r.entry.at, "check their order, and that the panel needs them all", "nothing calls %s, so they are sent in the order of the file", r.name)
	return []*result{r}
}

// cases returns a result for each panel of a function that chooses among several, as by `switch (model)`.
func (s *source) cases(r *result) (list []*result) {
	const fewestPackets = 8
	for _, name := range r.open {
		inDoubt := slices.DeleteFunc(slices.Clone(r.events), func(e event) bool { return e.doubt != name || len(e.signature) == 0 })
		if len(inDoubt) < fewestPackets || len(r.m.Cases[name]) < 2 {
			continue
		}
		for _, v := range r.m.Cases[name] {
			if one := s.try(r.entry, map[string]ceval.Value{name: v}); one.wakes() {
				one.label = cmp.Or(one.itemOf(v, 0).text, fmt.Sprint(v.N))
				if one.label[0] <= '9' {
					one.label = name + "_" + one.label
				}
				one.explain("It is the panel for which %s is %d.", short(name), v.N)
				list = append(list, one)
			}
		}
		if list != nil {
			return list
		}
	}
	return []*result{r}
}

// complete adds the reset pulse and the sleep code, if the init code does not call them, and reports what else the file has for the panel.
func (r *result) complete(parts []*result) {
	isReset := func(s step) bool { return s.pin == resetControl }
	var sleep, displayOff *result
	var leftOut []string
	var at csource.Token
	for _, p := range parts {
		w := r.words(p.name[strings.LastIndex(p.name, ":")+1:])
		isOwn := p.function == nil || r.function == nil || p.function.Class == r.function.Class
		if isOwn && isSleepName(w) && p.function != nil && r.off == nil && (p.sends() || hasCode(p.events, dcs.EnterSleepMode)) && (p.failed() || !p.sleeps()) {
			// A few calls may not show what their arguments mean, so they are read together with the init code.
			if both := r.try(entry{name: r.name, at: r.entry.at, function: r.function, on: r.on, off: p.on}, r.given); !both.failed() && both.down != nil {
				p = &result{run: r.start(nil), entry: p.entry, up: both.down}
			}
		}
		switch {
		case !isOwn || p.failed() && !w.match(initName) && (!isSleepName(w) || !hasCode(p.events, dcs.EnterSleepMode)):
		case p.failed():
			leftOut, at = append(leftOut, short(p.name)), cmp.Or(at, p.entry.at)
		case !p.sends() && (p.name == "" || w.match(resetPin) || w.match(initName)) && slices.ContainsFunc(p.up, isReset) && !slices.ContainsFunc(r.up, isReset):
			r.up, r.parts = slices.Concat(p.up, r.up), append(r.parts, p.name)
			r.explain("The reset pulse is that of %s.", cmp.Or(short(p.name), "the code outside of functions"))
		case p.sleeps() && has(p.up, dcs.EnterSleepMode):
			if sleep == nil || len(p.up) > len(sleep.up) {
				sleep = p
			}
		case p.sleeps():
			displayOff = p
		case p.setsRegisters() || p.sends() && w.match(initName) && !p.wakes() || slices.ContainsFunc(p.up, func(s step) bool { return s.pin != "" && s.pin != resetControl && s.high }):
			leftOut, at = append(leftOut, cmp.Or(short(p.name), "the code outside of functions")), cmp.Or(at, p.entry.at)
		}
	}
	if sleep != nil && !has(r.down, dcs.EnterSleepMode) {
		if r.down = sleep.up; displayOff != nil && !has(r.down, dcs.SetDisplayOff) {
			r.down = slices.Concat(displayOff.up, r.down)
		}
		r.problems, r.parts = append(r.problems, sleep.problems...), append(r.parts, sleep.name, cmp.Or(displayOff, sleep).name)
		r.explain("The sleep code is that of %s.", short(sleep.name))
	}
	if r.function != nil && r.name != "" && !r.words(r.name).match(initName) && len(r.packets()) < 3 && r.component == "" {
		r.lostf(r.entry.at, "import the file that has the panel's init code", "%s has so few commands that it may not be the init code", short(r.name))
	}
	if leftOut != nil {
		r.lostf(at, "if your panel needs one of them, add it to the spec", "these have commands or supplies, but the init code does not use them: %s", english.List(leftOut))
	}
	var names []string
	for _, e := range r.others {
		if name := short(e.name); !slices.Contains(names, name) && len(names) < 100 {
			names = append(names, name)
		}
	}
	if names != nil {
		r.lostf(r.others[0].at, callHelp, "import does not know what these calls do, and leaves them out: %s", english.List(names))
	}
}
