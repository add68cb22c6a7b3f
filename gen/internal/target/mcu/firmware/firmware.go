// Package firmware prepares the target c. A panel goes in, and the C expressions
// that its header needs come out: macros, initialisers, power steps and command
// tables.
package firmware

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:    "c",
	Summary: "C headers for firmware: modes, limits, EDID and power sequencing",
	EDID:    target.EmbedsEDID,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:  []panel.BusName{panel.BusEDP, panel.BusLVDS, panel.BusDSI, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit, panel.BusSPIDC, panel.BusSPI9Bit},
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
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
	},
	Prepare: prepare,
}

// View holds C expressions for the templates.
type View struct {
	Macros []*macroGroup

	LinkType, Format, SampleEdge, DSIFlags string
	// PWMFrequency initialises a struct panelgen_range.
	PWMFrequency string
	// Limits is nil if the spec has no timing table.
	Limits   *limitsView
	EDIDRows []string

	// Plan is nil for a monitor.
	Plan         *planView
	CommandLists []commandList
	// Brightness is nil unless the panel is dimmed by a command.
	Brightness *brightnessCommand
}

// limitsView holds the initialisers for a struct panelgen_limits. An axis without limits is nil.
type limitsView struct {
	Clock, Refresh string
	Axes           [2]*axisLimits
}

type axisLimits struct {
	Name, Total, Blanking, FrontPorch, Sync, BackPorch string
	BackPorchIncludesSync                              bool
}

func prepare(j *target.Job) target.Output {
	p := j.Panel
	link := p.Interface
	var flags []string
	for _, f := range link.Flags {
		flags = append(flags, constantName("dsi", string(f)))
	}
	v := View{
		Macros:       macros(j),
		LinkType:     constantName("link", string(link.Type)),
		Format:       constantName("format", cmp.Or(string(link.Layout().Format), "none")),
		SampleEdge:   constantName("edge", cmp.Or(string(link.SampleEdge), "unstated")),
		DSIFlags:     cmp.Or(strings.Join(flags, " | "), "0"),
		PWMFrequency: rangeInitialiser(p.Backlight.PWM.Frequency),
		Limits:       newLimitsView(p.WholeLimits()),
		EDIDRows:     hexRows(p.EDID, 8),
		CommandLists: commandLists(j),
		Brightness:   newBrightnessCommand(p),
	}
	if link.Embedded() {
		v.Plan = newPlanView(j)
	}
	return target.Output{View: v, Symbols: symbols(p, v)}
}

// constantName returns the name that panelgen.h has for a word of the spec. For
// "format" and "jeida-18", that is PANELGEN_FORMAT_JEIDA_18.
func constantName(words ...string) string {
	return "PANELGEN_" + strings.ToUpper(strings.ReplaceAll(strings.Join(words, "_"), "-", "_"))
}

// rangeInitialiser returns the initialiser of a struct panelgen_range.
func rangeInitialiser[T ~int | ~int64](r panel.Range[T]) string {
	if r.IsZero() {
		return "PANELGEN_NO_RANGE"
	}
	value := func(v *T, absent string) string {
		if v == nil {
			return absent
		}
		return strconv.FormatInt(int64(*v), 10)
	}
	return "{ " + value(r.Min, "PANELGEN_NO_MIN") + ", " + value(r.Typ, "PANELGEN_NO_TYP") + ", " + value(r.Max, "PANELGEN_NO_MAX") + " }"
}

func newLimitsView(l panel.Limits) *limitsView {
	axes := [2]*axisLimits{newAxisLimits("h", l.Horizontal), newAxisLimits("v", l.Vertical)}
	if l.Clock.IsZero() && l.Refresh.IsZero() && axes[0] == nil && axes[1] == nil {
		return nil
	}
	return &limitsView{rangeInitialiser(l.Clock), rangeInitialiser(l.Refresh), axes}
}

func newAxisLimits(name string, l panel.AxisLimits) *axisLimits {
	if l.Active = nil; l == (panel.AxisLimits{}) {
		return nil
	}
	return &axisLimits{
		Name: name, Total: rangeInitialiser(l.Total), Blanking: rangeInitialiser(l.Blanking),
		FrontPorch: rangeInitialiser(l.FrontPorch), Sync: rangeInitialiser(l.Sync), BackPorch: rangeInitialiser(l.BackPorch),
		BackPorchIncludesSync: l.BackPorchIncludesSync,
	}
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
