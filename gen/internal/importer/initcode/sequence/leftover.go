package sequence

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// tokenCounts counts the tokens of a text.
type tokenCounts struct {
	// numbers includes hex, which counts those with 0x.
	hex, numbers, words int
	// unopened says that there are more closing brackets than opening ones.
	unopened bool
}

func countTokens(tokens []csource.Token) tokenCounts {
	var c tokenCounts
	depth := 0
	for _, t := range tokens {
		switch {
		case script.IsHexLiteral(t):
			c.hex, c.numbers = c.hex+1, c.numbers+1
		case t.Kind == csource.Number, script.IsBareByte(t):
			c.numbers++
		case t.Kind != csource.Punctuator:
			c.words++
		case t.Text == "(":
			depth++
		case t.Text == ")":
			depth--
		}
	}
	c.unopened = depth < 0
	return c
}

// checkTexts reports the text that looks like a write or a wait, although it is no statement.
func (r *reader) checkTexts(texts []script.Statement) {
	writers := map[string]bool{}
	for _, g := range r.groups {
		writers[g.function] = !g.onlyDecimal
	}
	hasLines := r.hasLines()
	isWriter := func(t csource.Token) bool { return writers[t.Text] }
	isWait := func(t csource.Token) bool { return saysWait(script.WordsOf(t.Text)) }
	// Without its opening bracket, WriteData(0x01) is one word and a closing bracket.
	isGluedCall := func(t csource.Token) bool {
		return isWait(t) || strings.Contains(strings.ToLower(t.Text), "0x") || startsWithAny(t.Text, writers)
	}
	for _, s := range texts {
		c := countTokens(s.Tokens)
		text := script.Value{Tokens: s.Tokens}.String()
		hasDigit := strings.ContainsAny(text, "0123456789")
		startsLikeLine := s.At.StartsLine && c.numbers > 0 && writers[script.LineName(s.Tokens)]
		switch {
		case startsLikeLine, c.hex > 0 && c.words <= 2, c.unopened && slices.ContainsFunc(s.Tokens, isGluedCall),
			slices.ContainsFunc(s.Tokens, isWriter) && (c.numbers > 0 || c.words <= 2):
			r.file.Errorf(s.At, "check its brackets, commas and digits; "+commentOutHelp, "%q looks like a write, and is not understood", text)
		case c.hex > 0:
			r.file.Lostf(s.At, "if it is a command, write it like the others", "%q is taken for prose, although it has a value in hex", text)
		case hasDigit && slices.ContainsFunc(s.Tokens, isWait):
			r.file.Lostf(s.At, "if it is a wait, write it as in Delay_ms(120);", "%q is taken for prose, although it may be a wait", text)
		case c.numbers > 0 && c.words == 0 && !s.At.StartsLine, hasLines && hasDigit && s.At.StartsLine && len(s.Tokens) == 1:
			r.file.Lostf(s.At, "check its brackets and spaces; if it is a remark, put // before it", "%q is left out, because it belongs to no statement", text)
		}
	}
}

// hasLines reports whether some writes are lines without brackets, which are hard to tell from prose.
func (r *reader) hasLines() bool {
	return slices.ContainsFunc(r.groups, func(g *group) bool { return g.first.Kind == script.Line })
}

// startsWithAny reports whether a word starts with one of some names.
func startsWithAny(word string, names map[string]bool) bool {
	for end := 2; end < len(script.Short(word)) && end < len(word); end++ {
		if names[word[:end]] {
			return true
		}
	}
	return false
}

// skip notes a statement that is left out of the spec.
func (r *reader) skip(s script.Statement) {
	if s.Kind == script.Call && len(s.Args) > 0 && script.WordsOf(s.Name).Has("page", "bank") {
		r.file.Errorf(s.At, "write the command that selects the page in its place; "+commentOutHelp, "%s seems to select a page of registers, and the code does not show how", script.Short(s.Name))
	}
	if s.Name != "break" && s.Name != "continue" {
		r.skipped = append(r.skipped, s)
	}
}

// reportSkipped names the statements that are left out, in one warning. A reset gets its own.
func (r *reader) reportSkipped() {
	slices.SortStableFunc(r.skipped, func(a, b script.Statement) int { return int(a.At.Line - b.At.Line) })
	var names []string
	var first csource.Token
	hasLines := r.hasLines()
	for _, s := range r.skipped {
		switch {
		case s.Kind == script.Line && hasLines:
			r.file.Lostf(s.At, "if it is a command or a wait, write it like the others", "this line and any like it are taken for prose")
		case s.Kind == script.Line: // Among calls or rows, a line such as "Page 1" is prose.
		case saysReset(script.WordsOf(s.Name)):
			r.file.Lostf(s.At, "add the control `reset` and its pulse to power.up, with the datasheet's times",
				"%s is left out, because the code does not show how it drives the reset pin", script.Short(s.Name))
		default:
			names, first = append(names, script.Short(s.Name)), cmp.Or(first, s.At)
		}
	}
	if len(names) == 0 {
		return
	}
	r.file.Lostf(first, "if one of them switches a supply or sets up the link, say that under `power` or `interface`",
		"these statements send no command that import can see, and are left out: %s", english.List(names))
	for some := range slices.Chunk(names, 5) {
		r.explain(fmt.Sprintf("Left out: %s.", english.List(some)))
	}
}
