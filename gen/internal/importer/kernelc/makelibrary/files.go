package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/kernelc"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

const (
	drivers   = "drivers/gpu/drm/panel"
	tableFile = "edp-panels.tsv"
)

var driverFiles = []string{"panel-simple.c", "panel-edp.c"}

// waiverReasons holds the lint rules that a kernel entry may break. Any other warning stops the program.
var waiverReasons = map[string]string{
	"range-order": "The kernel's entry has these values in this order. Linux drives the typical one.",
	"interface":   "The kernel's entry sets both flags.",
}

// library is the files that a Linux tree gives, by their names.
type library struct {
	files map[string][]byte
	// sources holds a hash of each driver, and of the text that each file is made from.
	sources map[string]string
	// problems says why a file that has a source could not be made.
	problems map[string]error
}

// makeLibrary fails only if it cannot read the tree at all.
func makeLibrary(tree string) (library, error) {
	l := library{map[string][]byte{}, map[string]string{}, map[string]error{}}
	version, err := linuxVersion(tree)
	if err != nil {
		return l, err
	}
	for _, driver := range driverFiles {
		text, err := os.ReadFile(filepath.Join(tree, drivers, driver))
		if err != nil {
			return l, err
		}
		if err := l.add(driver, string(text)); err != nil {
			return l, err
		}
	}
	l.files[sourcesFile] = sourcesText(version, l.sources)
	return l, nil
}

// linuxVersion returns the version that a tree's Makefile states, such as 6.12.121.
func linuxVersion(tree string) (string, error) {
	makefile, err := os.ReadFile(filepath.Join(tree, "Makefile"))
	if err != nil {
		return "", err
	}
	m := regexp.MustCompile(`(?m)^VERSION = 6\nPATCHLEVEL = 12\nSUBLEVEL = (\d+)$`).FindSubmatch(makefile)
	if m == nil {
		return "", fmt.Errorf("%s is not Linux 6.12", tree)
	}
	return "6.12." + string(m[1]), nil
}

// add adds a spec for each panel of a driver, named after its compatible, and panel-edp's table.
func (l library) add(driver, text string) error {
	panels, list := kernelc.Read(found.Input{Name: driver, Data: []byte(text)})
	if len(panels) == 0 || diag.Failed(list, false) {
		return fmt.Errorf("cannot read %s: %v", driver, list)
	}
	objects := splitObjects(text)
	l.sources[driver] = hash(text)
	for _, p := range panels {
		model := p.Draft.Panel
		name := fileName(cmp.Or(model.Compatible, model.Vendor+","+model.Model))
		if l.sources[name] != "" {
			return fmt.Errorf("two panels have the name %s", name)
		}
		l.sources[name] = objects.hashOf(p.At.Line)
		l.files[name], l.problems[name] = librarySpec(driver, name, p)
	}
	if before, _, ok := strings.Cut(text, " edp_panels[] = {"); ok {
		l.sources[tableFile] = objects.hashOf(1 + strings.Count(before, "\n"))
		l.files[tableFile], l.problems[tableFile] = edpTable(driver, text)
	}
	return nil
}

// fileName returns the name of a compatible's spec, such as auo_b101aw03.yaml.
func fileName(compatible string) string { return spec.DefaultID(compatible+".yaml") + ".yaml" }

// librarySpec returns the text of a panel's spec, with its origin and the waivers that it needs.
func librarySpec(driver, name string, p found.Panel) ([]byte, error) {
	if diag.Failed(p.Diagnostics, false) {
		return nil, fmt.Errorf("%v", p.Diagnostics)
	}
	p.Draft.Panel.Description = fmt.Sprintf("The values come from %s of Linux 6.12. No datasheet was checked.", driver)
	p.Draft.Comments[""] = "scripts/make-library writes this file. To change a value, write a spec that extends it."
	for _, d := range p.Diagnostics {
		if _, lost, ok := strings.Cut(d.Message, " leaves out "); ok {
			p.Draft.Comments[""] += "\nThis spec leaves out " + lost + "."
		}
	}
	correctSize(p.Draft)
	text, findings := importer.Write(driver, p)
	s, list := spec.Parse(name, text)
	if s == nil || len(findings)+len(list) > 0 {
		return nil, fmt.Errorf("the spec is not whole: %v %v", findings, list)
	}
	for _, d := range lint.Run(s) {
		waiver := spec.Waiver{Rule: d.Rule, Reason: waiverReasons[d.Rule]}
		switch {
		case d.Severity == diag.Note, slices.Contains(p.Draft.Waivers, waiver):
		case d.Severity == diag.Error, waiver.Reason == "":
			return nil, fmt.Errorf("lint finds what no entry of waiverReasons explains: %v", d)
		default:
			p.Draft.Waivers = append(p.Draft.Waivers, waiver)
		}
	}
	text, _ = importer.Write(driver, p)
	return text, nil
}

// edpTable returns the table edp_panels as tab-separated values.
func edpTable(driver, text string) ([]byte, error) {
	rows, err := kernelc.EDPPanels(driver, text)
	if err != nil {
		return nil, err
	}
	delays := []string{"hpd_reliable", "hpd_absent", "powered_on_to_enable", "prepare_to_enable", "enable", "disable", "unprepare"}
	table := fmt.Appendf(nil, "# scripts/make-library writes this file from the table edp_panels in %s of Linux 6.12.\n"+
		"# Delays are in milliseconds. No datasheet was checked.\nmanufacturer\tproduct\tname\t%s\n", driver, strings.Join(delays, "\t"))
	for _, row := range rows {
		table = fmt.Appendf(table, "%s\t0x%04x\t%s", row.Manufacturer, row.Product, row.Name)
		for _, name := range delays {
			table = fmt.Appendf(table, "\t%d", row.Delays[name])
		}
		table = append(table, '\n')
	}
	return table, nil
}
