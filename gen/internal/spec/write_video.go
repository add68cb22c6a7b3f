package spec

import (
	"reflect"

	"github.com/panelgen/panelgen/gen/panel"
)

func describeLink(i panel.Interface) link {
	l := link{
		Type: linkType(i.Type), BitsPerColor: i.BitsPerColor, FRC: i.FRC, Version: i.Version, Lanes: i.Lanes, LinkRate: i.LinkRate,
		Channels: unlessDefault(i.Channels, 1), Mapping: mapping(i.Mapping), Mirrored: i.Mirrored,
		DEPolarity: unlessDefault(i.DEPolarity, panel.High), TimingMode: i.TimingMode, SampleEdge: i.SampleEdge, Flags: i.Flags,
		SyncSampleEdge: i.SyncSampleEdge, SharpSignals: i.SharpSignals, linkControl: describeControl(i),
	}
	if i.Type == panel.EDP && !i.HPD {
		l.HPD = new(false)
	}
	if i.Type == panel.DPI {
		l.BusFormat = dpiFormat(i.Format)
	} else {
		l.Format = packetFormat(i.Format)
	}
	return l
}

func describeMode(m panel.Mode) mode {
	if m.Clock == 0 {
		return mode{Name: m.Name, Width: m.Horizontal.Active, Height: m.Vertical.Active}
	}
	return mode{
		Name: m.Name, Clock: &m.Clock, Horizontal: describeAxis(m.Horizontal), Vertical: describeAxis(m.Vertical),
		Interlaced: m.Interlaced, Refresh: m.StatedRefresh,
	}
}

func describeAxis(a panel.Axis) *axis {
	return &axis{Active: a.Active, FrontPorch: a.FrontPorch, Sync: a.Sync, BackPorch: a.BackPorch, Polarity: a.Polarity, Total: a.StatedTotal}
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

func describeTimingRows(l panel.Limits) timingRows {
	return timingRows{
		Refresh: spanOf(l.Refresh), Clock: spanOf(l.Clock), LineRate: spanOf(l.LineRate),
		Horizontal: describeAxisLimits(l.Horizontal), Vertical: describeAxisLimits(l.Vertical),
	}
}

func describeAxisLimits(a panel.AxisLimits) axisLimits {
	return axisLimits{
		Active: a.Active, Total: spanOf(a.Total), Blanking: spanOf(a.Blanking),
		FrontPorch: spanOf(a.FrontPorch), Sync: spanOf(a.Sync), BackPorch: spanOf(a.BackPorch),
		BackPorchIncludesSync: a.BackPorchIncludesSync,
	}
}
