package firmware_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
	"github.com/panelgen/panelgen/gen/panel"
)

const randomCases = 100

// TestRandomSequences goes from random specs to their headers, runs them on a fake
// clock, and has package powertest check the record. Then it breaks the sequencer
// in several ways, and each must be noticed.
func TestRandomSequences(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	cases := map[string]*powertest.Case{}
	var specs []string
	for seed := range uint64(randomCases) {
		id := fmt.Sprint("random", seed)
		// The ticks give waits in whole milliseconds and others, which are stored differently.
		cases[id] = powertest.Random(seed, powertest.Options{Commands: seed%2 == 0, Tick: []int64{1, 1000, 7777}[seed%3]})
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
	t.Logf("%d scripts on %d sequences", total, len(b.panels))

	header := string(testkit.Read(t, filepath.Join(b.dir, "panelgen.h")))
	for _, fault := range []struct{ name, old, broken string }{
		{"each wait is 1 µs short", "delay_us(power->context, us)", "delay_us(power->context, us - 1)"},
		{"no off time", "\tpanelgen_finish_off_time_(power);", ""},
		{"no wait after a failure", "power->plan->abort_wait_us", "0"},
		{"a list that is skipped takes no time", "\t\t\tpanelgen_plan_skip_(power, step);", ";"},
		{"the step that failed is not undone", "steps_begun = i + 1", "steps_begun = i"},
		{"a cancellation does not stop the steps", "i < up->count && !error && !power->cancelled", "i < up->count && !error"},
		{"a command's wait is lost", "(uint32_t)entry[2] * 1000u", "0"},
		{"the counter does not wrap", "elapsed_us = power->ops->now_us(power->context) - power->off_since_us",
			"elapsed_us = (uint32_t)llabs((long long)power->ops->now_us(power->context) - power->off_since_us)"},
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
// of the way up, a failure at each callback of the way down, and a counter that
// wraps at each event. A power-on follows at once. It returns the problems and the
// number of scripts.
func (b bench) checkRandom(t *testing.T, p *panel.Panel, c *powertest.Case) (problems []string, count int) {
	t.Helper()
	// The first "off" sets the idle states, so that the callbacks after it are steps.
	const cycles = "off on off idle=2 on off"
	clean := b.run(t, p.ID, cycles)
	calls := splitAtResults(clean)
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
func recordOf(p *panel.Panel, c *powertest.Case, trace []event) (record []powertest.Pass, results string) {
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
func changesOf(p *panel.Panel, c *powertest.Case, events []event) (changes []powertest.Change) {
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
		on := state == "on" || state == "high"
		if slices.Contains(c.Controls, powertest.Control{Name: name, ActiveLow: true}) {
			on = !on
		}
		changes = append(changes, powertest.Change{At: e.at.US(), Name: name, On: on})
	}
	return changes
}
