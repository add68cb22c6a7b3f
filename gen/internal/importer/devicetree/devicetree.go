// Package devicetree reads the panels of a device tree. It offers each node to a list of
// bindings, and the first that matches makes a panel of it, with the methods of [reader].
package devicetree

import (
	"bytes"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/dump"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/kernelc"
	"github.com/panelgen/panelgen/gen/internal/importer/modeline"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

const rule = "import"

// These limits keep the time and the messages of any input small.
const (
	maxPanels      = 2000
	maxDiagnostics = 20 // for each panel, and for each kind of message about the file
)

// binding is one way in which a node can describe a panel.
type binding struct {
	// matches is called for every node, so it must be quick.
	matches func(*dts.Node) bool
	read    func(*reader)
	// ownsChildren says that no node below a matching one is a panel of its own.
	ownsChildren bool
}

// bindings holds the bindings, the more specific ones first.
var bindings = []binding{
	{isQualcommPanel, readQualcommPanel, true},
	{isRockchipPanel, readRockchipPanel, true},
	{isAllwinnerLCD, readAllwinnerLCD, true},
	{isDBIPanel, readDBIPanel, true},
	{isZephyrDisplay, readZephyrDisplay, true},
	{isZephyrController, readZephyrController, true},
	{hasTiming, readTimedPanel, false},
	{isEDPPanel, readEDPPanel, true},
}

// Read is a [found.Reader].
func Read(in found.Input) ([]found.Panel, []diag.Diagnostic) {
	name, data := in.Name, in.Data
	trees := dts.ReadWith(name, data, in.Options)
	s := search{seen: map[string]bool{}}
	for _, t := range trees {
		s.readTree(t)
	}
	isTree := slices.ContainsFunc(trees, func(t *dts.Tree) bool { return t.Certain })
	if !isTree && s.matched == 0 && len(s.named) == 0 {
		return nil, nil
	}
	isRefused := s.matched > 0 && diag.Failed(trees[0].Problems, false)
	if trees[0].Source != nil && !isRefused && !slices.ContainsFunc(s.panels, hasModesOrCommands) && suitsLaterFormat(name, data, isTree) {
		return nil, nil
	}
	if len(s.panels) == 1 && isGenericName(s.panels[0].Label) {
		s.panels[0].Label = "" // so that a panel without a model is named after the file
	}
	list := s.fileDiagnostics(trees)
	if trees[0].Source != nil && len(s.panels) > 0 && hasKernelPanels(name, data) {
		list = append(list, diag.Warnf("", rule, "the file also has a panel in C, and only its device tree is read").
			WithHelp("import the C part by itself").At(diag.Position{File: name}))
	}
	return s.panels, list
}

func hasModesOrCommands(p found.Panel) bool {
	return len(p.Draft.Panel.Modes) > 0 || len(p.Draft.Panel.Commands) > 0
}

// hasKernelPanels reports whether a text also has panels in C, as a patch for a board may.
func hasKernelPanels(name string, data []byte) bool {
	panels, _ := kernelc.Read(found.Input{Name: name, Data: data})
	return len(panels) > 0
}

// suitsLaterFormat reports whether a text has panels in C, an EDID or a modeline, in a property or beside the tree.
func suitsLaterFormat(name string, data []byte, isTree bool) bool {
	if hasKernelPanels(name, data) {
		return true
	}
	// The other searches take more memory than the tree, so a large tree must have one of these words.
	const large = 1 << 20
	if isTree && len(data) > large {
		if lower := bytes.ToLower(data); !bytes.Contains(lower, []byte("edid")) && !bytes.Contains(lower, []byte("modeline")) {
			return false
		}
	}
	if dumps, _ := dump.Read(name, data); len(dumps) > 0 {
		return true
	}
	monitors, _ := modeline.ReadX11(name, data)
	return len(monitors) > 0
}

// search collects the panels of a file's trees.
type search struct {
	panels []found.Panel
	// matched counts the nodes that a binding has matched, and seen identifies their panels.
	matched int
	seen    map[string]bool
	// named holds the panels of which the tree has only the compatible.
	named []*dts.Node
	// undecided holds the branches of a source that may hide a value of a panel.
	undecided []csource.Branch
}

func (s *search) readTree(t *dts.Tree) {
	isWhole := !diag.Failed(t.Problems, false)
	if t.Source != nil && !isOwnOverlay(t) {
		s.undecided = t.Source.Undecided(mayConcernPanel)
	}
	taken := map[*dts.Node]bool{}
	t.Root.Walk(func(n *dts.Node) bool {
		if taken[n] || s.matched > maxPanels {
			return false
		}
		i := slices.IndexFunc(bindings, func(b binding) bool { return b.matches(n) })
		if i < 0 {
			if isWhole && isNamedPanel(n) {
				s.named = append(s.named, n)
			}
			return true
		}
		if s.matched++; s.matched <= maxPanels && isWhole {
			r := newReader(n)
			bindings[i].read(r)
			r.checkSource(s.undecided)
			s.add(r.finish())
		}
		for _, timing := range timingNodes(n) {
			taken[timing], taken[timing.Parent] = true, timing != n
		}
		return !bindings[i].ownsChildren
	})
}

// add adds a panel, unless it repeats an earlier one, as it does in each blob of a phone's image.
func (s *search) add(p found.Panel) {
	key := p.Label
	if !diag.Failed(p.Diagnostics, false) {
		key += string(spec.Write(spec.Draft{Panel: p.Draft.Panel}))
	}
	for _, d := range p.Diagnostics {
		key += "\n" + d.Message
	}
	if !s.seen[key] {
		s.panels, s.seen[key] = append(s.panels, p), true
	}
}
