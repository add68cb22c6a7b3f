// Package found is what the reader of an input format hands to the importer.
package found

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// Input is a file to import.
type Input struct {
	// Name is for messages.
	Name string
	Data []byte
	// Options holds what the user says about a source that is in the style of C.
	Options csource.Options
	// Calls says what the functions of init code mean, each as NAME=ROLE,ROLE.
	Calls []string
}

// Reader finds the panels in a file. The diagnostics are about the file as a whole, so one from
// [Lostf] goes into each spec. A reader returns
// neither panels nor diagnostics for a file that is not in its format.
type Reader func(in Input) ([]Panel, []diag.Diagnostic)

// Panel is one panel of an input file.
type Panel struct {
	// Draft holds what the source says, and zero values for the rest. If it lacks a value that
	// a spec requires, such as the size, the importer writes a partial spec and warns.
	// An empty vendor becomes "unknown", and an empty model the label or the file's name.
	// The comment at the empty path follows the line that names the source.
	Draft spec.Draft
	// YAML takes the place of Draft, for a reader that writes and checks the spec itself.
	YAML []byte
	// Waivers go into the spec if lint finds an error of their rule in it. They are for a source that is known to work.
	Waivers []spec.Waiver
	// Label is what the source calls the panel. It tells the files of several panels apart.
	Label string
	// At is where the panel starts.
	At diag.Position
	// Diagnostics are about this panel alone. With an error among them, it gives no spec.
	Diagnostics []diag.Diagnostic
}
