package verilog_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// spiPanel returns an RGB panel that takes commands, with an init list in YAML's flow style.
func spiPanel(bus, list string) string {
	return spec("{type: dpi, bus-format: rgb666, "+bus+"}", small) + `commands:
  init: [` + list + `]
  sleep: [{dcs: 28, wait: 20 us}, {dcs: 10, wait: 120 us}]
backlight: {sequence: {rise: 0 us, power-to-pwm: 1 us, pwm-to-enable: 1 us, disable-to-pwm-off: 1 us, pwm-off-to-power-off: 1 us}}
power:
  rails: [{name: VCI}]
  controls: [{name: reset, active: low}]
  up: [{enable: VCI, wait: 10 us}, {release: reset, wait: 20 us}, {send: init, wait: 30 us}, {enable: video, wait: 80 us}, {enable: backlight}]
  down: [{disable: backlight}, {disable: video}, {send: sleep}, {assert: reset, wait: 5 us}, {disable: VCI, wait: 50 us}]
`
}

// st7701Init has the shape of an ST7701's sequence: page selects, registers, and wake-up.
const st7701Init = "ff 77 01 00 00 10, c1 3b 00, b0 00 11 18 0e 11 06 07 08 07 22 04 12 0f aa 31 18, " +
	"ff 77 01 00 00 00, {dcs: 11, wait: 120 us}, 3a 66, {wait: 7 us}, 29"

// busEvent is a command that the panel received, such as "3a 66", or a change of one of
// the sequencer's outputs, such as "video_en=1". from and to are in clocks.
type busEvent struct {
	what     string
	from, to int
}

// receive plays the part of the panel. It decodes the top module's pins, one line of
// levels for each clock, and checks the bus's timing. shortestPhase is the fewest clocks
// for which the SPI clock may stay high or low.
func receive(t *testing.T, lines []levels, mode, shortestPhase int) (events []busEvent) {
	t.Helper()
	// In modes 0 and 3 the panel samples on the rising edge. In modes 2 and 3 the clock idles high.
	sampling, idle := []string{"1", "0", "0", "1"}[mode], []string{"0", "0", "1", "1"}[mode]
	var bits string
	var selected, lastEdge, lastData int
	for now := 1; now < len(lines); now++ {
		l, before := lines[now], lines[now-1]
		changed := func(name string) bool { return l[name] != before[name] }
		for _, name := range []string{"rail_vci_en", "pin_reset", "video_en", "ready"} {
			if changed(name) {
				events = append(events, busEvent{name + "=" + l[name], now, now})
			}
		}
		if l["rail_vci_en"] == "0" && l.notZero() != "" {
			t.Fatalf("clock %d: the panel has no power, but these are not 0: %s", now, l.notZero())
		}
		if before["pin_reset"] == "0" {
			continue // the panel ignores the bus during its reset
		}
		if changed("spi_mosi") || changed("spi_dc") {
			lastData = now
		}
		if changed("spi_sck") || changed("spi_cs_n") {
			if now-lastEdge < shortestPhase || changed("spi_cs_n") && (l["spi_sck"] != idle || changed("spi_sck")) {
				t.Fatalf("clock %d: an edge %d clocks after the last, with the clock at %s", now, now-lastEdge, l["spi_sck"])
			}
			lastEdge = now
		}
		switch {
		case changed("spi_cs_n") && l["spi_cs_n"] == "0":
			bits, selected = "", now
		case changed("spi_cs_n"):
			events = append(events, busEvent{decodeWords(bits), selected, now})
		case changed("spi_sck") && l["spi_sck"] == sampling && l["spi_cs_n"] == "0":
			if now-lastData < shortestPhase {
				t.Fatalf("clock %d: the data changed %d clocks before it was sampled", now, now-lastData)
			}
			if len(bits)%9 == 0 {
				bits += l["spi_dc"] // empty on a 9-bit bus, which sends this bit on the data pin
			}
			bits += l["spi_mosi"]
		}
	}
	return events
}

// decodeWords turns 9-bit words into hex bytes. Unless they are one command and its
// data, it returns the bits.
func decodeWords(bits string) string {
	if !regexp.MustCompile(`^0[01]{8}(1[01]{8})*$`).MatchString(bits) {
		return "bad words " + bits
	}
	var bytes []string
	for word := range slices.Chunk([]byte(bits), 9) {
		value, _ := strconv.ParseUint(string(word[1:]), 2, 8)
		bytes = append(bytes, fmt.Sprintf("%02x", value))
	}
	return strings.Join(bytes, " ")
}

func names(events []busEvent) (list []string) {
	for _, e := range events {
		list = append(list, e.what)
	}
	return list
}

// lightAndSwitchOff is a script for [project.bench] that runs one whole power cycle.
const lightAndSwitchOff = `panel_on = 1; #1 show;
	for (x = 0; x < 40000 && !dut.ready; x = x + 1) begin tick; show; end
	panel_on = 0;
	for (x = 0; x < 40000 && dut.rail_vci_en; x = x + 1) begin tick; show; end
	repeat (20) begin tick; show; end`

// TestTopSendsTheCommands decodes the bus in every SPI mode, on both kinds of bus, and
// compares the bytes and the waits with the spec.
func TestTopSendsTheCommands(t *testing.T) {
	t.Parallel()
	want := []struct {
		what string
		// wait is the time to the next event, in microseconds.
		wait int
	}{
		{"rail_vci_en=1", 10}, {"pin_reset=1", 20},
		{"ff 77 01 00 00 10", 0}, {"c1 3b 00", 0}, {"b0 00 11 18 0e 11 06 07 08 07 22 04 12 0f aa 31 18", 0},
		{"ff 77 01 00 00 00", 0}, {"11", 120}, {"3a 66", 7}, {"29", 30},
		{"video_en=1", 82}, {"ready=1", 0}, {"ready=0", 2}, {"video_en=0", 0},
		{"28", 20}, {"10", 120}, {"pin_reset=0", 5}, {"rail_vci_en=0", 0},
	}
	const clocksPerMicrosecond = 10
	for i := range 8 {
		// The three SPI clocks need at least 1, 2.5 and 5 clocks for half a period.
		control, mode, megahertz := []string{"spi-9bit", "spi-dc"}[i/4], i%4, []int{5, 2, 1}[i%3]
		bus := fmt.Sprintf("control: %s, spi-mode: %d, spi-clock: %d MHz", control, mode, megahertz)
		t.Run(bus, func(t *testing.T) {
			if i != 1 && i != 6 {
				testkit.SkipIfShort(t)
			}
			p := generate(t, specs{"lcd": spiPanel(bus, st7701Init)})
			const override = "CLOCK_HZ=10000000"
			var out string
			if i == 3 {
				out = p.ice40(t, "lcd_top", override, p.bench(t, "lcd_top", "", lightAndSwitchOff))
			} else {
				out = p.icarus(t, p.bench(t, "lcd_top", override, lightAndSwitchOff))
			}
			lines, phase := parseLevels(out), (clocksPerMicrosecond+2*megahertz-1)/(2*megahertz)
			events := receive(t, lines, mode, phase)
			if len(events) != len(want) {
				t.Fatalf("the panel saw %q", names(events))
			}
			for n, e := range events {
				if e.what != want[n].what {
					t.Fatalf("event %d is %q, want %q", n, e.what, want[n].what)
				}
				if n+1 < len(events) {
					// The bus adds a few ticks to a wait.
					least := want[n].wait * clocksPerMicrosecond
					if waited := events[n+1].from - e.to; waited < least || waited > least+5*phase+16 {
						t.Errorf("%d clocks passed after %q, want %d", waited, e.what, least)
					}
				}
			}
			if !slices.ContainsFunc(lines, func(l levels) bool { return l["de"] == "1" && l["red"] == "3f" }) {
				t.Error("the panel got no picture")
			}
			if i == 0 || i == 7 {
				p.wantClean(t, "lcd_top")
			}
		})
	}
}

// TestSwitchingOffAroundCommands lowers panel_on before the init list and in the middle of it.
func TestSwitchingOffAroundCommands(t *testing.T) {
	t.Parallel()
	// Here power-off has to pass the list sleep on its way to the reset pin.
	text := strings.Replace(spiPanel("control: spi-9bit", "b0 01 02, 29"), "{send: sleep}, {assert: reset, wait: 5 us}", "{assert: other}, {send: sleep}, {assert: reset, wait: 5 us}", 1)
	text = strings.NewReplacer("active: low}]", "active: low}, {name: other, active: low}]", "{release: reset,", "{release: other}, {release: reset,").Replace(text)
	p := generate(t, specs{"lcd": text})
	for until, want := range map[string][]string{
		"dut.pin_reset":                  {"rail_vci_en=1", "pin_reset=1", "pin_reset=0", "rail_vci_en=0"},
		"dut.pin_reset && !dut.spi_cs_n": {"rail_vci_en=1", "pin_reset=1", "b0 01 02", "29", "28", "10", "pin_reset=0", "rail_vci_en=0"},
	} {
		script := strings.Replace(lightAndSwitchOff, "dut.ready", "("+until+")", 1)
		events := receive(t, parseLevels(p.icarus(t, p.bench(t, "lcd_top", "CLOCK_HZ=10000000", script))), 0, 1)
		if diff := cmp.Diff(want, names(events)); diff != "" {
			t.Errorf("switched off at %s:\n%s", until, diff)
		}
	}
}

// TestLongRandomList has more distinct waits than a byte can number.
func TestLongRandomList(t *testing.T) {
	slow(t)
	r := rand.New(rand.NewPCG(7, 0))
	var entries, want []string
	for i := range 260 {
		command := fmt.Sprintf("%02x", 0xb0+r.IntN(32))
		for range r.IntN(2) {
			command += fmt.Sprintf(" %02x", r.IntN(256))
		}
		entries, want = append(entries, fmt.Sprintf("{dcs: %s, wait: %d us}", command, 1+i)), append(want, command)
	}
	p := generate(t, specs{"lcd": spiPanel("control: spi-dc", strings.Join(entries, ", "))})
	// A clock is 4 µs.
	events := receive(t, parseLevels(p.icarus(t, p.bench(t, "lcd_top", "CLOCK_HZ=250000", lightAndSwitchOff))), 0, 1)[2:]
	if diff := cmp.Diff(want, names(events[:len(want)])); diff != "" {
		t.Fatal(diff)
	}
	for i := range len(want) - 1 {
		if waited := 4 * (events[i+1].from - events[i].to); waited < 1+i || waited > 1+i+40 {
			t.Errorf("%d µs passed after command %d, want %d", waited, i, 1+i)
		}
	}
	if out := p.verilatorLint(t, "lcd_spi.v"); out != "" {
		t.Error(out)
	}
}

// TestBusTimeCountsTowardsAMaximum measures how long a list takes. A maximum just below
// that time has to be a loss, and one a little above it must not.
func TestBusTimeCountsTowardsAMaximum(t *testing.T) {
	t.Parallel()
	text := spiPanel("control: spi-9bit, spi-clock: 2 MHz", st7701Init)
	p := generate(t, specs{"lcd": text})
	events := receive(t, parseLevels(p.icarus(t, p.bench(t, "lcd_top", "", lightAndSwitchOff))), 0, 1)
	at := func(what string) int { return events[slices.Index(names(events), what)].from }
	microseconds := (at("video_en=1") - at("pin_reset=1")) / 25 // the mode's clock is 25 MHz
	for limit, fits := range map[int]bool{microseconds - 1: false, microseconds + 3: true} {
		limited := text + fmt.Sprintf("  limits: [{from: {release: reset}, to: {enable: video}, max: %d us}]\n", limit)
		waived, withheld := generateWaived(t, limited)
		if printed := waived.verilatorLint(t, "lcd_power.v"); withheld == fits || printed != "" {
			t.Errorf("the list takes %d µs, and its maximum is %d µs: %v\n%s", microseconds, limit, waived.said, printed)
		}
		// With a faster bus, as the help suggests, the limit holds. The module then checks it for a slower clk.
		faster := generate(t, specs{"lcd": gentest.Replace(t, limited, "2 MHz", "5 MHz")})
		if printed := faster.verilatorLint(t, "-GCLOCK_HZ=5000000", "lcd_power.v"); !strings.Contains(printed, "too_low_for_the_maximum") {
			t.Errorf("a slow clock gives\n%s", printed)
		}
	}
}
