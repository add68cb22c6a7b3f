package power

import (
	"slices"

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

// These are the longest times that the common controllers' datasheets ask for.
const (
	// resetTime is how long reset stays asserted once the supply is stable.
	resetTime panel.Microseconds = 10_000
	// startTime is from the end of a reset, or else from a stable supply, to the first command.
	startTime panel.Microseconds = 120_000
	// displayOffTime follows set_display_off, and sleepTime follows enter_sleep_mode.
	displayOffTime panel.Microseconds = 20_000
	sleepTime      panel.Microseconds = 120_000
)

// AddDefaultCommands completes the commands of a panel that is woken with exit_sleep_mode, and
// so follows the Display Command Set:
//
//   - If its pixels are written over SPI and it is not told their format, power-on ends with
//     set_pixel_format. After a reset, most controllers expect 18 bits.
//   - If nothing is sent at power-off, it gets the list "sleep", with set_display_off and
//     enter_sleep_mode.
func AddDefaultCommands(p *panel.Panel) {
	lists := listsOfPowerOn(p)
	meanings := dcs.ReadLists(lists)
	if !wakes(meanings) {
		return
	}
	// A list may end on a vendor's page, where the standard commands mean something else.
	var toStandardPage []panel.Command
	if page := meanings[len(meanings)-1].Page; page != nil {
		toStandardPage = []panel.Command{{Kind: panel.DCSWrite, Data: page.Back, Default: true}}
	}
	if !p.Interface.Bus().Timed && !slices.ContainsFunc(meanings, func(m dcs.Meaning) bool { return m.Is(dcs.SetPixelFormat) }) {
		last := lists[len(lists)-1]
		format := panel.Command{Kind: panel.DCSWrite, Data: []byte{dcs.SetPixelFormat, dcs.PixelFormatCode(p.Interface)}, Default: true}
		last.Commands, toStandardPage = slices.Concat(last.Commands, toStandardPage, []panel.Command{format}), nil
	}
	if listNamed(p, sleepList) == nil && !slices.ContainsFunc(p.Power.Down, func(s panel.WrittenStep) bool { return s.Event.Verb == panel.Send }) {
		p.Commands = append(p.Commands, panel.CommandList{Name: sleepList, Default: true, Commands: append(toStandardPage,
			panel.Command{Kind: panel.DCSWrite, Data: []byte{dcs.SetDisplayOff}, Wait: displayOffTime, Default: true},
			panel.Command{Kind: panel.DCSWrite, Data: []byte{dcs.EnterSleepMode}, Wait: sleepTime, Default: true},
		)})
	}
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
	start, beforeVideo, rise := up[:1:1], up[0].Wait, b.panel.Delays().Rise.Time
	if resets != nil {
		waitAtLeast(&start[0], rise+resetTime)
		beforeVideo.Time, rise = beforeVideo.Time-start[0].Wait.Time, 0
	}
	for _, pin := range resets {
		start = append(start, switchStep(pin, false, pin.Path))
		down = slices.Insert(down, len(down)-1, switchStep(pin, true, pin.Path))
	}
	waitAtLeast(&start[len(start)-1], max(rise+startTime, beforeVideo.Time))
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
