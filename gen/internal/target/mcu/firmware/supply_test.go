package firmware_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

type span = panel.Range[us]

// randomSequence returns a spec's power.sequence and backlight.sequence with random
// values. Each maximum leaves just enough room for the waits within its interval.
func randomSequence(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 1))
	// row returns a range whose maximum, if it has one, is at least spare above its minimum.
	row := func(spare int) string {
		low := 1 + random.IntN(50_000)
		high := low + spare + random.IntN(3)*random.IntN(20_000)
		return []string{
			fmt.Sprintf("{min: %d us}", low),
			fmt.Sprintf("{min: %d us, max: %d us}", low, high),
			fmt.Sprintf("{min: %d us, typ: %d us, max: %d us}", low, low+random.IntN(high-low+1), high),
		}[random.IntN(3)]
	}
	const backlightSteps = 200_000
	spread := random.IntN(9000)
	ramp := fmt.Sprintf("{min: 500 us, max: %d us}", 500+spread)
	return fmt.Sprintf(`power: {sequence: {rise: %[1]s, fall: %[1]s, power-to-video: %s, video-to-backlight: %s,
  backlight-off-to-video-off: %s, video-off-to-power-off: %s, off-time: {min: %d us}}}
backlight: {sequence: {rise: %[1]s, power-to-pwm: %[7]s, pwm-to-enable: %s, disable-to-pwm-off: %s, pwm-off-to-power-off: %s}}
`, ramp, row(spread), row(backlightSteps), row(backlightSteps), row(0), random.IntN(900_000), row(spread), row(0), row(0), row(0))
}

func oneSupplySpecs(t *testing.T) []string {
	t.Helper()
	specs := []string{
		smallSpec(t, "monitor", "{type: hdmi}", ""),
		smallSpec(t, "no_hpd", "{type: edp, lanes: 1, bits-per-color: 6, hpd: false}",
			"power: {sequence: {rise: {max: 7 ms}, power-to-hpd: {max: 130 ms}, video-to-display: {max: 40 ms}, video-to-backlight: {min: 90 ms}}}"),
		// After a fast ramp, a typical value must still be under its maximum.
		smallSpec(t, "tight", "{type: lvds, bits-per-color: 6}", `
power: {sequence: {rise: {min: 1 ms, max: 10 ms}, power-to-video: {min: 20 ms, typ: 45 ms, max: 50 ms}}}
backlight:
  pwm: {duty: {min: 3.3 %, max: 90 %}}
  sequence: {rise: {min: 1 ms, max: 8 ms}, power-to-pwm: {max: 12 ms}}`),
	}
	for seed := range uint64(seeds(30)) {
		specs = append(specs, smallSpec(t, fmt.Sprint("random", seed), "{type: lvds, bits-per-color: 6}", randomSequence(seed)))
	}
	return withLibrary(t, specs...)
}

func valueOrZero(v *us) us {
	if v == nil {
		return 0
	}
	return *v
}

// breaches returns the limits of the datasheet that a trace breaks, with the fastest
// and the slowest ramps that the datasheet allows. It takes the supply as cut at time 0.
func breaches(p *panel.Panel, trace []event) (found []string) {
	s, b := p.Power.Sequence, p.Backlight.Sequence
	light := "backlight"
	if p.Backlight.NoEnablePin {
		light = "pwm"
	}
	rows := []struct {
		from, to    string
		ramp, limit span
	}{
		{"rail-off", "rail-on", s.Fall, s.OffTime},
		{"rail-on", "video-on", s.Rise, s.PowerToVideo},
		{"video-on", light + "-on", span{}, s.VideoToBacklight},
		{"video-on", light + "-on", span{}, span{Min: s.VideoToDisplay.Max}},
		{"backlight-rail-on", "pwm-on", b.Rise, b.PowerToPWM},
		{"pwm-on", "backlight-on", span{}, b.PWMToEnable},
		{"backlight-off", "pwm-off", span{}, b.DisableToPWMOff},
		{"pwm-off", "backlight-rail-off", span{}, b.PWMOffToPowerOff},
		{light + "-off", "video-off", span{}, s.BacklightOffToVideoOff},
		{"video-off", "rail-off", span{}, s.VideoOffToPowerOff},
	}
	needs := map[string]string{"video": "rail", "backlight-rail": "video", "pwm": "backlight-rail", "backlight": "pwm"}
	last, on := map[string]us{"rail-off": 0}, map[string]bool{}
	for _, e := range trace {
		for _, row := range rows {
			from, seen := last[row.from]
			for _, ramp := range []us{valueOrZero(row.ramp.Min), max(valueOrZero(row.ramp.Min), valueOrZero(row.ramp.Max))} {
				interval := e.at - from - ramp
				if seen && e.name == row.to && (interval < 0 || !row.limit.Contains(interval)) {
					found = append(found, fmt.Sprintf("%s to %s is %v, not %v", row.from, row.to, interval, row.limit))
				}
			}
		}
		if e.name == "rail-on" {
			clear(last)
		}
		last[e.name] = e.at
		if cut := strings.LastIndex(e.name, "-o"); cut > 0 {
			on[e.name[:cut]] = e.name[cut:] == "-on"
		}
		for upper, lower := range needs {
			if on[upper] && !on[lower] {
				found = append(found, fmt.Sprintf("%s is on without %s after %s", upper, lower, e.name))
			}
		}
	}
	return found
}

func TestOneSupply(t *testing.T) {
	t.Parallel()
	b := newBench(t, oneSupplySpecs(t)...)
	t.Run("meets the datasheet", b.meetsTheDatasheet)
	t.Run("the check can fail", b.checkCanFail)
	t.Run("transcripts", b.transcripts)
	t.Run("off time", b.offTime)
	t.Run("brightness", b.brightness)
}

func (b bench) meetsTheDatasheet(t *testing.T) {
	for _, p := range b.panels {
		if !p.Interface.Embedded() || p.Power.Up != nil || p.Power.Controls != nil || p.Commands != nil {
			continue
		}
		latestHPD := valueOrZero(p.Power.Sequence.Rise.Max) + valueOrZero(p.Power.Sequence.PowerToHPD.Max)
		setups := []string{"", "no-clock", "no-hpd", "wrap=900000"}
		for step := 1; step <= 4; step++ {
			setups = append(setups, fmt.Sprintf("fail-at=%d on", step), fmt.Sprintf("cancel-at=%d on", step))
		}
		if !p.Backlight.NoEnablePin {
			setups = append(setups, "fail-at=5 on", "cancel-at=5 on")
		}
		var scripts []string
		for _, setup := range setups {
			scripts = append(scripts, fmt.Sprintf("shared hpd=%d %s on off on off idle=123456 on", latestHPD, setup))
		}
		for i, trace := range b.runAll(t, p.ID, scripts...) {
			setup := setups[i]
			if found := breaches(p, trace); found != nil || strings.Count(names(trace), "-on =0") != 3 {
				t.Errorf("%s, %q: %q in %v", p.ID, setup, found, trace)
			}
			var railOn us
			for _, e := range trace {
				if e.name == "rail-on" {
					railOn = e.at
				} else if e.name == "video-on" && e.at-railOn < latestHPD {
					t.Errorf("%s, %q: video starts %v after power, before HPD at %v", p.ID, setup, e.at-railOn, latestHPD)
				}
			}
		}
	}
}

// Each wait of this panel is at its minimum, so an event that is 1 µs early breaks a limit.
func (b bench) checkCanFail(t *testing.T) {
	p := b.panels[b.index("example_lvds")]
	trace := b.run(t, p.ID, "shared on off")
	for _, name := range []string{"rail-on", "video-on", "pwm-on", "backlight-on", "pwm-off", "backlight-rail-off", "rail-off"} {
		early := slices.Clone(trace)
		early[slices.IndexFunc(early, func(e event) bool { return e.name == name })].at--
		if breaches(p, early) == nil {
			t.Errorf("an early %s goes unnoticed", name)
		}
	}
}

func (b bench) transcripts(t *testing.T) {
	const (
		up   = "rail-on video-on backlight-rail-on pwm-on backlight-on"
		down = "backlight-off pwm-off backlight-rail-off video-off rail-off"
	)
	for _, c := range [][3]string{
		{"auo_g156han02_0", "off on on off off", "=0 " + up + " =0 =0 " + down + " =0 =0"},
		{"auo_g156han02_0", "hpd=210001 on", "rail-on rail-off =-110"},
		{"auo_g156han02_0", "fail=video-on on", "rail-on video-on video-off rail-off =-5"},
		{"auo_g156han02_0", "fail=backlight-on on", up + " " + down + " =-5"},
		{"auo_g156han02_0", "fail=pwm-off on off on", up + " =0 " + down + " =-5 " + down + " " + up + " =0"},
		{"auo_g156han02_0", "no-pwm on", "rail-on video-on backlight-rail-on backlight-on =0"},
		{"auo_g156han02_0", "no-delay on off missing", "=-32767 =-32767 missing:delay_us"},
		{"auo_b156xw02_v5", "on", "rail-on video-on backlight-rail-on pwm-on =0"},
		{"auo_g156han02_0", "lit on off off on", "=0 " + down + " =0 =0 " + up + " =0"},
		{"auo_g156han02_0", "no-delay lit off", "=-32767"},
		{"auo_g156han02_0", "cancel-at=2 on", "rail-on video-on stop video-off rail-off =-32765"},
		{"auo_g156han02_0", "off-at=2 on", "rail-on video-on video-off rail-off =-32765"},
		{"monitor", "on off missing", "=-32767 =-32767 missing:"},
	} {
		if got := names(b.run(t, c[0], "shared "+c[1])); got != c[2] {
			t.Errorf("%s, %q:\n got %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

// The panel needs 10 ms for its supply to fall and then 500 ms off. The sequencer
// must not wait longer than that.
func (b bench) offTime(t *testing.T) {
	for script, want := range map[string]us{
		"on": 510_000, "cold on": 0, "idle=200000 on": 510_000, "idle=900000 on": 900_000, "no-clock idle=200000 on": 710_000,
	} {
		if got := b.run(t, "example_lvds", "shared "+script)[0]; got != (event{want, "rail-on"}) {
			t.Errorf("%q starts with %v, want the rail at %v", script, got, want)
		}
	}
}

func (b bench) brightness(t *testing.T) {
	for _, p := range b.panels {
		if strings.HasPrefix(p.ID, "random") {
			continue // these all have the default duty cycle
		}
		for _, c := range [][2]int64{{255, 255}, {1000, 1}, {48_001, 100}, {1<<32 - 1, 1000}} {
			period, levels := c[0], c[1]
			allowed := func(ticks int64) bool {
				duty := p.Backlight.PWM.Duty
				return ticks > 0 && ticks <= period && (duty.Min == nil || ticks*1e6 >= int64(*duty.Min)*period) &&
					(duty.Max == nil || ticks*1e6 <= int64(*duty.Max)*period)
			}
			var ticks []int64
			for _, e := range b.run(t, p.ID, fmt.Sprintf("sweep=%d,%d", period, levels)) {
				ticks = append(ticks, int64(e.at))
			}
			if ticks[0] != 0 || !slices.IsSorted(ticks) || !allowed(ticks[1]) || !allowed(ticks[levels+1]) ||
				allowed(ticks[levels]+1) || levels > 1 && allowed(ticks[1]-1) {
				t.Errorf("%s: %d levels of %d ticks do not span the duty of %v: %v", p.ID, levels, period, p.Backlight.PWM.Duty, ticks)
			}
		}
	}
	if got := b.run(t, "tight", "sweep=1,1")[1].at; got != 0 {
		t.Errorf("a period of one tick cannot stay under 90 %%, yet gives %d", got)
	}
}
