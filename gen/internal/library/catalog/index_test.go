package catalog

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/library/maker"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// TestIndex writes index.json under -update, and otherwise checks it against the specs.
func TestIndex(t *testing.T) {
	all := makeEntries()
	var lines [][]byte
	empty := regexp.MustCompile(`"\w+":(""|0),|,"\w+":(""|0)\b|,"\w+":""`)
	for _, e := range all {
		line, err := json.Marshal(e)
		testkit.Must(t, err)
		for empty.Match(line) {
			line = empty.ReplaceAll(line, nil)
		}
		lines = append(lines, line)
	}
	testkit.GoldenFile(t, "index.json", slices.Concat([]byte("[\n"), bytes.Join(lines, []byte(",\n")), []byte("\n]\n")))
	if diff := cmp.Diff(all, entries()); diff != "" && !testkit.Updating() {
		t.Error(diff)
	}
}

// makeEntries loads every built-in spec, and adds the panels of panel-edp's table.
func makeEntries() (all []Entry) {
	specs := bundled.All()
	for _, s := range specs {
		all = append(all, Entry{Spec: s})
	}
	Load(all)
	for i, e := range all {
		if id, ok := bundled.IDOf(e.Panel.EDID); ok {
			all[i].IDs = []bundled.EDIDID{id}
		}
		all[i].Panel = summary(e.Panel)
	}
	for _, known := range bundled.EDPPanels() {
		vendor := maker.Prefix(known.ID.Manufacturer.String())
		i := slices.IndexFunc(all[:len(specs)], func(e Entry) bool { return e.Panel.Vendor == vendor && isSamePanel(e, known) })
		switch {
		case i < 0:
			p := &panel.Panel{Vendor: vendor, Model: known.Name, Interface: panel.Interface{Type: panel.EDP}}
			all = append(all, Entry{Spec: bundled.Spec{Origin: bundled.FromKernel}, Panel: p, IDs: []bundled.EDIDID{known.ID}})
		case !slices.Contains(all[i].IDs, known.ID):
			all[i].IDs = append(all[i].IDs, known.ID)
		}
	}
	return all
}

func summary(p *panel.Panel) *panel.Panel {
	s := &panel.Panel{
		Vendor: p.Vendor, Model: p.Model, Compatible: p.Compatible, Controller: p.Controller,
		Size: panel.Size{Width: p.Size.Width, Height: p.Size.Height}, Interface: panel.Interface{Type: p.Interface.Type},
	}
	if p.Assumes(panel.AssumedType) {
		s.Assumed = []panel.Assumption{panel.AssumedType}
	}
	for _, m := range p.Modes {
		s.Modes = append(s.Modes, panel.Mode{Horizontal: panel.Axis{Active: m.Horizontal.Active}, Vertical: panel.Axis{Active: m.Vertical.Active}})
	}
	s.Modes = slices.Compact(s.Modes)
	return s
}

// isSamePanel reports whether an entry of panel-edp's table names a spec's panel. The table has the
// name in the EDID, which may lack the first letters: 116N21-30NV-A010 is KD116N21-30NV-A010.
func isSamePanel(e Entry, known bundled.EDPPanel) bool {
	return e.Panel.Interface.Type == panel.EDP && strings.HasSuffix(bundled.Key(e.Panel.Model), bundled.Key(known.Name))
}
