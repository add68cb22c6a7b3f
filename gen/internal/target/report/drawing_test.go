package report

import (
	"fmt"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

func TestWaveformLevels(t *testing.T) {
	// A smaller y is a higher level. The sync starts at 60, and DE at 192.
	for polarity, want := range map[panel.Polarity]string{
		panel.High: "M46 42 60 42 60 26 126 26 126 42 416 42 416 26 440 26" + "M46 68 192 68 192 52 350 52 350 68 440 68",
		panel.Low:  "M46 26 60 26 60 42 126 42 126 26 416 26 416 42 440 42" + "M46 52 192 52 192 68 350 68 350 52 440 52",
	} {
		f := waveform("HSYNC", "pixels", panel.Axis{Active: 8, FrontPorch: 1, Sync: 2, BackPorch: 3, Polarity: polarity}, polarity, 1, 1000)
		if got := f.Shapes[len(f.Shapes)-1].Path; got != want {
			t.Errorf("active %s: got %s, want %s", polarity, got, want)
		}
	}
}

func TestCoverage(t *testing.T) {
	for want, g := range map[string]gamut{
		"100 %": {{708_000, 292_000}, {170_000, 797_000}, {131_000, 46_000}}, // BT.2020
		"50 %":  {sRGB[1], sRGB[0], {395_000, 195_000}},                      // to the middle of one side, clockwise
		"0 %":   {{1, 1}, {1000, 1}, {1, 1000}},
		"":      {sRGB[0], sRGB[1]},
	} {
		if got := coverage(g); got != want {
			t.Errorf("%v covers %q, want %q", g, got, want)
		}
	}
}

func TestPortraitFrameStandsUpright(t *testing.T) {
	for _, size := range [][2]int{{1920, 1200}, {1200, 1920}} {
		axis := func(active int) panel.Axis { return panel.Axis{Active: active, FrontPorch: 1, Sync: 2, BackPorch: 3} }
		f := frameDrawing(panel.Mode{Clock: 150_000_000, Horizontal: axis(size[0]), Vertical: axis(size[1])})
		active := f.Shapes[slices.IndexFunc(f.Shapes, func(s shape) bool { return s.Class == "active" })].Path
		var x, y, width, height int
		if _, err := fmt.Sscanf(active, "M%d %dh%dv%d", &x, &y, &width, &height); err != nil || width > height != (size[0] > size[1]) {
			t.Errorf("%v is drawn as %s (%v)", size, active, err)
		}
	}
}
