package espidf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	// noCommand is the command of an entry that only waits.
	noCommand   = "-1"
	bytesPerRow = 16
)

// commandList is a function that sends a list, with its table.
type commandList struct {
	Name, Function string
	Commands       []command
}

// command is the initialiser of a struct panelgen_esp_lcd_command.
type command struct {
	Code string
	// Parameters holds the rows of a C string literal, or NULL. Unlike an array, a literal
	// needs no name of its own in either C or C++.
	Parameters []string
	Size       int
	// Wait fits a uint32_t, because a spec allows at most ten minutes.
	Wait panel.Microseconds
	// Meaning is the name of a standard command, or "".
	Meaning string
}

func commandLists(p *panel.Panel) (lists []commandList) {
	for _, list := range p.Commands {
		out := commandList{Name: list.Name, Function: p.ID + "_esp_lcd_send_" + power.Identifier(list.Name)}
		for i, meaning := range dcs.Read(list.Commands) {
			from := list.Commands[i]
			entry := command{Code: noCommand, Parameters: []string{"NULL"}, Wait: from.Wait, Meaning: meaning.String()}
			if len(from.Data) > 0 {
				entry.Code, entry.Size = fmt.Sprintf("0x%02x", from.Data[0]), len(from.Data)-1
			}
			if entry.Size > 0 {
				entry.Parameters = literalRows(from.Data[1:])
			}
			out.Commands = append(out.Commands, entry)
		}
		lists = append(lists, out)
	}
	return lists
}

// literalRows returns data as C string literals, such as "\x98\x81".
func literalRows(data []byte) (rows []string) {
	for row := range slices.Chunk(data, bytesPerRow) {
		var text strings.Builder
		for _, b := range row {
			fmt.Fprintf(&text, `\x%02x`, b)
		}
		rows = append(rows, `"`+text.String()+`"`)
	}
	return rows
}
