package dcs

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// Meaning says what one command of a list is.
type Meaning struct {
	// Standard is the standard command that this one is, or nil. Its number of
	// parameters may still be wrong: see [Standard.Accepts].
	Standard *Standard
	// SelectsPage says that the command chooses a register page.
	SelectsPage bool
	// Page is the vendor's page that is selected after the command, or nil while the
	// standard commands are in place.
	Page *Page
}

// Is reports whether the command is the standard one with this code.
func (m Meaning) Is(code byte) bool { return m.Standard != nil && m.Standard.Code == code }

// String returns a few words for a comment or a report, such as "exit_sleep_mode" or
// "select page 3". It returns "" for a write to a vendor's register.
func (m Meaning) String() string {
	switch {
	case m.Standard != nil:
		return m.Standard.Name
	case m.SelectsPage && m.Page != nil:
		return fmt.Sprintf("select page 0x%02x", m.Page.Number)
	case m.SelectsPage:
		return "select the standard page"
	default:
		return ""
	}
}

// Read returns the meaning of each command. It assumes that the controller starts on
// its standard page, as it does after a reset.
func Read(commands []panel.Command) []Meaning {
	meanings := readPages(commands)
	start := 0
	for i := 0; i <= len(commands); i++ {
		if i == len(commands) || meanings[i].SelectsPage {
			markStandard(commands[start:i], meanings[start:i])
			start = i + 1
		}
	}
	return meanings
}

// ReadLists is [Read] for lists that are sent one after the other. It leaves out the lists for
// which [IsRepeat] holds.
func ReadLists(lists []*panel.CommandList) []Meaning { return Read(concat(lists)) }

// concat returns the commands of the lists that are no repeats.
func concat(lists []*panel.CommandList) (commands []panel.Command) {
	for i, list := range lists {
		if !IsRepeat(lists, i) {
			commands = append(commands, list.Commands...)
		}
	}
	return commands
}

// IsRepeat reports whether lists[i] is also sent both earlier and later. Reading it once more
// tells nothing new, and a spec may send a long list many times.
func IsRepeat(lists []*panel.CommandList, i int) bool {
	return slices.Contains(lists[:i], lists[i]) && slices.Contains(lists[i+1:], lists[i])
}

// markStandard finds the standard commands among those between two page selects.
//
// Some controllers have pages that readPages does not know, or no standard commands at
// all. Two signs give them away, and then a command with parameters is taken for a
// vendor's register: the list writes to codes that DCS keeps for reading, or the command
// is in a run of registers, as 11 is in "10 04, 11 07, 12 00".
func markStandard(commands []panel.Command, meanings []Meaning) {
	ownRegisters := writesReadCommands(commands)
	for i, c := range commands {
		if !isWrite(c) || meanings[i].Page != nil {
			continue
		}
		standard, parameters := StandardFor(c.Data[0]), c.Data[1:]
		switch {
		case standard == nil:
		case len(parameters) == 0:
			meanings[i].Standard = standard
		case standard.Code == 0x00, isInRun(commands, i):
			// The OTM8009A and its kin use register 00 as an offset for the next write.
		case (ownRegisters || c.Kind == panel.GenericWrite) && (standard.Most > 0 || !standard.Accepts(parameters)):
			// A generic write has no standard meaning, though some controllers take "11 00" so.
		default:
			meanings[i].Standard = standard
		}
	}
}

// isWrite reports whether a command is a write that starts with a command byte.
func isWrite(c panel.Command) bool {
	return (c.Kind == panel.DCSWrite || c.Kind == panel.GenericWrite) && len(c.Data) > 0
}

// writesReadCommands reports whether at least two commands write a value to one of the
// codes 02 to 0f, which in DCS only read.
func writesReadCommands(commands []panel.Command) bool {
	count := 0
	for _, c := range commands {
		if isWrite(c) && len(c.Data) > 1 && c.Data[0] >= 0x02 && c.Data[0] <= 0x0f {
			count++
		}
	}
	return count >= 2
}

// isInRun reports whether commands[i] is one of at least three in a row that each write
// one byte, to registers that count up by one.
func isInRun(commands []panel.Command, i int) bool {
	continues := func(j int) bool {
		return j >= 0 && j < len(commands) && isWrite(commands[j]) && len(commands[j].Data) == 2 &&
			int(commands[j].Data[0])-int(commands[i].Data[0]) == j-i
	}
	return continues(i) && (continues(i-1) && (continues(i-2) || continues(i+1)) || continues(i+1) && continues(i+2))
}
