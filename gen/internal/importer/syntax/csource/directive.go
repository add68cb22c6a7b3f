package csource

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// preprocessor obeys a file's directives.
type preprocessor struct {
	Options
	file *File
	// current is the text that is being read, and groups holds each of its #if that has not ended, the innermost last.
	current *text
	groups  []group
	// lastLine is the last line of the text that was read last.
	lastLine int32
	// sharesMemory says that the file's tokens overwrite those that have been read.
	sharesMemory bool

	// roots holds the folders of the source and of the forced includes.
	roots []*os.Root
	// guards holds, by a file's path, the macro that keeps it from being read again, or "" for #pragma once.
	guards map[string]string
	// These count against the limits on includes.
	depth, lookups int
	size           int64
}

// run sorts the tokens of a text, which follows a line, into the file's lists.
func (p *preprocessor) run(t *text, after int32) {
	f, outer, outerGroups, firstBranch := p.file, p.current, p.groups, len(p.file.Branches)
	p.current, p.groups, p.depth = t, nil, p.depth+1
	f.budget += len(t.content) / 4
	tokens, comments := scan(f, t)
	if p.sharesMemory {
		f.Tokens = slices.Clip(f.Tokens)
	}
	if p.sharesMemory = f.Tokens == nil; p.sharesMemory {
		f.Tokens = tokens[:0]
	}
	shift := after
	f.segments = append(f.segments, segment{after + 1, shift, t})
	keepComments := func(until int32) {
		for ; len(comments) > 0 && comments[0].Line+shift <= until; comments = comments[1:] {
			comments[0].Line += shift
			f.Comments = append(f.Comments, comments[0])
		}
	}
	var start, end Token
	for len(tokens) > 0 {
		line := firstLine(tokens)
		tokens = tokens[len(line):]
		for i := range line {
			line[i].Line += shift
		}
		start, end = cmp.Or(start, line[0]), line[len(line)-1]
		switch isInclude, operand := asInclude(line); {
		case isInclude && !p.skipping():
			keepComments(end.Line)
			p.lastLine = end.Line
			if p.include(line[0], slices.Clone(operand)); p.lastLine > end.Line {
				shift += p.lastLine - end.Line
				f.segments = append(f.segments, segment{p.lastLine + 1, shift, t})
			}
		case isDirective(line):
			p.obey(line[0], line[1].Text, slices.Clone(line[2:]), firstLine(tokens))
		case p.skipping():
			f.Skipped = append(f.Skipped, line...)
		default:
			f.Tokens = append(f.Tokens, line...)
		}
	}
	p.lastLine = shift + int32(len(t.lineStarts))
	keepComments(p.lastLine)
	for len(p.groups) > 0 {
		f.report(p.groups[len(p.groups)-1].at, diag.Errorf("", "import", "this condition has no #endif").WithHelp("add #endif where it ends"))
		p.continueGroup(Token{Line: p.lastLine}, "endif", nil)
	}
	if b := f.Branches[firstBranch:]; len(b) > 0 && b[0].At == start && b[0].EndLine == end.Line && strings.HasPrefix(b[0].Directive, "#ifndef ") {
		p.guards[t.name] = strings.TrimPrefix(b[0].Directive, "#ifndef ")
	}
	p.current, p.groups, p.depth, p.sharesMemory = outer, outerGroups, p.depth-1, false
}

// asInclude recognises #include, and a device tree's /include/ on a line of its own.
func asInclude(line []Token) (isInclude bool, operand []Token) {
	if len(line) == 4 && line[0].Text == "/" && line[1].Text == "include" && line[2].Text == "/" {
		return true, line[3:]
	}
	return isDirective(line) && line[1].Text == "include", line[min(2, len(line)):]
}

func firstLine(tokens []Token) []Token {
	end := min(1, len(tokens))
	for end < len(tokens) && !tokens[end].StartsLine {
		end++
	}
	return tokens[:end]
}

// isDirective tells a directive from other lines that start with #, such as prose or the
// device-tree property #address-cells.
func isDirective(line []Token) bool {
	if len(line) < 2 || line[0].Text != "#" {
		return false
	}
	switch line[1].Text {
	case "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "pragma", "error", "warning", "line":
		return len(line) == 2 || line[2].AfterSpace || line[2].Text != "-"
	}
	return line[1].Kind == Number && len(line) > 2 && line[2].Kind == String // cpp's mark of a line's origin
}

// obey carries out one directive. Next is the line after it.
func (p *preprocessor) obey(at Token, name string, rest, next []Token) {
	switch name {
	case "if", "ifdef", "ifndef":
		p.groups = append(p.groups, group{at: at, branch: noBranch, decided: p.skipping()})
		p.startBranch(at, name, rest, next)
	case "elif", "else", "endif":
		p.continueGroup(at, name, rest)
	}
	if p.skipping() {
		return
	}
	switch f := p.file; {
	case name == "pragma" && Join(rest) == "once":
		p.guards[p.current.name] = ""
	case name == "error":
		f.report(at, diag.Warnf("", "import", "a compiler would stop at this #error"))
	case name != "define" && name != "undef":
	case len(rest) == 0 || rest[0].Kind != Identifier:
		f.report(at, diag.Warnf("", "import", "this #%s names no macro, and is ignored", name))
	case name == "define":
		f.define(rest[0], rest[1:])
	default:
		f.history[rest[0].Text] = append(f.history[rest[0].Text], definition{line: at.Line})
	}
}
