// Package script finds the statements in a seller's init code, and the functions and tables that
// hold them. It knows their syntax and not their meaning. The text need not be valid C: what is no
// statement is kept as text, so that the caller can decide whether it matters.
package script

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

const (
	// maxValues limits the statements and values that are read from a file, or that its calls
	// expand to. The longest real init code has a few thousand.
	maxValues = 300_000
	// maxReports limits the diagnostics about a file.
	maxReports = 20
)

// Kind is the form of a statement.
type Kind uint8

// The forms of statement.
const (
	// Call is `name(a, b)`, or a name alone before a semicolon.
	Call Kind = iota
	// Line is a line of values without brackets, such as `REGISTER,FF,01,10` or `RB0 4D`.
	// Its name may be empty.
	Line
	// Row is `{a, b, {c}}`. It has the name of its table.
	Row
	// Assignment is `name = a`.
	Assignment
	// Text is the part of a line that is none of these.
	Text
)

// Statement is one thing that the code does.
type Statement struct {
	Kind Kind
	At   csource.Token
	Name string
	Args []Value
	// Tokens is set for [Text].
	Tokens []csource.Token
	// Conditional says that the statement is inside an if, a switch or a loop, or follows a return.
	Conditional bool
	// Packet is set if the form of the code shows that Args are a command with its parameters.
	Packet *Packet
}

// Packet describes a statement whose values are known to be one whole packet.
type Packet struct {
	// DataType is nil unless the code gives the DSI data type.
	DataType *Value
	// Origin is a sentence that says how the bytes were found.
	Origin string
}

// HasBytes reports whether the statement has a value in hex. Sellers write bytes in hex, and
// everything else in decimal.
func (s Statement) HasBytes() bool {
	if s.Kind == Line && len(s.Args) == 1 && s.Args[0].Notation == BareHex {
		return s.Name == RegisterPrefix || s.Name == ""
	}
	return s.Packet != nil || slices.ContainsFunc(s.Args, Value.hasBytes)
}

// Block is a function, a table, or all the code outside of them.
type Block struct {
	// Name is empty for the code outside of functions and tables.
	Name       string
	At         csource.Token
	Statements []Statement
	// Writes counts the calls, lines and rows that have bytes.
	Writes int
	// Parameters holds the names of a function's parameters.
	Parameters []string

	// mayHaveLeft says that the statements so far can leave the function.
	mayHaveLeft bool
}

// File is a text's blocks, and the diagnostics about it.
type File struct {
	Source *csource.File
	// Blocks starts with the code outside of functions and tables.
	Blocks []*Block
	// Arrays holds the name of each array of plain values, where it is declared.
	Arrays      []csource.Token
	Diagnostics []diag.Diagnostic
	// TooLong says that the blocks hold only the start of the text. There is an error for that.
	TooLong bool

	byName map[string]*Block
	// values counts up to maxValues.
	values int
}

// report adds a diagnostic, unless there are too many already.
func (f *File) report(at csource.Token, finding diag.Finding) {
	f.Diagnostics = diag.AppendBounded(f.Diagnostics, finding.At(f.Source.Position(at)), maxReports)
}

// Errorf reports an error, with help that says what to change.
func (f *File) Errorf(at csource.Token, help, format string, args ...any) {
	f.report(at, diag.Errorf("", "import", format, args...).WithHelp("%s", help))
}

// Lostf warns of something that the spec leaves out or guesses, and so lists under `missing`.
func (f *File) Lostf(at csource.Token, help, format string, args ...any) {
	f.report(at, found.Lostf(format, args...).WithHelp("%s", help))
}

// Warnf warns of something odd that the spec has as the code means it, or that makes it ask for a key.
func (f *File) Warnf(at csource.Token, help, format string, args ...any) {
	f.report(at, diag.Warnf("", "import", format, args...).WithHelp("%s", help))
}

// Failed reports whether there is an error.
func (f *File) Failed() bool { return diag.Failed(f.Diagnostics, false) }

// spend counts values, and reports whether the file is still within its limit.
func (f *File) spend(at csource.Token, values int) bool {
	if f.values <= maxValues && f.values+values > maxValues {
		f.Errorf(at, "import only the init code of one panel", "the code has more than %d statements and values, which is too long for a spec", maxValues)
	}
	f.values += values
	return f.values <= maxValues
}
