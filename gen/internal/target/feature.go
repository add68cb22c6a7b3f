package target

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// Feature is something that only some specs have, and that a target needs code for.
type Feature string

// The features. Their names are for the manual's table of targets.
const (
	NoMode         Feature = "no mode"
	SeveralModes   Feature = "several modes"
	Interlaced     Feature = "interlaced"
	CommandMode    Feature = "command mode"
	DSC            Feature = "DSC"
	MirroredLanes  Feature = "mirrored lanes"
	UnknownWaits   Feature = "TBD waits"
	Commands       Feature = "commands"
	DimmedByDCS    Feature = "dimming by command"
	TearingEffect  Feature = "tearing effect"
	Rotation       Feature = "rotation"
	UnstatedEdge   Feature = "no sample edge"
	SyncSampleEdge Feature = "sync sample edge"
	SharpSignals   Feature = "Sharp's signals"
)

// featureRow says how to find a feature in a spec, and what to report if a driver lacks it.
type featureRow struct {
	feature Feature
	// at returns where the spec has the feature, or "" if it does not.
	at       func(*Job) diag.Path
	severity diag.Severity
	// topic names the rule of a loss or a note. message has a %s for the driver.
	topic, message, help string
}

func when(at diag.Path, has func(*panel.Panel) bool) func(*Job) diag.Path {
	return func(j *Job) diag.Path {
		if has(j.Panel) {
			return at
		}
		return ""
	}
}

var features = []featureRow{
	{NoMode, when("modes", func(p *panel.Panel) bool { return len(p.Modes) == 0 }), diag.Error, "",
		"the panel has no mode, and %s needs one", "add one under `modes:`"},
	{SeveralModes, when("modes", func(p *panel.Panel) bool { return len(p.Modes) > 1 }), diag.Note, "mode",
		"%s offers only the first of the panel's modes", "choose another with `preferred-mode:`"},
	{Interlaced, when(ModePath+".interlaced", func(p *panel.Panel) bool { return p.Preferred().Interlaced }), diag.Error, "",
		"the mode is interlaced, which %s cannot send", "choose a progressive mode with `preferred-mode:`"},
	{CommandMode, when("interface.mode", func(p *panel.Panel) bool { return p.Interface.CommandMode }), diag.Error, "",
		"the panel is in command mode, and %s has only video mode", "use the panel's video-mode settings, if it has them"},
	{DSC, when("interface.dsc", func(p *panel.Panel) bool { return p.Interface.DSC != nil }), diag.Error, "",
		"the link uses DSC, and %s has no encoder for it", "use the panel's settings without compression, if it has them"},
	{MirroredLanes, when("interface.mirrored", func(p *panel.Panel) bool { return p.Interface.Mirrored }), diag.Error, "",
		"each lane needs its bits in reverse order, which %s cannot send", "if the transmitter is strapped to reverse them, remove the key"},
	{UnknownWaits, firstUnknownWait, diag.Warning, "wait",
		"a wait is TBD, and %s would take it as no time at all", "ask the panel's maker for the time; if none is needed, write `0 ms`"},
	{Commands, firstSend, diag.Warning, "commands",
		"the panel needs commands at power-on, and %s sends none", "use a target that sends them, such as c or linux"},
	{DimmedByDCS, when("backlight.dcs", func(p *panel.Panel) bool { return !p.Backlight.DCS.IsZero() }), diag.Warning, "backlight",
		"the panel is dimmed by a command, which %s does not send", "remove the key, and set a fixed level with `51` in the init list"},
	{TearingEffect, when("interface.tearing-effect", func(p *panel.Panel) bool { return p.Interface.TearingEffect }), diag.Warning, "tearing",
		"%s does not wait for the TE signal, so moving pictures may tear", "remove the key, if the picture may tear"},
	{Rotation, when("rotation", func(p *panel.Panel) bool { return p.Rotation != 0 }), diag.Warning, "rotation",
		"the panel is mounted rotated, and %s does not turn the picture", "remove the key, and turn the picture in the application"},
	{UnstatedEdge, when("interface", func(p *panel.Panel) bool { return p.Interface.Type == panel.DPI && p.Interface.SampleEdge == "" }), diag.Warning, "edge",
		"the spec states no sampling edge, so %s would have to guess the rising one", "add `sample-edge: rising` or `sample-edge: falling`, from the datasheet's timing diagram"},
	{SyncSampleEdge, when("interface.sync-sample-edge", func(p *panel.Panel) bool { return p.Interface.SyncEdge() != p.Interface.SampleEdge }), diag.Warning, "edge",
		"the panel samples its syncs on an edge of their own, but %s drives them like the data", "remove the key, if the panel runs in DE mode or the board delays the syncs"},
	{SharpSignals, when("interface.sharp-signals", func(p *panel.Panel) bool { return p.Interface.SharpSignals }), diag.Warning, "signals",
		"the panel needs the signals SPL, CLS, PS and REV, which %s does not make", "remove the key, if the board makes these signals"},
}

func firstUnknownWait(j *Job) diag.Path {
	if waits := j.Panel.Power.UnknownWaits; len(waits) > 0 && j.Panel.Interface.Embedded() {
		return diag.Path(waits[0])
	}
	return ""
}

func firstSend(j *Job) diag.Path {
	if i := slices.IndexFunc(j.Plan.Up, power.Step.SendsPackets); i >= 0 {
		return j.Plan.Up[i].Path
	}
	return ""
}

// Features returns every feature.
func Features() []Feature {
	all := make([]Feature, len(features))
	for i, row := range features {
		all[i] = row.feature
	}
	return all
}

// Lacks reports each of the features that the panel has. It is for a target that declares a
// feature because only some of its files lack it, as in j.Only("{id}_power.v").Lacks(UnknownWaits).
func (j *Job) Lacks(lacked ...Feature) {
	for _, row := range features {
		if !slices.Contains(lacked, row.feature) {
			continue
		}
		switch at := row.at(j); {
		case at == "":
		case row.severity == diag.Error:
			j.Refuse(at, row.help, row.message, j.Driver)
		case row.severity == diag.Warning:
			j.Lose(at, row.topic, row.help, row.message, j.Driver)
		default:
			j.Note(at, row.topic, row.help, row.message, j.Driver)
		}
	}
}
