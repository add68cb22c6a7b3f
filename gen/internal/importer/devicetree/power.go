package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file reads a panel's supplies, pins and backlight. How they are wired is a matter of
// the board, so it goes into a comment.

// maxRails is the most rails of a spec.
const maxRails = 16

// supply is a rail with the times of the regulator that feeds it.
type supply struct {
	name             string
	startup, offTime panel.Microseconds
}

func longestOffTime(supplies []supply) (longest panel.Microseconds) {
	for _, s := range supplies {
		longest = max(longest, s.offTime)
	}
	return longest
}

var railForm = lazy.Pattern(`^[A-Z][A-Z0-9_]{0,31}$`)

// railNameOf returns a supply's name in capitals, with a suffix if the steps use it for something else.
func railNameOf(supply string) string {
	name := strings.ToUpper(supply)
	if slices.Contains([]string{"POWER", "VIDEO", "BACKLIGHT", "ENABLE", "RESET"}, name) {
		return name + "_SUPPLY"
	}
	return name
}

// readSupplies adds a rail for each property such as vci-supply, which gives VCI. The nameless
// power-supply gives VDD.
func (r *reader) readSupplies() (supplies []supply) {
	for _, p := range r.node.Properties {
		stem, isSupply := strings.CutSuffix(p.Name, "-supply")
		if !isSupply {
			continue
		}
		name := railNameOf(strings.ReplaceAll(stem, "-", "_"))
		if name == "POWER_SUPPLY" && r.node.Property("vdd-supply") == nil {
			name = "VDD"
		}
		isTaken := slices.ContainsFunc(supplies, func(s supply) bool { return s.name == name })
		if isZero(p) {
			r.used[p] = true // <0> stands for no supply
		}
		if r.used[p] || isTaken || len(supplies) == maxRails || !railForm().MatchString(name) {
			continue
		}
		regulator := r.readWire(p)
		r.panel.Power.Rails = append(r.panel.Power.Rails, panel.Rail{Name: name, Voltage: fixedVoltage(regulator)})
		supplies = append(supplies, supply{
			name:    name,
			startup: panel.Microseconds(regulator.Number("startup-delay-us")),
			offTime: panel.Microseconds(regulator.Number("off-on-delay-us")),
		})
	}
	return supplies
}

// fixedVoltage returns a regulator's voltage if the board allows only one. A wider range says
// what the regulator can do, and not what the panel takes.
func fixedVoltage(regulator *dts.Node) panel.Range[panel.Millivolts] {
	microvolts := regulator.Number("regulator-min-microvolt")
	if microvolts == 0 || microvolts%1000 != 0 || microvolts > 100e6 || microvolts != regulator.Number("regulator-max-microvolt") {
		return panel.Range[panel.Millivolts]{}
	}
	return panel.Range[panel.Millivolts]{Typ: new(panel.Millivolts(microvolts / 1000))}
}

// readWire marks a reference to one of the board's nodes as used, and returns that node or nil.
func (r *reader) readWire(p *dts.Property) *dts.Node {
	if p == nil {
		return nil
	}
	r.used[p] = true
	target, label := p.Reference()
	if target == nil && label == "" {
		return nil
	}
	name := "&" + label
	if label == "" {
		name = target.Name
	}
	if r.comments["board"] == "" {
		r.comment("board", "The device tree's board wires the panel to these nodes. For an overlay, add `board:`.")
	}
	r.comments["board"] += "\n  " + found.Printable(p.Name+": "+name)
	return target
}

// gpioProperty returns a property such as reset-gpios, or its older form reset-gpio, or nil.
func (r *reader) gpioProperty(name string) *dts.Property {
	return cmp.Or(r.node.Property(name+"-gpios"), r.node.Property(name+"-gpio"))
}

// readGPIO returns the level at which a GPIO such as reset-gpios is active, or "" if the panel
// has none. That is bit 0 of the last cell. A list of several GPIOs is left unused.
func (r *reader) readGPIO(name string) panel.Polarity {
	const mostCells = 4 // the controller, a bank, a line and the flags
	p := r.gpioProperty(name)
	if p == nil {
		return ""
	}
	cells := r.cellCount(r.node, p.Name)
	if cells < 2 {
		return "" // <0> stands for no GPIO
	}
	controller, _ := p.Reference()
	if count := int(controller.Number("#gpio-cells")); cells > mostCells || count > 0 && cells != count+1 {
		r.used[p] = false
		return ""
	}
	r.readWire(p)
	if cells == 2 { // a line without flags
		return panel.High
	}
	flags, err := p.Cell(cells - 1)
	r.check(err)
	return found.Level(flags&1 == 0)
}

// addControl adds a control pin, and reports whether it did. An empty level adds none.
func (r *reader) addControl(name string, active panel.Polarity) bool {
	if active != "" {
		r.panel.Power.Controls = append(r.panel.Power.Controls, panel.Control{Name: name, Active: active})
	}
	return active != ""
}

// readBacklight takes the PWM's frequency and the delays from the panel's pwm-backlight.
func (r *reader) readBacklight() {
	n := r.readWire(r.node.Property("backlight"))
	if !n.IsCompatible("pwm-backlight") {
		return
	}
	light := &r.panel.Backlight
	if period := pwmPeriod(n.Property("pwms")); period >= 100 && period <= 1e9 {
		light.PWM.Frequency.Typ = new(panel.Hertz((1e9 + period/2) / period))
	}
	light.Sequence.PWMToEnable.Min = unlessZero(panel.Microseconds(n.Number("post-pwm-on-delay-ms")) * 1000)
	light.Sequence.DisableToPWMOff.Min = unlessZero(panel.Microseconds(n.Number("pwm-off-delay-ms")) * 1000)
	if *light != (panel.Backlight{}) {
		r.comment("backlight", "These are the board's settings, and not the panel's limits.")
	}
}

// pwmPeriod returns the nanoseconds of <&pwm period> or <&pwm channel period flags>, or 0.
func pwmPeriod(p *dts.Property) (period uint32) {
	if p == nil {
		return 0
	}
	if cells, _ := p.CellCount(); cells >= 2 {
		period, _ = p.Cell(min(2, cells-1))
	}
	return period
}

// unlessZero returns a time as the bound of a range. Zero gives no bound.
func unlessZero(time panel.Microseconds) *panel.Microseconds {
	if time == 0 {
		return nil
	}
	return &time
}
