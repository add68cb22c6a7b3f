package render

import (
	"cmp"
	"errors"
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
	"github.com/panelgen/panelgen/internal/textfile"
	"github.com/panelgen/panelgen/templates"
)

const (
	suffix          = ".tmpl"
	maxTemplateSize = 4 << 20
)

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
		} else if !strings.HasPrefix(path.Base(o.name), "_") { // Such a template only defines parts.
			t.outputs = append(t.outputs, o)
		}
	}
	var embedded []string
	if t.Prepare != nil {
		embedded, _ = templateNames(templates.FS, t.Name) // embedded files cannot fail
	}
	for _, name := range embedded {
		d := dependents[t.Name]
		isOrphan := slices.Contains(d.outputs, strings.TrimSuffix(name, suffix)) && slices.Contains(own, d.base+suffix)
		if !slices.Contains(own, name) && !isOrphan {
			text, err := templates.FS.ReadFile(t.Name + "/" + name)
			add(output{name: strings.TrimSuffix(name, suffix), file: t.Name + "/" + name}, string(text), err)
		}
	}
	var files []string
	for _, name := range own {
		file := filepath.Join(dir, t.Name, filepath.FromSlash(name))
		data, err := textfile.Read(file, maxTemplateSize)
		add(output{name: strings.TrimSuffix(name, suffix), file: file, userFile: file}, textfile.Decode(data), err)
		files = append(files, file)
	}
	for _, tmpl := range t.templates.Templates() {
		if tmpl.Tree != nil && slices.Contains(files, tmpl.ParseName) {
			guard(tmpl.Tree, tmpl.Root)
		}
	}
	// A built-in template that calls another by its file's name gets the user's replacement.
	for i, name := range own {
		if tmpl := t.templates.Lookup(files[i]); tmpl != nil && tmpl.Tree != nil {
			_, _ = t.templates.AddParseTree(t.Name+"/"+name, tmpl.Tree) // It returns no error.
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
