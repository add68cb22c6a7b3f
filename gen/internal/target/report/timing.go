package report

import (
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/gen/panel"
)

type timingSection struct {
	Modes []modeRow
	// Frame, Line and Field show the preferred mode: as a picture, and as the
	// signals of one line and of one frame.
	Frame, Line, Field *figure
}

type modeRow struct {
	Name                     string
	Clock, Refresh, LineRate string
	Interlaced               bool
	Horizontal, Vertical     panel.Axis
}

func newTimingSection(p *panel.Panel) *timingSection {
	if len(p.Modes) == 0 {
		return nil
	}
	m, de := p.Preferred(), p.Interface.DEPolarity
	s := &timingSection{
		Frame: frame(m),
		Line:  waveform("HSYNC", "pixels", m.Horizontal, de, 1, m.Clock),
		Field: waveform("VSYNC", "lines", m.Vertical, de, m.Horizontal.Total(), m.Clock),
	}
	for _, m := range p.Modes {
		s.Modes = append(s.Modes, modeRow{
			m.Name, m.Clock.String(), hertz(m.Refresh()), quotient(m.LineRate().Hz(), 1000, 2) + " kHz", m.Interlaced, m.Horizontal, m.Vertical,
		})
	}
	return s
}

// band is a part of an axis with the room that it gets in a drawing.
type band struct {
	name, class string
	figure      int
	from, to    int
}

func (b band) middle() int { return (b.from + b.to) / 2 }

// bands lays out an axis in the order of the signal, from start to end. To
// scale, a sync of one line would vanish, so each part that is not zero gets
// the same room, and the active part the rest.
func bands(a panel.Axis, start, end, room int) [4]band {
	parts := [4]band{
		{name: "active", class: "active", figure: a.Active}, {name: "front", class: "porch", figure: a.FrontPorch},
		{name: "sync", class: "sync", figure: a.Sync}, {name: "back", class: "porch", figure: a.BackPorch},
	}
	for i := 3; i > 0; i-- {
		parts[i].to = end
		if parts[i].figure > 0 {
			end -= room
		}
		parts[i].from = end
	}
	parts[0].from, parts[0].to = start, end
	return parts
}

func frame(m panel.Mode) *figure {
	const top, labels = 34, 82
	right, bottom := figureWidth-labels, 262
	if m.Vertical.Active > m.Horizontal.Active {
		right, bottom = 270, 330
	}
	f := newFigure("The frame with its porches and syncs", bottom+24)
	columns, rows := bands(m.Horizontal, 1, right, 38), bands(m.Vertical, top, bottom, 18)
	f.box("porch", 1, top, right-1, bottom-top)
	f.box("active", 1, top, columns[0].to-1, rows[0].to-top)
	f.box("sync", columns[2].from, top, columns[2].to-columns[2].from, bottom-top)
	f.box("sync", 1, rows[2].from, right-1, rows[2].to-rows[2].from)
	f.box("outline", 1, top, right-1, bottom-top)
	for i, c := range columns {
		if c.figure > 0 {
			f.text("muted", c.middle(), top-21, c.name)
			f.text("", c.middle(), top-7, strconv.Itoa(c.figure))
		}
		if r := rows[i]; r.figure > 0 {
			f.text("start muted", right+6, r.middle()+4, r.name)
			f.text("end", right+labels, r.middle()+4, strconv.Itoa(r.figure))
		}
	}
	f.text("large", columns[0].middle(), rows[0].middle(), resolution(m))
	f.text("", columns[0].middle(), rows[0].middle()+20, hertz(m.Refresh()))
	f.text("muted", right/2, bottom+17, fmt.Sprintf("%d × %d in all", m.Horizontal.Total(), m.Vertical.Total()))
	return f
}

// waveform draws one period from a leading edge of the sync, as datasheets do.
// One unit of the axis takes clocks.
func waveform(sync, unit string, a panel.Axis, de panel.Polarity, clocks int, clock panel.Hertz) *figure {
	const left, start, end, syncTop, deTop, scale = 46, 60, figureWidth - 24, 26, 52, 76
	period := fmt.Sprintf("%d %s, %s", a.Total(), unit, duration(int64(a.Total())*int64(clocks), clock))
	f := newFigure(sync+" and DE over "+period, scale+50)

	parts := bands(a, start, end, 66)
	parts = [4]band{parts[2], parts[3], parts[0], parts[1]}
	x := start
	for i, b := range parts {
		b.from, b.to = x, x+b.to-b.from
		parts[i], x = b, b.to
		f.box(b.class, b.from, syncTop-6, b.to-b.from, scale-syncTop+6)
		if b.figure > 0 {
			f.text("muted", b.middle(), scale+15, b.name)
			f.text("", b.middle(), scale+30, strconv.Itoa(b.figure))
			f.text("muted", b.middle(), scale+45, duration(int64(b.figure)*int64(clocks), clock))
		}
	}
	at := func(x int) edge { return edge{x, x} }
	f.wave(sync, left, syncTop, a.Polarity == panel.Low, at(start), at(parts[0].to), at(end))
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
	f.wave("DE", left, deTop, de == panel.Low, edges...)
	f.text("", (start+end)/2, 13, period)
	return f
}
