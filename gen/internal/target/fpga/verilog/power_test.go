package verilog_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

// The signals in the order of testdata/power_bench.v's log.
const (
	rail = iota
	video
	lightRail
	pwm
	enable
	ready
	fault
	hpd
	on
	reset
	signals
)

type times = panel.Range[panel.Microseconds]

// scope compares a sequencer's waveforms with the limits of a spec's power.sequence.
type scope struct {
	t     *testing.T
	panel *panel.Panel
	hz    int64
	now   int64
	level [signals]bool
	// changed is the clock of each signal's last edge, and up says whether it has
	// been high since the logic supply came on.
	changed [signals]int64
	up      [signals]bool
	// peaks counts, for each signal, the power cycles in which it was the last to rise.
	peaks  map[int]int
	faults int
}

func orZero(t *panel.Microseconds) panel.Microseconds {
	if t == nil {
		return 0
	}
	return *t
}

// compare returns -1, 0 or 1 if the time since a signal's last edge is shorter than,
// equal to or longer than limit.
func (s *scope) compare(from int, limit panel.Microseconds) int {
	return big.NewRat(s.now-s.changed[from], s.hz).Cmp(big.NewRat(limit.US(), 1e6))
}

// checkInterval checks the time from a signal's last edge until now. The limits count
// from the end of a ramp, and have to hold for the shortest and the longest ramp.
func (s *scope) checkInterval(name string, from int, ramp, limits times) {
	s.t.Helper()
	tooShort := s.compare(from, max(orZero(ramp.Min), orZero(ramp.Max))+orZero(limits.Min)) < 0
	// A spec's times have a resolution of 1 µs.
	tooLong := limits.Max != nil && s.compare(from, orZero(ramp.Min)+*limits.Max+1) >= 0
	if tooShort || tooLong {
		s.t.Errorf("clock %d: %s took %d clocks; its limits are %v, after a ramp of %v", s.now, name, s.now-s.changed[from], limits, ramp)
	}
}

func (s *scope) edge(signal int, rising bool) {
	logic, light := s.panel.Power.Sequence, s.panel.Backlight.Sequence
	lit, hasHPD := enable, s.panel.Interface.HPD
	if s.panel.Backlight.NoEnablePin {
		lit = pwm
	}
	if signal == lit && rising {
		s.checkInterval("video-to-backlight", video, times{}, logic.VideoToBacklight)
		s.checkInterval("video-to-display", video, times{}, times{Min: logic.VideoToDisplay.Max})
	}
	switch {
	case signal == rail && rising:
		s.checkInterval("off-time", rail, logic.Fall, times{Min: logic.OffTime.Min})
		s.up = [signals]bool{}
	case signal == video && rising:
		s.checkInterval("power-to-video", rail, logic.Rise, logic.PowerToVideo)
		if !hasHPD {
			s.checkInterval("power-to-hpd", rail, logic.Rise, times{Min: logic.PowerToHPD.Max})
		} else if !s.level[hpd] {
			s.t.Errorf("clock %d: video before HPD", s.now)
		}
	case signal == pwm && rising:
		s.checkInterval("power-to-pwm", lightRail, light.Rise, light.PowerToPWM)
	case signal == enable && rising:
		s.checkInterval("pwm-to-enable", pwm, times{}, light.PWMToEnable)
	case signal == fault && rising:
		s.faults++
		s.checkInterval("the HPD time-out", rail, logic.Rise, times{Min: logic.PowerToHPD.Max})
		if s.up[hpd] {
			s.t.Errorf("clock %d: a fault, though HPD came in time", s.now)
		}
	case signal == pwm && s.up[enable]:
		s.checkInterval("disable-to-pwm-off", enable, times{}, light.DisableToPWMOff)
	case signal == lightRail && !rising && s.up[pwm]:
		s.checkInterval("pwm-off-to-power-off", pwm, times{}, light.PWMOffToPowerOff)
	case signal == video && s.up[lit]:
		s.checkInterval("backlight-off-to-video-off", lit, times{}, logic.BacklightOffToVideoOff)
	case signal == rail:
		peak := rail
		for peak < lit && s.up[peak+1] {
			peak++
		}
		s.peaks[peak]++
		if s.up[video] {
			s.checkInterval("video-off-to-power-off", video, times{}, logic.VideoOffToPowerOff)
		}
	}
}

func (s *scope) sample(line string) {
	var levels string
	if _, err := fmt.Sscan(line, &s.now, &levels); err != nil || strings.Contains(levels, "x") {
		s.t.Fatalf("after clock %d: %s", s.now, line)
	}
	for i := range signals {
		if high := levels[i] == '1'; high != s.level[i] {
			if levels[reset] == '0' {
				s.edge(i, high)
			}
			s.level[i], s.changed[i], s.up[i] = high, s.now, s.up[i] || high
		}
	}
	if s.level[reset] {
		s.changed[rail] = s.now // the supply may have been on until now
	}
	for i := video; i <= enable; i++ {
		if s.level[i] && !s.level[i-1] {
			s.t.Errorf("clock %d: out of order: %s", s.now, levels)
		}
	}
	if s.level[reset] && s.level[rail] || s.level[fault] && s.level[video] || s.level[ready] && !s.level[pwm] {
		s.t.Errorf("clock %d: impossible outputs: %s", s.now, levels)
	}
}

// runPower returns the log of testdata/power_bench.v.
func runPower(t *testing.T, p project, pn *panel.Panel, hz int64, rounds int) string {
	t.Helper()
	s := pn.Power.Sequence
	args := []string{
		"-DDUT=" + pn.ID + "_power", fmt.Sprintf("-Pbench.HZ=64'd%d", hz), fmt.Sprint("-Pbench.ROUNDS=", rounds),
		fmt.Sprintf("-Pbench.HPD_CLOCKS=64'd%d", (orZero(s.Rise.Max)+orZero(s.PowerToHPD.Max)).US()*(hz/10)/1e5),
	}
	length := "-DLENGTH="
	for _, name := range stepNames(p.read(t, pn.ID+"_power.v")) {
		length += fmt.Sprintf("dut.step[dut.%s]?dut.%[1]s_CLOCKS:", name)
	}
	args = append(args, length+"0")
	if pn.Interface.HPD {
		args = append(args, "-DHPD")
	}
	if !pn.Backlight.NoEnablePin {
		args = append(args, "-DENABLE_PIN")
	}
	return p.icarus(t, benchFile(t, "power_bench.v"), args...)
}

// sequences has limits that are tighter than any in the library, and an eDP panel
// without HPD or an enable pin.
var sequences = specs{
	"tight": spec(dualLVDS, small) + `
power:
  sequence:
    rise: {min: 1 ms, max: 5 ms}
    power-to-video: {min: 10 ms, typ: 49 ms, max: 50 ms}
    video-to-backlight: {min: 200 ms, max: 215 ms}
    backlight-off-to-video-off: {min: 100 ms, typ: 110 ms, max: 120 ms}
    video-off-to-power-off: {min: 1 ms, typ: 45 ms, max: 45 ms}
    fall: {max: 7 ms}
    off-time: {min: 123.456 ms}
backlight:
  sequence:
    rise: {min: 1 ms, max: 2 ms}
    power-to-pwm: {min: 11 ms, max: 15 ms}
    pwm-to-enable: {min: 12 ms, typ: 17 ms, max: 17 ms}
    disable-to-pwm-off: {min: 13 ms, max: 15 ms}
    pwm-off-to-power-off: {min: 14 ms, max: 16 ms}
`,
	"no_hpd": spec("{type: edp, lanes: 1, bits-per-color: 6, hpd: false}", small) + `
power: {sequence: {rise: {max: 3 ms}, power-to-hpd: {max: 77 ms}, video-to-display: {max: 90 ms}, off-time: {min: 150 ms}}}
backlight: {enable-pin: false}
`,
}

func TestSequencerMeetsTheDatasheet(t *testing.T) {
	slow(t)
	p := generate(t, sequences, sequenceSpecs(t)...)
	for _, pn := range p.panels {
		for hz, rounds := range map[int64]int{1237: 24, 32_768: 0, 141_410_001: 0, 4_294_967_311: 0} {
			t.Run(fmt.Sprint(pn.ID, "@", hz), func(t *testing.T) {
				s := scope{t: t, panel: pn, hz: hz, peaks: map[int]int{}}
				for line := range strings.Lines(runPower(t, p, pn, hz, rounds)) {
					s.sample(line)
				}
				want := 5 - bit(pn.Backlight.NoEnablePin)
				if rounds == 0 {
					want = 1
				}
				if len(s.peaks) != want || rounds > 0 && pn.Interface.HPD && s.faults == 0 {
					t.Errorf("the run turned back at %v, and had %d faults", s.peaks, s.faults)
				}
			})
		}
	}
}

func TestSequencerFollowsTheModelsSteps(t *testing.T) {
	slow(t)
	long := spec(dpi, small) + "power: {sequence: {rise: {max: 600 s}, power-to-video: {min: 600 s}, off-time: {min: 599.999999 s}}}\n"
	p := generate(t, specs{"long_waits": long, "bare": spec(dpi, small)}, sequenceSpecs(t)...)
	const perMicrosecond = 20_000
	for _, pn := range p.panels {
		var edges []int64
		last := "00000"
		for line := range strings.Lines(runPower(t, p, pn, perMicrosecond*1e6, 0)) {
			var clock int64
			var levels string
			if _, err := fmt.Sscan(line, &clock, &levels); err != nil {
				t.Fatalf("%s: %s", pn.ID, line)
			}
			levels = strings.ReplaceAll(levels[:ready], "z", "0")
			if levels != last {
				edges, last = append(edges, clock), levels
			}
		}
		for _, s := range append(pn.PowerOn(), pn.PowerOff()...) {
			if s.Action == panel.WaitHPD {
				continue
			}
			if got := panel.Microseconds((edges[1] - edges[0]) / perMicrosecond); got != s.Wait.Time {
				t.Errorf("%s: %v after %s, want %v", pn.ID, got, s.Action, s.Wait.Time)
			}
			edges = edges[1:]
		}
	}
}

func TestPWMKeepsItsLimits(t *testing.T) {
	slow(t)
	const quick = `
power: {sequence: {rise: 0 ms, fall: 0 ms, off-time: 0 ms, video-to-backlight: 0 ms}}
backlight:
  sequence: {rise: 0 ms, power-to-pwm: 0 ms, pwm-to-enable: 0 ms}
  pwm: `
	for _, c := range []struct {
		pwm                        string
		hz                         int
		period, dimmest, brightest int
	}{
		{"{frequency: {min: 200 Hz, max: 1 kHz}, duty: {min: 5 %, max: 90 %}}", 333_100, 334, 17, 300},
		{"{frequency: {min: 20 kHz}, duty: {min: 0.1 %, max: 99.9 %}}", 20_479_000, 1023, 2, 1021},
		{"{frequency: {min: 5 kHz, max: 5 kHz}, duty: {min: 50 %, max: 50 %}}", 36_000, 7, 4, 4},
		{"{frequency: 1 kHz}", 256_000, 256, 0, 256},
		{"{duty: {min: 10 %}}", 2000, 2, 1, 2},
	} {
		out := generate(t, specs{"lcd": spec(dpi, small) + quick + c.pwm}).icarus(t, benchFile(t, "pwm_bench.v"),
			"-DDUT=lcd_power", fmt.Sprint("-Pbench.HZ=", c.hz), fmt.Sprint("-Pbench.PERIOD=", c.period))
		if !strings.Contains(out, "\n255 ") {
			t.Fatalf("%s: %s", c.pwm, out)
		}
		for line := range strings.Lines(out) {
			var level, period, high int
			if _, err := fmt.Sscan(line, &level, &period, &high); err != nil {
				t.Fatalf("%s: %s", c.pwm, line)
			}
			if high == 0 || high == period { // a steady level has no edges to measure
				period, high = c.period, c.period*high/period
			}
			least, most := c.dimmest, c.brightest
			if level >= 0 {
				least += (c.brightest - c.dimmest) * level / 255
				most = least + bit(level%255 != 0)
			} else if c.brightest == c.period {
				continue // a full pulse joins the next
			}
			if period != c.period || high < least || high > most {
				t.Errorf("%s at brightness %d: %d of %d clocks, want %d to %d of %d", c.pwm, level, high, period, least, most, c.period)
			}
		}
	}
}
