package spec

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/optional"
)

type commandList struct {
	// The commands, in order. Where the list needs no other key, write them directly under its name.
	List []command `yaml:"list" spec:"short,required,items=10000"`
	// DSI: the mode of the link while the list is sent. Default: low-power.
	Speed string `yaml:"speed" spec:"enum=low-power|high-speed"`
}

type command struct {
	// A DCS write: the command byte and its parameters, in hex, such as `3a 55`. On SPI, a command and its data.
	DCS *hexBytes `yaml:"dcs" spec:"short,oneof=kind"`
	// DSI: a generic write, in hex. Write `none` for one without data.
	Generic *hexBytes `yaml:"generic" spec:"oneof=kind"`
	// DSI: a packet that is not a write.
	Packet panel.CommandKind `yaml:"packet" spec:"oneof=kind,enum=turn-on-peripheral|shutdown-peripheral|compression-mode|picture-parameter-set|maximum-return-size"`
	// The payload of a `packet`, in hex. A picture-parameter-set without it sends the parameters of the host's DSC encoder.
	Data *hexBytes `yaml:"data"`
	// How long to wait after the command. An entry may also hold a wait alone.
	Wait *panel.Microseconds `yaml:"wait" spec:"frames"`
}

const commandsPath diag.Path = "commands"

const (
	commandsRule = "commands"

	// These limits are far above real use: the longest vendor sequence that we know
	// has 561 commands, and the longest command 154 bytes.
	maxCommands     = 10_000
	maxCommandBytes = 4096

	highSpeed = "high-speed"
	noBytes   = "none"
)

// hexBytes is the payload of a command, written as in "ff 98 81 03". A byte may have
// 0x before it and a comma after it, so that it can be pasted from C.
type hexBytes []byte

// UnmarshalText implements [encoding.TextUnmarshaler].
func (h *hexBytes) UnmarshalText(raw []byte) error {
	text := plainText(string(raw))
	*h = nil
	if strings.EqualFold(text, noBytes) {
		return nil
	}
	words := strings.FieldsFunc(text, func(c rune) bool { return c == ',' || unicode.IsSpace(c) })
	if len(words) > maxCommandBytes {
		return &problem{message: fmt.Sprintf("has %d bytes, and a command can have at most %d", len(words), maxCommandBytes), help: "split it into several commands"}
	}
	for _, word := range words {
		digits := strings.TrimPrefix(strings.ToLower(word), "0x")
		value, err := strconv.ParseUint(digits, 16, 8)
		if err != nil || len(digits) > 2 {
			return &problem{word: word, message: fmt.Sprintf("holds %s, which is not a byte in hex", quote(word)), help: "write each byte as two hex digits, with spaces between them, as in `ff 98 81 03`"}
		}
		*h = append(*h, byte(value))
	}
	return nil
}

// Pattern matches the texts that UnmarshalText accepts.
func (hexBytes) Pattern() string {
	return `^[\s,]*(((0[xX])?[0-9a-fA-F]{1,2}([\s,]+|$))*|[Nn][Oo][Nn][Ee]\s*)$`
}

// MarshalText implements [encoding.TextMarshaler].
func (h hexBytes) MarshalText() ([]byte, error) {
	if len(h) == 0 {
		return []byte(noBytes), nil
	}
	return fmt.Appendf(nil, "% x", []byte(h)), nil
}

func (r *resolver) commands(lists []entry[commandList]) []panel.CommandList {
	var out []panel.CommandList
	total := 0
	for _, written := range lists {
		at := commandsPath.To(written.Name)
		r.checkListName(written.Name, out)
		list := panel.CommandList{Name: written.Name, HighSpeed: written.Value.Speed == highSpeed}
		entries := r.commandEntries(written.Name)
		for i, c := range written.Value.List {
			list.Commands = append(list.Commands, r.command(c, entries.To(i)))
		}
		if len(list.Commands) == 0 && r.valid(at) {
			r.report(diag.Errorf(at, commandsRule, "the list %s has no commands", quote(written.Name)).WithHelp("fill it in or remove it"))
		}
		total += len(list.Commands)
		out = append(out, list)
	}
	if total > maxCommands {
		r.report(diag.Errorf(commandsPath, "limit", "the lists hold %d commands, and a spec can have at most %d", total, maxCommands).
			WithHelp("remove the lists that no step sends, and join each wait to the command before it, as in `{dcs: 11, wait: 120 ms}`"))
	}
	return out
}

// commandEntries returns the path of a list's commands, in whichever form the spec has it.
func (s *Spec) commandEntries(list string) diag.Path {
	if at := commandsPath.To(list, "list"); s.Has(at) {
		return at
	}
	return commandsPath.To(list)
}

// CommandPath returns where the spec has the command with this index in a list.
func (s *Spec) CommandPath(list string, index int) diag.Path { return s.commandEntries(list).To(index) }

// checkListName refuses a name that generated code cannot use, or cannot tell from
// that of an earlier list.
func (r *resolver) checkListName(name string, earlier []panel.CommandList) {
	id := power.Identifier(name)
	same := slices.IndexFunc(earlier, func(l panel.CommandList) bool { return power.Identifier(l.Name) == id })
	switch {
	case id == "" || len(name) > 32 || strings.Contains(name, "."):
		r.report(diag.Errorf(commandsPath, commandsRule, "%s cannot be the name of a list", quote(name)).
			WithHelp("use up to 32 letters, digits, hyphens and underscores, as in init or sleep"))
	case same >= 0:
		r.report(diag.Errorf(commandsPath.To(name), commandsRule, "%q and %q would both be called %s in generated code", earlier[same].Name, name, id).
			WithHelp("rename one of them"))
	}
}

func (r *resolver) command(c command, at diag.Path) panel.Command {
	out := panel.Command{Kind: panel.WaitOnly, Wait: optional.Or(c.Wait, 0)}
	switch {
	case c.DCS != nil:
		out.Kind, out.Data = panel.DCSWrite, panel.Bytes(*c.DCS)
	case c.Generic != nil:
		out.Kind, out.Data = panel.GenericWrite, panel.Bytes(*c.Generic)
	case c.Packet != "":
		out.Kind, out.Data = c.Packet, panel.Bytes(optional.Or(c.Data, nil))
	}
	if c.Wait == nil && out.Kind == panel.WaitOnly && r.isUnknownTime(at.To("wait")) {
		c.Wait = new(panel.Microseconds)
	}
	message, help := commandFault(c, out)
	if out.Kind == panel.WaitOnly && r.hasEmptyKey(at) {
		message, help = "has a key without a value", "fill it in, or remove it"
	}
	if message != "" && len(r.findings) < maxErrors && r.valid(at) {
		r.report(diag.Errorf(at, commandsRule, "%s %s", label(at), message).WithHelp("%s", help))
	}
	return out
}

// commandFault says why a command cannot be sent. It returns empty texts for a good one.
func commandFault(written command, c panel.Command) (message, help string) {
	switch size := len(c.Data); {
	case written.Data != nil && written.Packet == "":
		return "has `data`, which only goes with `packet`", "put a write's parameters after its command byte, as in `dcs: 3a 55`"
	case c.Kind == panel.WaitOnly && written.Wait == nil:
		return "is empty", "give it dcs, generic, packet or wait"
	case c.Kind == panel.DCSWrite && size == 0:
		return "is a DCS write without a command byte", "write it as in `dcs: 29`"
	case (c.Kind == panel.TurnOnPeripheral || c.Kind == panel.ShutdownPeripheral) && size > 0:
		return fmt.Sprintf("has data, but a %s packet carries none", c.Kind), "remove `data`"
	case (c.Kind == panel.CompressionMode || c.Kind == panel.MaximumReturnSize) && size != 2:
		return fmt.Sprintf("has %s of data, but a %s packet carries 2", english.Count(size, "byte"), c.Kind), "write both, the low one first, as in `data: 01 00`"
	}
	return "", ""
}

// describeCommands leaves out the lists and the commands that loading adds by default.
func describeCommands(lists []panel.CommandList) (out []entry[commandList]) {
	for _, l := range lists {
		if !l.Default {
			own := slices.DeleteFunc(slices.Clone(l.Commands), func(c panel.Command) bool { return c.Default })
			out = append(out, entry[commandList]{l.Name, commandList{convertAll(own, describeCommand), wordIf(l.HighSpeed, highSpeed)}})
		}
	}
	return out
}

func describeCommand(c panel.Command) command {
	var out command
	data := new(hexBytes(c.Data))
	switch c.Kind {
	case panel.WaitOnly:
	case panel.DCSWrite:
		out.DCS = data
	case panel.GenericWrite:
		out.Generic = data
	default:
		out.Packet = c.Kind
		if len(c.Data) > 0 {
			out.Data = data
		}
	}
	if c.Wait > 0 || c.Kind == panel.WaitOnly {
		out.Wait = &c.Wait
	}
	return out
}
