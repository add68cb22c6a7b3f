package boards

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// makeSchema returns the path of a schema with the bindings of all that an overlay touches.
func makeSchema(t *testing.T) string {
	t.Helper()
	testkit.Tool(t, "dt-validate", "dt-schema")
	dir := kerneltest.CopyBindings(t, "display", "leds/backlight", "media/video-interface*.yaml", "regulator/regulator.yaml", "regulator/fixed-regulator.yaml",
		"phy/*dphy*.yaml", "phy/*dsi*.yaml", "phy/*edp*.yaml", "pwm/pwm.yaml", "sound/dai-common.yaml")
	// Each schema costs time at each node, and no tree has these panels.
	others, _ := filepath.Glob(filepath.Join(dir, "display/panel/*,*.yaml"))
	for _, path := range others {
		testkit.Must(t, os.Remove(path))
	}
	// The comment of each overlay asks for such a line.
	for name, before := range map[string]string{
		"panel-lvds.yaml": "- auo,b101ew05", "panel-simple.yaml": "- auo,b101aw03", "panel-simple-dsi.yaml": "- auo,b080uan01",
		"panel-edp-legacy.yaml": "- auo,b101ean01", "panel-simple-lvds-dual-ports.yaml": "- auo,g133han01",
	} {
		path := filepath.Join(dir, "display/panel", name)
		indent := regexp.MustCompile(`(?m)^ *` + before + `$`).Find(testkit.Read(t, path))
		kerneltest.Paste(t, path, strings.TrimSuffix(string(indent), before)+"- auo,"+strings.TrimSuffix(name, ".yaml")+"\n", string(indent))
	}
	schema := filepath.Join(t.TempDir(), "schema.json")
	testkit.Run(t, "", "dt-mk-schema", "-j", "-o", schema, dir)
	return schema
}

// findings returns dt-validate's complaints about each blob, without the numbers in them, since phandles differ from blob to blob.
func findings(t *testing.T, schema string, blobs []string) map[string][]string {
	t.Helper()
	found, numbers := map[string][]string{}, regexp.MustCompile(`\b\d+\b`)
	for line := range strings.Lines(testkit.Run(t, "", "dt-validate", append([]string{"-s", schema}, blobs...)...)) {
		if blob, complaint, ok := strings.Cut(line, ".dtb: "); ok {
			blob = filepath.Join(filepath.Dir(blobs[0]), filepath.Base(blob)+".dtb")
			node, text, _ := strings.Cut(complaint, ": ")
			found[blob] = append(found[blob], node+": "+numbers.ReplaceAllString(text, "N"))
		}
	}
	return found
}

// prune makes the merged tree and the original one small, since dt-validate takes seconds for a whole board. It keeps
// each device in which the overlay has changed something, the nodes above these, and those that give a reference its cells.
// It returns the names of the nodes in those devices.
func (v *verdict) prune(t *testing.T) (names []string) {
	stripped, merged := read(t, v.stripped), read(t, v.merged)
	changed := nodes(merged.Root, func(n *dts.Node) bool {
		return n.Parent != nil && slices.ContainsFunc(n.Properties, func(p *dts.Property) bool {
			old := stripped.Find(n.Path()).Property(p.Name)
			return old == nil || old.Len() != p.Len() || !slices.Equal(cells(old.Node, p.Name), cells(n, p.Name))
		})
	})
	devices, referenced := map[string]bool{}, map[uint32]bool{}
	for _, n := range changed {
		devices[device(n).Path()] = device(n).Parent != nil
	}
	trees := map[string]*dts.Tree{v.merged: merged, v.original: read(t, v.original)}
	for _, tree := range trees {
		tree.Root.Walk(func(n *dts.Node) bool {
			for _, p := range n.Properties {
				// dt-validate stops at a GPIO or an interrupt whose controller is missing.
				if p.Name == "interrupt-parent" || strings.Contains(p.Name, "gpio") || p.Name != "phandle" && devices[device(n).Path()] {
					for _, cell := range cells(n, p.Name) {
						referenced[cell] = true
					}
				}
			}
			return true
		})
	}
	var isKept func(n *dts.Node) bool
	isKept = func(n *dts.Node) bool {
		hasCells := func(p *dts.Property) bool {
			return strings.HasSuffix(p.Name, "-cells") && p.Name != "#address-cells" && p.Name != "#size-cells"
		}
		isProvider := n.Property("phandle") != nil && referenced[n.Number("phandle")] && slices.ContainsFunc(n.Properties, hasCells)
		return devices[device(n).Path()] || isProvider || slices.ContainsFunc(n.Children, isKept)
	}
	for blob, tree := range trees {
		gone := []string{"/__symbols__"}
		tree.Root.Walk(func(n *dts.Node) bool {
			if !isKept(n) {
				gone = append(gone, n.Path())
			}
			return isKept(n)
		})
		// libfdt takes /spi for /spi@1000, if that comes first. So the nodes go in the tree's order.
		testkit.Run(t, "", "fdtput", append([]string{"-r", blob}, gone...)...)
	}
	for _, n := range nodes(merged.Root, func(n *dts.Node) bool { return devices[device(n).Path()] }) {
		names = append(names, n.Name)
	}
	return names
}

// validate reports each complaint about a merged tree that the board did not have with its own panel.
func validate(t *testing.T, verdicts []*verdict) {
	verdicts = slices.DeleteFunc(verdicts, func(v *verdict) bool { return v.merged == "" })
	var merged, before []string
	changed := map[*verdict][]string{}
	for _, v := range verdicts {
		merged = append(merged, v.merged)
		changed[v] = v.prune(t)
	}
	// The check can fail: this DSI host needs an escape clock.
	planted := filepath.Join(filepath.Dir(merged[0]), "planted.dtb")
	kerneltest.CompileTree(t, testkit.Write(t, t.TempDir(), "planted.dts", `/dts-v1/; / { dsi { compatible = "fsl,imx8mm-mipi-dsim"; }; };`), planted)
	schema := makeSchema(t)
	after := findings(t, schema, append(merged, planted))
	if !strings.Contains(strings.Join(after[planted], ""), "'samsung,esc-clock-frequency' is a required property") {
		t.Errorf("dt-validate misses a planted mistake: %q", after[planted])
	}
	for _, v := range verdicts {
		// The nodes that the overlay leaves alone have lost some of their references.
		after[v.merged] = slices.DeleteFunc(after[v.merged], func(complaint string) bool {
			node, _, _ := strings.Cut(complaint, ": ")
			return !slices.Contains(changed[v], node)
		})
		if len(after[v.merged]) > 0 {
			before = append(before, v.original)
		}
	}
	known := findings(t, schema, append(before, planted))
	for _, v := range verdicts {
		for _, complaint := range after[v.merged] {
			if !slices.Contains(known[v.original], complaint) {
				t.Errorf("%s: %s", filepath.Base(v.merged), complaint)
			}
		}
	}
}
