package importer

import (
	"context"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/modeline"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// Panels returns the panels of an input as its reader has found them, each with a Draft, however little
// that says. The diagnostics are about the file as a whole.
//
// A connector in the output of modetest or xrandr may give two panels with one label: what its
// EDID says, and the modes that the driver has made of that.
func Panels(in found.Input) (panels []found.Panel, list []diag.Diagnostic) {
	file := diag.Position{File: in.Name}
	if isPDF(in.Data) {
		ctx, cancel := context.WithTimeout(context.Background(), pdfTimeout)
		defer cancel()
		text, problem := extractText(ctx, in.Data)
		if problem != nil {
			return nil, []diag.Diagnostic{problem.At(file)}
		}
		in.Data = text
	}
	list = refuseUnreadFormat(in.Name, in.Data)
	for i := 0; len(panels) == 0 && len(list) == 0; i++ {
		if i == len(formats) {
			return nil, []diag.Diagnostic{unrecognised(in.Data).At(file)}
		}
		panels, list = formats[i].read(in)
	}
	var connectors []found.Panel
	if slices.ContainsFunc(panels, func(p found.Panel) bool { return p.YAML != nil }) {
		connectors, _ = modeline.ReadConnectors(in.Name, in.Data)
	}
	for i, p := range panels {
		if p.YAML == nil {
			continue
		}
		s, _ := spec.Parse("imported.yaml", p.YAML) // The reader has checked that it loads.
		panels[i].Draft.Panel = s.Panel
		// An EDID stands below its connector's heading.
		for _, c := range slices.Backward(connectors) {
			if c.Label != "" && (c.At.Line <= p.At.Line || len(connectors) == 1) {
				panels[i].Label = c.Label
				panels = append(panels, c)
				break
			}
		}
	}
	return panels, list
}
