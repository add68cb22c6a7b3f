package verilog

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
	"github.com/panelgen/panelgen/gen/panel"
)

// spi holds the values of the module that sends commands over SPI.
type spi struct {
	// Lists holds the lists that a step sends, in the order of the ROM.
	Lists []list
	// Waits holds the lists' distinct waits. The ROM refers to them by their index.
	Waits []panel.Microseconds
	// Size is the number of entries in the ROM.
	Size int
	// Value is the width of an entry's value, and Address that of the ROM's address.
	Value, Address width
	HasDC          bool
	// IdleLevel is the level of the clock between words. The panel samples data when
	// the clock goes to SamplingLevel.
	IdleLevel, SamplingLevel int
	clock                    panel.Hertz
}

// list is a list of commands in the ROM.
type list struct {
	Name string
	// Port is the input that starts the list.
	Port string
	// Start is the address of the list's first entry.
	Start int
	// Rows holds the ROM's initial assignments. Each command starts a new row.
	Rows     []string
	commands *panel.CommandList
}

// newSPI returns the SPI module for a panel, or nil if no step sends commands over SPI.
func newSPI(link panel.Interface, plan *power.Plan) *spi {
	if !rtl.HasSPI(link, plan) {
		return nil
	}
	polarity, phase := link.SPIMode>>1, link.SPIMode&1
	s := &spi{HasDC: link.Control == panel.SPIWithDC, IdleLevel: polarity, SamplingLevel: 1 ^ polarity ^ phase, clock: link.SPIClock}
	for _, st := range plan.Steps {
		if st.Commands != nil && !slices.ContainsFunc(s.Lists, func(l list) bool { return l.commands == st.Commands }) {
			s.Lists = append(s.Lists, list{Name: st.Commands.Name, Port: "send_" + power.Identifier(st.Commands.Name), commands: st.Commands})
		}
	}
	for _, l := range s.Lists {
		for _, c := range l.commands.Commands {
			if c.Wait > 0 {
				s.Waits = append(s.Waits, c.Wait)
			}
		}
	}
	slices.Sort(s.Waits)
	s.Waits = slices.Compact(s.Waits)
	s.Value = width(max(8, bits.Len(uint(len(s.Waits)))))
	for i := range s.Lists {
		s.addToROM(&s.Lists[i])
	}
	s.Address = width(max(1, bits.Len(uint(s.Size-1))))
	return s
}

// addToROM gives a list its place at the end of the ROM, and its rows.
func (s *spi) addToROM(l *list) {
	const entriesPerRow = 4
	entry := func(kind string, value int) string {
		s.Size++
		return fmt.Sprintf("rom[%d] = {%s, %d'h%02x};", s.Size-1, kind, s.Value, value)
	}
	l.Start = s.Size
	meanings := dcs.Read(l.commands.Commands)
	for i, c := range l.commands.Commands {
		var entries []string
		kind := "COMMAND"
		for _, b := range c.Data {
			entries = append(entries, entry(kind, int(b)))
			kind = "DATA"
		}
		firstRow := len(l.Rows)
		for row := range slices.Chunk(entries, entriesPerRow) {
			l.Rows = append(l.Rows, strings.Join(row, " "))
		}
		if meaning := meanings[i].String(); meaning != "" && entries != nil {
			l.Rows[firstRow] += "  // " + meaning
		}
		if c.Wait > 0 {
			index, _ := slices.BinarySearch(s.Waits, c.Wait)
			l.Rows = append(l.Rows, fmt.Sprintf("%s  // %v", entry("WAIT", index), c.Wait))
		}
	}
	l.Rows = append(l.Rows, entry("END", 0))
}

// busTicks returns the most ticks that the module needs for a list, on top of the list's
// own waits. A tick is half a period of the SPI clock. The numbers follow the module's states.
func (s *spi) busTicks(l *panel.CommandList) int {
	const (
		perList    = 6 // IDLE, the END entry, and the handshake with the sequencer
		perCommand = 2 // the chip select is high
		perWait    = 2 // FETCH, and rounding up
		perWord    = 2 // FETCH and REST
	)
	wordBits := 9
	if s.HasDC {
		wordBits = 8
	}
	ticks := perList
	for _, c := range l.Commands {
		if len(c.Data) > 0 {
			ticks += perCommand + len(c.Data)*(perWord+2*wordBits)
		}
		if c.Wait > 0 {
			ticks += perWait
		}
	}
	return ticks
}

// clocksPerTick mirrors the Verilog constant TICK.
func (s *spi) clocksPerTick(clock panel.Hertz) uint64 {
	return uint64(max(2, (clock+2*s.clock-1)/(2*s.clock)))
}
