// Package firmware prepares the target c. A panel goes in, and the C expressions
// that its header needs come out: macros, initialisers, power steps and command
// tables.
package firmware

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:    "c",
	Summary: "C headers for firmware: modes, limits, EDID, power sequencing and drawing",
	EDID:    target.EmbedsEDID,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:  []panel.BusName{panel.BusEDP, panel.BusLVDS, panel.BusDSI, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit, panel.BusSPIDC, panel.BusSPI9Bit, panel.BusQSPI, panel.BusI8080},
			Driver: "the C sequencer",
			Features: []target.Feature{
				target.SeveralModes, target.Interlaced, target.CommandMode, target.DSC, target.MirroredLanes, target.Commands,
				target.DimmedByDCS, target.TearingEffect, target.Rotation, target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals,
			},
		}, {
			Buses:    target.Monitors(),
			Driver:   "the header",
			Features: []target.Feature{target.NoMode, target.SeveralModes, target.Interlaced, target.Rotation},
		}},
		Instead: target.BehindBridge,
	},
	Prepare: prepare,
}

// View holds C expressions for the templates.
type View struct {
	Macros []*macroGroup

	LinkType, Format, SampleEdge, DSIFlags string
	// HasLimits says that the spec has a timing table. AxisLimits holds its rows for "h" and
	// for "v", or nil for an axis without any.
	HasLimits  bool
	AxisLimits map[string]*panel.AxisLimits
	EDIDRows   []string

	// Plan is nil for a monitor.
	Plan         *planView
	CommandLists []commandList
	// Memory is nil unless the header can draw into the controller's memory.
	Memory *memoryView
}

func prepare(j *target.Job) target.Output {
	p := j.Panel
	link, limits := p.Interface, p.WholeLimits()
	horizontal, vertical := statedLimits(limits.Horizontal), statedLimits(limits.Vertical)
	var flags []string
	for _, f := range link.Flags {
		flags = append(flags, constantName("dsi", string(f)))
	}
	var lists []*panel.CommandList
	if link.Embedded() {
		lists = j.Plan.ListsOfPowerOn()
	}
	pic := dcs.ReadPicture(p, lists)
	v := View{
		Macros:       macros(j, pic),
		LinkType:     constantName("link", string(link.Type)),
		Format:       constantName("format", cmp.Or(string(link.Layout().Format), "none")),
		SampleEdge:   constantName("edge", cmp.Or(string(link.SampleEdge), "unstated")),
		DSIFlags:     cmp.Or(strings.Join(flags, " | "), "0"),
		HasLimits:    !limits.Clock.IsZero() || !limits.Refresh.IsZero() || horizontal != nil || vertical != nil,
		AxisLimits:   map[string]*panel.AxisLimits{"h": horizontal, "v": vertical},
		EDIDRows:     hexRows(p.EDID, 8),
		CommandLists: commandLists(j),
	}
	if link.Embedded() {
		v.Plan = newPlanView(j)
	}
	if !link.Bus().Timed && len(p.Modes) > 0 && !pic.AxesUnknown {
		v.Memory = newMemoryView(p, pic)
	}
	return target.Output{View: v, Symbols: symbols(p, v)}
}

// constantName returns the name that panelgen.h has for a word of the spec. For
// "format" and "jeida-18", that is PANELGEN_FORMAT_JEIDA_18.
func constantName(words ...string) string {
	return "PANELGEN_" + strings.ToUpper(strings.ReplaceAll(strings.Join(words, "_"), "-", "_"))
}

// statedLimits returns nil for an axis without a row that struct panelgen_limits has.
func statedLimits(l panel.AxisLimits) *panel.AxisLimits {
	if l.Active = nil; l == (panel.AxisLimits{}) {
		return nil
	}
	return &l
}

// hexRows returns data as lines of an array's initialiser, such as "0x00, 0xff,".
func hexRows(data []byte, bytesPerRow int) (rows []string) {
	for row := range slices.Chunk(data, bytesPerRow) {
		var text []byte
		for i := range row {
			text = append(hex.AppendEncode(append(text, " 0x"...), row[i:i+1]), ',')
		}
		rows = append(rows, string(text[1:]))
	}
	return rows
}
