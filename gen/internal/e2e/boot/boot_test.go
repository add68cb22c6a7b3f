package boot

import (
	"flag"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

const (
	us = time.Microsecond
	ms = time.Millisecond
)

var seeds = flag.Uint64("seeds", 2, "the number of random specs for each kind of link")

// generate returns the case for a spec that has a board.
func generate(t *testing.T, spec string) boottest.Case {
	t.Helper()
	boottest.Require(t)
	out, r := gentest.Generate(t, []string{"devicetree", "linux"}, spec)
	return boottest.Case{Panel: r.Panels[0], Out: out, HPDAfter: 120 * ms}
}

// fixture returns the absolute path of a spec in testdata.
func fixture(t *testing.T, id string) string {
	t.Helper()
	return testkit.Path(t, "gen/internal/e2e/boot/testdata/"+id+".yaml")
}

// specsIn returns the specs in folders of the repository.
func specsIn(t *testing.T, folders ...string) (specs []string) {
	t.Helper()
	for _, folder := range folders {
		found, err := filepath.Glob(testkit.Path(t, folder+"/*.yaml"))
		if err != nil || found == nil {
			t.Fatalf("%s has no specs: %v", folder, err)
		}
		specs = append(specs, found...)
	}
	return specs
}

// report fails the test, with the run's log, if there is any problem.
func report(t *testing.T, run *boottest.Run, problems ...[]string) {
	t.Helper()
	if all := slices.Concat(problems...); len(all) > 0 {
		t.Errorf("%s under %s:\n%s\n\n%s", run.Case.Panel.ID, run.Driver, strings.Join(all, "\n"), run.Log())
	}
}

// brokenLimits returns each limit that the kernel broke, unless the spec waives or chooses that.
func brokenLimits(t *testing.T, run *boottest.Run) (problems []string) {
	t.Helper()
	for _, breach := range run.Breaches() {
		if !run.Case.Admits(t, breach.Name) {
			problems = append(problems, "Linux breaks "+breach.Name+", which takes "+breach.Time.String())
		}
	}
	return problems
}

// step returns an action that a wait follows.
func step(text string, wait time.Duration) boottest.Step {
	return boottest.Step{Text: text, Wait: wait}
}
