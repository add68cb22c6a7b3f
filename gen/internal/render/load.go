package render

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/textfile"
	"github.com/panelgen/panelgen/templates"
)

// ErrUnknown is wrapped by the error for a target name that does not exist.
var ErrUnknown = errors.New("unknown target")

const (
	suffix          = ".tmpl"
	maxTemplateSize = 4 << 20
)

// BuiltinNames returns the names of the built-in targets.
func BuiltinNames() []string {
	names := make([]string, len(builtins))
	for i, b := range builtins {
		names[i] = b.name
	}
	return names
}

// List returns the built-in targets, then those that the folder dir adds.
func List(dir string) ([]target.Info, error) {
	var list []target.Info
	for _, b := range builtins {
		list = append(list, target.Info{Name: b.name, Summary: b.summary})
	}
	if dir == "" {
		return list, nil
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, fmt.Errorf("cannot read the templates in %s: %w", dir, textfile.Cause(err))
	}
	found := false
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), ".") {
			continue
		}
		if strings.HasSuffix(e.Name(), suffix) {
			return nil, fmt.Errorf("%s belongs to no target: move it to %s", filepath.Join(dir, e.Name()), filepath.Join(dir, "<target>", e.Name()))
		}
		if names, _ := templateNames(os.DirFS(dir), e.Name()); len(names) > 0 {
			found = true
			if !slices.ContainsFunc(builtins, func(b builtin) bool { return b.name == e.Name() }) {
				list = append(list, target.Info{Name: e.Name(), Summary: "from " + filepath.Join(dir, e.Name())})
			}
		}
	}
	if !found {
		return nil, fmt.Errorf("no templates in %s: they are named <target>/<file name>%s", dir, suffix)
	}
	return list, nil
}

// Load parses the templates of the named targets, or of all if there are no
// names. Those in dir, if given, replace or join the built-in ones.
func Load(names []string, dir string) ([]*Target, []diag.Diagnostic, error) {
	infos, err := List(dir)
	if err != nil {
		return nil, nil, err
	}
	var known []string
	for _, info := range infos {
		known = append(known, info.Name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, nil, fmt.Errorf("%w %q; %s", ErrUnknown, name, diag.Suggest(name, known))
		}
	}
	var targets []*Target
	var list []diag.Diagnostic
	for i, name := range known {
		if len(names) > 0 && !slices.Contains(names, name) {
			continue
		}
		t := &Target{Name: name, named: len(names) > 0}
		if i < len(builtins) {
			t.builtin = builtins[i]
		}
		list = append(list, t.parse(dir)...)
		targets = append(targets, t)
	}
	return targets, list, nil
}

// templateNames returns the paths of a target's templates below its folder.
func templateNames(fsys fs.FS, targetName string) (names []string, err error) {
	err = fs.WalkDir(fsys, targetName, func(p string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() && strings.HasSuffix(p, suffix) && !strings.HasPrefix(e.Name(), ".") {
			names = append(names, strings.TrimPrefix(p, targetName+"/"))
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return names, err
}

// parse reads the target's built-in templates and the user's in dir, and returns their errors.
func (t *Target) parse(dir string) (list []diag.Diagnostic) {
	t.templates = template.New("").Option("missingkey=error").Funcs(functions())
	var own []string
	if dir != "" {
		var err error
		own, err = templateNames(os.DirFS(dir), t.Name)
		if err != nil {
			return []diag.Diagnostic{templateError(filepath.Join(dir, t.Name), err)}
		}
	}
	add := func(o output, text string, err error) {
		if err == nil {
			_, err = t.templates.New(o.file).Parse(text)
		}
		if err == nil && !filepath.IsLocal(filepath.FromSlash(o.name)) {
			err = errors.New("this name would put the output outside the output folder")
		}
		if err != nil {
			list = append(list, templateError(o.file, err))
		} else if !strings.HasPrefix(path.Base(o.name), "_") {
			t.outputs = append(t.outputs, o)
		}
	}
	embedded, _ := templateNames(templates.FS, t.Name) // embedded files cannot fail
	for _, name := range embedded {
		if !slices.Contains(own, name) {
			text, err := templates.FS.ReadFile(t.Name + "/" + name)
			add(output{name: strings.TrimSuffix(name, suffix), file: t.Name + "/" + name}, string(text), err)
		}
	}
	var files []string
	for _, name := range own {
		file := filepath.Join(dir, t.Name, filepath.FromSlash(name))
		data, err := textfile.Read(file, maxTemplateSize)
		add(output{name: strings.TrimSuffix(name, suffix), file: file, user: true}, textfile.Decode(data), err)
		files = append(files, file)
	}
	for _, tmpl := range t.templates.Templates() {
		if tmpl.Tree != nil && slices.Contains(files, tmpl.ParseName) {
			guard(tmpl.Tree, tmpl.Root)
		}
	}
	return list
}

// templateError turns an error of text/template into a diagnostic. It takes the file
// and the line from the start of the error's text.
func templateError(file string, err error) diag.Diagnostic {
	at, message := diag.Position{File: file}, err.Error()
	pattern := regexp.MustCompile(`(?s)^template: (.+?):(\d+)(?::(\d+))?: (?:executing ".*?" at )?(.*)`)
	if m := pattern.FindStringSubmatch(message); m != nil {
		at.File, message = m[1], m[4]
		at.Line, _ = strconv.Atoi(m[2])
		at.Column, _ = strconv.Atoi(cmp.Or(m[3], "0"))
		at.Column++
		data, _ := textfile.Read(at.File, maxTemplateSize)
		if lines := strings.Split(textfile.Decode(data), "\n"); at.Line >= 1 && at.Line <= len(lines) {
			at.Source = lines[at.Line-1]
		}
	}
	message = strings.NewReplacer("<"+guardName+">: error calling "+guardName+": ", "", "render.panelData", "Panel", "render.sharedData", "Shared").Replace(message)
	message = regexp.MustCompile(`error calling \w+: value method \S+ called using nil \S+ pointer|nil pointer evaluating \S+`).ReplaceAllLiteralString(message, errAbsent.Error())
	return diag.Errorf("", "template", "%s", message).At(at)
}
