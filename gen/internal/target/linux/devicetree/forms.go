package devicetree

import (
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// node is the file with the panel's node in one form.
type node struct {
	*nodes.File
	form    *kernel.Form
	isPlain bool
}

// offer adds a paragraph with a line to paste into a schema's list of compatibles.
func (n *node) offer(text, indent, compatible string) {
	n.Say("%s", text)
	n.Remarks = append(n.Remarks, "", indent+"- "+compatible)
}

// node returns the panel's node in one of its forms.
func (b *builder) node(forms kernel.Forms, form *kernel.Form) *node {
	p, n, entry := b.Panel, &node{nodes.NewFile(b.Job, b.label), form, forms.IsPlain}, b.Unwired().ID+".c"
	n.Place(n.Parent())
	n.Node.Set("compatible", dts.Strings(p.Compatible))
	unwired := n.wire()
	switch form.Driver {
	case kernel.PanelDPI, kernel.PanelLVDS:
		n.setGeneric(form.Driver)
	case kernel.GenericEDP:
		n.setGenericEDP(entry)
	case kernel.PanelMIPIDBI:
		n.setDBI()
	case kernel.PanelSimple, kernel.PanelEDP:
		// The entry holds the timing. A panel-timing node beside fixed modes would trip a WARN.
		n.Say("The panel's own compatible. It needs the driver entry in %s, which also has the line for %s.", entry, kernel.BindingFile(p.Interface))
	case kernel.OwnDriver:
		n.Say("This node needs the driver %s.c. Its binding is %s.yaml.", kernel.ModuleName(b.Unwired()), p.Compatible)
		if file := kernel.UpstreamDriver(p.Compatible); file != "" {
			n.Say("Linux 6.12 has %s for this compatible, which must not bind this node.", file)
		}
	}
	if p.Interface.Type == panel.EDP && !p.Interface.HPD {
		n.Node.Set("no-hpd")
	}
	n.setRotation(form.Driver)
	n.Connect(false)
	for i, loss := range form.Unkept {
		if i == 0 {
			n.Say("Under this binding, the board has to see to the following. With a board: section in the spec, panelgen picks a form that does.")
		}
		for _, line := range escape.CommentLines(loss.Message + ".") {
			n.Remarks = append(n.Remarks, "  "+line)
		}
	}
	if unwired != nil {
		n.Remarks = append(n.Remarks, "")
	}
	for _, text := range unwired {
		n.Remarks = append(n.Remarks, "The board adds: "+text)
	}
	n.Finish()
	b.symbols = append(b.symbols, n.Symbols...)
	return n
}

func (n *node) setGeneric(driver kernel.Driver) {
	p, link := n.Panel, n.Panel.Interface
	n.Node.Set("compatible", dts.Strings(p.Compatible, string(driver)))
	n.Say("The generic binding. It has one mode, and no delays of its own.")
	if p.Size.Width > 0 {
		n.SetSize(p.Size.Width, p.Size.Height)
	}
	setTiming(n.Node.Open("panel-timing"), p, p.Preferred(), kernel.BrokenLimits(p)[0])
	if driver == kernel.PanelDPI {
		n.Say("It has no bus format either: set the display controller to %s.", link.Format)
		if link.SampleEdge == "" {
			n.Say("The spec states no sampling edge, so the display controller picks one.")
		}
		return
	}
	n.Node.Set("data-mapping", dts.Strings(string(link.Mapping)))
	if link.Mirrored {
		n.Node.Set("data-mirror")
	}
	if link.Channels == 2 {
		n.offer("The driver takes two ports, but panel-lvds.yaml allows one. To pass dtbs_check, write a binding like advantech,idk-2121wr.yaml for "+
			"this panel, and add this beside that panel under `select` in panel-lvds.yaml:", "           ", p.Compatible)
	} else {
		n.offer("To pass dtbs_check, add this to the compatibles in panel-lvds.yaml:", "         ", p.Compatible)
	}
}

func (n *node) setGenericEDP(entry string) {
	n.Node.Set("compatible", dts.Strings(string(kernel.GenericEDP)))
	const start = "The generic binding. The driver reads size and modes from the panel's EDID, and finds the other delays in its table edp_panels"
	if kernel.KnownEDP(n.Panel) != nil {
		n.Say("%s, which has this panel in Linux 6.12.", start)
	} else {
		n.Say("%s; see %s. For a panel that the table lacks, it uses long delays and prints a WARN.", start, entry)
	}
	properties := map[string]string{"hpd_reliable": "hpd-reliable-delay-ms", "hpd_absent": "hpd-absent-delay-ms"}
	for _, field := range kernel.EntryDelays(n.Panel, n.Plan) {
		if name := properties[field.Name]; name != "" && field.Time > 0 {
			nodes.SetMilliseconds(n.Node, name, field.Delay)
		}
	}
}

func (n *node) setDBI() {
	p, picture, name := n.Panel, kernel.PictureOf(n.Panel, n.Plan), kernel.FirmwareName(n.Job)
	n.Node.Set("compatible", dts.Strings(name, "panel-mipi-dbi-spi"))
	n.Say("The generic binding for SPI panels. The driver loads the panel's commands from /lib/firmware/%s.bin, which the linux target writes.", name)
	n.Say("The panel's supply must be always on, because the driver drives its pins even while it is off.")
	n.Say("If the driver is a module, list panel-mipi-dbi in /etc/modules-load.d/. It does not load by itself, because the SPI bus asks only for the first compatible.")
	n.offer("To pass dtbs_check, add this to the compatibles in panel-mipi-dbi-spi.yaml:", "         ", name)

	// Without write-only, the driver would skip the commands if the display is already on, and would
	// turn a write to a vendor's register into a read if a standard read has the same code.
	n.Node.Set("write-only")
	n.SetSize(picture.Width, picture.Height)
	if p.Interface.Format != panel.RGB565 {
		n.Node.Set("format", dts.Strings("b6x2g6x2r6x2"))
	}
	timing := n.Node.Open("panel-timing")
	timing.Set("hactive", dts.Cells(picture.Columns))
	timing.Set("vactive", dts.Cells(picture.Rows))
	offset := timing.Set("hback-porch", dts.Cells(picture.Offset.X))
	offset.StartsGroup, offset.Comment = true, []string{"The back porches are the offset in the controller's memory."}
	timing.Set("vback-porch", dts.Cells(picture.Offset.Y))
	for i, name := range []string{"clock-frequency", "hfront-porch", "hsync-len", "vfront-porch", "vsync-len"} {
		timing.Set(name, dts.Cells(0)).StartsGroup = i == 0
	}
}

// setRotation says how the panel is mounted. Under panel-mipi-dbi, the commands turn the picture instead.
func (n *node) setRotation(driver kernel.Driver) {
	link, rotation := n.Panel.Interface, n.Panel.Rotation
	if rotation == 0 || driver == kernel.PanelMIPIDBI {
		return
	}
	n.Node.Set("rotation", dts.Cells(rotation))
	if driver == kernel.PanelDPI || driver != kernel.OwnDriver && !link.Bus().DataEnable {
		n.Say("The driver reads the rotation, but its schema lacks the property, so dtbs_check complains of it.")
	}
}
