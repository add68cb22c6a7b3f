package boottest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/panelgen/panelgen/gen/panel"
)

// Breach is a limit of the spec that a run did not keep.
type Breach struct {
	// Name is the key in power.sequence, or the name in power.limits, or else the two events.
	Name string
	// Time is the interval that was measured. Either it is too long, or too short.
	Time    time.Duration
	TooLong bool
}

// limit bounds the time from the latest action from to the next action to.
type limit struct {
	name, from, to string
	time           panel.Range[panel.Microseconds]
}

// Breaches measures the limits in the spec's power.sequence and power.limits. It returns
// the first breach of each. A maximum counts only inside one pass, because the script
// decides how long the panel stays on or off. It may be passed by the rounding of the
// kernel's timers.
func (r *Run) Breaches() (breaches []Breach) {
	moments := r.moments()
	for _, l := range limitsOf(r.Case.Panel) {
		var from *moment
		for _, m := range moments {
			if m.text == l.from {
				from = &m
			}
			if m.text != l.to || from == nil {
				continue
			}
			measured := m.start - from.end
			tooLong := l.time.Max != nil && from.pass == m.pass && measured > Step{Wait: duration(l.time.Max)}.longest()
			if tooLong || measured < duration(l.time.Min) {
				breaches = append(breaches, Breach{l.name, measured, tooLong})
				break
			}
			from = nil
		}
	}
	return breaches
}

func limitsOf(p *panel.Panel) []limit {
	s := p.Power.Sequence
	// The stand-in supplies switch at once, and a real one may take the whole of its rise.
	if s.PowerToVideo.Min != nil && s.Rise.Max != nil {
		s.PowerToVideo.Min = new(*s.PowerToVideo.Min + *s.Rise.Max)
	}
	if s.OffTime.Min != nil && s.Fall.Max != nil && p.Interface.Type != panel.EDP { // panel-edp leaves the fall to a regulator-fixed.
		s.OffTime.Min = new(*s.OffTime.Min + *s.Fall.Max)
	}
	light := p.Backlight.Sequence
	if p.Board.Backlight.Enable == nil { // The PWM is the backlight's switch.
		light.PWMToEnable, light.DisableToPWMOff = panel.Range[panel.Microseconds]{}, panel.Range[panel.Microseconds]{}
	}
	limits := []limit{
		{"power-to-pwm", "enable backlight-supply", "enable pwm", light.PowerToPWM},
		{"pwm-to-enable", "enable pwm", "enable backlight", light.PWMToEnable},
		{"disable-to-pwm-off", "disable backlight", "disable pwm", light.DisableToPWMOff},
		{"power-to-video", "enable power", "enable video", s.PowerToVideo},
		{"video-to-backlight", "enable video", "enable backlight", s.VideoToBacklight},
		{"backlight-off-to-video-off", "disable backlight", "disable video", s.BacklightOffToVideoOff},
		{"video-off-to-power-off", "disable video", "disable power", s.VideoOffToPowerOff},
		{"off-time", "disable power", "enable power", s.OffTime},
	}
	for _, l := range p.Power.Limits {
		limits = append(limits, limit{cmp.Or(l.Name, fmt.Sprint(l.From, " to ", l.To)), eventText(p, l.From), eventText(p, l.To), l.Time})
	}
	return limits
}

// moment is when an event that a limit can name took place. Only a list of commands takes time.
type moment struct {
	text       string
	start, end time.Duration
	pass       int
}

// moments returns the run's actions, and the events that they amount to: each rail also
// counts as "power", a whole list of commands as "send", and the PWM as the backlight if
// the board has no enable pin.
func (r *Run) moments() (moments []moment) {
	p := r.Case.Panel
	lists := map[string][]Step{}
	for _, list := range p.Commands {
		send := panel.Event{Verb: panel.Send, Name: list.Name}
		lists[eventText(p, send)] = WrittenSteps(p, []panel.WrittenStep{{Event: send}})
	}
	for n, pass := range r.Passes() {
		if pass.Kind == Unbind {
			continue // The driver core briefly powers a device with runtime PM in order to unbind it.
		}
		for i, a := range pass.Actions {
			moments = append(moments, moment{a.Text, a.At, a.At, n})
			switch verb, name, _ := strings.Cut(a.Text, " "); {
			case name != allRails && isRail(p, name):
				moments = append(moments, moment{verb + " " + allRails, a.At, a.At, n})
			case strings.Contains(name, " hs: 51 ") && !p.Backlight.DCS.IsZero() && pass.Kind != Brightness:
				moments = append(moments, moment{map[Kind]string{PowerOn: "enable", PowerOff: "disable"}[pass.Kind] + " backlight", a.At, a.At, n})
			case name == "pwm" && p.Board.Backlight.Enable == nil:
				moments = append(moments, moment{verb + " backlight", a.At, a.At, n})
			}
			for text, steps := range lists {
				sent := pass.Actions[i:min(i+len(steps), len(pass.Actions))]
				if len(steps) > 0 && slices.EqualFunc(sent, steps, func(a Action, s Step) bool { return a.Text == s.Text }) {
					moments = append(moments, moment{text, a.At, sent[len(sent)-1].At + steps[len(steps)-1].Wait, n})
				}
			}
		}
	}
	return moments
}

func isRail(p *panel.Panel, name string) bool {
	return name == allRails || slices.ContainsFunc(p.Board.Supplies, func(s panel.RailSupply) bool { return strings.EqualFold(s.Rail, name) })
}

// CheckSafety returns what could harm the panel, whatever the script was. While every rail
// is off, no control pin may be high and no command may be sent. After the driver has
// bound, and after each power-off, every supply must be off and every pin low.
func (r *Run) CheckSafety() (problems []string) {
	p := r.Case.Panel
	idle := idleState(p)
	var active []string
	isPowered := func() bool {
		return !r.hasSupply() || slices.ContainsFunc(active, func(name string) bool { return isRail(p, name) })
	}
	isControl := func(name string) bool { _, found := idle[name]; return found }

	for _, pass := range r.Passes() {
		for _, a := range pass.Actions {
			verb, name, _ := strings.Cut(a.Text, " ")
			isCommand := verb == "dsi" || strings.HasPrefix(verb, "spi")
			if !isCommand && verb != "hpd" && (name != "backlight-supply" || !backlightStaysPowered(p)) && !strings.HasSuffix(name, failsSuffix) {
				active = slices.DeleteFunc(active, func(other string) bool { return other == name })
				if isOn := verb == "enable" || verb == "assert"; isOn != idle[name] {
					active = append(active, name)
				}
			}
			if !isPowered() && (isCommand || slices.ContainsFunc(active, isControl)) {
				problems = append(problems, fmt.Sprintf("%s: {%s} with every rail off and %v high", pass.Kind, a.Text, active))
			}
		}
		isLit := pass.Kind == PowerOn || pass.Kind == Brightness || pass.Kind == Bind && !p.Interface.Bus().Timed
		if !isLit && len(active) > 0 {
			problems = append(problems, fmt.Sprintf("%s leaves %v high", pass.Kind, active))
		}
	}
	return problems
}
