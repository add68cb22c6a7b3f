package target

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// RequireKinds refuses the first packet of a list that is none of the given kinds, and
// reports whether there is no such packet.
func (j *Job) RequireKinds(list *panel.CommandList, help string, kinds ...panel.CommandKind) bool {
	for i, command := range list.Commands {
		if command.Kind != panel.WaitOnly && !slices.Contains(kinds, command.Kind) {
			j.Refuse(j.CommandPath(list.Name, i), help, "command %d of the list %q is a %s packet (data type 0x%02x), and %s sends only %s packets",
				i+1, list.Name, command.Kind, command.DSIDataType(), j.Driver, english.Alternatives(kinds))
			return false
		}
	}
	return true
}

// SentLists returns each list that a plan's steps send, in the order of its first use.
func SentLists(plan *power.Plan) (lists []*panel.CommandList) {
	for _, s := range plan.Steps {
		if s.Commands != nil && !slices.Contains(lists, s.Commands) {
			lists = append(lists, s.Commands)
		}
	}
	return lists
}
