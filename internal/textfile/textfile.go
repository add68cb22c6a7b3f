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
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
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

// Decode converts UTF-8, UTF-16 or Windows-1252 to UTF-8, drops a byte-order mark and makes
// every line end a line feed.
func Decode(data []byte) string { return DecodeAs(charmap.Windows1252, data) }

// DecodeAs is [Decode] with another code page for text that is not Unicode.
func DecodeAs(unmarked encoding.Encoding, data []byte) string {
	// Specs may be in UTF-16 without a mark. As in YAML 1.2, section 5.2, their zero bytes show that.
	switch zeros := bytes.Count(data[:min(len(data), 4)], []byte{0}); {
	case zeros == 2 && data[0] == 0:
		unmarked = utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
	case zeros == 2:
		unmarked = utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	case utf8.Valid(data):
		unmarked = encoding.Nop
	}
	// These decoders put U+FFFD for what they cannot read, and never fail.
	text, _, _ := transform.Bytes(utf.BOMOverride(unmarked.NewDecoder()), data)
	text = bytes.TrimSuffix(text, []byte("\x1a")) // DOS's end-of-file mark
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(string(text))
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
