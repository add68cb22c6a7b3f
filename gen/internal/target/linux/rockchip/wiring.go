package rockchip

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/board"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
)

// wire sets the properties that point at the board's regulators, pins and backlight. It returns
// the driver's fit with the backlight's delays in it.
func (b *builder) wire() power.Fit {
	b.setSupply()
	// The driver writes 1 to enable-gpios while the panel is on, and 0 to reset-gpios.
	written := slices.Concat(b.setPin("enable-gpios", b.fit.Enable, true), b.setPin("reset-gpios", b.fit.Reset, false),
		[]string{"supply", "supplies", "gpios.te", "backlight", "backlight.pwm", "backlight.enable-gpio"})
	if b.fit.Enable == nil {
		board.SetGPIO(b.Node, "enable-gpios", b.Board.Enable)
		written = append(written, "enable-gpio")
	}
	if b.Panel.Backlight.DCS.IsZero() {
		written = append(written, "backlight.supply")
	}
	b.LeaveOutWiring("remove them from the spec, and have the board's own tree or its hardware do their job", written...)
	return *b.setBacklight()
}

// setSupply points the node at its regulator. The driver has one supply, so with several rails, each
// regulator becomes the supply of the next, and waits before that one goes on.
func (b *builder) setSupply() {
	rails := slices.DeleteFunc(slices.Clone(b.fit.Steps), func(s power.Step) bool { return !s.On || !s.Switches(power.AllRails, power.Rail) })
	labels := []string{kernel.OnlyRegulator(b.Panel)}
	if len(rails) > 1 {
		labels = nil
		var chain []string
		for _, s := range rails {
			labels, chain = append(labels, b.Board.RegulatorOf(s.Signal.Name)), append(chain, fmt.Sprintf("%s, %v", s.Signal.Name, s.Wait.Time))
		}
		b.Say("The driver has one supply, so the rails need a chain of regulator-fixed nodes, each the vin-supply of the next: %s. U-Boot may not follow the chain.",
			strings.TrimSuffix(strings.Join(chain, ", "), ", 0 ms"))
	}
	nodes.CheckRegulators(b.Job, labels)
	switch missing := slices.Index(labels, ""); {
	case missing >= 0 && len(rails) == 0:
		return
	case missing >= 0:
		mayStayOn := len(rails) == 1 && b.SupplyMayStayOn()
		b.leaveUnwired("power-supply", "<&...>", rails[missing].Signal.Name, !mayStayOn)
		return
	case len(slices.Compact(slices.Sorted(slices.Values(labels)))) < len(labels):
		b.Refuse("board.supplies", "name that regulator once, as `supply:`, and switch the rails together with `{enable: power}`", "two rails that go on one after the other have the same regulator")
	case startsVideoFirst(b.Panel):
		b.Tree.Open(labels[0]).Set("regulator-always-on")
	}
	b.Node.Set("power-supply", dts.Ref(labels[len(labels)-1])).StartsGroup = true
	for i, label := range labels[1:] {
		if wait := rails[i].Wait.Time; wait > 0 {
			b.Tree.Open(labels[i]).Set("startup-delay-us", dts.Cells(wait.US()))
		}
		b.Tree.Open(label).Set("vin-supply", dts.Ref(labels[i]))
	}
}

// setPin sets the property for a control pin, which may be nil, and returns its key below board.
// whileLit is the logical value that the driver gives the GPIO while the panel is on.
func (b *builder) setPin(property string, pin *power.Signal, whileLit bool) []string {
	if pin == nil {
		return nil
	}
	inverted := b.Plan.StateAfter(len(b.Plan.Up) - 1)[pin.Index] != whileLit
	switch line := b.Board.GPIOOf(pin.Name); {
	case line == nil:
		flag := map[bool]string{false: "GPIO_ACTIVE_HIGH", true: "GPIO_ACTIVE_LOW"}[pin.ActiveLow != inverted]
		b.leaveUnwired(property, "<&... LINE "+flag+">", pin.Name, true)
	case inverted:
		board.SetGPIO(b.Node, property, line.Inverted())
	default:
		board.SetGPIO(b.Node, property, line)
	}
	return []string{"gpios." + pin.Name}
}

// setBacklight points the node at its backlight, and returns the driver's fit with that
// backlight's delays. For a DSI panel without one, the driver sends set_display_brightness.
func (b *builder) setBacklight() *power.Fit {
	const maxBrightness = 255
	if byCommand := b.Panel.Backlight.DCS; !byCommand.IsZero() {
		if byCommand.MaxBrightness != maxBrightness {
			b.Lose("backlight.dcs", "backlight", "use the driver of the linux target",
				"the panel's highest brightness is %d, and %s sends levels up to %d, with the low byte first", byCommand.MaxBrightness, b.Driver, maxBrightness)
		}
		return b.fit
	}
	fit, delays, losses := kernel.FitBacklight(b.Panel, b.Plan, b.fit)
	for _, loss := range losses {
		b.Lose(loss.Path, "backlight", loss.Help, "%s", loss.Message)
	}
	nodes.CheckBacklight(b.Job)
	if b.SetBacklight(delays); b.Node.Property("backlight") == nil {
		b.leaveUnwired("backlight", "<&...>", "the backlight", false)
	}
	return fit
}

// leaveUnwired says in the comment that the board has to add a property. If the panel needs it,
// that is a loss for a spec which has a board.
func (b *builder) leaveUnwired(property, pattern, signal string, isNeeded bool) {
	b.Remarks = append(b.Remarks, "", fmt.Sprintf("The board adds: &%s { %s = %s; };", b.Label, property, pattern))
	if b.Panel.Board != nil && isNeeded {
		b.Lose("board", "wiring", "wire it under `board:`", "the node has no %s, so nothing switches %s", property, signal)
	}
}
