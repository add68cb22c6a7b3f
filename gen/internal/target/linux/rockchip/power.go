package rockchip

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// These are the driver's delays. The node has each as NAME-delay-ms, except for exitDelay, which
// is a wait at the start of the exit sequence.
const (
	prepareDelay, resetDelay, initDelay       = "prepare", "reset", "init"
	enableDelay, disableDelay, unprepareDelay = "enable", "disable", "unprepare"
	exitDelay                                 = "exit"
)

// stackFor returns the order of panel_simple_prepare and its kin in Rockchip's kernel, with a pin
// of one of these roles on the reset line.
func stackFor(j *target.Job, resetRoles ...panel.Role) power.Stack {
	const ms = power.Millisecond
	on := []power.Stage{power.Start(power.SupplyLine), power.Start(power.EnableLine), power.Delay(prepareDelay, ms)}
	if slices.ContainsFunc(resetRoles, func(role panel.Role) bool { return j.Plan.WithRole(role) != nil }) {
		on = append(on, power.Stop(power.ResetLine), power.Delay(resetDelay, ms), power.Start(power.ResetLine), power.Delay(initDelay, ms))
	}
	on = append(on, power.Lists(ms))
	off := []power.Stage{power.Lists(ms), power.Stop(power.ResetLine), power.Stop(power.EnableLine), power.Stop(power.SupplyLine), power.Delay(unprepareDelay, ms)}
	if slices.ContainsFunc(j.Plan.Down, power.Step.SendsPackets) {
		off = slices.Insert(off, 0, power.Delay(exitDelay, ms).Wanting(panel.Delay{}))
	}
	s := power.Stack{Supplies: power.ChainedSupplies, ResetRoles: resetRoles, EnableRoles: []panel.Role{panel.EnableRole, panel.StandbyRole, panel.OtherRole}}
	if startsVideoFirst(j.Panel) {
		// The panel must have power by then, so the driver cannot switch it.
		s.Supplies = power.AlwaysOn
		on, off = slices.Insert(on, 0, power.Start(power.VideoLine)), append(off, power.Stop(power.VideoLine))
	} else {
		on, off = append(on, power.Start(power.VideoLine)), slices.Insert(off, 0, power.Stop(power.VideoLine))
	}
	s.On = slices.Concat(on, []power.Stage{power.Delay(enableDelay, ms), power.Start(power.LightLine)})
	s.Off = append([]power.Stage{power.Stop(power.LightLine), power.Delay(disableDelay, ms)}, off...)
	return s
}

// startsVideoFirst reports whether video runs before the panel's driver starts, and until it has
// finished. That is so on a parallel bus.
func startsVideoFirst(p *panel.Panel) bool { return p.Interface.Type == panel.DPI }

// fitOf returns what the driver does to a panel. Only the reset line can have a delay before it. So
// if that keeps more of the spec, a pin such as DISP takes the place of a reset pin.
func fitOf(j *target.Job) *power.Fit {
	losses := func(f *power.Fit) int { return len(f.LeftOut) + len(f.Breaches) + len(f.Unpowered) }
	fit := stackFor(j, panel.ResetRole).Fit(j.Plan)
	if other := stackFor(j, panel.ResetRole, panel.EnableRole, panel.StandbyRole, panel.OtherRole).Fit(j.Plan); losses(other) < losses(fit) {
		return other
	}
	return fit
}

// setDelays gives the node its delays that are not zero. lead is the wait with which the init
// sequence starts.
func (b *builder) setDelays(lead panel.Microseconds) {
	// The driver turns a delay into microseconds in 32 bits.
	const longest panel.Microseconds = 4_294_967_000
	startsGroup := true
	for _, name := range []string{prepareDelay, resetDelay, initDelay, enableDelay, disableDelay, unprepareDelay} {
		delay, property := b.fit.Delays[name].Time, name+"-delay-ms"
		if name == initDelay {
			delay += lead
		}
		target.Limit[panel.Microseconds]{At: "power", What: property, Value: delay, Max: longest, Help: "check the unit of the wait"}.Require(b.Job)
		if delay > 0 {
			b.Node.Set(property, dts.Cells(delay.MS())).StartsGroup, startsGroup = startsGroup, false
		}
	}
}

// reportFit reports where the driver does not follow the spec's steps. Nearly every parallel panel
// has video in another place, so that has a rule of its own, whose waiver hides no other difference.
func (b *builder) reportFit(fit power.Fit) {
	const useLinux = "if the panel allows it, write the steps in the driver's order; or use the linux and devicetree targets"
	fit.Breaches = slices.DeleteFunc(slices.Clone(fit.Breaches), func(breach power.Breach) bool {
		switch isVideo := breach.From.Switches(power.Video) || breach.To.Switches(power.Video); {
		case !breach.WrongOrder:
		case isVideo && startsVideoFirst(b.Panel):
			b.Lose(breach.Limit.Path, "video", useLinux, "on a parallel bus, %s", breach.Describe(b.Driver))
		default:
			b.Lose(breach.Limit.Path, "order", useLinux, "%s", breach.Describe(b.Driver))
		}
		return breach.WrongOrder
	})
	b.LoseFit(&fit)
	if !startsVideoFirst(b.Panel) {
		return
	}
	const alwaysOn = "Rockchip's kernel starts parallel video before the panel's driver, so the supply is always on"
	b.Say("%s.", alwaysOn)
	if at := b.Plan.SupplyMaximum(); at != "" {
		b.Lose(at, "video", "use the linux and devicetree targets", "%s, and this maximum is not kept", alwaysOn)
	} else if kernel.OnlyRegulator(b.Panel) != "" {
		b.Lose("board", "video", "remove the regulator from the spec, if the supply may stay on", alwaysOn)
	}
}
