package initcode

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/sequence"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// reportUnknownConditions reports the branches with a value or a call that a header may decide otherwise.
func reportUnknownConditions(f *script.File, c code) {
	for _, b := range f.Source.Undecided(func(line string) bool { return strings.ContainsAny(line, "0123456789(") }) {
		f.Diagnostics = append(f.Diagnostics, f.Source.Doubt(b, found.LostRule, c.covers(b)))
	}
}

// parseHiddenCode looks for init code under a condition that a header would decide, such as
// `#if SOC_MIPI_DSI_SUPPORTED` around a whole file. One such branch is read. Of several, the user
// has to choose.
func parseHiddenCode(f *script.File, text string) (*script.File, code, sequence.Likeness) {
	branches := slices.DeleteFunc(slices.Clone(f.Source.Branches), func(b csource.Branch) bool {
		return b.Taken || len(b.Unknown) == 0 || !slices.ContainsFunc(f.Source.SkippedIn(b), script.IsHexLiteral)
	})
	if len(branches) == 0 {
		return f, code{}, sequence.Unlike
	}
	largest := slices.MaxFunc(branches, func(a, b csource.Branch) int { return len(f.Source.SkippedIn(a)) - len(f.Source.SkippedIn(b)) })
	lines := strings.Split(text, "\n")
	directive := "#if 1 // "
	if strings.HasPrefix(largest.Directive, "#el") {
		directive = "#elif 1 // "
	}
	lines[largest.At.Line-1] = directive + lines[largest.At.Line-1]
	shown, c, likeness := parse(f.Source.Name, strings.Join(lines, "\n"))

	report := diagnoseChoice(branches, largest)
	shown.Diagnostics = append(shown.Diagnostics, report.At(f.Source.Position(largest.At)))
	return shown, c, likeness
}

// diagnoseChoice returns a warning if there is only the chosen branch, and otherwise an error.
func diagnoseChoice(branches []csource.Branch, chosen csource.Branch) diag.Finding {
	if len(branches) == 1 {
		return diag.Warnf("", "import", "`%s` is taken as true, because all the init code is under it", script.Short(chosen.Directive)).
			WithHelp("check that the code is meant for your panel")
	}
	var choices []string
	for _, b := range branches {
		choices = append(choices, fmt.Sprintf("`%s` (line %d)", script.Short(b.Directive), b.At.Line))
	}
	return diag.Errorf("", "import", "the init code depends on names that the file does not define: %s", english.List(choices)).
		WithHelp("choose your panel's code with a line such as `#define %s 1` at the top of the file", script.Short(chosen.Unknown[0]))
}
