package firmware

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// commandList is a struct panelgen_command_list and its table of bytes.
type commandList struct {
	// Name is the C name of the struct, and BytesName that of the table.
	Name, BytesName string
	HighSpeed       bool
	// Rows holds the lines of the table's initialiser.
	Rows []string
}

// The largest values that the entry macros of panelgen.h can hold.
const (
	maxSmallPayload                    = 255
	maxInlineWait   panel.Microseconds = 255_000
	maxEntryWait    panel.Microseconds = 1<<22 - 1
)

const commandBytesPerRow = 12

// commandListName returns the C name of one of a panel's command lists.
func commandListName(p *panel.Panel, list *panel.CommandList) string {
	return p.ID + "_commands_" + power.Identifier(list.Name)
}

func commandLists(p *panel.Panel) (lists []commandList) {
	for _, list := range p.Commands {
		out := commandList{
			Name:      commandListName(p, &list),
			BytesName: privateName(p, "bytes_"+power.Identifier(list.Name)),
			HighSpeed: list.HighSpeed,
		}
		for _, c := range list.Commands {
			out.Rows = append(out.Rows, commandRows(c)...)
		}
		if len(out.Rows) == 0 { // The list only has waits of zero, and C allows no empty array.
			out.Rows = []string{"PANELGEN_WAIT_US(0),"}
		}
		lists = append(lists, out)
	}
	return lists
}

// commandRows returns the table entries for one command and its wait. No entry has
// more than three bytes besides its payload.
//
// A wait of up to 255 whole milliseconds goes into the command's own entry, unless
// the payload has over 255 bytes. Any other wait follows in entries of its own, of
// up to 4.19 s each.
func commandRows(c panel.Command) (rows []string) {
	wait := c.Wait
	if c.Kind != panel.WaitOnly {
		dataType, size := c.DSIDataType(), len(c.Data)
		var header string
		switch {
		case size > maxSmallPayload:
			header = fmt.Sprintf("PANELGEN_LARGE_COMMAND(0x%02x, %d),", dataType, size)
		case wait > 0 && wait <= maxInlineWait && wait%1000 == 0:
			header = fmt.Sprintf("PANELGEN_COMMAND_WAIT(0x%02x, %d, %d),", dataType, size, wait.MS())
			wait = 0
		default:
			header = fmt.Sprintf("PANELGEN_COMMAND(0x%02x, %d),", dataType, size)
		}
		rows = append(rows, header)
		for i, payload := range hexRows(c.Data, commandBytesPerRow) {
			if i == 0 {
				rows[0] += " " + payload
			} else {
				rows = append(rows, "\t"+payload)
			}
		}
	}
	for ; wait > 0; wait -= maxEntryWait {
		rows = append(rows, fmt.Sprintf("PANELGEN_WAIT_US(%d),", min(wait, maxEntryWait).US()))
	}
	return rows
}
