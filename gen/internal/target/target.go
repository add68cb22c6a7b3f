// Package target defines what a built-in target is. Each target is a package below this one,
// which declares a [Target]: what it accepts, and a function that does its arithmetic for one
// panel. Package render runs the target's templates on the result.
//
// A file does what its spec says, or it is not written. A target has no way to merely warn:
// see [Job] for what it can report.
package target

import "github.com/panelgen/panelgen/gen/panel"

// Target declares a built-in target. Its templates are in the folder of its name.
type Target struct {
	// Name is also the rule of the target's errors, and the start of its other rules.
	Name, Summary string
	// OnRequest says that the target runs only when it is named, or with "all".
	OnRequest bool
	// OnlyShows says that the target's files drive nothing, so it takes a spec with any findings.
	OnlyShows bool
	EDID      EDIDUse
	// Accepts is nil for a target that takes every panel.
	Accepts *Accepts
	// Fragments names the templates whose files are of no use alone. If a refusal leaves only
	// these, the target has failed.
	Fragments []string
	// Prepare runs for each panel that the target accepts.
	Prepare func(*Job) Output
}

// EDIDUse says how a target uses the EDID, and so what happens to a panel without one.
type EDIDUse int

// The uses of the EDID.
const (
	IgnoresEDID EDIDUse = iota
	// EmbedsEDID goes on without one, and adds a note.
	EmbedsEDID
	// NeedsEDID refuses the panel.
	NeedsEDID
)

// Output is what a target has worked out for one panel.
type Output struct {
	// View is what the target's templates see as .View.
	View any
	// Summary is what the files that all panels share need to know about this one. It
	// is kept until the end of the run, so it should be small.
	Summary any
	// Panel, if set, takes the place of the spec's panel in the templates and in the names of
	// their files. A target sets it to [spec.Spec.Unwired] for files that serve every board.
	Panel *panel.Panel
	// Symbols lists the names that the panel's files define.
	Symbols []Symbol
}

// Symbol is a name that a generated file defines. Two panels that define the
// same symbol cannot be built together.
type Symbol struct {
	// Kind says where the name has to be unique, in words that suit a message,
	// such as "C name" or "device-tree label".
	Kind string
	Name string
	// Definition is empty for most symbols. If it is set, several panels may define
	// the symbol as long as their definitions are equal, and different definitions
	// are a warning. For example, two panels may share a compatible string if they
	// give it the same timing.
	Definition string
}

// CNames returns the symbols for names that a C header defines. All headers have the same kind
// of symbol, because a program may include several.
func CNames(names ...string) []Symbol { return Symbols("C name", names...) }

// Symbols returns a symbol of one kind for each name.
func Symbols(kind string, names ...string) []Symbol {
	symbols := make([]Symbol, len(names))
	for i, name := range names {
		symbols[i] = Symbol{Kind: kind, Name: name}
	}
	return symbols
}
