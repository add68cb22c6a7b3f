package edidspec

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/internal/textfile"
)

// The spec reader splits an error of an UnmarshalText method at its semicolon. The text before it
// becomes the message, and the text after it the help.

// A word is a name in a spec for one code of an [edid.Enum] or one bit of an [edid.Set], such as
// "lpcm" for an audio coding.
type word[T interface{ Names() []string }] string

// Words returns the allowed names. The spec reader and the schema generator call it.
func (word[T]) Words() []string {
	var t T
	return slices.DeleteFunc(t.Names(), func(name string) bool { return name == "" })
}

// code returns the code that a word names. An absent word gives the first code.
func code[T edid.Enum](w word[T]) T { return T(max(slices.Index(T(0).Names(), string(w)), 0)) }

func wordOf[T edid.Enum](v T) word[T] { return word[T](v.Names()[v]) }

// wordUnlessFirst returns the word for a code, or "" for the first code, which is the default.
func wordUnlessFirst[T edid.Enum](v T) word[T] {
	if v == 0 {
		return ""
	}
	return wordOf(v)
}

// words is a set of bits by their names.
type words[T edid.Set] []word[T]

func (ws words[T]) bits() T {
	var set T
	for i, name := range set.Names() {
		if slices.Contains(ws, word[T](name)) {
			set |= 1 << i
		}
	}
	return set
}

// wordsOf returns the names of the bits in a set, or nil for the empty set.
func wordsOf[T edid.Set](set T) words[T] {
	var ws words[T]
	for i, name := range set.Names() {
		if set>>i&1 == 1 {
			ws = append(ws, word[T](name))
		}
	}
	return ws
}

// setOf returns the set of the bits that are true.
func setOf[T edid.Set](bits map[T]bool) (set T) {
	for bit, on := range bits {
		if on {
			set |= bit
		}
	}
	return set
}

// given returns list, or an empty list in place of nil. A key with an empty list is written out, and
// one with nil is not.
func given[S ~[]E, E any](list S) S {
	if list == nil {
		return S{}
	}
	return list
}

// unless returns v, or nil when v is the default.
func unless[T comparable](v, fallback T) *T {
	if v == fallback {
		return nil
	}
	return &v
}

func mapList[A, B any](list []A, f func(A) B) []B {
	var out []B
	for _, a := range list {
		out = append(out, f(a))
	}
	return out
}

// normalized returns text in lower case, trimmed, and with typographic characters replaced by ASCII.
func normalized(text []byte) string {
	return strings.ToLower(strings.TrimSpace(strings.Map(textfile.Plain, string(text))))
}

// hexBytes is the value of a key named raw.
type hexBytes []byte

func (h *hexBytes) UnmarshalText(text []byte) error {
	*h = nil
	for group := range strings.FieldsSeq(normalized(text)) {
		data, err := hex.DecodeString(group)
		if err != nil {
			return fmt.Errorf("%.20q is not whole bytes in hex; write two digits a byte, as in \"0a 20 ff\"", group)
		}
		*h = append(*h, data...)
	}
	return nil
}

func (h hexBytes) MarshalText() ([]byte, error) { return fmt.Appendf(nil, "% x", []byte(h)), nil }

// parseNumbers reads exactly count numbers with a separator between them. Each is in the given base
// and has at most the given bits.
func parseNumbers(text, separator string, count, base, bits int) ([]int, bool) {
	var values []int
	for part := range strings.SplitSeq(text, separator) {
		n, err := strconv.ParseUint(part, base, bits)
		if err != nil {
			return nil, false
		}
		values = append(values, int(n))
	}
	return values, len(values) == count
}

type version edid.Version

func (v *version) UnmarshalText(text []byte) error {
	n, ok := parseNumbers(normalized(text), ".", 2, 10, 8)
	if !ok {
		return errors.New("a version is two numbers up to 255; write it as in 1.4")
	}
	*v = version{Major: n[0], Minor: n[1]}
	return nil
}

func (v version) MarshalText() ([]byte, error) { return []byte(edid.Version(v).String()), nil }

type oui edid.OUI

func (o *oui) UnmarshalText(text []byte) error {
	n, ok := parseNumbers(strings.ReplaceAll(normalized(text), ":", "-"), "-", 3, 16, 8)
	if !ok {
		return errors.New("an OUI is three bytes in hex; write it as in \"00-0C-03\"")
	}
	*o = oui(n[0]<<16 | n[1]<<8 | n[2])
	return nil
}

func (o oui) MarshalText() ([]byte, error) { return []byte(edid.OUI(o).String()), nil }
