package boottest

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/panelgen/panelgen/gen/panel"
)

// Check returns every way in which a run of the default script differs from the spec. It
// covers the description, the safety rules, the kernel's messages, and the steps that the
// spec writes out. It leaves out [Run.Breaches], because a spec may waive those.
//
// panel-mipi-dbi has a sequence of its own, so under it only the commands are the spec's.
func (r *Run) Check() []string {
	if r.Driver == mipiDBI {
		return slices.Concat(r.CheckDescription(), r.checkMessages(), r.checkFirmwareCommands(), r.checkPixels(), r.checkAlwaysOn())
	}
	return slices.Concat(r.CheckDescription(), r.CheckSafety(), r.checkMessages(), r.checkWrittenSteps(), r.checkPixels())
}

// checkMessages returns the kernel's warnings and errors. It passes over those that
// the generic bindings print for every node.
func (r *Run) checkMessages() (problems []string) {
	var usual []string
	switch {
	case r.Connector.Type == "DPI" && r.Connector.BusFormats == nil:
		usual = []string{"Specify missing bus_format", "Expected bpc in {6,8} but got: 0"}
	case r.Driver == mipiDBI:
		usual = []string{"supply io not found, using dummy regulator"}
	case r.Driver == "panel-lvds":
		usual = []string{"Skipping disable of already disabled panel"} // when it unbinds
	}
	if !r.hasSupply() {
		usual = append(usual, "not found, using dummy regulator")
	}
	// panel-simple prints these for Linux's own entries of such panels too.
	if p := r.Case.Panel; p.Interface.SharpSignals {
		usual = append(usual, "Unexpected bus_flags(256)")
	} else if busFlagsOf(p, r.IsGeneric) == nil {
		usual = append(usual, "Specify missing bus_flags")
	}
	for _, message := range r.Messages {
		if !slices.ContainsFunc(usual, func(text string) bool { return strings.HasSuffix(message, text) }) {
			problems = append(problems, "the kernel says: "+message)
		}
	}
	return problems
}

// checkFirmwareCommands compares the spec's commands with what panel-mipi-dbi sends after
// its soft reset. That happens when the driver binds, and again in the script's second power-on.
func (r *Run) checkFirmwareCommands() (problems []string) {
	p := r.Case.Panel
	want := slices.DeleteFunc(WrittenSteps(p, p.Power.Up), func(s Step) bool { return !strings.HasPrefix(s.Text, "spi: ") })
	starts := 0
	for _, pass := range r.Passes() {
		if reset := slices.IndexFunc(pass.Actions, func(a Action) bool { return a.Text == "spi: 01" }); reset >= 0 {
			sent := pass.Actions[reset+1:]
			problems = append(problems, Compare(sent[:min(len(sent), len(want))], want)...)
			starts++
		}
	}
	if starts != 2 {
		problems = append(problems, fmt.Sprintf("the panel was started %d times, not twice", starts))
	}
	return problems
}

func (r *Run) hasSupply() bool {
	return r.Case.Panel.Board.Supply != "" || r.Case.Panel.Board.Supplies != nil
}

// checkAlwaysOn checks that a supply goes on before anything else happens, and stays on.
func (r *Run) checkAlwaysOn() (problems []string) {
	for i, a := range r.Actions(Bind, PowerOn, PowerOff) {
		verb, name, _ := strings.Cut(a.Text, " ")
		if isRail := isRail(r.Case.Panel, name); r.hasSupply() && (i == 0 && !isRail || isRail && verb == "disable") {
			problems = append(problems, "the supply is not always on: {"+a.Text+"}")
		}
	}
	return problems
}

// checkPixels checks the last frame that an SPI panel gets: its window, and the format of its colour.
func (r *Run) checkPixels() []string {
	link, mode := r.Case.Panel.Interface, r.Connector.Modes
	if link.Bus().Timed || mode == nil {
		return nil
	}
	window := func(code, first, count int) Step {
		last := first + count - 1
		return Step{Text: spiText([]byte{byte(code), byte(first >> 8), byte(first), byte(last >> 8), byte(last)}), Spare: AnyTime}
	}
	pixel := []byte{0x2c, red, green, blue}
	if link.Format == panel.RGB565 {
		const word = red>>3<<11 | green>>2<<5 | blue>>3
		pixel = []byte{0x2c, word >> 8, word & 0xff, word >> 8}
	}
	actions := r.Actions(PowerOn)
	frame := slices.IndexFunc(actions, func(a Action) bool { return strings.HasPrefix(a.Text, writeMemory) })
	if frame < 2 {
		return []string{"the panel gets no frame"}
	}
	actions[frame].Text = actions[frame].Text[:min(len(actions[frame].Text), len(spiText(pixel)))]
	return Compare(actions[frame-2:frame+1], []Step{
		window(0x2a, link.Offset.X, mode[0].Horizontal.Active), window(0x2b, link.Offset.Y, mode[0].Vertical.Active), {Text: spiText(pixel)},
	})
}

func (r *Run) checkWrittenSteps() (problems []string) {
	p := r.Case.Panel
	if len(p.Power.Up) == 0 {
		return nil
	}
	up, down := WrittenSteps(p, p.Power.Up), WrittenSteps(p, writtenDown(p))
	if down == nil {
		for _, pass := range r.Passes() {
			if pass.Kind == PowerOn && pass.Actions != nil {
				problems = append(problems, Compare(withoutFrames(p, pass.Actions), up)...)
			}
		}
		return problems
	}
	// panel-simple cuts the power 1 s after video ends, on a timer that may be a quarter late.
	if i := slices.IndexFunc(down, func(s Step) bool { return s.Text == "disable video" }); i >= 0 && strings.HasPrefix(r.Driver, "panel-simple") {
		down[i].Spare += 1250 * time.Millisecond
	}
	// Without a last wait, the off time comes from power.sequence or is a default.
	if last := &down[len(down)-1]; last.Wait == 0 {
		last.Spare = AnyTime
	}
	return r.CompareCycles(up, down)
}

// writtenDown returns power.down. If that sends no list and power-off does, it adds the step that
// sends it: after the backlight goes off, or else first.
func writtenDown(p *panel.Panel) []panel.WrittenStep {
	down, steps := slices.Clone(p.Power.Down), p.PowerOff()
	send := slices.IndexFunc(steps, func(s panel.Step) bool { return s.Action == panel.SendCommands })
	if send < 0 || down == nil || slices.ContainsFunc(down, func(s panel.WrittenStep) bool { return s.Event.Verb == panel.Send }) {
		return down
	}
	at := 0
	if slices.ContainsFunc(steps[:send], func(s panel.Step) bool { return s.Action == panel.BacklightOff || s.Action == panel.PWMOff }) {
		at = 1
	}
	return slices.Insert(down, at, panel.WrittenStep{Event: panel.Event{Verb: panel.Send, Name: steps[send].Name}})
}
