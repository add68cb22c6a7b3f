package verilog_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// streamStory says what goes wrong in a source of five frames, and what the panel shows then.
type streamStory struct {
	name   string
	change func(frames [][]transfer)
	// shown has a mark for each of the panel's first four frames: the number of the source's
	// frame if that is shown whole, "-" if it is black, and "/" if it turns black part-way.
	shown      string
	underflows int
}

func streamStories() []streamStory {
	const width = 15 // of the raster `distinct`
	const middle = 4*width + 7
	lineBlank := distinct.lineClocks() - width
	frameBlank := lineBlank + distinct.mode.Vertical.Blanking()*distinct.lineClocks()
	// paced gives a source the panel's own blanking, so it has no clock to spare.
	paced := func(frames [][]transfer) {
		for n, frame := range frames {
			for i := width; i < len(frame); i += width {
				frame[i].pause = lineBlank
			}
			frame[0].pause = min(n, 1) * frameBlank
		}
	}
	every := func(change func([]transfer) []transfer) func([][]transfer) {
		return func(frames [][]transfer) {
			for i := range frames {
				frames[i] = change(frames[i])
			}
		}
	}
	marks := func(user, last bool) func([]transfer) []transfer {
		return func(frame []transfer) []transfer {
			for i := range frame {
				frame[i].user, frame[i].last = frame[i].user || user, last
			}
			return frame
		}
	}
	return []streamStory{
		{"a source that is always ready", func([][]transfer) {}, "0123", 0},
		{"a source exactly as fast as the panel", paced, "0123", 0},
		{"the same, a clock late for one line", func(f [][]transfer) { paced(f); f[1][2*width].pause++ }, "0/-2", 1},
		{"the same, a clock late for one frame", func(f [][]transfer) { paced(f); f[1][0].pause++ }, "0-12", 1},
		{"the same, with a short line", func(f [][]transfer) { paced(f); f[1][middle].last = true }, "0/23", 1},
		{"a start in mid-frame", func(f [][]transfer) { f[0] = f[0][middle:] }, "-123", 0},
		{"a start just before a frame", func(f [][]transfer) { f[0] = f[0][8*width:] }, "1234", 0},
		{"a late pixel", func(f [][]transfer) { f[1][middle].pause = 1 }, "0/23", 1},
		{"a short line", func(f [][]transfer) { f[1] = slices.Delete(f[1], middle, middle+1) }, "0/23", 1},
		{"a long line", func(f [][]transfer) { f[1] = slices.Insert(f[1], middle, f[1][middle]) }, "0/23", 1},
		{"an early tuser inside a line", func(f [][]transfer) { f[1] = f[1][:middle] }, "0/23", 1},
		{"too few lines", func(f [][]transfer) { f[1] = f[1][:8*width] }, "0/23", 1},
		{"too many lines in every frame", every(func(f []transfer) []transfer { return append(f, f[width:3*width]...) }), "0123", 4},
		{"a missing tuser", func(f [][]transfer) { f[1][0].user = false }, "0234", 1},
		{"a missing tuser, just in time", func(f [][]transfer) { paced(f); f[1][0].user = false }, "0-23", 1},
		{"no tlast at all", every(marks(false, false)), "////", 4},
		{"tuser and tlast on every transfer", every(marks(true, true)), "----", 4},
		{"a source that stops", func(f [][]transfer) { clear(f[2:]) }, "01--", 1},
	}
}

// check returns an error unless the module matches the model, and shows what the story says.
func (story streamStory) check(t *testing.T, p project) error {
	t.Helper()
	random := rand.New(rand.NewPCG(15, 2))
	var whole, sent [][]transfer
	for range 5 {
		frame := distinct.sourceFrame(random)
		whole, sent = append(whole, frame), append(sent, slices.Clone(frame))
	}
	story.change(sent)
	run := streamRun{raster: distinct, transfers: slices.Concat(sent...), frames: len(story.shown)}
	trace := run.simulate(t, p)
	if err := run.compare(trace); err != nil {
		return err
	}
	shown, underflows := "", 0
	for frame := range slices.Chunk(trace[run.firstPixel():], distinct.frameClocks()) {
		var lit [][3]int
		for _, ports := range frame {
			underflows += ports.underflow
			if ports.colors != [3]int{} {
				lit = append(lit, ports.colors)
			}
		}
		shown += frameMark(lit, whole)
	}
	if shown != story.shown || underflows != story.underflows {
		return fmt.Errorf("the panel shows %s with %d underflows, want %s with %d", shown, underflows, story.shown, story.underflows)
	}
	return nil
}

// frameMark returns the mark of [streamStory] for a frame whose pixels that are not black are lit.
func frameMark(lit [][3]int, frames [][]transfer) string {
	for n, frame := range frames {
		if slices.EqualFunc(lit, frame, func(colors [3]int, tr transfer) bool { return colors == tr.colors }) {
			return fmt.Sprint(n)
		}
	}
	if lit == nil {
		return "-"
	}
	return "/"
}

// TestStreamRecovers runs each story on the source, and on Yosys's netlist.
func TestStreamRecovers(t *testing.T) {
	slow(t)
	p := generate(t, specs{"lcd": distinct.spec()})
	netlist := p.synthesised(t, "lcd_stream", "-chparam MODE 1")
	for _, story := range streamStories() {
		if err := errors.Join(story.check(t, p), story.check(t, netlist)); err != nil {
			t.Errorf("%s: %v", story.name, err)
		}
	}
}

// faultySource returns frames of which about half have a fault. The first one is cut.
func faultySource(r raster, random *rand.Rand, frames int) (transfers []transfer) {
	for n := range frames {
		frame := r.sourceFrame(random)
		i := random.IntN(len(frame))
		switch fault := random.IntN(14); {
		case n == 0 || fault == 0:
			frame = frame[i:]
		case fault == 1:
			frame = frame[:i]
		case fault == 2:
			frame = slices.Insert(frame, i, frame[i])
		case fault == 3:
			frame[i].user = !frame[i].user
		case fault == 4:
			frame[i].last = !frame[i].last
		case fault == 5:
			frame[i].pause = 1 + random.IntN(r.frameClocks())
		case fault == 6:
			for i := range frame {
				frame[i].pause = random.IntN(4) / 3
			}
		case fault == 7:
			for i := range frame[1:] {
				frame[i+1].pause = bit(frame[i].last) * random.IntN(r.lineClocks()-r.mode.Horizontal.Active/r.pixelsPerClock+2)
			}
		}
		transfers = append(transfers, frame...)
	}
	return transfers
}

func TestStreamMatchesTheModel(t *testing.T) {
	slow(t)
	random := rand.New(rand.NewPCG(15, 3))
	for _, r := range awkwardRasters(random) {
		frames := max(16, 3000/r.frameClocks())
		run := streamRun{r, faultySource(r, random, frames), frames, random.IntN(frames * r.frameClocks())}
		trace := run.simulate(t, generate(t, specs{"lcd": r.spec()}))
		if err := run.compare(trace); err != nil {
			t.Errorf("%v: %v", r, err)
		}
		firstFault := slices.IndexFunc(trace, func(p streamPorts) bool { return p.underflow == 1 })
		if firstFault < 0 || !slices.ContainsFunc(trace[firstFault:], func(p streamPorts) bool { return p.locked == 1 }) {
			t.Errorf("%v: the run has no fault and recovery", r)
		}
	}
}

func TestBrokenStreamIsCaught(t *testing.T) {
	slow(t)
	p, stories := generate(t, specs{"lcd": distinct.spec()}), streamStories()
	for _, c := range []struct{ story, right, wrong string }{
		{"a short line", " && is_last == last_due", ""},
		{"a long line", "is_last == last_due", "(!is_last || last_due)"},
		{"an early tuser", "due_next && next_has_other;", "due_next;"},
		{"a late pixel", "{3 * DEPTH{shown}}", "{3 * DEPTH{due}}"},
		{"a late pixel", "{in_hsync, in_vsync, due} ^ IDLE", "{in_hsync, in_vsync, shown} ^ IDLE"},
		{"a start in mid-frame", " && (locked || has_first)", ""},
		{"an early tuser", "next_has_first && !first_due_next", "next_has_first && !due_next"},
		{"a missing tuser, just in time", "first_due_next ? next_has_first : ", "first_due_next && next_has_first || "},
		{"too many lines", " || in_vsync && has_other", ""},
		{"a source that is always ready", "if (s_axis_tready) {pixels", "if (s_axis_tvalid) {pixels"},
	} {
		story := stories[slices.IndexFunc(stories, func(s streamStory) bool { return strings.HasPrefix(s.name, c.story) })]
		if story.check(t, p.broken(t, "lcd_stream", c.right, c.wrong)) == nil {
			t.Errorf("%s: the test missed %q in place of %q", story.name, c.wrong, c.right)
		}
	}
}
