package spec

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/textfile"
)

// source is a spec file's text.
type source struct {
	name  string
	lines []string
}

// place is a position in a source.
type place struct {
	src          *source
	line, column int32
}

func (s *source) at(line, column int) place { return place{s, int32(line), int32(column)} }

func (p place) position() diag.Position {
	pos := diag.Position{File: p.src.name, Line: int(p.line), Column: int(p.column)}
	if pos.Line >= 1 && pos.Line <= len(p.src.lines) {
		pos.Source = p.src.lines[pos.Line-1]
	}
	return pos
}

// positionOf returns the position of a word of the value that starts at p. The value may go on
// over the following lines that are indented further, as a long command does. Without such a
// word, it returns the position of p.
func (p place) positionOf(word string) diag.Position {
	start := p.position()
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }
	for at := start; word != "" && at.Line <= len(p.src.lines); at = p.src.at(at.Line+1, 1).position() {
		if at.Line > start.Line && strings.TrimSpace(at.Source) != "" && indent(at.Source) <= indent(start.Source) {
			break
		}
		if found, ok := at.Find(word); ok {
			return found
		}
	}
	return start
}

func (p place) String() string { return fmt.Sprintf("%s:%d", filepath.Base(p.src.name), p.line) }

// errorAt returns an error at p.
func (p place) errorAt(rule, message, help string) diag.Diagnostic {
	return diag.Finding{Severity: diag.Error, Rule: rule, Message: message, Help: help}.At(p.position())
}

// scrubber rewrites text whose meaning is clear to a person, but which the YAML library would
// misread. For example, it turns a no-break space into a space, and the dash in `max: -` into an
// empty value. Quoted text stays as it is, and characters keep their columns.
type scrubber struct {
	src    *source
	out    strings.Builder
	errors []diag.Diagnostic
	quote  rune // the quote mark that opened the current text, or 0
	block  int  // inside a block scalar (| or >), the indentation of its key; otherwise -1
	marks  int  // the lines and punctuation marks so far
}

// scrub returns the source as plain YAML, or errors.
func scrub(src *source) (string, []diag.Diagnostic) {
	s := scrubber{src: src, block: -1}
	for i, line := range src.lines {
		s.line(i+1, []rune(line))
		if s.marks > maxMarks {
			return "", []diag.Diagnostic{src.at(i+1, 1).errorAt("limit",
				fmt.Sprintf("the spec has more than %d lines and punctuation marks", maxMarks),
				"keep one panel in a file, and put spaces instead of commas between the bytes of commands")}
		}
		if len(s.errors) > 20 {
			break
		}
	}
	return s.out.String(), s.errors
}

// line appends the scrubbed form of one line to the output, or records an error if the line cannot
// be used.
func (s *scrubber) line(number int, line []rune) {
	s.marks++
	if len(line) > maxLine {
		s.errors = append(s.errors, s.src.at(number, maxLine).errorAt("limit",
			fmt.Sprintf("the line is longer than %d characters", maxLine), "break it into several lines"))
		return
	}
	for i, r := range line {
		// Count the punctuation inside quotes and comments too, because the YAML library may
		// disagree about where those end.
		if strings.ContainsRune(`:,[]{}&*!?"'`, r) || textfile.Plain(r) == '-' && endsHere(line[i+1:min(i+2, len(line))], "") {
			s.marks++
		}
		if unicode.IsControl(r) && r != '\t' {
			s.errors = append(s.errors, s.src.at(number, i+1).errorAt("yaml",
				fmt.Sprintf("control character %U in the text", r),
				"delete it; if this file is an EDID, run `panelgen import` on it"))
			return
		}
	}
	indent := 0
	for indent < len(line) && textfile.Plain(line[indent]) == ' ' {
		indent++
	}
	text := string(line)
	if s.block < 0 || indent <= s.block && indent < len(line) {
		s.block = -1
		if s.quote == 0 && len(s.errors) == 0 && strings.HasPrefix(text, "```") {
			s.errors = append(s.errors, s.src.at(number, 1).errorAt("yaml", "this line is a Markdown code fence, not YAML", "delete it, and the one that closes it"))
		}
		text = s.structure(number, line, indent)
	}
	s.out.WriteString(strings.TrimRight(text, " \t"))
	s.out.WriteByte('\n')
}

// structure returns the scrubbed form of a line that is not in a block scalar, without its
// comment.
func (s *scrubber) structure(number int, line []rune, indent int) string {
	out := make([]rune, 0, len(line))
	last := rune(0)    // the last character outside quotes that is not a space
	valueStart := true // whether a scalar may start here
	for i := 0; i < len(line); i++ {
		r := line[i]
		if s.quote != 0 {
			out = append(out, r)
			escape := r == '\\' && s.quote == '"' || r == '\'' && s.quote == r && i+1 < len(line) && line[i+1] == r
			if escape && i+1 < len(line) {
				i++
				out = append(out, line[i])
			} else if r == s.quote {
				s.quote, last, valueStart = 0, r, false
			}
			continue
		}
		r = textfile.Plain(r)
		next := ' '
		if i+1 < len(line) && line[i+1] != '\t' {
			next = textfile.Plain(line[i+1])
		}
		switch {
		case r < 0:
			continue
		case r == '\t' && i == indent && !endsHere(line[i:], "#"):
			s.errors = append(s.errors, s.src.at(number, i+1).errorAt("yaml",
				"a tab is used as indentation, and its width is ambiguous", "indent with spaces"))
			return ""
		case r == '\t', r == ' ':
			out = append(out, ' ')
			continue
		case r == '#' && (len(out) == 0 || out[len(out)-1] == ' '):
			return string(out)
		case valueStart && (r == '"' || r == '\''):
			s.quote = r
		case valueStart && strings.ContainsRune("“”‘’", r):
			s.errors = append(s.errors, s.src.at(number, i+1).errorAt("yaml",
				fmt.Sprintf("the typographic quote %c does not quote text in YAML", r), `use straight quotes: "…"`))
		case valueStart && r == '-' && last == ':' && endsHere(line[i+1:], ",}#"):
			r = '~' // a datasheet's empty cell, which YAML would take for a list
		case valueStart && (r == '|' || r == '>'):
			s.block = indent
		}
		valueStart = strings.ContainsRune(",[{", r) || r == ':' && (next == ' ' || last == '"') ||
			valueStart && r == '-' && next == ' '
		last = r
		out = append(out, r)
	}
	return string(out)
}

// endsHere reports whether only spaces lie before the end of the line or one of
// the stops.
func endsHere(rest []rune, stops string) bool {
	for _, r := range rest {
		if r != '\t' && textfile.Plain(r) != ' ' {
			return strings.ContainsRune(stops, r)
		}
	}
	return true
}
