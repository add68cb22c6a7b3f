package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/internal/english"
)

// This file holds the messages about a file as a whole.

func (s *search) fileDiagnostics(trees []*dts.Tree) []diag.Diagnostic {
	var list []diag.Diagnostic
	for _, t := range trees {
		if len(list) < maxDiagnostics {
			list = slices.Concat(list, t.Problems, unknownConditions(t))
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
		return diag.Errorf("", rule, "%s; import does not read %s", message, english.List(t.Includes)).
			WithHelp("import the file that has the panel, or %s", t.FlattenHelp())
	}
	return diag.Errorf("", rule, message).WithHelp("an overlay may add the panel; a running system has its whole tree in /sys/firmware/fdt")
}

// unknownConditions warns of each #if whose outcome another file may change, unless no value of
// a panel can depend on it.
func unknownConditions(t *dts.Tree) (list []diag.Diagnostic) {
	if t.Source == nil {
		return nil
	}
	var reportedUntil int32
	for _, b := range t.Source.Branches {
		if len(b.Unknown) == 0 || b.At.Line <= reportedUntil || len(list) == maxDiagnostics {
			continue
		}
		reportedUntil = b.EndLine - 1 // the lines of a branch include those of the branches inside it
		for line := b.At.Line + 1; line < b.EndLine; line++ {
			if mayConcernPanel(t.Source.Line(line)) {
				outcome := map[bool]string{true: "read", false: "skipped"}[b.Taken]
				list = append(list, diag.Warnf("", rule, "this branch is %s because the file does not define %.200s", outcome, english.List(b.Unknown)).
					WithHelp("if the board's build defines that, add the #define at the top of the file").At(t.Source.Position(b.At)))
				reportedUntil = b.EndLine
				break
			}
		}
	}
	return list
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
