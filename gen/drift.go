package gen

import (
	"encoding/hex"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
)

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

// difference returns the value of Drift.Diff for a changed file.
func difference(path string, onDisk, generated []byte) string {
	path = filepath.ToSlash(path)
	before, after := string(outdir.Normalize(onDisk)), string(outdir.Normalize(generated))
	if _, err := edid.Decode(generated); err == nil {
		before, after = edidFields(onDisk), edidFields(generated)
		// Lines of context would hide the few fields that differ.
		if diff, _ := udiff.ToUnified(path, path+" (generated)", before, udiff.Lines(before, after), 0); diff != "" {
			return strings.Join(slices.DeleteFunc(strings.SplitAfter(diff, "\n"), func(line string) bool { return strings.HasPrefix(line, "@@") }), "")
		}
	}
	if outdir.IsBinary(generated) || outdir.IsBinary(onDisk) {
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
