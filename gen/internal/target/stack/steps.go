package stack

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// RequireNoCommands refuses a panel whose way up sends commands, for a driver that sends
// none. help says what to use instead.
func (c *Check) RequireNoCommands(help string) {
	for _, s := range power.PlanOf(c.Panel).Up {
		if s.Commands != nil && slices.ContainsFunc(s.Commands.Commands, isPacket) {
			c.Refuse(s.Path, help, "the panel needs the commands of the list %q, and %s sends none", s.Commands.Name, c.Driver)
			return
		}
	}
}

func isPacket(c panel.Command) bool { return c.Kind != panel.WaitOnly }

// RequireKinds refuses the first packet of a list that is none of the given kinds, and
// reports whether there is no such packet.
func (c *Check) RequireKinds(list *panel.CommandList, help string, kinds ...panel.CommandKind) bool {
	for i, command := range list.Commands {
		if isPacket(command) && !slices.Contains(kinds, command.Kind) {
			c.Refuse(c.CommandPath(list.Name, i), help, "command %d of the list %q is a %s packet (data type 0x%02x), and %s sends only %s packets",
				i+1, list.Name, command.Kind, command.DSIDataType(), c.Driver, alternatives(kinds))
			return false
		}
	}
	return true
}

// WarnOfSkippedSteps warns, under the rule <target>-step, of steps that the driver does
// not perform.
func (c *Check) WarnOfSkippedSteps(steps []power.Step) {
	if len(steps) == 0 {
		return
	}
	names := make([]string, len(steps))
	for i, s := range steps {
		names[i] = fmt.Sprintf("%q", s)
	}
	c.Warn(steps[0].Path, "step", "have the board or your own code do this, then waive this warning", "%s leaves out %s", c.Driver, english.List(names))
}

// DescribeSteps returns a line for each step, such as "enable VCI, wait 10 ms". They are
// for a comment that tells the user which steps to perform, and still need escaping.
func DescribeSteps(steps []power.Step) []string {
	lines := make([]string, len(steps))
	for i, s := range steps {
		lines[i] = s.String()
		if s.Wait.Time > 0 {
			lines[i] += ", wait " + s.Wait.Time.String()
		}
	}
	return lines
}
