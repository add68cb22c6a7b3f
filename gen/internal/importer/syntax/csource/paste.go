package csource

import (
	"strconv"
	"strings"
)

// This file removes the marks that patches, mails and listings put before the lines of code.
// Every line and column of the code keeps its place.

// Language holds what [Language.Unmark] needs to know about the code.
type Language struct {
	// StartsCode reports whether the text after a line's plus sign starts a statement. It tells
	// a patch without a header from a sum that runs over several lines.
	StartsCode func(text string) bool
	// Gap takes the place of a hunk's header, so that the parser does not join two hunks.
	Gap string
	// Extensions are those of the files whose hunks count, such as ".c".
	Extensions []string
}

// Unmark returns the code in a text, without line numbers and the quote marks of a reply. Of a
// patch, or a pasted part of one, it returns the new side. Other text comes back as it is.
func (l Language) Unmark(text string) (string, AddedLines) {
	text = withoutLineNumbers(text)
	hasHunks := strings.Contains(text, "@@ -")
	if !hasHunks && !l.hasCodeAfter("+", text) {
		return l.withoutQuoteMarks(text), nil
	}
	return l.newSide(text, hasHunks)
}

// hasCodeAfter reports whether a line, which may be quoted, has a statement after a mark.
func (l Language) hasCodeAfter(mark, text string) bool {
	for line := range strings.Lines(text) {
		rest, isMarked := strings.CutPrefix(unquote(line), mark)
		if isMarked && rest != line && l.StartsCode(strings.TrimSpace(rest)) {
			return true
		}
	}
	return false
}

func (l Language) withoutQuoteMarks(text string) string {
	if !l.hasCodeAfter("", text) {
		return text
	}
	var code strings.Builder
	for line := range strings.Lines(text) {
		code.WriteString(blankUntil(unquote(line), line))
	}
	return code.String()
}

// unquote removes the marks that a reply to a mail puts before a line.
func unquote(line string) string {
	for strings.HasPrefix(line, ">") {
		line = strings.TrimPrefix(line[1:], " ")
	}
	return line
}

// withoutLineNumbers removes the numbers of a listing, such as that of `cat -n`. Every line that
// is not blank must start with the number of its place, counted from any start.
func withoutLineNumbers(text string) string {
	var code strings.Builder
	next := -1
	for line := range strings.Lines(text) {
		start := strings.TrimLeft(line, " \t")
		rest := strings.TrimLeft(start, "0123456789")
		number, err := strconv.Atoi(start[:len(start)-len(rest)])
		switch {
		case strings.TrimSpace(line) == "":
		case err != nil || next >= 0 && number != next:
			return text
		default:
			next, rest = number+1, strings.TrimPrefix(rest, ":")
		}
		code.WriteString(blankUntil(rest, line))
	}
	return code.String()
}

// blankUntil returns a line with spaces in place of all that comes before its rest.
func blankUntil(rest, line string) string { return strings.Repeat(" ", len(line)-len(rest)) + rest }
