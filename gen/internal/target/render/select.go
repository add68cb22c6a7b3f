package render

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/internal/textfile"
)

// ErrUnknown is wrapped by the error for a target name that does not exist.
var ErrUnknown = errors.New("unknown target")

// allTargets is the name that selects every target, unless the user has a target of that name.
const allTargets = "all"

// BuiltinNames returns the names of the built-in targets.
func BuiltinNames() []string { return namesOf(builtins) }

func namesOf(rows []builtin) []string {
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = row.name
	}
	return names
}

// List returns the built-in targets, then those that the folder dir adds.
func List(dir string) ([]target.Info, error) {
	rows, err := available(dir)
	var list []target.Info
	for _, row := range rows {
		if row.onRequest {
			row.summary += " (on request)"
		}
		list = append(list, target.Info{Name: row.name, Summary: row.summary})
	}
	return list, err
}

// Load parses the templates of the named targets, or of the default ones if there are
// no names. The templates in dir, if given, replace or join the built-in ones.
func Load(names []string, dir string) ([]*Target, []diag.Diagnostic, error) {
	rows, err := available(dir)
	if err != nil {
		return nil, nil, err
	}
	known := namesOf(rows)
	all := slices.Contains(names, allTargets) && !slices.Contains(known, allTargets)
	for _, name := range names {
		if name != allTargets && !slices.Contains(known, name) {
			return nil, nil, fmt.Errorf("%w %q; %s", ErrUnknown, name, diag.Suggest(name, append(known, allTargets)))
		}
	}
	var targets []*Target
	var list []diag.Diagnostic
	for _, row := range rows {
		named := slices.Contains(names, row.name)
		if named || all || len(names) == 0 && !row.onRequest {
			t := &Target{Name: row.name, builtin: row, named: named}
			list = append(list, t.parse(dir)...)
			targets = append(targets, t)
		}
	}
	return targets, list, nil
}

// available returns the table of targets with the user's folders in dir applied to it.
//
// A folder with the name of an on-request target makes that target a default one. If the
// folder stands alone, it also hides the built-in target, because it may be older than the
// built-in and has to keep its results.
func available(dir string) ([]builtin, error) {
	folders, err := userFolders(dir)
	if err != nil {
		return nil, err
	}
	rows := slices.Clone(builtins)
	for _, name := range folders {
		own := builtin{name: name, summary: "from " + filepath.Join(dir, name)}
		switch i := slices.Index(BuiltinNames(), name); {
		case i < 0:
			rows = append(rows, own)
		case rows[i].onRequest && standsAlone(dir, name):
			rows[i] = own
		default:
			rows[i].onRequest = false
		}
	}
	return rows, nil
}

// userFolders returns the names of the folders in dir that hold templates.
func userFolders(dir string) (folders []string, err error) {
	if dir == "" {
		return nil, nil
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot read the templates in %s: %w", dir, textfile.Cause(err))
	}
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), ".") {
			continue
		}
		if strings.HasSuffix(e.Name(), suffix) {
			return nil, fmt.Errorf("%s belongs to no target: move it to %s", filepath.Join(dir, e.Name()), filepath.Join(dir, "<target>", e.Name()))
		}
		if names, _ := templateNames(os.DirFS(dir), e.Name()); len(names) > 0 {
			folders = append(folders, e.Name())
		}
	}
	if len(folders) == 0 {
		return nil, fmt.Errorf("no templates in %s: they are named <target>/<file name>%s", dir, suffix)
	}
	return folders, nil
}

// standsAlone reports whether the user's templates for a target work without the built-in
// ones. They do if one of them makes a file, and none uses .View, as a copy of a built-in
// template does. A file that cannot be read counts as empty here, and [Target.parse]
// reports it.
func standsAlone(dir, targetName string) bool {
	names, _ := templateNames(os.DirFS(dir), targetName)
	usesView := func(name string) bool {
		data, _ := textfile.Read(filepath.Join(dir, targetName, filepath.FromSlash(name)), maxTemplateSize)
		return viewPattern().MatchString(textfile.Decode(data))
	}
	return slices.ContainsFunc(names, makesFile) && !slices.ContainsFunc(names, usesView)
}

// viewPattern matches .View inside an action, and not in the text that a template prints.
var viewPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{\{[^}]*\.View\b`) })
