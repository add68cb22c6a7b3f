package spec

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

type event struct {
	// Switches on a rail, `video`, `backlight`, or `power`, which is all rails together.
	Enable string `yaml:"enable" spec:"oneof=action"`
	// Switches off a rail, `video`, `backlight` or `power`.
	Disable string `yaml:"disable" spec:"oneof=action"`
	// Drives a control pin to its active level.
	Assert string `yaml:"assert" spec:"oneof=action"`
	// Drives a control pin to its inactive level.
	Release string `yaml:"release" spec:"oneof=action"`
	// Sends one of the lists under `commands`.
	Send string `yaml:"send" spec:"oneof=action"`
}

type step struct {
	event
	// How long to wait after the action. Of a range, the typical value is used, or else the minimum.
	Wait timeRange `yaml:"wait"`
}

type eventLimit struct {
	// The datasheet's symbol for the time, such as T3.
	Name string `yaml:"name" spec:"length=40"`
	// The event that starts the time, such as `{enable: VCI}`.
	From event `yaml:"from" spec:"required"`
	// The event that ends the time, such as `{release: reset}`.
	To event `yaml:"to" spec:"required"`
	// The shortest time allowed.
	Min *panel.Microseconds `yaml:"min" spec:"frames"`
	// The typical time. It is shown in the report, and is not a limit.
	Typ *panel.Microseconds `yaml:"typ" spec:"frames"`
	// The longest time allowed.
	Max *panel.Microseconds `yaml:"max" spec:"frames"`
}

const actionKeys = "enable, disable, assert, release or send"

// names returns the field of each verb.
func (e *event) names() map[panel.Verb]*string {
	return map[panel.Verb]*string{panel.Enable: &e.Enable, panel.Disable: &e.Disable, panel.Assert: &e.Assert, panel.Release: &e.Release, panel.Send: &e.Send}
}

func (e event) model() panel.Event {
	for verb, name := range e.names() {
		if *name != "" { // the decoder fills at most one
			return panel.Event{Verb: verb, Name: *name}
		}
	}
	return panel.Event{}
}

func describeEvent(e panel.Event) (out event) {
	if name := out.names()[e.Verb]; name != nil { // a step that only waits has no verb
		*name = e.Name
	}
	return out
}

func describeStep(s panel.WrittenStep) step { return step{describeEvent(s.Event), s.Wait} }

func describeEventLimit(l panel.EventLimit) eventLimit {
	return eventLimit{Name: l.Name, From: describeEvent(l.From), To: describeEvent(l.To), Min: l.Time.Min, Typ: l.Time.Typ, Max: l.Time.Max}
}

func (r *resolver) steps(steps []step, list diag.Path) []panel.WrittenStep {
	var out []panel.WrittenStep
	for i, s := range steps {
		at := list.To(i)
		written := panel.WrittenStep{Event: s.model(), Wait: s.Wait}
		if written.Event.Name == "" && r.valid(at) && (written.Wait.IsZero() && !r.isUnknownTime(at.To("wait")) || r.hasEmptyKey(at)) {
			r.report(diag.Errorf(at, power.Rule, "%s does not say what to switch", label(at)).
				WithHelp("give %s a name, as in `{enable: VDD, wait: 10 ms}`", actionKeys))
		}
		out = append(out, written)
	}
	return out
}

// hasEmptyKey reports whether the mapping at path has a key without a value. In
// `{enable: , wait: 5 ms}` a name was forgotten, so it is not a step that only waits.
func (r *resolver) hasEmptyKey(at diag.Path) bool {
	n, _, _ := r.root.find(at)
	for i, value := range n.values {
		if value.absent() && (n.keys[i].text != "wait" || !value.isUnknown()) {
			return true
		}
	}
	return false
}

func (r *resolver) eventLimits(limits []eventLimit) []panel.EventLimit {
	var out []panel.EventLimit
	for i, l := range limits {
		at := powerPath.To("limits", i)
		limit := panel.EventLimit{Name: l.Name, From: l.From.model(), To: l.To.model(), Time: timeRange{Min: l.Min, Typ: l.Typ, Max: l.Max}}
		switch {
		case !r.valid(at):
		case limit.From.Name == "" || limit.To.Name == "":
			r.report(diag.Errorf(at, power.Rule, "%s needs an event at both ends", label(at)).
				WithHelp("give `from` and `to` one of %s each, as in `from: {enable: VDD}`", actionKeys))
		case limit.Time.IsZero() && !r.isUnknownTime(at.To("min")):
			r.report(diag.Errorf(at, power.Rule, "%s gives no time", label(at)).WithHelp("add `min` or `max`; to state only the order, write `min: 0 ms`"))
		}
		out = append(out, limit)
	}
	return out
}
