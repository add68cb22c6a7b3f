package spec

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// withCommands returns a spec with a list of n commands. Each is written as format
// says, with its number as the argument.
func withCommands(n int, format string) string {
	var b strings.Builder
	b.WriteString(commandsHead + dsiPanel + "commands:\n  init:\n")
	for i := range n {
		fmt.Fprintf(&b, format, i%256)
	}
	return b.String()
}

var commandStyles = map[string]string{
	"plain": "    - b0 %02x 00 1f\n",
	"flow":  "    - {dcs: \"b0 %02x 00 1f\", wait: 1 ms} # register: gamma, page 1\n",
	"block": "    - dcs: 0xb0, 0x%02x, 0x00, 0x1f\n      wait: 1 ms\n",
}

func TestLimitsOnInput(t *testing.T) {
	repeat := func(n int, line func(i int) string) string {
		var b strings.Builder
		for i := range n {
			b.WriteString(line(i) + "\n")
		}
		return b.String()
	}
	for want, texts := range map[string][]string{
		"nest more than 32": {
			"a: " + strings.Repeat("[", 4000), "a:\n" + strings.Repeat("- ", 4000) + "b", "a:\n " + strings.Repeat("? ", 4000) + "b",
			repeat(500, func(i int) string { return strings.Repeat(" ", i) + "a:" }),
		},
		"more than 200 keys": {repeat(10000, func(i int) string { return fmt.Sprintf("k%d: 1", i) })},
		"more than 200000":   {"a:\n" + strings.Repeat("- 1\n", 100000), "a: x\n \"\nb: [" + strings.Repeat(strings.Repeat("1,", 4000)+"\n", 60) + "]"},
		"longer than 400":    {strings.Repeat("k", 8000) + ": [1]"},
		"longer than 32768":  {"a: " + strings.Repeat("x", 100000)},
		"have no value": {
			"a:\n" + strings.Repeat("-\n", 5000), "a:\n" + strings.Repeat("- b:\n", 5000),
			"a:\n" + strings.Repeat("- {b, c: }\n", 2500),
		},
		"aliases expand": {"a0: &a0 [x]\n" + repeat(40, func(i int) string {
			return fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d, *a%[2]d]", i+1, i)
		})},
		"more than the limit of 256": {edit(t, "modes:\n", "modes:\n"+strings.Repeat("  - {cvt: standard, width: 640, height: 480, refresh: 60 Hz}\n", 256))},
	} {
		for _, text := range texts {
			if s, list := Parse("p.yaml", []byte(text)); s != nil || len(list) != 1 || !strings.Contains(list[0].Message, want) {
				t.Errorf("want %q, got %.500v", want, fmt.Sprint(list))
			}
		}
	}
	if _, list := Load(testkit.Write(t, t.TempDir(), "p.yaml", strings.Repeat("\n", maxFileSize+1))); !strings.Contains(fmt.Sprint(list), "2048 KiB") {
		t.Errorf("got %v", list)
	}
}

func TestMostCommands(t *testing.T) {
	if testing.Short() {
		t.Skip("it parses 40,000 commands")
	}
	for name, format := range commandStyles {
		commands := mustParse(t, withCommands(maxCommands, format)).Commands[0].Commands
		if last := commands[len(commands)-1].Data; len(commands) != 10_000 || !bytes.Equal(last, []byte{0xb0, 9999 % 256, 0, 0x1f}) {
			t.Errorf("%s: got %d commands, and the last is %x", name, len(commands), last)
		}
	}
	s, list := Parse("p.yaml", []byte(withCommands(maxCommands+1, commandStyles["plain"])))
	if s != nil || len(list) != 1 || !strings.Contains(list[0].Message, "has 10001 entries, more than the limit of 10000") {
		t.Errorf("got %.500v", fmt.Sprint(list))
	}
}

func TestLongestCommand(t *testing.T) {
	for _, next := range []string{" 5a", ", 0x5a"} {
		text := withCommands(1, "    - %02x"+strings.Repeat(next, maxCommandBytes-1)+"\n")
		p := mustParse(t, text)
		if got := mustParse(t, string(Write(Draft{Panel: p}))).Commands[0].Commands[0].Data; bytes.Count(got, []byte{0x5a}) != 4095 {
			t.Errorf("got %d bytes", len(got))
		}
		s, list := Parse("p.yaml", []byte(strings.Replace(text, next, next+next, 1)))
		if s != nil || len(list) != 1 || !strings.Contains(list[0].Message, "has 4097 bytes") {
			t.Errorf("got %.500v", fmt.Sprint(list))
		}
	}
}

func BenchmarkMostCommands(b *testing.B) {
	for name, format := range commandStyles {
		text := []byte(withCommands(maxCommands, format))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if s, list := Parse("p.yaml", text); s == nil {
					b.Fatal(list[0])
				}
			}
		})
	}
}

func BenchmarkLongestCommand(b *testing.B) {
	text := []byte(withCommands(1, "    - %02x"+strings.Repeat(" 5a", maxCommandBytes-1)+"\n"))
	for b.Loop() {
		if s, list := Parse("p.yaml", text); s == nil {
			b.Fatal(list[0])
		}
	}
}

// BenchmarkWorstInput measures the slowest texts that pass the limits before the YAML parser.
func BenchmarkWorstInput(b *testing.B) {
	fullMapping := ""
	for i := range maxKeys {
		fullMapping += fmt.Sprintf("  k%d: 1\n", i)
	}
	for name, text := range map[string]string{
		"block list":    "a:\n" + strings.Repeat("- 1\n", maxMarks/2-10),
		"empty values":  "a:\n" + strings.Repeat("-\n", maxEmptyValues) + strings.Repeat("- 1\n", maxMarks/2-maxEmptyValues-10),
		"flow list":     "a: [\n" + strings.Repeat(" "+strings.Repeat("1,", 999)+"\n", maxMarks/1000-1) + " ]",
		"full mappings": "a:\n" + strings.Repeat("-\n"+fullMapping, maxMarks/(2*maxKeys+2)-1),
		"long scalar":   "a: x\n" + strings.Repeat("  some more text\n", maxFileSize/20),
		"documents":     strings.Repeat("---\n", maxMarks/3),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Parse("p.yaml", []byte(text))
			}
		})
	}
}
