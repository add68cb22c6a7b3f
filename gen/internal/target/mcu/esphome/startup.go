package esphome

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// These waits are fixed in ESPHome's drivers.
const (
	// enableWait follows the enable pins, except in mipi_spi.
	enableWait panel.Microseconds = 10_000
	// resetPhase is how long reset is released before its pulse, and how long the pulse is.
	resetPhase panel.Microseconds = 5_000
)

// startUp sorts the steps of the way up by what ESPHome does with them.
//
// Its drivers switch on every enable pin at once, pulse reset, and send one sequence.
// mipi_dsi starts video before the sequence, and mipi_rgb after it. The backlight is
// another component's job, and nothing ever turns the panel off.
type startUp struct {
	plan *power.Plan
	link panel.InterfaceType
	// supply is the first step that switches one. pulse holds up to three steps of the
	// reset pin: the last release before the commands, and the assert and release before it.
	supply, pulse []power.Step
	reset         *power.Signal
	sends         []power.Step
	// skipped holds the steps of further supplies and of other control pins.
	skipped []power.Step
}

type resetPin struct {
	// Inverted says that reset is active high. ESPHome pulses the pin low.
	Inverted bool
}

func newStartUp(p *panel.Panel, plan *power.Plan) startUp {
	s := startUp{plan: plan, link: p.Interface.Type}
	if pins := plan.WithRole(panel.ResetRole); pins != nil {
		s.reset = pins[0]
	}
	for _, step := range s.plan.Up {
		switch signal := step.Signal; {
		case step.Commands != nil:
			s.sends = append(s.sends, step)
		case signal == nil || !signal.IsSupply() && signal.Kind != power.Control:
		case signal.IsSupply() && s.supply == nil && s.sends == nil:
			s.supply = []power.Step{step}
		case signal == s.reset && s.sends == nil:
			// Only the last of several steps to the same level is an edge that ESPHome makes.
			if n := len(s.pulse); n > 0 && s.pulse[n-1].On == step.On {
				s.pulse = s.pulse[:n-1]
			}
			s.pulse = append(s.pulse, step)
		default:
			s.skipped = append(s.skipped, step)
		}
	}
	if n := len(s.pulse); n > 0 && s.pulse[n-1].On { // ESPHome cannot leave reset asserted.
		s.pulse, s.skipped = s.pulse[:n-1], append(s.skipped, s.pulse[n-1])
	}
	extra := max(0, len(s.pulse)-3)
	s.pulse, s.skipped = s.pulse[extra:], append(s.skipped, s.pulse[:extra]...)
	slices.SortFunc(s.skipped, func(a, b power.Step) int { return a.Index - b.Index })
	return s
}

func (s startUp) resetPin() *resetPin {
	if s.reset == nil {
		return nil
	}
	return &resetPin{Inverted: !s.reset.ActiveLow}
}

// waitBefore returns the wait that goes into the sequence before the list of sends[i]. It
// is the time since the previous list, or since the end of the pulse or the supply's step.
func (s startUp) waitBefore(i int) panel.Microseconds {
	before := slices.Concat(s.supply, s.pulse, s.sends[:i])
	if len(before) == 0 {
		return 0
	}
	return s.plan.Time(before[len(before)-1].Index, s.sends[i].Index)
}

// waitAfter returns the wait that ends the sequence: the time from the last list until
// video starts or the backlight is switched on, whichever ESPHome does next.
func (s startUp) waitAfter() (wait panel.Microseconds) {
	for _, step := range s.plan.Up[s.sends[len(s.sends)-1].Index:] {
		if signal := step.Signal; signal != nil && (signal.Kind > power.Video || signal.Kind == power.Video && s.link == panel.DPI) {
			break
		}
		wait += step.Wait.Time
	}
	return wait
}

// schedule returns the steps that ESPHome performs, in its order and with its waits.
func (s startUp) schedule() (steps power.Schedule) {
	add := func(more ...power.Step) {
		for _, step := range more {
			step.Wait = panel.Delay{}
			steps = append(steps, step)
		}
	}
	wait := func(time panel.Microseconds) {
		if len(steps) > 0 {
			steps[len(steps)-1].Wait.Time += time
		}
	}
	add(s.supply...)
	if s.link != panel.SPI {
		wait(enableWait)
	}
	// ESPHome makes all three edges, whichever of them the spec has.
	for edge := len(s.pulse) - 3; len(s.pulse) > 0 && edge < len(s.pulse); edge++ {
		if edge >= 0 {
			add(s.pulse[edge])
		}
		if edge < len(s.pulse)-1 {
			wait(resetPhase)
		}
	}
	video, hasVideo := s.plan.Find(panel.VideoOn)
	if hasVideo && s.link == panel.DSI {
		add(video)
	}
	for i, send := range s.sends {
		wait(s.waitBefore(i))
		add(send)
	}
	if len(s.sends) > 0 {
		wait(s.waitAfter())
	}
	if hasVideo && s.link == panel.DPI {
		add(video)
	}
	return steps
}

// report adds a finding for the steps that ESPHome leaves out, and for each time that it
// does not keep.
func (s startUp) report(c *target.Job) {
	c.LoseSteps(s.skipped)
	for _, b := range s.plan.NewBreaches(s.schedule()) {
		if !b.WrongOrder {
			c.Report(shortDelay(c, b))
			continue
		}
		f := b.Warning("esphome-step", c.Driver).WithHelp("its order is fixed; try whether the panel allows it, then waive this finding")
		// ESPHome's own DSI panels all get their commands during video, and so can most others.
		if s.link == panel.DSI && b.From.Commands != nil && b.To.Action == panel.VideoOn {
			f.Severity = diag.Note
		}
		c.Report(f)
	}
}

// shortDelay returns the finding for a time that ESPHome does not keep. Most boards have the
// panel's supply on from boot, long before ESPHome starts. So a time from the supply is only
// a note, unless the spec's board switches it.
func shortDelay(c *target.Job, b power.Breach) diag.Finding {
	f := b.Warning("esphome-delay", c.Driver)
	board := c.Panel.Board
	isSwitched := board != nil && (board.Enable != nil || board.Supply != "" || len(board.Supplies) > 0)
	if b.From.Signal != nil && b.From.Signal.IsSupply() && !isSwitched {
		f.Severity = diag.Note
		return f.WithHelp("this applies only if enable_pin switches the supply; then switch it earlier in your own code instead")
	}
	return f.WithHelp("its waits for enable_pin and reset_pin are fixed; have the board or your own code drive that signal, then waive this warning")
}
