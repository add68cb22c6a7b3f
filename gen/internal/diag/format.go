package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// excerptWidth is the most of a source line that a message shows.
const excerptWidth = 160

// String returns the message as a compiler would print it, with the source line
// and the help line. It has no final line feed.
func (d Diagnostic) String() string {
	var b strings.Builder
	if d.File != "" {
		b.WriteString(printable(d.File))
		if d.Line > 0 {
			fmt.Fprintf(&b, ":%d:%d", d.Line, d.Column)
		}
		b.WriteString(": ")
	}
	fmt.Fprintf(&b, "%s: %s [%s]", d.Severity, printable(d.Message), d.Rule)
	if d.Line > 0 && d.Source != "" {
		text, column := excerpt(d.Source, d.Column)
		fmt.Fprintf(&b, "\n%5d | %s\n      | %*s", d.Line, blankControls(text), column, "^")
	}
	if d.Help != "" {
		b.WriteString("\n   help: " + printable(d.Help))
	}
	if d.Waived {
		b.WriteString("\n   waived: " + printable(d.Reason))
	}
	return b.String()
}

// excerpt cuts a long line down to the part around column.
func excerpt(line string, column int) (string, int) {
	runes := []rune(line)
	column = min(column, len(runes)+1)
	start := max(0, min(column-excerptWidth/2, len(runes)-excerptWidth))
	return string(runes[start:min(len(runes), start+excerptWidth)]), column - start
}

// printable returns text that is safe to show on one line of a terminal. Tabs and
// line ends become spaces. Other control characters, and bytes that are not UTF-8,
// become escapes such as \x1b.
func printable(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case unicode.IsControl(r) && unicode.IsSpace(r):
			b.WriteByte(' ')
		case unicode.IsControl(r), r == utf8.RuneError && size == 1:
			for _, c := range []byte(text[:size]) {
				fmt.Fprintf(&b, `\x%02x`, c)
			}
		default:
			b.WriteRune(r)
		}
		text = text[size:]
	}
	return b.String()
}

// blankControls replaces each control character with one space, so that the
// columns of a source line stay where they are.
func blankControls(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line)
}

// Nearest returns the choice that word is likely a misspelling of, or "".
func Nearest(word string, choices []string) string {
	if len(word) > 64 {
		return ""
	}
	word = strings.ToLower(word)
	best, least := "", max(2, len(word)/3)+1
	for _, choice := range choices {
		if d := levenshtein.ComputeDistance(word, strings.ToLower(choice)); d < least && d < max(len(word), len(choice)) {
			best, least = choice, d
		}
	}
	if best != "" || len(word) < 3 {
		return best
	}
	for _, choice := range choices {
		if len(choice) >= 3 && (strings.Contains(choice, word) || strings.Contains(word, choice)) {
			return choice
		}
	}
	return ""
}

// Suggest returns a help line for a word that is none of the choices.
func Suggest(word string, choices []string) string {
	if near := Nearest(word, choices); near != "" {
		return fmt.Sprintf("did you mean %q?", near)
	}
	return "use one of: " + strings.Join(choices, ", ")
}
