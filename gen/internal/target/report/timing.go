package report

import (
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/gen/panel"
)

type timingSection struct {
	Modes []modeRow
	// Host names what cannot make the spec's own modes. It is empty if no mode was fitted.
	Host string
	// These show the preferred mode. Frame is a picture of the active area with its
	// porches. Line and Field are the waveforms of one line and of one frame.
	Frame, Line, Field *drawing
}

type modeRow struct {
	panel.Mode
	// Refresh and LineRate are the mode's rates, rounded.
	Refresh, LineRate string
	// Remark tells a fitted mode from the spec's own.
	Remark string
}

func newTimingSection(p *panel.Panel, host string) *timingSection {
	// An SPI panel's mode has only a size, and a panel without a mode has no clock either.
	if p.Preferred().Clock == 0 {
		return nil
	}
	m, de := p.Preferred(), p.Interface.DEPolarity
	s := &timingSection{
		Frame: frameDrawing(m),
		Line:  waveform("HSYNC", "pixels", m.Horizontal, de, 1, m.Clock),
		Field: waveform("VSYNC", "lines", m.Vertical, de, m.Horizontal.Total(), m.Clock),
	}
	add := func(m panel.Mode, remark string) {
		s.Modes = append(s.Modes, modeRow{m, hertz(m.Refresh()), quotient(m.LineRate().Hz(), 1000, 2) + " kHz", remark})
	}
	for _, m := range p.Modes {
		if m.Stated == nil {
			add(m, "")
			continue
		}
		s.Host = host
		add(m, " on this board")
		add(*m.Stated, " in the spec")
	}
	return s
}

// band is the active part, a porch or the sync of an axis, and its place in a drawing.
type band struct {
	name, class string
	length      int // in pixels or lines
	from, to    int
}

func (b band) middle() int { return (b.from + b.to) / 2 }

// bands places the four parts of an axis between start and end. Drawn to scale, a
// sync of one line would vanish. So each porch and sync that is not zero gets the
// same room, and the active part gets the rest.
func bands(a panel.Axis, start, end, room int) [4]band {
	parts := [4]band{
		{name: "active", class: "active", length: a.Active}, {name: "front", class: "porch", length: a.FrontPorch},
		{name: "sync", class: "sync", length: a.Sync}, {name: "back", class: "porch", length: a.BackPorch},
	}
	for i := 3; i > 0; i-- {
		parts[i].to = end
		if parts[i].length > 0 {
			end -= room
		}
		parts[i].from = end
	}
	parts[0].from, parts[0].to = start, end
	return parts
}

// frameDrawing returns a picture of a mode's active area, porches and syncs.
func frameDrawing(m panel.Mode) *drawing {
	const top, labels = 34, 82
	right, bottom := drawingWidth-labels, 262
	if m.Vertical.Active > m.Horizontal.Active {
		right, bottom = 270, 330
	}
	d := newDrawing("The frame with its porches and syncs", bottom+24)
	columns, rows := bands(m.Horizontal, 1, right, 38), bands(m.Vertical, top, bottom, 18)
	d.box("porch", 1, top, right-1, bottom-top)
	d.box("active", 1, top, columns[0].to-1, rows[0].to-top)
	d.box("sync", columns[2].from, top, columns[2].to-columns[2].from, bottom-top)
	d.box("sync", 1, rows[2].from, right-1, rows[2].to-rows[2].from)
	d.box("outline", 1, top, right-1, bottom-top)
	for i, c := range columns {
		if c.length > 0 {
			d.text("muted", c.middle(), top-21, c.name)
			d.text("", c.middle(), top-7, strconv.Itoa(c.length))
		}
		if r := rows[i]; r.length > 0 {
			d.text("start muted", right+6, r.middle()+4, r.name)
			d.text("end", right+labels, r.middle()+4, strconv.Itoa(r.length))
		}
	}
	d.text("large", columns[0].middle(), rows[0].middle(), resolution(m))
	d.text("", columns[0].middle(), rows[0].middle()+20, hertz(m.Refresh()))
	d.text("muted", right/2, bottom+17, fmt.Sprintf("%d × %d in total", m.Horizontal.Total(), m.Vertical.Total()))
	return d
}

// waveform returns a drawing of the sync and DE signals for one period of an axis.
// As in datasheets, it starts at a leading edge of the sync. The argument clocks is
// the number of pixel clocks in one unit of the axis: 1 for a pixel, more for a line.
func waveform(sync, unit string, a panel.Axis, de panel.Polarity, clocks int, clock panel.Hertz) *drawing {
	const left, start, end, syncTop, deTop, scale = 46, 60, drawingWidth - 24, 26, 52, 76
	period := fmt.Sprintf("%d %s, %s", a.Total(), unit, duration(int64(a.Total())*int64(clocks), clock))
	d := newDrawing(sync+" and DE over "+period, scale+50)

	parts := bands(a, start, end, 66)
	parts = [4]band{parts[2], parts[3], parts[0], parts[1]}
	x := start
	for i, b := range parts {
		b.from, b.to = x, x+b.to-b.from
		parts[i] = b
		x = b.to
		d.box(b.class, b.from, syncTop-6, b.to-b.from, scale-syncTop+6)
		if b.length > 0 {
			d.text("muted", b.middle(), scale+15, b.name)
			d.text("", b.middle(), scale+30, strconv.Itoa(b.length))
			d.text("muted", b.middle(), scale+45, duration(int64(b.length)*int64(clocks), clock))
		}
	}
	at := func(x int) edge { return edge{x, x} }
	d.wave(sync, left, syncTop, a.Polarity == panel.Low, at(start), at(parts[0].to), at(end))
	active := parts[2]
	edges := []edge{at(active.from), at(active.to)}
	if clocks > 1 {
		// DE drops between lines.
		const lines = 8
		edges = nil
		for i := range lines {
			edges = append(edges, at(active.from+(active.to-active.from)*i/lines), at(active.from+(active.to-active.from)*(i+1)/lines-3))
		}
	}
	d.wave("DE", left, deTop, de == panel.Low, edges...)
	d.text("", (start+end)/2, 13, period)
	return d
}
