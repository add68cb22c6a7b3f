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
			Buses:    []panel.BusName{panel.BusEDP, panel.BusLVDS, panel.BusDSI, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit, panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "the C sequencer",
			Features: []target.Feature{target.SeveralModes, target.Interlaced, target.CommandMode, target.DSC, target.MirroredLanes, target.Commands, target.DimmedByDCS, target.TearingEffect, target.Rotation, target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals},
		}, {
			Buses:    target.Monitors(),
			Driver:   "the header",
			Features: []target.Feature{target.NoMode, target.SeveralModes, target.Interlaced, target.Rotation},
		}},
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
	},
	Prepare: prepare,
}

// View holds C expressions for the template.
type View struct {
	// ModeMacros describes the preferred mode. It is empty if the panel has no mode.
	ModeMacros []macro
	// OtherMacros holds values that only some specs give, and struct panelgen_panel lacks.
	OtherMacros []macro

	LinkType, Format, SampleEdge, DSIFlags string
	// Clock, Refresh and PWMFrequency each initialise a struct panelgen_range.
	Clock, Refresh, PWMFrequency string
	Horizontal, Vertical         axisLimits
	EDIDRows                     []string

	// PowerOn and PowerOff are the step tables. They are empty for a monitor, and
	// for steps that only a plan can hold.
	PowerOn, PowerOff []tableStep
	// Plan is nil unless the spec has power.up.
	Plan         *planView
	CommandLists []commandList
	// Brightness is nil unless the panel is dimmed by a command.
	Brightness *brightnessCommand
}

// axisLimits holds the initialisers for the members of a struct panelgen_axis_limits.
type axisLimits struct {
	Total, Blanking, FrontPorch, Sync, BackPorch string
	BackPorchIncludesSync                        bool
}

// prepare returns what the templates need for one panel.
func prepare(in *target.Job) target.Output {
	p := in.Panel
	link, limits := p.Interface, p.WholeLimits()
	var flags []string
	for _, f := range link.Flags {
		flags = append(flags, constantName("dsi", string(f)))
	}
	v := View{
		ModeMacros:   modeMacros(p),
		OtherMacros:  otherMacros(p),
		LinkType:     constantName("link", string(link.Type)),
		Format:       constantName("format", cmp.Or(string(link.Mapping), string(link.Format), "none")),
		SampleEdge:   constantName("edge", cmp.Or(string(link.SampleEdge), "unstated")),
		DSIFlags:     cmp.Or(strings.Join(flags, " | "), "0"),
		Clock:        rangeInitialiser(limits.Clock),
		Refresh:      rangeInitialiser(limits.Refresh),
		PWMFrequency: rangeInitialiser(p.Backlight.PWM.Frequency),
		Horizontal:   newAxisLimits(limits.Horizontal),
		Vertical:     newAxisLimits(limits.Vertical),
		EDIDRows:     hexRows(p.EDID, 8),
		CommandLists: commandLists(p),
		Brightness:   newBrightnessCommand(p),
	}
	if link.Embedded() {
		plan := in.Plan
		in.Report(append(checkPlan(plan, len(p.Power.Up) > 0), checkCommands(p)...)...)
		written := len(p.Power.Up) > 0 || len(p.Commands)+len(p.Power.Controls) > 0
		if written {
			v.Plan = newPlanView(p, plan)
		}
		if !written || plan.AbortWait == 0 && fitsStepTables(plan) {
			v.PowerOn, v.PowerOff = tableSteps(plan.Up), tableSteps(plan.Down)
		}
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
	value := func(v *T, absent string) string {
		if v == nil {
			return absent
		}
		return strconv.FormatInt(int64(*v), 10)
	}
	return "{ " + value(r.Min, "PANELGEN_NO_MIN") + ", " + value(r.Typ, "PANELGEN_NO_TYP") + ", " + value(r.Max, "PANELGEN_NO_MAX") + " }"
}

func newAxisLimits(l panel.AxisLimits) axisLimits {
	return axisLimits{
		Total: rangeInitialiser(l.Total), Blanking: rangeInitialiser(l.Blanking),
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
