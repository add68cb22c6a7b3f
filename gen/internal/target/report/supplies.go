package report

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/panel"
)

// supplyRows returns the electrical values of the rails and of the backlight.
func supplyRows(p *panel.Panel) (rows []rangeRow) {
	add := func(name string, r panel.Rail) {
		addRow(&rows, name+" voltage", r.Voltage)
		addRow(&rows, name+" current", r.Current)
		addRow(&rows, name+" inrush", r.Inrush)
		addRow(&rows, name+" power", r.Power)
		addRow(&rows, name+" ripple", r.Ripple)
	}
	for _, r := range p.Power.Rails {
		add(cmp.Or(r.Name, "supply"), r)
	}
	b := p.Backlight
	add(cmp.Or(b.Supply.Name, "backlight"), b.Supply)
	addCount := func(name string, n int) {
		if n > 0 {
			addRow(&rows, name, panel.Range[int]{Typ: &n})
		}
	}
	addCount("LED strings", b.LEDs.Strings)
	addCount("LEDs in a string", b.LEDs.InSeries)
	addRow(&rows, "LED current, one string", b.LEDs.StringCurrent)
	addRow(&rows, "LED current, all strings", b.LEDs.Current())
	addRow(&rows, "LED voltage, one LED", b.LEDs.LEDVoltage)
	addRow(&rows, "LED voltage, one string", b.LEDs.Voltage())
	addRow(&rows, "LED power", b.LEDs.Power)
	if !b.DCS.IsZero() {
		addRow(&rows, "brightness command", panel.Range[int]{Max: &b.DCS.MaxBrightness})
	}
	addRow(&rows, "PWM frequency", b.PWM.Frequency)
	addRow(&rows, "PWM duty", b.PWM.Duty)
	return rows
}
