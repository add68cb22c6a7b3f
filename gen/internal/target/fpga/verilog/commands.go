package verilog

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// rom holds the lists of the module that sends commands, which is the SPI, the DBI or the DSI module.
// An entry is a kind and a value. Each list is stored once, however often it is sent.
type rom struct {
	module sender
	Lists  []*list
	// Waits holds the lists' distinct waits. The ROM refers to them by their index.
	Waits []panel.Microseconds
	// Size is the number of entries.
	Size int
	// Value is the width of an entry's value, and Address that of the ROM's address.
	Value, Address width
	// ByMode says that some entries depend on MODE.
	ByMode bool
	// Dimmer is nil unless the backlight is dimmed by a command.
	Dimmer *dimmer
	// tickRate is the most ticks a second. It is zero on DSI, where a tick is one clock.
	tickRate panel.Hertz
}

// sender is the name of a module that sends commands, without the panel's id.
type sender string

const (
	spiModule sender = "spi"
	dbiModule sender = "dbi"
	dsiModule sender = "dsi"
)

// list is a list of commands in the ROM.
type list struct {
	*panel.CommandList
	// Port is the input that starts the list, and Title names the list in a comment.
	Port, Title string
	// Start is the address of the list's first entry.
	Start int
	// Rows holds the ROM's initial assignments. Each command starts a new row.
	Rows []string
	// ticks is the most that the module needs for the list, on top of its waits.
	ticks int
	// linkTime is the least time that the list's packets take on a DSI link.
	linkTime panel.Microseconds
}

// entry is one word of the ROM.
type entry struct {
	kind string
	modeValue
}

func newEntry[T int | byte](kind string, value T) entry {
	return entry{kind, modeValue{Preferred: int64(value)}}
}

// encoder returns the entries of a command, and the most ticks that the module needs for them.
type encoder func(*list, panel.Command) (entries []entry, ticks int)

// sentLists returns the lists that the steps send.
func sentLists(plan *power.Plan) (lists []*list) {
	for _, l := range target.SentLists(plan) {
		lists = append(lists, &list{CommandList: l, Port: "send_" + power.Identifier(l.Name), Title: "list " + l.Name})
	}
	return lists
}

// fill lays out the lists. largest is the largest value that encode gives. ticksPerList covers the
// start, the END entry and the handshake with the sequencer, and ticksPerWait reading a wait and rounding it up.
func (r *rom) fill(largest, ticksPerList, ticksPerWait int, encode encoder) {
	for _, l := range r.Lists {
		for _, c := range l.Commands {
			if c.Wait > 0 {
				r.Waits = append(r.Waits, c.Wait)
			}
		}
	}
	slices.Sort(r.Waits)
	r.Waits = slices.Compact(r.Waits)
	r.Value = width(bits.Len(uint(max(largest, len(r.Waits)))))
	for _, l := range r.Lists {
		l.Start, l.ticks = r.Size, ticksPerList
		for i, meaning := range dcs.Read(l.Commands) {
			c := l.Commands[i]
			if c.Kind != panel.WaitOnly {
				entries, ticks := encode(l, c)
				r.add(l, meaning.String(), entries...)
				l.ticks += ticks
			}
			if c.Wait > 0 {
				index, _ := slices.BinarySearch(r.Waits, c.Wait)
				r.add(l, c.Wait.String(), newEntry("WAIT", index))
				l.ticks += ticksPerWait
			}
		}
		r.add(l, "", newEntry("END", 0))
	}
	r.Address = width(max(1, bits.Len(uint(r.Size-1))))
}

// add appends entries to the ROM, in new rows of a list. The first row gets the comment.
func (r *rom) add(l *list, comment string, entries ...entry) {
	const entriesPerRow = 4
	for row := range slices.Chunk(entries, entriesPerRow) {
		var words []string
		for _, e := range row {
			value := fmt.Sprintf("%d'h%02x", r.Value, e.Preferred)
			for _, other := range e.Others {
				value, r.ByMode = fmt.Sprintf("MODE == %d ? %d'h%02x : %s", other.Mode, r.Value, other.Value, value), true
			}
			words = append(words, fmt.Sprintf("rom[%d] = {%s, %s};", r.Size, e.kind, value))
			r.Size++
		}
		if comment != "" {
			words, comment = append(words, " // "+comment), ""
		}
		l.Rows = append(l.Rows, strings.Join(words, " "))
	}
}

// sentBy returns the list that a step sends, or nil. The ROM may be nil.
func (r *rom) sentBy(s power.Step) *list {
	switch {
	case s.Commands != nil:
		return r.Lists[slices.IndexFunc(r.Lists, func(l *list) bool { return l.CommandList == s.Commands })]
	case r == nil || r.Dimmer == nil:
		return nil
	case s.Action == panel.BacklightOn:
		return r.Dimmer.on
	case s.Action == panel.BacklightOff:
		return r.Dimmer.off
	}
	return nil
}

// isDSI reports whether the commands go through the user's DSI core.
func (r *rom) isDSI() bool { return r.module == dsiModule }

// clocksPerTick mirrors the Verilog constant TICK.
func (r *rom) clocksPerTick(clock panel.Hertz) uint64 {
	switch r.module {
	case dsiModule:
		return 1
	case dbiModule:
		return uint64((clock + r.tickRate - 1) / r.tickRate)
	default:
		return uint64(max(2, (clock+r.tickRate-1)/r.tickRate))
	}
}
