// Package displaytest is a model of a display module whose controller has its own memory. Pins or
// bus words go in, and the picture on the glass comes out.
//
// It is the judge of the generated C, Verilog and kernel drivers, so it imports nothing of
// panelgen, and has its own tables of chips and modules. The commands are those of MIPI's Display
// Command Set. Where a real chip would misbehave in silence, the model notes a problem.
package displaytest

import (
	"errors"
	"fmt"
	"time"
)

// The shortest times that the chips allow. A chip may need more after `11`: see [Chip].
const (
	resetPulse = 10 * time.Microsecond
	// settle passes between a reset, `10` or `11` and the next command.
	settle = 5 * time.Millisecond
	// sleepChange passes between a reset, `10` or `11` and the next `10` or `11`.
	sleepChange = 120 * time.Millisecond
)

// Display is one module on one bus.
type Display struct {
	module Module
	bus    Bus
	now    time.Duration

	unpowered, inReset bool
	resetSince         time.Duration
	// The chip takes no command before busy, and does not enter or leave sleep before changing.
	busy, changing deadline

	registers
	memory   []pixel
	wires    wires
	problems []error
}

// deadline is the end of a wait, and what started it.
type deadline struct {
	end, length time.Duration
	cause       string
}

// New returns a module that has had power for a long time, with its reset pin high.
func New(m Module, bus Bus) *Display {
	d := &Display{module: m, bus: bus}
	d.clear()
	if m.Chip.formats(bus) == nil {
		d.problemf("the %s has no %s bus", m.Chip.Name, bus)
	}
	return d
}

// Now returns the model's time, which starts at zero.
func (d *Display) Now() time.Duration { return d.now }

// Wait lets time pass. Words on the bus take no time.
func (d *Display) Wait(t time.Duration) { d.now += t }

// At lets time pass until t.
func (d *Display) At(t time.Duration) { d.now = max(d.now, t) }

// Power switches the supply. The chip loses its state, and starts as it does after a reset.
func (d *Display) Power(on bool) {
	if d.unpowered == on {
		d.unpowered = !on
		d.restart("power-on")
	}
}

// Reset sets the level of the reset pin, which is active low.
func (d *Display) Reset(high bool) {
	if d.inReset != high {
		return
	}
	if pulse := d.now - d.resetSince; high && !d.unpowered && pulse < resetPulse {
		d.problemf("the reset pulse lasts %v, and the chip needs %v", pulse, resetPulse)
	}
	d.inReset, d.resetSince = !high, d.now
	d.restart("the reset")
}

// Err returns the first problems: what a real chip would ignore, or not survive with a right picture.
func (d *Display) Err() error { return errors.Join(d.problems...) }

func (d *Display) problemf(format string, args ...any) {
	if len(d.problems) < 5 {
		d.problems = append(d.problems, fmt.Errorf("at %v: %s", d.now, fmt.Sprintf(format, args...)))
	}
}

func (d *Display) restart(cause string) {
	d.clear()
	d.hold(cause, settle)
}

// hold starts the waits that follow a reset or a change of the sleep mode.
func (d *Display) hold(cause string, busy time.Duration) {
	d.busy = deadline{d.now + busy, busy, cause}
	d.changing = deadline{d.now + sleepChange, sleepChange, cause}
}

// early reports whether a command comes before a wait's end, which is a problem.
func (d *Display) early(command byte, w deadline) bool {
	if d.now < w.end {
		d.problemf("the command %02x comes %v after %s, and the chip needs %v", command, d.now-w.end+w.length, w.cause, w.length)
	}
	return d.now < w.end
}

// clear gives the registers their defaults. Nothing is known about the memory after that.
func (d *Display) clear() {
	c := d.module.Chip
	d.registers = registers{format: c.DefaultFormat, columns: span{0, c.Columns - 1}, rows: span{0, c.Rows - 1}, ignoring: true}
	d.memory = nil
}
