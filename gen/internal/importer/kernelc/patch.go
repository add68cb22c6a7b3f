package kernelc

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// unmark returns the code in a patch, a mail or a listing. A semicolon separates the hunks, so
// that the start of one struct never joins the end of another.
func unmark(text string) (string, csource.AddedLines) {
	startsCode := func(line string) bool {
		return strings.HasPrefix(line, "static ") || strings.HasPrefix(line, ".") || strings.HasPrefix(line, edpEntryMacro)
	}
	return csource.Language{StartsCode: startsCode, Gap: ";", Extensions: []string{".c", ".h"}}.Unmark(text)
}

// offeredCode returns the lines that the top comment of panelgen's own entry offers for
// pasting, each at its place. They hold the compatible and the line for edp_panels.
func offeredCode(text string) string {
	if !strings.Contains(text, "paste the code below above") {
		return ""
	}
	var code strings.Builder
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(line, " *"); ok && (strings.HasPrefix(rest, "\t") || strings.HasPrefix(rest, "  ")) {
			code.WriteString("  " + rest)
		} else {
			code.WriteString(";\n")
		}
	}
	return code.String()
}
