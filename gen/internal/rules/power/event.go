package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// event is a [panel.Event] whose name has been looked up. Either signal or
// commands is set, or else anyRail.
type event struct {
	signal   *Signal
	commands *panel.CommandList
	// anyRail stands for "power" in a plan whose rails are switched one by one.
	anyRail bool
	on      bool
}

// Light returns the signal that makes the backlight shine: its enable pin, or
// its PWM if it has no such pin.
func (p *Plan) Light() *Signal {
	if enable := p.SignalOf(BacklightEnable); enable != nil {
		return enable
	}
	return p.SignalOf(PWM)
}

// resolve looks up the name of an event, and reports an error if it is unknown or
// does not go with the verb. A limit may call rails by either of their names:
// "power" where they are switched one by one, and a rail's own where they are not.
func (b *builder) resolve(e panel.Event, parent diag.Path, inLimit bool) (event, bool) {
	at := parent.To(e.Verb)
	if e.Verb == panel.Send {
		list := listNamed(b.panel, e.Name)
		if list == nil {
			b.failUnknownList(e.Name, at)
		}
		return event{commands: list}, list != nil
	}
	found := event{signal: b.Named(e.Name), on: e.Verb == panel.Enable || e.Verb == panel.Assert}
	id := Identifier(e.Name)
	rail := slices.IndexFunc(b.panel.Power.Rails, func(r panel.Rail) bool { return id != "" && Identifier(r.Name) == id })
	switch {
	case found.signal != nil:
	case id == videoName:
		found.signal = b.SignalOf(Video)
	case id == backlightName:
		found.signal = b.Light()
	case rail >= 0 && b.panel.Power.Rails[rail].NotSwitched:
		b.fail(diag.Errorf(at, Rule, "the rail %q has `switched: false`, so no step can switch it", e.Name).WithHelp("remove that key from the rail"))
		return found, false
	case b.SignalOf(AllRails) != nil && (id == allRailsName || rail >= 0 && inLimit):
		found.signal = b.SignalOf(AllRails)
	case id == allRailsName && inLimit:
		found.anyRail = true
	case id == allRailsName || rail >= 0:
		b.fail(diag.Errorf(at, Rule, "the steps switch the rails both by name and all together, as `power`").WithHelp("use either `power` or the rails' names throughout"))
		return found, false
	default:
		b.failUnknownSignal(e.Name, at)
		return found, false
	}
	if (e.Verb == panel.Assert || e.Verb == panel.Release) && (found.anyRail || found.signal.Kind != Control) {
		b.fail(diag.Errorf(at, Rule, "%q is not a control pin, so it cannot be asserted or released", e.Name).WithHelp("write `enable` or `disable`"))
		return found, false
	}
	return found, true
}

func (b *builder) failUnknownSignal(name string, at diag.Path) {
	isName := func(c panel.Control) bool { return Identifier(c.Name) == Identifier(name) }
	if slices.ContainsFunc(b.panel.Power.Controls, isName) {
		b.fail(diag.Errorf(at, Rule, "no step drives %q, because the spec has no power.up", name).WithHelp("write the steps under power.up"))
		return
	}
	known := []string{videoName, backlightName}
	for _, s := range slices.Backward(b.Signals) {
		if s.IsSupply() || s.Kind == Control {
			known = slices.Insert(known, 0, s.Name)
		}
	}
	b.fail(diag.Errorf(at, Rule, "%q is not a signal: it is in neither power.rails nor power.controls", name).WithHelp("%s", diag.Suggest(name, known)))
}

func (b *builder) failUnknownList(name string, at diag.Path) {
	var known []string
	for _, list := range b.panel.Commands {
		known = append(known, list.Name)
	}
	help := "add the list under `commands:`"
	if known != nil {
		help = diag.Suggest(name, known)
	}
	b.fail(diag.Errorf(at, Rule, "%q is not a list under commands", name).WithHelp("%s", help))
}

// stepsOf returns the indexes of the steps at which an event happens.
func (p *Plan) stepsOf(e event) (found []int) {
	for _, s := range p.Steps {
		switch {
		case s.EndsPulse:
		case e.commands != nil && s.Commands == e.commands,
			e.signal != nil && s.Signal == e.signal && s.On == e.on,
			e.anyRail && s.Signal != nil && s.Signal.IsSupply() && s.On == e.on && s.On == p.isUp(s.Index):
			found = append(found, s.Index)
		}
	}
	return found
}
