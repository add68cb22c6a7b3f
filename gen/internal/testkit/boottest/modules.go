package boottest

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/panel"
)

// These are the compatibles of the kernel's generic drivers.
const (
	genericEDP  = "edp-panel"
	genericLVDS = "panel-lvds"
	genericDPI  = "panel-dpi"
	mipiDBI     = "panel-mipi-dbi-spi"
)

// module is the source of a kernel module, as one C file.
type module struct{ source string }

// name is a hash of the source, so equal modules are built once.
func (m *module) name() string { return fmt.Sprintf("m%.8x", sha256.Sum256([]byte(m.source))) }

// standInModule joins the stand-in's files, which saves parsing the kernel's headers for each.
func standInModule(tb testing.TB) *module {
	tb.Helper()
	var source strings.Builder
	for _, name := range []string{"standin.h", "record.c", "pins.c", "buses.c", "describe.c", "draw.c", "commands.c"} {
		fmt.Fprintf(&source, "#line 1 %q\n%s", name, strings.Replace(guestFile(tb, name), `#include "standin.h"`, "", 1))
	}
	return &module{source.String()}
}

func (c Case) overlayPath() string { return filepath.Join(c.Out, "devicetree", c.Panel.ID+".dtso") }

// source returns the C file of the linux target, and whether that is a whole driver.
func (c Case) source(tb testing.TB) (text string, isDriver bool) {
	tb.Helper()
	files, _ := filepath.Glob(filepath.Join(c.Out, "linux", "*.c"))
	if len(files) == 0 {
		return "", false
	}
	return string(testkit.Read(tb, files[0])), strings.HasPrefix(filepath.Base(files[0]), "panel-")
}

// compat returns what the driver's Kbuild would put before it on a kernel with the case's Lacks.
func (c Case) compat(tb testing.TB) (source string) {
	tb.Helper()
	for _, name := range c.Lacks {
		source += "#define LACKS_" + name + "\n"
	}
	files, _ := filepath.Glob(filepath.Join(c.Out, "linux", "*", "compat.h"))
	return source + string(testkit.Read(tb, files[0]))
}

// Admits reports whether the top of the overlay says that it differs from the spec in something
// with this name. It does so only for what the spec waives or chooses.
func (c Case) Admits(tb testing.TB, name string) bool {
	tb.Helper()
	top, _, _ := strings.Cut(string(testkit.Read(tb, c.overlayPath())), "\n\n")
	_, differences, _ := strings.Cut(strings.ReplaceAll(top, "\n//", ""), "Differs from the spec")
	return strings.Contains(differences, name)
}

// IsGeneric reports whether the case's overlay uses one of the kernel's generic bindings.
func (c Case) IsGeneric(tb testing.TB) bool {
	tb.Helper()
	return c.genericCompatible(tb) != ""
}

// genericCompatible returns the generic compatible in the case's overlay, or "" if it has none.
func (c Case) genericCompatible(tb testing.TB) string {
	tb.Helper()
	overlay := string(testkit.Read(tb, c.overlayPath()))
	for _, compatible := range []string{genericEDP, genericLVDS, genericDPI, mipiDBI} {
		if strings.Contains(overlay, `"`+compatible+`";`) {
			return compatible
		}
	}
	return ""
}

// driverModules returns each case's driver, or nil where the kernel has it built in.
func driverModules(tb testing.TB, kernel string, cases []Case) []*module {
	tb.Helper()
	modules := make([]*module, len(cases))
	copies := driverCopies{kernel: kernel}
	for i, c := range cases {
		text, isDriver := c.source(tb)
		switch generic := c.genericCompatible(tb); {
		case generic == genericLVDS || generic == mipiDBI:
		case generic == genericDPI:
			modules[i] = &module{string(testkit.Read(tb, filepath.Join(kernel, "panel-simple.c")))}
		case isDriver && c.Lacks != nil:
			modules[i] = &module{c.compat(tb) + text}
		case isDriver:
			modules[i] = &module{text}
		default:
			modules[i] = copies.addEntry(tb, c, text, generic == genericEDP)
		}
	}
	return modules
}

// driverCopies holds copies of panel-simple.c and panel-edp.c. These are slow to compile,
// so cases share a copy unless their entries would collide.
type driverCopies struct {
	kernel string
	copies []*driverCopy
}

type driverCopy struct {
	module
	file string
	// taken holds the C names and compatibles of the panels in the copy.
	taken []string
}

// addEntry follows the instructions at the top of the case's <id>.c, and returns the driver.
// A generic eDP panel needs only its line in edp_panels.
func (d *driverCopies) addEntry(tb testing.TB, c Case, entry string, isGenericEDP bool) *module {
	tb.Helper()
	file := "panel-simple.c"
	if c.Panel.Interface.Type == panel.EDP {
		file = "panel-edp.c"
	}
	symbol := regexp.MustCompile(`\.data = &\w+`).FindString(entry)
	i := slices.IndexFunc(d.copies, func(other *driverCopy) bool {
		return other.file == file && !slices.Contains(other.taken, symbol) && !slices.Contains(other.taken, c.Panel.Compatible)
	})
	if i < 0 {
		i = len(d.copies)
		d.copies = append(d.copies, &driverCopy{module: module{string(testkit.Read(tb, filepath.Join(d.kernel, file)))}, file: file})
	}
	driver := d.copies[i]
	driver.taken = append(driver.taken, symbol, c.Panel.Compatible)

	_, code, _ := strings.Cut(entry, "\n */\n\n")
	table := regexp.MustCompile(`\w+_of_match`).FindString(entry)
	path := testkit.Write(tb, tb.TempDir(), file, driver.source)
	kerneltest.Paste(tb, path, code+"\n", "static const struct of_device_id "+table)
	kerneltest.Paste(tb, path, kerneltest.Snippet(tb, entry, "to that table"), "static const struct of_device_id "+table, "\t}, {")
	if isGenericEDP && strings.Contains(entry, "EDP_PANEL_ENTRY(") {
		kerneltest.Paste(tb, path, kerneltest.Snippet(tb, entry, "edp_panels"), "edp_panels[] = {", "EDP_PANEL_ENTRY(")
	}
	driver.source = string(testkit.Read(tb, path))
	return &driver.module
}

// buildModules writes <name>.ko into root for each module that is not nil. Built modules
// are kept beside the kernel, so a later run compiles only the ones that changed.
func buildModules(tb testing.TB, kernel, root string, modules []*module) {
	tb.Helper()
	cache := filepath.Join(kernel, "modules")
	testkit.Must(tb, os.MkdirAll(cache, 0o777))
	// The build folder is inside the cache, so that a module can be renamed into place.
	build, err := os.MkdirTemp(cache, "build") //nolint:usetesting // see above
	testkit.Must(tb, err)
	defer os.RemoveAll(build) //nolint:errcheck // a leftover does no harm

	var names, missing []string
	for _, m := range modules {
		if m == nil || slices.Contains(names, m.name()) {
			continue
		}
		names = append(names, m.name())
		if _, err := os.Stat(filepath.Join(cache, m.name()+".ko")); err != nil {
			missing = append(missing, m.name())
			testkit.Write(tb, build, m.name()+".c", m.source)
		}
	}
	if missing != nil {
		testkit.Write(tb, build, "Kbuild", "ccflags-y := -Werror\nobj-m := "+strings.Join(missing, ".o ")+".o\n")
		testkit.Run(tb, build, "make", "-s", fmt.Sprint("-j", runtime.NumCPU()), "-C", filepath.Join(kernel, "headers"),
			"ARCH=arm64", "CROSS_COMPILE="+crossPrefix, "M="+build, "modules")
	}
	for _, name := range missing {
		testkit.Must(tb, os.Rename(filepath.Join(build, name+".ko"), filepath.Join(cache, name+".ko")))
	}
	for _, name := range names {
		testkit.Write(tb, root, name+".ko", testkit.Read(tb, filepath.Join(cache, name+".ko")))
	}
}
