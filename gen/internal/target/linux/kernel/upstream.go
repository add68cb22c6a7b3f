package kernel

import (
	"cmp"
	_ "embed"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
)

// upstream lists the panel drivers of Linux 6.12. Each line has a driver's source
// file, followed by the compatibles that it binds. TestUpstreamList writes the list.
//
//go:embed upstream.txt
var upstream string

// HasUpstreamFile reports whether Linux 6.12 has a panel driver with this file name, which ends in ".c".
func HasUpstreamFile(name string) bool { return strings.Contains("\n"+upstream, "\n"+name) }

// UpstreamDriver returns the source file of the driver that binds a compatible in
// Linux 6.12, or "" if there is none.
func UpstreamDriver(compatible string) string { return upstreamDrivers()[compatible] }

var upstreamDrivers = sync.OnceValue(func() map[string]string {
	drivers := make(map[string]string, strings.Count(upstream, " "))
	for line := range strings.Lines(upstream) {
		file, compatibles, _ := strings.Cut(line, " ")
		for compatible := range strings.FieldsSeq(compatibles) {
			drivers[compatible] = cmp.Or(drivers[compatible], file)
		}
	}
	return drivers
})

// Findings returns what concerns a form whichever driver it has. So these do not count in the
// choice of a form.
//
// If two drivers match a node, the one that registers first gets it. The kernel's driver expects
// other properties and knows nothing of the spec's steps, so the panel may stay dark.
func (f *Form) Findings(j *target.Job) (findings []diag.Finding) {
	p := j.Unwired()
	if !p.Interface.Bus().Timed {
		findings = SPILosses(p, j.Plan)
	}
	switch file := UpstreamDriver(p.Compatible); {
	case file == "", f.Driver == GenericEDP, file == "panel-simple.c" && (f.Driver == PanelDPI || f.Driver == PanelLVDS):
		return findings
	case file == string(f.Driver)+".c":
		return append(findings, diag.Notef("compatible", compatibleRule, "%s in Linux 6.12 already has an entry for %s, so Linux uses that entry's timing and delays", file, p.Compatible).
			WithHelp("to use the spec's values, replace the kernel's entry with the one from the linux target"))
	case f.Driver == OwnDriver && file == ModuleName(p)+".c":
		return append(findings, diag.Notef("compatible", compatibleRule, "Linux 6.12 has its own %s for %s, which the generated driver has to replace", file, p.Compatible))
	default:
		return append(findings, diag.Warnf("compatible", compatibleRule, "%s in Linux 6.12 already binds %s, and would not perform the spec's steps", file, p.Compatible).
			WithHelp("set another `compatible:`, or build the kernel without that driver's match"))
	}
}
