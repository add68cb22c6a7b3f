// Package gen does from Go what the panelgen command does: specs go in, and
// files and diagnostics come out.
//
// [Write], [Check] and [Render] generate the same files. Write saves them, Check
// compares them with the output folder, and Render returns them. [Load] and [Lint]
// only read the specs. [Import] makes specs from other descriptions of a panel, and
// [SearchLibrary] finds the built-in ones. Results do not depend on the number of cores.
package gen

import (
	"errors"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/render"
	"github.com/panelgen/panelgen/gen/panel"
)

// Options selects what a run reads and makes. The zero value turns the folder
// specs into the folder out, with the default targets.
type Options struct {
	// Specs names spec files, folders to search for .yaml and .yml files, and built-in
	// specs, such as "library:auo_b101aw03".
	Specs []string
	// Out is the output folder.
	Out string
	// Targets names the targets, and "all" stands for every target. With no names, the
	// default targets and those in Templates run. A file that would not do what its
	// spec says is not written. That is an error if a named target has nothing usable left.
	Targets []string
	// Templates is a folder of templates that replace or join the built-in ones.
	Templates string
	// Strict makes warnings stop the run.
	Strict bool
	// Prune makes [Write] delete the files that panelgen wrote for these targets and
	// does not generate any more. [Check] always lists such files of the given specs;
	// with Prune, it also lists those of specs that are gone.
	Prune bool
	// Force makes [Write] replace files that panelgen did not write, files that were edited
	// since, and the outputs of another spec with the same id. It never replaces an input.
	// With Prune, it takes a spec that may only have moved as deleted.
	Force bool
	// Progress, if set, is called after each spec, never concurrently.
	Progress func(done, total int)
}

func (o Options) specs() []string {
	if len(o.Specs) == 0 {
		return []string{"specs"}
	}
	return o.Specs
}

// Result is what a run found and did. A run that fails still has one.
type Result struct {
	// Diagnostics is in the order of the specs. Only [Lint] includes waived ones.
	Diagnostics []Diagnostic
	// Panels holds the panels that were read, in the order of the specs.
	Panels []*panel.Panel
	// Files holds the outputs of [Render], in the order of their paths.
	Files []File
	// Written and Pruned hold the paths, below the output folder, that [Write]
	// changed and deleted. Unchanged counts the files that were up to date.
	Written, Pruned []string
	Unchanged       int
	// Drift holds what [Check] found, in the order of the paths.
	Drift []Drift
}

// The errors that a run can wrap, besides those of the file system and the context.
var (
	// ErrInput says that the diagnostics stopped the run, and nothing was written.
	ErrInput = errors.New("the input has errors")
	// ErrDrift says that [Check] found the output folder out of date.
	ErrDrift = errors.New("the output folder is out of date")
	// ErrUnknownTarget says that Options.Targets names a target that does not exist.
	ErrUnknownTarget = render.ErrUnknown
)

// File is one output.
type File struct {
	// Path is below the output folder, with forward slashes.
	Path string
	Data []byte
}

// Drift is a file in the output folder that does not match the specs.
type Drift struct {
	// Path is below the output folder, with forward slashes.
	Path string
	Kind DriftKind
	// Diff shows how a changed file differs: as a unified diff, or field by field
	// for a binary EDID.
	Diff string
}

// DriftKind says how a file is out of date.
type DriftKind string

// A changed file has other content, and a missing file is not there. A stale file was
// generated earlier, and is not generated any more.
const (
	Changed DriftKind = "changed"
	Missing DriftKind = "missing"
	Stale   DriftKind = "stale"
)

// Diagnostic is a message about a place in a file. Its fields are File, Line,
// Column, Severity, Rule, Message, Help, Source (the line's text), Waived and
// Reason (the waiver's). Its String method prints it as the command does.
type Diagnostic = diag.Diagnostic

// Severity says whether a diagnostic stops a run.
type Severity = diag.Severity

// An error stops a run, a warning stops a strict one, and a note never does.
const (
	Error   = diag.Error
	Warning = diag.Warning
	Note    = diag.Note
)

// Target describes a target.
type Target struct {
	Name string
	// Summary says in one line what the target writes.
	Summary string
}

// Targets returns the built-in targets, and those that a folder of templates
// adds if one is named. The summary of a target that is not a default one says so.
func Targets(templates string) ([]Target, error) {
	rows, err := render.Available(templates)
	var targets []Target
	for _, row := range rows {
		if row.OnRequest {
			row.Summary += " (on request)"
		}
		targets = append(targets, Target{row.Name, row.Summary})
	}
	return targets, err
}
