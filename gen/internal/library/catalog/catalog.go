// Package catalog searches the built-in specs. Words go in, and the panels that match all of
// them come out.
package catalog

import (
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/library/maker"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// Entry is a panel that the library knows.
type Entry struct {
	// Spec has no name for a panel that Linux knows only by its EDID id. Panel then
	// has only a vendor, a model and the type of its link.
	Spec  bundled.Spec
	Panel *panel.Panel
	IDs   []bundled.EDIDID
}

// HasSpec reports whether the library has a spec for the panel.
func (e Entry) HasSpec() bool { return e.Spec.Name != "" }

// entries loads every built-in spec, and adds the panels of panel-edp's table. Each call gives new
// panels, which the caller may change.
func entries() []Entry {
	specs := bundled.All()
	all := make([]Entry, len(specs))
	var loading sync.WaitGroup
	for i, s := range specs {
		loading.Go(func() {
			loaded, _ := spec.LoadBuiltin(s) // A test loads every one.
			all[i] = Entry{Spec: s, Panel: loaded.Panel}
			if id, ok := bundled.IDOf(loaded.Panel.EDID); ok {
				all[i].IDs = []bundled.EDIDID{id}
			}
		})
	}
	loading.Wait()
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

// isSamePanel reports whether an entry of panel-edp's table names a spec's panel. The table has the
// name in the EDID, which may lack the first letters: 116N21-30NV-A010 is KD116N21-30NV-A010.
func isSamePanel(e Entry, known bundled.EDPPanel) bool {
	return e.Panel.Interface.Type == panel.EDP && strings.HasSuffix(bundled.Key(e.Panel.Model), bundled.Key(known.Name))
}
