package devicetree

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// readTimedPanel reads a node that has timing nodes: a panel, or a display controller, a
// channel or a framebuffer that stands for one.
func readTimedPanel(r *reader) {
	if isPanelItself(r.node) {
		r.readIdentity()
	}
	r.panel.Model = cmp.Or(r.panel.Model, fmt.Sprintf("%.100s", found.Printable(r.text(r.node, "model"))))
	r.readSize()
	r.readRotation()
	r.readModes()
	r.readLink()
	r.readSignals()
	if info := r.node.Child("panel-info"); info != nil {
		r.readTilcdcSignals(info)
	}
	if isBridge(r.node) {
		r.leaveBridgeOut()
	} else {
		r.readPower(r.readDriver())
	}
	r.ignore(r.node, "bits-per-pixel") // of the framebuffer, not of the link
	r.inspect(endpoint(r.node))
	r.noteMissingParts()
}

// noteMissingParts says where the rest is, if the file only changes a node of another file.
func (r *reader) noteMissingParts() {
	if n := r.node; n.IsExternal() && !r.failed() {
		r.report(n.At(), diag.Notef("", rule, "this file only changes %s, and another file may say more about the panel", n.Name).
			WithHelp("%s", n.Tree.FlattenHelp()))
	}
}

// isPanelItself tells a panel from a controller, whose compatible says nothing about the panel.
func isPanelItself(n *dts.Node) bool {
	return !isBridge(n) && n.Property("interrupts") == nil && n.Property("clocks") == nil && !n.IsCompatible("fsl,imx-parallel-display")
}

// readLink finds the type of link, and reads the properties of that type.
func (r *reader) readLink() {
	n, link := r.node, &r.panel.Interface
	link.Type = statedLink(n)
	remote, _ := source(n)
	r.readDataMapping(n)
	r.readBusFormat(n)
	r.readLDBChannel(n)
	r.readSN65DSI()
	r.readIMXFormat(n, "interface-pix-fmt")
	r.readBusWidth(n, "bus-width")
	r.assumeLink()
	switch link.Type {
	case panel.LVDS:
		r.readLVDS(remote)
	case panel.DPI:
		r.readDPI(remote)
	case panel.DSI:
		r.readDSI(remote)
	case panel.EDP:
		r.readEDP()
	}
}

// assumeLink takes the type of link from the names around the panel, if nothing else has given it.
func (r *reader) assumeLink() {
	if link := likelyLink(r.node); r.panel.Interface.Type == "" && link != "" {
		r.panel.Interface.Type = link
		r.panel.Assume(panel.AssumedType)
		r.comment("interface", "The type is only what the names of the nodes around the panel suggest.")
	}
}

// statedLink returns the type of link that a node's binding implies, or "".
func statedLink(n *dts.Node) panel.InterfaceType {
	switch {
	case n.IsCompatible("panel-lvds"), n.BaseName() == "lvds-channel":
		return panel.LVDS
	case n.IsCompatible("panel-dpi", "ti,tilcdc,panel", "fsl,imx-parallel-display", "samsung,ld9040", "lg,lg4573"), n.Child("panel-info") != nil:
		return panel.DPI
	case n.IsCompatible("panel-dsi", "panel-dsi-cm", "samsung,s6e8aa0"), n.Property("dsi-color-format") != nil:
		return panel.DSI
	case isEDPPanel(n), n.Parent != nil && n.Parent.Name == "aux-bus", n.Property("samsung,lane-count") != nil,
		kernel.UpstreamDriver(ownCompatible(n)) == "panel-edp.c":
		return panel.EDP
	}
	return ""
}

// readDPI looks for the bus's width at both ends of the link.
func (r *reader) readDPI(remote *dts.Node) {
	for _, end := range []*dts.Node{endpoint(r.node), remote} {
		r.readBusWidth(end, "bus-width")
		r.readBusWidth(end, "data-lines")
	}
	r.readBusWidth(r.node.Child("panel-info"), "bus-width")
	r.readIMXFormat(deviceOf(remote), "interface-pix-fmt")
	if r.gpioProperty("dc") != nil || r.node.IsCompatible("samsung,ld9040") { // other panels on SPI may have any protocol
		r.readSPIBus()
	}
	if r.panel.Interface.Format == "" {
		r.assumeRGB888()
	}
}

func (r *reader) assumeRGB888() {
	r.panel.Interface.BitsPerColor, r.panel.Interface.Format = 8, panel.RGB888
	r.panel.Assume(panel.AssumedBitsPerColor)
	r.panel.Assume(panel.AssumedBusFormat)
	r.report(r.node.At(), diag.Warnf("", found.AssumedRule, "the device tree does not give the panel's bus format, so the spec assumes 8 bits a colour").
		WithHelp("for a panel with 16 or 18 data lines, set `bits-per-color: 6` and `bus-format:` under interface"))
}

// readSize reads width-mm and height-mm, also under vendors' names for them, and also from a
// timing node. Zero means unknown.
func (r *reader) readSize() {
	nodes := []*dts.Node{r.node}
	if timings := timingNodes(r.node); len(timings) == 1 {
		nodes = append(nodes, timings[0])
	}
	length := func(side string) panel.Micrometers {
		for _, n := range nodes {
			for _, name := range []string{side + "-mm", "panel-" + side + "-mm", "ti," + side + "-mm", "size," + side} {
				if mm := r.number(n, name); mm > 0 {
					return panel.Micrometers(mm) * 1000
				}
			}
		}
		return 0
	}
	switch width, height := length("width"), length("height"); {
	case width > 0 && height > 0:
		r.panel.Size = panel.Size{Width: width, Height: height}
	case width > 0 || height > 0:
		r.report(r.node.At(), diag.Warnf("", rule, "the size %v × %v lacks one side, so it is left out", width, height).WithHelp("add `size:` to the spec"))
	}
}

func (r *reader) readRotation() {
	switch degrees := r.number(r.node, "rotation"); degrees {
	case 0, 90, 180, 270:
		r.panel.Rotation = degrees
	default:
		r.leaveOut(r.node.Property("rotation"), degrees, "set `rotation:` to 90, 180 or 270")
	}
}
