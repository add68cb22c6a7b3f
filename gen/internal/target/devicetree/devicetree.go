// Package devicetree prepares the target devicetree: a panel goes in, and its
// nodes for the bindings of Linux 6.12 come out. They use no macro, so plain dtc
// compiles them.
package devicetree

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux"
	"github.com/panelgen/panelgen/gen/panel"
)

// View holds the forms of a panel. One that the panel does not have is nil.
type View struct {
	Title string
	// Label is the panel node's, and starts the other labels.
	Label                    string
	Generic, Simple, Overlay *form
	Timings                  []timing
}

// timing is a panel-timing node, or a child of display-timings.
type timing struct {
	panel.Mode
	// Remark names the mode.
	Remark string
	// DEActive and PixelClockActive are "0", "1", or empty for no property.
	DEActive, PixelClockActive string
}

const rule = "devicetree"

// Prepare returns what the templates need for one panel.
func Prepare(in target.Input) target.Output {
	view, findings := newView(in.Panel)
	return target.Output{View: view, Findings: findings}
}

// newView returns the view of a panel.
func newView(p *panel.Panel) (View, []diag.Finding) {
	if len(p.Modes) == 0 {
		return View{}, []diag.Finding{diag.NoMode(rule)}
	}
	b := builder{Panel: p}
	v := View{Title: linux.Title(p), Label: p.ID, Timings: b.timings()}
	if !p.Interface.Embedded() {
		b.report(diag.Notef("interface.type", rule, "a display on %s has no panel node, so its device tree is only %s-timings.dtsi", p.Interface.Type, p.ID))
		return v, b.findings
	}
	b.wire()
	v.Label, v.Generic, v.Simple = b.label, b.generic(v.Timings[0]), b.simple()
	b.noteRotation(v.Generic, v.Simple)
	if p.Board != nil {
		v.Overlay = b.overlay(v.Generic, v.Simple)
	}
	return v, b.findings
}

type builder struct {
	*panel.Panel
	// board is the panel's, or an empty one, with the default parent filled in.
	board    panel.Board
	label    string
	wiring   wiring
	findings []diag.Finding
}

func (b *builder) report(findings ...diag.Finding) { b.findings = append(b.findings, findings...) }

func (b *builder) timings() (timings []timing) {
	breaches := linux.Breaches(b.Panel)
	for i, m := range b.Modes {
		b.report(linux.CheckMode(m, i, rule)...)
		if m.Clock > math.MaxUint32 {
			b.report(diag.Errorf(diag.Path("modes").To(i, "clock"), rule, "a clock of %v does not fit a device-tree cell (at most %v)",
				m.Clock, panel.Hertz(math.MaxUint32)).WithHelp("check the figure, or remove the mode"))
		}
		t := timing{Mode: m, Remark: linux.Brief(m.Name)}
		if row := breaches[i]; row != "" {
			t.Remark += ", which breaks the " + row + " limit of the datasheet"
		}
		if linux.HasDataEnable(b.Interface) {
			t.DEActive = bit(b.Interface.DEPolarity == panel.High)
		}
		// The property names the edge that drives: 1 is rising.
		if edge := b.Interface.SampleEdge; edge != "" {
			t.PixelClockActive = bit(edge == panel.Falling)
		}
		timings = append(timings, t)
	}
	return timings
}

func bit(set bool) string {
	if set {
		return "1"
	}
	return "0"
}

// chooseLabel returns the id, unless that would redefine a label of the board.
func (b *builder) chooseLabel() string {
	light := b.board.Backlight
	taken := []string{b.board.Parent, b.board.Supply, light.Node, light.Supply, cmp.Or(light.PWM, &panel.PWMOutput{}).Controller}
	for _, g := range []*panel.GPIO{b.board.Enable, b.board.HPD, light.Enable} {
		taken = append(taken, cmp.Or(g, &panel.GPIO{}).Controller)
	}
	for _, e := range b.board.Endpoints {
		taken = append(taken, e.Node)
	}
	suffixes := []string{""}
	for _, channel := range channels(b.Interface) {
		suffixes = append(suffixes, "_in"+channel, "_source"+channel)
	}
	if light.PWM != nil {
		suffixes = append(suffixes, "_backlight")
	}
	label := b.ID
	for slices.ContainsFunc(suffixes, func(s string) bool { return slices.Contains(taken, label+s) }) {
		label += "_panel"
	}
	if label != b.ID {
		b.report(diag.Notef("id", rule, "the id %s would redefine a label of the board, so the panel's label is %s", b.ID, label).
			WithHelp("rename the spec, or set `id:`"))
	}
	return label
}

// nodeName keeps the nodes of several panels apart, in the 64 characters that
// the schemas allow.
func (b *builder) nodeName(kind string) string {
	name := kind + "-" + strings.ReplaceAll(b.ID, "_", "-")
	// dt-validate takes a node with this in its name for a schema's example, and skips it.
	name = strings.ReplaceAll(name, "example-", "example.")
	if len(name) > 64 {
		return fmt.Sprintf("%s-%08x", name[:55], crc32.ChecksumIEEE([]byte(name)))
	}
	return name
}
