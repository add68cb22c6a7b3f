// Package csource reads text in the style of C: kernel source, device-tree source, and the
// init code that panel sellers send. It does what the C preprocessor does, but
// a missing include, prose or a stray quote does not stop it.
//
// [Read] gives the tokens of the branches that are taken, with the comments, includes, macros
// and conditions beside them. [File.Expand] replaces macros, for a caller that wants that,
// and [Evaluate] computes a constant expression. Time and memory are linear in the text.
package csource

import (
	"sort"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/textfile"
)

// maxProblems limits [File.Problems].
const maxProblems = 20

// File is a text after its directives have been obeyed. Each list is in the order of the text.
//
// Lines are counted through the whole text, in which an included file follows the line of its
// directive. [File.Position] gives the file and the line that a user knows.
type File struct {
	Name string
	// Tokens holds the code of the branches that are taken, without directives. Macros are not
	// expanded. A line such as "#address-cells = <1>;" is no directive, and stays.
	Tokens []Token
	// Skipped holds the code of the other branches.
	Skipped []Token
	// Comments holds the comments of every branch, without their marks and the space at their ends.
	Comments []Token
	// Includes holds the includes whose files were not found.
	Includes []Include
	// Macros holds each #define that was obeyed, also those that a later one replaces.
	Macros []*Macro
	// Branches holds each #if, #ifdef, #ifndef, #elif and #else that is not inside a skipped branch.
	Branches []Branch
	// Problems holds what a compiler would complain about, such as a comment or an #if without
	// an end. They mean something only once the caller knows that the file is in its format.
	Problems []diag.Diagnostic

	main     *text
	segments []segment
	history  map[string][]definition
	// budget is the work that macro expansion may still do in this file.
	budget int
}

// Include is an #include directive.
type Include struct {
	// Path is without its quotes or angle brackets.
	Path string
	At   Token
}

// text is the source, or one of the files that are read with it.
type text struct {
	// folder is where the text's includes are looked for first. It is empty if there is no such folder.
	name, folder string
	content      string
	lineStarts   []int32
}

// segment says that the lines from first on are in a text, whose own numbers are smaller by shift.
type segment struct {
	first, shift int32
	text         *text
}

func newText(name, folder, content string) *text {
	t := &text{name: name, folder: folder, content: content, lineStarts: []int32{0}}
	for i := range len(content) {
		if content[i] == '\n' {
			t.lineStarts = append(t.lineStarts, int32(i+1))
		}
	}
	return t
}

// Read reads a text whose lines end in line feeds, such as the result of textfile.Decode.
func Read(name, content string, options Options) *File {
	f := &File{Name: name, main: newText(name, options.Folder, content), history: map[string][]definition{}, budget: fileBudget}
	p := preprocessor{Options: options, file: f, guards: map[string]string{}}
	if p.Decode == nil {
		p.Decode = textfile.Decode
	}
	p.openRoot(p.Folder)
	if preamble := p.preamble(); preamble != "" {
		p.run(newText(PreludeName, "", preamble), 0)
	}
	for _, path := range p.ForcedIncludes {
		p.readForced(path)
	}
	p.run(f.main, p.lastLine)
	for _, root := range p.roots {
		_ = root.Close() // It was only read.
	}
	return f
}

// line returns the text of a line, counted from 1, or "" if there is no such line.
func (t *text) line(n int32) string {
	if n < 1 || int(n) > len(t.lineStarts) {
		return ""
	}
	if int(n) == len(t.lineStarts) {
		return t.content[t.lineStarts[n-1]:]
	}
	return t.content[t.lineStarts[n-1] : t.lineStarts[n]-1]
}

func (t *text) position(line, column int32) diag.Position {
	return diag.Position{File: t.name, Line: int(line), Column: int(column), Source: t.line(line)}
}

func (f *File) segmentOf(line int32) segment {
	if i := sort.Search(len(f.segments), func(i int) bool { return f.segments[i].first > line }); i > 0 {
		return f.segments[i-1]
	}
	return segment{text: f.main}
}

// Line returns the text of a line, or "" if there is no such line.
func (f *File) Line(n int32) string { return f.Position(Token{Line: n}).Source }

// InMain reports whether a line is in the source itself, and not in the prelude or an included file.
func (f *File) InMain(line int32) bool { return f.segmentOf(line).text == f.main }

// Position returns a token's place, for a diagnostic.
func (f *File) Position(t Token) diag.Position {
	s := f.segmentOf(t.Line)
	return s.text.position(t.Line-s.shift, t.Column)
}

// LineAt returns the line that a position is on, or 0. It undoes [File.Position].
func (f *File) LineAt(at diag.Position) int32 {
	for _, s := range f.segments {
		if line := int32(at.Line) + s.shift; s.text.name == at.File && f.segmentOf(line) == s {
			return line
		}
	}
	return 0
}

// TokensOn returns the code of the taken branches on the lines from first to last.
func (f *File) TokensOn(first, last int) []Token {
	return onLines(f.Tokens, int32(first), int32(last), func(t Token) int32 { return t.Line })
}

// SkippedIn returns the code that was left out because a branch is not taken.
func (f *File) SkippedIn(b Branch) []Token {
	return onLines(f.Skipped, b.At.Line, b.EndLine, func(t Token) int32 { return t.Line })
}

// onLines returns the part of a sorted list that is on the lines from first to last.
func onLines[T any](list []T, first, last int32, lineOf func(T) int32) []T {
	start := sort.Search(len(list), func(i int) bool { return lineOf(list[i]) >= first })
	end := sort.Search(len(list), func(i int) bool { return lineOf(list[i]) > last })
	return list[start:max(start, end)]
}

func (f *File) report(at Token, finding diag.Finding) { f.add(finding.At(f.Position(at))) }

func (f *File) add(d diag.Diagnostic) { f.Problems = diag.AppendBounded(f.Problems, d, maxProblems) }

// Join returns the text of tokens, with one space wherever the source has space or a comment.
func Join(tokens []Token) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && t.AfterSpace {
			b.WriteByte(' ')
		}
		b.WriteString(t.Text)
	}
	return b.String()
}
