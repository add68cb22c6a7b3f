package panel

// Limits is the datasheet's timing table as printed, contradictions included.
type Limits struct {
	// PerChannel says that the clock and the horizontal rows count one LVDS
	// channel. [Panel.WholeLimits] converts them.
	PerChannel bool              `json:"per_channel,omitempty"`
	Refresh    Range[Millihertz] `json:"refresh_millihz,omitzero"`
	Clock      Range[Hertz]      `json:"clock_hz,omitzero"`
	LineRate   Range[Hertz]      `json:"line_rate_hz,omitzero"`
	Horizontal AxisLimits        `json:"horizontal,omitzero"`
	Vertical   AxisLimits        `json:"vertical,omitzero"`
}

// TimingTables holds the two timing tables of a panel that has different limits
// in DE mode and in sync mode. Each includes the rows that the two share.
type TimingTables struct {
	DE   Limits `json:"de"`
	Sync Limits `json:"sync"`
}

// AxisLimits is the horizontal or vertical half of a timing table.
type AxisLimits struct {
	Active     *int       `json:"active,omitempty"`
	Total      Range[int] `json:"total,omitzero"`
	Blanking   Range[int] `json:"blanking,omitzero"`
	FrontPorch Range[int] `json:"front_porch,omitzero"`
	Sync       Range[int] `json:"sync,omitzero"`
	BackPorch  Range[int] `json:"back_porch,omitzero"`
	// BackPorchIncludesSync says that BackPorch bounds sync + back porch.
	BackPorchIncludesSync bool `json:"back_porch_includes_sync,omitempty"`
}

// WholeLimits returns the timing table in whole-panel pixels, the unit of the
// modes.
func (p *Panel) WholeLimits() Limits {
	l := p.Limits
	if !l.PerChannel {
		return l
	}
	n := p.Interface.PixelsPerClock()
	l.PerChannel = false
	l.Clock = l.Clock.Times(n)
	h := &l.Horizontal
	h.Active = times(h.Active, n)
	for _, r := range []*Range[int]{&h.Total, &h.Blanking, &h.FrontPorch, &h.Sync, &h.BackPorch} {
		*r = r.Times(n)
	}
	return l
}

// Times returns the range with each value multiplied by n.
func (r Range[T]) Times(n int) Range[T] {
	return Range[T]{times(r.Min, n), times(r.Typ, n), times(r.Max, n)}
}

func times[T ~int | ~int64](v *T, n int) *T {
	if v == nil {
		return nil
	}
	return new(*v * T(n))
}
