package csource

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// scanner splits a text into tokens and comments.
type scanner struct {
	file     *File
	source   *text
	comments []Token
	// text is without line continuations. Splices holds the offsets at which they stood, from
	// the current offset on.
	text    string
	splices []int
	offset  int
	// next has the place and the flags of the token that starts at offset.
	next Token
	// unclosedUntil is the end of a line on which a string was found to have no end.
	unclosedUntil int
}

// scan returns the tokens and the comments of one of a file's texts, with that text's own line numbers.
func scan(f *File, source *text) (tokens, comments []Token) {
	s := scanner{file: f, source: source, next: Token{Line: 1, Column: 1, AfterSpace: true, StartsLine: true}}
	s.text, s.splices = joinContinuedLines(source.content)
	s.advance(0)
	tokens = make([]Token, 0, len(s.text)/6)
	for s.offset < len(s.text) {
		if s.skipSpace() || s.skipComment() {
			s.next.AfterSpace = true
			continue
		}
		t := s.next
		var length int
		t.Kind, length = s.measure()
		t.Text = s.advance(length)
		if len(tokens) == cap(tokens) {
			// Make room for a rest that is as dense as the start, so that a large list is rarely copied.
			rest := len(s.text) - s.offset
			tokens = slices.Grow(tokens, min(rest, int(int64(rest)*int64(len(tokens))/int64(s.offset))+len(tokens)/8)+1)
		}
		tokens = append(tokens, t)
		s.next.AfterSpace, s.next.StartsLine = false, false
	}
	return tokens, s.comments
}

// joinContinuedLines removes each backslash at the end of a line, with that end. It also
// returns the offsets in the result at which it did so.
func joinContinuedLines(text string) (string, []int) {
	if !strings.Contains(text, `\`) {
		return text, nil
	}
	var b strings.Builder
	var splices []int
	b.Grow(len(text))
	for line := range strings.Lines(text) {
		start, continued := strings.CutSuffix(strings.TrimRight(line, " \t\n"), `\`)
		if continued && strings.HasSuffix(line, "\n") {
			b.WriteString(start)
			splices = append(splices, b.Len())
		} else {
			b.WriteString(line)
		}
	}
	return b.String(), splices
}

// advance moves over some bytes, and returns them.
func (s *scanner) advance(length int) string {
	start := s.offset
	for {
		for len(s.splices) > 0 && s.splices[0] == s.offset {
			s.next.Line, s.next.Column, s.splices = s.next.Line+1, 1, s.splices[1:]
		}
		if s.offset == start+length {
			return s.text[start:s.offset]
		}
		if c := s.text[s.offset]; c == '\n' {
			s.next.Line, s.next.Column = s.next.Line+1, 1
		} else if utf8.RuneStart(c) {
			s.next.Column++
		}
		s.offset++
	}
}

func (s *scanner) skipSpace() bool {
	r, size := utf8.DecodeRuneInString(s.text[s.offset:])
	if !unicode.IsSpace(r) {
		return false
	}
	s.advance(size)
	s.next.StartsLine = s.next.StartsLine || r == '\n'
	return true
}

func (s *scanner) skipComment() bool {
	rest, at := s.text[s.offset:], s.next
	var text string
	switch {
	case strings.HasPrefix(rest, "//"):
		text, _, _ = strings.Cut(rest[2:], "\n")
		s.advance(2 + len(text))
		if next := strings.TrimSpace(s.source.line(s.next.Line)); s.next.Line > at.Line && next != "" && !strings.HasPrefix(next, "//") {
			s.report(at, diag.Warnf("", "import", "this comment ends in a backslash, so it hides the next line too").
				WithHelp("remove the backslash if that line is code"))
		}
	case strings.HasPrefix(rest, "/*"):
		var closed bool
		text, _, closed = strings.Cut(rest[2:], "*/")
		s.advance(min(len(text)+4, len(rest)))
		if !closed {
			s.report(at, diag.Errorf("", "import", "this comment has no end, so it hides the rest of the file").WithHelp("close it with */"))
		}
	default:
		return false
	}
	at.Text = strings.TrimSpace(text)
	s.comments = append(s.comments, at)
	return true
}

func (s *scanner) report(at Token, f diag.Finding) {
	s.file.add(f.At(s.source.position(at.Line, at.Column)))
}

// measure returns the kind and the length of the token at the current offset.
func (s *scanner) measure() (Kind, int) {
	rest := s.text[s.offset:]
	switch c := rune(rest[0]); {
	case isDigit(c):
		return Number, span(rest, func(r rune) bool { return isWordPart(r) || r == '.' })
	case isWordPart(c):
		return Identifier, span(rest, isWordPart)
	case c >= utf8.RuneSelf:
		return Other, span(rest, func(r rune) bool { return r >= utf8.RuneSelf && !unicode.IsSpace(r) })
	case c == '"':
		if length := s.stringLength(); length > 0 {
			return String, length
		}
	case c == '\'':
		if length := characterLength(rest); length > 0 {
			return Character, length
		}
	case strings.ContainsRune("[](){}.&*+-~!/%<>^|?:;=,#", c):
		return Punctuator, punctuatorLength(rest)
	}
	return Other, 1
}

// stringLength returns 0 for a quote that starts no string: one that is not closed on its
// line, or that follows a digit, as in 5.5".
func (s *scanner) stringLength() int {
	if s.offset < s.unclosedUntil || s.offset > 0 && isDigit(rune(s.text[s.offset-1])) {
		return 0
	}
	end := s.offset + 1
	for escaped := false; end < len(s.text) && s.text[end] != '\n'; end++ {
		if s.text[end] == '"' && !escaped {
			return end + 1 - s.offset
		}
		escaped = !escaped && s.text[end] == '\\'
	}
	s.unclosedUntil = end
	return 0
}

// characterLength returns 0 for an apostrophe that starts no character constant.
func characterLength(text string) int {
	if len(text) < 3 || text[1] == '\'' || text[1] == '\n' || text[2] == '\n' {
		return 0
	}
	end := 2
	if text[1] == '\\' {
		_, length := escape(text[2:])
		end += length
	}
	if end < len(text) && text[end] == '\'' {
		return end + 1
	}
	return 0
}

func punctuatorLength(text string) int {
	switch text[:min(len(text), 3)] {
	case "<<=", ">>=", "...":
		return 3
	}
	switch text[:min(len(text), 2)] {
	case "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=", "%=", "+=", "-=", "&=", "^=", "|=", "##":
		return 2
	}
	return 1
}

// span returns the length of the start of text in which every character belongs.
func span(text string, belongs func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, belongs))
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func isWordPart(r rune) bool {
	return isDigit(r) || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r == '_'
}
