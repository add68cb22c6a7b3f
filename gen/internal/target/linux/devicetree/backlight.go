package devicetree

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// backlight is a pwm-backlight node. Its delays depend on the panel's driver, so
// each form adds them to its own copy.
type backlight struct {
	Label, Name string
	Properties  []property
	// Levels holds the lines of brightness-levels.
	Levels       []string
	DefaultLevel int
	// Remarks are the lines of the comment above the node.
	Remarks []string
}

const (
	nanosecondsPerSecond = 1_000_000_000
	fullDuty             = 1_000_000 // 100 % as a panel.Ratio
	// finestScale is the largest number that stands for 100 % in brightness-levels.
	finestScale = 10_000
	// maxLitLevels is the number of levels besides "off", if the scale has that many.
	maxLitLevels = 100
)

func (b *builder) backlightNode() *backlight {
	wired, limits := b.board.Backlight, b.Backlight.PWM
	period := pwmPeriod(limits)
	n := &backlight{Label: b.label + "_backlight", Name: b.nodeName("backlight")}

	var cells string
	switch wired.PWM.Cells {
	case 1:
		cells = fmt.Sprint(period)
	case 2:
		cells = fmt.Sprint(wired.PWM.Channel, period)
	default:
		cells = fmt.Sprintf("%d %d %s", wired.PWM.Channel, period, bit(wired.PWM.Inverted))
	}
	pwms := property{"pwms", "<&" + wired.PWM.Controller + " " + cells + ">", limits.Rate().String()}
	if limits.Frequency.Typ == nil {
		pwms.Remark += " by default"
	}
	if wired.PWM.Inverted {
		pwms.Remark += ", PWM_POLARITY_INVERTED"
	}
	n.Properties = slices.Concat([]property{pwms}, phandle("power-supply", wired.Supply), gpio("enable-gpios", wired.Enable))

	if wired.Supply != "" {
		n.Remarks = append(n.Remarks, "The driver starts the PWM before the supply. If the panel forbids that,", "make the regulator always-on.")
		b.checkBacklightSupplyOrder()
	}
	b.setLevels(n, period)
	return n
}

// pwmPeriod returns the period in whole nanoseconds. It rounds to the nearest,
// unless only the other neighbour keeps the frequency within its limits.
func pwmPeriod(pwm panel.PWM) int64 {
	limit, hz := pwm.Frequency, pwm.Rate().Hz()
	nearest := (nanosecondsPerSecond + hz/2) / hz
	for _, ns := range []int64{nearest, nearest + 1, nearest - 1} {
		if (limit.Min == nil || ns*limit.Min.Hz() <= nanosecondsPerSecond) && (limit.Max == nil || ns*limit.Max.Hz() >= nanosecondsPerSecond) {
			return ns
		}
	}
	return nearest
}

// levelRange is the lowest and the highest lit entry of brightness-levels, where
// the entry scale would mean a duty of 100 %.
type levelRange struct{ lowest, highest, scale int64 }

// levelsOnScale returns the entries whose duty is within the limits. If there are
// none, lowest is greater than highest.
func levelsOnScale(limits panel.PWM, period, scale int64) levelRange {
	r := levelRange{scale: scale, highest: int64(limits.MaxDuty()) * scale / fullDuty}
	// The driver rounds the length of a pulse down to whole nanoseconds.
	shortestPulse := max(1, ceilDiv(int64(limits.MinDuty())*period, fullDuty))
	r.lowest = ceilDiv(shortestPulse*scale, period)
	if limits.MinDuty() == 0 {
		r.lowest = max(r.lowest, r.highest/maxLitLevels)
	}
	return r
}

// chooseLevels returns the range of levels for a PWM period, or false if no level
// has a duty within the limits.
//
// U-Boot's pwm_backlight.c multiplies the period by the level in 32 bits, so the
// product must stay under 2³². At 1 kHz the period is 1,000,000 ns, which allows
// levels up to 4294; the scale is that number cut to one digit, 4000. If the duty
// limits are so narrow that this scale has no level between them, a finer one is
// used, even though it overflows in U-Boot.
func chooseLevels(limits panel.PWM, period int64) (levelRange, bool) {
	if period == 0 {
		return levelRange{}, false
	}
	largest := min(finestScale, math.MaxUint32/period)
	unit := int64(1)
	for unit*10 <= largest {
		unit *= 10
	}
	for _, scale := range []int64{largest / unit * unit, largest, finestScale} {
		if r := levelsOnScale(limits, period, scale); r.lowest <= r.highest {
			return r, true
		}
	}
	return levelRange{}, false
}

// setLevels lists every brightness level. It does not use num-interpolated-steps,
// because the steps between "off" and the first level would be under the lowest duty.
func (b *builder) setLevels(n *backlight, period int64) {
	limits := b.Backlight.PWM
	r, ok := chooseLevels(limits, period)
	if !ok {
		b.report(diag.Errorf("backlight.pwm", rule, "no brightness level has a duty from %v to %v at %v", limits.MinDuty(), limits.MaxDuty(), limits.Rate()).
			WithHelp("check the limits; a level is a multiple of 0.01 %% and of 1 ns"))
		return
	}
	if period*r.scale > math.MaxUint32 {
		b.report(diag.Warnf("backlight.pwm.duty", backlightRule, "U-Boot will drive a wrong duty: a duty from %v to %v needs levels up to %d, and that times the period of %d ns overflows 32 bits",
			limits.MinDuty(), limits.MaxDuty(), r.scale, period).
			WithHelp("raise the PWM frequency or widen the duty limits; if only Linux drives this backlight, waive this warning"))
	}
	n.Remarks = append(n.Remarks, fmt.Sprintf("Level 0 is off. The others run from %v to %v duty.",
		panel.Ratio(r.lowest*fullDuty/r.scale), panel.Ratio(r.highest*fullDuty/r.scale)))
	levels := []string{"0"}
	if r.highest < r.scale {
		// Neither driver has a property that limits the duty. U-Boot takes the last
		// entry for 100 %, so no table can limit it there.
		levels[0] = strconv.FormatInt(r.scale, 10)
		n.Remarks = append(n.Remarks, "Linux takes the largest entry for 100 % and never drives entry 0, so", "entry 0 sets the scale. Do not use this node in U-Boot, which drives it.")
		b.report(diag.Warnf("backlight.pwm.duty", backlightRule, "only Linux can keep the duty at or under %v: with the same node, U-Boot drives 100 %% at the highest level and %v for off",
			limits.MaxDuty(), panel.Ratio(r.scale*fullDuty/r.highest)).
			WithHelp("keep the backlight node out of U-Boot's device tree and waive this warning, or limit the LED current in hardware and remove the maximum"))
	}
	for i := range int64(maxLitLevels) {
		levels = append(levels, strconv.FormatInt(r.lowest+(r.highest-r.lowest)*i/(maxLitLevels-1), 10))
	}
	levels = slices.Compact(levels)
	n.DefaultLevel = max(1, (len(levels)-1)*4/5)
	for line := range slices.Chunk(levels, 10) {
		n.Levels = append(n.Levels, strings.Join(line, " "))
	}
}

// ceilDiv returns n ÷ d, rounded up.
func ceilDiv(n, d int64) int64 { return (n + d - 1) / d }
