package csource

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/textfile"
)

// The limits on what one source includes. A board's device tree has up to 60 files and 1 MiB.
const (
	maxIncludes     = 2000
	maxIncludedSize = 8 << 20
)

// Options is what a compiler's command line says about a source. With the zero value, no file is read.
type Options struct {
	// Defines holds NAME or NAME=VALUE, as for -D, and Undefines the names for -U.
	Defines, Undefines []string
	// Folder is the source's own folder, and IncludeDirs holds those of -I. An include is read
	// only if it is inside one of them, or beside one of ForcedIncludes.
	Folder      string
	IncludeDirs []string
	// ForcedIncludes holds the files of -include, which are read before the source.
	ForcedIncludes []string
	// Prelude is code that is read before those files.
	Prelude string
	// Decode turns an included file into text. The default is [textfile.Decode].
	Decode func([]byte) string
}

// PreludeName is the file name in the position of a token from [Options.Prelude] or from a -D.
const PreludeName = "<built-in>"

// preamble returns the text that is read first.
func (o Options) preamble() string {
	var text strings.Builder
	for _, define := range o.Defines {
		name, value, hasValue := strings.Cut(strings.ReplaceAll(define, "\n", " "), "=")
		if !hasValue {
			value = "1"
		}
		text.WriteString("#define " + name + " " + value + "\n")
	}
	for _, name := range o.Undefines {
		text.WriteString("#undef " + name + "\n")
	}
	return text.String() + o.Prelude
}

// include reads the file that a directive names, or adds it to [File.Includes] if there is none.
// As for cpp, a name in quotes is first looked for beside the file that has the directive.
func (p *preprocessor) include(at Token, operand []Token) {
	if len(operand) > 0 && operand[0].Kind == Identifier {
		operand, _ = p.file.Expand(operand)
	}
	spelled := Join(operand)
	name := strings.Trim(spelled, `"<>`)
	folders := slices.Concat(p.IncludeDirs, []string{p.Folder})
	if !strings.HasPrefix(spelled, "<") {
		folders = slices.Insert(folders, 0, p.current.folder)
	}
	for _, folder := range folders {
		if folder == "" {
			continue
		}
		path := filepath.Join(folder, strings.ReplaceAll(name, `\`, "/"))
		if files, rest := p.reach(path); files != nil && p.readFile(at, path, files, rest) {
			return
		}
	}
	p.file.Includes = append(p.file.Includes, Include{name, at})
}

// reach returns the folder through which a path may be read, and the path from there. It returns
// nil for a path outside the folders of [Options]. Only a folder of -I may have links that lead out of it,
// as Linux's include-prefixes has: the source's own folder may come from a stranger's archive.
func (p *preprocessor) reach(path string) (files fs.FS, rest string) {
	path, _ = filepath.Abs(path)
	inside := func(folder string) bool {
		folder, _ = filepath.Abs(folder)
		rest, _ = filepath.Rel(folder, path)
		return filepath.IsLocal(rest)
	}
	if i := slices.IndexFunc(p.IncludeDirs, inside); i >= 0 {
		return os.DirFS(p.IncludeDirs[i]), filepath.ToSlash(rest)
	}
	for _, root := range p.roots {
		if inside(root.Name()) {
			return root.FS(), filepath.ToSlash(rest)
		}
	}
	return nil, ""
}

// readFile reads an included file in place of its directive, and reports whether it exists. Code that was written
// on Windows often includes "lcd.h" for LCD.h, so a name that no file has is tried in any letter case.
func (p *preprocessor) readFile(at Token, path string, files fs.FS, name string) bool {
	info, err := fs.Stat(files, name)
	if p.lookups++; err != nil && p.lookups < maxIncludes {
		base := filepath.Base(path)
		folder := strings.TrimSuffix(name, base)
		entries, _ := fs.ReadDir(files, cmp.Or(strings.TrimSuffix(folder, "/"), "."))
		if i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), base) }); i >= 0 {
			name, path = folder+entries[i].Name(), filepath.Join(filepath.Dir(path), entries[i].Name())
			info, err = fs.Stat(files, name)
		}
	}
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	if guard, isGuarded := p.guards[path]; isGuarded && (guard == "" || p.file.Macro(Token{Text: guard, Kind: Identifier, Line: at.Line}) != nil) {
		return true
	}
	if p.size += info.Size(); p.size > maxIncludedSize || len(p.file.segments) > 2*maxIncludes || p.depth == maxDepth {
		p.size = maxIncludedSize + 1 // so that a file that includes itself twice ends here
		p.file.report(at, diag.Errorf("", "import", "the includes exceed %d files, %d MiB or a depth of %d here", maxIncludes, maxIncludedSize>>20, maxDepth).
			WithHelp("look for a file that includes itself"))
		return true
	}
	data, err := fs.ReadFile(files, name)
	if err != nil {
		p.file.report(at, diag.Errorf("", "import", "cannot read %.200s: %v", path, textfile.Cause(err)))
	}
	p.run(newText(path, filepath.Dir(path), p.Decode(data)), p.lastLine)
	return true
}

// readForced reads a file of -include.
func (p *preprocessor) readForced(path string) {
	data, err := textfile.Read(path, maxIncludedSize)
	if err != nil {
		p.file.Problems = append(p.file.Problems, diag.Errorf("", "file", "cannot read the file of -include: %v", err).At(diag.Position{File: path}))
	}
	p.openRoot(filepath.Dir(path))
	p.run(newText(path, filepath.Dir(path), p.Decode(data)), p.lastLine)
}

// openRoot lets the source include the files in a folder.
func (p *preprocessor) openRoot(folder string) {
	if root, err := os.OpenRoot(folder); err == nil {
		p.roots = append(p.roots, root)
	}
}
