package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

func (c *cli) library(args []string) error {
	flags := newFlags()
	printSpec := flags.Bool("print", false, "")
	words, err := parse(flags, args)
	switch {
	case err != nil:
		return err
	case *printSpec && len(words) != 1:
		return usagef("library -print takes one name")
	case *printSpec:
		return c.importFromLibrary(words[0], "")
	}
	return c.searchLibrary(words)
}

func (c *cli) searchLibrary(words []string) error {
	const mostWithoutSpec = 10
	matches, near := gen.ListLibrary(words...)
	withSpec := slices.DeleteFunc(slices.Clone(matches), func(p gen.LibraryPanel) bool { return p.Name == "" })
	withoutSpec := slices.DeleteFunc(matches, func(p gen.LibraryPanel) bool { return p.Name != "" })
	if len(withSpec)+len(withoutSpec)+len(near) == 0 {
		return fmt.Errorf("no built-in panel matches %.100q; try fewer words, `panelgen import`, or `panelgen init`", strings.Join(words, " "))
	}
	c.printPanels(withSpec)
	if len(withSpec) > 0 && len(withoutSpec) > mostWithoutSpec {
		c.stderr.printf("panelgen: Linux 6.12 knows %d more by their EDID id, without a mode; search for a part number or an id\n", len(withoutSpec))
		return nil
	}
	for _, p := range withoutSpec {
		c.stdout.printf("Linux 6.12's panel-edp knows the EDID id %s (%s %s), but has only its delays and no mode.\n", p.EDIDIDs[0], p.Panel.Vendor, p.Panel.Model)
	}
	if len(withSpec) == 0 && len(withoutSpec) > 0 {
		c.stdout.printf("The mode is in the panel's EDID: `panelgen import /sys/class/drm/card*-eDP-1/edid` writes a spec from it.\n")
	}
	if len(near) > 0 {
		c.stdout.printf("No spec matches. These part numbers are near, but their timing may differ:\n")
		c.printPanels(near)
	}
	return nil
}

func (c *cli) printPanels(panels []gen.LibraryPanel) {
	if len(panels) == 0 {
		return
	}
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	row := func(cells ...string) { _, _ = fmt.Fprintln(table, strings.Join(cells, "\t")) } // A Builder cannot fail.
	row("SPEC", "PART", "PIXELS", "INCHES", "LINK", "SOURCE", "CHIP OR EDID ID")
	fromKernel := 0
	for _, p := range panels {
		source := "datasheet"
		if p.FromLibraries {
			source = "libraries"
		} else if !p.FromDatasheet {
			source, fromKernel = "Linux 6.12", fromKernel+1
		}
		mode := p.Panel.Preferred()
		row(cmp.Or(p.Name, "(no spec)"), p.Panel.Model, resolution(mode), diagonal(p.Panel.Size), linkName(p.Panel), source, cmp.Or(strings.ToUpper(p.Panel.Controller), strings.Join(p.EDIDIDs, " ")))
	}
	_ = table.Flush()
	for line := range strings.Lines(text.String()) {
		c.stdout.printf("%s\n", strings.TrimRight(line, " \n"))
	}
	if fromKernel > 0 {
		c.stderr.printf("panelgen: %s; those from Linux 6.12 were not checked against a datasheet\n", english.Count(len(panels), "panel"))
	}
}

func resolution(m panel.Mode) string {
	if m.Horizontal.Active == 0 {
		return "-"
	}
	return fmt.Sprintf("%dx%d", m.Horizontal.Active, m.Vertical.Active)
}

func diagonal(size panel.Size) string {
	const inch = 25_400 // µm
	if size.Width == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f", math.Hypot(float64(size.Width), float64(size.Height))/inch)
}

// linkName returns the type of a panel's link, with a question mark if its source does not state it.
func linkName(p *panel.Panel) string {
	if p.Assumes(panel.AssumedType) {
		return string(p.Interface.Type) + "?"
	}
	return string(p.Interface.Type)
}

// isLibraryReference reports whether an argument names a built-in spec, and no file.
func isLibraryReference(arg string) bool {
	_, err := os.Lstat(arg)
	return strings.HasPrefix(arg, "library:") && err != nil
}

// importFromLibrary writes a copy of a built-in spec into dir, or prints it if dir is empty.
func (c *cli) importFromLibrary(name, dir string) error {
	text, id, err := gen.LibrarySpec(name)
	switch {
	case err != nil:
		return err
	case dir != "":
		return c.create(filepath.Join(dir, id+".yaml"), text)
	}
	c.stdout.printf("%s", text)
	return nil
}
