package initcode

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/sequence"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// code is the statements of a file that switch the panel on and off.
type code struct {
	init, sleep []script.Statement
	// The blocks that they come from. Only the first is never nil.
	initBlock, sleepBlock, resetBlock *script.Block
	used                              map[*script.Block]bool
}

// chooseCode finds the init code and the sleep code among a file's functions and tables.
func chooseCode(f *script.File) code {
	c := code{used: map[*script.Block]bool{}}
	callers := callersOf(f)
	c.initBlock = outermost(likeliestInit(f.Blocks), callers, func(w script.Words) bool {
		return !isSleepName(w) && !w.Has("main", "loop", "id", "esd", "test") && !w.Contains("resume", "wake", "exit", "sleepout", "recover", "probe")
	})
	c.init = f.Inline(c.initBlock, c.used, sequence.IsWaitOrPin)
	if !slices.ContainsFunc(c.init, sequence.SwitchesReset) {
		if i := slices.IndexFunc(f.Blocks, func(b *script.Block) bool { return !c.used[b] && isResetCode(b) }); i >= 0 {
			c.resetBlock = f.Blocks[i]
			c.init = append(f.Inline(c.resetBlock, c.used, sequence.IsWaitOrPin), c.init...)
		}
	}
	if i := slices.IndexFunc(f.Blocks, func(b *script.Block) bool { return b.Writes > 0 && !c.used[b] && isSleepCode(b, callers[b]) }); i >= 0 {
		c.sleepBlock = outermost(f.Blocks[i], callers, isSleepName)
		c.sleep = f.Inline(c.sleepBlock, c.used, sequence.IsWaitOrPin)
	}
	return c
}

// likeliestInit returns the block with the most writes. Those of a block that looks like init code
// by itself, and not like a font, count for more, and so do those under a name such as LCD_Init.
func likeliestInit(blocks []*script.Block) *script.Block {
	best, highest := blocks[0], 0
	for _, b := range blocks {
		if b.Writes == 0 {
			continue
		}
		words, score := script.WordsOf(b.Name), 2*b.Writes
		if sequence.Recognise(b.Statements) != sequence.Unlike {
			score *= 1000
		}
		if words.Contains("init") {
			score *= 4
		}
		if isSleepName(words) {
			score = 1
		}
		if score > highest {
			best, highest = b, score
		}
	}
	return best
}

// callersOf returns, for each block, the functions that always run it.
func callersOf(f *script.File) map[*script.Block][]*script.Block {
	callers := map[*script.Block][]*script.Block{}
	for _, b := range f.Blocks {
		for _, s := range b.Statements {
			callee := f.Callee(s)
			if list := callers[callee]; callee != nil && callee != b && !s.Conditional && (len(list) == 0 || list[len(list)-1] != b) {
				callers[callee] = append(list, b)
			}
		}
	}
	return callers
}

// outermost returns the function that runs a block along with its reset pulse and its waits, such
// as lcm_init for a table. It follows only the callers whose names fit, and prefers "init".
func outermost(b *script.Block, callers map[*script.Block][]*script.Block, fits func(script.Words) bool) *script.Block {
	const levels = 4
	for range levels {
		list := slices.DeleteFunc(slices.Clone(callers[b]), func(caller *script.Block) bool { return !fits(script.WordsOf(caller.Name)) })
		if len(list) == 0 {
			break
		}
		b = list[max(0, slices.IndexFunc(list, func(caller *script.Block) bool { return script.WordsOf(caller.Name).Contains("init") }))]
	}
	return b
}

func isSleepName(w script.Words) bool {
	sleeps := w.Contains("sleep", "slpin", "suspend", "standby", "poweroff", "pwroff", "powerdown", "shutdown", "deinit", "unprepare")
	return sleeps && !w.Has("out", "exit", "leave") && !w.Contains("sleepout", "exitsleep", "wake")
}

// isSleepCode reports whether a block's name, or that of its only caller, says that it puts the
// panel to sleep. A function such as sleep(bool on), whose writes depend on a condition, does not count.
func isSleepCode(b *script.Block, callers []*script.Block) bool {
	if slices.ContainsFunc(b.Statements, func(s script.Statement) bool { return s.Conditional && s.HasBytes() }) {
		return false
	}
	return isSleepName(script.WordsOf(b.Name)) || len(callers) == 1 && isSleepName(script.WordsOf(callers[0].Name)) || sequence.OnlySleeps(b.Statements)
}

// isResetCode reports whether a block does nothing but reset the panel.
func isResetCode(b *script.Block) bool {
	named := b.Name == "" || script.WordsOf(b.Name).Contains("reset", "rst")
	return named && b.Writes == 0 && pulsesReset(b) && !slices.ContainsFunc(b.Statements, func(s script.Statement) bool { return s.Conditional })
}

func pulsesReset(b *script.Block) bool {
	first := slices.IndexFunc(b.Statements, sequence.SwitchesReset)
	return first >= 0 && slices.ContainsFunc(b.Statements[first+1:], sequence.SwitchesReset)
}

// explanation says where the lists come from.
func (c code) explanation() []string {
	var sentences []string
	for i, b := range []*script.Block{c.resetBlock, c.initBlock, c.sleepBlock} {
		if b != nil && b.Name != "" {
			sentences = append(sentences, fmt.Sprintf("The %s is that of %s.", []string{"reset pulse", "init code", "sleep code"}[i], script.Short(b.Name)))
		}
	}
	return sentences
}

// warnOfUnused names the functions, tables and arrays that may concern the panel, and are not in the spec.
func (c code) warnOfUnused(f *script.File) {
	var unused []csource.Token
	called := c.calledBlocks(f)
	for _, b := range f.Blocks {
		if called[b] && !c.used[b] {
			sequence.ReportOwnWaits(f, b)
		}
		i := slices.IndexFunc(b.Statements, func(s script.Statement) bool { return s.HasBytes() || !called[b] && sequence.MayDrivePanel(s) })
		if i >= 0 && !c.used[b] {
			at := b.Statements[i].At
			at.Text = "the code outside of functions"
			unused = append(unused, cmp.Or(b.At, at))
		}
	}
	passed := map[string]bool{}
	for _, s := range slices.Concat(c.init, c.sleep) {
		for _, v := range s.Args {
			passed[v.At().Text] = true
		}
	}
	for _, name := range f.Arrays {
		if !passed[name.Text] {
			unused, passed[name.Text] = append(unused, name), true
		}
	}
	if len(unused) == 0 {
		return
	}
	var names []string
	for _, at := range unused {
		names = append(names, fmt.Sprintf("%s (line %d)", script.Short(at.Text), at.Line))
	}
	f.Lostf(unused[0], "if your panel needs one of them, call it from the init code, or add it to the spec",
		"these have bytes, pins or waits, but are no part of the init or sleep code, and are left out: %s", english.List(names))
}

// calledBlocks returns the functions that the code calls, directly or not, such as those that drive the bus.
func (c code) calledBlocks(f *script.File) map[*script.Block]bool {
	called := maps.Clone(c.used)
	for queue := slices.Collect(maps.Keys(called)); len(queue) > 0; queue = queue[1:] {
		for _, s := range queue[0].Statements {
			if b := f.Named(strings.TrimPrefix(s.Name, "self.")); b != nil && !called[b] {
				called[b], queue = true, append(queue, b)
			}
		}
	}
	return called
}

// covers reports whether a branch of an #if lies within the lines of the init or the sleep code.
func (c code) covers(branch csource.Branch) bool {
	for b := range c.used {
		if n := len(b.Statements); n > 0 && b.Statements[0].At.Line <= branch.EndLine+1 && branch.At.Line <= b.Statements[n-1].At.Line+1 {
			return true
		}
	}
	return false
}
