package esphome

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	// maxParameters is what the drivers read: 7 bits of a command's length. The schema
	// accepts up to 253, and the bytes over the limit would be sent as commands.
	maxParameters = 127
	maxDelayMS    = 255
	// The sequence blocks the main task, so it has to end within ESPHome's watchdog_timeout.
	defaultWatchdog panel.Microseconds = 5_000_000
	maxWatchdog     panel.Microseconds = 60_000_000
	// ownDelays is the most that ESPHome's pulse and its own commands add to the sequence.
	ownDelays panel.Microseconds = 300_000

	setDisplayBrightness = 0x51
)

// setup is the init_sequence, and the keys that decide what ESPHome sends after it.
type setup struct {
	Sequence []entry
	state
}

// entry is one item of the init_sequence, such as "[0x11]" or "delay 121ms".
type entry struct{ Text, Comment string }

// sentCommand is a command of the way up, with its place in the spec.
type sentCommand struct {
	panel.Command
	dcs.Meaning
	path diag.Path
}

// newSetup joins the lists of the way up into one sequence.
//
// ESPHome follows it with set_pixel_format, set_address_mode, the inversion, exit_sleep_mode
// and set_display_on. The spec's own commands stay in their places, with their waits, and the
// keys are chosen so that ESPHome's commands only repeat them.
func newSetup(c *target.Job, start startUp) *setup {
	commands := joinLists(c, start)
	s := &setup{state: readState(c, commands)}
	checkCommands(c, commands)
	checkDuration(c, commands)
	if c.Refused() {
		return nil
	}
	if c.Panel.Interface.Type == panel.SPI {
		commands = withoutReserved(c, commands)
	}
	var wait panel.Microseconds
	for _, command := range commands {
		if len(command.Data) > 0 {
			s.Sequence = append(append(s.Sequence, delays(wait)...), entry{byteList(command.Data), command.String()})
			wait = 0
		}
		wait += command.Wait
	}
	s.Sequence = append(s.Sequence, delays(wait)...)
	return s
}

func checkDuration(c *target.Job, commands []sentCommand) {
	total := ownDelays
	for _, command := range commands {
		total += command.Wait
	}
	const what = "the time from reset to the end of the commands"
	limit := target.Limit[panel.Microseconds]{At: "commands", What: what, Value: total, Max: maxWatchdog, Help: "check the waits and their units"}
	if limit.Require(c) && total > defaultWatchdog {
		c.Lose("commands", "watchdog", "raise `watchdog_timeout` under `esp32:`, then waive this warning",
			"%s is %v, and ESPHome's watchdog restarts the chip after %v", what, total, defaultWatchdog)
	}
}

// joinLists returns the commands of the way up. The waits of the steps become commands too.
func joinLists(c *target.Job, start startUp) []sentCommand {
	var commands []panel.Command
	var paths []diag.Path
	for i, step := range start.sends {
		commands = append(append(commands, panel.Command{Kind: panel.WaitOnly, Wait: start.waitBefore(i)}), step.Commands.Commands...)
		paths = append(paths, step.Path)
		for j := range step.Commands.Commands {
			paths = append(paths, c.CommandPath(step.Commands.Name, j))
		}
		if i == len(start.sends)-1 {
			commands, paths = append(commands, panel.Command{Kind: panel.WaitOnly, Wait: start.waitAfter()}), append(paths, step.Path)
		}
	}
	sent := make([]sentCommand, len(commands))
	for i, meaning := range dcs.Read(commands) {
		sent[i] = sentCommand{commands[i], meaning, paths[i]}
	}
	return sent
}

func checkCommands(c *target.Job, commands []sentCommand) {
	for _, command := range commands {
		target.Limit[int]{
			At: command.path, What: "the number of parameters", Value: max(0, len(command.Data)-1), Max: maxParameters,
			Help: "use the target esp-idf, which has no such limit",
		}.Require(c)
	}
	if n := len(commands); n > 0 && commands[n-1].Page != nil {
		page := commands[n-1].Page
		c.Refuse(commands[n-1].path, fmt.Sprintf("end the list with `% x`", page.Back),
			"the commands end on the vendor's page 0x%02x, where the commands that ESPHome adds would write to its registers", page.Number)
	}
	setsBrightness := slices.ContainsFunc(commands, func(s sentCommand) bool { return s.Is(setDisplayBrightness) })
	if !c.Panel.Backlight.DCS.IsZero() && !setsBrightness {
		c.Lose("backlight.dcs", "brightness", "add `51` with a level to a list that power.up sends",
			"the panel is dimmed by a command, which %s does not send, so the panel may stay dark", c.Driver)
	}
}

// withoutReserved leaves out the two commands that mipi_spi refuses in a sequence, and keeps
// their waits. ESPHome sends both before the first pixel, which is all that they affect.
func withoutReserved(c *target.Job, commands []sentCommand) []sentCommand {
	hasCode := func(s sentCommand, codes ...byte) bool { return len(s.Data) > 0 && slices.Contains(codes, s.Data[0]) }
	// mipi_spi checks nothing in a sequence that may select pages with one of these codes.
	unchecked := slices.ContainsFunc(commands, func(s sentCommand) bool { return hasCode(s, 0xfe, 0xff) })
	kept := slices.Clone(commands)
	for i, s := range commands {
		switch {
		case !hasCode(s, dcs.SetPixelFormat, dcs.SetAddressMode):
		case s.Standard != nil:
			kept[i].Data = nil
		case !unchecked:
			c.Refuse(s.path, "use the target esp-idf", "this writes the vendor's register %02x, and %s refuses that code in a sequence", s.Data[0], c.Driver)
		}
	}
	return kept
}

// delays returns the entries for a wait. ESPHome counts ticks of 1 ms, of which the first may
// come at once, so the entries add up to one more than the wait: 300 ms gives 255 and 46.
func delays(wait panel.Microseconds) (entries []entry) {
	if wait == 0 {
		return nil
	}
	for ms := wait.MS() + 1; ms > 0; ms -= maxDelayMS {
		entries = append(entries, entry{Text: fmt.Sprintf("delay %dms", min(ms, maxDelayMS))})
	}
	return entries
}

func byteList(data []byte) string {
	return "[" + strings.ReplaceAll(fmt.Sprintf("% #x", data), " ", ", ") + "]"
}
