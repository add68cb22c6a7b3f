package spec

import (
	"reflect"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type limits struct {
	// The clock and the horizontal rows count one LVDS channel, as when a 1920-pixel panel lists 960.
	PerChannel bool `yaml:"per-channel"`
	// The clock alone counts one LVDS channel, as when a 1600-pixel panel at 162 MHz lists 1600 and 81 MHz.
	ClockPerChannel bool `yaml:"clock-per-channel"`
	timingRows
	// Rows that apply only in DE mode. Each replaces the row of the same name above.
	DEMode *timingRows `yaml:"de-mode"`
	// Rows that apply only in sync (HV) mode. Each replaces the row of the same name above.
	SyncMode *timingRows `yaml:"sync-mode"`
}

type timingRows struct {
	// The frame rate, or the frame period.
	Refresh panel.Range[panel.Millihertz] `yaml:"refresh"`
	// The pixel clock, or its period.
	Clock panel.Range[panel.Hertz] `yaml:"clock"`
	// The horizontal frequency, or the time of one line.
	LineRate panel.Range[panel.Hertz] `yaml:"line-rate"`
	// The timing of a line, in clocks.
	Horizontal axisLimits `yaml:"horizontal"`
	// The timing of a frame, in lines.
	Vertical axisLimits `yaml:"vertical"`
}

type axisLimits struct {
	// The visible pixels or lines.
	Active *int `yaml:"active" spec:"min=1,max=65535"`
	// The period: active plus blanking.
	Total panel.Range[int] `yaml:"total"`
	// Both porches plus the sync pulse.
	Blanking panel.Range[int] `yaml:"blanking"`
	// From the end of the active part to the start of the sync pulse.
	FrontPorch panel.Range[int] `yaml:"front-porch"`
	// The width of the sync pulse.
	Sync panel.Range[int] `yaml:"sync"`
	// From the end of the sync pulse to the start of the active part.
	BackPorch panel.Range[int] `yaml:"back-porch"`
	// The datasheet counts the back porch from the start of the sync pulse.
	BackPorchIncludesSync bool `yaml:"back-porch-includes-sync"`
}

// limits returns the timing table that the modes must meet, and the separate
// tables of DE mode and sync mode if the spec has them.
func (r *resolver) limits(l limits) (panel.Limits, *panel.TimingTables) {
	link := r.Panel.Interface
	for key, isSet := range map[string]bool{"per-channel": l.PerChannel, "clock-per-channel": l.ClockPerChannel} {
		if isSet && link.Type != panel.LVDS && r.valid("interface.type") {
			r.report(diag.Errorf(diag.Path("limits").To(key), "interface", "only LVDS has channels, and this interface is %s", link.Type).
				WithHelp("remove %s and give the values of the whole panel", key))
		}
	}
	// The model has one unit for the clock and the horizontal rows, so such a clock becomes the whole panel's.
	clockScale := 1
	if l.ClockPerChannel && !l.PerChannel {
		clockScale = link.PixelsPerClock()
	}
	shared := l.model(clockScale)
	shared.PerChannel = l.PerChannel
	if l.DEMode == nil && l.SyncMode == nil {
		return shared, nil
	}
	tables := &panel.TimingTables{
		DE:   timing.Overlay(shared, optional.Or(l.DEMode, timingRows{}).model(clockScale)),
		Sync: timing.Overlay(shared, optional.Or(l.SyncMode, timingRows{}).model(clockScale)),
	}
	at := diag.Path("limits.de-mode")
	if l.DEMode == nil {
		at = "limits.sync-mode"
	}
	if link.Type != panel.DPI && link.Type != panel.LVDS && r.valid("interface.type") {
		r.report(diag.Errorf(at, "interface", "only DPI and LVDS have a DE mode and a sync mode, and this interface is %s", link.Type).
			WithHelp("move the rows directly under `limits:`"))
	}
	switch link.TimingMode {
	case panel.DEMode:
		return tables.DE, tables
	case panel.SyncMode:
		return tables.Sync, tables
	}
	both, conflict := timing.Intersect(tables.Sync, tables.DE)
	if conflict != "" && r.valid("limits", linkPath) {
		r.report(diag.Errorf(at, "mode", "no %s is allowed in both DE mode and sync mode", conflict).
			WithHelp("say which mode the board uses: add `timing-mode: de` or `timing-mode: sync` under interface"))
	}
	return both, tables
}

func (t timingRows) model(clockScale int) panel.Limits {
	return panel.Limits{
		Refresh: t.Refresh, Clock: t.Clock.Times(clockScale), LineRate: t.LineRate,
		Horizontal: panel.AxisLimits(t.Horizontal), Vertical: panel.AxisLimits(t.Vertical),
	}
}

func describeTimingRows(l panel.Limits) timingRows {
	return timingRows{
		Refresh: l.Refresh, Clock: l.Clock, LineRate: l.LineRate,
		Horizontal: axisLimits(l.Horizontal), Vertical: axisLimits(l.Vertical),
	}
}

func describeLimits(p *panel.Panel) limits {
	if p.TimingTables == nil {
		return limits{PerChannel: p.Limits.PerChannel, timingRows: describeTimingRows(p.Limits)}
	}
	de, sync := describeTimingRows(p.TimingTables.DE), describeTimingRows(p.TimingTables.Sync)
	shared := timingRows{
		Refresh: takeIfEqual(&de.Refresh, &sync.Refresh), Clock: takeIfEqual(&de.Clock, &sync.Clock),
		LineRate:   takeIfEqual(&de.LineRate, &sync.LineRate),
		Horizontal: takeIfEqual(&de.Horizontal, &sync.Horizontal), Vertical: takeIfEqual(&de.Vertical, &sync.Vertical),
	}
	return limits{PerChannel: p.TimingTables.DE.PerChannel, timingRows: shared, DEMode: &de, SyncMode: &sync}
}

// takeIfEqual returns the value that a and b both have, and clears them. If they
// differ, it leaves them alone and returns the zero value.
func takeIfEqual[T any](a, b *T) (shared T) {
	if reflect.DeepEqual(*a, *b) {
		var zero T
		shared, *a, *b = *a, zero, zero
	}
	return shared
}
