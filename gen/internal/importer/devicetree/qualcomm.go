package devicetree

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// The files named qualcomm follow two drivers. The old one (mdss_dsi_panel.c) has a panel in one
// node. The new one (dsi_panel.c) has the timing, the commands and DSC in timing nodes below it.
//
// A spec has one set of commands for all its modes. So timing nodes share a spec only if they
// differ in nothing but their porches and rates, and the first of them stands for that spec.

const (
	mdss            = "qcom,mdss-dsi-"
	qualcommTimings = mdss + "display-timings"
	// These limits bound the work that is repeated for each timing node of a panel.
	maxQualcommTimings    = 32
	maxQualcommProperties = 2000
)

func isQualcommPanel(n *dts.Node) bool {
	describesPanel := func(n *dts.Node) bool {
		return n.Property(mdss+"panel-width") != nil || n.Property(mdss+"on-command") != nil
	}
	if !isQualcommTiming(n) {
		timings := n.Child(qualcommTimings)
		return describesPanel(n) && (timings == nil || len(timings.Children) == 0)
	}
	if len(n.Parent.Children) > maxQualcommTimings {
		return n == n.Parent.Children[0] // which reports that
	}
	return (describesPanel(n) || describesPanel(n.Parent.Parent)) && timingsLike(n)[0] == n
}

func isQualcommTiming(n *dts.Node) bool { return n.Parent != nil && n.Parent.Name == qualcommTimings }

// timingsLike returns the timing nodes that share a spec with n, in the order of the file.
func timingsLike(n *dts.Node) []*dts.Node {
	isIn := func(a, b *dts.Node) bool {
		return len(a.Properties) <= maxQualcommProperties && !slices.ContainsFunc(a.Properties, func(p *dts.Property) bool {
			return !isSameValue(p, b.Property(p.Name)) && !mayDifferByMode(p.Name)
		})
	}
	return slices.DeleteFunc(slices.Clone(n.Parent.Children), func(other *dts.Node) bool {
		return other != n && (len(other.Properties) == 0 || !isIn(n, other) || !isIn(other, n))
	})
}

func isSameValue(a, b *dts.Property) bool {
	if b == nil || a.Len() != b.Len() {
		return false
	}
	first, firstErr := a.Bytes()
	second, secondErr := b.Bytes()
	return firstErr == nil && secondErr == nil && bytes.Equal(first, second)
}

// qualcommReader reads one spec of a panel. The reader's node is the panel's own.
type qualcommReader struct {
	*reader
	// timing is the timing node, or the panel's node if it has none.
	timing *dts.Node
	// controller is the node of the DSI host, if the panel names one that the file has.
	controller *dts.Node
}

func readQualcommPanel(r *reader) {
	q := qualcommReader{reader: r, timing: r.node}
	timings := []*dts.Node{r.node}
	if isQualcommTiming(r.node) {
		r.node = r.node.Parent.Parent
	}
	r.label = qualcommLabel(r.node)
	if q.exceeds("timing nodes", len(q.allTimings()), maxQualcommTimings) || q.exceeds("properties", len(r.node.Properties), maxQualcommProperties) {
		return
	}
	if q.hasTimingNodes() {
		timings = timingsLike(q.timing)
	}
	r.inspected = slices.Compact(slices.Concat([]*dts.Node{r.node}, timings))
	q.controller, _ = r.property(r.node, mdss+"panel-controller").Reference()
	if q.refuseLink(q.signOfTwoLinks(), q.find("qcom,panel-cphy-mode")); q.failed() {
		return
	}
	q.readModes(timings)
	q.readIdentity(timings)
	q.readLink()
	q.readLaneRates(timings)
	q.readPower(q.readLists())
	q.readBacklight()
	q.ignoreHostSettings(timings)
	if includes := r.node.Tree.Includes; len(includes) > 0 && !r.failed() {
		// Phone makers include commands and timings right inside a panel's node.
		r.report(r.node.At(), found.Lostf("import did not find %.300s, which may have more of panel %.100q", english.List(includes), r.label).
			WithHelp("%s", r.node.Tree.FlattenHelp()))
	}
}

// exceeds reports an error if the panel has too many of something.
func (q qualcommReader) exceeds(what string, count, most int) bool {
	if count > most {
		q.report(q.node.At(), diag.Errorf("", rule, "panel %.100q has %d %s (at most %d)", q.label, count, what, most).WithHelp("remove those that you do not need"))
	}
	return count > most
}

func (q qualcommReader) hasTimingNodes() bool { return q.timing != q.node }

func (q qualcommReader) allTimings() []*dts.Node {
	if !q.hasTimingNodes() {
		return nil
	}
	return q.timing.Parent.Children
}

// holder returns the node whose property with a name counts: the timing's before the panel's.
func (q qualcommReader) holder(name string) *dts.Node {
	q.ignore(q.node, name)
	if q.timing.Property(name) != nil {
		return q.timing
	}
	return q.node
}

func (q qualcommReader) find(name string) *dts.Property { return q.property(q.holder(name), name) }
func (q qualcommReader) has(name string) bool           { return q.find(name) != nil }

// value returns a number, or 0 if there is none.
func (q qualcommReader) value(name string) int { return q.number(q.holder(name), name) }

// wait returns a time that is given in milliseconds, or 0 if there is none.
func (q qualcommReader) wait(name string) panel.Microseconds {
	return q.milliseconds(q.holder(name), name)
}

// choice returns a string that must be one of the given ones. The first is the default. Some
// trees give the index instead, for which the old driver has the same order.
func (q qualcommReader) choice(name string, choices ...string) string {
	p := q.find(name)
	if p == nil {
		return choices[0]
	}
	if index, err := p.Number(); err == nil && index < uint32(len(choices)) {
		return choices[index]
	}
	text, ok := readShort(q.reader, p.Node, name, (*dts.Property).Text)
	if ok && !slices.Contains(choices, text) {
		q.report(p.At(), diag.Errorf("", rule, "%s cannot be %.60q", name, text).WithHelp("write one of %s", strings.Join(choices, ", ")))
	}
	return text
}

// qualcommLabel returns a node's name without the words that all panels have.
func qualcommLabel(n *dts.Node) string {
	name := found.Printable(strings.Trim(n.BaseName(), "/&{}"))
	name = name[strings.LastIndexAny(name, ",/")+1:]
	for _, prefix := range []string{"mdss_", "ss_", "dsi_", "panel_"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return cmp.Or(name, "panel")
}

// readIdentity names the spec. If the panel gives several, each has its first mode in its name.
func (q qualcommReader) readIdentity(timings []*dts.Node) {
	if all := q.allTimings(); len(timings) < len(all) {
		suffix := strings.TrimPrefix(found.Printable(q.timing.Name), "timing@")
		if len(q.panel.Modes) > 0 {
			suffix = fmt.Sprintf("%dhz_%s", q.panel.Modes[0].Refresh().Hz(), suffix)
		}
		q.label += "_" + suffix
		q.comment("", "The panel's %d timings differ in more than their porches and rates, so this spec has only %d of them.", len(all), len(timings))
	}
	q.panel.Model = fmt.Sprintf("%.90s", q.label)
	q.setShortID()
	q.panel.Description = strings.TrimSpace(found.Printable(q.text(q.node, mdss+"panel-name")))
	if supplier := q.text(q.node, mdss+"panel-supplier"); found.IsCompatible(supplier + ",x") {
		q.panel.Vendor = supplier
	}

	width, height := q.value("qcom,mdss-pan-physical-width-dimension"), q.value("qcom,mdss-pan-physical-height-dimension")
	if sony := q.numbers(q.node, "somc,mdss-phy-size-mm"); len(sony) == 2 {
		width, height = int(sony[0]), int(sony[1])
	}
	q.panel.Size = found.SizeInMM(width, height)
	if turn := q.text(q.node, mdss+"panel-orientation"); turn == "180" {
		q.panel.Rotation = 180
	} else if turn != "" {
		q.leaveOut(q.node.Property(mdss+"panel-orientation"), fmt.Sprintf("%.20q", turn), "mirror the picture in the display controller, or with the command 36")
	}
}
