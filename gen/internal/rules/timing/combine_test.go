package timing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

// TestIntersect checks, for random tables, that a mode meets their intersection
// exactly if it meets both.
func TestIntersect(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	row := func(base int) (r panel.Range[int]) {
		low := base + rng.IntN(12)
		if rng.IntN(3) == 0 {
			r.Min = new(low)
		}
		if rng.IntN(3) == 0 {
			r.Max = new(low + rng.IntN(30))
		}
		return r
	}
	table := func() panel.Limits {
		return panel.Limits{Vertical: panel.AxisLimits{
			Total: row(110), Blanking: row(10), FrontPorch: row(0), Sync: row(0), BackPorch: row(0), BackPorchIncludesSync: rng.IntN(2) == 0,
		}}
	}
	met := 0
	for range 5000 {
		a, b := table(), table()
		m := panel.Mode{Vertical: panel.Axis{Active: 100, FrontPorch: rng.IntN(15), Sync: 1 + rng.IntN(15), BackPorch: rng.IntN(15)}}
		meets := func(l panel.Limits) bool {
			return !slices.ContainsFunc(Table{Limits: l, Scale: 1}.Compare(m), func(c Comparison) bool { return c.Outside })
		}
		both, conflict := Intersect(a, b)
		if conflict != "" {
			continue
		}
		if meets(both) != (meets(a) && meets(b)) {
			t.Fatalf("%+v in %v and %v, whose intersection is %v", m.Vertical, a.Vertical, b.Vertical, both.Vertical)
		}
		if meets(both) {
			met++
		}
	}
	if met < 100 {
		t.Errorf("only %d modes met both tables", met)
	}
}
