package script

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lazy"
)

// This file rewrites what Python spells otherwise than C, before the text becomes tokens.

var (
	pythonHead = lazy.Pattern(`(?m)^[ \t]*(def \w+\(.*[:,(]|class \w+(\(.*\))?:|\w+ *= *const\(.*\))[ \t]*(#.*)?$`)
	// pythonPart matches a long string, a short one to its end or that of its line, a comment, or a division that rounds down.
	pythonPart     = lazy.Pattern(`^((?s:""".*?"""|'''.*?''')|"(\\.|[^"\\\n])*"?|'(\\.|[^'\\\n])*'?|#.*|// ?[0-9(]|.)`)
	pythonConstant = lazy.Pattern(`^(_*[A-Z][A-Z0-9_]*) *= *(?:const\((0[xX][[:xdigit:]]+)\)|(0[xX][[:xdigit:]]+)) *(\n|$)`)
)

// pythonAsC returns any other text unchanged. Of Python, it removes the comments and the long
// strings, with which code is disabled, and keeps each line in its place.
//
//	_WAKE = const(0x11)     →   #define _WAKE 0x11
//	write(319 // 256, b'H') →   write(319 / 256, b"\x48")
func pythonAsC(text string) string {
	if !strings.Contains(text, "def ") && !strings.Contains(text, "class ") && !strings.Contains(text, "const(") || !pythonHead().MatchString(text) {
		return text
	}
	var out strings.Builder
	for line := range strings.Lines(withPartsAsC(text)) {
		if strings.Contains(line, "=") {
			line = pythonConstant().ReplaceAllString(line, "#define $1 $2$3$4")
		}
		out.WriteString(line)
	}
	return out.String()
}

// withPartsAsC rewrites each match of pythonPart.
func withPartsAsC(text string) string {
	var out strings.Builder
	for {
		start := strings.IndexAny(text, `"'#/`)
		if start < 0 {
			return out.String() + text
		}
		before, part := text[:start], pythonPart().FindString(text[start:])
		text = text[start+len(part):]
		switch {
		case strings.HasPrefix(part, "#define "):
		case part[0] == '#', strings.HasPrefix(part, `"""`), strings.HasPrefix(part, "'''"):
			part = strings.Repeat("\n", strings.Count(part, "\n"))
		case strings.HasPrefix(part, "//"):
			part = part[1:]
		case strings.HasSuffix(before, "b") && len(part) > 1 && part[len(part)-1] == part[0]:
			part = withOnlyEscapes(part)
		}
		out.WriteString(before + part)
	}
}

// withOnlyEscapes returns the quoted part of a literal of bytes with each in hex, or unchanged if it has an escape that Go lacks.
func withOnlyEscapes(literal string) string {
	var out strings.Builder
	for rest := literal[1 : len(literal)-1]; rest != ""; {
		b, _, tail, err := strconv.UnquoteChar(rest, literal[0])
		if err != nil || b > 0xff {
			return literal
		}
		fmt.Fprintf(&out, `\x%02x`, b)
		rest = tail
	}
	return `"` + out.String() + `"`
}
