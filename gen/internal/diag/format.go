package diag

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/panelgen/panelgen/internal/terminal"
)

// excerptWidth is the most of a source line that a message shows.
const excerptWidth = 160

// String returns the message as a compiler would print it, with the source line
// and the help line. It has no final line feed.
func (d Diagnostic) String() string {
	var b strings.Builder
	if d.File != "" {
		b.WriteString(terminal.Line(d.File))
		if d.Line > 0 {
			fmt.Fprintf(&b, ":%d:%d", d.Line, d.Column)
		}
		b.WriteString(": ")
	}
	fmt.Fprintf(&b, "%s: %s [%s]", d.Severity, terminal.Line(d.Message), d.Rule)
	if d.Line > 0 && d.Source != "" {
		text, column := excerpt(d.Source, d.Column)
		fmt.Fprintf(&b, "\n%5d | %s\n      | %*s", d.Line, text, column, "^")
	}
	if d.Help != "" {
		b.WriteString("\n   help: " + terminal.Line(d.Help))
	}
	if d.Waived {
		b.WriteString("\n   waived: " + terminal.Line(d.Reason))
	}
	return b.String()
}

// excerpt returns the printable part of a line around column, and the place of column in that part.
func excerpt(line string, column int) (string, int) {
	runes := []rune(line)
	index := min(max(column-1, 0), len(runes))
	start := max(0, min(index+1-excerptWidth/2, len(runes)-excerptWidth))
	before, after := terminal.Line(string(runes[start:index])), terminal.Line(string(runes[index:min(len(runes), start+excerptWidth)]))
	return before + after, utf8.RuneCountInString(before) + 1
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
