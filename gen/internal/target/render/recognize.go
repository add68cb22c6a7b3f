package render

import "github.com/panelgen/panelgen/gen/panel"

// This file tells the output folder how to recognise a panel's files where it has no records.

// GeneratedLine returns the line that marks a panel's text files.
func GeneratedLine(p *panel.Panel) string { return header(p) }

// PossiblePaths returns the path of every file that the target has a template for, whether or not
// the panel gets that file.
func (t *Target) PossiblePaths(p *panel.Panel) (paths []string) {
	for _, o := range t.outputs {
		if !o.shared() {
			paths = append(paths, t.Name+"/"+o.path(p))
		}
	}
	return paths
}
