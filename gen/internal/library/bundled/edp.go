package bundled

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/library"
)

// EDIDID is the manufacturer and the product code in an EDID.
type EDIDID struct {
	Manufacturer edid.Manufacturer
	Product      uint16
}

// String returns the id as Windows and most tools write it, such as AUO405C.
func (id EDIDID) String() string { return fmt.Sprintf("%s%04X", id.Manufacturer, id.Product) }

// IDOf returns the id in an EDID. It returns false if that is not a real panel's: a derived EDID has
// the product code 0.
func IDOf(data []byte) (EDIDID, bool) {
	const makerOffset, productOffset = 8, 10
	if len(data) < productOffset+2 {
		return EDIDID{}, false
	}
	id := EDIDID{edid.Manufacturer(binary.BigEndian.Uint16(data[makerOffset:])), binary.LittleEndian.Uint16(data[productOffset:])}
	return id, id.Product != 0 && id.Manufacturer.Valid()
}

// EDPPanel is an entry in panel-edp's table of the panels that it knows by their EDID.
type EDPPanel struct {
	ID EDIDID
	// Name is the part number, or "Unknown".
	Name string
	// Delays holds each member of the driver's struct panel_delay, by its name.
	Delays map[string]panel.Microseconds
}

// EDPPanels returns the entries in the kernel's order. If ids are given, it returns only theirs.
// Makers have used some ids for more than one panel.
func EDPPanels(ids ...EDIDID) (panels []EDPPanel) {
	const firstDelay = 3
	table, _ := library.Files.ReadFile("edp-panels.tsv") // It is embedded.
	var starts, columns []string
	for _, id := range ids {
		starts = append(starts, fmt.Sprintf("%s\t0x%04x\t", id.Manufacturer, id.Product))
	}
	for line := range strings.Lines(string(table)) {
		wanted := ids == nil || slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(line, start) })
		if line[0] == '#' || columns != nil && !wanted {
			continue
		}
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if columns == nil {
			columns = fields
			continue
		}
		// The table is generated, so its numbers are valid.
		maker, _ := edid.ParseManufacturer(fields[0])
		product, _ := strconv.ParseUint(fields[1], 0, 16)
		p := EDPPanel{EDIDID{maker, uint16(product)}, fields[2], map[string]panel.Microseconds{}}
		for i := firstDelay; i < len(fields); i++ {
			ms, _ := strconv.Atoi(fields[i])
			p.Delays[columns[i]] = panel.Microseconds(ms) * 1000
		}
		panels = append(panels, p)
	}
	return panels
}
