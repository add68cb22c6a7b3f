package firmware_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/rules/dsc"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
	"github.com/panelgen/panelgen/gen/panel"
)

// seeds returns how many random cases a test tries.
func seeds(all int) int {
	if testing.Short() {
		return all / 10
	}
	return all
}

// randomPanel is a random case, with the events that each of its lists must give.
type randomPanel struct {
	*powertest.Case
	packets map[string][]string
	// sharedInit says that panelgen_power_init can run the panel.
	sharedInit bool
}

// newRandomPanel returns a panel that differs from those of the neighbouring seeds in its link,
// in the way in which its steps are written, and in the unit of its waits.
func newRandomPanel(t *testing.T, seed uint64) randomPanel {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 7))
	compression := panel.DSC{
		MinorVersion: 1 + random.IntN(2), SliceWidth: 160 << random.IntN(2), SliceHeight: 8 << random.IntN(3),
		BitsPerColor: 8 + 2*random.IntN(3), BitsPerPixel: 8 + 2*random.IntN(3), BlockPrediction: random.IntN(2) == 0,
	}
	link := []string{
		"",
		"{type: spi, control: spi-dc, format: rgb565}",
		"{type: dsi, lanes: 2, format: rgb666-packed, mode: command}",
		"{type: dpi, bus-format: rgb666, sample-edge: rising, control: spi-9bit}",
		fmt.Sprintf("{type: dsi, lanes: 4, format: rgb888, dsc: {version: 1.%d, slice-width: %d, slice-height: %d, bits-per-color: %d, bits-per-pixel: %d, block-prediction: %t}}",
			compression.MinorVersion, compression.SliceWidth, compression.SliceHeight, compression.BitsPerColor, compression.BitsPerPixel, compression.BlockPrediction),
	}[seed%5]
	o := powertest.Options{Link: link, Commands: link != "", Sequence: seed%2 == 0, Tick: []int64{1, 1000, 7777}[seed%3]}
	c := randomPanel{Case: powertest.Random(seed, o), packets: map[string][]string{}}
	c.sharedInit = o.Sequence && !o.Commands && c.Controls == nil
	for _, list := range [][2]string{{"init", "b1"}, {"sleep", "b2"}} {
		var entries []string
		events := []string{"lp:05:" + list[1]}
		for range 1 + random.IntN(3) {
			data := []byte{0xc0}
			for range []int{0, 1, 2, 30, 300}[random.IntN(5)] {
				data = append(data, byte(random.Uint32()))
			}
			dataType := []int{0x05, 0x15, 0x39}[min(len(data), 3)-1]
			entries, events = append(entries, fmt.Sprintf(`"% x"`, data)), append(events, fmt.Sprintf("lp:%02x:%x", dataType, data))
		}
		if strings.Contains(link, "dsc") {
			pps, err := dsc.ParameterSet(compression, panel.Mode{Horizontal: panel.Axis{Active: 320}, Vertical: panel.Axis{Active: 320}})
			if err != nil {
				t.Fatal(err)
			}
			entries, events = append(entries, "{packet: picture-parameter-set}"), append(events, fmt.Sprintf("lp:0a:%x", pps))
		}
		c.Spec, c.packets[list[0]] = strings.Replace(c.Spec, "b0 01 02]", strings.Join(entries, ", ")+"]", 1), events
	}
	return c
}

// TestRandomSpecs goes from random specs to their headers, runs them on a fake
// clock, and has package powertest check the record. Then it breaks the sequencer
// in several ways, and each must be noticed.
func TestRandomSpecs(t *testing.T) {
	t.Parallel()
	cases := map[string]randomPanel{}
	var specs []string
	for seed := range uint64(seeds(120)) {
		id := fmt.Sprint("random", seed)
		cases[id] = newRandomPanel(t, seed)
		specs = append(specs, gentest.Spec(t, id, cases[id].Spec))
	}
	b := newBench(t, specs...)
	total := 0
	for _, p := range b.panels {
		problems, scripts := b.checkRandom(t, p, cases[p.ID])
		total += scripts
		if len(problems) > 0 {
			t.Fatalf("%s has %d problems, and the first is\n%s\nin\n%s", p.ID, len(problems), problems[0], cases[p.ID].Spec)
		}
	}
	t.Logf("%d scripts on %d specs", total, len(b.panels))
	if testing.Short() {
		return
	}

	header := string(testkit.Read(t, filepath.Join(b.dir, "panelgen.h")))
	for _, fault := range []struct{ name, old, broken string }{
		{"each wait is 1 µs short", "delay_us(power->context, us)", "delay_us(power->context, us - 1)"},
		{"no off time", "off_us < power->off_wait_us", "0"},
		{"no wait after a failure", "plan->abort_wait_us", "0"},
		{"a list that is skipped takes no time", "while (entry != end)", "while (entry != end && step->stage <= power->stage)"},
		{"the step that failed is not undone", "} else if (step->stage <= power->stage)", "} else if (step->stage < power->stage + (step < power->plan->off))"},
		{"a cancellation does not stop the steps", "if (power->cancelled) {", "if (0) {"},
		{"a command's wait is lost", "third * (uint32_t)1000", "0"},
		{"a packet has the wrong type", "entry[0] & 0x3fu", "entry[0] & 0x37u"},
		{"the counter does not wrap", "panelgen_now_(power) - power->off_since_us", "(uint32_t)llabs((long long)panelgen_now_(power) - power->off_since_us)"},
	} {
		if !strings.Contains(header, fault.old) {
			t.Fatalf("panelgen.h has no %q", fault.old)
		}
		testkit.Write(t, b.dir, "panelgen.h", strings.Replace(header, fault.old, fault.broken, 1))
		b.build(t)
		notices := func(p *panel.Panel) bool {
			problems, _ := b.checkRandom(t, p, cases[p.ID])
			return len(problems) > 0
		}
		if !slices.ContainsFunc(b.panels, notices) {
			t.Errorf("this fault is not noticed: %s", fault.name)
		}
	}
}

// checkRandom runs one panel with a failure and with a cancellation at each callback
// of power-on, a failure at each callback of power-off, and a counter that
// wraps at each event. A power-on follows at once. It returns the problems and the
// number of scripts.
func (b bench) checkRandom(t *testing.T, p *panel.Panel, c randomPanel) (problems []string, count int) {
	t.Helper()
	// The first "off" sets the idle states, so that the callbacks after it are steps.
	const cycles = "off on off idle=2 on off"
	clean := b.run(t, p.ID, cycles)
	calls := splitAtResults(clean)
	for _, call := range calls[1:3] {
		if problem := c.checkPackets(call); problem != "" {
			problems = append(problems, problem)
		}
	}
	type script struct{ words, results string }
	scripts := []script{{cycles, "=0 =0 =0 =0 =0"}, {"no-clock " + cycles, "=0 =0 =0 =0 =0"}}
	for n := 1; n < len(calls[1]); n++ {
		scripts = append(scripts,
			script{fmt.Sprintf("off fail-at=%d on on off", n), "=0 =-5 =0 =0"},
			script{fmt.Sprintf("no-clock off fail-at=%d on on off", n), "=0 =-5 =0 =0"},
			script{fmt.Sprintf("off cancel-at=%d on on off", n), "=0 =-32765 =0 =0"})
	}
	for n := 1; n < len(calls[2]); n++ {
		scripts = append(scripts, script{fmt.Sprintf("off on fail-at=%d off on off", n), "=0 =0 =-5 =0 =0"})
	}
	for _, e := range slices.Concat(calls[:3]...) {
		scripts = append(scripts, script{fmt.Sprintf("wrap=%d %s", e.at+1, cycles), "=0 =0 =0 =0 =0"})
	}
	if c.sharedInit {
		for _, s := range scripts {
			scripts = append(scripts, script{"shared " + s.words, s.results})
		}
	}
	var words []string
	for _, s := range scripts {
		words = append(words, s.words)
	}
	for i, trace := range b.runAll(t, p.ID, words...) {
		record, results := recordOf(p, c, trace)
		found := c.Check(record)
		if results != scripts[i].results {
			found = append(found, "the results are "+results)
		}
		for _, problem := range found {
			problems = append(problems, fmt.Sprintf("%q: %s\n%s", words[i], problem, transcript(trace)))
		}
	}
	return problems, len(scripts)
}

// checkPackets compares the packets of a whole pass with the list that starts as they do.
func (c randomPanel) checkPackets(pass []event) (problem string) {
	var sent []string
	for _, e := range pass {
		if strings.Contains(e.name, ":") {
			sent = append(sent, e.name)
		}
	}
	if sent != nil && !slices.Equal(sent, c.packets["init"]) && !slices.Equal(sent, c.packets["sleep"]) {
		return fmt.Sprintf("the packets are %v, and the spec has %v", sent, c.packets)
	}
	return ""
}

// splitAtResults returns the events of each call of the sequencer. The last event of
// a call is its result.
func splitAtResults(trace []event) (calls [][]event) {
	start := 0
	for i, e := range trace {
		if e.name[0] == '=' {
			calls = append(calls, trace[start:i+1])
			start = i + 1
		}
	}
	return calls
}

// recordOf returns a trace as passes, and the results of its calls. The trace must
// start with a power-off and a power-on.
func recordOf(p *panel.Panel, c randomPanel, trace []event) (record []powertest.Pass, results string) {
	var resultEvents []event
	lit := true
	for i, call := range splitAtResults(trace) {
		resultEvents = append(resultEvents, call[len(call)-1])
		stop := slices.IndexFunc(call, func(e event) bool { return e.name == "stop" })
		switch {
		case i == 0:
			lit = false
		case !lit && stop >= 0:
			record = append(record,
				powertest.Pass{Up: true, Changes: changesOf(p, c, call[:stop])},
				powertest.Pass{Changes: changesOf(p, c, call[stop:])})
		default:
			lit = !lit
			record = append(record, powertest.Pass{Up: lit, Whole: true, Changes: changesOf(p, c, call)})
		}
	}
	return record, names(resultEvents)
}

// changesOf turns the bench's events into the changes that powertest checks.
func changesOf(p *panel.Panel, c randomPanel, events []event) (changes []powertest.Change) {
	for _, e := range events {
		for _, list := range p.Commands {
			if e.name == fmt.Sprintf("lp:05:%x", []byte(list.Commands[0].Data)) {
				changes = append(changes, powertest.Change{At: e.at.US(), End: (e.at + list.Duration()).US(), Name: list.Name, On: true})
			}
		}
		cut := strings.LastIndex(e.name, "-")
		if cut < 0 || e.name[0] == '=' {
			continue
		}
		name, state := strings.ReplaceAll(e.name[:cut], "-", "_"), e.name[cut+1:]
		if name == "rail" {
			name = powertest.AllRails
		}
		on := state == "on" || state == "high"
		if slices.Contains(c.Controls, powertest.Control{Name: name, ActiveLow: true}) {
			on = !on
		}
		changes = append(changes, powertest.Change{At: e.at.US(), Name: name, On: on})
	}
	return changes
}
