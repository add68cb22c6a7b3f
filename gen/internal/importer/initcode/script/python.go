package script

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// withBraces gives Python's indented blocks the braces and semicolons of C, so that one parser finds
// the functions, conditions and loops of both. No condition of Python's is decided.
//
//	def init(self):         void init(self) {
//	    if self.ips:   →        switch () {
//	        write(0x21)             write(0x21); } }
func withBraces(tokens []csource.Token) []csource.Token {
	if !slices.ContainsFunc(tokens, func(t csource.Token) bool { return t.Text == ":" }) {
		return tokens
	}
	out := make([]csource.Token, 0, len(tokens))
	emit := func(at csource.Token, kind csource.Kind, texts ...string) {
		for _, text := range texts {
			out = append(out, csource.Token{Text: text, Kind: kind, Line: at.Line, Column: at.Column})
		}
	}
	var open []int32 // the column of each block's head
	for len(tokens) > 0 {
		line, colon := logicalLine(tokens, len(open) > 0)
		first := line[0]
		for tokens = tokens[len(line):]; len(open) > 0 && first.Column <= open[len(open)-1]; open = open[:len(open)-1] {
			emit(first, csource.Punctuator, "}")
		}
		hasBody := colon > 0 && (colon+1 < len(line) || len(tokens) > 0 && tokens[0].Column > first.Column)
		if hasBody {
			switch first.Text {
			case "def":
				emit(first, csource.Identifier, "void")
				out = append(out, line[1:colon]...)
			case "class", "try", "with", "finally":
			default:
				emit(first, csource.Identifier, "switch")
				emit(first, csource.Punctuator, "(", ")")
			}
			emit(first, csource.Punctuator, "{", ";")
			open, line = append(open, first.Column), line[colon+1:]
		}
		if len(open) > 0 && slices.ContainsFunc(line, func(t csource.Token) bool { return t.Text == "if" || t.Text == "for" }) {
			emit(first, csource.Identifier, "switch") // as in `write(0x21) if ips else None`
			emit(first, csource.Punctuator, "(", ")")
		}
		if out = append(out, line...); len(open) > 0 && len(line) > 0 {
			emit(line[len(line)-1], csource.Punctuator, ";")
		}
	}
	return out
}

// logicalLine returns the first line of some tokens. In Python, it goes on while a bracket is open.
// If the line is the head of one of Python's blocks, colon is the index of its colon, and otherwise 0.
func logicalLine(tokens []csource.Token, inPython bool) (line []csource.Token, colon int) {
	isHead := slices.Contains([]string{"def", "class", "if", "elif", "else", "for", "while", "match", "try", "except", "finally", "with"}, tokens[0].Text)
	inPython = inPython || tokens[0].Text == "def"
	end, depth := 1, 0
	for ; end < len(tokens) && (!tokens[end].StartsLine || inPython && depth > 0); end++ {
		switch text := tokens[end].Text; {
		case text == "(", text == "[":
			depth++
		case text == ")", text == "]":
			depth--
		case text == "?", text == ";", text == "{":
			isHead = false
		case text == ":" && depth == 0 && isHead && colon == 0:
			colon = end
		}
	}
	return tokens[:end], colon
}

// tuplesAsTable gives a sequence of Python's tuples that starts at a token the braces of a table in
// C, and reports whether there is one. ((0x3A, b"\x55"), (0x29, None)) becomes {{0x3A, …}, {0x29, …}}.
func (p *parser) tuplesAsTable(open int) bool {
	if p.text(open) != "(" && p.text(open) != "[" || p.text(open+1) != "(" || p.text(open+3) != "," || p.match[open] == 0 {
		return false
	}
	brackets := []int{open}
	for row := open + 1; row < int(p.match[open]); row = int(p.match[row]) + 2 {
		if p.text(row) != "(" {
			return false
		}
		brackets = append(brackets, row)
	}
	for _, i := range brackets {
		p.tokens[i].Text, p.tokens[p.match[i]].Text = "{", "}"
	}
	return true
}
