package verilog_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// scanRun is one simulation of testdata/scan_bench.v.
type scanRun struct {
	raster
	latency int
	// resets holds the two clocks on which rst is high. -1 stands for never.
	resets [2]int
}

// check returns the first difference between lcd_scan and the model.
func (s scanRun) check(t *testing.T, p project) error {
	t.Helper()
	clocks := s.resets[1] + s.latency + 3*s.frameClocks() + 4
	trace := parseTrace(p.icarus(t, benchFile(t, "scan_bench.v"), benchParameters(map[string]int{
		"PIXELS_PER_CLOCK": s.pixelsPerClock, "LATENCY": s.latency, "CLOCKS": clocks, "FIRST_RESET": s.resets[0], "SECOND_RESET": s.resets[1],
	})...))
	if len(trace) != clocks {
		return fmt.Errorf("the bench printed %d clocks, want %d", len(trace), clocks)
	}
	// first is the clock of the first request. The syncs of the blank frame that comes
	// before it, if there is no reset, are not checked.
	first := slices.IndexFunc(trace, func(got []int) bool { return got[1] == 1 })
	if first < 0 {
		return errors.New("there is no request")
	}
	from := first + s.latency + 1
	for clock, got := range trace {
		request, video := s.want(clock - first)
		if !slices.Equal(got[1:1+len(request)], request) {
			return fmt.Errorf("clock %d: request, line_start, frame_start, x, y and address are %v, want %v", clock, got[1:7], request)
		}
		if clock >= from && !slices.Equal(got[7:], video) {
			return fmt.Errorf("clock %d: the syncs, red, green and blue are %v, want %v", clock, got[7:], video)
		}
		if got[0] == 1 {
			first, from = clock+2+s.lineClocks(), 0
		}
	}
	return nil
}

// want returns the values that the bench should print some clocks after the first request.
func (s scanRun) want(clock int) (request, video []int) {
	address := func(at position) int { return (at.y*s.mode.Horizontal.Active + at.x) / s.pixelsPerClock }
	request = []int{0, 0, 0}
	if at := s.at(clock); at.de {
		request = []int{1, bit(at.x == 0), bit(at.startsFrame), at.x, at.y, address(at)}
	}
	at, full := s.at(clock-s.latency-1), 1<<(rasterDepth*s.pixelsPerClock)-1
	if !at.de {
		return request, []int{s.levels(at), 0, 0, 0}
	}
	return request, []int{s.levels(at), ^address(at) & full, (at.x + 1) & full, (at.y + 33) & full}
}

func TestScanMatchesTheModel(t *testing.T) {
	slow(t)
	random := rand.New(rand.NewPCG(15, 1))
	for _, r := range awkwardRasters(random) {
		p := generate(t, specs{"lcd": r.spec()})
		for _, latency := range []int{0, 1, 2 + random.IntN(21), 23 + random.IntN(2), 25 + r.lineClocks() + random.IntN(2*r.frameClocks())} {
			run := scanRun{r, latency, [2]int{0, random.IntN(latency + 2*r.frameClocks())}}
			if random.IntN(4) == 0 {
				run.resets = [2]int{-1, -1}
			}
			if err := run.check(t, p); err != nil {
				t.Errorf("%v, latency %d, resets at %v: %v", r, latency, run.resets, err)
			}
		}
	}
}

func TestScanSurvivesSynthesis(t *testing.T) {
	slow(t)
	p := generate(t, specs{"lcd": distinct.spec()})
	for _, latency := range []int{2, 40} {
		netlist := p.synthesised(t, "lcd_scan", fmt.Sprint("-chparam MODE 1 -chparam LATENCY ", latency))
		if err := (scanRun{distinct, latency, [2]int{0, 200}}).check(t, netlist); err != nil {
			t.Errorf("latency %d: %v", latency, err)
		}
	}
}

func TestBrokenScanIsCaught(t *testing.T) {
	slow(t)
	p := generate(t, specs{"lcd": distinct.spec()})
	for _, c := range []struct {
		latency      int
		right, wrong string
	}{
		{1, "rst || early[1]", "early[1]"},
		{1, "rst || early[1]", "rst"},
		{1, " || !request && low_is_full", ""},
		{1, "!rst && late[0]", "late[0]"},
		{1, "!rst && late[0]", "!rst && early[0]"},
		{3, "rst ? 0 : shifted", "shifted"},
		{3, "shifted[3*LATENCY +: 3]", "shifted[3*LATENCY-3 +: 3]"},
		{40, "LATENCY * 64'd1 - 2", "LATENCY * 64'd1 - 1"},
		{40, "!restart && (running", "(running"},
		{40, "running ? late_levels ^ IDLE : 3'd0", "late_levels ^ IDLE"},
	} {
		// The second reset comes in the middle of an active line.
		run := scanRun{distinct, c.latency, [2]int{0, 5*distinct.lineClocks() + 8}}
		if err := run.check(t, p); err != nil {
			t.Fatal(err)
		}
		if run.check(t, p.broken(t, "lcd_scan", c.right, c.wrong)) == nil {
			t.Errorf("the model missed %q in place of %q", c.wrong, c.right)
		}
	}
}
