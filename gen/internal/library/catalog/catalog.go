// Package catalog searches the built-in specs. Words go in, and the panels that match all of
// them come out.
package catalog

import (
	_ "embed"
	"encoding/json"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// Entry is a panel that the library knows.
type Entry struct {
	// Spec has no name for a panel that Linux knows only by its EDID id. Panel then
	// has only a vendor, a model and the type of its link.
	Spec bundled.Spec `json:"spec,omitzero"`
	// Panel holds what a search looks at: the names, the size, the type of the link, and the sizes of the modes.
	Panel *panel.Panel     `json:"panel"`
	IDs   []bundled.EDIDID `json:"ids,omitempty"`
}

// HasSpec reports whether the library has a spec for the panel.
func (e Entry) HasSpec() bool { return e.Spec.Name != "" }

// index holds the entries, so that a search need not load every spec. TestIndex writes it from the specs,
// and fails if the two differ.
//
//go:embed index.json
var index []byte

// entries returns new panels at each call, which the caller may change.
func entries() (all []Entry) {
	_ = json.Unmarshal(index, &all) // TestIndex reads it too.
	return all
}

// Load gives each entry that has a spec the whole panel of that spec.
func Load(list []Entry) {
	var loading sync.WaitGroup
	for i, e := range list {
		if e.HasSpec() {
			loading.Go(func() {
				loaded, _ := spec.LoadBuiltin(e.Spec) // A test loads every one.
				list[i].Panel = loaded.Panel
			})
		}
	}
	loading.Wait()
}
