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
	return slices.Contains([]string{"if", "else", "for", "while", "switch", "case", "do", "return", "goto"}, text)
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
	case word == "return", word == "goto":
		p.leave(open)
	case word == "do":
		p.next++
	case p.text(open) == "(" && p.match[open] > 0:
		end, outer := int(p.match[open]), p.pending
		if word != "if" {
			p.pending = max(p.pending, maybe)
		}
		for i := open + 1; i < end; i++ {
			if p.isCall(i) { // as in `if (write(0x11) < 0)`
				p.call(i, i+1)
				i = int(p.match[i+1])
			} else if p.text(i) == "&&" || p.text(i) == "||" {
				p.pending = max(p.pending, maybe)
			}
		}
		if word == "for" && p.text(end+1) == ";" { // A loop without a body waits.
			p.add(Statement{Kind: Call, At: p.tokens[p.next], Name: "an empty for loop"})
		}
		then, otherwise := maybe, maybe
		if word == "if" && end > open+1 {
			p.condition = p.tokens[open+1 : end]
			then, otherwise = p.branches(p.condition)
		}
		p.next, p.pending, p.otherwise = end+1, max(outer, then), max(outer, otherwise)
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

// leave reads a return or a goto, whose value starts at a token. What follows in its function may not
// run. Only a failure does not count, as in `if (ret < 0) return ret;` or `return -EIO;`.
func (p *parser) leave(value int) {
	testsFailure := p.runs() == maybe && slices.ContainsFunc(p.condition[:min(len(p.condition), maxNesting)], func(t csource.Token) bool {
		return WordsOf(t.Text).Has("ret", "rc", "err", "error")
	})
	if p.next = value; !p.isCall(value) {
		p.next = p.statementEnd(value)
	}
	isProse := p.next == p.statementEnd(value) && p.text(p.next) != ";"
	p.leaving = p.runs() != never && !isProse && !testsFailure && p.text(value) != "-"
	if jump := p.tokens[value-1]; p.leaving && jump.Text == "goto" { // It may go back, and so repeat a write.
		p.add(Statement{Kind: Call, At: jump, Name: jump.Text})
	}
}

// checkDoLoop marks the statements of a do loop that ends at the next token, unless it ends in while (0).
func (p *parser) checkDoLoop() {
	loop := p.scopes[len(p.scopes)-1]
	if body := loop.block.Statements[loop.first:]; loop.isDo && (p.text(p.next+3) != "0" || p.text(p.next+4) != ")") && p.file.spend(p.tokens[p.next], len(body)) {
		for i := range body {
			body[i].Conditional = true
		}
	}
}
