package script

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// named reads what starts with a name: a call, a function, an assignment or a table.
func (p *parser) named() {
	start, end := p.next, p.next+1
	for slices.Contains([]string{".", "->"}, p.text(end)) && p.isName(end+1) {
		end += 2
	}
	afterIndexes := end
	for n := 0; n < maxNesting && p.text(afterIndexes) == "[" && p.match[afterIndexes] > 0; n++ {
		afterIndexes = int(p.match[afterIndexes]) + 1
	}
	for n := 0; n < 2 && afterIndexes > end && p.isName(afterIndexes); n++ {
		afterIndexes++ // an attribute, such as PROGMEM
	}
	switch {
	case p.text(end) == "(" && p.match[end] > 0 && !p.tokens[end].StartsLine:
		if !p.function(start, end) {
			p.call(start, end)
		}
	case p.text(afterIndexes) == "=" && (p.text(afterIndexes+1) == "{" || p.tuplesAsTable(afterIndexes+1)):
		p.initializer(start, afterIndexes+1)
	case p.text(afterIndexes) == "=":
		p.assignment(start, end, afterIndexes)
	case p.text(end) == ";" && !p.hasTypeBefore(start):
		p.add(Statement{Kind: Call, At: p.tokens[start], Name: csource.Join(p.tokens[start:end])})
		p.next = end
	case afterIndexes > end && p.hasTypeBefore(start):
		p.next = afterIndexes // a declaration, such as u8 buffer[0x40]
	default:
		p.keepAsText(end)
	}
}

// hasTypeBefore reports whether a name follows another word on its line, as in a declaration.
func (p *parser) hasTypeBefore(name int) bool {
	return !p.tokens[name].StartsLine && (p.isName(name-1) || p.text(name-1) == "*")
}

// function reads the head of a function or a prototype, and reports whether there is one. It
// ends the function before it, because sellers often leave out a closing brace.
func (p *parser) function(name, open int) bool {
	after := int(p.match[open]) + 1
	inside := p.tokens[open:after]
	if p.text(after) == "->" && p.text(name-1) == "void" {
		after++ // Python's type of the result
	}
	if p.isName(after) && p.text(after+1) == "{" {
		after++ // an attribute, such as reentrant
	}
	isValue := func(t csource.Token) bool { return t.Kind == csource.Number || t.Kind == csource.String }
	declared := p.text(name-1) == "void" || len(inside) == 3 && inside[1].Text == "void"
	switch {
	case len(inside) > 1 && isValue(inside[1]), !declared && slices.ContainsFunc(inside, isValue):
		return false
	case p.text(after) == ";" && (declared || p.hasTypeBefore(name)):
		p.next = after
		return true
	case p.text(after) != "{" && !declared:
		return false
	}
	p.scopes, p.next = p.scopes[:1], after
	b := p.enter(p.tokens[name])
	parameters, _ := csource.Arguments(inside)
	for _, tokens := range parameters {
		if n := len(tokens); n > 0 && tokens[n-1].Text != "void" {
			b.Parameters = append(b.Parameters, tokens[n-1].Text)
		}
	}
	if p.text(after) == "{" {
		p.next++
	}
	return true
}

// call reads a call. Of a call that only checks the result of another, such as
// ESP_ERROR_CHECK(write(0x11)), it reads the inner one.
func (p *parser) call(name, open int) {
	p.next = int(p.match[open]) + 1
	if isSizeOperator(p.text(name)) {
		return
	}
	if p.isCall(open+1) && WordsOf(p.text(name)).Contains("check", "error", "assert") {
		name, open = open+1, open+2
	}
	args := p.values(p.tokens[open:p.match[open]+1], 0)
	p.add(withHelperBytes(Statement{Kind: Call, At: p.tokens[name], Name: csource.Join(p.tokens[name:open]), Args: args}))
}

// initializer reads an array of plain values, or enters a table of rows or calls. An array that
// holds a whole sequence becomes a table too.
func (p *parser) initializer(name, open int) {
	end := int(p.match[open])
	if end == 0 || p.text(open+1) == "{" || p.isCall(open+1) {
		p.enter(p.tokens[name])
		p.next = open + 1
		return
	}
	// An array too long for a command is a sequence, or else a picture or a font, which costs nothing.
	const longestCommand, longestPicture = 2 * 4096, maxValues / 2
	p.next = end + 1
	if isStruct := p.text(open+1) == "."; !isStruct && (end-open <= longestPicture || IsSequenceName(p.text(name))) {
		spent := p.file.values
		items := p.values(p.tokens[open:end+1], 0)
		if records := p.file.splitArray(p.tokens[name], items); records != nil {
			p.enter(p.tokens[name]).Statements = records
			p.next = end // the closing brace leaves the table
			return
		}
		if end-open <= longestCommand {
			p.arrays[p.text(name)] = &array{items: items}
		} else if p.file.values <= maxValues {
			p.file.values = spent
		}
	}
	if slices.ContainsFunc(p.tokens[open:end], IsHexLiteral) {
		p.file.Arrays = append(p.file.Arrays, p.tokens[name])
	}
}

// assignment reads `name = value` or `name[index] = value`. In `ret = write(0x11)`, it leaves the
// call for the next step.
func (p *parser) assignment(name, nameEnd, equals int) {
	if p.next = equals + 1; p.isCall(p.next) && p.text(p.next) != "const" { // which marks a constant in MicroPython
		return
	}
	end := p.statementEnd(p.next)
	if p.text(p.next) == "(" || p.text(p.next) == "[" || p.text(p.next) == "b" {
		if slices.ContainsFunc(p.tokens[p.next:end], func(t csource.Token) bool { return t.Text == "," || strings.Contains(t.Text, `\x`) }) {
			p.file.Arrays = append(p.file.Arrays, p.tokens[name]) // a table of Python's
		}
	}
	v := p.value(p.tokens[min(p.next, end-1):end], 0) // if there is no value, the = stands for it
	p.next = end
	if equals > nameEnd+2 && p.setElement(p.tokens[name], p.file.Evaluate(p.tokens[nameEnd+1:equals-1]), v) || p.hasTypeBefore(name) {
		return
	}
	p.add(Statement{Kind: Assignment, At: p.tokens[name], Name: csource.Join(p.tokens[name:equals]), Args: []Value{v}})
}
