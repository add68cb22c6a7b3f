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

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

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

// Prepare returns what the templates need for one panel.
func Prepare(in target.Input) target.Output {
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
	var findings []diag.Finding
	if link.Embedded() {
		plan := power.PlanOf(p)
		findings = append(checkPlan(plan), checkCommands(p)...)
		if plan.Written {
			v.Plan = newPlanView(p, plan)
		}
		if !plan.Written || plan.AbortWait == 0 && fitsStepTables(plan) {
			v.PowerOn, v.PowerOff = tableSteps(plan.Up), tableSteps(plan.Down)
		}
	}
	return target.Output{View: v, Symbols: symbols(p, v), Findings: findings}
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
