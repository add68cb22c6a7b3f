package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	links "github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file holds the checks that the vendors' DSI bindings share.

// refuseLink reports a DSI link that a spec cannot hold. Each property shows such a link, or is nil:
// two links, one for each half of the panel, or C-PHY.
func (r *reader) refuseLink(twoLinks, cPHY *dts.Property) {
	if twoLinks != nil {
		r.report(twoLinks.At(), diag.Errorf("", rule, "panel %.100q needs two DSI links (see its %s), and a spec has only one", r.label, twoLinks.Name).
			WithHelp("import the panel's settings for one link, if it has them; with DSC it often does"))
	} else if cPHY != nil {
		r.report(cPHY.At(), diag.Errorf("", rule, "panel %.100q uses C-PHY (see its %s), and a spec has only D-PHY", r.label, cPHY.Name).
			WithHelp("import the panel's settings for D-PHY, if it has them"))
	}
}

// setI8080 turns a parallel link into an 8080 bus. The timing of such a panel's node is only that of the host.
func (r *reader) setI8080() {
	p := r.panel
	bus := map[panel.PixelFormat]panel.Interface{
		panel.RGB565: {DataLines: 16, Format: panel.RGB565}, panel.RGB888Serial: {DataLines: 8, Format: panel.RGB666},
	}[p.Interface.Format]
	if list := r.commandList(initList); bus.DataLines == 8 && list != nil && slices.ContainsFunc(list.Commands, func(c panel.Command) bool {
		return len(c.Data) == 2 && c.Data[0] == dcs.SetPixelFormat && c.Data[1]&7 == 7
	}) {
		bus.Format = panel.RGB888
	}
	if format := r.node.Property("bus-format"); bus.DataLines == 0 && format != nil {
		r.used[format] = false
	}
	p.Interface, p.Limits, p.Assumed = panel.Interface{Type: panel.I8080, DataLines: bus.DataLines, Format: bus.Format}, panel.Limits{}, nil
	if delete(r.comments, "modes"); len(p.Modes) > 0 {
		p.Modes = []panel.Mode{{Horizontal: panel.Axis{Active: p.Modes[0].Horizontal.Active}, Vertical: panel.Axis{Active: p.Modes[0].Vertical.Active}}}
	}
	r.ignoreInTimings("de-active", "pixelclk-active")
}

// setLaneRate takes the bit rate at which the vendor runs a lane as the link's rate. Call it
// once the modes are read, because it leaves out a rate that does not carry them.
func (r *reader) setLaneRate(p *dts.Property, rate panel.BitRate) {
	link := r.panel.Interface
	link.LinkRate = max(link.LinkRate, rate)
	if link.BitsPerColor == 0 || rate == 0 {
		return
	}
	most, known := links.MaxClock(link)
	if known && slices.ContainsFunc(r.panel.Modes, func(m panel.Mode) bool { return m.Clock > most }) {
		r.report(p.At(), diag.Warnf("", rule, "%s gives %v a lane, which carries a pixel clock of only %v, so it is left out", p.Name, rate, most).
			WithHelp("if the panel needs that bit rate, set it on the DSI host, and check the mode"))
		return
	}
	r.panel.Interface.LinkRate = link.LinkRate
}

// checkDSC leaves out each mode that is not a whole number of DSC slices. The tree
// contradicts itself then, and only the user can tell which value is right.
func (r *reader) checkDSC(at diag.Position) {
	dsc := r.panel.Interface.DSC
	if dsc == nil || r.failed() {
		return
	}
	if min(dsc.SliceWidth, dsc.SliceHeight, dsc.BitsPerColor, dsc.BitsPerPixel) == 0 {
		r.report(at, diag.Errorf("", rule, "DSC has slices of %d × %d, %d bits a colour and %d bits a pixel, and none of these can be 0",
			dsc.SliceWidth, dsc.SliceHeight, dsc.BitsPerColor, dsc.BitsPerPixel).WithHelp("correct the value"))
		return
	}
	r.panel.Modes = slices.DeleteFunc(r.panel.Modes, func(m panel.Mode) bool {
		h, v := m.Horizontal, m.Vertical
		if h.Active%dsc.SliceWidth == 0 && v.Active%dsc.SliceHeight == 0 {
			return false
		}
		r.report(at, diag.Warnf("", rule, "DSC slices of %d × %d do not divide the mode's %d × %d pixels, so the mode is left out", dsc.SliceWidth, dsc.SliceHeight, h.Active, v.Active).
			WithHelp("one of these values is wrong; the spec has the mode in a comment, for you to correct"))
		r.commentMode("The DSC slices do not divide this mode of the device tree:", m)
		return true
	})
}
