package script

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// This file rewrites what Python spells otherwise than C, before the text becomes tokens.

var (
	pythonHead = regexp.MustCompile(`(?m)^[ \t]*(def \w+\(.*[:,(]|class \w+(\(.*\))?:|\w+ *= *const\(.*\))[ \t]*(#.*)?$`)
	// pythonPart matches a long string, a short one, a comment, or a division that rounds down.
	pythonPart     = regexp.MustCompile(`(?s:""".*?"""|'''.*?''')|(\bb)?("(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*')|#.*|// ?[0-9(]`)
	pythonConstant = regexp.MustCompile(`(?m)^(_*[A-Z][A-Z0-9_]*) *= *(?:const\((0[xX][[:xdigit:]]+)\)|(0[xX][[:xdigit:]]+)) *$`)
)

// pythonAsC returns any other text unchanged. Of Python, it removes the comments and the long
// strings, with which code is disabled, and keeps each line in its place.
//
//	_WAKE = const(0x11)     →   #define _WAKE 0x11
//	write(319 // 256, b'H') →   write(319 / 256, b"\x48")
func pythonAsC(text string) string {
	if !strings.Contains(text, "def ") && !strings.Contains(text, "class ") && !strings.Contains(text, "const(") || !pythonHead.MatchString(text) {
		return text
	}
	text = pythonPart.ReplaceAllStringFunc(text, func(part string) string {
		switch {
		case strings.HasPrefix(part, "#define "):
		case part[0] == '#', strings.HasPrefix(part, `"""`), strings.HasPrefix(part, "'''"):
			return strings.Repeat("\n", strings.Count(part, "\n"))
		case part[0] == '/':
			return part[1:]
		case part[0] == 'b':
			return withOnlyEscapes(part)
		}
		return part
	})
	return pythonConstant.ReplaceAllString(text, "#define $1 $2$3")
}

// withOnlyEscapes returns a literal of bytes with each in hex, or unchanged if it has an escape that Go lacks.
func withOnlyEscapes(literal string) string {
	var out strings.Builder
	for rest := literal[2 : len(literal)-1]; rest != ""; {
		b, _, tail, err := strconv.UnquoteChar(rest, literal[1])
		if err != nil || b > 0xff {
			return literal
		}
		fmt.Fprintf(&out, `\x%02x`, b)
		rest = tail
	}
	return `b"` + out.String() + `"`
}
