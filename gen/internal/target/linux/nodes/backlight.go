package nodes

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/board"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	nanosecondsPerSecond = 1_000_000_000
	fullDuty             = 1_000_000 // 100 % as a panel.Ratio
	// finestScale is the largest number that stands for 100 % in brightness-levels.
	finestScale = 10_000
	// maxLitLevels is the number of levels besides "off", if the scale has that many.
	maxLitLevels = 100
)

// SetBacklight points the panel's node at its backlight. Unless the board has a node for that, it adds
// a pwm-backlight, or a gpio-backlight for a light that is only on or off.
func (f *File) SetBacklight(delays kernel.BoardDelays) {
	p, wired := f.Panel, f.Board.Backlight
	if wired.Node != "" {
		f.Node.Set("backlight", dts.Ref(wired.Node))
	}
	if wired.PWM == nil && wired.Enable == nil {
		return
	}
	label := f.define("label", f.Label+"_backlight")
	light := f.Tree.Root.Open(nameWithID("backlight", p.ID), label)
	f.define("node", light.Path())
	f.Node.Set("backlight", dts.Ref(label))
	if keepsBacklightPowered(p) {
		supply := f.Tree.Open(wired.Supply)
		supply.Set("regulator-always-on").Remark = "the backlight's driver cannot switch it in time"
		if d := p.Delays(); wired.PWM != nil {
			supply.Set("regulator-enable-ramp-delay", dts.Cells(d.BacklightRise.Plus(d.PowerToPWM).Time.US())).Remark = "in microseconds, before the PWM"
		}
	}
	if wired.PWM == nil {
		light.Set("compatible", dts.Strings("gpio-backlight"))
		board.SetGPIO(light, "gpios", wired.Enable)
		return
	}
	light.Set("compatible", dts.Strings("pwm-backlight"))
	setPWM(light, p)
	if wired.Supply != "" {
		light.Set("power-supply", dts.Ref(wired.Supply))
	}
	if board.SetGPIO(light, "enable-gpios", wired.Enable); wired.Enable != nil {
		SetMilliseconds(light, "post-pwm-on-delay-ms", delays.LightOn)
		SetMilliseconds(light, "pwm-off-delay-ms", delays.LightOff)
	}
	setLevels(light, p)
}

// keepsBacklightPowered reports whether the backlight's supply has to be always on. pwm-backlight
// starts the PWM before the supply and stops it after, so it keeps no time between the two.
// gpio-backlight has no supply.
func keepsBacklightPowered(p *panel.Panel) bool {
	wired, s := kernel.BoardOf(p).Backlight, p.Backlight.Sequence
	isStated := !s.Rise.IsZero() || !s.PowerToPWM.IsZero() || !s.PWMOffToPowerOff.IsZero()
	return wired.Supply != "" && (wired.PWM != nil && isStated || wired.PWM == nil && wired.Enable != nil)
}

// CheckBacklight reports what the backlight's node cannot do.
func CheckBacklight(j *target.Job) {
	p := j.Panel
	wired, limits, s := kernel.BoardOf(p).Backlight, p.Backlight.PWM, p.Backlight.Sequence
	if keepsBacklightPowered(p) {
		report := j.Note
		if s.PowerToPWM.Max != nil || s.PWMOffToPowerOff.Max != nil || slices.Contains(p.Board.Regulators(), wired.Supply) {
			report = j.Lose
		}
		report("board.backlight.supply", "backlight", "to switch it, describe the backlight in the board's tree and name that node as `backlight:`",
			"the backlight's driver cannot switch %s on first and off last, so that regulator is always on", wired.Supply)
	}
	if wired.PWM == nil {
		return
	}
	const uBootHelp = "keep the backlight's node out of U-Boot's device tree"
	switch r, ok := chooseLevels(limits); {
	case !ok:
		j.Refuse("backlight.pwm", "check the limits; a level is a multiple of 0.01 % and of 1 ns",
			"no brightness level has a duty from %v to %v at %v", limits.MinDuty(), limits.MaxDuty(), limits.Rate())
	case r.suitsUBoot():
	case r.period*r.scale > math.MaxUint32:
		j.Note("backlight.pwm.duty", "backlight", uBootHelp, "only Linux can drive these levels: in U-Boot, level %d times the period of %d ns overflows 32 bits", r.scale, r.period)
	default:
		j.Note("backlight.pwm.duty", "backlight", uBootHelp, "only Linux can keep the duty at or under %v: U-Boot drives 100 %% at the highest level", limits.MaxDuty())
	}
}

func setPWM(light *dts.Node, p *panel.Panel) {
	output, limits := p.Board.Backlight.PWM, p.Backlight.PWM
	cells := []dts.Value{dts.Ref(output.Controller), dts.Cells(output.Channel), dts.Cells(pwmPeriod(limits)), dts.Bit(output.Inverted)}
	if output.Cells == 1 && !output.HasFixedPeriod {
		cells = slices.Delete(cells, 1, 2)
	}
	pwms := light.Set("pwms", cells[:1+output.Cells]...)
	if output.HasFixedPeriod {
		return
	}
	pwms.Remark = limits.Rate().String()
	if limits.Frequency.Typ == nil {
		pwms.Remark += " by default"
	}
	if output.Inverted {
		pwms.Remark += ", PWM_POLARITY_INVERTED"
	}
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
// the entry scale would mean a duty of 100 %. The period is in nanoseconds.
type levelRange struct{ lowest, highest, scale, period int64 }

// suitsUBoot reports whether U-Boot drives the same duties as Linux. It takes the last entry for
// 100 %, and multiplies the period by a level in 32 bits.
func (r levelRange) suitsUBoot() bool {
	return r.highest == r.scale && r.period*r.scale <= math.MaxUint32
}

// levelsOnScale returns the entries whose duty is within the limits. If there are
// none, lowest is greater than highest.
func levelsOnScale(limits panel.PWM, period, scale int64) levelRange {
	r := levelRange{scale: scale, period: period, highest: int64(limits.MaxDuty()) * scale / fullDuty}
	// The driver rounds the length of a pulse down to whole nanoseconds.
	shortestPulse := max(1, ceilDiv(int64(limits.MinDuty())*period, fullDuty))
	r.lowest = ceilDiv(shortestPulse*scale, period)
	if limits.MinDuty() == 0 {
		r.lowest = max(r.lowest, r.highest/maxLitLevels)
	}
	return r
}

// chooseLevels returns the range of levels for a PWM, or false if no level
// has a duty within the limits.
//
// U-Boot's pwm_backlight.c multiplies the period by the level in 32 bits, so the
// product must stay under 2³². At 1 kHz the period is 1,000,000 ns, which allows
// levels up to 4294; the scale is that number cut to one digit, 4000. If the duty
// limits are so narrow that this scale has no level between them, a finer one is
// used, even though it overflows in U-Boot.
func chooseLevels(limits panel.PWM) (levelRange, bool) {
	period := pwmPeriod(limits)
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
func setLevels(light *dts.Node, p *panel.Panel) {
	r, ok := chooseLevels(p.Backlight.PWM)
	if !ok {
		return
	}
	light.Comment = []string{fmt.Sprintf("Level 0 is off. The others run from %v to %v duty.", panel.Ratio(r.lowest*fullDuty/r.scale), panel.Ratio(r.highest*fullDuty/r.scale))}
	levels := []int64{0}
	if r.highest < r.scale {
		levels[0] = r.scale // The driver has no property that limits the duty.
		light.Comment = append(light.Comment, "Linux takes the largest entry for 100 % and never drives entry 0, so", "entry 0 sets the scale.")
	}
	if !r.suitsUBoot() {
		light.Comment = append(light.Comment, "Do not use this node in U-Boot, which would drive other duties.")
	}
	for i := range int64(maxLitLevels) {
		levels = append(levels, r.lowest+(r.highest-r.lowest)*i/(maxLitLevels-1))
	}
	levels = slices.Compact(levels)
	light.Set("brightness-levels", dts.Cells(levels...))
	light.Set("default-brightness-level", dts.Cells(max(1, (len(levels)-1)*4/5)))
}

// ceilDiv returns n ÷ d, rounded up.
func ceilDiv(n, d int64) int64 { return (n + d - 1) / d }
