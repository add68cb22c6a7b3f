package initcode

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/sequence"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

const (
	initList  = "init"
	sleepList = "sleep"
	resetPin  = "reset"
)

func step(verb panel.Verb, name string) panel.WrittenStep {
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

func isPacket(s sequence.Step) bool { return s.Reset == "" && s.Command.Kind != panel.WaitOnly }

// splitAtSleep splits code that switches the display on and then off again, as a file does that
// has both sequences without functions around them.
func splitAtSleep(f *script.File, steps []sequence.Step) (up, down []sequence.Step) {
	commands := make([]panel.Command, len(steps))
	for i, s := range steps {
		commands[i] = s.Command
	}
	meanings := dcs.Read(commands)
	is := func(i int, code byte) bool {
		data := commands[i].Data
		alone := len(data) == 1 && data[0] == code
		return alone || meanings[i].Is(code) && len(data) == 2 && data[1] == 0
	}
	on, off := -1, -1
	for i := range steps {
		switch {
		case is(i, dcs.SetDisplayOn) && off >= 0:
			f.Lostf(steps[off].At, "if this is the sleep code, put it into a function named sleep_in, and remove the code that wakes the panel",
				"the init code switches the display off here, and on again on line %d", steps[i].At.Line)
			off = -1
		case is(i, dcs.SetDisplayOn):
			on = i
		case on >= 0 && off < 0 && (is(i, dcs.SetDisplayOff) || is(i, dcs.EnterSleepMode)):
			off = i
		}
	}
	if off < 0 {
		return steps, nil
	}
	f.Lostf(steps[off].At, "check that the sleep code does not start earlier", "the code from here on switches the display off again, so it becomes the list `sleep`")
	return steps[:off], steps[off:]
}

// setPower writes the command lists, and the power steps that pulse reset and send them.
func setPower(f *script.File, d spec.Draft, up, down []sequence.Step) {
	p := d.Panel
	if !slices.ContainsFunc(up, isPacket) {
		f.Errorf(csource.Token{}, "ask the seller for the panel's init code", "the code sends no command to the panel")
		return
	}
	released := releasedLevel(f, up)
	if released != "" {
		p.Power.Controls = []panel.Control{{Name: resetPin, Active: panel.Low}}
		if released == panel.Low {
			p.Power.Controls[0].Active = panel.High
		}
	} else if i := slices.IndexFunc(down, func(s sequence.Step) bool { return s.Reset != "" }); i >= 0 {
		f.Lostf(down[i].At, "add the control `reset` and its steps", "the reset pin is left out, because the init code does not release it")
	}
	p.Power.Up = appendSteps(p, []panel.WrittenStep{step(panel.Enable, "power")}, up, initList, released)
	p.Power.Up = append(p.Power.Up, step(panel.Enable, "video"), step(panel.Enable, "backlight"))
	p.Assume(panel.AssumedPowerSteps)
	d.Comments["power"] = "The source gives the commands, any reset pulse and their waits. The other steps are the usual ones."
	if !slices.ContainsFunc(down, isPacket) {
		return
	}
	steps := appendSteps(p, []panel.WrittenStep{step(panel.Disable, "backlight")}, down, sleepList, released)
	// Video stops after the last commands, and before the reset.
	end := len(steps)
	for steps[end-1].Event.Verb != panel.Send {
		end--
	}
	if released != "" && end == len(steps) {
		steps = append(steps, step(panel.Assert, resetPin))
	}
	p.Power.Down = append(slices.Insert(steps, end, step(panel.Disable, "video")), step(panel.Disable, "power"))
}

// releasedLevel returns the level at which the init code leaves the reset pin, or "" if it does not
// release the pin.
func releasedLevel(f *script.File, up []sequence.Step) panel.Polarity {
	var last sequence.Step
	wasHigh := false
	for _, s := range up {
		if s.Reset != "" {
			last, wasHigh = s, wasHigh || s.Reset == panel.High
		}
	}
	switch {
	case last.Reset == panel.Low && !wasHigh:
		f.Lostf(last.At, "add the control `reset` and its pulse to power.up", "the reset pin is left out, because the code sets it low and never high")
		return ""
	case last.Reset == panel.Low:
		f.Lostf(last.At, "most panels have `active: low`; check the datasheet", "the code leaves the reset pin low, so it is taken as active high")
	}
	return last.Reset
}

// appendSteps appends the reset steps, and a step that sends each run of commands between them. It
// adds the runs to the panel as the lists name, name-2 and so on. A wait belongs to what it follows.
func appendSteps(p *panel.Panel, written []panel.WrittenStep, steps []sequence.Step, name string, released panel.Polarity) []panel.WrittenStep {
	lists := 0
	for _, s := range steps {
		last := &written[len(written)-1]
		switch sending := last.Event.Verb == panel.Send; {
		case s.Reset != "" && released == "":
		case s.Reset == released && s.Reset != "":
			written = append(written, step(panel.Release, resetPin))
		case s.Reset != "":
			written = append(written, step(panel.Assert, resetPin))
		case sending:
			list := &p.Commands[len(p.Commands)-1]
			list.Commands = appendCommand(list.Commands, s.Command)
		case isPacket(s):
			list := panel.CommandList{Name: name, Commands: []panel.Command{s.Command}}
			if lists++; lists > 1 {
				list.Name = fmt.Sprintf("%s-%d", name, lists)
			}
			p.Commands, written = append(p.Commands, list), append(written, step(panel.Send, list.Name))
		case s.Command.Wait > 0:
			last.Wait.Typ = new(optional.Or(last.Wait.Typ, 0) + s.Command.Wait)
		}
	}
	return written
}
