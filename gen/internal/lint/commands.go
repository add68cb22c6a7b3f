package lint

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// sentCommand is a command in its place in the power sequence.
type sentCommand struct {
	panel.Command
	dcs.Meaning
	// step sends the command's list, and index is the command's place in that list.
	step  *power.Step
	index int
}

// readCommands returns the commands that some steps send, in order.
func readCommands(steps []power.Step) []sentCommand {
	steps = slices.DeleteFunc(slices.Clone(steps), func(s power.Step) bool { return s.Commands == nil })
	lists := make([]*panel.CommandList, len(steps))
	for i, step := range steps {
		lists[i] = step.Commands
	}
	meanings := dcs.ReadLists(lists)
	sent := make([]sentCommand, 0, len(meanings))
	for i, list := range lists {
		if dcs.IsRepeat(lists, i) {
			continue
		}
		for index, command := range list.Commands {
			sent = append(sent, sentCommand{command, meanings[len(sent)], &steps[i], index})
		}
	}
	return sent
}

func (c *checker) commandPath(s sentCommand) diag.Path {
	return c.spec.CommandPath(s.step.Name, s.index)
}

// lastOf returns the index of the last standard command with one of these codes, or -1.
func lastOf(sent []sentCommand, codes ...byte) int {
	for i, s := range slices.Backward(sent) {
		if slices.ContainsFunc(codes, s.Is) {
			return i
		}
	}
	return -1
}

// checkWakesUp finds a power-on that leaves the controller asleep, or its display off.
func checkWakesUp(c *checker) {
	if c.spec.Controller != nil && c.spec.Controller.StartsByItself {
		return
	}
	if len(c.Commands) == 0 {
		switch {
		case c.spec.Controller != nil:
			c.harm("controller", "the %s needs the seller's init table, which sets it up for this glass, and the spec has no commands", c.spec.Controller).
				help("add the table under `commands: {init: […]}`; `panelgen import` reads it from the seller's code")
		case c.Interface.CommandClock() != 0:
			c.warn("interface", "the spec has no commands, and a small display's controller starts asleep").help("name the chip with `controller:`, or add the seller's init code under `commands:`")
		case c.Interface.Type == panel.DSI:
			c.note("interface.type", "the spec has no commands, and most DSI panels stay dark without an init sequence").
				help("add it under `commands:`; the datasheet or the seller has it")
		}
		return
	}
	// A panel that takes turn-on-peripheral has no DCS controller to wake.
	if len(c.sentUp) == 0 || slices.ContainsFunc(c.sentUp, func(s sentCommand) bool { return s.Kind == panel.TurnOnPeripheral }) {
		return
	}
	c.checkIsLast(dcs.ExitSleepMode, "{dcs: 11, wait: 120 ms}", dcs.EnterSleepMode, dcs.SoftReset)
	c.checkIsLast(dcs.SetDisplayOn, "29", dcs.SetDisplayOff, dcs.SoftReset)
	if c.Interface.TearingEffect && lastOf(c.sentUp, dcs.SetTearOn) < 0 {
		c.warn("interface.tearing-effect", "the host waits for the tearing effect signal, but no command turns it on").help("add `35 00` (set_tear_on) to the init sequence")
	}
}

// checkIsLast warns unless power-on sends a command, and nothing that undoes it afterwards.
func (c *checker) checkIsLast(code byte, entry string, undoneBy ...byte) {
	sent, name := c.sentUp, dcs.StandardFor(code).Name
	wanted, undone := lastOf(sent, code), lastOf(sent, undoneBy...)
	switch last := sent[len(sent)-1]; {
	case wanted > undone:
	case wanted >= 0:
		c.warn(c.commandPath(sent[undone]), "%s undoes the %s (%02x) before it, so the panel stays dark", sent[undone].Standard.Name, name, code).help("add `%s` after it", entry)
	case c.reportOnVendorPage(sent, code, ", so the panel stays dark"):
	default:
		f := c.warn(diag.Path("commands").To(last.step.Name), "power.up sends no %s (%02x), so most panels stay dark", name, code)
		switch {
		case code == dcs.ExitSleepMode && undone < lastOf(sent, dcs.SetDisplayOn):
			f.help("put `%s` before set_display_on (29)", entry)
		case last.Page != nil:
			f.help("end the list with `% x`, to select the standard page, and then `%s`", last.Page.Back, entry)
		default:
			f.help("end the list with `%s`", entry)
		}
	}
}

// After exit_sleep_mode, DCS asks for 5 ms before the next command, while the controller
// loads its settings. Its supplies then settle, for which datasheets ask 60 to 120 ms.
const (
	sleepOutBusy   panel.Microseconds = 5_000
	sleepOutSettle panel.Microseconds = 60_000
)

// checkSleepOutWait finds a command that follows exit_sleep_mode too soon.
func checkSleepOutWait(c *checker) {
	sent := c.sentUp
	for i, s := range sent {
		if !s.Is(dcs.ExitSleepMode) {
			continue
		}
		rest := sent[i+1:]
		next := slices.IndexFunc(rest, func(n sentCommand) bool { return n.Kind != panel.WaitOnly })
		on := slices.IndexFunc(rest, func(n sentCommand) bool { return n.Is(dcs.SetDisplayOn) })
		timeTo := func(n sentCommand) panel.Microseconds {
			return c.plan.TimeBetweenCommands(*s.step, s.index, *n.step, n.index)
		}
		switch {
		case next >= 0 && timeTo(rest[next]) < sleepOutBusy:
			c.warn(c.commandPath(s), "the next command comes %v after exit_sleep_mode, and the controller may ignore commands for %v", timeTo(rest[next]), sleepOutBusy).
				help("write it as `{dcs: 11, wait: 120 ms}`")
			return
		case on >= 0 && timeTo(rest[on]) < sleepOutSettle:
			c.note(c.commandPath(s), "set_display_on comes %v after exit_sleep_mode, and many controllers need 120 ms", timeTo(rest[on])).
				help("if the first frames flash, write it as `{dcs: 11, wait: 120 ms}`")
			return
		}
	}
}

// checkParameterCounts finds a standard command with too few or too many parameters.
func checkParameterCounts(c *checker) {
	for _, s := range slices.Concat(c.sentUp, c.sentDown) {
		if s.Standard == nil || s.Standard.Accepts(s.Data[1:]) {
			continue
		}
		wanted := english.Count(s.Standard.Most, "parameter")
		if len(s.Data)-1 < s.Standard.Fewest {
			wanted = english.Count(s.Standard.Fewest, "parameter")
		}
		c.warn(c.commandPath(s), "%s (%02x) takes %s, and has %d", s.Standard.Name, s.Data[0], wanted, len(s.Data)-1).
			help("compare it with the seller's code: a wait may have become a byte, or a page select may be missing before it")
	}
}

// checkPages finds a vendor's page that stays selected when standard commands are due.
func checkPages(c *checker) {
	// After power-on, the commands for sleep or for brightness would write the page's registers.
	for _, s := range slices.Backward(c.sentUp) {
		if s.Page == nil {
			break
		}
		if s.SelectsPage {
			c.warn(c.commandPath(s), "the list %s ends on the vendor's page 0x%02x, where later commands would write its registers", s.step.Name, s.Page.Number).
				help("add `% x` after the page's last register", s.Page.Back)
			break
		}
	}
	// Power-off may end on such a page: many do so to enter a deep standby, which only a reset ends.
	if !c.reportOnVendorPage(c.sentDown, dcs.SetDisplayOff, "") {
		c.reportOnVendorPage(c.sentDown, dcs.EnterSleepMode, "")
	}
}

// reportOnVendorPage reports a standard command that is sent only while a vendor's page is
// selected, and returns true if it did. The message ends with effect.
func (c *checker) reportOnVendorPage(sent []sentCommand, code byte, effect string) bool {
	i := slices.IndexFunc(sent, func(s sentCommand) bool { return s.Page != nil && len(s.Data) == 1 && s.Data[0] == code })
	if i < 0 || lastOf(sent, code) >= 0 {
		return false
	}
	c.warn(c.commandPath(sent[i]), "%02x is sent on the vendor's page 0x%02x, where it is not %s%s", code, sent[i].Page.Number, dcs.StandardFor(code).Name, effect).
		help("put `% x` before it, to select the standard page", sent[i].Page.Back)
	return true
}
