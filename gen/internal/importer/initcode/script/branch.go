package script

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// runs says whether code is executed. Code under two conditions has the greater of their values.
type runs uint8

const (
	always runs = iota
	maybe
	never
)

func isKeyword(text string) bool {
	return slices.Contains([]string{"if", "else", "for", "while", "switch", "case", "do", "return"}, text)
}

// keyword reads a keyword with its condition. In prose, "if" and "for" have no bracket after them.
func (p *parser) keyword() {
	switch word, open := p.text(p.next), p.next+1; {
	case word == "else", word == "case":
		if word == "else" && (p.text(open) == "{" || p.text(open) == "if" || p.isName(open)) {
			p.pending, p.otherwise = p.otherwise, maybe
		}
		if p.next++; word == "case" && p.text(open+1) == ":" {
			p.next += 2
		}
	case word == "return" && !p.isCall(open):
		p.next = p.statementEnd(open)
	case word == "do", word == "return":
		p.next++
	case p.text(open) == "(" && p.match[open] > 0:
		end := int(p.match[open])
		for i := open + 1; word == "if" && i < end; i++ {
			if p.isCall(i) { // as in `if (write(0x11) < 0)`
				p.call(i, i+1)
				i = int(p.match[i+1])
			}
		}
		then, otherwise := maybe, maybe
		if word == "if" && end > open+1 {
			then, otherwise = p.branches(p.tokens[open+1 : end])
		}
		p.next, p.pending, p.otherwise = end+1, max(p.pending, then), max(p.pending, otherwise)
	default:
		p.keepAsText(open)
	}
}

// branches decides a condition whose names the file defines, as in `if (USE_HORIZONTAL == 0)`.
func (p *parser) branches(condition []csource.Token) (then, otherwise runs) {
	switch v := p.file.Evaluate(condition); {
	case !v.Known():
		return maybe, maybe
	case v.Number != 0:
		return always, never
	}
	return never, always
}
