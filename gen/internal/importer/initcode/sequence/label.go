package sequence

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/panel"
)

// labelColumns is the number of arguments, from the first, that may be labels.
const labelColumns = 5

// label is what an argument is that holds no value of the packet.
type label uint8

const (
	noLabel label = iota
	// handleLabel is the same in each call, as ctx is in write(ctx, 0x11).
	handleLabel
	// kindLabel names the kind of packet, as in MipiWrite(DCS, 0x11).
	kindLabel
	// roleLabel tells commands from data, as in Write(Command, 0x11) or Write(0x11, 0).
	roleLabel
)

// labels describes the arguments of one function.
type labels struct {
	columns [labelColumns]label
	// byPin says that the data/command pin tells commands from data.
	byPin bool
}

// findLabels compares the calls of one function, argument by argument.
func findLabels(calls []candidate) labels {
	var l labels
	if calls[0].Packet != nil {
		return l
	}
	leading := true
	for i := range l.columns {
		l.columns[i] = columnLabel(calls, i, leading)
		leading = leading && l.columns[i] != noLabel
	}
	oneValue := all(calls, func(c candidate) bool { return len(c.Args) == 1 && c.dataPin != "" })
	l.byPin = oneValue && slices.ContainsFunc(calls, func(c candidate) bool { return c.dataPin != calls[0].dataPin })
	return l
}

// columnLabel returns what one argument is. Leading says that only labels come before it.
func columnLabel(calls []candidate, column int, leading bool) label {
	var distinct []script.Value
	isLast, pairs := false, true
	for _, c := range calls {
		if column >= len(c.Args) || c.Args[column].Notation == script.List || len(distinct) > 8 {
			return noLabel
		}
		isLast, pairs = isLast || column == len(c.Args)-1, pairs && isPair(c.Args, column, leading)
		text := c.Args[column].String()
		if !slices.ContainsFunc(distinct, func(v script.Value) bool { return v.String() == text }) {
			distinct = append(distinct, c.Args[column])
		}
	}
	unknownNames := all(distinct, func(v script.Value) bool { return v.Name() != "" && v.Err != nil })
	flags := all(distinct, func(v script.Value) bool {
		return (v.Is(0) || v.Is(1)) && (v.Notation == script.Decimal || v.Name() != "")
	})
	letters := all(distinct, func(v script.Value) bool { return strings.HasPrefix(v.At().Text, "'") })
	isRow := calls[0].Kind == script.Row
	switch {
	case unknownNames && all(distinct, func(v script.Value) bool { return kindHint(script.WordsOf(v.Name())) != "" && !isCommandName(v) }):
		return kindLabel
	case len(distinct) == 2 && (unknownNames || flags) && haveBothRoles(distinct[0], distinct[1]):
		return roleLabel
	case len(distinct) == 1 && unknownNames && pairs && isLast && len(calls) >= enough && script.WordsOf(distinct[0].Name()).Last() == "cmd":
		return roleLabel
	case len(distinct) == 2 && pairs && len(calls) >= 4 && ((flags || letters) && column < 2 || unknownNames && leading && !isLast):
		return roleLabel
	case len(distinct) == 1 && unknownNames && isRow && len(calls) >= 3 && column > 1:
		return handleLabel
	case len(distinct) == 1 && unknownNames && leading && !isLast && (len(calls) >= 3 || isHandle(distinct[0])):
		return handleLabel
	}
	return noLabel
}

// isPair reports whether an argument has one number beside it, apart from the labels before it.
func isPair(args []script.Value, column int, leading bool) bool {
	return listIndex(args) < 0 && (len(args) == 2 || leading && len(args) == column+2)
}

// isCommandName reports whether a name such as DCS_SLEEP_OUT is that of a command, and not of a
// kind of packet such as DCS or DSI_DCS_LONG_WRITE.
func isCommandName(v script.Value) bool {
	w := script.WordsOf(v.Name())
	return len(w) > 1 && !w.Contains("long", "short", "lwrite", "dtype", "pkt", "packet") && !w.Has("type", "dt", "lw", "sw")
}

func haveBothRoles(a, b script.Value) bool {
	first, second := roleHint(script.WordsOf(a.Name())), roleHint(script.WordsOf(b.Name()))
	return first != noRole && second != noRole && first != second
}

// isHandle reports whether a name is one that drivers give to their device or bus.
func isHandle(v script.Value) bool {
	return strings.ContainsAny(v.Name(), "&.>") || strings.EqualFold(v.Name(), "command") ||
		script.WordsOf(v.Name()).Has("ctx", "dsi", "dev", "io", "handle", "panel", "par", "spi", "lcd", "sel") && v.Name() == strings.ToLower(v.Name())
}

// remove returns a call's values without the labels, and what the labels say.
func (l labels) remove(c candidate) (values []script.Value, roleName string, kind panel.CommandKind) {
	if l.byPin {
		roleName = "the pin at command"
		if c.dataPin == panel.High {
			roleName = "the pin at data"
		}
	}
	padded := false // as with ST's DSI_DCS_SHORT_PKT_WRITE_P0
	values = make([]script.Value, 0, len(c.Args))
	for i, v := range c.Args {
		switch {
		case i >= labelColumns || l.columns[i] == noLabel:
			values = append(values, v)
		case l.columns[i] == kindLabel:
			words := script.WordsOf(v.Name())
			kind, padded = kindHint(words), words.Contains("dcsshort") && words.Last() == "0"
		case l.columns[i] == roleLabel:
			roleName = v.String()
		}
	}
	if n := len(values); padded && n > 1 && values[n-1].Is(0) {
		values = values[:n-1]
	}
	return values, roleName, kind
}
