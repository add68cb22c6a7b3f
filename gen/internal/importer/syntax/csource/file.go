// Package csource reads text in the style of C: kernel source, device-tree source, and the
// init code that panel sellers send. It does what the C preprocessor does with one file, but
// it follows no include, and prose or a stray quote does not stop it.
//
// [Read] gives the tokens of the branches that are taken, with the comments, includes, macros
// and conditions beside them. [File.Expand] replaces macros, for a caller that wants that,
// and [Evaluate] computes a constant expression. Time and memory are linear in the text.
package csource

import (
	"sort"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// maxProblems limits [File.Problems].
const maxProblems = 20

// File is a text after its directives have been obeyed. Each list is in the order of the text.
type File struct {
	Name string
	// Tokens holds the code of the branches that are taken, without directives. Macros are not
	// expanded. A line such as "#address-cells = <1>;" is no directive, and stays.
	Tokens []Token
	// Skipped holds the code of the other branches.
	Skipped []Token
	// Comments holds the comments of every branch, without their marks and the space at their ends.
	Comments []Token
	Includes []Include
	// Macros holds each #define that was obeyed, also those that a later one replaces.
	Macros []*Macro
	// Branches holds each #if, #ifdef, #ifndef, #elif and #else that is not inside a skipped branch.
	Branches []Branch
	// Problems holds what a compiler would complain about, such as a comment or an #if without
	// an end. They mean something only once the caller knows that the file is in its format.
	Problems []diag.Diagnostic

	text       string
	lineStarts []int32
	history    map[string][]definition
	// budget is the work that macro expansion may still do in this file.
	budget int
}

// Include is an #include directive.
type Include struct {
	// Path is without its quotes or angle brackets.
	Path string
	At   Token
}

// Read reads a text whose lines end in line feeds, such as the result of textfile.Decode.
func Read(name, text string) *File {
	f := &File{Name: name, text: text, lineStarts: []int32{0}, history: map[string][]definition{}, budget: fileBudget + len(text)/4}
	for i := range len(text) {
		if text[i] == '\n' {
			f.lineStarts = append(f.lineStarts, int32(i+1))
		}
	}
	(&preprocessor{file: f}).run(scan(f))
	return f
}

// Line returns the text of a line, counted from 1, or "" if there is no such line.
func (f *File) Line(n int32) string {
	if n < 1 || int(n) > len(f.lineStarts) {
		return ""
	}
	if int(n) == len(f.lineStarts) {
		return f.text[f.lineStarts[n-1]:]
	}
	return f.text[f.lineStarts[n-1] : f.lineStarts[n]-1]
}

// Position returns a token's place, for a diagnostic.
func (f *File) Position(t Token) diag.Position {
	return diag.Position{File: f.Name, Line: int(t.Line), Column: int(t.Column), Source: f.Line(t.Line)}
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

func (f *File) report(at Token, finding diag.Finding) {
	f.Problems = diag.AppendBounded(f.Problems, finding.At(f.Position(at)), maxProblems)
}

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
