package spec

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// describePower leaves out OnSteps and OffSteps, which are computed from the rest.
func describePower(p panel.Power) powerSection {
	s := p.Sequence
	return powerSection{
		Rails:    convertAll(p.Rails, describeLogicRail),
		Controls: convertAll(p.Controls, describeControlPin),
		Up:       convertAll(p.Up, describeStep),
		Down:     convertAll(p.Down, describeStep),
		Limits:   convertAll(p.Limits, describeEventLimit),
		Sequence: sequence{
			Rise:                   delayRangeOf(s.Rise),
			PowerToBlackVideo:      delayRangeOf(s.PowerToBlackVideo),
			PowerToHPD:             delayRangeOf(s.PowerToHPD),
			PowerToVideo:           delayRangeOf(s.PowerToVideo),
			VideoToDisplay:         delayRangeOf(s.VideoToDisplay),
			VideoToBacklight:       delayRangeOf(s.VideoToBacklight),
			HPDToBacklight:         s.HPDToBacklight,
			PowerToBacklight:       s.PowerToBacklight,
			BacklightOffToVideoOff: delayRangeOf(s.BacklightOffToVideoOff),
			VideoOffToPowerOff:     delayRangeOf(s.VideoOffToPowerOff),
			Fall:                   delayRangeOf(s.Fall),
			OffTime:                delayRangeOf(s.OffTime),
		},
	}
}

func describeControlPin(c panel.Control) control {
	c.Role = unlessDefault(c.Role, power.RoleOf(c.Name))
	return control(c)
}

func describeLogicRail(r panel.Rail) logicRail {
	out := logicRail{rail: describeRail(r)}
	if r.NotSwitched {
		out.Switched = new(false)
	}
	return out
}

func describeRail(r panel.Rail) rail {
	return rail{
		Name: r.Name, Voltage: spanOf(r.Voltage), Current: spanOf(r.Current),
		Inrush: spanOf(r.Inrush), Power: spanOf(r.Power), Ripple: spanOf(r.Ripple),
	}
}

func describeStep(s panel.WrittenStep) step {
	return step{event: describeEvent(s.Event), Wait: delayRangeOf(s.Wait)}
}

func describeEventLimit(l panel.EventLimit) eventLimit {
	time := delayRangeOf(l.Time)
	return eventLimit{Name: l.Name, From: describeEvent(l.From), To: describeEvent(l.To), Min: time.Min, Typ: time.Typ, Max: time.Max}
}

func describeEvent(e panel.Event) event {
	switch e.Verb {
	case panel.Enable:
		return event{Enable: e.Name}
	case panel.Disable:
		return event{Disable: e.Name}
	case panel.Assert:
		return event{Assert: e.Name}
	case panel.Release:
		return event{Release: e.Name}
	case panel.Send:
		return event{Send: e.Name}
	}
	return event{} // a step that only waits
}

func delayRangeOf(r panel.Range[panel.Microseconds]) delayRange {
	return delayRange{Min: delayOf(r.Min), Typ: delayOf(r.Typ), Max: delayOf(r.Max)}
}

func delayOf(time *panel.Microseconds) *delay {
	if time == nil {
		return nil
	}
	return &delay{time: *time}
}

// describeCommands leaves out the lists that loading adds by default.
func describeCommands(lists []panel.CommandList) named[commandList] {
	return convertAll(slices.DeleteFunc(slices.Clone(lists), func(l panel.CommandList) bool { return l.Default }), describeCommandList)
}

func describeCommandList(l panel.CommandList) entry[commandList] {
	l.Commands = slices.DeleteFunc(slices.Clone(l.Commands), func(c panel.Command) bool { return c.Default })
	list := commandList{List: convertAll(l.Commands, describeCommand)}
	if l.HighSpeed {
		list.Speed = highSpeed
	}
	return entry[commandList]{Name: l.Name, Value: list}
}

func describeCommand(c panel.Command) command {
	var out command
	data := new(hexBytes(c.Data))
	switch c.Kind {
	case panel.WaitOnly:
	case panel.DCSWrite:
		out.DCS = data
	case panel.GenericWrite:
		out.Generic = data
	default:
		out.Packet = c.Kind
		if len(c.Data) > 0 {
			out.Data = data
		}
	}
	if c.Wait > 0 || c.Kind == panel.WaitOnly {
		out.Wait = delayOf(&c.Wait)
	}
	return out
}
