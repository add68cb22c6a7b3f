package initcode

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	initList  = "init"
	sleepList = "sleep"
)

func written(verb panel.Verb, name string) panel.WrittenStep {
	return panel.WrittenStep{Event: panel.Event{Verb: verb, Name: name}}
}

// appendCommand appends a command to a list. A wait joins the entry before it.
func appendCommand(list []panel.Command, c panel.Command) []panel.Command {
	switch {
	case c.Kind != panel.WaitOnly, len(list) == 0 && c.Wait > 0:
		return append(list, c)
	case len(list) > 0:
		list[len(list)-1].Wait += c.Wait
	}
	return list
}

// splitAtSleep splits code that switches the display on and at last off again, as a file does that
// has both sequences without functions around them.
func (r *result) splitAtSleep() (up, down []step) {
	commands := make([]panel.Command, len(r.up))
	for i, s := range r.up {
		commands[i] = s.Command
	}
	meanings := dcs.Read(commands)
	on, off := -1, -1
	for i, s := range r.up {
		switch {
		case len(s.Data) > 1 && meanings[i].Page != nil:
		case s.is(dcs.SetDisplayOn):
			on, off = i, -1
		case on >= 0 && off < 0 && (s.is(dcs.SetDisplayOff) || s.is(dcs.EnterSleepMode)):
			off = i
		}
	}
	if off < 0 || len(r.down) > 0 {
		return r.up, r.down
	}
	r.lostf(r.up[off].at, "check that the sleep code does not start earlier", "the code from here on switches the display off again, so it becomes the list `sleep`")
	return r.up[:off], r.up[off:]
}

// setPower writes the command lists, and the power steps that switch the pins and send them.
func (r *result) setPower(d spec.Draft) {
	p := d.Panel
	up, down := r.splitAtSleep()
	// A pin's last level in the init code is that at which the panel runs.
	running, wasHigh := map[string]bool{}, map[string]bool{}
	var pins []step
	for _, s := range slices.Backward(up) {
		if _, seen := running[s.pin]; s.pin != "" && !seen {
			running[s.pin], pins = s.high, append(pins, s)
		}
		wasHigh[s.pin] = wasHigh[s.pin] || s.high
	}
	for _, s := range slices.Backward(pins) {
		switch {
		case !wasHigh[s.pin] || !isControl(s.pin) && !s.high:
			if delete(running, s.pin); isControl(s.pin) {
				r.lostf(s.at, "add the control and its steps to power.up", "the %s pin is left out, because the code sets it low and never high", s.pin)
			}
		case !isControl(s.pin):
			p.Power.Rails = append(p.Power.Rails, panel.Rail{Name: s.pin})
		case s.high:
			p.Power.Controls = append(p.Power.Controls, panel.Control{Name: s.pin, Active: panel.Low})
		default:
			p.Power.Controls = append(p.Power.Controls, panel.Control{Name: s.pin, Active: panel.High})
			r.lostf(s.at, "most panels have `active: low`; check the datasheet", "the code leaves the %s pin low, so it is taken as active high", s.pin)
		}
	}
	// Unless the code starts with a supply, the panel has one that is already on.
	first := slices.IndexFunc(up, func(s step) bool { _, kept := running[s.pin]; return s.isPacket() || kept })
	supply, on, isOn := "", found.NewSteps(p, initList), map[string]bool{}
	if pin := up[first].pin; pin == "" || isControl(pin) {
		if supply = "power"; p.Power.Rails != nil {
			supply, p.Power.Rails = "main", slices.Insert(p.Power.Rails, 0, panel.Rail{Name: "main"})
		}
		on.Do(panel.Enable, supply)
	}
	addSteps(on, up, running, isOn)
	on.Do(panel.Enable, "video")
	on.Do(panel.Enable, "backlight")
	p.Power.Up = on.Written
	p.Assume(panel.AssumedPowerSteps)
	d.Comments["power"] = "The source gives the commands, the pins that it drives and their waits. The other steps are the usual ones."
	if !slices.ContainsFunc(down, step.isPacket) {
		return
	}
	// Video stops after the last commands. Then all that is still on goes off, in reverse.
	end := len(down)
	for !down[end-1].isPacket() {
		end--
	}
	for end < len(down) && down[end].pin == "" {
		end++
	}
	off := found.NewSteps(p, sleepList)
	off.Do(panel.Disable, "backlight")
	addSteps(off, down[:end], running, isOn)
	off.Do(panel.Disable, "video")
	addSteps(off, down[end:], running, isOn)
	for _, s := range pins {
		addSteps(off, []step{{pin: s.pin, high: !s.high}}, running, isOn)
	}
	if supply != "" {
		off.Do(panel.Disable, supply)
	}
	p.Power.Down = off.Written
}

func isControl(pin string) bool { return pin == resetControl || pin == standbyControl }

// addSteps adds the packets, the waits, and the changes of the pins that have a level in running. It keeps their state in isOn.
func addSteps(to *found.Steps, steps []step, running, isOn map[string]bool) {
	verbs := map[[2]bool]panel.Verb{{true, true}: panel.Release, {true, false}: panel.Assert, {false, true}: panel.Enable, {false, false}: panel.Disable}
	for _, s := range steps {
		level, kept := running[s.pin]
		was, driven := isOn[s.pin]
		switch on := s.high == level; {
		case s.isPacket():
			to.Send(s.Command, false)
		case s.pin == "":
			to.Wait(s.Wait)
		case kept && (on != was || !driven && isControl(s.pin)):
			isOn[s.pin] = on
			to.Do(verbs[[2]bool{isControl(s.pin), on}], s.pin)
		}
	}
}
