package esphome

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// firstDelay names the wait at the start of the sequence.
const firstDelay = "first"

// stackFor returns the order of ESPHome's drivers. They raise every enable pin at once, pulse reset
// and send one sequence. mipi_dsi starts video before the sequence, and the others after it. The
// backlight and its wait are another component's job, and nothing ever turns the panel off.
func stackFor(link panel.InterfaceType, hasSequence bool) power.Stack {
	const ms = power.Millisecond
	on := []power.Stage{power.Start(power.SupplyLine), power.Start(power.EnableLine)}
	if link == panel.DPI || link == panel.DSI {
		on = append(on, power.Wait(10*ms))
	}
	phase := power.Wait(5 * ms).With(power.ResetLine)
	on = append(on, power.Start(power.ResetLine), phase, power.Stop(power.ResetLine), phase, power.Start(power.ResetLine))
	var sequence []power.Stage
	if hasSequence {
		sequence = []power.Stage{power.Delay(firstDelay, 1), power.Lists(1)}
	}
	if video := power.Start(power.VideoLine); link == panel.DSI {
		on = append(append(on, video), sequence...)
	} else {
		on = append(append(on, sequence...), video, power.Delay("backlight", 1).Wanting(panel.Delay{}))
	}
	return power.Stack{
		On: append(on, power.Start(power.LightLine)), Supplies: power.ChainedSupplies,
		ResetRoles: []panel.Role{panel.ResetRole}, EnableRoles: []panel.Role{panel.EnableRole, panel.StandbyRole},
	}
}

// fitSteps fits power-on to ESPHome's order, and reports what that loses. It also returns
// the supply that has to be on before ESPHome starts, or nil.
func fitSteps(j *target.Job, hasSequence bool) (fit *power.Fit, early *power.Signal) {
	stack := stackFor(j.Panel.Interface.Type, hasSequence)
	fit = stack.Fit(j.Plan)
	// Several supplies can share enable_pin only if none has to wait for another.
	if slices.ContainsFunc(fit.Steps, func(s power.Step) bool { return s.Switches(power.Rail) && s.Wait.Time > 0 }) {
		stack.Supplies = power.OneSupply
		fit = stack.Fit(j.Plan)
	}
	if early = earlySupply(j, fit); early != nil {
		stack.Supplies = power.AlwaysOn
		fit = stack.Fit(j.Plan)
		j.Note(early.Path, "delay", "", "%s does not wait long enough after enable_pin, so the board has to switch on %s before ESPHome starts", j.Driver, early.Name)
	}
	// Every panel gets the whole pulse, and all limits are judged with it.
	fit.Added = nil
	if j.Panel.Interface.Type == panel.DSI {
		loseEarlyVideo(j, fit)
	}
	j.LoseFit(fit)
	return fit, early
}

// loseEarlyVideo takes from a fit what mipi_dsi breaks by starting video right after the reset, and
// reports it with the one change to the spec that fixes both the order and the time.
func loseEarlyVideo(j *target.Job, fit *power.Fit) {
	fit.Breaches = slices.DeleteFunc(fit.Breaches, func(b power.Breach) bool {
		if !b.To.Switches(power.Video) {
			return false
		}
		if b.From.Commands != nil && b.Limit.Source == power.FromWait && b.Limit.Min == 0 {
			// A sleeping panel ignores video, and the commands travel in its blanking.
			j.Adapt(b.Limit.Path, "step", "if the panel must not get video before its commands, use the target esp-idf", "%s", b.Describe(j.Driver))
			return true
		}
		topic := "delay"
		if b.WrongOrder {
			topic = "step"
		}
		j.Lose(b.Limit.Path, topic, "if the panel takes video right after its reset, as most do, put `{enable: video}` there, and move the reset's wait to that step", "%s", b.Describe(j.Driver))
		return true
	})
}

// earlySupply returns the panel's only supply if ESPHome's waits after it are too short, and it
// may as well be on from boot, as on most boards. That rules out a supply that the spec's board
// switches, and one from which a time has a maximum.
func earlySupply(j *target.Job, fit *power.Fit) *power.Signal {
	fromSupply := func(l power.Limit) bool { return j.Plan.Steps[l.From].Switches(power.AllRails, power.Rail) }
	b := j.Panel.Board
	if len(fit.Supplies) != 1 || fit.LeftOut != nil || b != nil && (b.Enable != nil || b.Supply != "" || len(b.Supplies) > 0) ||
		slices.ContainsFunc(j.Plan.Limits, func(l power.Limit) bool { return fromSupply(l) && l.Max != nil }) ||
		!slices.ContainsFunc(fit.Breaches, func(b power.Breach) bool { return fromSupply(b.Limit) }) {
		return nil
	}
	return fit.Supplies[0]
}

// checkMaxima reports each maximum that the waits around ESPHome's own commands may break.
func checkMaxima(j *target.Job, fit *power.Fit, added panel.Microseconds) {
	for _, l := range fit.Plan.Limits {
		sends := func(s power.Step) bool { return s.Commands != nil }
		if l.Max != nil && l.From < l.To && l.To < len(j.Plan.Up) && slices.ContainsFunc(j.Plan.Within(l), sends) && j.Plan.Time(l.From, l.To)+added > *l.Max {
			j.Lose(l.Path, "delay", "check the maximum against the datasheet, or use the target esp-idf",
				"%s adds up to %v to the commands, but the time from %q to %q must be at most %v", j.Driver, added, j.Plan.Steps[l.From], j.Plan.Steps[l.To], *l.Max)
		}
	}
}
