package kernel

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file declares the order of each driver. The kernel itself switches video and the
// backlight, and calls the panel's driver in between:
//
//	power-on:  prepare, video on, enable, backlight on
//	power-off: backlight off, disable, video off, unprepare

const ms = power.Millisecond

// These name the delays. Most are members of the drivers' struct for delays.
const (
	prepareDelay   = "prepare"
	hpdDelay       = "hpd_reliable"
	enableDelay    = "enable"
	disableDelay   = "disable"
	unprepareDelay = "unprepare"
	rampDelay      = "ramp"
	fileDelay      = "file"
)

var (
	supplyOn, supplyOff = power.Start(power.SupplyLine), power.Stop(power.SupplyLine)
	videoOn, videoOff   = power.Start(power.VideoLine), power.Stop(power.VideoLine)
	lightOn, lightOff   = power.Start(power.LightLine), power.Stop(power.LightLine)
	// autosuspend is how long panel-simple leaves the supply on after video ends.
	autosuspend = power.Wait(1000 * ms)
)

// onlyStated returns a delay that is as long as the spec's limits need, and has no default.
func onlyStated(name string, unit panel.Microseconds) power.Stage {
	return power.Delay(name, unit).Wanting(panel.Delay{})
}

func simpleStack() power.Stack {
	return power.Stack{
		On:  []power.Stage{supplyOn, power.Delay(prepareDelay, ms), videoOn, power.Delay(enableDelay, ms), lightOn},
		Off: []power.Stage{lightOff, power.Delay(disableDelay, ms), videoOff, autosuspend, supplyOff, power.Delay(unprepareDelay, ms)},
	}
}

// genericStack is for panel-dpi and panel-lvds, which have no delays. A regulator can wait after it goes on.
func genericStack(driver Driver, hasRegulator bool) power.Stack {
	s := power.Stack{On: []power.Stage{supplyOn, videoOn, lightOn}, Off: []power.Stage{lightOff, videoOff, supplyOff}}
	if hasRegulator {
		s.On = slices.Insert(s.On, 1, onlyStated(rampDelay, 1))
	}
	if driver == PanelDPI { // panel-simple is behind it
		s.Off = slices.Insert(s.Off, 2, autosuspend)
	}
	return s
}

// edpStack is for panel-edp. fixed holds the delays of an entry that the kernel already has. If it
// is nil, the delays are free.
func edpStack(fixed map[string]panel.Microseconds) power.Stack {
	delay := func(name string, free func(string, panel.Microseconds) power.Stage) power.Stage {
		if fixed != nil {
			return power.Wait(fixed[name])
		}
		return free(name, ms)
	}
	return power.Stack{
		On:  []power.Stage{supplyOn, delay(hpdDelay, onlyStated), power.AwaitHPD(), videoOn, delay(enableDelay, power.Delay), lightOn},
		Off: []power.Stage{lightOff, delay(disableDelay, onlyStated), videoOff, supplyOff, delay(unprepareDelay, power.Delay)},
	}
}

// afterSoftReset is how long panel-mipi-dbi waits before it runs its file, if the panel has a reset pin.
const afterSoftReset = 5 * ms

// DBIStack is the order of panel-mipi-dbi. That driver releases reset when it binds, and writes
// a frame before it enables its supplies, so the panel's supply has to be always on.
func DBIStack() power.Stack {
	return power.Stack{
		Supplies:   power.AlwaysOn,
		ResetRoles: []panel.Role{panel.ResetRole},
		On: []power.Stage{
			power.Stop(power.ResetLine), power.Wait(20).With(power.ResetLine), power.Start(power.ResetLine),
			// The driver also sends a soft reset. With a reset pin, the 120 ms come before that, and without one after it.
			power.Wait(120 * ms), power.Wait(afterSoftReset).With(power.ResetLine),
			power.Delay(fileDelay, ms), power.Lists(ms), videoOn, lightOn,
		},
		Off: []power.Stage{lightOff, videoOff},
	}
}

// ownStack is for the panel's own driver, which follows the plan. The waits between the
// backlight's steps are for the backlight's driver, and depend on the board. So the panel's
// driver reaches each minimum without them.
func ownStack(plan *power.Plan) power.Stack {
	follow := func(steps []power.Step) (stages []power.Stage) {
		for i, s := range steps {
			switch {
			case s.Action == panel.WaitHPD, s.IsBacklight() && i+1 < len(steps) && steps[i+1].IsBacklight():
				stages = append(stages, power.Follow(s, 0))
			case s.IsBacklight() && s.Index == len(plan.Up)-1:
				stages = append(stages, power.Follow(s, 0), onlyStated("", 1))
			default:
				stages = append(stages, power.Follow(s, 1))
			}
		}
		return stages
	}
	return power.Stack{On: follow(plan.Up), Off: follow(plan.Down)}
}
