package firmware_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

type (
	us   = panel.Microseconds
	span = panel.Range[us]
)

type event struct {
	at   us
	name string
}

// bench is testdata/bench.c, built for a set of panels.
type bench struct {
	dir    string
	panels []*panel.Panel
}

func newBench(t *testing.T) bench {
	t.Helper()
	gcc := testkit.Tool(t, "gcc", "gcc")
	dir, panels := generate(t, withLibrary(t,
		smallSpec(t, "monitor", "{type: hdmi}", ""),
		smallSpec(t, "no_hpd", "{type: edp, lanes: 1, bits-per-color: 6, hpd: false}",
			"power: {sequence: {rise: {max: 7 ms}, power-to-hpd: {max: 130 ms}, video-to-display: {max: 40 ms}, video-to-backlight: {min: 90 ms}}}"),
		// A quick ramp must not push a typical figure over its maximum.
		smallSpec(t, "tight", "{type: lvds, bits-per-color: 6}", `
power: {sequence: {rise: {min: 1 ms, max: 10 ms}, power-to-video: {min: 20 ms, typ: 45 ms, max: 50 ms}}}
backlight:
  pwm: {duty: {min: 3.3 %, max: 90 %}}
  sequence: {rise: {min: 1 ms, max: 8 ms}, power-to-pwm: {max: 12 ms}}`))...)
	testkit.Run(t, dir, gcc, append(strictFlags, "-std=c99", "-fsanitize=undefined", "-fno-sanitize-recover",
		testkit.Path(t, "gen/internal/target/firmware/testdata/bench.c"))...)
	return bench{dir, panels}
}

func (b bench) run(t *testing.T, id, script string) (trace []event) {
	t.Helper()
	index := slices.IndexFunc(b.panels, func(p *panel.Panel) bool { return p.ID == id })
	for line := range strings.Lines(testkit.Run(t, b.dir, filepath.Join(b.dir, "a.out"), strings.Fields(fmt.Sprint(index, " ", script))...)) {
		var e event
		if _, err := fmt.Sscanf(line, "%d %s", &e.at, &e.name); err != nil {
			t.Fatal(line, err)
		}
		trace = append(trace, e)
	}
	return trace
}

func names(trace []event) string {
	var words []string
	for _, e := range trace {
		words = append(words, e.name)
	}
	return strings.Join(words, " ")
}

func figure(v *us) us {
	if v == nil {
		return 0
	}
	return *v
}

// breaches holds a trace against the datasheet's rows, for supplies that ramp as
// quickly and as slowly as the datasheet allows. The supply counts as cut at time 0.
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
			for _, ramp := range []us{figure(row.ramp.Min), max(figure(row.ramp.Min), figure(row.ramp.Max))} {
				if gap := e.at - from - ramp; seen && e.name == row.to && (gap < 0 || !row.limit.Contains(gap)) {
					found = append(found, fmt.Sprintf("%s to %s is %v, not %v", row.from, row.to, gap, row.limit))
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

func TestRunner(t *testing.T) {
	t.Parallel()
	b := newBench(t)
	t.Run("meets the datasheet", b.meetsTheDatasheet)
	t.Run("the check can fail", b.checkCanFail)
	t.Run("transcripts", b.transcripts)
	t.Run("off time", b.offTime)
	t.Run("brightness", b.brightness)
}

func (b bench) meetsTheDatasheet(t *testing.T) {
	for _, p := range b.panels {
		if !p.Interface.Embedded() {
			continue
		}
		latestHPD := figure(p.Power.Sequence.Rise.Max) + figure(p.Power.Sequence.PowerToHPD.Max)
		for _, setup := range []string{
			"", "no-clock", "no-hpd", "fail=rail-on on", "fail=video-on on", "fail=backlight-rail-on on", "fail=pwm-on on", "fail=backlight-on on",
		} {
			trace := b.run(t, p.ID, fmt.Sprintf("hpd=%d %s on off on off idle=123456 on", latestHPD, setup))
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

// Each wait of this panel is at its minimum, so none can lose a microsecond.
func (b bench) checkCanFail(t *testing.T) {
	p := b.panels[slices.IndexFunc(b.panels, func(p *panel.Panel) bool { return p.ID == "example_lvds" })]
	trace := b.run(t, p.ID, "on off")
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
		{"auo_g156han02_0", "fail=pwm-off on off on", up + " =0 " + down + " =-5 pwm-off " + up + " =0"},
		{"auo_g156han02_0", "no-pwm on", "rail-on video-on backlight-rail-on backlight-on =0"},
		{"auo_g156han02_0", "no-delay on off", "=-32767 =0"},
		{"auo_b156xw02_v5", "on", "rail-on video-on backlight-rail-on pwm-on =0"},
		{"auo_g156han02_0", "lit on off off on", "=0 " + down + " =0 =0 " + up + " =0"},
		{"auo_g156han02_0", "no-delay lit off", "=-32767"},
		{"monitor", "on off", "=-32767 =0"},
	} {
		if got := names(b.run(t, c[0], c[1])); got != c[2] {
			t.Errorf("%s, %q:\n got %s\nwant %s", c[0], c[1], got, c[2])
		}
	}
}

// The panel wants 10 ms to fall and 500 ms off. The sequencer waits no longer than that.
func (b bench) offTime(t *testing.T) {
	for script, want := range map[string]us{
		"on": 510_000, "cold on": 0, "idle=200000 on": 510_000, "idle=900000 on": 900_000, "no-clock idle=200000 on": 710_000,
	} {
		if got := b.run(t, "example_lvds", script)[0]; got != (event{want, "rail-on"}) {
			t.Errorf("%q starts with %v, want the rail at %v", script, got, want)
		}
	}
}

func (b bench) brightness(t *testing.T) {
	for _, p := range b.panels {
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
