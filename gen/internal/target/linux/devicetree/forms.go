package devicetree

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// node is the panel's node under one binding, in a tree with the nodes around it.
type node struct {
	*dts.Node
	tree *dts.Tree
	// remarks are the lines for the comment at the top of the file.
	remarks []string
}

// say adds a paragraph to the file's comment.
func (n *node) say(format string, args ...any) {
	if n.remarks != nil {
		n.remarks = append(n.remarks, "")
	}
	n.remarks = append(n.remarks, escape.CommentLines(fmt.Sprintf(format, args...))...)
}

// offer adds a paragraph with a line to paste into a schema's list of compatibles.
func (n *node) offer(text, indent, compatible string) {
	n.say("%s", text)
	n.remarks = append(n.remarks, "", indent+"- "+compatible)
}

// comment returns the comment at the top of a file, and the empty line after it.
func (b *builder) comment(remarks ...string) string {
	return dts.Comment(slices.Concat([]string{target.Title(b.Panel), ""}, remarks)...) + "\n"
}

// node returns the panel's node in one form.
func (b *builder) node(form *kernel.Form) *node {
	p, n, entry := b.Panel, b.place(), b.Unwired().ID+".c"
	n.Set("compatible", dts.Strings(p.Compatible))
	unwired := b.wire(n, form)
	switch form.Driver {
	case kernel.PanelDPI, kernel.PanelLVDS:
		b.setGeneric(n, form.Driver)
	case kernel.GenericEDP:
		b.setGenericEDP(n, entry)
	case kernel.PanelMIPIDBI:
		b.setDBI(n)
	case kernel.PanelSimple, kernel.PanelEDP:
		// The entry holds the timing. A panel-timing node beside fixed modes would trip a WARN.
		n.say("The panel's own compatible. It needs the driver entry in %s, which also has the line for %s.", entry, kernel.BindingFile(p.Interface))
	case kernel.OwnDriver:
		n.say("This node needs the driver %s.c. Its binding is %s.yaml.", kernel.ModuleName(b.Unwired()), p.Compatible)
		if file := kernel.UpstreamDriver(p.Compatible); file != "" {
			n.say("Linux 6.12 has %s for this compatible, which must not bind this node.", file)
		}
	}
	if p.Interface.Type == panel.EDP && !p.Interface.HPD {
		n.Set("no-hpd")
	}
	b.setRotation(n, form.Driver)
	b.connect(n)
	for i, loss := range form.Unkept {
		if i == 0 {
			n.say("Under this binding, the board has to see to the following. With a board: section in the spec, panelgen picks a form that does.")
		}
		for _, line := range escape.CommentLines(loss.Message + ".") {
			n.remarks = append(n.remarks, "  "+line)
		}
	}
	if unwired != nil {
		n.remarks = append(n.remarks, "")
	}
	for _, text := range unwired {
		n.remarks = append(n.remarks, "The board adds: "+text)
	}
	return n
}

func (b *builder) setGeneric(n *node, driver kernel.Driver) {
	p, link := b.Panel, b.Panel.Interface
	n.Set("compatible", dts.Strings(p.Compatible, string(driver)))
	n.say("The generic binding. It has one mode, and no delays of its own.")
	if p.Size.Width > 0 {
		n.Set("width-mm", dts.Cells(p.Size.Width.MM()))
		n.Set("height-mm", dts.Cells(p.Size.Height.MM()))
	}
	b.setTiming(n.Open("panel-timing"), p.Preferred(), kernel.BrokenLimits(p)[0])
	if driver == kernel.PanelDPI {
		n.say("It has no bus format either: set the display controller to %s.", link.Format)
		if link.SampleEdge == "" {
			n.say("The spec states no sampling edge, so the display controller picks one.")
		}
		return
	}
	n.Set("data-mapping", dts.Strings(string(link.Mapping)))
	if link.Mirrored {
		n.Set("data-mirror")
	}
	if link.Channels == 2 {
		n.offer("The driver takes two ports, but panel-lvds.yaml allows one. To pass dtbs_check, write a binding like advantech,idk-2121wr.yaml for "+
			"this panel, and add this beside that panel under `select` in panel-lvds.yaml:", "           ", p.Compatible)
	} else {
		n.offer("To pass dtbs_check, add this to the compatibles in panel-lvds.yaml:", "         ", p.Compatible)
	}
}

func (b *builder) setGenericEDP(n *node, entry string) {
	n.Set("compatible", dts.Strings(string(kernel.GenericEDP)))
	const start = "The generic binding. The driver reads size and modes from the panel's EDID, and finds the other delays in its table edp_panels"
	if kernel.KnownEDP(b.Panel) != nil {
		n.say("%s, which has this panel in Linux 6.12.", start)
	} else {
		n.say("%s; see %s. For a panel that the table lacks, it uses long delays and prints a WARN.", start, entry)
	}
	properties := map[string]string{"hpd_reliable": "hpd-reliable-delay-ms", "hpd_absent": "hpd-absent-delay-ms"}
	for _, field := range kernel.EntryDelays(b.Panel, b.Plan) {
		if name := properties[field.Name]; name != "" && field.Time > 0 {
			nodes.SetMilliseconds(n.Node, name, field.Delay)
		}
	}
}

func (b *builder) setDBI(n *node) {
	p, picture := b.Panel, kernel.Picture(b.Panel, b.Plan)
	n.Set("compatible", dts.Strings(p.Compatible, "panel-mipi-dbi-spi"))
	n.say("The generic binding for SPI panels. The driver loads the panel's commands from /lib/firmware/%s.bin, which the linux target writes.", p.Compatible)
	n.say("The panel's supply must be always on, because the driver drives its pins even while it is off.")
	n.say("If the driver is a module, list panel-mipi-dbi in /etc/modules-load.d/. It does not load by itself, because the SPI bus asks only for the first compatible.")
	n.offer("To pass dtbs_check, add this to the compatibles in panel-mipi-dbi-spi.yaml:", "         ", p.Compatible)

	// Without write-only, the driver would skip the commands if the display is already on, and would
	// turn a write to a vendor's register into a read if a standard read has the same code.
	n.Set("write-only")
	width, height := kernel.PictureSize(p, picture)
	n.Set("width-mm", dts.Cells(width.MM()))
	n.Set("height-mm", dts.Cells(height.MM()))
	if p.Interface.Format != panel.RGB565 {
		n.Set("format", dts.Strings("b6x2g6x2r6x2"))
	}
	timing := n.Open("panel-timing")
	timing.Set("hactive", dts.Cells(picture.Columns))
	timing.Set("vactive", dts.Cells(picture.Rows))
	offset := timing.Set("hback-porch", dts.Cells(picture.Offset.X))
	offset.StartsGroup, offset.Comment = true, []string{"The back porches are the offset in the controller's memory."}
	timing.Set("vback-porch", dts.Cells(picture.Offset.Y))
	for i, name := range []string{"clock-frequency", "hfront-porch", "hsync-len", "vfront-porch", "vsync-len"} {
		timing.Set(name, dts.Cells(0)).StartsGroup = i == 0
	}
}

// setRotation sets the part of the rotation that is left to Linux.
func (b *builder) setRotation(n *node, driver kernel.Driver) {
	link, rotation := b.Panel.Interface, b.Panel.Rotation
	if !link.Bus().Timed {
		rotation = kernel.Picture(b.Panel, b.Plan).Rotation
	}
	if rotation == 0 || driver == kernel.PanelMIPIDBI {
		return
	}
	n.Set("rotation", dts.Cells(rotation))
	if driver == kernel.PanelDPI || driver != kernel.OwnDriver && !link.Bus().DataEnable {
		n.say("The driver reads the rotation, but its schema lacks the property, so dtbs_check complains of it.")
	}
}
