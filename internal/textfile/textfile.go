// Package textfile turns a file, saved in whatever way people save text, into
// UTF-8 with line feeds.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Read returns the bytes of a file of at most limit bytes. Its errors leave out
// the name, which the caller's message starts with.
func Read(name string, limit int) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, Cause(err)
	}
	defer f.Close()
	return ReadAll(f, limit)
}

// ReadAll is Read for a stream.
func ReadAll(r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return nil, Cause(err)
	}
	if len(data) > limit {
		return nil, fmt.Errorf("the file is larger than the limit of %d KiB", limit>>10)
	}
	return data, nil
}

// Cause returns a file system error without its operation and path, such as "permission denied".
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}

// Decode converts UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8, drops a
// byte-order mark and makes every line end a line feed.
func Decode(data []byte) string {
	var text string
	if wide := wideEncoding(data); wide != nil {
		// These decoders put U+FFFD for what they cannot read and never fail.
		text, _ = wide.NewDecoder().String(string(data))
	} else {
		text = decodeNarrow(data)
	}
	text = strings.TrimLeft(text, "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // DOS's end-of-file mark
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text
}

// wideEncoding returns the encoding of UTF-16 or UTF-32 text, and nil for other text.
// It goes by the byte-order mark, or else by the zero bytes in the first characters.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	zeros := func(at int) bool {
		return len(data) >= 4 && data[at] == 0 && data[at+2] == 0 && data[1-at] != 0 && data[3-at] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros(1):
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case starts("\xfe\xff"), zeros(0):
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// decodeNarrow reads each byte that is not UTF-8 as Windows-1252, which also repairs a
// file that was saved in both encodings.
func decodeNarrow(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var b strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String()
}

// ForeignLine returns the number of the first line that [Decode] has probably misread,
// or 0. Western text seldom has three non-ASCII bytes in a row; text in a Cyrillic
// or Asian code page does. What follows a # is a comment and does not count.
func ForeignLine(data []byte) int {
	if utf8.Valid(data) || wideEncoding(data) != nil {
		return 0
	}
	for i, line := range bytes.Split(data, []byte("\n")) {
		line, _, _ = bytes.Cut(line, []byte("#"))
		run := 0
		for j := 0; j < len(line) && run < 3; j++ {
			run++
			if line[j] < utf8.RuneSelf || line[j] == 0xa0 {
				run = 0
			}
		}
		if run == 3 && !utf8.Valid(line) {
			return i + 1
		}
	}
	return 0
}

// Plain maps the spaces and dashes that PDFs and word processors paste to their
// ASCII forms, and invisible characters to -1, for [strings.Map].
func Plain(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case r == '\u00ad', r == '\u200b', r == '\u2060', r == '\ufeff', r == '\u200e', r == '\u200f':
		return -1
	case unicode.Is(unicode.Zs, r):
		return ' '
	case r >= '\u2010' && r <= '\u2015', r == '\u2212':
		return '-'
	}
	return r
}
