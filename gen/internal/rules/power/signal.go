package power

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// Kind says what a signal is.
type Kind int

// The kinds of signal.
const (
	// AllRails is the one switch for all of the panel's rails.
	AllRails Kind = iota
	// Rail is one named rail with a switch of its own.
	Rail
	// Control is a control pin, such as reset.
	Control
	Video
	BacklightSupply
	PWM
	BacklightEnable
)

// These are the names that a spec can use without declaring them.
const (
	allRailsName  = "power"
	videoName     = "video"
	backlightName = "backlight"
)

// Signal is something that steps turn on and off.
type Signal struct {
	Kind Kind
	// Index is the signal's place in Plan.Signals.
	Index int
	// Name is for people. For a rail or a control, it is as the spec declares it.
	Name string
	// ID is for generated code: see [Identifier]. It is unique in the plan, but it
	// may be a keyword of C or Verilog.
	ID string
	// Path is where the spec declares the signal.
	Path diag.Path
	// Role says what a control is for.
	Role panel.Role
	// ActiveLow says that a control's pin is low while the control is asserted.
	ActiveLow bool
	// Idle is the signal's state before the first step. A control is as
	// power-off leaves it. Every other signal is off.
	Idle bool
}

// IsSupply reports whether the signal powers the panel's logic.
func (s Signal) IsSupply() bool { return s.Kind == AllRails || s.Kind == Rail }

// PinHigh reports whether the signal's pin is high in the given state.
func (s Signal) PinHigh(on bool) bool { return on != s.ActiveLow }

// verb returns the word for turning the signal on or off.
func (s Signal) verb(on bool) panel.Verb {
	switch {
	case s.Kind == Control && on:
		return panel.Assert
	case s.Kind == Control:
		return panel.Release
	case on:
		return panel.Enable
	default:
		return panel.Disable
	}
}

// actions holds, for each kind of signal, the actions that turn it on and off.
var actions = [...]struct{ on, off panel.Action }{
	AllRails:        {panel.RailOn, panel.RailOff},
	Rail:            {panel.RailOn, panel.RailOff},
	Control:         {panel.AssertControl, panel.ReleaseControl},
	Video:           {panel.VideoOn, panel.VideoOff},
	BacklightSupply: {panel.BacklightRailOn, panel.BacklightRailOff},
	PWM:             {panel.PWMOn, panel.PWMOff},
	BacklightEnable: {panel.BacklightOn, panel.BacklightOff},
}

// Identifier turns the name of a rail, a control or a command list into
// lower-case letters, digits and underscores, starting with a letter. Two names
// mean the same thing if they have the same identifier.
//
// A sign at either end becomes a letter, so "AVDD+" and "AVDD-" give "avdd_p" and
// "avdd_n". "3V3" gives "v3v3". A name without an ASCII letter or digit gives "".
func Identifier(name string) string {
	name = strings.ToLower(strings.TrimSpace(name))
	words := strings.FieldsFunc(name, func(c rune) bool { return (c < 'a' || c > 'z') && (c < '0' || c > '9') })
	if len(words) == 0 {
		return ""
	}
	for _, sign := range []struct{ mark, letter string }{{"+", "p"}, {"-", "n"}, {"−", "n"}} {
		if strings.HasPrefix(name, sign.mark) || strings.HasSuffix(name, sign.mark) {
			words = append(words, sign.letter)
		}
	}
	id := strings.Join(words, "_")
	if id[0] <= '9' {
		return "v" + id
	}
	return id
}

// SignalOf returns the first signal of a kind, or nil if the plan has none.
func (p *Plan) SignalOf(kind Kind) *Signal {
	return p.findSignal(func(s Signal) bool { return s.Kind == kind })
}

// Named returns the rail or control that a spec means by name, or nil.
func (p *Plan) Named(name string) *Signal {
	id := Identifier(name)
	return p.findSignal(func(s Signal) bool { return (s.Kind == Rail || s.Kind == Control) && s.ID == id })
}

func (p *Plan) findSignal(match func(Signal) bool) *Signal {
	if i := slices.IndexFunc(p.Signals, match); i >= 0 {
		return &p.Signals[i]
	}
	return nil
}

// addSignals lists the signals. Without power.up, the rails are one signal, and the only
// controls are the reset pins, since no other pin has a default order.
func (b *builder) addSignals() {
	builtIn := []Signal{
		{Kind: Video, Name: videoName, ID: videoName, Path: "interface"},
		{Kind: BacklightSupply, Name: "backlight supply", ID: "backlight_rail", Path: "backlight"},
		{Kind: PWM, Name: "PWM", ID: "pwm", Path: "backlight"},
	}
	if !b.panel.Backlight.NoEnablePin {
		builtIn = append(builtIn, Signal{Kind: BacklightEnable, Name: backlightName, ID: backlightName, Path: "backlight"})
	}
	if b.switchesRailsTogether() {
		b.Signals = append(b.Signals, Signal{Kind: AllRails, Name: allRailsName, ID: allRailsName, Path: "power.rails"})
	} else {
		for i, r := range b.panel.Power.Rails {
			if !r.NotSwitched {
				b.declare(Signal{Kind: Rail, Name: r.Name, Path: diag.Path("power.rails").To(i)})
			}
		}
	}
	for i, c := range b.panel.Power.Controls {
		if b.hasSteps || c.Role == panel.ResetRole && b.Named(c.Name) == nil {
			b.declare(Signal{Kind: Control, Name: c.Name, Role: c.Role, ActiveLow: c.Active == panel.Low, Path: diag.Path("power.controls").To(i)})
		}
	}
	b.Signals = append(b.Signals, builtIn...)
	for i := range b.Signals {
		b.Signals[i].Index = i
	}
}

// switchesRailsTogether reports whether one switch serves all rails. That is so
// without written steps, and where they say "power" and no rail or control has
// that name.
func (b *builder) switchesRailsTogether() bool {
	p := b.panel.Power
	if !b.hasSteps {
		return true
	}
	isPower := func(name string) bool { return Identifier(name) == allRailsName }
	return slices.ContainsFunc(p.Up, func(s panel.WrittenStep) bool { return s.Event.Verb != panel.Send && isPower(s.Event.Name) }) &&
		!slices.ContainsFunc(p.Rails, func(r panel.Rail) bool { return isPower(r.Name) }) &&
		!slices.ContainsFunc(p.Controls, func(c panel.Control) bool { return isPower(c.Name) })
}

// declare adds a rail or a control, if steps can tell its name from the others.
func (b *builder) declare(s Signal) {
	s.ID = Identifier(s.Name)
	at := s.Path.To("name")
	switch other := b.Named(s.Name); {
	case s.Name == "":
		b.fail(diag.Errorf(s.Path, Rule, "a rail without a name cannot be switched by power.up").
			WithHelp("give it a name, or switch all rails together with `{enable: power}`"))
	case s.ID == "":
		b.fail(diag.Errorf(at, Rule, "the name %q has no ASCII letter or digit to make a C or Verilog name from", s.Name).
			WithHelp("use the pin's name from the datasheet, such as VDD or reset"))
	case slices.Contains([]string{videoName, backlightName, "backlight_rail", "pwm"}, s.ID):
		b.fail(diag.Errorf(at, Rule, "the name %q is taken by a signal that every panel has", s.Name).
			WithHelp("choose another name; the backlight's own supply goes under backlight.supply"))
	case other != nil:
		b.fail(diag.Errorf(at, Rule, "%q and %q would both be called %s in generated code", other.Name, s.Name, s.ID).
			WithHelp("rename one of them"))
	default:
		b.Signals = append(b.Signals, s)
	}
}

// setIdleStates gives each control the state that a whole cycle leaves it in. The
// pin of a control that no step drives stays low.
func (b *builder) setIdleStates() {
	for i := range b.Signals {
		b.Signals[i].Idle = b.Signals[i].ActiveLow
	}
	for _, s := range b.Steps {
		if s.Signal != nil && s.Signal.Kind == Control {
			s.Signal.Idle = s.On
		}
	}
}

// State holds whether each signal is on, in the order of Plan.Signals.
type State []bool

// StateAfter returns the state of the signals after the step with this index, in
// the first cycle. The index -1 gives the state before the first step.
func (p *Plan) StateAfter(index int) State {
	state := make(State, len(p.Signals))
	for i, s := range p.Signals {
		state[i] = s.Idle
	}
	for _, s := range p.Steps[:index+1] {
		state.Apply(s)
	}
	return state
}

// Apply changes the state as a step does.
func (state State) Apply(s Step) {
	if s.Signal != nil {
		state[s.Signal.Index] = s.On
	}
}
