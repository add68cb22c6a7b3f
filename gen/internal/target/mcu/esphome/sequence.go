package esphome

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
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
	// ownDelays is the most that ESPHome's pulse and its own commands add to the sequence, and
	// wakeDelays the most that it adds around each command 11.
	ownDelays, wakeDelays panel.Microseconds = 170_000, 130_000
	tick, second          panel.Microseconds = 1000, 1_000_000
	// maxSequence is in bytes. The drivers copy the sequence into the chip's small internal memory.
	maxSequence = 64 << 10
)

// setup is the init_sequence, and the keys that decide what ESPHome sends after it.
type setup struct {
	Sequence []entry
	// WatchdogSeconds is zero if the default is long enough.
	WatchdogSeconds int64
	state
}

// entry is one item of the init_sequence, such as "[0x11]" or "delay 121ms".
type entry struct{ Text, Comment string }

// sentCommand is a command of power-on, with its place in the spec.
type sentCommand struct {
	panel.Command
	dcs.Meaning
	path diag.Path
}

// newSetup joins the lists of power-on into one sequence.
//
// ESPHome follows it with set_pixel_format, set_address_mode, the inversion, exit_sleep_mode
// and set_display_on. The spec's own commands stay in their places, with their waits, and the
// keys are chosen so that ESPHome's commands only repeat them.
func newSetup(j *target.Job, fit *power.Fit) *setup {
	commands := joinLists(j, fit)
	s := &setup{state: readState(j, commands)}
	checkCommands(j, commands)
	total, added := duration(commands)
	target.Limit[panel.Microseconds]{
		At: "commands", What: "the time from reset to the end of the commands", Value: total, Max: maxWatchdog - second, Help: "check the waits and their units",
	}.Require(j)
	if j.Refused() {
		return nil
	}
	checkMaxima(j, fit, added)
	// A second is left for the bus and for ESPHome's log.
	if total+second > defaultWatchdog {
		s.WatchdogSeconds = int64((total+second-1)/second + 1)
	}
	if j.Panel.Interface.HasFrameMemory() {
		commands = withoutReserved(j, commands)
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

// requireSize refuses a sequence that is too large, before it is put together. A spec
// may send one list many times, and ESPHome has to have it in the sequence each time.
func requireSize(j *target.Job, lists []*panel.CommandList) bool {
	size := 0
	for _, list := range lists {
		for _, command := range list.Commands {
			size += len(command.Data) + 1
		}
	}
	return target.Limit[int]{At: "commands", What: "the number of bytes in the sequence", Value: size, Max: maxSequence, Help: "use the target esp-idf, which keeps each list once"}.Require(j)
}

// duration returns the longest time that the waits of a sequence take, and the part of it that ESPHome adds.
func duration(commands []sentCommand) (total, added panel.Microseconds) {
	added = ownDelays
	for _, command := range commands {
		if total += command.Wait; command.Wait > 0 {
			added += tick
		}
		if len(command.Data) > 0 && command.Data[0] == dcs.ExitSleepMode {
			added += wakeDelays
		}
	}
	return total + added, added
}

// joinLists returns the commands of power-on. The waits of the steps become commands too, so
// there is always at least one.
func joinLists(j *target.Job, fit *power.Fit) []sentCommand {
	commands, paths := []panel.Command{{Kind: panel.WaitOnly, Wait: fit.Delays[firstDelay].Time}}, []diag.Path{"power"}
	for _, step := range fit.Steps {
		if step.Commands == nil {
			continue
		}
		for i := range step.Commands.Commands {
			paths = append(paths, j.CommandPath(step.Commands.Name, i))
		}
		commands = append(append(commands, step.Commands.Commands...), panel.Command{Kind: panel.WaitOnly, Wait: step.Wait.Time})
		paths = append(paths, step.Path)
	}
	sent := make([]sentCommand, len(commands))
	for i, meaning := range dcs.Read(commands) {
		sent[i] = sentCommand{commands[i], meaning, paths[i]}
	}
	return sent
}

func checkCommands(j *target.Job, commands []sentCommand) {
	for _, command := range commands {
		target.Limit[int]{
			At: command.path, What: "the number of parameters", Value: max(0, len(command.Data)-1), Max: maxParameters,
			Help: "use the target esp-idf, which has no such limit",
		}.Require(j)
	}
	if last := commands[len(commands)-1]; last.Page != nil {
		j.Refuse(last.path, fmt.Sprintf("end the list with `% x`", last.Page.Back),
			"the commands end on the vendor's page 0x%02x, where the commands that ESPHome adds would write to its registers", last.Page.Number)
	}
	setsBrightness := slices.ContainsFunc(commands, func(s sentCommand) bool { return s.Is(dcs.SetDisplayBrightness) })
	if !j.Panel.Backlight.DCS.IsZero() && !setsBrightness {
		j.Lose("backlight.dcs", "brightness", "add `51` with a level to a list that power.up sends",
			"the panel is dimmed by a command, which %s does not send, so the panel may stay dark", j.Driver)
	}
}

// withoutReserved leaves out the two commands that mipi_spi refuses in a sequence, and keeps
// their waits. ESPHome sends both before the first pixel, which is all that they affect.
func withoutReserved(j *target.Job, commands []sentCommand) []sentCommand {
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
			j.Refuse(s.path, "use the target esp-idf", "this writes the vendor's register %02x, and %s refuses that code in a sequence", s.Data[0], j.Driver)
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
