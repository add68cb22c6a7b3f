package render

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/firmware"
	"github.com/panelgen/panelgen/internal/textfile"
)

// ErrUnknown is wrapped by the error for a target name that does not exist.
var ErrUnknown = errors.New("unknown target")

// allTargets is the name that selects every target, unless the user has a target of that name.
const allTargets = "all"

// BuiltinNames returns the names of the built-in targets.
func BuiltinNames() []string { return namesOf(Builtins()) }

func namesOf(rows []target.Target) []string {
	names := make([]string, len(rows))
	for i, row := range rows {
		names[i] = row.Name
	}
	return names
}

// Load parses the templates of the named targets, or of the default ones if there are
// no names. The templates in dir, if given, replace or join the built-in ones.
func Load(names []string, dir string) ([]*Target, []diag.Diagnostic, error) {
	rows, err := Available(dir)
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
	add := func(row target.Target) {
		t := &Target{Target: row, named: slices.Contains(names, row.Name)}
		targets, list = append(targets, t), append(list, t.parse(dir)...)
	}
	for _, row := range rows {
		if slices.Contains(names, row.Name) || all || len(names) == 0 && !row.OnRequest {
			add(row)
		}
	}
	if c := firmware.Target.Name; slices.ContainsFunc(targets, (*Target).needsC) && !slices.ContainsFunc(targets, func(t *Target) bool { return t.Name == c }) {
		add(rows[slices.Index(known, c)])
	}
	return targets, list, nil
}

// needsC reports whether an output includes the headers of the target c.
func (t *Target) needsC() bool {
	return slices.ContainsFunc(t.outputs, func(o output) bool { return slices.Contains(dependents[t.Name].outputs, o.name) })
}

// Available returns the table of targets with the user's folders in dir applied to it.
//
// A folder with the name of an on-request target makes that target a default one.
func Available(dir string) ([]target.Target, error) {
	folders, err := userFolders(dir)
	if err != nil {
		return nil, err
	}
	rows := Builtins()
	for _, name := range folders {
		if i := slices.Index(BuiltinNames(), name); i >= 0 {
			rows[i].OnRequest = false
		} else {
			rows = append(rows, target.Target{Name: name, Summary: "from " + filepath.Join(dir, name)})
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

// TemplateFiles returns the paths of all the user's templates in dir, which [Load] has accepted.
func TemplateFiles(dir string) (files []string) {
	folders, _ := userFolders(dir)
	for _, name := range folders {
		templates, _ := templateNames(os.DirFS(dir), name)
		for _, template := range templates {
			files = append(files, filepath.Join(dir, name, filepath.FromSlash(template)))
		}
	}
	return files
}
