package picturetest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// BoardInclude returns the compiler's option with which a program finds testdata/board.h.
func BoardInclude(tb testing.TB) string {
	tb.Helper()
	return "-I" + testkit.Path(tb, "gen/internal/testkit/picturetest/testdata")
}

// Choice returns the line with which testdata/board.h can choose a panel. Its only control may be the reset pin.
func Choice(p *panel.Panel) string {
	bus := "DC_PIN"
	switch link := p.Interface; {
	case link.Type == panel.QSPI:
		bus = "QSPI"
	case link.Control == panel.SPI9Bit:
		bus = "SPI_9BIT"
	case link.DataLines == 16:
		bus = "LINES_16"
	}
	return fmt.Sprintf("PANEL(%s, %s, %s, %ssend_command)\n", p.ID, strings.ToUpper(p.ID), bus, strings.Repeat("set_reset, ", len(p.Power.Controls)))
}
