package kernelc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// source is what a file declares.
type source struct {
	file    *csource.File
	objects []*object
	byName  map[string]*object
	// compatibles holds the strings of the match tables, by the name of the object that .data
	// points to. Those without data are under the empty name.
	compatibles map[string][]string
	edpEntries  []edpEntry
	// edpEntryFor holds the lines of edp_panels that belong to a compatible.
	edpEntryFor map[string]*edpEntry
	// code is nil unless the file is a driver other than panel-simple and panel-edp.
	code *code

	// isPanelEDP says that the text is from panel-edp.c, and isOwnEntry that panelgen wrote it.
	isPanelEDP, isOwnEntry bool
	// hasDualPortBinding says that panelgen wrote the entry for two LVDS channels.
	hasDualPortBinding bool
}

// readSource parses a file. After an error, the source holds what could be read.
func readSource(name, text string) (*source, error) {
	patched, added := unmark(text)
	s := &source{
		file: csource.Read(name, patched, csource.Options{}), byName: map[string]*object{}, compatibles: map[string][]string{}, edpEntryFor: map[string]*edpEntry{},
		isPanelEDP: containsAny(text, "panel_edp_probe", "panel/panel-edp.c", "struct edp_panel_entry"),
	}
	tokens, expandErr := s.file.Expand(s.file.Tokens)
	objects, parseErr := parseObjects(tokens)
	s.edpEntries = slices.DeleteFunc(s.findEDPEntries(s.file.Tokens), func(e edpEntry) bool { return !added.Touch(e.at.Line, e.lastLine) })
	if offered := csource.Read(name, offeredCode(text), csource.Options{}).Tokens; len(offered) > 0 {
		s.isOwnEntry, s.hasDualPortBinding = true, strings.Contains(text, "panel-simple-lvds-dual-ports.yaml")
		more, _ := parseObjects(offered) // the comment only adds names to what the code says
		objects, s.edpEntries = append(objects, more...), append(s.edpEntries, s.findEDPEntries(offered)...)
	}
	for _, o := range objects {
		if o.name == "" && added == nil {
			o.cut = false // members that are pasted by themselves need no brace
		}
		// The context lines of a patch show parts of the neighbouring panels.
		if (o.cut || o.name == "") && !added.Touch(o.at.Line, o.lastLine) {
			continue
		}
		s.add(o)
	}
	if !s.isPanelEDP && !containsAny(text, "panel_simple_probe", "panel/panel-simple.c") {
		s.code = s.readCode(tokens)
	}
	return s, cmp.Or(parseErr, expandErr)
}

// add records an object, or its compatibles if it is a match table.
func (s *source) add(o *object) {
	isTable := false
	for _, e := range o.elements() {
		if c := e.member("compatible"); c != nil && len(c.expression) > 0 && c.expression[0].Kind == csource.String {
			data := e.member("data").reference().name
			s.compatibles[data], isTable = append(s.compatibles[data], c.expression[0].Unquote()), true
		}
	}
	if isTable || o.structName == "edp_panel_entry" {
		return
	}
	s.objects = append(s.objects, o)
	if o.name != "" {
		s.byName[o.name] = o
	}
}

// description is what the source says about one panel.
type description struct {
	// name is that of the C object, if it has one.
	name string
	at   csource.Token
	// fields is the struct that points to the modes, or nil for modes that stand alone. For a
	// panel_desc_dsi, it is the inner panel_desc, and outer is the struct with the DSI settings.
	fields, outer *value
	// modes holds drm_display_modes or display_timings, and modeMembers the names of the
	// members of fields that they come from.
	modes       []*value
	modeMembers []string
	// isEntry says that fields is a panel_desc of panel-simple or panel-edp.
	isEntry bool
	// cut is an object of the panel whose end is missing, if any.
	cut *object
	// err says why it is not clear which modes are the panel's.
	err error
	// edp is the panel's line of edp_panels, if any.
	edp *edpEntry
	// lender is the panel_desc whose delays that line uses, if the line has a mode of its own.
	lender *value
}

// descriptions returns the structs that point to modes, and the modes that nothing points to.
func (s *source) descriptions() (list []description) {
	used := map[*object]bool{}
	for _, e := range s.edpEntries {
		used[s.byName[e.mode.reference().name]] = true
	}
	for _, o := range s.objects {
		for _, e := range o.elements() {
			if d, ok := s.describe(o, e, used); ok {
				list = append(list, d)
			}
		}
	}
	for _, o := range s.objects {
		if holdsModes(o) && !used[o] {
			d := description{name: o.name, at: o.at}
			d.addModes(o, o.elements())
			list = append(list, d)
		}
	}
	slices.SortStableFunc(list, func(a, b description) int { return cmp.Compare(a.at.Line, b.at.Line) })
	return list
}

// describe returns the description that an element of an object is, if it is one. It adds the
// objects that hold its modes to used.
func (s *source) describe(o *object, element *value, used map[*object]bool) (description, bool) {
	d := description{name: o.name, at: element.at, fields: element}
	if inner := element.member("desc"); inner != nil && inner.isList() {
		d.fields, d.outer = inner, element
	}
	if o.cut {
		d.cut = o
	}
	for _, name := range d.fields.names {
		member := d.fields.members[name]
		ref := member.reference()
		if target := s.byName[ref.name]; target != nil && ref.member == "" && holdsModes(target) {
			used[target] = true
			modes, err := s.elementsFrom(target, ref, d.fields.member("num_"+name, "num_modes"))
			d.addModes(target, modes)
			d.err = cmp.Or(d.err, err)
		} else if isMode(member) || isTiming(member) {
			d.addModes(o, []*value{member})
		} else {
			continue
		}
		d.modeMembers = append(d.modeMembers, name)
	}
	isDesc := o.structName == "" || o.structName == "panel_desc" || o.structName == "panel_desc_dsi"
	d.isEntry = s.code == nil && isDesc && d.fields.member("modes", "timings").reference().name != ""
	return d, d.modes != nil || d.isEntry
}

// addModes adds modes that an object holds. One more than a spec can have is enough for the error.
func (d *description) addModes(o *object, modes []*value) {
	d.modes = append(d.modes, modes[:min(len(modes), spec.MaxModes+1-len(d.modes))]...)
	if o.cut {
		d.cut = o
	}
}

// holdsModes reports whether an object is a mode or a timing, or an array of them.
func holdsModes(o *object) bool {
	if len(o.elements()) == 0 {
		return false
	}
	first := o.elements()[0]
	// A driver's code may start with an empty mode, and fill it in later.
	isFilled := len(first.names) > 0 || len(first.items) > 1
	return isMode(first) || isTiming(first) || isFilled && (o.structName == "drm_display_mode" || o.structName == "display_timing")
}

// compatiblesOf returns the compatibles of a description, or one empty string if it has none. The
// only panel of a driver also gets the compatibles that point to no data.
func (s *source) compatiblesOf(d description, isOnly bool) []string {
	switch own := s.compatibles[d.name]; {
	case d.name != "" && own != nil:
		return own
	case isOnly && s.code != nil && s.compatibles[""] != nil:
		return s.compatibles[""]
	}
	return []string{""}
}
