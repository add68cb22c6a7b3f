package importer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// Set gives keys of imported specs their values, each written as KEY=VALUE with the value in YAML, as in
// "interface.type=spi". It takes the diagnostics of the import, and returns them without the warnings that no longer hold.
func Set(name string, specs []Spec, list []diag.Diagnostic, settings []string) ([]Spec, []diag.Diagnostic) {
	if len(settings) == 0 {
		return specs, list
	}
	list = slices.DeleteFunc(list, func(d diag.Diagnostic) bool { return d.Rule == partialRule })
	var done []Spec
	for _, s := range specs {
		text, findings := withSettings(string(s.YAML), settings)
		for _, f := range findings {
			list = append(list, f.At(diag.Position{File: name}))
		}
		if text != "" {
			s.YAML = []byte(text)
			done = append(done, s)
		}
	}
	return done, list
}

// withSettings returns the text of a spec with some keys set, or "" after an error.
func withSettings(text string, settings []string) (string, []diag.Finding) {
	for _, setting := range settings {
		path, written, ok := strings.Cut(setting, "=")
		var value, old any
		if err := yaml.UnmarshalWithOptions([]byte(written), &value, yaml.UseOrderedMap()); err != nil || !ok || value == nil {
			return "", []diag.Finding{diag.Errorf("", "import", "cannot read -set %q", setting).WithHelp("write KEY=VALUE, as in -set 'size={width: 28 mm, height: 33 mm}'")}
		}
		if _, isMap := value.(yaml.MapSlice); !isMap && !strings.HasPrefix(strings.TrimSpace(written), "[") {
			value = verbatim(written) // A model such as 1.10 stays as it is.
		}
		keys := strings.Split(path, ".")
		section := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(keys[0]) + `:.*\n( .*\n)*`)
		_ = yaml.UnmarshalWithOptions([]byte(section.FindString(text)), &old, yaml.UseOrderedMap()) // The importer has written it.
		for _, key := range slices.Backward(keys) {
			value = yaml.MapSlice{{Key: key, Value: value}}
		}
		flow, _ := yaml.MarshalWithOptions(merged(old, value).(yaml.MapSlice)[0].Value, yaml.Flow(true))
		if at := section.FindStringIndex(text); at != nil {
			text = fmt.Sprintf("%s%s: %s%s", text[:at[0]], keys[0], flow, text[at[1]:])
		} else {
			text = fmt.Sprintf("%s\n%s: %s", text, keys[0], flow)
		}
	}
	s, list := spec.Parse("imported.yaml", []byte(text))
	if s != nil {
		if len(s.Panel.Missing) == 0 {
			text = strings.Replace(text, "# "+missingComment+"\n", "", 1)
		}
		return regexp.MustCompile(`(?m)^# `+regexp.QuoteMeta(partialComment)+`\n(#   .*\n)*`).ReplaceAllString(text, ""), nil
	}
	var findings []diag.Finding
	for _, d := range list {
		if d.Severity == diag.Error {
			findings = append(findings, diag.Errorf("", "import", "with -set, the spec must be whole: %s", d.Message).WithHelp("%s", d.Help))
		}
	}
	return "", findings
}

// verbatim is a scalar that is written as its user has spelled it.
type verbatim string

func (v verbatim) MarshalYAML() ([]byte, error) { return []byte(v), nil }

// merged returns a value with another one laid over it. Mappings keep the keys that the new one lacks.
func merged(old, value any) any {
	base, isMap := old.(yaml.MapSlice)
	over, isOverMap := value.(yaml.MapSlice)
	if !isMap || !isOverMap {
		return value
	}
	for _, item := range over {
		if i := slices.IndexFunc(base, func(other yaml.MapItem) bool { return other.Key == item.Key }); i >= 0 {
			base[i].Value = merged(base[i].Value, item.Value)
		} else {
			base = append(base, item)
		}
	}
	return base
}
