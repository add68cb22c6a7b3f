package firmware

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/dsc"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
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

const (
	millisecond panel.Microseconds = 1000
	second                         = 1000 * millisecond

	commandBytesPerRow = 12
)

// commandListName returns the C name of one of a panel's command lists.
func commandListName(p *panel.Panel, list *panel.CommandList) string {
	return p.ID + "_commands_" + power.Identifier(list.Name)
}

func commandLists(j *target.Job) (lists []commandList) {
	computed := sync.OnceValue(func() []byte { return parameterSet(j) })
	for _, list := range j.Panel.Commands {
		out := commandList{
			Name:      commandListName(j.Panel, &list),
			BytesName: privateName(j.Panel, "bytes_"+power.Identifier(list.Name)),
			HighSpeed: list.HighSpeed,
		}
		for i, meaning := range dcs.Read(list.Commands) {
			c, comment := list.Commands[i], meaning.String()
			if c.Kind == panel.PictureParameterSet && len(c.Data) == 0 {
				c.Data, comment = computed(), "DSC's picture parameter set for the preferred mode"
			}
			rows := commandRows(c)
			if c.Default {
				comment += " (a default)"
			}
			if comment != "" && rows != nil {
				rows[0] += " /* " + comment + " */"
			}
			out.Rows = append(out.Rows, rows...)
		}
		if len(out.Rows) == 0 { // The list only has waits of zero, and C allows no empty array.
			out.Rows = []string{"PANELGEN_WAIT_US(0),"}
		}
		lists = append(lists, out)
	}
	return lists
}

// parameterSet returns the bytes that a picture-parameter-set without data stands for.
func parameterSet(j *target.Job) []byte {
	preferred := j.Panel.Preferred()
	pps, err := dsc.ParameterSet(*j.Panel.Interface.DSC, preferred)
	if err != nil {
		j.Refuse("interface.dsc", "check the settings; or give the picture-parameter-set its `data`, from the panel's maker", "%v", err)
	}
	hasOtherSize := func(m panel.Mode) bool {
		return m.Horizontal.Active != preferred.Horizontal.Active || m.Vertical.Active != preferred.Vertical.Active
	}
	if i := slices.IndexFunc(j.Panel.Modes, hasOtherSize); i >= 0 {
		j.Lose("modes", "mode", "give each size a spec of its own",
			"the picture parameter set holds the size of the preferred mode, so the commands do not suit mode %q", j.Panel.Modes[i].Name)
	}
	return pps
}

// commandRows returns the table entries for one command and its wait. No entry has
// more than three bytes besides its payload.
func commandRows(c panel.Command) []string {
	if c.Kind == panel.WaitOnly {
		return waitRows(c.Wait)
	}
	dataType, size, wait := c.DSIDataType(), len(c.Data), c.Wait
	var rows []string
	switch {
	case size > math.MaxUint8:
		rows = append(rows, fmt.Sprintf("PANELGEN_LARGE_COMMAND(0x%02x, %d),", dataType, size))
	case wait > 0 && wait%millisecond == 0 && wait.MS() <= math.MaxUint8:
		rows, wait = append(rows, fmt.Sprintf("PANELGEN_COMMAND_WAIT(0x%02x, %d, %d),", dataType, size, wait.MS())), 0
	default:
		rows = append(rows, fmt.Sprintf("PANELGEN_COMMAND(0x%02x, %d),", dataType, size))
	}
	for _, payload := range hexRows(c.Data, commandBytesPerRow) {
		if size <= commandBytesPerRow {
			rows[0] += " " + payload
		} else {
			rows = append(rows, "\t"+payload)
		}
	}
	return append(rows, waitRows(wait)...)
}

// waitRows returns at most three entries, which each count up to 65535 of one unit. A larger unit
// takes only what a smaller one cannot hold: 1.5 s is one entry of 1500 ms, and 70.5 s are two.
func waitRows(wait panel.Microseconds) (rows []string) {
	add := func(name string, unit panel.Microseconds) {
		rows, wait = append(rows, fmt.Sprintf("PANELGEN_WAIT_%s(%d),", name, wait/unit)), wait%unit
	}
	if wait/millisecond > math.MaxUint16 {
		add("S", second)
	}
	if wait > math.MaxUint16 || wait > 0 && wait%millisecond == 0 {
		add("MS", millisecond)
	}
	if wait > 0 {
		add("US", 1)
	}
	return rows
}
