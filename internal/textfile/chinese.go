package textfile

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
)

// DecodeChinese is [Decode] for text that may also be in GBK, the code page of Chinese Windows.
// The second byte of a GBK character can be that of a backslash or a brace, so such text has to
// be decoded even if only its ASCII matters. A file may mix lines in GBK and in UTF-8.
func DecodeChinese(data []byte) string {
	if utf8.Valid(data) || wideEncoding(data) != nil || !looksLikeGBK(data) {
		return Decode(data)
	}
	decoder := simplifiedchinese.GBK.NewDecoder()
	text := make([]byte, 0, len(data))
	for line := range bytes.Lines(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		if !utf8.Valid(line) {
			line, _ = decoder.Bytes(line) // it puts U+FFFD for what it cannot read, and never fails
		}
		text = append(text, line...)
	}
	return Decode(text)
}

// looksLikeGBK reports whether most bytes outside ASCII have a neighbour outside ASCII. In
// Western text they stand alone, except for no-break spaces.
func looksLikeGBK(data []byte) bool {
	const noBreakSpace = 0xa0
	paired, alone := 0, 0
	for i := 0; i < len(data); i++ {
		switch {
		case data[i] < utf8.RuneSelf:
		case data[i] != noBreakSpace && i+1 < len(data) && data[i+1] >= utf8.RuneSelf:
			paired += 2
			i++
		default:
			alone++
		}
	}
	return paired > alone
}

// HalfWidth is [Plain], and also maps the full-width letters and punctuation of Chinese and
// Japanese keyboards to ASCII.
func HalfWidth(r rune) rune {
	switch {
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r == '、':
		return ','
	}
	return Plain(r)
}
