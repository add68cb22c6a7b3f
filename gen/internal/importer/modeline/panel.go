package modeline

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// Panel returns the monitor as a panel, with the preferred mode first. X allows one name for
// several modes and a spec does not, so only the first of them keeps it.
func (m *Monitor) Panel() *panel.Panel {
	modes := slices.Clone(m.modes)
	if i := slices.IndexFunc(modes, func(mode panel.Mode) bool { return mode.Name == m.preferred }); i > 0 && m.preferred != "" {
		modes = slices.Concat(modes[i:i+1], modes[:i], modes[i+1:])
	}
	taken := map[string]bool{}
	for i, mode := range modes {
		if taken[mode.Name] {
			modes[i].Name = ""
		}
		taken[mode.Name] = true
	}
	vendor := strings.Trim(regexp.MustCompile(`[^a-z0-9]+`).ReplaceAllString(strings.ToLower(m.vendor), "-"), "-")
	return &panel.Panel{
		Vendor: cmp.Or(vendor, "unknown"),
		Model:  cmp.Or(m.model, m.Identifier, fmt.Sprintf("%dx%d", modes[0].Horizontal.Active, modes[0].Vertical.Active)),
		Size:   m.size, Interface: panel.Interface{Type: panel.Unknown}, Modes: modes,
	}
}
