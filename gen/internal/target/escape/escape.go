// Package escape makes a spec's free text safe in the languages of the outputs.
package escape

import (
	"fmt"
	"strings"
	"unicode"
)

// Comment returns text that is safe inside a /* */ or // comment of C, a device tree
// or Verilog. It stays on one line. For example, "a */ b" becomes "a * / b".
func Comment(text string) string {
	var b strings.Builder
	last := '/' // The text may directly follow the marks that open the comment.
	for i, r := range text {
		if !unicode.IsPrint(r) {
			r = ' '
		}
		// Put a space into */, which ends a comment, into /*, which draws a compiler
		// warning, and into ??, which starts a trigraph.
		if (last == '*' || i == 0) && r == '/' || last == '/' && r == '*' || last == '?' && r == '?' {
			b.WriteByte(' ')
		}
		b.WriteRune(r)
		last = r
	}
	out := strings.TrimRight(b.String(), " ")
	// A final backslash would join the next line, and a final * or / could combine with
	// the marks that close the comment.
	if strings.HasSuffix(out, `\`) || strings.HasSuffix(out, "*") || strings.HasSuffix(out, "/") {
		out += "."
	}
	return out
}

// C returns a C string literal, with its quotes, of text's UTF-8 bytes. Question marks
// are escaped, because a compiler may read the trigraph ??! as |.
func C(text string) string { return literal(text, "?") }

// DTS returns a device-tree string, with its quotes. It also survives the C
// preprocessor, which the kernel's build runs first.
func DTS(text string) string { return literal(text, "?") }

// Verilog returns a Verilog string literal, with its quotes. Backquotes are escaped, so
// that no preprocessor takes them for macros.
func Verilog(text string) string { return literal(text, "`") }

// literal returns text in double quotes. Unprintable bytes, and the bytes in also, are
// written as three octal digits. All three languages read that form, and a digit that
// follows it cannot become part of it.
func literal(text, also string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, c := range []byte(text) {
		switch {
		case c == '"' || c == '\\':
			b.Write([]byte{'\\', c})
		case c < ' ' || c > '~' || strings.IndexByte(also, c) >= 0:
			fmt.Fprintf(&b, `\%03o`, c)
		default:
			b.WriteByte(c)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// CommentLines returns a sentence as lines that are safe in a comment, and fit
// into 80 columns with the comment's marks.
func CommentLines(sentence string) (lines []string) {
	const columns = 77
	for word := range strings.FieldsSeq(Comment(sentence)) {
		last := len(lines) - 1
		if last >= 0 && len(lines[last])+1+len(word) <= columns {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = Comment(line)
	}
	return lines
}

// ShortComment returns a spec's free text in a form that is safe in a comment,
// and short enough for checkpatch's limit on the length of a line.
func ShortComment(text string) string {
	const maxLength = 32
	if runes := []rune(text); len(runes) > maxLength {
		text = string(runes[:maxLength-3]) + "..."
	}
	return Comment(text)
}
