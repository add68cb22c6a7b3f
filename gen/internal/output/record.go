package output

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/internal/textfile"
)

// A record lists what one target wrote for one panel. It is kept at .panelgen/<target>/<id>.record
// as lines of words. A word with unusual characters is a Go string literal.
//
//	panelgen-record 1
//	spec ../specs/lcd.yaml
//	file c/lcd.h HASH
//	file c/lcd_extra.h HASH ../my/c/{id}_extra.h.tmpl
//	symbols "C name" lcd LCD_HACTIVE LCD_VACTIVE
//	definition compatible acme,lcd HASH
//	end
type record struct {
	target, id string
	// adopted marks a record <id>.adopted. Earlier versions wrote these for the files that they found
	// in a folder. Its spec is only a file name.
	adopted bool
	// spec is a path from the output folder or a built-in spec's reference. The shared files have none.
	spec    string
	files   []recordedFile
	symbols []target.Symbol
	// possible is not saved; see [Source.AddTarget].
	possible []string
}

type recordedFile struct {
	// path is below the output folder, and starts with the target's name.
	path, hash string
	// template is the user's template that made the file, or empty for a built-in one.
	template string
}

const (
	recordFolder        = ".panelgen"
	firstLine, lastLine = "panelgen-record 1", "end"
)

func recordPath(targetName, id string, adopted bool) string {
	if adopted {
		return path.Join(recordFolder, targetName, id+".adopted")
	}
	return path.Join(recordFolder, targetName, id+".record")
}

func (r *record) path() string { return recordPath(r.target, r.id, r.adopted) }

func sortedFiles(r *record) []recordedFile {
	return slices.SortedStableFunc(slices.Values(r.files), func(a, b recordedFile) int { return strings.Compare(a.path, b.path) })
}

// readRecords returns a target's usable records, and adds a note for each of the others.
func (p *planner) readRecords(targetName string) (records []*record) {
	folder := path.Join(recordFolder, targetName)
	ignore := func(path string, err error) {
		if !errors.Is(err, fs.ErrNotExist) {
			p.report(p.join(path), diag.Notef("", "record", "the record is ignored, so the files that it lists cannot be pruned: %v", textfile.Cause(err)).
				WithHelp("generate its spec again; if the spec is gone, delete the record and the outputs by hand"))
		}
	}
	entries, err := os.ReadDir(p.join(folder))
	if err != nil {
		ignore(folder, err)
	}
	for _, e := range entries {
		id, suffix, _ := strings.Cut(e.Name(), ".")
		r := &record{target: targetName, id: id, adopted: suffix == "adopted"}
		if id == "" || path.Base(r.path()) != e.Name() {
			continue
		}
		_, data, err := inspect(p.join(r.path()))
		if err == nil {
			err = r.parse(string(data))
		}
		if err != nil {
			ignore(r.path(), err)
			continue
		}
		records = append(records, r)
	}
	return records
}

// encode returns the content of the record's file.
func (r *record) encode() []byte {
	text := []byte(firstLine)
	startLine := func(keyword string, words ...string) {
		text = append(append(text, '\n'), keyword...)
		for _, word := range words {
			text = appendWord(text, word)
		}
	}
	if r.spec != "" {
		startLine("spec", r.spec)
	}
	for _, f := range r.files {
		startLine("file", f.path, f.hash)
		if f.template != "" {
			text = appendWord(text, f.template)
		}
	}
	for i, s := range r.symbols {
		switch {
		case s.Definition != "":
			startLine("definition", s.Kind, s.Name, s.Definition)
		case i > 0 && r.symbols[i-1].Kind == s.Kind && r.symbols[i-1].Definition == "":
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

// parse fills in a record whose target and id are set. One bad line makes the whole
// record unusable, since a damaged record must not lead to a deletion.
func (r *record) parse(text string) error {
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
	if r.spec == "" && r.id != SharedID {
		return errors.New("it names no spec")
	}
	return nil
}

func (r *record) parseLine(line string) error {
	keyword, rest, _ := strings.Cut(line, " ")
	words, err := splitWords(rest)
	if err != nil {
		return err
	}
	switch n := len(words); {
	case keyword == "spec" && n == 1:
		r.spec = words[0]
	case keyword == "file" && (n == 2 || n == 3) && len(words[1]) == 2*sha256.Size:
		f := recordedFile{path: words[0], hash: words[1]}
		if n == 3 {
			f.template = words[2]
		}
		name, inTarget := strings.CutPrefix(f.path, r.target+"/")
		if !inTarget || !fs.ValidPath(name) || !filepath.IsLocal(filepath.FromSlash(name)) {
			return fmt.Errorf("%.100q is not inside the folder %s", f.path, r.target)
		}
		r.files = append(r.files, f)
	case keyword == "symbols" && n >= 2:
		for _, name := range words[1:] {
			r.symbols = append(r.symbols, target.Symbol{Kind: words[0], Name: name})
		}
	case keyword == "definition" && n == 3:
		r.symbols = append(r.symbols, target.Symbol{Kind: words[0], Name: words[1], Definition: words[2]})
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
