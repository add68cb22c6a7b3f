package verilog

import (
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// spi holds the values of the module that sends commands over SPI.
type spi struct {
	*rom
	panel.Bus
	clockLevels
}

// clockLevels describes the clock of a bus. IdleLevel is its level between words, and the panel
// samples data when it goes to SamplingLevel.
type clockLevels struct{ IdleLevel, SamplingLevel int }

func levelsOfSPIMode(mode int) clockLevels {
	polarity, phase := mode>>1, mode&1
	return clockLevels{polarity, 1 ^ polarity ^ phase}
}

func newSPI(link panel.Interface, plan *power.Plan) *spi {
	// A tick is half a period of the SPI clock. These numbers of ticks follow the module's states.
	const (
		perList    = 6
		perWait    = 2
		perCommand = 2 // the chip select is high
		perWord    = 2 // FETCH and REST
	)
	s := &spi{&rom{module: spiModule, Lists: sentLists(plan), tickRate: 2 * link.SPIClock}, link.Bus(), levelsOfSPIMode(link.SPIMode)}
	s.fill(0xff, perList, perWait, func(_ *list, c panel.Command) ([]entry, int) {
		return wordEntries(c), perCommand + len(c.Data)*(perWord+2*s.WordBits)
	})
	return s
}

// wordEntries returns an entry for a command's byte, and one for each byte of its data.
func wordEntries(c panel.Command) []entry {
	entries := []entry{newEntry("COMMAND", c.Data[0])}
	for _, b := range c.Data[1:] {
		entries = append(entries, newEntry("DATA", b))
	}
	return entries
}
