package boottest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/panelgen/panelgen/gen/panel"
)

// Step is an action that the panel should see, and the wait after it.
type Step struct {
	// Text is as in [Action].
	Text string
	// The next action must come at least Wait later. It may be late by Spare, and by
	// the rounding of the kernel's timers.
	Wait, Spare time.Duration
}

// AnyTime is the Spare of a wait that has no upper bound.
const AnyTime = time.Hour

// longest returns the most time that a step may take. The kernel's timer wheel rounds
// a wait up by as much as an eighth, and then to the ticks of 1 ms.
func (s Step) longest() time.Duration {
	if s.Wait == 0 {
		return s.Spare + time.Millisecond
	}
	return s.Wait + s.Spare + s.Wait/8 + 3*time.Millisecond
}

// Compare returns the differences between actions and the steps that they should be. It
// stops at the first wrong action. The wait of the last step is not checked.
func Compare(actions []Action, steps []Step) (problems []string) {
	for i, s := range steps {
		if i == len(actions) {
			return append(problems, fmt.Sprintf("{%s} is missing", s.Text))
		}
		if actions[i].Text != s.Text {
			return append(problems, fmt.Sprintf("got {%s} in place of {%s}", actions[i].Text, s.Text))
		}
		if i == 0 {
			continue
		}
		before, waited := steps[i-1], actions[i].At-actions[i-1].At
		if waited < before.Wait {
			problems = append(problems, fmt.Sprintf("the wait after {%s} is too short: %v, not %v", before.Text, waited, before.Wait))
		} else if waited > before.longest() {
			problems = append(problems, fmt.Sprintf("the wait after {%s} is too long: %v, not %v", before.Text, waited, before.Wait))
		}
	}
	if len(actions) > len(steps) {
		problems = append(problems, fmt.Sprintf("{%s} comes after the last step", actions[len(steps)].Text))
	}
	return problems
}

// Actions returns the actions of every pass of the given kinds, in the order of time.
func (r *Run) Actions(kinds ...Kind) (actions []Action) {
	for _, pass := range r.Passes() {
		if slices.Contains(kinds, pass.Kind) {
			actions = append(actions, pass.Actions...)
		}
	}
	return actions
}

// CompareCycles compares a run of the default script with two cycles of up and down.
// The last wait of down is the off time, which the second cycle has to keep.
func (r *Run) CompareCycles(up, down []Step) []string {
	up = slices.Clone(up)
	up[len(up)-1].Wait = 0 // the script switches off at once
	actions := r.Actions(PowerOn, PowerOff)
	if !r.Case.Panel.Interface.Bus().Timed { // The console switches such a panel on as soon as it binds.
		up[len(up)-1].Spare, actions = AnyTime, r.Actions(Bind, PowerOn, PowerOff)
		if !r.hasSupply() { // The waits around the supply's steps are not seen apart.
			down = slices.Clone(down)
			down[len(down)-1].Spare = AnyTime
		}
	}
	return Compare(withoutFrames(r.Case.Panel, actions), slices.Concat(up, down, up, down))
}

// withoutFrames returns actions without the pixels of an SPI panel, and their windows.
func withoutFrames(p *panel.Panel, actions []Action) (rest []Action) {
	for _, a := range actions {
		if rest = append(rest, a); !p.Interface.Bus().Timed && strings.HasPrefix(a.Text, writeMemory) {
			rest = rest[:max(0, len(rest)-3)]
		}
	}
	return rest
}

// WrittenSteps returns the steps of a spec's power.up or power.down, as they are written.
// It uses nothing that the generator derives.
func WrittenSteps(p *panel.Panel, written []panel.WrittenStep) (steps []Step) {
	addWait := func(wait time.Duration) {
		if len(steps) > 0 {
			steps[len(steps)-1].Wait += wait
			// Each sleep of the driver is rounded by itself.
			steps[len(steps)-1].Spare += min(wait, 2*time.Millisecond)
		}
	}
	for _, w := range written {
		switch text := eventText(p, w.Event); {
		case w.Event.Verb == "":
		case w.Event.Verb == panel.Send:
			list := commandList(p, w.Event.Name)
			for _, c := range list.Commands {
				if c.Kind != panel.WaitOnly {
					steps = append(steps, Step{Text: commandText(p, list, c)})
				}
				addWait(duration(&c.Wait))
			}
		case strings.HasSuffix(text, " video") && !p.Interface.Bus().Timed, strings.HasSuffix(text, " "+allRails) && p.Board.Supply == "":
		case text == "enable video" && p.Interface.HPD:
			steps[len(steps)-1].Spare = AnyTime
			steps = append(steps, Step{Text: "hpd"}, Step{Text: text})
		case text == "enable backlight":
			steps[len(steps)-1].Spare += backlightSpare(p)
			steps = append(steps, backlightOnSteps(p)...)
		case text == "disable backlight":
			steps = append(steps, backlightOffSteps(p)...)
		default:
			steps = append(steps, Step{Text: text})
		}
		addWait(duration(w.Wait.Typ, w.Wait.Min))
	}
	return steps
}

// duration returns the first of the times that the spec states, or zero.
func duration(times ...*panel.Microseconds) time.Duration {
	for _, t := range times {
		if t != nil {
			return time.Duration(*t) * time.Microsecond
		}
	}
	return 0
}

// backlightSpare returns the time that the spec gives to the backlight's own steps. Linux
// cannot put all of it between them, so it may wait that much longer beside them. If the spec
// has limits, the driver also waits there for whatever their minimums still need.
func backlightSpare(p *panel.Panel) (sum time.Duration) {
	if len(p.Power.Limits) > 0 {
		return AnyTime
	}
	s, unstated := p.Backlight.Sequence, new(panel.Microseconds(10_000))
	sum = duration(s.Rise.Max, unstated)
	for _, r := range []panel.Range[panel.Microseconds]{s.PowerToPWM, s.PWMToEnable, s.DisableToPWMOff, s.PWMOffToPowerOff} {
		sum += duration(r.Typ, r.Min, unstated)
	}
	return sum
}

// backlightOnSteps returns what pwm-backlight does with the signals that the board wires.
func backlightOnSteps(p *panel.Panel) (steps []Step) {
	b := p.Board.Backlight
	if b.PWM != nil {
		steps = append(steps, Step{Text: "enable pwm"})
	}
	if b.Supply != "" && !backlightStaysPowered(p) {
		steps = append(steps, Step{Text: "enable backlight-supply"})
	}
	if !p.Backlight.DCS.IsZero() {
		steps = append(steps, brightnessStep(p, cmp.Or(p.Backlight.DCS.Default, p.Backlight.DCS.MaxBrightness*4/5)))
	}
	if b.Enable != nil && b.PWM != nil {
		steps[len(steps)-1].Wait = duration(p.Backlight.Sequence.PWMToEnable.Min)
	}
	if b.Enable != nil || b.Node != "" {
		steps = append(steps, Step{Text: "enable backlight"})
	}
	for i := range steps {
		steps[i].Spare = backlightSpare(p)
	}
	return steps
}

// backlightStaysPowered reports whether the backlight's supply has to be always on, because the
// backlight's driver cannot keep its times or cannot switch it.
func backlightStaysPowered(p *panel.Panel) bool {
	return p.Backlight.DCS.IsZero() && (p.Board.Backlight.PWM == nil || !p.Backlight.Sequence.PowerToPWM.IsZero())
}

// backlightOffSteps returns the reverse of backlightOnSteps.
func backlightOffSteps(p *panel.Panel) (steps []Step) {
	for _, s := range slices.Backward(backlightOnSteps(p)) {
		steps = append(steps, Step{Text: strings.Replace(s.Text, "enable", "disable", 1), Spare: s.Spare})
	}
	if !p.Backlight.DCS.IsZero() {
		steps[0] = brightnessStep(p, 0)
	}
	if b := p.Board.Backlight; b.Enable != nil && b.PWM != nil {
		steps[0].Wait = duration(p.Backlight.Sequence.DisableToPWMOff.Min)
	}
	return steps
}

// brightnessStep returns the command that dims a DCS backlight. A level has two bytes if the highest one needs them.
func brightnessStep(p *panel.Panel, level int) Step {
	data := []byte{0x51, byte(level)}
	if p.Backlight.DCS.MaxBrightness > 0xff || p.Backlight.DCS.Padded {
		data = []byte{0x51, byte(level >> 8), byte(level)}
	}
	if p.Backlight.DCS.LowByteFirst {
		slices.Reverse(data[1:])
	}
	speed := panel.CommandList{HighSpeed: !slices.Contains(p.Interface.Flags, panel.LPM)}
	return Step{Text: commandText(p, speed, panel.Command{Kind: panel.DCSWrite, Data: data}), Spare: backlightSpare(p)}
}

// eventText returns the [Action] text of an event in a spec's step or limit.
func eventText(p *panel.Panel, e panel.Event) string {
	verb, name := e.Verb, strings.ToLower(e.Name)
	if _, isControl := idleState(p)[name]; isControl && verb == panel.Enable {
		verb = panel.Assert
	} else if isControl && verb == panel.Disable {
		verb = panel.Release
	}
	isRail := slices.ContainsFunc(p.Power.Rails, func(r panel.Rail) bool { return strings.EqualFold(r.Name, name) })
	if isRail && p.Board.Supply != "" {
		name = allRails
	}
	return string(verb) + " " + name
}

func commandList(p *panel.Panel, name string) panel.CommandList {
	return p.Commands[slices.IndexFunc(p.Commands, func(l panel.CommandList) bool { return strings.EqualFold(l.Name, name) })]
}

// commandText returns the [Action] text of a command. The data types are those of MIPI DSI.
func commandText(p *panel.Panel, list panel.CommandList, c panel.Command) string {
	if p.Interface.Type != panel.DSI {
		return spiText(c.Data)
	}
	var dataType byte
	payload := []byte(c.Data)
	switch c.Kind {
	case panel.DCSWrite:
		dataType = []byte{1: 0x05, 2: 0x15, 3: 0x39}[min(len(payload), 3)]
	case panel.GenericWrite:
		dataType = []byte{0: 0x03, 1: 0x13, 2: 0x23, 3: 0x29}[min(len(payload), 3)]
	case panel.CompressionMode:
		dataType = 0x07
	case panel.PictureParameterSet:
		dataType = 0x0a
	case panel.MaximumReturnSize:
		dataType = 0x37
	case panel.ShutdownPeripheral:
		dataType, payload = 0x22, []byte{0, 0}
	case panel.TurnOnPeripheral:
		dataType, payload = 0x32, []byte{0, 0}
	}
	return dsiText(dataType, !list.HighSpeed, payload)
}
