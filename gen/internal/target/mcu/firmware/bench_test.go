package firmware_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

type us = panel.Microseconds

// event is one line that the bench prints.
type event struct {
	at   us
	name string
}

// bench is testdata/bench.c, built for a set of panels.
type bench struct {
	dir    string
	panels []*panel.Panel
}

// newBench generates the headers of some specs and builds the bench with them.
func newBench(t *testing.T, specs ...string) bench {
	t.Helper()
	dir, panels := generate(t, specs...)
	b := bench{dir, panels}
	b.writeBoards(t)
	b.build(t, append(strictFlags, "-fsanitize=address,undefined", "-fno-sanitize-recover")...)
	return b
}

// writeBoards writes boards.h. Like a user, it reads each header for the callbacks
// that the panel needs, and gives one for each. They print "<name>-on" and
// "<name>-off" for a rail, and "<name>-high" and "<name>-low" for a pin.
func (b bench) writeBoards(t *testing.T) {
	t.Helper()
	member := regexp.MustCompile(`int \(\*set_(\w+)\)\(void \*context, bool (on|high)\)`)
	opposite := map[string]string{"on": "off", "high": "low"}
	var callbacks, cases strings.Builder
	for i, p := range b.panels {
		header := string(testkit.Read(t, filepath.Join(b.dir, p.ID+".h")))
		if !strings.Contains(header, "void "+p.ID+"_power_init(") {
			continue
		}
		fmt.Fprintf(&cases, "case %d: {\nstatic struct %s_signal_ops own;\n", i, p.ID)
		for _, m := range member.FindAllStringSubmatch(header, -1) {
			name, word := m[1], m[2]
			fmt.Fprintf(&callbacks, "SWITCH(switch_%d_%[2]s, \"%[2]s-%s\", \"%[2]s-%[4]s\")\n", i, name, word, opposite[word])
			fmt.Fprintf(&cases, "own.set_%[2]s = b->no_reset && %[3]t ? NULL : switch_%[1]d_%[2]s;\n", i, name, name == "reset")
		}
		if strings.Contains(header, " send_command;") {
			cases.WriteString("own.send_command = b->no_send ? NULL : send_command;\n")
		}
		fmt.Fprintf(&cases, "%s_power_init(sequencer, ops, b->no_own ? NULL : &own, b);\nreturn true;\n}\n", p.ID)
	}
	testkit.Write(t, b.dir, "boards.h", `#include "panels.h"
`+callbacks.String()+`static bool init_own(int index, struct panelgen_power *sequencer, const struct panelgen_ops *ops, struct bench *b)
{
(void)sequencer, (void)ops, (void)b;
switch (index) {
`+cases.String()+"}\nreturn false;\n}\n")
}

func (b bench) build(t *testing.T, flags ...string) {
	t.Helper()
	source := testkit.Path(t, "gen/internal/target/mcu/firmware/testdata/bench.c")
	testkit.Run(t, b.dir, testkit.Tool(t, "gcc", "gcc"), append(flags, "-std=c99", "-I.", source)...)
}

func (b bench) index(id string) int {
	return slices.IndexFunc(b.panels, func(p *panel.Panel) bool { return p.ID == id })
}

// run returns the events of one script. bench.c lists the words of a script.
func (b bench) run(t *testing.T, id, script string) []event {
	t.Helper()
	return b.runAll(t, id, script)[0]
}

// runAll runs several scripts in one process, and returns the events of each.
func (b bench) runAll(t *testing.T, id string, scripts ...string) (traces [][]event) {
	t.Helper()
	// The bench allocates nothing, and the leak check is the slowest part of a run.
	args := []string{"ASAN_OPTIONS=detect_leaks=0", "./a.out", strconv.Itoa(b.index(id))}
	args = append(args, strings.Fields("new "+strings.Join(scripts, " new "))...)
	for line := range strings.Lines(testkit.Run(t, b.dir, "env", args...)) {
		number, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		at, err := strconv.ParseInt(number, 10, 64)
		switch {
		case err != nil:
			t.Fatal(line, err)
		case name == "new":
			traces = append(traces, nil)
		default:
			traces[len(traces)-1] = append(traces[len(traces)-1], event{us(at), name})
		}
	}
	return traces
}

// names returns the names of the events, with spaces between them.
func names(trace []event) string {
	var words []string
	for _, e := range trace {
		words = append(words, e.name)
	}
	return strings.Join(words, " ")
}

// transcript is like names, but it also gives the time between two events if that
// is not zero, as in "vdd-on +2000 vci-on".
func transcript(trace []event) string {
	var words []string
	var last us
	for _, e := range trace {
		if e.at > last {
			words = append(words, fmt.Sprintf("+%d", e.at-last))
		}
		words = append(words, e.name)
		last = e.at
	}
	return strings.Join(words, " ")
}
