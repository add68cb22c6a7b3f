package power

import "github.com/panelgen/panelgen/gen/panel"

// Stack declares what a driver with a fixed order does to a panel, for [Stack.Fit]. For example,
// this one switches a supply and then video, and has one delay in milliseconds between them:
//
//	Stack{
//		On:  []Stage{Start(SupplyLine), Delay("prepare", Millisecond), Start(VideoLine), Start(LightLine)},
//		Off: []Stage{Stop(LightLine), Stop(VideoLine), Stop(SupplyLine)},
//	}
type Stack struct {
	// On and Off are power-on and power-off. If Off is nil, the driver never switches the panel
	// off, and the plan's power-off is not judged.
	On, Off []Stage
	// Supplies says what [SupplyLine] switches.
	Supplies Supplies
	// ResetRoles and EnableRoles list the roles of the pins that can be on [ResetLine] and on
	// [EnableLine], the best first. The reset line chooses first.
	ResetRoles, EnableRoles []panel.Role
}

// Supplies is a way to power a panel.
type Supplies int

const (
	// OneSupply switches the rail that goes on first.
	OneSupply Supplies = iota
	// ChainedSupplies switches a chain of regulators. They go on in the plan's order, each with a
	// delay of its own, and off in the opposite order, with none.
	ChainedSupplies
	// AlwaysOn leaves the supply on. If the panel has only one, nobody misses its steps, nor those
	// that only get the panel ready to lose power: the pins and the default list of power-off.
	AlwaysOn
)

// Line is something that a stack switches.
type Line int

// The lines. A stage for a line that the panel does not have does nothing.
const (
	SupplyLine Line = iota + 1
	EnableLine
	ResetLine
	VideoLine
	// LightLine stands for all of the backlight's steps. The times between them are not judged,
	// since they are for the backlight's own driver to keep.
	LightLine
)

// Millisecond is the unit of most drivers' delays.
const Millisecond panel.Microseconds = 1000

// Stage is one thing that a stack does.
type Stage struct {
	kind stageKind
	// line is the one that the stage switches. A wait with a line is only made if the panel has it.
	line   Line
	starts bool
	// performs selects the plan's steps for a stage that is not tied to a line.
	performs func(Step) bool

	name              string
	unit, least, most panel.Microseconds
	// time is a fixed wait, or what a delay wants in place of the plan's wait.
	time *panel.Delay
}

type stageKind int

const (
	switchStage stageKind = iota
	stepsStage
	waitStage
	delayStage
)

// endless is longer than any time of a spec.
const endless panel.Microseconds = 1 << 44

// Start puts a line in the state that it has while the panel is lit. So it releases a reset pin.
func Start(line Line) Stage { return Stage{line: line, starts: true} }

// Stop is the opposite of [Start].
func Stop(line Line) Stage { return Stage{line: line} }

// AwaitHPD waits for HPD. A stack without this stage has to wait for as long as HPD may take.
func AwaitHPD() Stage {
	return Stage{kind: stepsStage, performs: func(s Step) bool { return s.Action == panel.WaitHPD }}
}

// Lists sends the lists of the pass that have packets. After each comes a delay with this unit.
func Lists(unit panel.Microseconds) Stage {
	return Stage{kind: stepsStage, unit: unit, performs: Step.SendsPackets}
}

// Follow performs one step of the plan. Unless unit is zero, a delay with that unit comes after it.
func Follow(step Step, unit panel.Microseconds) Stage {
	return Stage{kind: stepsStage, unit: unit, performs: func(s Step) bool { return s.Index == step.Index }}
}

// Wait is a wait that cannot be changed.
func Wait(time panel.Microseconds) Stage {
	return Stage{kind: waitStage, time: &panel.Delay{Time: time}}
}

// With returns a wait that is only made for a panel that has a line.
func (s Stage) With(line Line) Stage {
	s.line = line
	return s
}

// Delay is a wait that can be any multiple of unit. [Fit.Delays] has its value under this name.
func Delay(name string, unit panel.Microseconds) Stage {
	return Stage{kind: delayStage, name: name, unit: unit, most: endless}
}

// Wanting returns a delay that starts from this time, and not from the plan's wait. With zero,
// it is only as long as the limits need.
func (s Stage) Wanting(time panel.Delay) Stage {
	s.time = &time
	return s
}

// Between returns a delay that stays in a range. most may be nil. If no multiple of the unit is
// in the range, the minimum is kept.
func (s Stage) Between(least panel.Microseconds, most *panel.Microseconds) Stage {
	s.least = s.roundUp(least)
	if most != nil {
		s.most = max(s.least, *most/s.unit*s.unit)
	}
	return s
}

func (s Stage) roundUp(time panel.Microseconds) panel.Microseconds {
	return (time + s.unit - 1) / s.unit * s.unit
}
