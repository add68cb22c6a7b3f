package verilog_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// transfer is one transfer of an AXI4-Stream.
type transfer struct {
	// pause is how many clocks the source waits after the transfer before this one.
	pause      int
	user, last bool
	// colors holds red, green and blue as they should come out: the leftmost pixel in
	// the low bits.
	colors [3]int
}

// sourceFrame returns the transfers of one frame of random pixels, none of them black.
func (r raster) sourceFrame(random *rand.Rand) (transfers []transfer) {
	color := func() int { return 1 + random.IntN(1<<(rasterDepth*r.pixelsPerClock)-1) }
	for clock := range r.frameClocks() {
		if at := r.at(clock); at.de {
			transfers = append(transfers, transfer{0, at.startsFrame, at.endsLine, [3]int{color(), color(), color()}})
		}
	}
	return transfers
}

// data returns s_axis_tdata.
func (tr transfer) data(pixels int) *big.Int {
	data := new(big.Int)
	for i := pixels - 1; i >= 0; i-- {
		for _, color := range tr.colors {
			data.Lsh(data, rasterDepth).Or(data, big.NewInt(int64(color>>(i*rasterDepth)&(1<<rasterDepth-1))))
		}
	}
	return data
}

// streamRun is one simulation of testdata/stream_bench.v.
type streamRun struct {
	raster
	transfers []transfer
	// frames is how many of the panel's frames are simulated.
	frames int
	// secondReset is a clock on which rst is high again, or 0.
	secondReset int
}

// streamPorts holds the ports of the stream module on one clock.
type streamPorts struct {
	rst, valid, ready bool
	streamOutputs
}

type streamOutputs struct {
	levels            int
	colors            [3]int
	locked, underflow int
}

// firstPixel returns the clock on which the first pixel comes out, if rst was high on clock 0.
func (s streamRun) firstPixel() int { return 4 + s.lineClocks() }

func (s streamRun) simulate(t *testing.T, p project) (trace []streamPorts) {
	t.Helper()
	var file strings.Builder
	for _, tr := range s.transfers {
		fmt.Fprintf(&file, "%08x%x%x%020x\n", tr.pause, bit(tr.user), bit(tr.last), tr.data(s.pixelsPerClock))
	}
	clocks := s.firstPixel() + s.frames*s.frameClocks()
	args := benchParameters(map[string]int{"PIXELS_PER_CLOCK": s.pixelsPerClock, "COUNT": len(s.transfers), "CLOCKS": clocks, "SECOND_RESET": s.secondReset})
	args = append(args, fmt.Sprintf("-DTRANSFERS=%q", testkit.Write(t, t.TempDir(), "transfers.hex", file.String())))
	for _, v := range parseTrace(p.icarus(t, benchFile(t, "stream_bench.v"), args...)) {
		trace = append(trace, streamPorts{v[0] == 1, v[1] == 1, v[2] == 1, streamOutputs{v[3], [3]int(v[4:7]), v[7], v[8]}})
	}
	if len(trace) != clocks {
		t.Fatalf("the bench printed %d clocks, want %d", len(trace), clocks)
	}
	return trace
}

// streamModel follows the rules that the docs give for the stream module.
type streamModel struct {
	// held is the transfer that has been accepted, and not yet shown or dropped.
	held   *transfer
	locked bool
}

// step decides what comes out at a position, and uses up the held transfer if it can.
func (m *streamModel) step(at position) (out streamOutputs) {
	starts := m.held != nil && m.held.user
	switch {
	case at.de && (m.locked || at.startsFrame && starts):
		m.locked = m.held != nil && starts == at.startsFrame && m.held.last == at.endsLine
		out.underflow = bit(!m.locked)
		if m.locked {
			out.colors = m.held.colors
		}
	case at.vsync && m.locked && m.held != nil && !starts:
		m.locked, out.underflow = false, 1
	}
	if starts && at.startsFrame || !starts && (at.de || !m.locked) {
		m.held = nil
	}
	out.locked = bit(m.locked)
	return out
}

// compare returns the first difference between a trace and the model.
func (s streamRun) compare(trace []streamPorts) error {
	var m streamModel
	want, reset, sent := streamOutputs{levels: s.levels(position{})}, 0, 0
	for clock, got := range trace {
		if got.streamOutputs != want {
			return fmt.Errorf("clock %d: the outputs are %+v, want %+v", clock, got.streamOutputs, want)
		}
		at := s.at(clock + 1 - reset - s.firstPixel())
		want = m.step(at)
		want.levels = s.levels(at)
		mayPause := clock <= reset+1 || want.underflow+got.underflow > 0
		switch {
		case got.ready && m.held != nil:
			return fmt.Errorf("clock %d: s_axis_tready is high, but there is no room for a transfer", clock)
		case !got.ready && m.held == nil && !mayPause:
			return fmt.Errorf("clock %d: s_axis_tready is low without a reason", clock)
		case got.ready && got.valid:
			m.held = &s.transfers[sent]
			sent++
		}
		if got.rst {
			m, want, reset = streamModel{}, streamOutputs{levels: s.levels(position{})}, clock
		}
	}
	return nil
}
