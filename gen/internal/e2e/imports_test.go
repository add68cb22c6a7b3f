package e2e

import (
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

const (
	modulePrefix = "github.com/panelgen/panelgen/"
	lintPackage  = "gen/internal/lint"
	targetFolder = "gen/internal/target"
	testkitDir   = "gen/internal/testkit"
)

func isWithin(pkg, folder string) bool { return pkg == folder || strings.HasPrefix(pkg, folder+"/") }

// sharedByFamily lists the packages that hold what the targets of one family share.
var sharedByFamily = []string{"linux/kernel", "linux/nodes", "mcu/esp32", "fpga/rtl"}

// mayImport reports whether one package below the targets' folder may import another. Each
// goes by its path from that folder.
func mayImport(pkg, dependency string) bool {
	family, _, _ := strings.Cut(pkg, "/")
	return pkg == "render" || dependency == "escape" || isWithin(dependency, pkg) ||
		slices.Contains(sharedByFamily, dependency) && isWithin(dependency, family)
}

// brokenRule returns the rule that forbids pkg to depend on dependency, or "".
func brokenRule(pkg, dependency string) string {
	from, isTarget := strings.CutPrefix(pkg, targetFolder+"/")
	to, onTarget := strings.CutPrefix(dependency, targetFolder+"/")
	switch {
	case isWithin(pkg, lintPackage) && isWithin(dependency, targetFolder) && to != "escape":
		return "lint imports no target"
	case isWithin(pkg, targetFolder) && isWithin(dependency, lintPackage):
		return "a target does not import lint"
	case isTarget && onTarget && !mayImport(from, to):
		return "a target imports no other target, and nothing of another family; shared code belongs in gen/internal/rules"
	case pkg == "gen/edid" && strings.Contains(dependency, "."):
		return "the EDID codec needs only the standard library"
	case !isWithin(pkg, testkitDir) && (dependency == "testing" || isWithin(dependency, testkitDir)):
		return "test helpers live in " + testkitDir + ", and only tests import them"
	}
	return ""
}

// readImports returns the imports of each package of the module, without those of its
// tests. The module's own packages go by their path from its root.
func readImports(t *testing.T) map[string][]string {
	imports := map[string][]string{}
	repo := os.DirFS(testkit.Path(t, "."))
	err := fs.WalkDir(repo, ".", func(name string, e fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case e.IsDir() && (e.Name() == "testdata" || name != "." && strings.HasPrefix(e.Name(), ".")):
			return fs.SkipDir
		case !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), testkit.Path(t, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imports[path.Dir(name)] = append(imports[path.Dir(name)], strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), modulePrefix))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

// importViolations returns a line for each chain of imports that breaks a rule.
func importViolations(imports map[string][]string) (violations []string) {
	for _, pkg := range slices.Sorted(maps.Keys(imports)) {
		seen := map[string]bool{}
		var follow func(from, chain string)
		follow = func(from, chain string) {
			for _, dependency := range imports[from] {
				if seen[dependency] {
					continue
				}
				seen[dependency] = true
				if rule := brokenRule(pkg, dependency); rule != "" {
					violations = append(violations, chain+" → "+dependency+": "+rule)
				} else {
					follow(dependency, chain+" → "+dependency)
				}
			}
		}
		follow(pkg, pkg)
	}
	return violations
}

func TestImportsRunOneWay(t *testing.T) {
	imports := readImports(t)
	if imports[lintPackage] == nil || imports[targetFolder+"/linux/driver"] == nil {
		t.Fatal("the packages have moved, so the rules in this test check nothing")
	}
	for _, violation := range importViolations(imports) {
		t.Error(violation)
	}
}

func TestImportViolationsAreFound(t *testing.T) {
	for _, imports := range []map[string][]string{
		{lintPackage: {targetFolder + "/linux"}},
		{lintPackage: {"between"}, "between": {targetFolder}},
		{targetFolder + "/report": {lintPackage}},
		{targetFolder + "/linux/devicetree": {targetFolder, targetFolder + "/linux/kernel", targetFolder + "/linux/driver"}},
		{targetFolder + "/mcu/zephyr": {targetFolder + "/linux/kernel"}},
		{targetFolder + "/linux/helper": {"testing"}},
		{"gen/edid": {"bytes", "golang.org/x/text"}},
		{"gen": {testkitDir + "/gentest"}},
	} {
		if got := importViolations(imports); len(got) != 1 {
			t.Errorf("%v gives %q", imports, got)
		}
	}
}
