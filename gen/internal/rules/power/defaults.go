package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file adds what every controller needs and a spec may leave out.

// The lists with these names are sent even if no step says so.
const (
	initList  = "init"
	sleepList = "sleep"
)

// displayOffTime follows set_display_off, and is longer than a frame.
const displayOffTime panel.Microseconds = 20_000

// AddDefaultCommands completes the commands of a panel:
//
//   - A known controller that needs no seller's table gets the list "init", if the spec has no commands for power-on.
//   - Power-on ends with what it lacks of the address mode, the pixel format and the inversion.
//   - If power-on sends exit_sleep_mode and power-off sends nothing, the panel gets the list
//     "sleep", with set_display_off and enter_sleep_mode.
func AddDefaultCommands(p *panel.Panel) {
	chip := controller.Named(p.Controller)
	if chip != nil && chip.Starts(p.Interface) && listNamed(p, initList) == nil && len(listsOfPowerOn(p)) == 0 {
		p.Commands = slices.Insert(p.Commands, 0, controllerInit(p, chip))
	}
	lists := listsOfPowerOn(p)
	meanings := dcs.ReadLists(lists)
	if len(meanings) == 0 {
		return
	}
	// A list may end on a vendor's page, where the standard commands mean something else.
	var toStandardPage []panel.Command
	if page := meanings[len(meanings)-1].Page; page != nil {
		toStandardPage = []panel.Command{dcs.Default(0, page.Back...)}
	}
	if missing := dcs.MissingCommands(p, lists); missing != nil {
		last := lists[len(lists)-1]
		last.Commands, toStandardPage = slices.Concat(last.Commands, toStandardPage, missing), nil
	}
	if wakes(meanings) && listNamed(p, sleepList) == nil && !slices.ContainsFunc(p.Power.Down, func(s panel.WrittenStep) bool { return s.Event.Verb == panel.Send }) {
		p.Commands = append(p.Commands, panel.CommandList{Name: sleepList, Default: true, Commands: append(toStandardPage,
			dcs.Default(displayOffTime, dcs.SetDisplayOff), dcs.Default(chip.Times().SleepIn, dcs.EnterSleepMode))})
	}
}

// controllerInit returns the list "init" of a controller that needs no seller's table.
func controllerInit(p *panel.Panel, chip *controller.Controller) panel.CommandList {
	list, times := panel.CommandList{Name: initList, Default: true}, chip.Times()
	if !HasResetPin(p) {
		list.Commands = append(list.Commands, dcs.Default(times.AfterReset, dcs.SoftReset))
	}
	own := chip.Init
	if own == nil {
		own = []controller.Command{{Data: []byte{dcs.ExitSleepMode}}}
	}
	for _, c := range own {
		if len(c.Data) == 1 && c.Data[0] == dcs.ExitSleepMode {
			c.Wait = times.SleepOut
		}
		list.Commands = append(list.Commands, dcs.Default(c.Wait, c.Data...))
	}
	list.Commands = append(list.Commands, dcs.MissingCommands(p, []*panel.CommandList{&list})...)
	list.Commands = append(list.Commands, dcs.Default(0, dcs.SetDisplayOn))
	return list
}

// HasResetPin reports whether one of the panel's controls is a reset pin.
func HasResetPin(p *panel.Panel) bool {
	return slices.ContainsFunc(p.Power.Controls, func(c panel.Control) bool { return c.Role == panel.ResetRole })
}

// listsOfPowerOn returns the lists that power-on sends, in order.
func listsOfPowerOn(p *panel.Panel) (lists []*panel.CommandList) {
	steps := p.Power.Up
	if len(steps) == 0 {
		steps = []panel.WrittenStep{{Event: panel.Event{Verb: panel.Send, Name: initList}}}
	}
	for _, s := range steps {
		if list := listNamed(p, s.Event.Name); s.Event.Verb == panel.Send && list != nil {
			lists = append(lists, list)
		}
	}
	return lists
}

// wakes reports whether one of the commands is exit_sleep_mode.
func wakes(meanings []dcs.Meaning) bool {
	return slices.ContainsFunc(meanings, func(m dcs.Meaning) bool { return m.Is(dcs.ExitSleepMode) })
}

// listNamed returns the list that a spec means by name, or nil.
func listNamed(p *panel.Panel, name string) *panel.CommandList {
	if i := slices.IndexFunc(p.Commands, func(l panel.CommandList) bool { return Identifier(l.Name) == Identifier(name) }); i >= 0 {
		return &p.Commands[i]
	}
	return nil
}

// withStartUp adds the controller's start to the steps of power.sequence. Between the supply
// and video, it releases the reset pins and sends the list "init". It asserts the pins again
// before the supply goes off.
func (b *builder) withStartUp(up, down []Step) ([]Step, []Step) {
	resets, list := b.WithRole(panel.ResetRole), listNamed(b.panel, initList)
	if resets == nil && list == nil {
		return up, down
	}
	waitAtLeast := func(s *Step, time panel.Microseconds) {
		s.setWait(timeRange{Min: &time})
		s.Wait.Default = true
	}
	times := controller.Named(b.panel.Controller).Times()
	start, beforeVideo, rise := up[:1:1], up[0].Wait, b.panel.Delays().Rise.Time
	if resets != nil {
		waitAtLeast(&start[0], rise+times.Reset)
		beforeVideo.Time, rise = beforeVideo.Time-start[0].Wait.Time, 0
	}
	for _, pin := range resets {
		start = append(start, switchStep(pin, false, pin.Path))
		down = slices.Insert(down, len(down)-1, switchStep(pin, true, pin.Path))
	}
	waitAtLeast(&start[len(start)-1], max(rise+times.AfterReset, beforeVideo.Time))
	if list != nil {
		start = append(start, sendStep(list, diag.Path("commands").To(list.Name)))
	}
	return slices.Concat(start, up[1:]), down
}

// withSleep returns the steps of power-off with one that sends the list "sleep", if they send no
// list. A spec's own power.down gets that step only if power-on has woken the controller.
func (b *builder) withSleep(up, down []Step) []Step {
	list := listNamed(b.panel, sleepList)
	if list == nil ||
		slices.ContainsFunc(up, func(s Step) bool { return s.Commands == list }) ||
		slices.ContainsFunc(down, func(s Step) bool { return s.Commands != nil }) ||
		len(b.panel.Power.Down) > 0 && !wakes(dcs.ReadLists(listsOfPowerOn(b.panel))) {
		return down
	}
	b.addsSleep = true
	at := max(0, slices.IndexFunc(down, func(s Step) bool { return !s.IsBacklight() }))
	if b.sleepsFirst || at > 0 && down[at-1].stated != nil && down[at-1].stated.Max != nil {
		at = 0
	}
	return slices.Insert(down, at, sendStep(list, diag.Path("commands").To(list.Name)))
}
