// Package powertest makes random power sequences, and checks what a runner did with
// one. It shares no code with package power, so it judges that package too.
//
// A test generates code from [Case.Spec], runs it on a fake clock, records each
// change of a signal, and hands the record to [Case.Check].
package powertest

import (
	"math/rand/v2"
	"slices"
)

// These are the names, in a record, of the signals that every panel has.
const (
	Video         = "video"
	BacklightRail = "backlight_rail"
	PWM           = "pwm"
	Backlight     = "backlight"
)

// Options says what a random sequence may hold.
type Options struct {
	// Commands allows the lists init and sleep, and steps that send them.
	Commands bool
	// Tick is the unit of every wait, in microseconds. No wait is over 40 ticks, and
	// every maximum leaves 20 ticks to spare. Default: 1.
	Tick int64
	// Link is the spec's interface, such as "{type: spi, control: spi-dc}". Default: DSI
	// with Commands, and else DPI. The mode has 320 × 320 pixels.
	Link string
	// Sequence has the spec give power.sequence in place of steps. It then has one supply,
	// and at most a reset pin, whose waits are panelgen's defaults and not whole ticks.
	Sequence bool
}

// Control is a control pin of a [Case].
type Control struct {
	Name      string
	ActiveLow bool
}

// Case is a panel with a random power sequence that keeps its own limits.
type Case struct {
	// Spec is the text of the panel's spec. It has no id.
	Spec string
	// Rails and Controls are in the order of the spec. Their names are valid
	// identifiers in lower case.
	Rails    []string
	Controls []Control

	// down is empty if the spec leaves the power-off to panelgen.
	up, down []step
	limits   []limit
}

// event is a signal that is turned on or off, or a list that is sent. A control is
// on while it is asserted.
type event struct {
	name string
	on   bool
}

// step is an event and the wait after it. busy is the sum of a list's own waits.
type step struct {
	event
	busy, wait int64
}

// limit bounds the time between two events. A max of zero stands for none.
type limit struct {
	from, to event
	min, max int64
}

type generator struct {
	*Case
	*rand.Rand
	Options
}

// Random returns the case for a seed.
func Random(seed uint64, o Options) *Case {
	o.Tick = max(1, o.Tick)
	g := generator{&Case{}, rand.New(rand.NewPCG(seed, 0x706f776572)), o}
	var sequence string
	if o.Sequence {
		sequence = g.addSequence()
	} else {
		g.addSteps()
	}
	g.addLimits()
	g.Spec = g.text(sequence)
	return g.Case
}

func (g generator) addSteps() {
	g.Rails = []string{"dvdd", "vci", "avdd", "vgl"}[:1+g.IntN(4)]
	for _, name := range []string{"reset", "standby"}[:g.IntN(3)] {
		g.Controls = append(g.Controls, Control{name, g.IntN(3) > 0})
	}
	g.addUp()
	if g.IntN(4) > 0 {
		g.addDown()
	}
}

// wait returns a random wait, which is zero one time in five.
func (g generator) wait() int64 {
	if g.IntN(5) == 0 {
		return 0
	}
	return g.Tick * (1 + g.Int64N(40))
}

func (g generator) step(name string, on bool) step {
	return step{event: event{name, on}, wait: g.wait()}
}

func (g generator) send(list string) step {
	s := g.step(list, true)
	s.busy = g.wait()
	return s
}

// railSteps returns a step for each rail, in a random order.
func (g generator) railSteps(on bool) []step {
	var steps []step
	for _, i := range g.Perm(len(g.Rails)) {
		steps = append(steps, g.step(g.Rails[i], on))
	}
	return steps
}

// mix inserts extra into steps at random places from first on, in its own order.
// spare is the number of steps that must stay at the end.
func (g generator) mix(steps, extra []step, first, spare int) []step {
	for _, s := range extra {
		first += g.IntN(len(steps) - spare - first + 1)
		steps = slices.Insert(steps, first, s)
		first++
	}
	return steps
}

func (g generator) addUp() {
	up := g.railSteps(true)
	// The pins are driven either after every rail is on, or after the first one.
	first := []int{1, len(up)}[g.IntN(2)]
	for _, c := range g.Controls {
		// The pin starts low, and the control ends up released.
		states := []bool{true, false}
		if c.ActiveLow {
			states = []bool{false, true, false}[2*g.IntN(2):]
		}
		var pulse []step
		for _, asserted := range states {
			pulse = append(pulse, g.step(c.Name, asserted))
		}
		up = g.mix(up, pulse, first, 0)
	}
	released := len(up)
	up = append(up, g.step(Video, true))
	if g.Commands {
		up = g.mix(up, []step{g.send("init")}, released, 0)
	}
	up = append(up, g.step(BacklightRail, true), g.step(PWM, true), g.step(Backlight, true))
	g.up = up
}

func (g generator) addDown() {
	down := g.railSteps(false)
	if slices.ContainsFunc(g.up[:len(g.Rails)], func(s step) bool { return g.control(s.name) != nil }) {
		// The first rail powers the pins, so it goes off last.
		i := slices.IndexFunc(down, func(s step) bool { return s.name == g.up[0].name })
		down[i], down[len(down)-1] = down[len(down)-1], down[i]
	}
	for _, c := range g.Controls {
		var steps []step
		switch pulse := g.IntN(3) == 0; {
		case c.ActiveLow && pulse:
			steps = []step{g.step(c.Name, true), g.step(c.Name, false), g.step(c.Name, true)}
		case c.ActiveLow:
			steps = []step{g.step(c.Name, true)}
		case pulse:
			steps = []step{g.step(c.Name, true), g.step(c.Name, false)}
		}
		down = g.mix(down, steps, 0, 1)
	}
	if g.Commands {
		down = slices.Insert(down, 0, g.send("sleep"))
	}
	down = g.mix(down, []step{g.step(Video, false)}, 0, 1)
	down[len(down)-1].wait += g.Tick // the off time
	g.down = slices.Concat([]step{g.step(Backlight, false), g.step(PWM, false), g.step(BacklightRail, false)}, down)
}

// addLimits adds limits between random events. Most minima are exactly the time that
// the steps take, so a runner that cuts any wait short breaks one.
func (g generator) addLimits() {
	events := slices.DeleteFunc(slices.Concat(g.up, g.down), func(s step) bool { return s.name == BacklightRail || s.name == PWM })
	ideal := g.idealRecord()
	for range 8 {
		l := limit{from: events[g.IntN(len(events))].event, to: events[g.IntN(len(events))].event}
		var all, inOnePass []int64
		for _, s := range spans(ideal, l) {
			all = append(all, s.time)
			if s.inOnePass {
				inOnePass = append(inOnePass, s.time)
			}
		}
		hasBoth := func(steps []step) bool { return hasEvent(steps, l.from) && hasEvent(steps, l.to) }
		backwards := inOnePass == nil && (hasBoth(g.up) || hasBoth(g.down))
		// Without a written power-off, a control has events that the ideal record lacks.
		unknown := g.down == nil && (g.control(l.from.name) != nil || g.control(l.to.name) != nil)
		if l.from == l.to || all == nil || backwards || unknown {
			continue
		}
		l.min = slices.Min(all)
		if inOnePass != nil && g.IntN(2) == 0 {
			l.max = slices.Max(inOnePass) + 20*g.Tick
		}
		g.limits = append(g.limits, l)
	}
	if g.down == nil {
		// panelgen has to fit the waits of its own power-off to this one.
		g.limits = append(g.limits, limit{from: event{Video, false}, to: event{g.up[0].name, false}, min: 2 * g.wait()})
	}
}

func hasEvent(steps []step, e event) bool {
	return slices.ContainsFunc(steps, func(s step) bool { return s.event == e })
}

// idealRecord returns what a perfect runner does in two cycles. If the spec has no
// power-off, it is one power-on.
func (c *Case) idealRecord() []Pass {
	var record []Pass
	var now int64
	for i, steps := range [][]step{c.up, c.down, c.up, c.down} {
		if steps == nil {
			break
		}
		pass := Pass{Up: i%2 == 0, Whole: true}
		for _, s := range steps {
			pass.Changes = append(pass.Changes, Change{At: now, End: now + s.busy, Name: s.name, On: s.on})
			now += s.busy + s.wait
		}
		record = append(record, pass)
	}
	return record
}

func (c *Case) control(name string) *Control {
	if i := slices.IndexFunc(c.Controls, func(k Control) bool { return k.Name == name }); i >= 0 {
		return &c.Controls[i]
	}
	return nil
}

func isList(name string) bool { return name == "init" || name == "sleep" }
