package verilog

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// timing holds the values of the timing generator, and of the modules that make video from it.
type timing struct {
	// Modes includes the modes that the Verilog cannot drive, so that MODE is the
	// same index as in the other targets.
	Modes          []panel.Mode
	PixelsPerClock int
	Clock          modeValue

	HActive, HFront, HSync, HBack, HSyncOn modeValue
	VActive, VFront, VSync, VBack, VSyncOn modeValue
	DEOn                                   int
	// X, Y and Address are the widths of the ports x, y and address. They fit every mode,
	// so that they do not depend on a parameter.
	X, Y, Address width
}

// modeValue is a value that may depend on MODE.
type modeValue struct {
	Preferred int64
	// Others lists the modes in which the value differs from the preferred mode's.
	Others []otherValue
}

type otherValue struct {
	Mode  int
	Value int64
}

// width is a number of bits.
type width int

// MSB returns the index of the highest bit.
func (w width) MSB() int { return int(w) - 1 }

func newTiming(p *panel.Panel) timing {
	of := func(value func(panel.Mode) int) modeValue { return newModeValue(p.Modes, value) }
	t := timing{
		Modes:          p.Modes,
		PixelsPerClock: p.Interface.PixelsPerClock(),
		Clock:          newModeValue(p.Modes, func(m panel.Mode) panel.Hertz { return m.Clock }),

		HActive: of(func(m panel.Mode) int { return m.Horizontal.Active }),
		HFront:  of(func(m panel.Mode) int { return m.Horizontal.FrontPorch }),
		HSync:   of(func(m panel.Mode) int { return m.Horizontal.Sync }),
		HBack:   of(func(m panel.Mode) int { return m.Horizontal.BackPorch }),
		HSyncOn: of(func(m panel.Mode) int { return activeLevel(m.Horizontal.Polarity) }),
		VActive: of(func(m panel.Mode) int { return m.Vertical.Active }),
		VFront:  of(func(m panel.Mode) int { return m.Vertical.FrontPorch }),
		VSync:   of(func(m panel.Mode) int { return m.Vertical.Sync }),
		VBack:   of(func(m panel.Mode) int { return m.Vertical.BackPorch }),
		VSyncOn: of(func(m panel.Mode) int { return activeLevel(m.Vertical.Polarity) }),
		DEOn:    activeLevel(p.Interface.DEPolarity),
		X:       1,
		Y:       1,
		Address: 2, // its counter has two halves
	}
	for _, m := range p.Modes {
		if !m.Interlaced {
			t.X = max(t.X, width(bits.Len(uint(m.Horizontal.Active-1))))
			t.Y = max(t.Y, width(bits.Len(uint(m.Vertical.Active-1))))
			t.Address = max(t.Address, width(bits.Len64(uint64(m.Horizontal.Active)*uint64(m.Vertical.Active)-1)))
		}
	}
	return t
}

func newModeValue[M any, T ~int | ~int64](modes []M, value func(M) T) modeValue {
	f := modeValue{Preferred: int64(value(modes[0]))}
	for i, m := range modes {
		if v := int64(value(m)); v != f.Preferred {
			f.Others = append(f.Others, otherValue{i, v})
		}
	}
	return f
}

// checkModes refuses a preferred mode that the timing generator cannot drive. A later one gets only
// a note: choosing it stops elaboration with a message, so it cannot reach a panel unnoticed.
func checkModes(j *target.Job) {
	pixels := j.Panel.Interface.PixelsPerClock()
	for i, m := range j.Panel.Modes {
		at, h := diag.Path("modes").To(i), m.Horizontal
		report := func(at diag.Path, help, reason string) {
			if i == 0 {
				j.Refuse(at, help, "%s", reason)
			} else {
				j.Report(diag.Notef(at, "verilog", "the Verilog refuses MODE %d, and the other modes keep their indexes: %s", i, reason).WithHelp("%s", help))
			}
		}
		if m.Interlaced {
			report(at.To("interlaced"), "use a progressive mode", fmt.Sprintf("mode %q is interlaced", m.Name))
			continue
		}
		keys := []string{"active", "front-porch", "sync", "back-porch"}
		for k, value := range []int{h.Active, h.FrontPorch, h.Sync, h.BackPorch} {
			if value%pixels != 0 {
				report(at.To("horizontal", keys[k]),
					fmt.Sprintf("each LVDS channel carries one pixel a clock: make the active width, both porches and the sync each a multiple of %d", pixels),
					fmt.Sprintf("horizontal %s %d does not divide by the %d pixels of a clock", strings.ReplaceAll(keys[k], "-", " "), value, pixels))
			}
		}
	}
}

// activeLevel returns the level, 0 or 1, of a signal while it is active.
func activeLevel(p panel.Polarity) int {
	if p == panel.Low {
		return 0
	}
	return 1
}
