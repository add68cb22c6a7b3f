package gen

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/textfile"
)

func isSpecName(name string) bool {
	ext := strings.ToLower(filepath.Ext(name))
	return (ext == ".yaml" || ext == ".yml") && !strings.HasPrefix(name, ".")
}

// findSpecs expands folders into their spec files, in lexical order. It passes
// over hidden names, and names a file once however often it is given.
func findSpecs(paths []string) (files []string, list []Diagnostic) {
	if len(paths) == 0 {
		paths = []string{"specs"}
	}
	seen := map[string]bool{}
	add := func(file string) {
		if abs, _ := filepath.Abs(file); !seen[abs] {
			seen[abs] = true
			files = append(files, file)
		}
	}
	fail := func(path string, f diag.Finding) { list = append(list, f.At(diag.Position{File: path})) }
	const help = "name a spec or a folder of specs; `panelgen init` writes one to start from"
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			fail(path, diag.Errorf("", "file", "%v", textfile.Cause(err)).WithHelp(help))
			continue
		}
		if !info.IsDir() {
			add(path)
			continue
		}
		found := false
		err = fs.WalkDir(os.DirFS(path), ".", func(name string, e fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case e.IsDir() && name != "." && strings.HasPrefix(e.Name(), "."):
				return fs.SkipDir
			case !e.IsDir() && isSpecName(e.Name()):
				found = true
				add(filepath.Join(path, filepath.FromSlash(name)))
			}
			return nil
		})
		if err != nil {
			fail(path, diag.Errorf("", "file", "cannot search the folder: %v", err))
		} else if !found {
			fail(path, diag.Errorf("", "file", "the folder has no .yaml or .yml file").WithHelp(help))
		}
	}
	return files, list
}
