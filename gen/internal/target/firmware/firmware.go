// Package firmware prepares the target c: a panel goes in, and its figures come
// out as the constants and initialisers that panelgen.h defines. Every field
// there is wide enough for all that a spec can hold, so no panel is refused.
package firmware

import (
	"cmp"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/gap"
	"github.com/panelgen/panelgen/gen/panel"
)

// View holds C expressions for the template.
type View struct {
	LinkType, Format, SampleEdge, DSIFlags string
	// Clock, Refresh and PWMFrequency initialise a panelgen_range.
	Clock, Refresh, PWMFrequency string
	Horizontal, Vertical         axisLimits
	// PowerOn and PowerOff are empty for a monitor.
	PowerOn, PowerOff []step
	EDIDRows          []string
}

type axisLimits struct {
	Total, Blanking, FrontPorch, Sync, BackPorch string
	BackPorchIncludesSync                        bool
}

type step struct {
	Action string
	Wait   panel.Delay
}

// Prepare returns what the templates need for one panel.
func Prepare(in target.Input) target.Output {
	view, findings := newView(in.Panel)
	return target.Output{View: view, Findings: findings}
}

// newView returns the view of a panel.
func newView(p *panel.Panel) (View, []diag.Finding) {
	link, limits := p.Interface, p.WholeLimits()
	var flags []string
	for _, f := range link.Flags {
		flags = append(flags, constant("dsi", string(f)))
	}
	v := View{
		LinkType:     constant("link", string(link.Type)),
		Format:       constant("format", cmp.Or(string(link.Mapping), string(link.Format), "none")),
		SampleEdge:   constant("edge", cmp.Or(string(link.SampleEdge), "unstated")),
		DSIFlags:     cmp.Or(strings.Join(flags, " | "), "0"),
		Clock:        initialiser(limits.Clock),
		Refresh:      initialiser(limits.Refresh),
		PWMFrequency: initialiser(p.Backlight.PWM.Frequency),
		Horizontal:   axis(limits.Horizontal),
		Vertical:     axis(limits.Vertical),
	}
	var notes []diag.Finding
	if link.Embedded() {
		on, off := p.PowerOn(), p.PowerOff()
		v.PowerOn, v.PowerOff, notes = steps(on), steps(off), overruns(p, slices.Concat(on, off))
	}
	for row := range slices.Chunk(p.EDID, 8) {
		var text []byte
		for i := range row {
			text = append(hex.AppendEncode(append(text, " 0x"...), row[i:i+1]), ',')
		}
		v.EDIDRows = append(v.EDIDRows, string(text[1:]))
	}
	return v, notes
}

// overruns notes each maximum that the steps cannot keep along with the minima.
func overruns(p *panel.Panel, cycle []panel.Step) (notes []diag.Finding) {
	index := func(a panel.Action) int {
		return slices.IndexFunc(cycle, func(s panel.Step) bool { return s.Action == a })
	}
	for _, g := range gap.All(p) {
		var wait panel.Microseconds
		for _, s := range cycle[index(g.From):index(g.To)] {
			if s.Action != panel.WaitHPD { // when HPD rises is up to the panel
				wait += s.Wait.Time
			}
		}
		notes = append(notes, g.Overrun("c", "the C sequencer", wait)...)
	}
	return notes
}

// constant returns the C name of a spec's word, as in PANELGEN_FORMAT_JEIDA_18.
func constant(words ...string) string {
	return "PANELGEN_" + strings.ToUpper(strings.ReplaceAll(strings.Join(words, "_"), "-", "_"))
}

func initialiser[T ~int | ~int64](r panel.Range[T]) string {
	figure := func(v *T, absent string) string {
		if v == nil {
			return absent
		}
		return strconv.FormatInt(int64(*v), 10)
	}
	return "{ " + figure(r.Min, "PANELGEN_NO_MIN") + ", " + figure(r.Typ, "PANELGEN_NO_TYP") + ", " + figure(r.Max, "PANELGEN_NO_MAX") + " }"
}

func axis(l panel.AxisLimits) axisLimits {
	return axisLimits{
		initialiser(l.Total), initialiser(l.Blanking), initialiser(l.FrontPorch), initialiser(l.Sync), initialiser(l.BackPorch),
		l.BackPorchIncludesSync,
	}
}

func steps(sequence []panel.Step) (out []step) {
	for _, s := range sequence {
		out = append(out, step{constant(string(s.Action)), s.Wait})
	}
	return out
}
