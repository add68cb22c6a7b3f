package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

func isDBIPanel(n *dts.Node) bool { return n.IsCompatible("panel-mipi-dbi-spi") }

// readDBIPanel reads the node of panel-mipi-dbi, Linux's generic driver for SPI displays.
func readDBIPanel(r *reader) {
	n, link := r.node, &r.panel.Interface
	link.Type = panel.SPI
	r.readIdentity()
	r.readSize()
	r.readSPIBus()
	if link.Control == panel.SPI9Bit {
		r.checkMissingDC()
	}
	r.ignore(n, "write-only")
	switch format, ok := readShort(r, n, "format", (*dts.Property).Text); {
	case !ok || format == "r5g6b5":
		link.Format = panel.RGB565
	case format == "b6x2g6x2r6x2":
		link.Format = panel.RGB666
	default:
		r.report(n.Property("format").At(), diag.Errorf("", rule, "panel-mipi-dbi has no format %.40q", format).
			WithHelp(`write "r5g6b5" or "b6x2g6x2r6x2"`))
	}
	if timing := n.Child("panel-timing"); timing != nil {
		r.readWindow(timing)
	}
	// The driver's pulse is 20 µs. It then waits 120 ms, sends a soft reset, and waits 5 ms.
	r.readPower(powerUp{resetsWithZero: true, firstOnFirstOff: true, resetPulse: 20, afterReset: 120_000})
	r.report(n.Property("compatible").At(), found.Lostf("the panel's commands are not in the device tree, but in /lib/firmware/%.100s.bin", n.Compatibles()[0]).
		WithHelp("import the text that mipi-dbi-cmd made that file from, copy `commands:` into this spec, and add `{send: init}` to power.up"))
}

// checkMissingDC deals with a node without dc-gpios. That means 9-bit SPI only if the node is
// complete. If it has no wiring at all, or parameters can add some, the spec leaves the bus open.
func (r *reader) checkMissingDC() {
	isWiring := func(p *dts.Property) bool {
		return p.Name == "backlight" || strings.HasSuffix(p.Name, "-supply") || strings.Contains(p.Name, "-gpio")
	}
	if r.node.Tree.HasParameters || !slices.ContainsFunc(r.node.Properties, isWiring) {
		r.panel.Interface.Control = ""
		return
	}
	r.report(r.node.At(), diag.Warnf("", rule, "the node has no dc-gpios, so the spec has 9-bit SPI").WithHelp("if the board adds that pin, set `control: spi-dc`"))
}

// readWindow reads the timing node, whose back porches are the picture's offset in the
// controller's memory. Its other porches and its syncs are zero, and its clock is not used.
func (r *reader) readWindow(n *dts.Node) {
	r.inspect(n)
	r.requireEntries(n, "hactive", "vactive")
	value := func(name string, least int) int { return int(r.entry(n, name, least, spec.MaxAxisValue).typ) }
	r.panel.Modes = []panel.Mode{{Horizontal: panel.Axis{Active: value("hactive", 1)}, Vertical: panel.Axis{Active: value("vactive", 1)}}}
	r.panel.Interface.Offset = panel.Offset{X: value("hback-porch", 0), Y: value("vback-porch", 0)}
	r.ignore(n, "clock-frequency")
	for _, name := range []string{"hfront-porch", "hsync-len", "vfront-porch", "vsync-len"} {
		r.used[n.Property(name)] = value(name, 0) == 0
	}
}
