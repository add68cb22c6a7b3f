package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// validation checks one tree against the schema, and turns the validator's errors into plain
// messages.
type validation struct {
	root *node
	// invalid holds the paths that have an error already. Each path gets only one.
	invalid []diag.Path
	errors  []diag.Diagnostic
	// missing counts the errors that are about a missing key.
	missing int
}

// maxErrors limits the messages about one file.
const maxErrors = 200

func (v *validation) run(instance any) {
	if err, ok := errors.AsType[*jsonschema.ValidationError](rootSchema().Validate(instance)); ok {
		v.explain(err)
	}
}

// explain adds a message for each innermost cause of a validation error.
func (v *validation) explain(err *jsonschema.ValidationError) {
	// The causes come in random order.
	slices.SortStableFunc(err.Causes, func(a, b *jsonschema.ValidationError) int {
		return strings.Compare(a.InstanceLocation, b.InstanceLocation)
	})
	keyword := path.Base(err.KeywordLocation)
	for _, cause := range err.Causes {
		v.explain(cause)
		if strings.HasSuffix(cause.KeywordLocation, "/maxItems") {
			break // the entries were not decoded
		}
	}
	steps := pointerSteps(err.InstanceLocation)
	at := diag.Path(strings.Join(steps, "."))
	if len(err.Causes) > 0 || len(v.errors) >= maxErrors {
		return
	}
	n, where, _ := v.root.find(at)
	s := schemaAt(steps)
	switch {
	case keyword == "additionalProperties":
		v.unknownKeys(n, s, at)
	case keyword == "required":
		v.missingKeys(n, where, s, at)
	case !slices.Contains(v.invalid, at):
		message, help := complaint(keyword, n, s)
		v.invalid = append(v.invalid, at)
		v.errors = append(v.errors, where.errorAt("schema", label(at)+" "+message, help))
	}
}

// pointerSteps returns the keys and list indexes in a JSON pointer such as /modes/0/clock.
func pointerSteps(pointer string) []string {
	steps := strings.Split(pointer, "/")[1:]
	for i, step := range steps {
		if unescaped, err := url.PathUnescape(step); err == nil {
			step = unescaped
		}
		steps[i] = strings.ReplaceAll(strings.ReplaceAll(step, "~1", "/"), "~0", "~")
	}
	return steps
}

func keysOf(s *jsonschema.Schema) []string { return slices.Sorted(maps.Keys(s.Properties)) }

// meantKey returns the key that the user probably meant by an unknown one, or "". It prefers
// a key that the mapping does not have yet.
func meantKey(n *node, s *jsonschema.Schema, unknown string) string {
	lacking := slices.DeleteFunc(keysOf(s), func(key string) bool { return n.index(key) >= 0 })
	return cmp.Or(diag.Nearest(unknown, lacking), diag.Nearest(unknown, keysOf(s)))
}

func (v *validation) unknownKeys(n *node, s *jsonschema.Schema, at diag.Path) {
	for i, key := range n.keys {
		if s.Properties[key.text] != nil || i > 0 && splitAtComma(n.values[i-1], key, n.values[i]) {
			continue
		}
		help, meant := diag.Suggest(key.text, keysOf(s)), meantKey(n, s, key.text)
		if meant != "" {
			help = diag.Suggest(key.text, []string{meant})
		}
		if value := n.values[i]; value.kind == scalarNode && value.text == "" && strings.Contains(key.text, ":") {
			help = "put a space after the colon"
		} else if meant == "" && value.kind == scalarNode && value.text == "" && i > 0 {
			help = "quote text that holds a comma, or " + help
		}
		// The key that was meant is absent only because of the misspelling, so it gets no error of its own.
		v.invalid = append(v.invalid, at.To(key.text))
		if meant != "" {
			v.invalid = append(v.invalid, at.To(meant))
		}
		v.errors = append(v.errors, key.at.errorAt("schema", fmt.Sprintf("unknown key %s in %s", quote(key.text), label(at)), help))
	}
}

func (v *validation) missingKeys(n *node, where place, s *jsonschema.Schema, at diag.Path) {
	for _, key := range s.Required {
		value := n.child(key)
		if !value.absent() && !value.quotedAbsent() || slices.Contains(v.invalid, at.To(key)) {
			continue
		}
		v.invalid = append(v.invalid, at.To(key))
		misspelt := func(k *node) bool { return s.Properties[k.text] == nil && meantKey(n, s, k.text) == key }
		if !slices.ContainsFunc(n.keys, misspelt) {
			v.missing++
			v.errors = append(v.errors, where.errorAt("schema", fmt.Sprintf("%s lacks the required key %q", label(at), key),
				fmt.Sprintf("add `%s:`. %s", key, s.Properties[key].Description)))
		}
	}
}

// complaint returns the message for a value that fails a keyword of the schema. The message
// is worded to follow the value's label, as in "modes[0].name is empty".
func complaint(keyword string, n *node, s *jsonschema.Schema) (message, help string) {
	value := map[kind]string{scalarNode: quote(n.text), mapNode: "a mapping", listNode: "a list"}[n.kind]
	allowed, _ := s.Extensions["enum"].(choices)
	switch {
	case keyword == "maxItems":
		return fmt.Sprintf("has %d entries, more than the limit of %d", len(n.values), s.MaxItems), "remove some"
	case keyword == "maxProperties":
		return fmt.Sprintf("has %d entries, more than the limit of %d", len(n.values), s.MaxProperties), "remove some"
	case keyword == "maxLength":
		return fmt.Sprintf("%s is longer than %d characters", value, s.MaxLength), "shorten it"
	case keyword == "minLength":
		return "is empty", "fill it in"
	case allowed != nil:
		var choices []string
		for _, choice := range allowed {
			choices = append(choices, fmt.Sprint(choice))
		}
		if slices.Contains(s.Types, "integer") {
			return "cannot be " + value, "use one of: " + strings.Join(choices, ", ")
		}
		return "cannot be " + value, diag.Suggest(n.text, choices)
	case keyword == "minimum", keyword == "maximum":
		return fmt.Sprintf("%s is outside the limits of %s to %s", n.text, s.Minimum.RatString(), s.Maximum.RatString()), "check the value"
	case keyword == "pattern":
		for _, p := range patterns {
			if p.regexp == s.Pattern.String() {
				return "cannot be " + value, "write " + p.meaning
			}
		}
	}
	wanted := map[string]string{
		"integer": "a whole number", "number": "a number", "string": "a single value", "boolean": "true or false",
		"array": "a list", "object": "a mapping",
	}[s.Types[0]]
	help = "write " + wanted
	switch {
	case len(s.Properties) > 0 && s.Types[0] != "object":
		help += ", or a mapping with keys from: " + strings.Join(keysOf(s), ", ")
	case len(s.Properties) > 0:
		help += " with keys from: " + strings.Join(keysOf(s), ", ")
	case s.Types[0] == "array":
		help += ": start each entry with `- `, or put them in [brackets]"
	}
	return fmt.Sprintf("is %s, not %s", value, wanted), help
}
