package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/gap"
	"github.com/panelgen/panelgen/gen/internal/target/linux"
	"github.com/panelgen/panelgen/gen/panel"
)

const millisecond panel.Microseconds = 1000

// pause is one of pwm-backlight's two waits.
type pause struct {
	property string
	// own is the gap between PWM and enable. It lies within outer, that between video and enable.
	own, outer gap.Gap
	// wanted is for own, and around is the panel driver's wait for outer.
	wanted, around panel.Delay
}

func (b *builder) pauses() [2]pause {
	d := b.Delays()
	on, off := d.PWMToEnable, d.DisableToPWMOff
	// The driver's order is PWM, supply, wait, enable; and disable, wait, supply,
	// PWM. So its waits have to cover the supply's gaps as well.
	if b.board.Backlight.Supply != "" {
		on, off = linux.Sum(d.BacklightRise, d.PowerToPWM, on), linux.Sum(off, d.PWMOffToPowerOff)
	}
	enable, disable := linux.VideoWaits(b.Panel)
	return [2]pause{
		{"post-pwm-on-delay-ms", gap.Named(b.Panel, "pwm-to-enable"), gap.Named(b.Panel, "video-to-backlight"), on, enable},
		{"pwm-off-delay-ms", gap.Named(b.Panel, "disable-to-pwm-off"), gap.Named(b.Panel, "backlight-off-to-video-off"), off, disable},
	}
}

// setWaits gives a form's backlight its waits, and returns the keys of the stated
// gaps between video and light that nothing keeps. Under a panel driver that has no
// delays, the backlight takes those over, if it has an enable line to hold back.
func (b *builder) setWaits(f *form, driverWaits bool) (unkept []string) {
	var properties []property
	gated := b.board.Backlight.Enable != nil
	for _, p := range b.pauses() {
		wait, spent := p.wanted, wholeMS(p.around.Time)
		var owed panel.Microseconds
		if !driverWaits {
			if spent = 0; !p.around.Default {
				owed = p.around.Time
			}
		}
		if gated && owed > wait.Time {
			wait = panel.Delay{Time: owed}
		}
		wait.Time = p.fit(wait.Time, spent)
		if owed > 0 && (!gated || wait.Time < owed) {
			unkept = append(unkept, p.outer.Key)
		}
		if f.Backlight != nil && (gated || !b.Backlight.NoEnablePin) {
			properties = append(properties, milliseconds(p.property, wait))
			b.report(slices.Concat(p.own.Overrun(rule, "Linux", wait.Time), p.outer.Overrun(rule, "Linux", spent+wait.Time))...)
		}
	}
	if f.Backlight != nil {
		light := *f.Backlight
		light.Properties = slices.Concat(light.Properties, properties)
		f.Backlight = &light
	}
	return unkept
}

// fit returns whole milliseconds under both maxima, unless the minimum forbids that.
func (p pause) fit(wait, spent panel.Microseconds) panel.Microseconds {
	wait = wholeMS(wait)
	if most := p.own.Stated.Max; most != nil {
		wait = min(wait, *most)
	}
	if most := p.outer.Stated.Max; most != nil {
		wait = min(wait, *most-spent)
	}
	return max(wait/millisecond*millisecond, wholeMS(gap.Least(*p.own.Stated)))
}

func wholeMS(t panel.Microseconds) panel.Microseconds {
	return panel.Microseconds(t.MS()) * millisecond
}

// sayUnkept lists the stated gaps that panel-lvds and panel-dpi do not wait for,
// with the properties by which a regulator keeps those that are the supply's.
func (b *builder) sayUnkept(f *form) {
	d := b.Delays()
	var regulator []string
	supply := func(key, name string, ramp, wait panel.Delay) {
		if !wait.Default && wait.Time > 0 {
			f.unkept = append(f.unkept, key)
			regulator = append(regulator, fmt.Sprintf("  %s = <%d>;", name, (ramp.Time+wait.Time).US()))
		}
	}
	supply("power-to-video", "startup-delay-us", d.Rise, d.PowerToVideo)
	f.unkept = append(f.unkept, b.setWaits(f, false)...)
	if !b.Power.Sequence.VideoOffToPowerOff.Contains(linux.SupplyKept(b.Interface.Type == panel.DPI)) {
		f.unkept = append(f.unkept, "video-off-to-power-off")
	}
	supply("off-time", "off-on-delay-us", d.Fall, d.OffTime)
	if len(f.unkept) > 0 {
		f.say("", "It does not keep these times of the datasheet:")
		for row := range slices.Chunk(f.unkept, 3) {
			f.say("  " + strings.Join(row, ", "))
		}
	}
	if len(regulator) > 0 {
		f.say("A regulator-fixed as the supply keeps its part with:")
		f.say(regulator...)
	}
}

// noteSupplyOrder reports a backlight that needs its supply before the PWM.
func (b *builder) noteSupplyOrder() {
	d := b.Delays()
	if slices.ContainsFunc([]panel.Delay{d.PowerToPWM, d.PWMOffToPowerOff}, func(w panel.Delay) bool { return !w.Default }) {
		b.report(diag.Notef("board.backlight.supply", rule,
			"pwm-backlight starts the PWM before %s and stops it after, but backlight.sequence asks for the opposite order", b.board.Backlight.Supply).
			WithHelp("make the regulator always-on, and remove the key"))
	}
}
