package lint

import (
	"strconv"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// plural puts a noun before the items that it names: "pins 3 and 4".
func plural(noun string, items []string) string {
	if len(items) > 1 {
		noun += "s"
	}
	return noun + " " + english.List(items)
}

// describeMode returns how a message refers to a mode: mode "fast".
func describeMode(m panel.Mode) string { return "mode " + strconv.Quote(m.Name) }
