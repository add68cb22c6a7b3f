package spec

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

type limits struct {
	// The clock and the horizontal figures count one LVDS channel, as when a 1920-pixel panel lists 960.
	PerChannel bool `yaml:"per-channel"`
	// The frame rate.
	Refresh span[panel.Millihertz] `yaml:"refresh"`
	// The pixel clock.
	Clock span[panel.Hertz] `yaml:"clock"`
	// The figures of a line, in clocks.
	Horizontal axisLimits `yaml:"horizontal"`
	// The figures of a frame, in lines.
	Vertical axisLimits `yaml:"vertical"`
}

type axisLimits struct {
	// The visible pixels or lines.
	Active *int `yaml:"active" spec:"min=1,max=65535"`
	// The period: active plus blanking.
	Total span[int] `yaml:"total"`
	// Both porches plus the sync pulse.
	Blanking span[int] `yaml:"blanking"`
	// From the end of the active part to the start of the sync pulse.
	FrontPorch span[int] `yaml:"front-porch"`
	// The width of the sync pulse.
	Sync span[int] `yaml:"sync"`
	// From the end of the sync pulse to the start of the active part.
	BackPorch span[int] `yaml:"back-porch"`
	// The datasheet counts the back porch from the start of the sync pulse.
	BackPorchIncludesSync bool `yaml:"back-porch-includes-sync"`
}

func (r *resolver) limits(l limits) panel.Limits {
	if t := r.Panel.Interface.Type; l.PerChannel && t != panel.LVDS && r.sound("interface.type") {
		r.report(diag.Errorf("limits.per-channel", "interface", "only LVDS has channels, and this interface is %s", t).
			WithHelp("remove per-channel and give whole-panel figures"))
	}
	return panel.Limits{
		PerChannel: l.PerChannel, Refresh: l.Refresh.model(), Clock: l.Clock.model(),
		Horizontal: l.Horizontal.model(), Vertical: l.Vertical.model(),
	}
}

func (a axisLimits) model() panel.AxisLimits {
	return panel.AxisLimits{
		Active: a.Active, Total: a.Total.model(), Blanking: a.Blanking.model(),
		FrontPorch: a.FrontPorch.model(), Sync: a.Sync.model(), BackPorch: a.BackPorch.model(),
		BackPorchIncludesSync: a.BackPorchIncludesSync,
	}
}
