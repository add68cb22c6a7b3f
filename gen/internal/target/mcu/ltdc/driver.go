package ltdc

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// DriverFile is the template of the header that connects the code of the target c to the HAL.
const DriverFile = "{id}_stm32.h"

// driver holds the values of that header.
type driver struct {
	// Prefix starts the names of its private functions.
	Prefix   string
	Switches []target.Switch
	Steps    []string
	// HasBus says that the header can send commands, and SendsLists that the power steps do.
	HasBus, SendsLists bool
	// These are for DSI.
	StopsClock, SendsEoT bool
}

func newDriver(j *target.Job) *driver {
	link, lists := j.Panel.Interface, target.SentLists(j.Plan)
	if link.Bus().Timed {
		j = j.Only(DriverFile)
		j.As("the sequencer").Lacks(target.UnknownWaits)
	} else if j.Picture().AxesUnknown {
		j.Refuse(target.ModePath, "name the `controller`", "the picture's size is unknown, so the target c has no functions that draw")
	}
	for _, list := range lists {
		j.As("the header").RequireKinds(list, "send this list with a function of your own, and the target c", panel.DCSWrite, panel.GenericWrite,
			panel.TurnOnPeripheral, panel.ShutdownPeripheral, panel.MaximumReturnSize, panel.CompressionMode)
	}
	checkMaxima(j)
	return &driver{
		Prefix: "panelgen_panel_" + j.Panel.ID + "_stm32", Switches: target.Switches(j.Plan), Steps: j.Checklist(),
		HasBus: link.Bus().Commands, SendsLists: lists != nil,
		StopsClock: slices.Contains(link.Flags, panel.NonContinuousClock), SendsEoT: !slices.Contains(link.Flags, panel.NoEOTPacket),
	}
}

// checkMaxima reports each maximum that HAL_Delay may break. It takes whole milliseconds, and adds up to one more.
func checkMaxima(j *target.Job) {
	excess := func(wait panel.Microseconds) panel.Microseconds {
		if wait == 0 {
			return 0
		}
		return panel.Microseconds(wait.MS()+1)*power.Millisecond - wait
	}
	for _, l := range j.Plan.Limits {
		if l.Max == nil || l.From >= l.To {
			continue
		}
		longest := j.Plan.Time(l.From, l.To)
		for _, s := range j.Plan.Steps[l.From:l.To] {
			if longest += excess(s.Wait.Time); s.Commands != nil && s.Index != l.From {
				for _, c := range s.Commands.Commands {
					longest += excess(c.Wait)
				}
			}
		}
		if longest > *l.Max {
			j.Lose(l.Path, "delay", "use the target c, with a finer delay of your own",
				"with HAL_Delay, the time from %q to %q takes up to %v, but it must be at most %v", j.Plan.Steps[l.From], j.Plan.Steps[l.To], longest, *l.Max)
		}
	}
}
