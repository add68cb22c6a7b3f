// Package bundled finds the specs that are built into panelgen, by references such as
// library:auo_b101aw03. It only reads their text, so it costs a run nothing until it is used.
//
// A name means the spec from a datasheet if there is one, and else the one from Linux. With linux/ in
// front, it always means the one from Linux.
package bundled

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/library"
	"github.com/panelgen/panelgen/modules"
	"github.com/panelgen/panelgen/specs"
)

const (
	// Prefix starts every reference.
	Prefix = "library:"
	// Kernel names the source of the specs that are [FromKernel].
	Kernel = "Linux 6.12"

	kernelFolder = "linux/"
	extension    = ".yaml"
)

// Spec is a built-in spec.
type Spec struct {
	// Name is the file's name without its extension, which is also the panel's id.
	Name   string
	Origin Origin
}

// Origin says where a spec's values come from.
type Origin int

// The origins, in the order in which a name is looked up.
const (
	FromDatasheet Origin = iota
	// FromLibraries is that of a small display's module, on which two graphics libraries agree.
	FromLibraries
	FromKernel
)

var folders = [...]*embed.FS{FromDatasheet: &specs.Files, FromLibraries: &modules.Files, FromKernel: &library.Files}

// All returns the specs in the order of their names.
func All() (all []Spec) {
	for origin, folder := range folders {
		files, _ := fs.Glob(folder, "*"+extension) // The pattern is valid.
		for _, file := range files {
			all = append(all, Spec{strings.TrimSuffix(file, extension), Origin(origin)})
		}
	}
	slices.SortStableFunc(all, func(a, b Spec) int { return strings.Compare(a.Name, b.Name) })
	return all
}

// Text returns the spec's YAML, or nil if there is no such spec.
func (s Spec) Text() []byte {
	text, _ := folders[s.Origin].ReadFile(s.FileName())
	return text
}

// FileName returns the name of the file that the spec was built from.
func (s Spec) FileName() string { return s.Name + extension }

// String returns the shortest reference to the spec.
func (s Spec) String() string {
	if s.Origin == FromKernel && (Spec{Name: s.Name}).Text() != nil {
		return Prefix + kernelFolder + s.Name
	}
	return Prefix + s.Name
}

// IsReference reports whether a path stands for a built-in spec. It does if it starts with
// [Prefix], unless there is a file of that name.
func IsReference(path string) bool {
	if !strings.HasPrefix(path, Prefix) {
		return false
	}
	_, err := os.Lstat(path)
	return err != nil
}

// Find returns the spec that a name means, with or without [Prefix]. Case and punctuation do not
// matter, so a compatible such as auo,b101aw03 works too.
func Find(name string) (Spec, bool) {
	name, onlyKernel := split(name)
	for origin := range folders {
		if s := (Spec{name, Origin(origin)}); s.Text() != nil && (s.Origin == FromKernel || !onlyKernel) {
			return s, true
		}
	}
	for _, s := range All() {
		if Key(s.Name) == Key(name) && (s.Origin == FromKernel || !onlyKernel) {
			return s, true
		}
	}
	return Spec{}, false
}

// FindInKernel is [Find] among the specs from Linux.
func FindInKernel(name string) (Spec, bool) { return Find(kernelFolder + name) }

// split returns the name in a reference, and whether the reference asks for the spec from Linux.
func split(reference string) (name string, onlyKernel bool) {
	name = strings.TrimSuffix(strings.TrimPrefix(reference, Prefix), extension)
	return strings.CutPrefix(strings.ReplaceAll(name, `\`, "/"), kernelFolder)
}

// Key returns the letters and digits of a name, in lower case. Two spellings of a part number
// have the same key.
func Key(name string) string {
	return strings.Map(func(c rune) rune {
		if c >= 'a' && c <= 'z' || c >= '0' && c <= '9' {
			return c
		}
		return -1
	}, strings.ToLower(name))
}

// NotFound returns the error for a name that [Find] does not know. Its help suggests similar names.
func NotFound(reference string) diag.Finding {
	const most, shortestPart = 3, 5
	name, _ := split(reference)
	f := diag.Errorf("", "file", "the library has no panel %.100q", name).WithHelp("`panelgen library WORD` searches it")
	var all, similar []string
	for _, s := range All() {
		all = append(all, s.Name)
		_, part, _ := strings.Cut(s.Name, "_")
		if key := Key(name); len(key) > 1 && strings.Contains(Key(s.Name), key) || len(part) >= shortestPart && strings.Contains(key, Key(part)) {
			similar = append(similar, s.String())
		}
	}
	if near := diag.Nearest(name, all); similar == nil && near != "" {
		similar = []string{Prefix + near}
	}
	if similar != nil {
		f.Help = fmt.Sprintf("did you mean %s? %s", strings.Join(similar[:min(most, len(similar))], " or "), f.Help)
	}
	return f
}
