package script

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// scope is the inside of a pair of braces.
type scope struct {
	block *Block
	runs  runs
	// otherwise is for an else after the braces.
	otherwise runs
	// isDo says that the braces follow do, and start at the statement with the index first.
	isDo  bool
	first int
}

type parser struct {
	file   *File
	tokens []csource.Token
	// match is the result of matchBrackets.
	match []int32
	next  int
	// scopes starts with the code outside of functions, and ends with the innermost braces.
	scopes []scope
	// pending is for the next statement or brace, which may belong to an if, an else or a loop.
	// otherwise is for the next else.
	pending, otherwise runs
	arrays             map[string]*array
	// condition is that of the last if. leaving says that the current statement is a return or a goto.
	condition []csource.Token
	leaving   bool
	// textEnd is the index after the last token that became text.
	textEnd int
}

// Parse reads a text in UTF-8 whose lines end in line feeds.
func Parse(name, text string) *File {
	f := &File{Source: csource.Read(name, pythonAsC(text), csource.Options{}), Blocks: []*Block{{}}, byName: map[string]*Block{}}
	f.Source.Tokens = withoutScriptComments(f.Source.Tokens)
	f.parse(f.expandWritingMacros(withBraces(f.Source.Tokens)))
	f.TooLong = f.values > maxValues
	f.values = 0 // inlining has a limit of its own
	f.readBareHex()
	for _, b := range f.Blocks {
		b.readDecimalBytes()
		for _, s := range b.Statements {
			if s.HasBytes() {
				b.Writes++
			}
		}
	}
	return f
}

// parse adds the statements of some tokens to the file's blocks.
func (f *File) parse(tokens []csource.Token) {
	p := parser{file: f, tokens: tokens, match: matchBrackets(tokens), scopes: []scope{{block: f.Blocks[0], otherwise: maybe}}, arrays: map[string]*array{}, otherwise: maybe}
	for p.next < len(tokens) && f.values <= maxValues {
		p.step()
	}
}

// step reads at least one token.
func (p *parser) step() {
	t := p.tokens[p.next]
	switch {
	case t.Text == ";" && t.StartsLine && p.isCall(p.next+1) && !p.tokens[p.next+1].StartsLine:
		p.keepAsText(int(p.match[p.next+2]) + 1) // a call in C, but a comment in an INI file
	case t.Text == ";":
		p.block().mayHaveLeft = p.block().mayHaveLeft || p.leaving
		p.next, p.pending, p.leaving = p.next+1, always, false
	case t.Text == "}":
		p.otherwise = p.scopes[len(p.scopes)-1].otherwise
		p.checkDoLoop()
		p.next, p.scopes = p.next+1, p.scopes[:max(1, len(p.scopes)-1)]
	case t.Text == "{":
		p.brace()
	case t.StartsLine && p.line():
	case slices.Contains([]string{"?", "&&", "||", "and", "or"}, t.Text) && p.isCall(p.next+1) && !p.tokens[p.next+1].StartsLine:
		p.next, p.pending = p.next+1, max(p.pending, maybe)
	case isKeyword(t.Text):
		p.keyword()
	case t.Kind == csource.Identifier:
		p.named()
	default:
		p.keepAsText(p.next + 1)
	}
}

// text returns the text of a token, or "" outside the file.
func (p *parser) text(i int) string {
	if i < 0 || i >= len(p.tokens) {
		return ""
	}
	return p.tokens[i].Text
}

func (p *parser) isName(i int) bool {
	return i >= 0 && i < len(p.tokens) && p.tokens[i].Kind == csource.Identifier && !isKeyword(p.tokens[i].Text)
}

// isCall reports whether a name and its arguments start at a token.
func (p *parser) isCall(i int) bool { return p.isName(i) && p.text(i+1) == "(" && p.match[i+1] > 0 }

func (p *parser) block() *Block { return p.scopes[len(p.scopes)-1].block }

func (p *parser) runs() runs { return max(p.pending, p.scopes[len(p.scopes)-1].runs) }

func (p *parser) conditional() bool { return p.runs() != always || p.block().mayHaveLeft }

func (p *parser) add(s Statement) {
	if p.runs() == never {
		p.pending = min(p.pending, maybe) // without a semicolon, it is not clear where the branch ends
		return
	}
	s.Conditional = p.conditional()
	p.file.spend(s.At, 1)
	p.block().Statements = append(p.block().Statements, s)
}

// keepAsText moves on to a token. The tokens before it join the text that precedes them on their line.
func (p *parser) keepAsText(end int) {
	list := p.block().Statements
	if last := len(list) - 1; last >= 0 && list[last].Kind == Text && p.textEnd == p.next && !p.tokens[p.next].StartsLine {
		list[last].Tokens = p.tokens[p.next-len(list[last].Tokens) : end]
	} else if p.text(p.next) != "," {
		p.add(Statement{Kind: Text, At: p.tokens[p.next], Tokens: p.tokens[p.next:end]})
	} else {
		p.next = end
		return
	}
	p.next, p.textEnd = end, end
}

// statementEnd returns the index of the first semicolon, comma or closing brace that is outside
// brackets, or that of the next statement if the semicolon is missing.
func (p *parser) statementEnd(start int) int {
	i := start
	for i < len(p.tokens) && !slices.Contains([]string{";", ",", "}"}, p.text(i)) && (i == start || !p.startsStatement(i)) {
		i = max(i, int(p.match[i])) + 1
	}
	return i
}

// startsStatement reports whether a token starts a line, an assignment, or a call that no operator precedes.
func (p *parser) startsStatement(i int) bool {
	return p.tokens[i].StartsLine || p.isCall(i) && p.tokens[i-1].Kind != csource.Punctuator || p.isName(i) && p.text(i+1) == "="
}

// brace reads a row of a table, or else enters the braces.
func (p *parser) brace() {
	end, first := int(p.match[p.next]), p.next+1
	startsWithValue := first < len(p.tokens) && p.tokens[first].Kind == csource.Number
	if end > 0 && (startsWithValue || p.text(first) == "." || p.text(first) == "(" || p.isName(first) && p.text(first+1) == ",") {
		p.add(Statement{Kind: Row, At: p.tokens[p.next], Name: p.block().Name, Args: p.values(p.tokens[p.next:end+1], 0)})
		p.next = end + 1
		return
	}
	p.scopes = append(p.scopes, scope{p.block(), p.runs(), p.otherwise, p.text(p.next-1) == "do", len(p.block().Statements)})
	p.next, p.pending = p.next+1, always
}

// enter starts a function or a table.
func (p *parser) enter(name csource.Token) *Block {
	b := &Block{Name: name.Text, At: name}
	p.file.spend(name, 1)
	p.file.Blocks, p.file.byName[b.Name] = append(p.file.Blocks, b), b
	p.scopes, p.pending = append(p.scopes, scope{block: b, otherwise: maybe}), always
	return b
}
