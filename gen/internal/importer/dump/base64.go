package dump

import (
	"encoding/base64"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/lazy"
)

// base64Runs returns a dump for each run of base64 that starts with the EDID header.
func (r *reader) base64Runs() (dumps []Dump) {
	text := strings.Join(r.lines, "\n")
	line, column, at := 0, 0, 0
	for {
		match := base64Header().FindStringIndex(text[at:])
		if match == nil {
			return dumps
		}
		advance := func(n int) {
			passed := text[at : at+n]
			if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
				line, column, passed = line+strings.Count(passed, "\n"), 0, passed[last+1:]
			}
			column, at = column+utf8.RuneCountInString(passed), at+n
		}
		advance(match[0])
		data, length := decodeBase64(text[at:])
		dumps = append(dumps, Dump{Bytes: data, At: r.at(line, column)})
		advance(length)
	}
}

var (
	// base64Header matches AP///////w. JSON may escape each slash, and the alphabet for URLs has _ for it.
	base64Header = lazy.Pattern(`AP(?:\\?/|_){7}w`)
	// base64Digits matches digits, with the escapes that JSON and XML writers use for / and +.
	base64Digits = lazy.Pattern(`^(?:[A-Za-z0-9+/_-]|\\/|\\u002[Bb]|&#43;|&#x2B;)*`)
	// base64Gap matches spaces and line breaks. A break may be followed by a mail's quote mark,
	// be escaped, or lie between two string literals.
	base64Gap = lazy.Pattern(`^(?:\n>|[ \t\n]|\\[nrt\n]|&#1[03];|&#x[ADad];|"[ \t\n+\\]*")+`)

	toStandardAlphabet = strings.NewReplacer("_", "/", "-", "+", `\/`, "/", `\u002B`, "+", `\u002b`, "+", "&#43;", "+", "&#x2B;", "+")
)

// decodeBase64 returns the bytes of the base64 that text starts with, and its length in the text.
// It may be wrapped. Base64 of 384 bytes has no = at its end, so a gap ends it once the EDID is whole.
func decodeBase64(text string) (data []byte, length int) {
	var digits []byte
	for {
		run := base64Digits().FindString(text[length:])
		digits, length = append(digits, toStandardAlphabet.Replace(run)...), length+len(run)
		gap := base64Gap().FindString(text[length:])
		if gap == "" || isWholeEDID(digits) {
			break
		}
		length += len(gap)
	}
	if len(digits)%4 == 1 { // One digit is less than a byte.
		digits = digits[:len(digits)-1]
	}
	data, _ = base64.RawStdEncoding.AppendDecode(nil, digits) // The digits are all in the alphabet.
	return data, length
}

// isWholeEDID reports whether base64 digits hold whole blocks, and as many as the first one declares.
func isWholeEDID(digits []byte) bool {
	n := base64.RawStdEncoding.DecodedLen(len(digits))
	if n == 0 || n%blockSize != 0 {
		return false
	}
	base, _ := base64.RawStdEncoding.AppendDecode(nil, digits[:base64.RawStdEncoding.EncodedLen(blockSize)])
	return n/blockSize > int(base[extensionCount])
}
