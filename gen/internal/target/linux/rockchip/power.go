package rockchip

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// delayProperties returns the node's delays that are not zero.
func (b *builder) delayProperties() (properties []property) {
	// The driver turns a delay into microseconds in 32 bits.
	const longest panel.Microseconds = 4_294_967_000
	add := func(name string, delay panel.Microseconds) {
		target.Limit[panel.Microseconds]{At: "power", What: name, Value: delay, Max: longest, Help: "check the unit of the wait"}.Require(b.Job)
		if delay > 0 {
			properties = append(properties, number(name, delay.MS()))
		}
	}
	c := b.cycle
	add("prepare-delay-ms", c.prepareDelay)
	add("reset-delay-ms", c.resetDelay)
	add("init-delay-ms", c.initDelay+leadingWait(c.init))
	add("enable-delay-ms", c.enableDelay)
	add("disable-delay-ms", c.disableDelay)
	add("unprepare-delay-ms", c.unprepareDelay)
	return properties
}

// leadingWait returns the wait before the first packet that some steps send.
func leadingWait(sends []power.Step) (wait panel.Microseconds) {
	if len(sends) == 0 {
		return 0
	}
	for _, c := range sends[0].Commands.Commands {
		if c.Kind != panel.WaitOnly {
			break
		}
		wait += c.Wait
	}
	return wait
}

// reportDifferences says where the driver does not follow the spec's steps.
func (b *builder) reportDifferences() {
	plan, schedule := b.cycle.plan, b.cycle.schedule()
	b.reportMissing(plan.Missing(schedule))
	breaches := plan.NewBreaches(schedule)
	// Without written steps or a limit, the order is only panelgen's default.
	isStated := len(b.Panel.Power.Up) > 0 || slices.ContainsFunc(breaches, func(breach power.Breach) bool { return breach.WrongOrder })
	report := b.Note
	if isStated {
		report = b.Lose
	}
	steps := filter(schedule, func(s power.Step) bool { return !s.IsBacklight() || s.Signal == plan.Light() })
	up := filter(steps, func(s power.Step) bool { return s.Index < len(plan.Up) })
	down := filter(steps, func(s power.Step) bool { return s.Index >= len(plan.Up) })
	if b.Panel.Interface.Type == panel.DPI {
		reportParallelVideo(report, up, down)
		up, down = slices.DeleteFunc(up, isVideo), slices.DeleteFunc(down, isVideo)
	}
	reportOrder(report, "up", up)
	reportOrder(report, "down", down)
	for _, breach := range breaches {
		if !breach.WrongOrder && !isBacklightLimit(breach.Limit) {
			b.Report(breach.Warning("rockchip-delay", b.Driver).
				WithHelp("the driver has no delay that can keep this time; if the board keeps it in hardware, or the panel works without it, waive this warning"))
		}
	}
	for _, p := range []pin{b.cycle.reset, b.cycle.enable} {
		if p.signal != nil && len(p.down) == 0 {
			b.Note(p.signal.Path, "step", "add that step to power.down", "%s also switches %s back before the supply goes off", b.Driver, p.signal.Name)
		}
	}
}

// reportMissing warns of the steps that the driver does not perform.
func (b *builder) reportMissing(missing []power.Step) {
	supply := b.cycle.supply.signal
	var others []power.Step
	var rails []string
	var firstRail diag.Path
	for _, s := range missing {
		switch {
		case s.EndsPulse, s.Commands != nil: // Such a list holds only waits, which are kept.
		case s.Signal == b.cycle.reset.signal && s.On != b.cycle.reset.running && s.Index < len(b.cycle.plan.Up) && !b.cycle.followsSupply(s):
			// The way down has left the pin like this already.
		case !s.Signal.IsSupply() || s.Signal == supply || supply == nil:
			others = append(others, s)
		case !slices.Contains(rails, s.Signal.Name):
			if rails = append(rails, s.Signal.Name); len(rails) == 1 {
				firstRail = s.Path
			}
		}
	}
	if len(rails) > 0 {
		b.Lose(firstRail, "step", "chain the regulators in the order of power.up, with vin-supply and startup-delay-us, then waive this warning",
			"%s has one supply, so it switches %s and not %s", b.Driver, supply.Name, english.List(rails))
	}
	b.LoseSteps(others)
}
