package boot

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/vendortest"
	"github.com/panelgen/panelgen/gen/panel"
)

// compareLink returns how the mode, the size and the DSI link that the kernel reports differ
// from the vendor's. Where the vendor has no value, the test's own must show.
func compareLink(p vendortest.Panel, run *boottest.Run) (problems []string) {
	compare := func(what string, got, want any) {
		if fmt.Sprint(got) != fmt.Sprint(want) {
			problems = append(problems, fmt.Sprintf("%s: got %v, want %v", what, got, want))
		}
	}
	c := run.Connector
	compare("size", []int{c.WidthMM, c.HeightMM}, []int{cmp.Or(p.WidthMM, addedWidthMM), cmp.Or(p.HeightMM, addedHeightMM)})
	if !slices.ContainsFunc(c.Modes, func(m boottest.Mode) bool { return isModeOf(p, m) }) {
		compare("modes", c.Modes, fmt.Sprint(p.Width, p.Height, p.Timing))
	}
	compare("is on DSI", run.DSI != nil, p.Link == vendortest.DSI)
	if run.DSI != nil {
		compare("lanes", run.DSI.Lanes, cmp.Or(p.Lanes, addedLanes))
		compare("bits a colour", c.BitsPerColor, cmp.Or(p.BitsPerPixel, 24)/3)
		compare("flags", slices.DeleteFunc(slices.Sorted(slices.Values(run.DSI.Flags)), func(f string) bool { return f == "MODE_LPM" }), p.Flags)
		compare("slices", vendortest.DSC{SliceWidth: run.DSI.DSC.SliceWidth, SliceHeight: run.DSI.DSC.SliceHeight}, p.DSC)
	}
	return problems
}

// isModeOf reports whether a mode is the vendor's. A timing that the vendor's own DSC slices
// do not divide is wrong, and must not have been imported.
func isModeOf(p vendortest.Panel, m boottest.Mode) bool {
	if p.Width == 0 || p.Width%max(p.DSC.SliceWidth, 1) != 0 {
		return m.Horizontal.Active == addedWidth && m.Vertical.Active == addedHeight
	}
	h, v := p.Timing.Horizontal, p.Timing.Vertical
	clock := p.Timing.ClockHz
	if p.CommandMode && h[1] == 0 && v[1] == 0 { // A spec needs syncs, which command mode never sends. The refresh rate must stay.
		pixels := func() int { return (p.Width + h[0] + h[1] + h[2]) * (p.Height + v[0] + v[1] + v[2]) }
		refresh := clock / pixels()
		h[1], v[1] = 1, 1
		clock = refresh * pixels()
	}
	return m.ClockKHz == (clock+500)/1000 &&
		m.Horizontal == boottest.Axis{Active: p.Width, FrontPorch: h[0], Sync: h[1], BackPorch: h[2]} &&
		m.Vertical == boottest.Axis{Active: p.Height, FrontPorch: v[0], Sync: v[1], BackPorch: v[2]}
}

// compareSteps returns how two cycles of the generated driver differ from the vendor's.
func compareSteps(p vendortest.Panel, run *boottest.Run) []string {
	e := expectation{spec: run.Case.Panel, link: p.Link, isHigh: map[string]bool{}}
	for _, s := range slices.Concat(p.Up, p.Down) {
		if s.Kind == vendortest.Pin {
			e.isHigh[s.Name] = s.High // At first, a pin is as power-off leaves it.
		}
	}
	for range 2 {
		e.add(p.Up)
		e.add(withDefaultSleep(p.Down, e.spec))
		if last := &e.steps[len(e.steps)-1]; last.Wait == 0 {
			last.Spare = boottest.AnyTime // The vendor has no off time, so the driver has a default.
		}
	}
	actions := run.Actions(boottest.PowerOn, boottest.PowerOff)
	for i, a := range actions {
		if i < len(e.steps) && e.steps[i].Text == ownPPS && isPPSFor(p.DSC, a.Text) {
			actions[i].Text = ownPPS
		}
	}
	return boottest.Compare(actions, e.steps)
}

// withDefaultSleep returns a vendor's power-off with the list that panelgen adds if the vendor
// wakes the panel and never puts it to sleep. That list comes after the backlight.
func withDefaultSleep(down []vendortest.Step, spec *panel.Panel) []vendortest.Step {
	i := slices.IndexFunc(spec.Commands, func(l panel.CommandList) bool { return l.Default })
	if i < 0 || slices.ContainsFunc(down, func(s vendortest.Step) bool { return s.Kind == vendortest.Send }) {
		return down
	}
	var sleep []vendortest.Step
	for _, c := range spec.Commands[i].Commands {
		s := vendortest.Step{Kind: vendortest.Send, Wait: time.Duration(c.Wait) * us}
		s.Packet.Type, s.Packet.Payload = 0x05, c.Data
		sleep = append(sleep, s)
	}
	at := slices.IndexFunc(down, func(s vendortest.Step) bool { return s.Kind != vendortest.Backlight && s.Kind != vendortest.Wait })
	return slices.Concat(down[:at], sleep, down[at:])
}

// ownPPS stands for the DSC parameters that a driver computes. The stand-in DSI host
// leaves out the ones that a real host adds, so only a part of them can be compared.
const ownPPS = "a picture parameter set with the vendor's slices"

func isPPSFor(dsc vendortest.DSC, action string) bool {
	payload, isPPS := strings.CutPrefix(action, "dsi 0a lp: ")
	pps, _ := hex.DecodeString(strings.ReplaceAll(payload, " ", ""))
	return isPPS && len(pps) == 128 && int(pps[10])<<8|int(pps[11]) == dsc.SliceHeight && int(pps[12])<<8|int(pps[13]) == dsc.SliceWidth
}

// expectation turns a vendor's steps into the actions that the kernel should show.
type expectation struct {
	// spec only tells which level the actions call asserted, and how the board is wired.
	spec   *panel.Panel
	link   vendortest.Link
	isHigh map[string]bool
	steps  []boottest.Step
}

func (e *expectation) add(steps []vendortest.Step) {
	for _, s := range steps {
		e.addAction(s)
		if last := len(e.steps) - 1; last >= 0 {
			e.steps[last].Wait += s.Wait
			e.steps[last].Spare += min(s.Wait, 2*ms) // The kernel rounds each sleep by itself.
		}
	}
}

func (e *expectation) addAction(s vendortest.Step) {
	verb := map[bool]panel.Verb{true: panel.Enable, false: panel.Disable}[s.High]
	if s.Kind == vendortest.Supply || s.Kind == vendortest.Pin {
		if e.isHigh[s.Name] == s.High {
			return
		}
		e.isHigh[s.Name] = s.High
	}
	text := ""
	switch s.Kind {
	case vendortest.Wait:
		return
	case vendortest.Backlight:
		e.addBacklight(verb)
		return
	case vendortest.Video:
		text = string(verb) + " video"
	case vendortest.Supply:
		text = string(verb) + " " + s.Name
		if e.spec.Board.Supply != "" {
			text = string(verb) + " power"
		}
	case vendortest.Pin:
		text = "release " + s.Name
		if slices.ContainsFunc(e.spec.Power.Controls, func(c panel.Control) bool { return c.Name == s.Name && (c.Active == panel.High) == s.High }) {
			text = "assert " + s.Name
		}
	case vendortest.Send:
		text = packetText(s, e.link)
	case vendortest.SendOwnPPS:
		text = ownPPS
	}
	e.steps = append(e.steps, boottest.Step{Text: text})
}

// addBacklight adds the steps of the test board's backlight, of which the vendor's tree knows nothing.
func (e *expectation) addBacklight(verb panel.Verb) {
	steps := boottest.WrittenSteps(e.spec, []panel.WrittenStep{{Event: panel.Event{Verb: verb, Name: "video"}}, {Event: panel.Event{Verb: verb, Name: "backlight"}}})
	e.steps[len(e.steps)-1].Spare += steps[0].Spare
	e.steps = append(e.steps, steps[1:]...)
}

// packetText returns the action for a vendor's packet. Linux chooses between a short and a
// long write by the length, whatever the vendor chose.
func packetText(s vendortest.Step, link vendortest.Link) string {
	dataType, data := s.Packet.Type, s.Packet.Payload
	switch {
	case link != vendortest.DSI:
		return fmt.Sprintf("spi: % x", data)
	case s.Packet.IsDCS():
		dataType = []byte{1: 0x05, 2: 0x15, 3: 0x39}[min(len(data), 3)]
	case s.Packet.IsGeneric():
		dataType = []byte{0: 0x03, 1: 0x13, 2: 0x23, 3: 0x29}[min(len(data), 3)]
	}
	return fmt.Sprintf("dsi %02x %s: % x", dataType, map[bool]string{true: "hs", false: "lp"}[s.HighSpeed], data)
}
