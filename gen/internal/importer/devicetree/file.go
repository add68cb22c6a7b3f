package devicetree

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file holds the messages about a file as a whole.

func (s *search) fileDiagnostics(trees []*dts.Tree) []diag.Diagnostic {
	var list []diag.Diagnostic
	for _, t := range trees {
		if len(list) < maxDiagnostics {
			list = append(list, t.Problems...)
		}
		if t.HasParameters && len(s.panels) > 0 && len(list) < maxDiagnostics {
			list = append(list, diag.Warnf("", rule, "this tree has parameters (__overrides__), and import takes their default values").
				WithHelp("for the values in use, import config.txt, or /sys/firmware/fdt from the running board").At(t.Root.At()))
		}
	}
	list = append(list, s.namedPanels()...)
	file := diag.Position{File: trees[0].Root.At().File}
	if s.matched > maxPanels {
		list = append(list, diag.Errorf("", rule, "the file has more than %d panels, and the rest are not read", maxPanels).WithHelp("split the file").At(file))
	}
	if len(s.panels) == 0 {
		for _, b := range s.undecided {
			list = append(list, trees[0].Source.Doubt(b, rule, false))
		}
	}
	if len(s.panels) == 0 && !diag.Failed(list, false) {
		list = append(list, noPanel(trees[0]).At(file))
	}
	return list
}

func noPanel(t *dts.Tree) diag.Finding {
	const message = "this device tree has no panel, and no panel-timing or display-timings node"
	var edid *dts.Property
	t.Root.Walk(func(n *dts.Node) bool {
		edid = cmp.Or(edid, n.Property("edid"), n.Property("nvidia,edid"))
		return edid == nil
	})
	if edid != nil {
		return diag.Errorf("", rule, "%s, but it has an EDID", message).
			WithHelp("from the blob, import that with: fdtget -t bx FILE.dtb %s %s | panelgen import -", edid.Node.Path(), edid.Name)
	}
	if len(t.Includes) > 0 {
		return diag.Errorf("", rule, "%s; import did not find %s", message, english.List(t.Includes)).
			WithHelp("import the file that has the panel, or %s", t.FlattenHelp())
	}
	return diag.Errorf("", rule, message).WithHelp("an overlay may add the panel; a running system has its whole tree in /sys/firmware/fdt")
}

// mayConcernPanel errs on the side of yes. Only a line of these common kinds cannot matter.
func mayConcernPanel(line string) bool {
	line = strings.TrimSpace(line)
	name, _, _ := strings.Cut(line, "=")
	return line != "" && line != "};" && !strings.HasSuffix(line, "{") && !isPlumbing(strings.TrimSpace(name))
}

// isNamedPanel reports whether a node without a timing looks like a panel.
func isNamedPanel(n *dts.Node) bool {
	// Allwinner's virtual panel is only the DSI device in front of the real panel's node.
	if n.Parent == nil && n.Tree.Certain || ownCompatible(n) == "" || n.IsCompatible("allwinner,virtual-panel") {
		return false
	}
	name := strings.TrimPrefix(n.BaseName(), "&")
	isWired := n.Property("power-supply") != nil || n.Child("port") != nil || n.Child("ports") != nil
	return name == "panel" || kernel.UpstreamDriver(ownCompatible(n)) != "" ||
		!strings.Contains(name, "backlight") && (strings.Contains(name, "panel") && isWired || n.Property("backlight") != nil && isWired)
}

// namedPanels says where to find the panels whose timing is not in the tree. These are errors
// if the file has no other panel.
func (s *search) namedPanels() (list []diag.Diagnostic) {
	var reported []string
	for _, n := range s.named {
		compatible := ownCompatible(n)
		if slices.Contains(reported, compatible) || len(reported) == maxDiagnostics {
			continue
		}
		reported = append(reported, compatible)
		_, model, _ := strings.Cut(compatible, ",")
		f := diag.Errorf("", rule, "the device tree has no timing for panel %s", compatible)
		switch driver := kernel.UpstreamDriver(compatible); {
		case driver == "panel-simple.c" || driver == "panel-edp.c":
			f.Message += ", because Linux has it in " + driver
			f = f.WithHelp("`panelgen library %s` finds its spec, which you can use as library:NAME", model)
		case driver != "":
			f.Message += ", because Linux has it in " + driver
			f = f.WithHelp("import drivers/gpu/drm/panel/%s from the kernel's source", driver)
		case len(n.Tree.Includes) > 0:
			f = f.WithHelp("try `panelgen library %s`, or import the C file of its driver; if the timing is in an included file, %s", model, n.Tree.FlattenHelp())
		default:
			f = f.WithHelp("try `panelgen library %s`, or import the C file of its driver", model)
		}
		if len(s.panels) > 0 {
			f.Severity = diag.Warning
		}
		list = append(list, f.At(n.Property("compatible").At()))
	}
	return list
}

// checkSource reports where the text of the panel's node may not be what the compiler would see:
// at an include or damage inside the node, and at each #if whose outcome another file may change.
func (r *reader) checkSource(undecided []csource.Branch) {
	t := r.node.Tree
	if t.Source == nil {
		return
	}
	var blocks [][2]int32
	r.node.Walk(func(n *dts.Node) bool {
		blocks = append(blocks, n.Blocks...)
		if len(n.Includes) > 0 {
			r.report(n.Includes[0], found.Lostf("node %.80s includes a file that was not found", n.Name).WithHelp("%s", t.FlattenHelp()))
		}
		return true
	})
	if r.node.Parent == nil { // A pasted fragment has no braces around its properties.
		blocks = [][2]int32{{0, math.MaxInt32}}
	}
	touches := func(first, last int32) bool {
		return slices.ContainsFunc(blocks, func(b [2]int32) bool { return first <= b[1] && last >= b[0] })
	}
	used := sync.OnceValue(func() map[string]bool { return namesIn(t.Source, blocks) })
	definesValue := func(line string) bool {
		m := definition().FindStringSubmatch(line)
		return m != nil && used()[m[1]]
	}
	for _, b := range t.Source.Undecided(definesValue) {
		r.add(t.Source.Doubt(b, found.LostRule, true))
	}
	for _, b := range undecided {
		r.add(t.Source.Doubt(b, found.LostRule, touches(b.At.Line, b.EndLine)))
	}
	for _, d := range t.Problems {
		if line := t.Source.LineAt(diag.Position{File: d.File, Line: d.Line}); touches(line, line) {
			d.Rule, d.Message = found.LostRule, fmt.Sprintf("the text of node %.80s is damaged here, so the spec may lack a part of it", r.node.Name)
			r.add(d)
			break
		}
	}
}

var definition = lazy.Pattern(`^\s*#\s*define\s+(\w+)`)

// namesIn returns the names that stand in some blocks of a source, or in the body of a macro.
func namesIn(source *csource.File, blocks [][2]int32) map[string]bool {
	names := map[string]bool{}
	add := func(tokens []csource.Token) {
		for _, t := range tokens {
			names[t.Text] = true
		}
	}
	for _, b := range blocks {
		add(source.TokensOn(int(b[0]), int(b[1])))
	}
	for _, m := range source.Macros {
		add(m.Body)
	}
	return names
}
