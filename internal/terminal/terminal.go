// Package terminal makes text safe to print. A control character in a file's name or content could
// move the cursor, and a format character such as U+202E could reverse what the user reads.
package terminal

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// isUnsafe reports whether a terminal would obey a character, and not show it.
func isUnsafe(r rune) bool {
	return r != '\n' && r != '\t' && unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Cf, unicode.Zl, unicode.Zp)
}

var toSpaces = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

// Line is [Lines] for text that has to stay on one line. Tabs and line ends become spaces.
func Line(text string) string { return Lines(toSpaces.Replace(text)) }

// Lines returns text with escapes, such as \x1b and \u202e, in place of control characters, format
// characters and bytes that are not UTF-8. Tabs and line feeds stay.
func Lines(text string) string {
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case size == 1 && (r == utf8.RuneError || isUnsafe(r)):
			fmt.Fprintf(&b, `\x%02x`, text[0])
		case isUnsafe(r):
			b.WriteString(strings.Trim(fmt.Sprintf("%+q", r), "'"))
		default:
			b.WriteString(text[:size])
		}
		text = text[size:]
	}
	return b.String()
}

// JSON returns JSON text with the same values, and with JSON's own escapes for those characters.
func JSON(text []byte) (safe []byte) {
	for _, r := range string(text) {
		if !isUnsafe(r) {
			safe = utf8.AppendRune(safe, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			safe = fmt.Appendf(safe, `\u%04x`, unit)
		}
	}
	return safe
}
