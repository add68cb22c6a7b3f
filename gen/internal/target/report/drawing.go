package report

import (
	"fmt"
	"strconv"
)

// drawingWidth is small enough that a drawing's text stays legible on a phone.
const drawingWidth = 440

// drawing is an SVG image. The style sheet defines the classes of its shapes and labels.
type drawing struct {
	// Title describes the image to a screen reader.
	Title         string
	Width, Height int
	Shapes        []shape
	Labels        []label
}

type shape struct{ Class, Path string }

type label struct {
	X, Y        int
	Class, Text string
}

type point struct{ x, y int }

func newDrawing(title string, height int) *drawing {
	return &drawing{Title: title, Width: drawingWidth, Height: height}
}

// draw adds an SVG path. If the last shape has the same class, the path is appended
// to that shape, which keeps the page small.
func (d *drawing) draw(class, path string) {
	if last := len(d.Shapes) - 1; last >= 0 && d.Shapes[last].Class == class {
		d.Shapes[last].Path += path
	} else {
		d.Shapes = append(d.Shapes, shape{class, path})
	}
}

func (d *drawing) box(class string, x, y, width, height int) {
	if width > 0 && height > 0 {
		d.draw(class, fmt.Sprintf("M%d %dh%dv%dh-%dz", x, y, width, height, width))
	}
}

func (d *drawing) line(class string, points ...point) { d.draw(class, polyline(points)) }

func (d *drawing) polygon(class string, points ...point) { d.draw(class, polyline(points)+"z") }

// text adds a label. It is centred on x, unless its class has "start" or "end".
func (d *drawing) text(class string, x, y int, text string) {
	if text != "" {
		d.Labels = append(d.Labels, label{x, y, class, text})
	}
}

func polyline(points []point) string {
	path := []byte{'M'}
	for i, p := range points {
		if i > 0 {
			path = append(path, ' ')
		}
		path = strconv.AppendInt(append(strconv.AppendInt(path, int64(p.x), 10), ' '), int64(p.y), 10)
	}
	return string(path)
}

// waveHeight is the distance between a waveform's two levels.
const waveHeight = 16

// edge is a change of a waveform's level. It starts at x and is complete at end.
type edge struct{ x, end int }

// wave draws a signal from x to the right side of the drawing, with its name on the
// left. The signal starts high or low, and changes its level at each edge.
func (d *drawing) wave(name string, x, top int, high bool, edges ...edge) {
	level := func() int {
		if high {
			return top
		}
		return top + waveHeight
	}
	points := []point{{x, level()}}
	for _, e := range edges {
		points = append(points, point{e.x, level()})
		high = !high
		points = append(points, point{e.end, level()})
	}
	d.line("wave", append(points, point{d.Width, level()})...)
	d.text("start", 0, top+waveHeight-4, name)
}
