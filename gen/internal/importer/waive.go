package importer

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// neededWaivers returns those of some waivers whose rule finds an error in a spec, with a warning for each.
func neededWaivers(s *spec.Spec, offered []spec.Waiver, subject string) (needed []spec.Waiver, warnings []diag.Finding) {
	if len(offered) == 0 {
		return nil, nil
	}
	list := lint.Run(s)
	for _, w := range offered {
		if i := slices.IndexFunc(list, func(d diag.Diagnostic) bool { return d.Rule == w.Rule && d.Severity == diag.Error }); i >= 0 {
			needed = append(needed, w)
			warnings = append(warnings, diag.Warnf("", "import", "the spec of %s waives %s, because it follows the driver: %s", subject, w.Rule, list[i].Message).
				WithHelp("if the datasheet forbids that, correct the steps and remove the waiver"))
		}
	}
	return needed, warnings
}
