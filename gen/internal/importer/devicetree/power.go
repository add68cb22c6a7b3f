package devicetree

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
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

var railName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Z][A-Z0-9_]{0,31}$`) })

// readSupplies adds a rail for each property such as vci-supply, which gives VCI. The nameless
// power-supply gives VDD.
func (r *reader) readSupplies() (supplies []supply) {
	for _, p := range r.node.Properties {
		stem, isSupply := strings.CutSuffix(p.Name, "-supply")
		if !isSupply {
			continue
		}
		name := strings.ToUpper(strings.ReplaceAll(stem, "-", "_"))
		switch {
		case name == "POWER" && r.node.Property("vdd-supply") == nil:
			name = "VDD"
		case name == "POWER" || name == "VIDEO" || name == "BACKLIGHT" || name == "ENABLE" || name == "RESET":
			name += "_SUPPLY" // the steps use these names for other things
		}
		isTaken := slices.ContainsFunc(supplies, func(s supply) bool { return s.name == name })
		if phandle, err := p.Number(); err == nil && phandle == 0 {
			r.used[p] = true // <0> stands for no supply
		}
		if r.used[p] || isTaken || len(supplies) == maxRails || !railName().MatchString(name) {
			continue
		}
		regulator := r.readWire(p)
		r.panel.Power.Rails = append(r.panel.Power.Rails, panel.Rail{Name: name, Voltage: fixedVoltage(regulator)})
		supplies = append(supplies, supply{
			name:    name,
			startup: panel.Microseconds(optionalNumber(regulator, "startup-delay-us")),
			offTime: panel.Microseconds(optionalNumber(regulator, "off-on-delay-us")),
		})
	}
	return supplies
}

// optionalNumber reads a number of one of the board's nodes. It is zero if it cannot be read.
func optionalNumber(n *dts.Node, name string) (number uint32) {
	if p := n.Property(name); p != nil {
		number, _ = p.Number()
	}
	return number
}

// fixedVoltage returns a regulator's voltage if the board allows only one. A wider range says
// what the regulator can do, and not what the panel takes.
func fixedVoltage(regulator *dts.Node) panel.Range[panel.Millivolts] {
	microvolts := optionalNumber(regulator, "regulator-min-microvolt")
	if microvolts == 0 || microvolts%1000 != 0 || microvolts > 100e6 || microvolts != optionalNumber(regulator, "regulator-max-microvolt") {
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
	cells, ok := r.cells(r.node, p.Name)
	if !ok || len(cells) < 2 {
		return "" // <0> stands for no GPIO
	}
	controller, _ := p.Reference()
	if count := optionalNumber(controller, "#gpio-cells"); len(cells) > mostCells || count > 0 && len(cells) != int(count)+1 {
		r.used[p] = false
		return ""
	}
	r.readWire(p)
	if len(cells) == 2 { // a line without flags
		return panel.High
	}
	if flags, err := cells[len(cells)-1].Number(); r.check(err) && flags&1 != 0 {
		return panel.Low
	}
	return panel.High
}

func opposite(level panel.Polarity) panel.Polarity {
	return map[panel.Polarity]panel.Polarity{panel.Low: panel.High, panel.High: panel.Low}[level]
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
	light.Sequence.PWMToEnable = atLeast(panel.Microseconds(optionalNumber(n, "post-pwm-on-delay-ms")) * 1000)
	light.Sequence.DisableToPWMOff = atLeast(panel.Microseconds(optionalNumber(n, "pwm-off-delay-ms")) * 1000)
	if *light != (panel.Backlight{}) {
		r.comment(diag.Path("backlight"), "These are the board's settings, and not the panel's limits.")
	}
}

// pwmPeriod returns the nanoseconds of <&pwm period> or <&pwm channel period flags>, or 0.
func pwmPeriod(p *dts.Property) uint32 {
	if p == nil || p.Len() > maxShortValue {
		return 0
	}
	cells, _ := p.Cells()
	if len(cells) < 2 {
		return 0
	}
	period, _ := cells[min(2, len(cells)-1)].Number()
	return period
}

// atLeast returns a range with only a minimum. For zero, it returns no range.
func atLeast(time panel.Microseconds) panel.Range[panel.Microseconds] {
	if time == 0 {
		return panel.Range[panel.Microseconds]{}
	}
	return panel.Range[panel.Microseconds]{Min: &time}
}

// step returns an action with the wait after it.
func step(verb panel.Verb, name string, wait panel.Microseconds) panel.WrittenStep {
	s := panel.WrittenStep{Event: panel.Event{Verb: verb, Name: name}}
	if wait > 0 {
		s.Wait.Typ = &wait
	}
	return s
}
