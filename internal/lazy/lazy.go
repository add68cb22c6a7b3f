// Package lazy keeps work out of the program's start, since most runs use few of its parts.
package lazy

import (
	"regexp"
	"sync"
)

// Pattern returns a regular expression that is compiled at its first use.
func Pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}
