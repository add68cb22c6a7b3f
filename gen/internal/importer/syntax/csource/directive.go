package csource

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// preprocessor obeys a file's directives.
type preprocessor struct {
	file *File
	// groups holds each #if that has not ended, the innermost last.
	groups []group
}

// run sorts tokens into the file's lists. It reuses their memory.
func (p *preprocessor) run(tokens []Token) {
	f := p.file
	f.Tokens = tokens[:0]
	for len(tokens) > 0 {
		line := firstLine(tokens)
		tokens = tokens[len(line):]
		switch {
		case isDirective(line):
			p.obey(line[0], line[1].Text, slices.Clone(line[2:]), firstLine(tokens))
		case p.skipping():
			f.Skipped = append(f.Skipped, line...)
		default:
			f.Tokens = append(f.Tokens, line...)
		}
	}
	for len(p.groups) > 0 {
		f.report(p.groups[len(p.groups)-1].at, diag.Errorf("", "import", "this condition has no #endif").WithHelp("add #endif where it ends"))
		p.continueGroup(Token{Line: int32(len(f.lineStarts))}, "endif", nil)
	}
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
	case name == "include":
		f.Includes = append(f.Includes, Include{strings.Trim(Join(rest), `"<>`), at})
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
