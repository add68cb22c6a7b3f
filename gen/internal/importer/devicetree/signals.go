package devicetree

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// readSignals reads the properties of the timing nodes that belong to the link in a spec. It
// leaves those alone that the type of link does not have, so call it once that is set.
func (r *reader) readSignals() {
	link := &r.panel.Interface
	if link.Type == "" || link.Bus().DataEnable {
		if link.DEPolarity = r.sharedLevel("de-active"); link.DEPolarity == "" {
			r.panel.Assume(panel.AssumedDEPolarity)
		}
	}
	if link.Type == "" || link.Type == panel.DPI {
		// These name the edge that drives a signal, so the panel samples on the other one.
		sampleEdge := map[panel.Polarity]panel.Edge{panel.High: panel.Falling, panel.Low: panel.Rising}
		link.SampleEdge = sampleEdge[r.sharedLevel("pixelclk-active")]
		if edge := sampleEdge[r.sharedLevel("syncclk-active")]; edge != link.SampleEdge {
			link.SyncSampleEdge = edge
		}
	}
}

// forceDEHigh corrects the polarity of data enable for controllers that ignore de-active.
func (r *reader) forceDEHigh(controllers string) {
	r.ignoreInTimings("de-active")
	if link := &r.panel.Interface; link.DEPolarity == panel.Low {
		link.DEPolarity = panel.High
		r.comment("interface", "The device tree says de-active = <0>, but %s always drive data enable active high.", controllers)
	}
}

// readTilcdcSignals reads the panel-info node of TI's AM335x and DA850. Their driver ignores
// pixelclk-active. It drives the data on the rising edge, unless that node has invert-pxl-clk.
func (r *reader) readTilcdcSignals(info *dts.Node) {
	r.inspect(info)
	r.ignore(info, "dma-burst-sz", "fdd", "fifo-th", "ac-bias", "ac-bias-intrpt") // for the controller's memory, and for passive panels
	r.forceDEHigh("TI's controllers")

	link, edge := &r.panel.Interface, panel.Falling
	if invert := r.property(info, "invert-pxl-clk"); invert != nil {
		edge = panel.Rising
		if isZero(invert) {
			r.report(invert.At(), diag.Warnf("", rule, "Linux 6.12 inverts the clock even for invert-pxl-clk = <0>, so the spec has sample-edge: rising").
				WithHelp("later kernels do not; take the edge from the datasheet"))
		}
	}
	if link.SampleEdge != "" && link.SampleEdge != edge {
		r.report(info.At(), diag.Warnf("", rule, "TI's driver ignores pixelclk-active and goes by invert-pxl-clk, so the spec has sample-edge: %s", edge).
			WithHelp("compare the edge with the datasheet"))
		r.comment("interface", "The edge is the one that TI's driver gives. The tree's pixelclk-active says the opposite.")
	}
	link.SampleEdge = edge
}

// sharedLevel returns the first level that a timing node gives, and warns of those that differ.
func (r *reader) sharedLevel(name string) (shared panel.Polarity) {
	var others []string
	var at diag.Position
	for _, n := range r.timings {
		level := r.level(n, name)
		if shared = cmp.Or(shared, level); level != "" && level != shared {
			others, at = append(others, n.Name), cmp.Or(at, n.Property(name).At())
		}
	}
	if len(others) > 0 {
		r.report(at, found.Lostf("a spec has one %s for all modes, so it leaves out the opposite value of %s", name, english.List(others)).
			WithHelp("if these are timings of other panels, import a file that has only the one that you need"))
		r.comment("interface", "The device tree has the opposite %s for %s.", name, english.List(others))
	}
	return shared
}
