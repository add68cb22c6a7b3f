package firmware

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// memoryView is a struct panelgen_memory.
type memoryView struct {
	Name string
	// Orientations holds the rows of the table, and Initial is the index of the one that power-on sets.
	Orientations []string
	Initial      int
	// Rotation is what the controller leaves to software in that orientation.
	Rotation      int
	BytesPerPixel int
	// Alignment is zero for a controller that takes only whole frames.
	Alignment int
}

// reordering is what software does to a picture. Its fields are the flags of panelgen.h.
type reordering struct{ exchange, mirrorColumns, mirrorRows bool }

// clockwise holds the reorderings that turn a picture by 0, 90, 180 and 270 degrees.
var clockwise = [4]reordering{{}, {true, true, false}, {false, true, true}, {true, false, true}}

// mirrored returns the reordering that first exchanges left and right, and then does the same as r.
func (r reordering) mirrored() reordering {
	return reordering{r.exchange, r.mirrorColumns == r.exchange, r.mirrorRows != r.exchange}
}

func (r reordering) String() string {
	var flags []string
	for name, isSet := range map[string]bool{"EXCHANGE_AXES": r.exchange, "MIRROR_COLUMNS": r.mirrorColumns, "MIRROR_ROWS": r.mirrorRows} {
		if isSet {
			flags = append(flags, constantName(name))
		}
	}
	if slices.Sort(flags); flags == nil {
		return "0"
	}
	return strings.Join(flags, " | ")
}

// newMemoryView returns every orientation of a picture. The controller does each one that it can.
func newMemoryView(p *panel.Panel, pic dcs.Picture) *memoryView {
	v := &memoryView{
		Name: privateName(p, "memory"), Orientations: make([]string, 2*len(clockwise)), Initial: (pic.Turn + pic.Rotation) % 360 / 90,
		Rotation: pic.Rotation, BytesPerPixel: p.Interface.BitsPerPixel() / 8, Alignment: pic.WindowStep(),
	}
	row := func(pic dcs.Picture, software reordering, comment string) string {
		return fmt.Sprintf("{ 0x%02x, %v, %d, %d, %d, %d }, /* %s */", pic.AddressMode, software, pic.Offset.X, pic.Offset.Y, pic.Columns, pic.Rows, comment)
	}
	for i := range clockwise {
		turned, comment := pic, fmt.Sprintf("%d degrees", 90*i)
		if i != v.Initial {
			turned = pic.Turned(90 * i)
		}
		software := clockwise[turned.Rotation/90]
		v.Orientations[i] = row(turned, software, comment)
		if mirrored, ok := turned.Mirrored(); ok && turned.Rotation == 0 {
			turned = mirrored
		} else {
			software = software.mirrored()
		}
		v.Orientations[len(clockwise)+i] = row(turned, software, comment+", mirrored")
	}
	return v
}
