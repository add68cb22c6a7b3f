package devicetree_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/panel"
)

// bindings is a copy of the kernel's, to add lines to.
type bindings string

// spiPeripheral stands in for the kernel's schema of that name, which refers to the
// schemas of many SPI controllers.
const spiPeripheral = `%YAML 1.2
---
$id: http://devicetree.org/schemas/spi/spi-peripheral-props.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#
title: SPI peripheral
maintainers: [Nobody <nobody@example.com>]
properties:
  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The highest clock
additionalProperties: true
`

func newBindings(t *testing.T) bindings {
	t.Helper()
	testkit.Tool(t, "dt-validate", "dt-schema")
	dir := kerneltest.CopyBindings(t, "display/panel", "display/lvds*.yaml", "display/dp-aux-bus.yaml", "display/dsi-controller.yaml", "leds/backlight", "vendor-prefixes.yaml")
	testkit.Write(t, dir, "spi/spi-peripheral-props.yaml", spiPeripheral)
	return bindings(dir)
}

func (b bindings) panel(name string) string { return filepath.Join(string(b), "display/panel", name) }

// removePanels leaves only the schemas that all panels share, because the kernel
// has its own bindings for some panels of the library. It also removes the list of
// vendors, which lacks some of the library's.
func (b bindings) removePanels(t *testing.T) {
	t.Helper()
	names, _ := filepath.Glob(b.panel("*.yaml"))
	for _, name := range append(names, filepath.Join(string(b), "vendor-prefixes.yaml")) {
		if name == b.panel("panel-common.yaml") || name == b.panel("panel-timing.yaml") || name == b.panel("display-timings.yaml") {
			continue
		}
		if err := os.Remove(name); err != nil {
			t.Fatal(err)
		}
	}
}

// validate returns dt-validate's complaints. Its exit status is 0 even if it has some.
// With -m it also names each compatible that no binding lists. Two of those are
// expected: the test board's, and one that panel-dpi follows, which takes any.
func (b bindings) validate(t *testing.T, trees ...tree) (complaints []string) {
	t.Helper()
	schema := filepath.Join(t.TempDir(), "schema.json")
	testkit.Run(t, "", "dt-mk-schema", "-j", "-o", schema, string(b))
	args := []string{"-m", "-s", schema}
	for _, tr := range trees {
		args = append(args, tr.file)
	}
	for line := range strings.Lines(testkit.Run(t, trees[0].dir, "dt-validate", args...)) {
		if !strings.HasPrefix(line, "\t") && !strings.HasSuffix(line, "['test,board']\n") && !strings.HasSuffix(line, ", 'panel-dpi']\n") {
			complaints = append(complaints, line)
		}
	}
	return complaints
}

// addDualLVDS gives a generic two-channel node the binding that its comment asks for.
func (b bindings) addDualLVDS(t *testing.T, p *panel.Panel, dtsi string) {
	t.Helper()
	const model = "advantech,idk-2121wr"
	text := strings.ReplaceAll(string(testkit.Read(t, b.panel(model+".yaml"))), model, p.Compatible)
	testkit.Write(t, "", b.panel(p.Compatible+".yaml"), strings.NewReplacer("476", "344", "268", "194", "vesa-24", "jeida-18",
		"  panel-timing: true", "  panel-timing: true\n  power-supply: true").Replace(text))
	kerneltest.Paste(t, b.panel("panel-lvds.yaml"), kerneltest.Snippet(t, dtsi, "`select`"), model)
}

// example compiles the example in a binding.
func (b bench) example(t *testing.T, id, binding string) tree {
	t.Helper()
	source := testkit.Run(t, "", "dt-extract-example", binding)
	// dt-validate checks less in a node whose name marks it as an example.
	testkit.Write(t, b.dir, id+"-binding.dts", strings.ReplaceAll(source, "example-0", "sample"))
	b.quiet(t, "dtc", "-Wno-graph_endpoint", "-Wno-avoid_unnecessary_addr_size", "-o", id+"-binding.example.dtb", id+"-binding.dts")
	return tree{t, b.dir, id + "-binding.example.dtb"}
}

func TestBindings(t *testing.T) {
	t.Parallel()
	b := newBench(t, append(kerneltest.Specs(t), testkit.Path(t, "examples/boards"))...)
	generic, simple, own, stock := newBindings(t), newBindings(t), newBindings(t), newBindings(t)
	own.removePanels(t)
	var genericTrees, simpleTrees, ownTrees []tree
	var ownBindings []string
	for _, p := range b.panels {
		if b.hasOwnDriver(t, p) {
			binding := testkit.Write(t, "", own.panel(p.Compatible+".yaml"), b.read(t, "../linux/"+p.Compatible+".yaml"))
			if p.Board != nil {
				ownTrees = append(ownTrees, b.overlay(t, p.ID))
				continue
			}
			ownBindings = append(ownBindings, binding)
			source := `/include/ "` + p.ID + `.dtsi"`
			if p.Interface.Bus().DCPin {
				source += " &" + p.ID + " { dc-gpios = <&gpio1 0 0>; };"
			}
			ownTrees = append(ownTrees, b.compile(t, p.ID, source), b.example(t, p.ID, binding))
			continue
		}
		if p.Interface.Type == panel.SPI && p.Board == nil {
			const name = "panel-mipi-dbi-spi.yaml"
			kerneltest.Paste(t, generic.panel(name), kerneltest.Snippet(t, b.read(t, p.ID+".dtsi"), name), "- sainsmart18")
			genericTrees = append(genericTrees, b.include(t, p.ID, ""))
			continue
		}
		if p.Board != nil {
			if tr := b.overlay(t, p.ID); strings.Contains(b.read(t, p.ID+".dtso"), "The generic binding") {
				genericTrees = append(genericTrees, tr)
			} else {
				simpleTrees = append(simpleTrees, tr)
			}
			continue
		}
		entry := string(testkit.Read(t, filepath.Join(b.out, "linux", p.ID+".c")))
		name := regexp.MustCompile(`display/panel/(\S+):`).FindStringSubmatch(entry)[1]
		// The kernel already lists some panels of the library.
		if !strings.Contains(string(testkit.Read(t, simple.panel(name))), "- "+p.Compatible+"\n") {
			kerneltest.Paste(t, simple.panel(name), kerneltest.Snippet(t, entry, name), "  compatible:", "      - ")
		}
		simpleTrees = append(simpleTrees, b.include(t, p.ID, "-simple"), b.timings(t, p.ID))

		if b.has(p.ID + ".dtsi") {
			genericTrees = append(genericTrees, b.include(t, p.ID, ""))
		}
		switch p.Interface.Channels {
		case 1:
			kerneltest.Paste(t, generic.panel("panel-lvds.yaml"), kerneltest.Snippet(t, b.read(t, p.ID+".dtsi"), "panel-lvds.yaml"), "- auo,b101ew05")
		case 2:
			generic.addDualLVDS(t, p, b.read(t, p.ID+".dtsi"))
		}
	}
	if said := testkit.Run(t, "", "dt-doc-validate", append([]string{"-u", string(own)}, ownBindings...)...); said != "" || len(ownBindings) == 0 {
		t.Errorf("dt-doc-validate of %v:\n%s", ownBindings, said)
	}
	for _, complaint := range slices.Concat(generic.validate(t, genericTrees...), simple.validate(t, simpleTrees...), own.validate(t, ownTrees...)) {
		// Some schemas lack the rotation that their drivers read. The file has to say so.
		file, _, _ := strings.Cut(complaint, ".dtb")
		if !strings.Contains(complaint, "'rotation'") || !strings.Contains(b.read(t, filepath.Base(file)+".dtsi"), "dtbs_check complains") {
			t.Error(complaint)
		}
	}

	// The check can fail: without a binding's line, or with what a binding forbids.
	bad := map[string]tree{
		"example,lvds-101":    b.include(t, "example_lvds", ""),
		"example,dsi-080":     b.include(t, "example_dsi", "-simple"),
		"'rotation'":          b.compile(t, "bad1", `/include/ "example_dpi_board.dtsi" &example_dpi_board { rotation = <90>; };`),
		"'width-mm'":          b.compile(t, "bad2", `/include/ "example_edp_board.dtsi" &example_edp_board { width-mm = <3>; height-mm = <2>; };`),
		"'pwms'":              b.compile(t, "bad3", `/include/ "example_dpi_board.dtsi" &example_dpi_board_backlight { /delete-property/ pwms; };`),
		"hsync-active:0:0: 2": b.compile(t, "bad4", `&lcdif { /include/ "rising-timings.dtsi" }; &rising_timing0 { hsync-active = <2>; };`),
	}
	var trees []tree
	for _, tr := range bad {
		trees = append(trees, tr)
	}
	complaints := strings.Join(stock.validate(t, trees...), "")
	for word := range bad {
		if !strings.Contains(complaints, word) {
			t.Errorf("no complaint names %s:\n%s", word, complaints)
		}
	}
}
