package kernel

import (
	_ "embed"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// upstream lists the panel drivers of Linux 6.12. Each line has a driver's source
// file, followed by the compatibles that it binds. TestUpstreamList writes the list.
//
//go:embed upstream.txt
var upstream string

// HasUpstreamFile reports whether Linux 6.12 has a panel driver with this file name.
func HasUpstreamFile(name string) bool {
	for line := range strings.Lines(upstream) {
		if strings.HasPrefix(line, name+" ") || line == name+"\n" {
			return true
		}
	}
	return false
}

// UpstreamDriver returns the source file of the driver that binds a compatible in
// Linux 6.12, or "" if there is none.
func UpstreamDriver(compatible string) string {
	for line := range strings.Lines(upstream) {
		if strings.Contains(line, " "+compatible+" ") || strings.HasSuffix(line, " "+compatible+"\n") {
			file, _, _ := strings.Cut(line, " ")
			return file
		}
	}
	return ""
}

// CompatibleFindings reports that the kernel already binds the panel's compatible.
// If two drivers match a node, the one that registers first gets it. The kernel's
// driver expects other properties and knows nothing of the spec's steps, so the
// panel may stay dark.
func (c Cycle) CompatibleFindings(p *panel.Panel) []diag.Finding {
	file := UpstreamDriver(p.Compatible)
	switch file {
	case "":
		return nil
	case string(c.Driver) + ".c":
		// The kernel's entry describes the same panel to the same driver, so the panel works.
		return []diag.Finding{diag.Notef("compatible", compatibleRule, "%s in Linux 6.12 already has an entry for %s, so Linux uses that entry's timing and delays", file, p.Compatible).
			WithHelp("to use the spec's values, replace the kernel's entry with the one from the linux target")}
	}
	return []diag.Finding{diag.Warnf("compatible", compatibleRule, "%s in Linux 6.12 already binds %s, and would not perform the spec's steps", file, p.Compatible).
		WithHelp("set another `compatible:`; or build the kernel without that driver's match, and waive this warning")}
}
