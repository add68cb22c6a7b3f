package output

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
)

// This file holds the rule of whose a file is.

// occupant is what the folder has at a path.
type occupant struct {
	// info describes the end of any symbolic links. It is nil for a broken link.
	info   fs.FileInfo
	isLink bool
	// hash and generatedLine are empty unless info is a regular file.
	hash, generatedLine string
}

// inspect returns what is at a path, or nil for nothing. It reads only a regular file of a
// size that panelgen can have written, so that a named pipe or a device cannot stall the run.
func inspect(path string) (o *occupant, data []byte, err error) {
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, nil
	} else if err != nil {
		return nil, nil, describe("read", path, err)
	}
	o = &occupant{info: info, isLink: info.Mode()&fs.ModeSymlink != 0}
	if o.isLink {
		o.info, _ = os.Stat(path)
	}
	if o.info != nil && o.info.Mode().IsRegular() && o.info.Size() <= outdir.MaxFileSize {
		data, err = os.ReadFile(path)
		o.hash, o.generatedLine = hash(data), outdir.GeneratedLine(data)
	}
	return o, data, describe("read", path, err)
}

// owner says whose a file is, and how that is known.
type owner int

const (
	// recorded is a file that has the content that a record gives for it.
	recorded owner = iota
	// marked is a file that no record lists, and that has the generated line. An edit would not show.
	marked
	// edited is a file that the records list with other content.
	edited
	// unknown is any other file.
	unknown
	aLink
	aFolder
	anInput
)

// ownerOf returns whose the file at a path is.
func (p *planner) ownerOf(path string, o *occupant) owner {
	hashes := p.recordedHashes[path]
	switch {
	case p.isInput(o.info):
		return anInput
	case o.info != nil && o.info.IsDir():
		return aFolder
	case o.isLink:
		return aLink
	case slices.Contains(hashes, o.hash):
		return recorded
	case len(hashes) > 0:
		return edited
	case o.generatedLine != "":
		return marked
	}
	return unknown
}

// isInput reports whether the run has read a file, by whatever name or link.
func (p *planner) isInput(info fs.FileInfo) bool {
	if p.inputsBySize == nil {
		p.inputsBySize = map[int64][]fs.FileInfo{}
		for _, path := range slices.Concat(p.Specs, p.OtherInputs) {
			if input, err := os.Stat(path); err == nil {
				p.inputsBySize[input.Size()] = append(p.inputsBySize[input.Size()], input)
			}
		}
	}
	return info != nil && slices.ContainsFunc(p.inputsBySize[info.Size()], func(input fs.FileInfo) bool { return os.SameFile(info, input) })
}

// refusals says why a run does not replace a file, for each owner that stops it.
var refusals = map[owner]struct {
	message, help string
	yieldsToForce bool
}{
	edited: {"the file has changed since panelgen wrote it, and this run would replace it",
		"move it away to keep your edits, or add -force to replace it, as when only git has changed it", true},
	unknown: {"nothing shows that panelgen wrote this file, and this run would replace it",
		"move it away to keep it, or add -force to replace it", true},
	aLink: {"this is a symbolic link, and this run would replace it with a file",
		"move it away, or add -force, which leaves the file behind the link as it is", true},
	aFolder: {"this is a folder, and this run would write a file in its place",
		"move it away, or choose another output folder with -o", false},
	anInput: {"this run reads the file, and would replace it with an output",
		"move it away, or choose another output folder with -o", false},
}

// checkReplacement stops the run if it may not replace what is at an entry's path.
func (p *planner) checkReplacement(e *entry) {
	if r, refused := refusals[p.ownerOf(e.Path, e.found)]; refused && (!p.Force || !r.yieldsToForce) {
		p.refuse(diag.Position{File: p.join(e.Path)}, diag.Errorf("", "overwrite", "%s", r.message).WithHelp("%s", r.help))
	}
}

// refuse reports why the run cannot write. A check goes on, so that it can show the differences.
func (p *planner) refuse(at diag.Position, f diag.Finding) {
	if p.Check {
		f.Severity = diag.Note
	}
	p.diagnostics = append(p.diagnostics, f.At(at))
}

// ownFiles returns the files of a new record that count as panelgen's from now on.
//
// That leaves out a file which was there before panelgen, even if it has the right content. For
// example, edid/lcd.bin may be the dump that lcd.yaml was imported from, and has to survive a later
// change of the spec. The same file is panelgen's if the panel has no record and lcd.hex and
// lcd.txt are there too, as in a checkout without the records.
func (p *planner) ownFiles(rec *record, hadRecord bool) []recordedFile {
	allWereThere := !hadRecord && !slices.ContainsFunc(rec.files, func(f recordedFile) bool { return p.entries[f.path].found == nil })
	return slices.DeleteFunc(slices.Clone(rec.files), func(f recordedFile) bool {
		e := p.entries[f.path]
		return e.same && !allWereThere && e.found.generatedLine == "" && p.recordedHashes[f.path] == nil
	})
}
