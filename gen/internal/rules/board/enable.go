package board

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// providers lists the properties by which a device names another that it cannot probe without, each with
// the property that counts the cells after a reference.
var providers = []struct{ name, cells string }{
	{"phys", "#phy-cells"}, {"iommus", "#iommu-cells"}, {"power-domains", "#power-domain-cells"}, {"resets", "#reset-cells"},
	{"mux-controls", "#mux-control-cells"}, {"fsl,tcon", ""},
}

// enable switches on a device, the buses above it, and what any of them needs.
func (r *Route) enable(n *dts.Node) {
	if n.Parent == nil || slices.Contains(r.needed, n) {
		return
	}
	r.needed = append(r.needed, n)
	r.enable(n.Parent)
	if !n.IsEnabled() {
		r.set(n, "status", dts.Strings("okay"))
	}
	for _, p := range providers {
		r.enableAll(n.Property(p.name), p.cells)
	}
	for _, p := range n.Properties {
		if strings.HasSuffix(p.Name, "-supply") {
			r.enableAll(p, "")
		}
		for _, l := range linesOf(p) {
			if !isAvailable(l.controller) {
				r.enable(l.controller)
			}
		}
	}
}

func (r *Route) enableAll(p *dts.Property, cellsName string) {
	for _, s := range specifiers(p, cellsName) {
		if !isAvailable(s.provider) || p.Name == "phys" { // A PHY may have a PHY of its own.
			r.enable(s.provider)
		}
	}
}

// enablePipeline switches on all that brings video to a port of a node, and adds the links that the
// SoC's tree leaves to the board. If several controllers can feed a device, it enables them all, and
// Linux picks one.
func (r *Route) enablePipeline(owner *dts.Node, port int) {
	device, row := deviceOf(owner)
	if slices.Contains(r.walked, owner) || row != nil && row.IsOptional {
		return
	}
	r.walked = append(r.walked, owner)
	r.enable(owner)
	// A clock controller has inputs that nobody uses, so only the pipeline's own clocks count.
	for n := owner; n != nil; n = n.Parent {
		r.enableAll(n.Property("clocks"), "#clock-cells")
	}
	r.enableSubsystem(owner)
	inputs := inputsOf(owner, port)
	if row != nil {
		r.setUp(device, row)
		if len(inputs) == 0 && !row.IsFirst {
			inputs = r.feed(owner, row.Feed)
		}
	}
	// With two sources enabled, another output cannot take them all, so the board's choice stands.
	if enabled := slices.DeleteFunc(slices.Clone(inputs), func(in *dts.Node) bool { return userOf(in) == nil }); len(enabled) > 1 {
		inputs = enabled
	}
	for _, in := range inputs {
		source := remoteOf(in)
		if len(inputs) == 1 && remoteOf(source) != in && userOf(source) == nil { // The other half of the link is free.
			r.link(source, in, "host")
		} else if remoteOf(source) != in {
			r.fail(outputPath, "under `source:`, give the second the remote-endpoint of the first", "the link from %s to %s goes only one way", in.Reference(), source.Reference())
		}
		r.enablePipeline(ownerOf(source), numberOf(source.Parent))
	}
	r.limitClockBefore(inputs)
}

// enableSubsystem switches on the node that gathers display controllers into one device of Linux.
func (r *Route) enableSubsystem(controller *dts.Node) {
	if r.subsystems == nil {
		r.subsystems = r.tree.nodes(func(n *dts.Node) bool {
			return strings.HasPrefix(n.Name, "display") && host.Matches([]string{"*display-subsystem", "*-display-engine"}, n.Compatibles())
		})
	}
	for _, subsystem := range r.subsystems {
		// Allwinner's node names the first device of each pipeline, which may be one that is optional.
		isPart := func(s specifier) bool { return ownerOf(s.provider) == controller }
		if slices.ContainsFunc(specifiers(subsystem.Property("ports"), ""), isPart) || subsystem.Property("allwinner,pipelines") != nil {
			r.enable(subsystem)
		}
	}
}

// setUp does for a device what its row asks for any panel.
func (r *Route) setUp(device *dts.Node, row *host.Host) {
	if row.Needs != nil {
		for _, n := range r.tree.nodes(func(n *dts.Node) bool { return host.Matches(row.Needs, n.Compatibles()) }) {
			r.enable(n)
		}
	}
	// The defaults belong together, so the board has either its own values or all of these.
	if !slices.ContainsFunc(row.Defaults, func(s host.Setting) bool { return device.Property(s.Name) != nil }) {
		r.apply(row.Defaults, panel.Interface{}, []*dts.Node{host.OnDevice: device})
	}
	for _, supply := range row.Supplies {
		if device.Property(supply) == nil {
			r.note(outputPath, "unless that rail is always on, add `source: '"+opener(device)+" { "+supply+" = <&...>; };'` under board",
				"the board's tree gives %s no %s, so Linux does not switch that on", device.Reference(), supply)
		}
	}
}

// feed links a device with a display controller, and returns its input. It takes no source that is in use.
func (r *Route) feed(owner *dts.Node, feed *host.Feed) []*dts.Node {
	if feed == nil {
		r.fail(outputPath, "under `source:`, link its input with the output that it is wired to", "nothing in the board's tree feeds %s", describe(owner))
		return nil
	}
	var ports, users []*dts.Node
	for _, label := range feed.From {
		if n := r.tree.Find(label); n != nil && isPort(n) {
			ports = append(ports, n)
		} else if n != nil {
			ports = append(ports, r.openPort(n, 0))
		}
	}
	// Half of the link may be there. Otherwise a port without links is best, since a VOP2 skips one whose first leads to a disabled device.
	isHalf := func(e *dts.Node) bool { return ownerOf(remoteOf(e)) == owner }
	rank := func(port *dts.Node) int {
		if slices.ContainsFunc(linksOf(port), isHalf) {
			return -1
		}
		return len(linksOf(port))
	}
	slices.SortStableFunc(ports, func(a, b *dts.Node) int { return rank(a) - rank(b) })
	for _, port := range ports {
		links := linksOf(port)
		var from *dts.Node
		if i := slices.IndexFunc(links, isHalf); i >= 0 {
			from = links[i]
		} else if i := slices.IndexFunc(links, func(e *dts.Node) bool { return userOf(e) != nil }); i >= 0 && feed.Endpoint != host.NextFree {
			users = append(users, userOf(links[i]))
			continue
		} else {
			from = r.openEndpoint(port, feed.Endpoint)
		}
		input := r.openEndpoint(r.openPort(owner, 0), 0)
		r.link(from, input, "host")
		return []*dts.Node{input}
	}
	if users == nil {
		r.fail(outputPath, "under `source:`, link its input with a display controller", "the board's tree has no %s to feed %s", english.Alternatives(feed.From), describe(owner))
	} else {
		r.fail(outputPath, disableHelp(users[0]), "each source that can feed %s is in use: %s by %s", describe(owner), english.List(feed.From), english.List(references(users)))
	}
	return nil
}

func references(nodes []*dts.Node) (names []string) {
	for _, n := range nodes {
		names = append(names, n.Reference())
	}
	return names
}

// enableBus switches on an I2C, SPI or PWM controller, and says so if it may lack its pins.
func (r *Route) enableBus(at diag.Path, controller *dts.Node) {
	if !controller.IsEnabled() && r.tree.lacksPins(controller) {
		r.note(at, "unless they need none, add `source: '"+opener(controller)+" { pinctrl-names = \"default\"; pinctrl-0 = <&...>; };'` under board",
			"the board's tree gives %s no pins", controller.Reference())
	}
	r.enable(controller)
}
