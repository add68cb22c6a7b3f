package output

import (
	"encoding/hex"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/panelgen/panelgen/gen/edid"
)

// Drift returns, after [Folder.Plan] in a run that checks, the paths that are out of date.
// changed maps each of its paths to a diff.
func (f *Folder) Drift() (changed map[string]string, missing, stale []string) {
	changed = map[string]string{}
	for _, e := range f.plan.outputs {
		switch {
		case e.found == nil:
			missing = append(missing, e.Path)
		case !e.same:
			changed[e.Path] = e.diff
		}
	}
	return changed, missing, slices.Concat(f.plan.stale, f.plan.unproven)
}

// Unchanged returns, after [Folder.Plan], the number of outputs that were up to date.
func (f *Folder) Unchanged() (n int) {
	for _, e := range f.plan.outputs {
		if e.same {
			n++
		}
	}
	return n
}

// difference returns a unified diff of a changed file, or the fields that differ in an EDID.
func difference(path string, onDisk, generated []byte) string {
	path = filepath.ToSlash(path)
	before, after := string(normalize(onDisk)), string(normalize(generated))
	if _, err := edid.Decode(generated); err == nil {
		before, after = edidFields(onDisk), edidFields(generated)
		// Lines of context would hide the few fields that differ.
		if diff, _ := udiff.ToUnified(path, path+" (generated)", before, udiff.Lines(before, after), 0); diff != "" {
			return strings.Join(slices.DeleteFunc(strings.SplitAfter(diff, "\n"), func(line string) bool { return strings.HasPrefix(line, "@@") }), "")
		}
	}
	if isBinary(generated) || isBinary(onDisk) {
		before, after = hex.Dump(onDisk), hex.Dump(generated)
	}
	return udiff.Unified(path, path+" (generated)", before, after)
}

// edidFields returns a line for each field of an EDID.
func edidFields(data []byte) string {
	var b strings.Builder
	for _, f := range edid.Explain(data) {
		fmt.Fprintf(&b, "0x%02x %s, %s: %s\n", f.Offset, f.Group, f.Name, f.Value)
	}
	return b.String()
}
