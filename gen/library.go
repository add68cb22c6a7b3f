package gen

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/library/catalog"
	"github.com/panelgen/panelgen/gen/panel"
)

// LibraryPanel is a panel that the built-in library knows.
type LibraryPanel struct {
	// Name stands for the panel's spec in Options.Specs and after `extends`, as in
	// "library:auo_b101aw03". It is empty for an eDP panel that Linux knows only by its EDID id.
	// There is then no mode and no spec, and Panel has only a vendor, a model and a type of link.
	Name string
	// FromDatasheet says that the spec was written from the panel's datasheet, and FromLibraries
	// that it is that of a small display, on which two graphics libraries agree. The others hold what
	// Linux 6.12 says, and no datasheet was checked.
	FromDatasheet, FromLibraries bool
	// EDIDIDs holds the ids that the panel is known to report, such as "AUO405C".
	EDIDIDs []string
	Panel   *panel.Panel
}

// SearchLibrary returns the built-in panels that match every word, and all of them for no
// words. A word is a part number or a part of one, a maker, a controller, a resolution, a diagonal, a link,
// a compatible or an EDID id. If no match has a spec, near holds the panels with a similar part number.
func SearchLibrary(words ...string) (matches, near []LibraryPanel) {
	found, similar := catalog.Search(words)
	catalog.Load(found)
	catalog.Load(similar)
	return libraryPanels(found), libraryPanels(similar)
}

// ListLibrary is [SearchLibrary] without loading a spec, which takes most of the time. Each Panel has only
// its vendor, model, compatible, controller and size, the type of its link, and the sizes of its modes.
func ListLibrary(words ...string) (matches, near []LibraryPanel) {
	found, similar := catalog.Search(words)
	return libraryPanels(found), libraryPanels(similar)
}

func libraryPanels(entries []catalog.Entry) (panels []LibraryPanel) {
	for _, e := range entries {
		p := LibraryPanel{Panel: e.Panel}
		if e.HasSpec() {
			p.Name, p.FromDatasheet, p.FromLibraries = e.Spec.String(), e.Spec.Origin == bundled.FromDatasheet, e.Spec.Origin == bundled.FromLibraries
		}
		for _, id := range e.IDs {
			p.EDIDIDs = append(p.EDIDIDs, id.String())
		}
		panels = append(panels, p)
	}
	return panels
}

// LibrarySpec returns the text of a built-in spec, and its panel's id. The name may lack the
// "library:". The error for an unknown name suggests similar ones.
func LibrarySpec(name string) (yaml []byte, id string, err error) {
	s, ok := bundled.Find(name)
	if !ok {
		f := bundled.NotFound(name)
		return nil, "", fmt.Errorf("%s; %s", f.Message, f.Help)
	}
	return s.Text(), s.Name, nil
}
