package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file finds a panel's timing nodes, and makes its modes of them.

func isTiming(n *dts.Node) bool {
	return n.BaseName() == "panel-timing" || n.Property("hactive") != nil || n.Property("hsync-len") != nil
}

func isTimingList(n *dts.Node) bool {
	return strings.HasPrefix(n.Name, "display-timing") && !isTiming(n) || n.Property("native-mode") != nil && slices.ContainsFunc(n.Children, isTiming)
}

// timingNodes returns the timing nodes of a panel, or of a controller that stands for one.
func timingNodes(n *dts.Node) (nodes []*dts.Node) {
	switch {
	case isTiming(n):
		return []*dts.Node{n}
	case isTimingList(n):
		return n.Children
	case n.Parent == nil && (n.Tree.Certain || len(n.Properties) == 0):
		return nil // the root is the board, unless it holds the properties of a pasted panel
	}
	for _, child := range n.Children {
		if isTimingList(child) || isTiming(child) && child.Property("compatible") == nil || child.IsCompatible("zephyr,panel-timing") {
			nodes = append(nodes, timingNodes(child)...)
		}
	}
	return nodes
}

func hasTiming(n *dts.Node) bool { return len(timingNodes(n)) > 0 }

// readModes makes a mode of each timing node, the native one first. A mode other than that one
// is left out if it has an error.
func (r *reader) readModes() {
	nodes := r.nativeFirst(timingNodes(r.node))
	if len(nodes) > spec.MaxModes {
		r.report(r.node.At(), diag.Errorf("", rule, "the panel has %d timing nodes (at most %d)", len(nodes), spec.MaxModes).WithHelp("remove those that you do not need"))
		return
	}
	var timings []timing
	for i, n := range nodes {
		before, failedBefore := len(r.diagnostics), r.failed()
		t := r.readTiming(n)
		if i > 0 && !failedBefore && r.failed() {
			r.dropMode(n, before)
			continue
		}
		if !r.failed() && !r.completeMode(&t) {
			continue
		}
		timings, r.timings = append(timings, t), append(r.timings, n)
		r.panel.Modes = append(r.panel.Modes, t.mode)
	}
	if len(timings) > 0 {
		r.nameModes()
		r.setLimits(timings)
	}
}

// dropMode turns the errors of a timing node, which start at an index, into warnings.
func (r *reader) dropMode(n *dts.Node, start int) {
	for i := start; i < len(r.diagnostics); i++ {
		if d := &r.diagnostics[i]; d.Severity == diag.Error {
			d.Severity, d.Message = diag.Warning, fmt.Sprintf("mode %s is left out: %s", labelOf(n), d.Message)
		}
	}
	r.comment("modes", "Mode %s of the device tree has an error, and is left out.", labelOf(n))
	r.inspected = slices.DeleteFunc(r.inspected, func(other *dts.Node) bool { return other == n })
}

// nativeFirst moves the node that native-mode names to the front.
func (r *reader) nativeFirst(nodes []*dts.Node) []*dts.Node {
	if len(nodes) == 0 {
		return nil
	}
	p := r.property(nodes[0].Parent, "native-mode")
	// Some trees have the property in the panel's node, where Linux does not look for it.
	if stray := r.node.Property("native-mode"); stray != nil && len(nodes) == 1 {
		r.used[stray] = true
	}
	native, _ := p.Reference()
	i := slices.Index(nodes, native)
	if p != nil && i < 0 && (len(nodes) > 1 || isIncomplete(r.node)) {
		r.report(p.At(), found.Lostf("native-mode names none of the timing nodes here, so the first is the preferred mode").
			WithHelp("set `preferred-mode:` in the spec, or %s", r.node.Tree.FlattenHelp()))
	}
	if i <= 0 {
		return nodes
	}
	return slices.Concat(nodes[i:i+1], nodes[:i], nodes[i+1:])
}

// nameModes names each of several modes after its node, unless that is only called timing.
func (r *reader) nameModes() {
	const maxLength = 64
	var taken []string
	for i, n := range r.timings {
		name := found.Printable(n.Name)
		if len(r.timings) > 1 && strings.TrimRight(name, "@-_0123456789") != "timing" && len(name) <= maxLength && !slices.Contains(taken, name) {
			r.panel.Modes[i].Name, taken = name, append(taken, name)
		}
	}
}

// setLimits takes the ranges of the preferred mode as the panel's limits. A spec has one table
// of limits for all modes, so that works only if the other modes are within them.
func (r *reader) setLimits(timings []timing) {
	limits := timings[0].limits
	within := func(a panel.Axis, l panel.AxisLimits) bool {
		return l.FrontPorch.Contains(a.FrontPorch) && l.Sync.Contains(a.Sync) && l.BackPorch.Contains(a.BackPorch)
	}
	if !slices.ContainsFunc(r.panel.Modes[1:], func(m panel.Mode) bool {
		return !limits.Clock.Contains(m.Clock) || !within(m.Horizontal, limits.Horizontal) || !within(m.Vertical, limits.Vertical)
	}) {
		r.panel.Limits, timings = limits, timings[1:]
	}
	for _, t := range timings {
		if t.limits != (panel.Limits{}) {
			r.report(t.node.At(), diag.Warnf("", rule, "a spec has one table of limits for all modes, so the ranges of %s are left out", t.node.Name).
				WithHelp("to keep them, import a file that has only this timing node"))
		}
	}
}
