package initcode_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

var seeds = flag.Int("seeds", 40, "the number of random sequences in each family")

// names holds the names that one random file uses. They have no vowels, and so are no words.
type names struct{ a, b, c, delay string }

func randomNames(rng *rand.Rand) names {
	name := func(last rune) string {
		letters := []byte("Q")
		for range 3 + rng.IntN(6) {
			letters = append(letters, "bfjkqvxyz"[rng.IntN(9)])
		}
		return string(letters) + string(last)
	}
	delays := []string{"Delay", "mdelay", name('k') + "_DelayMs", "wait_ms", "HAL_Delay", name('z')}
	return names{name('b'), name('f'), name('j'), delays[rng.IntN(len(delays))]}
}

// family writes one command in a seller's way.
type family struct {
	// hasKinds says that the family can write generic packets. A family that is no code has
	// no delay with an unknown name.
	hasKinds, isCode bool
	write            func(n names, c panel.Command) string
}

// each formats every byte.
func each(format string, data []byte) string {
	var b strings.Builder
	for _, v := range data {
		fmt.Fprintf(&b, format, v)
	}
	return b.String()
}

func families() map[string]family {
	code := func(write func(n names, d []byte) string) family {
		return family{isCode: true, write: func(n names, c panel.Command) string { return write(n, c.Data) }}
	}
	call := func(name string, data []byte) string { return each(name+"(0x%02X); ", data) }
	items := func(data []byte) string { return strings.TrimPrefix(each(",0x%02x", data), ",") }
	lines := func(write func(n names, c panel.Command) string, delay string) family {
		return family{write: func(n names, c panel.Command) string {
			if c.Wait == 0 || delay == "" {
				return write(n, c)
			}
			return write(n, c) + fmt.Sprintf(delay, c.Wait/1000)
		}}
	}
	return map[string]family{
		"command and data": code(func(n names, d []byte) string { return call(n.a, d[:1]) + call(n.b, d[1:]) }),
		"role as an argument": code(func(n names, d []byte) string {
			return each(n.a+"("+n.b+", 0x%02X);", d[:1]) + each(n.a+"("+n.c+", 0x%02X);", d[1:])
		}),
		"count, command, data": code(func(n names, d []byte) string {
			return call(n.a, []byte{byte(len(d))}) + call(n.b, d[:1]) + call(n.c, d[1:])
		}),
		"count with command": code(func(n names, d []byte) string {
			return fmt.Sprintf("%s(0x%02X,0x%02X);", n.a, len(d), d[0]) + call(n.b, d[1:])
		}),
		"count, data":   code(func(n names, d []byte) string { return fmt.Sprintf("%s(%d);", n.a, len(d)) + call(n.b, d) }),
		"packet":        code(func(n names, d []byte) string { return n.a + "(" + items(d) + ");" }),
		"mode, packet":  code(func(n names, d []byte) string { return n.a + "(0x01," + items(d) + ");" }),
		"count, packet": code(func(n names, d []byte) string { return fmt.Sprintf("%s(%d,%s);", n.a, len(d), items(d)) }),
		"counted names": code(func(n names, d []byte) string { return fmt.Sprintf("%s_%dP(%s);", n.a, len(d)-1, items(d)) }),
		"type, packet": {true, true, func(n names, c panel.Command) string {
			return fmt.Sprintf("%s(0x%02X,%s);", n.a, c.DSIDataType(), items(c.Data))
		}},
		"type as a call": {true, true, func(n names, c panel.Command) string {
			return call(n.a, []byte{c.DSIDataType()}) + call(n.b, c.Data[:1]) + call(n.c, c.Data[1:])
		}},
		"R lines": lines(func(_ names, c panel.Command) string { return "R" + each("%02X ", c.Data) }, "\nDelay %d"),
		"counted lines": lines(func(n names, c panel.Command) string {
			return fmt.Sprintf("%s,%02X,%02X%s", n.a, c.Data[0], len(c.Data)-1, each(",%02X", c.Data[1:]))
		}, "\nDELAY,%d"),
		"MediaTek": lines(func(_ names, c panel.Command) string {
			return fmt.Sprintf("{0x%02X, %d, {%s}},", c.Data[0], len(c.Data)-1, items(c.Data[1:]))
		}, "{FLAG_MDELAY, %d, {}},"),
		"ESP-IDF": lines(func(_ names, c panel.Command) string {
			return fmt.Sprintf("{0x%02X, (uint8_t []){%s}, %d, %d},", c.Data[0], items(c.Data[1:]), len(c.Data)-1, c.Wait/1000)
		}, ""),
	}
}

// randomSequence returns register writes, with many zeros and small values as in real code, and
// then sleep-out and display-on.
func randomSequence(rng *rand.Rand, hasKinds bool) []panel.Command {
	var list []panel.Command
	longest := []int{1, 3, 20}[rng.IntN(3)]
	for range 6 + rng.IntN(30) {
		c := panel.Command{Kind: panel.DCSWrite, Data: []byte{byte(rng.IntN(256))}}
		for range 1 + rng.IntN(longest) {
			c.Data = append(c.Data, byte(rng.IntN([]int{1, 4, 256, 256}[rng.IntN(4)])))
		}
		if hasKinds && rng.IntN(2) == 0 {
			c.Kind = panel.GenericWrite
		}
		if rng.IntN(8) == 0 {
			c.Wait = panel.Microseconds(1+rng.IntN(200)) * 1000
		}
		list = append(list, c)
	}
	return append(list, panel.Command{Kind: panel.DCSWrite, Data: []byte{0x11}, Wait: 120_000}, panel.Command{Kind: panel.DCSWrite, Data: []byte{0x29}})
}

func TestRandomSequencesWithUnseenNames(t *testing.T) {
	count := uint64(*seeds)
	if testing.Short() {
		count = 10
	}
	for name, f := range families() {
		t.Run(name, func(t *testing.T) {
			refused := 0
			for seed := range count {
				rng := rand.New(rand.NewPCG(seed, 13))
				n, list := randomNames(rng), randomSequence(rng, f.hasKinds)
				var text strings.Builder
				for _, c := range list {
					text.WriteString(f.write(n, c))
					if f.isCode && c.Wait > 0 {
						fmt.Fprintf(&text, "%s(%d);", n.delay, c.Wait/1000)
					}
					text.WriteString([]string{"\n", "\r\n\r\n", " // 0x55 设置\n"}[rng.IntN(3)])
				}
				r := read(t, text.String())
				// Random bytes sometimes fit two readings. That must be an error, and rare.
				if r.failed && refused < int(count)/100 {
					refused++
				} else if r.failed || r.list("init") != describe(list) {
					t.Fatalf("seed %d:\n%s\ngot  %s\nwant %s\n%s", seed, text.String()[:200], r.list("init"), describe(list), r.messages)
				}
			}
		})
	}
}
