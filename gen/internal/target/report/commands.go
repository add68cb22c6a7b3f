package report

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// commandTable is one of a panel's command lists.
type commandTable struct {
	Name string
	// Summary gives the number of packets, the sum of the waits and the speed.
	Summary string
	Rows    []commandRow
}

// commandRow is a packet and the wait after it.
type commandRow struct {
	panel.Command
	Number int
	// DataType is the packet's DSI data type, and is empty on other links.
	DataType, Bytes string
	// Meaning names a standard command or a change of register page.
	Meaning string
}

func commandTables(p *panel.Panel) (tables []commandTable) {
	isDSI := p.Interface.Type == panel.DSI
	for _, list := range p.Commands {
		t, packets := commandTable{Name: list.Name}, 0
		meanings := dcs.Read(list.Commands)
		for i, c := range list.Commands {
			row := commandRow{Command: c, Number: i + 1, Bytes: fmt.Sprintf("% x", []byte(c.Data)), Meaning: meanings[i].String()}
			if c.Kind != panel.WaitOnly {
				packets++
				if isDSI {
					row.DataType = fmt.Sprintf("%02x", c.DSIDataType())
				}
			}
			if c.Default {
				row.Meaning = join(", ", row.Meaning, "added by default")
			}
			t.Rows = append(t.Rows, row)
		}
		t.Summary = english.Count(packets, "command")
		if list.Duration() > 0 {
			t.Summary += ", " + list.Duration().String() + " of waits"
		}
		if isDSI && list.HighSpeed {
			t.Summary += ", in high-speed mode"
		} else if isDSI {
			t.Summary += ", in low-power mode"
		}
		tables = append(tables, t)
	}
	return tables
}
