package kernelc

import (
	"cmp"
	_ "embed"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/lazy"
)

//go:embed kernel.h
var prelude string

var staticFunction = lazy.Pattern(`^static [\w *]*\b(\w+)\(`)

// preludeFor returns kernel.h without the macros that would garble a text's own functions of the same names.
func preludeFor(text string) string {
	var undefines strings.Builder
	for line := range strings.Lines(text) {
		if m := staticFunction().FindStringSubmatch(line); m != nil && strings.Contains(prelude, "#define "+m[1]) {
			undefines.WriteString("#undef " + m[1] + "\n")
		}
	}
	return prelude + undefines.String()
}

// source is what a file declares.
type source struct {
	file *csource.File
	// machine holds the values of the objects. It has none of the file's functions.
	machine *ceval.Machine
	objects []*object
	byName  map[string]*object
	// compatibles holds the strings of the match tables, by the name of the object that .data
	// points to. Those without data are under the empty name.
	compatibles map[string][]string
	edpEntries  []edpEntry
	// edpEntryFor holds the lines of edp_panels that belong to a compatible.
	edpEntryFor map[string]*edpEntry
	// program is the whole file. It is nil unless that has functions, and is neither panel-simple nor panel-edp.
	program *ceval.Program

	// isPanelEDP says that the text is from panel-edp.c, and isOwnEntry that panelgen wrote it.
	isPanelEDP, isOwnEntry bool
	// hasDualPortBinding says that panelgen wrote the entry for two LVDS channels.
	hasDualPortBinding bool
}

// readSource parses a file. After an error, the source holds what could be read.
func readSource(name, text string, options csource.Options) (*source, error) {
	patched, added := unmark(text)
	options.Prelude = preludeFor(patched)
	s := &source{
		file: csource.Read(name, patched, options), byName: map[string]*object{}, compatibles: map[string][]string{}, edpEntryFor: map[string]*edpEntry{},
		isPanelEDP: containsAny(text, "panel_edp_probe", "panel/panel-edp.c", "struct edp_panel_entry"),
	}
	isAdded := func(first, last csource.Token) bool {
		return added.Touch(int32(s.file.Position(first).Line), int32(s.file.Position(last).Line))
	}
	written := s.withoutPrelude(s.file.Tokens)
	tokens, err := s.file.Expand(written)
	if !s.isPanelEDP && !containsAny(text, "panel_simple_probe", "panel/panel-simple.c") {
		if p := ceval.Load(s.file, options.Defines); slices.ContainsFunc(p.Functions, s.isOwn) {
			s.program = p
		}
	}
	// The context lines of a patch show parts of the neighbouring panels.
	objects := slices.DeleteFunc(findObjects(tokens), func(o *object) bool {
		return (o.isCut || o.name == "") && !isAdded(o.tokens[0], o.tokens[len(o.tokens)-1])
	})
	if offered := offeredCode(text); offered != "" {
		more := s.withoutPrelude(csource.Read(name, offered, options).Tokens)
		s.isOwnEntry, s.hasDualPortBinding = true, strings.Contains(text, "panel-simple-lvds-dual-ports.yaml")
		objects, written = append(objects, findObjects(more)...), slices.Concat(written, more)
	}
	s.evaluate(objects, added == nil, options.Defines)
	s.edpEntries = slices.DeleteFunc(s.findEDPEntries(written), func(e edpEntry) bool { return !isAdded(e.at, e.end) })
	return s, err
}

func (s *source) inPrelude(t csource.Token) bool {
	return s.file.Position(t).File == csource.PreludeName
}
func (s *source) isOwn(f *ceval.Function) bool { return s.file.InMain(f.At.Line) }

func (s *source) withoutPrelude(tokens []csource.Token) []csource.Token {
	for len(tokens) > 0 && s.inPrelude(tokens[0]) {
		tokens = tokens[1:]
	}
	return tokens
}

// evaluate gives the objects their values, and records them. Members that are pasted by themselves need no closing brace.
func (s *source) evaluate(objects []*object, isPasted bool, defines []string) {
	file, names := *s.file, make([]string, len(objects))
	file.Tokens = nil
	for i, o := range objects {
		if o.isCut && (o.structName != "" || !isPasted) {
			o.err = errorAt(o.tokens[0], "%.80s has no closing brace, so some of its values may be missing", cmp.Or(o.name, "the struct"))
		} else if at := o.missingComma(); at > 0 {
			o.err = errorAt(o.tokens[at], `found "." where a comma should be`)
		} else if o.structName != "edp_panel_entry" {
			var code []csource.Token
			code, names[i] = o.code(i)
			file.Tokens = append(file.Tokens, code...)
		}
	}
	s.machine = ceval.Load(&file, defines).Start(ceval.Host{Name: constant})
	for i, o := range objects {
		o.err = cmp.Or(o.err, s.machine.Try(func() { s.add(o, (*value)(s.machine.Global(names[i]))) }))
		if o.err != nil && o.mayBePanel() {
			o.value, s.objects = nil, append(s.objects, o)
		}
		if o.name != "" {
			s.byName[o.name] = o
		}
	}
}

// add records an object, or its compatibles if it is a match table.
func (s *source) add(o *object, v *value) {
	if o.value = v; v == nil {
		return
	}
	isTable := false
	for _, e := range v.elements() {
		if c := e.member("compatible").text(); c != "" {
			data := nameOf(e.member("data"))
			s.compatibles[data], isTable = append(s.compatibles[data], c), true
		}
	}
	if !isTable {
		s.objects = append(s.objects, o)
	}
}

// nameOf returns the name of the variable that a value points into, or "".
func nameOf(pointer *value) string {
	if v := pointer.target().variable(); v != nil {
		return v.Name
	}
	return ""
}

// description is what the source says about one panel.
type description struct {
	// name is that of the C object, if it has one.
	name string
	at   csource.Token
	// fields is the struct that points to the modes, or nil for modes that stand alone. For a
	// panel_desc_dsi, it is the inner panel_desc, and outer is the struct with the DSI settings.
	// For a driver that has run, outer holds what it has set.
	fields, outer *value
	// unused is the struct of a driver that has run. It may have a size that the driver does not pass on.
	unused *value
	// modes holds drm_display_modes or display_timings, and modeMembers the names of the
	// members of fields that they come from.
	modes       []*value
	modeMembers []string
	// isEntry says that fields is a panel_desc of panel-simple or panel-edp.
	isEntry bool
	// err says why the panel cannot be read.
	err error
	// edp is the panel's line of edp_panels, if any.
	edp *edpEntry
	// lender is the panel_desc whose delays that line uses, if the line has a mode of its own.
	lender *value
}

// descriptions returns the structs that point to modes, and the modes that nothing points to.
func (s *source) descriptions() (list []description, err error) {
	used := map[*object]bool{}
	err = s.machine.Try(func() {
		for _, e := range s.edpEntries {
			used[s.byName[nameOf(e.mode)]] = true
		}
		for _, o := range s.objects {
			if o.err != nil {
				continue
			}
			for _, e := range o.elements() {
				if d, ok := s.describe(o, e, used); ok {
					list = append(list, d)
				}
			}
		}
		for _, o := range s.objects {
			if d := (description{name: o.name, at: o.tokens[0], err: o.err}); !used[o] && holdsModes(o) {
				if o.err == nil {
					d.addModes(o.elements())
				}
				list = append(list, d)
			}
		}
	})
	slices.SortStableFunc(list, func(a, b description) int { return cmp.Compare(a.at.Line, b.at.Line) })
	return list, err
}

// describe returns the description that an element of an object is, if it is one. It adds the
// objects that hold its modes to used.
func (s *source) describe(o *object, element *value, used map[*object]bool) (description, bool) {
	d := description{name: o.name, at: element.At, fields: element}
	if inner := element.member("desc"); inner != nil && inner.isList() {
		d.fields, d.outer = inner, element
	}
	for _, member := range d.fields.members() {
		target := s.byName[nameOf(member)]
		if tokens := member.get().Tokens(); member.get().Kind == ceval.Unknown && len(tokens) > 2 && tokens[0].Text == "&" {
			target = s.byName[tokens[1].Text] // as in &modes[UNKNOWN]
		}
		switch {
		case isMode(member):
			d.addModes([]*value{member})
		case target != nil && target.err != nil && target.mayBePanel():
			used[target], d.err = true, cmp.Or(d.err, target.err)
		case isMode(member.target()), target != nil && target.value != nil && holdsModes(target):
			modes, err := selectModes(member, d.fields.member("num_"+member.Name, "num_modes"))
			d.addModes(modes)
			used[target], d.err = true, cmp.Or(d.err, err)
		default:
			continue
		}
		d.modeMembers = append(d.modeMembers, member.Name)
	}
	isDesc := o.structName == "" || o.structName == "panel_desc" || o.structName == "panel_desc_dsi"
	d.isEntry = s.program == nil && isDesc && d.fields.member("modes", "timings").target() != nil
	return d, d.modeMembers != nil || d.isEntry
}

// selectModes returns the modes that a pointer and its count select. Without a count, a pointer to
// an element selects that element, and the name of an array all of it.
func selectModes(pointer, count *value) ([]*value, error) {
	modes := []*value{pointer.target()}
	switch v := pointer.get(); {
	case v.Kind == ceval.Unknown:
		return nil, unknown(pointer)
	case !modes[0].isGiven() && pointer.mentions("["):
		return nil, errorAt(pointer.at(), "the array has no element %d", v.N)
	case v.Array() != nil && modes[0] != nil && (count != nil || !pointer.mentions("[")):
		modes = given(v.Array().Items()[v.N:min(len(v.Array().Items()), int(v.N)+spec.MaxModes+1)])
	}
	if count == nil {
		return modes, nil
	}
	switch n := count.get(); {
	case n.Kind != ceval.Integer:
		return nil, unknown(count)
	case n.N < 1 || n.N > int64(len(modes)) && len(modes) <= spec.MaxModes:
		return nil, errorAt(count.at(), "the count is %d, but %.80s has %s there", n.N, nameOf(pointer), english.Count(len(modes), "mode"))
	default:
		return modes[:min(len(modes), int(n.N))], nil
	}
}

// addModes adds modes. One more than a spec can have is enough for the error.
func (d *description) addModes(modes []*value) {
	d.modes = append(d.modes, modes[:min(len(modes), spec.MaxModes+1-len(d.modes))]...)
}

// holdsModes reports whether an object is a mode or a timing, or an array of them. One with an error may be.
func holdsModes(o *object) bool {
	if o.err != nil {
		return true
	}
	first := o.value
	if items := o.object().Items(); o.object().IsArray() && len(items) > 0 {
		first = (*value)(items[max(0, slices.IndexFunc(items, (*ceval.Object).IsSet))])
	}
	// A driver's code may start with an empty mode, and fill it in later.
	isFilled := len(first.object().Members()) > 0 || len(first.object().Items()) > 1
	return isMode(first) || isFilled && (o.structName == "drm_display_mode" || o.structName == "display_timing")
}

// compatiblesOf returns the compatibles of a description, or one empty string if it has none. The
// only panel of a driver also gets the compatibles that point to no data.
func (s *source) compatiblesOf(d description, isOnly bool) []string {
	switch own := s.compatibles[d.name]; {
	case d.name != "" && own != nil:
		return own
	case isOnly && s.program != nil && s.compatibles[""] != nil:
		return s.compatibles[""]
	}
	return []string{""}
}
