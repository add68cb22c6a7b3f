package stack

import "github.com/panelgen/panelgen/gen/panel"

// ParallelEdge returns the edge on which a DPI panel samples, for a stack that needs one
// edge for all signals. It warns if the spec states none, and then returns the rising
// edge. It also reports the signals that a plain parallel bus does not have.
func (c *Check) ParallelEdge() panel.Edge {
	link := c.Panel.Interface
	edge := link.SampleEdge
	if edge == "" {
		edge = panel.Rising
		c.Warn("interface", "edge", "add `sample-edge:` from the datasheet's timing diagram",
			"the spec states no sampling edge, and %s needs one, so the file is for the rising edge", c.Driver)
	}
	if sync := link.SyncEdge(); sync != "" && sync != edge {
		c.Warn("interface.sync-sample-edge", "edge", "if the panel runs in DE mode, or the board delays the syncs, waive this warning",
			"the panel samples its syncs on the %s edge, but %s drives them like the data, for the %s edge", sync, c.Driver, edge)
	}
	if link.SharpSignals {
		c.Refuse("interface.sharp-signals", "if the board makes these signals, remove the key", "the panel needs the signals SPL, CLS, PS and REV, which %s does not have", c.Driver)
	}
	return edge
}
