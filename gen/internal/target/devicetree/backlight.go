package devicetree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// backlight is a pwm-backlight node. Each form adds its own waits.
type backlight struct {
	Label, Name string
	Properties  []property
	// Levels holds the rows of brightness-levels, and Remarks explain them.
	Levels, Remarks []string
	DefaultLevel    int
}

const (
	nanoseconds = 1_000_000_000
	wholeDuty   = 1_000_000
	// fullScale is the brightness level of 100 % duty.
	fullScale = 10_000
	litLevels = 100
)

func (b *builder) backlight() *backlight {
	wired, limits := b.board.Backlight, b.Backlight.PWM
	period := b.period()
	n := &backlight{Label: b.label + "_backlight", Name: b.nodeName("backlight")}

	cells := []any{wired.PWM.Channel, period, bit(wired.PWM.Inverted)}
	cells = [][]any{cells[1:2], cells[:2], cells}[wired.PWM.Cells-1]
	pwms := property{"pwms", "<&" + wired.PWM.Controller + " " + strings.TrimSpace(fmt.Sprintln(cells...)) + ">", limits.Rate().String()}
	if limits.Frequency.Typ == nil {
		pwms.Remark += " by default"
	}
	if wired.PWM.Inverted {
		pwms.Remark += ", PWM_POLARITY_INVERTED"
	}
	n.Properties = slices.Concat([]property{pwms}, phandle("power-supply", wired.Supply), gpio("enable-gpios", wired.Enable))

	if wired.Supply != "" {
		n.Remarks = append(n.Remarks, "The driver starts the PWM before the supply. Where the panel forbids that,", "make the regulator always-on.")
		b.noteSupplyOrder()
	}
	b.setLevels(n, period)
	return n
}

// period returns the nearest whole nanoseconds that keep the frequency in its limits.
func (b *builder) period() int64 {
	limit, hz := b.Backlight.PWM.Frequency, b.Backlight.PWM.Rate().Hz()
	nearest := (nanoseconds + hz/2) / hz
	for _, ns := range []int64{nearest, nearest + 1, nearest - 1} {
		if (limit.Min == nil || ns*limit.Min.Hz() <= nanoseconds) && (limit.Max == nil || ns*limit.Max.Hz() >= nanoseconds) {
			return ns
		}
	}
	return nearest
}

// setLevels lists every level. Interpolating from 0 would put some under the lowest duty.
func (b *builder) setLevels(n *backlight, period int64) {
	limits := b.Backlight.PWM
	highest := int64(limits.MaxDuty()) * fullScale / wholeDuty
	// The driver rounds a level's time down to nanoseconds.
	shortest := max(1, ceilDiv(int64(limits.MinDuty())*period, wholeDuty))
	lowest := ceilDiv(shortest*fullScale, max(1, period))
	if limits.Duty.Min == nil || *limits.Duty.Min == 0 {
		lowest = max(lowest, highest/litLevels)
	}
	if period == 0 || lowest > highest {
		b.report(diag.Errorf("backlight.pwm", rule, "no brightness level has a duty from %v to %v at %v", limits.MinDuty(), limits.MaxDuty(), limits.Rate()).
			WithHelp("check the limits; levels are multiples of 0.01 %% and of 1 ns"))
		return
	}
	levels := []string{"0"}
	n.Remarks = append(n.Remarks, fmt.Sprintf("Level 0 is off; the others run from %v to %v duty.",
		panel.Ratio(lowest*wholeDuty/fullScale), panel.Ratio(highest*wholeDuty/fullScale)))
	if highest < fullScale {
		levels[0] = strconv.Itoa(fullScale)
		n.Remarks = append(n.Remarks, "Linux takes the largest entry for 100 % and never drives entry 0, so that", "one sets the scale.")
	}
	for i := range int64(litLevels) {
		levels = append(levels, strconv.FormatInt(lowest+(highest-lowest)*i/(litLevels-1), 10))
	}
	levels = slices.Compact(levels)
	n.DefaultLevel = max(1, (len(levels)-1)*4/5)
	for row := range slices.Chunk(levels, 10) {
		n.Levels = append(n.Levels, strings.Join(row, " "))
	}
}

func ceilDiv(n, d int64) int64 { return (n + d - 1) / d }
