package record

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target"
)

// A record is lines of words. A word with unusual characters is a Go string literal.
//
//	panelgen-record 1
//	spec ../specs/lcd.yaml
//	file c/lcd.h HASH
//	file c/lcd_extra.h HASH ../my/c/{id}_extra.h.tmpl
//	symbols "C name" lcd LCD_HACTIVE LCD_VACTIVE
//	definition compatible acme,lcd HASH
//	end
const (
	firstLine = "panelgen-record 1"
	lastLine  = "end"
)

// Encode returns the content of the record's file.
func (r *Record) Encode() []byte {
	text := []byte(firstLine)
	startLine := func(keyword string, words ...string) {
		text = append(append(text, '\n'), keyword...)
		for _, word := range words {
			text = appendWord(text, word)
		}
	}
	if r.Spec != "" {
		startLine("spec", r.Spec)
	}
	for _, f := range r.Files {
		startLine("file", f.Path, f.Hash)
		if f.Template != "" {
			text = appendWord(text, f.Template)
		}
	}
	for i, s := range r.Symbols {
		switch {
		case s.Definition != "":
			startLine("definition", s.Kind, s.Name, s.Definition)
		case i > 0 && r.Symbols[i-1].Kind == s.Kind && r.Symbols[i-1].Definition == "":
			text = appendWord(text, s.Name)
		default:
			startLine("symbols", s.Kind, s.Name)
		}
	}
	startLine(lastLine)
	return append(text, '\n')
}

// appendWord appends a space and a word, in quotes if it needs them.
func appendWord(text []byte, word string) []byte {
	text = append(text, ' ')
	if word == "" || strings.ContainsFunc(word, func(r rune) bool { return r <= ' ' || r == '"' || r > '~' }) {
		return strconv.AppendQuote(text, word)
	}
	return append(text, word...)
}

// parse fills in a record whose Target and ID are set. One bad line makes the whole
// record unusable, since a damaged record must not lead to a deletion.
func (r *Record) parse(text string) error {
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n")), "\n")
	if lines[0] != firstLine {
		return fmt.Errorf("it does not start with %q", firstLine)
	}
	if lines[len(lines)-1] != lastLine {
		return errors.New("its end is missing")
	}
	for i, line := range lines[1 : len(lines)-1] {
		if err := r.parseLine(line); err != nil {
			return fmt.Errorf("line %d: %w", i+2, err)
		}
	}
	if r.Spec == "" && r.ID != SharedID {
		return errors.New("it names no spec")
	}
	return nil
}

func (r *Record) parseLine(line string) error {
	keyword, rest, _ := strings.Cut(line, " ")
	words, err := splitWords(rest)
	if err != nil {
		return err
	}
	switch n := len(words); {
	case keyword == "spec" && n == 1:
		r.Spec = words[0]
	case keyword == "file" && (n == 2 || n == 3) && len(words[1]) == 2*sha256.Size:
		f := File{Path: words[0], Hash: words[1]}
		if n == 3 {
			f.Template = words[2]
		}
		name, inTarget := strings.CutPrefix(f.Path, r.Target+"/")
		if !inTarget || !fs.ValidPath(name) || !filepath.IsLocal(filepath.FromSlash(name)) {
			return fmt.Errorf("%.100q is not inside the folder %s", f.Path, r.Target)
		}
		r.Files = append(r.Files, f)
	case keyword == "symbols" && n >= 2:
		for _, name := range words[1:] {
			r.Symbols = append(r.Symbols, target.Symbol{Kind: words[0], Name: name})
		}
	case keyword == "definition" && n == 3:
		r.Symbols = append(r.Symbols, target.Symbol{Kind: words[0], Name: words[1], Definition: words[2]})
	default:
		return fmt.Errorf("cannot understand %.40q", line)
	}
	return nil
}

// splitWords returns the words of a line, without their quotes.
func splitWords(line string) (words []string, err error) {
	for line != "" {
		word, rest, _ := strings.Cut(line, " ")
		if line[0] == '"' {
			quoted, err := strconv.QuotedPrefix(line)
			if err != nil {
				return nil, errors.New("a quoted word is malformed")
			}
			word, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it.
			rest = strings.TrimPrefix(line[len(quoted):], " ")
		}
		words, line = append(words, word), rest
	}
	return words, nil
}
