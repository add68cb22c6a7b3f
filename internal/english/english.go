// Package english words counts and lists for messages.
package english

import (
	"fmt"
	"strings"
)

// Count returns a number with its noun, as in "1 lane" or "4 lanes".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List joins items as a sentence does: "a, b and c". A long list is cut short,
// and ends in the number of items that were left out.
func List(items []string) string {
	const shown = 8
	switch n := len(items); {
	case n > shown+1:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:shown], ", "), n-shown)
	default:
		return Join(items, "and")
	}
}

// Alternatives joins words as in "dpi, dsi or spi".
func Alternatives[T ~string](words []T) string { return Join(words, "or") }

// Join joins all the words with commas, and the last two with a conjunction.
func Join[T ~string](words []T, conjunction string) string {
	var b strings.Builder
	for i, word := range words {
		switch {
		case i > 0 && i == len(words)-1:
			b.WriteString(" " + conjunction + " ")
		case i > 0:
			b.WriteString(", ")
		}
		b.WriteString(string(word))
	}
	return b.String()
}
