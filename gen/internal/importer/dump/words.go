package dump

import (
	"encoding/hex"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// word is a run of characters between separators.
type word struct {
	text   string
	column int // from 0, in characters
}

// splitWords cuts a line at white space and at the characters in separators.
func splitWords(line, separators string) []word {
	var words []word
	start, startColumn, column := -1, 0, 0
	for i, c := range line + " " {
		switch separator := unicode.IsSpace(c) || strings.ContainsRune(separators, c); {
		case separator && start >= 0:
			words = append(words, word{line[start:i], startColumn})
			start = -1
		case !separator && start < 0:
			start, startColumn = i, column
		}
		column++
	}
	return words
}

// hexSeparators stand between bytes in source code, logs, tables and registry files.
const hexSeparators = ",;:-|\\{}[]()<>=\"'`+"

// bareDigits strips the marks of a hex number, so that 0x1F, \x1f, $1F, &H1F, 1Fh and 0x1Fu
// all give 1f.
func bareDigits(text string) string {
	text = strings.ToLower(text)
	for _, prefix := range []string{"0x", "x", "$", "&h"} {
		if digits, ok := strings.CutPrefix(text, prefix); ok {
			return strings.TrimSuffix(digits, "u")
		}
	}
	return strings.TrimSuffix(text, "h")
}

// hexBytes reads a word of one hex digit, or of any even number of them.
func hexBytes(text string) ([]byte, bool) {
	digits := bareDigits(text)
	if len(digits) == 1 {
		digits = "0" + digits
	}
	data, err := hex.DecodeString(digits)
	return data, err == nil && len(data) > 0
}

// swappedBytes reads the little-endian words of xxd -e, and of hexdump without -C.
func swappedBytes(text string) ([]byte, bool) {
	data, ok := hexBytes(text)
	slices.Reverse(data)
	return data, ok && (len(data) == 2 || len(data) == 4)
}

// sourceByte reads an element of an array in source code, where 0x10 is sixteen and 10 is
// ten.
func sourceByte(text string) ([]byte, bool) {
	if len(text) <= 3 && text[0] != '0' && strings.Trim(text, "0123456789") == "" {
		return decimalByte(text)
	}
	return hexBytes(text)
}

func decimalByte(text string) ([]byte, bool) {
	n, err := strconv.ParseUint(text, 10, 8)
	return []byte{byte(n)}, err == nil
}

// spelling is one way to write bytes. It returns the bytes of a word, or false if the word
// is not written that way.
type spelling func(text string) ([]byte, bool)

// leading reads words until one is not in this spelling. It returns their bytes, and how
// many words it read.
func (read spelling) leading(words []word) (data []byte, n int) {
	for _, w := range words {
		b, ok := read(w.text)
		if !ok {
			break
		}
		data, n = append(data, b...), n+1
	}
	return data, n
}
