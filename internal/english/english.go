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
	case n < 2:
		return strings.Join(items, "")
	case n > shown+1:
		return fmt.Sprintf("%s and %d more", strings.Join(items[:shown], ", "), n-shown)
	default:
		return strings.Join(items[:n-1], ", ") + " and " + items[n-1]
	}
}
