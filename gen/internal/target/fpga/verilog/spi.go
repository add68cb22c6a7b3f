package verilog

import (
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// spi holds the values of the module that sends commands over SPI.
type spi struct {
	*rom
	panel.Bus
	// IdleLevel is the level of the clock between words. The panel samples data when
	// the clock goes to SamplingLevel.
	IdleLevel, SamplingLevel int
}

func newSPI(link panel.Interface, plan *power.Plan) *spi {
	// A tick is half a period of the SPI clock. These numbers of ticks follow the module's states.
	const (
		perList    = 6
		perCommand = 2 // the chip select is high
		perWord    = 2 // FETCH and REST
	)
	polarity, phase := link.SPIMode>>1, link.SPIMode&1
	s := &spi{rom: &rom{Lists: sentLists(plan), tickRate: 2 * link.SPIClock}, Bus: link.Bus(), IdleLevel: polarity, SamplingLevel: 1 ^ polarity ^ phase}
	s.fill(0xff, perList, func(_ *list, c panel.Command) ([]entry, int) {
		entries := []entry{newEntry("COMMAND", c.Data[0])}
		for _, b := range c.Data[1:] {
			entries = append(entries, newEntry("DATA", b))
		}
		return entries, perCommand + len(entries)*(perWord+2*s.WordBits)
	})
	return s
}
