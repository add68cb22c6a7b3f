package espidf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

const bytesPerRow = 16

// commandList is a function that sends a list, with its table.
type commandList struct {
	Name, Function string
	// Rows holds the initialisers of the table, which are each a struct panelgen_esp_lcd_command.
	Rows []string
}

func commandLists(p *panel.Panel) (lists []commandList) {
	for _, list := range p.Commands {
		out := commandList{Name: list.Name, Function: p.ID + "_esp_lcd_send_" + power.Identifier(list.Name)}
		for i, meaning := range dcs.Read(list.Commands) {
			row := initialiser(list.Commands[i])
			if name := meaning.String(); name != "" {
				row += " /* " + name + " */"
			}
			out.Rows = append(out.Rows, row)
		}
		lists = append(lists, out)
	}
	return lists
}

// initialiser returns a command's row, such as { 0xff, 2, "\x98\x81", 0 }. Unlike an array, a string
// literal needs no name of its own in either C or C++. The wait fits a uint32_t, because a spec
// allows at most ten minutes.
func initialiser(c panel.Command) string {
	if len(c.Data) == 0 {
		return fmt.Sprintf("{ -1, 0, NULL, %d },", c.Wait)
	}
	var literals []string
	for row := range slices.Chunk(c.Data[1:], bytesPerRow) {
		literals = append(literals, `"\x`+strings.ReplaceAll(fmt.Sprintf("% x", row), " ", `\x`)+`"`)
	}
	return fmt.Sprintf("{ 0x%02x, %d, %s, %d },", c.Data[0], len(c.Data)-1, cmp.Or(strings.Join(literals, "\n\t\t\t"), "NULL"), c.Wait)
}
