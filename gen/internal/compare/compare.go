// Package compare checks a file that import reads against a spec. Out come the values that both have, each with both sides.
package compare

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/rules/differ"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

const rule = "compare"

// Result is what a file has in common with a spec.
type Result struct {
	// Label is what the file calls the display that was compared, if it has several.
	Label  string
	Values []differ.Value
	// Diagnostics says what could not be read. It has an error if Values is empty.
	Diagnostics []diag.Diagnostic
}

// display is one of a file's panels, with the values that it has in common with the spec.
type display struct {
	found.Panel
	values []differ.Value
}

// File compares an input with a spec. overlay returns the source of the overlay that the spec gives, or nil.
func File(s *spec.Spec, in found.Input, overlay func() []byte) (r Result) {
	panels, list := importer.Panels(in)
	node, others, isTree := findNode(s, in)
	displays := displaysOf(s, panels)

	// Of several displays, the spec's has its compatible. Without that, it is the one that is most like it.
	// If the spec's node has no timing, they are other panels.
	var chosen display
	if i := slices.IndexFunc(displays, func(d display) bool { return isOwn(d.Draft.Panel, s) }); i >= 0 {
		chosen = displays[i]
	} else if displays != nil && node == nil {
		chosen = slices.MaxFunc(displays, func(a, b display) int { return slices.Compare(likeness(a.values), likeness(b.values)) })
	}
	if r.Values = chosen.values; len(displays) > 1 {
		r.Label = chosen.Label
	}
	switch {
	case node != nil:
		r.Values = append(r.Values, compareNode(s, node, overlay)...)
	case isTree && panels == nil:
		r.Values = []differ.Value{{Name: "compatible", Path: "compatible", Ours: s.Panel.Compatible, Theirs: cmp.Or(english.List(others), absent)}}
	case isTree && s.Panel.Board != nil:
		list = append(list, found.Lostf("the wiring, since no node has the compatible %s", s.Panel.Compatible).At(diag.Position{File: in.Name}))
	}

	// For import, a tree whose panel has no timing is an error. Any other error may hide the spec's panel.
	hidesNothing := chosen.values != nil || isTree && panels == nil
	list = append(list, chosen.Diagnostics...)
	for _, p := range panels {
		if !hidesNothing && diag.Failed(p.Diagnostics, false) {
			list = append(list, p.Diagnostics...)
		}
	}
	for _, d := range diag.Unique(list) {
		if d.Severity == diag.Error && !hidesNothing {
			r.Diagnostics = append(r.Diagnostics, d)
		} else if d.Rule == found.LostRule {
			d.Severity, d.Rule, d.Message, d.Help = diag.Note, rule, "not compared: "+d.Message, ""
			r.Diagnostics = append(r.Diagnostics, d)
		}
	}
	if len(r.Values) == 0 && !diag.Failed(r.Diagnostics, false) {
		r.Diagnostics = append(r.Diagnostics, diag.Errorf("", rule, "the file has no value that the spec has too").At(diag.Position{File: in.Name}))
	}
	return r
}

// displaysOf compares each panel that has no error. A connector's modes join the values of its EDID.
func displaysOf(s *spec.Spec, panels []found.Panel) (displays []display) {
	withEDID := map[string]int{}
	for _, p := range panels {
		d := display{Panel: p}
		if !diag.Failed(p.Diagnostics, false) {
			d.values = comparePanel(s, p.Draft.Panel)
		}
		if i, has := withEDID[p.Label]; has && p.YAML == nil {
			displays[i].values = append(displays[i].values, slices.DeleteFunc(d.values, func(v differ.Value) bool { return slices.Contains(displays[i].values, v) })...)
			continue
		} else if p.YAML != nil {
			withEDID[p.Label] = len(displays)
		}
		displays = append(displays, d)
	}
	return displays
}

// isOwn reports whether a panel has the spec's compatible. The node edp-panel gives a panel without any.
func isOwn(p *panel.Panel, s *spec.Spec) bool {
	return p != nil && (isOwnCompatible(p.Compatible, s) || p.Compatible == "" && p.Interface.Type == panel.EDP && p.Modes == nil && isOwnCompatible("edp-panel", s))
}

// likeness ranks a display: first by having the spec's resolution, then by few differences, and then by many values.
func likeness(values []differ.Value) []int {
	rank := []int{-1, 0, len(values)}
	for _, v := range values {
		if v.Differs() {
			rank[1]--
		} else if rank[0] = max(rank[0], 0); v.Name == "resolution" {
			rank[0] = 1
		}
	}
	return rank
}
