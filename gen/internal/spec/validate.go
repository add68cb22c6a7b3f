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
	if err, ok := errors.AsType[*jsonschema.ValidationError](Format().validator.Validate(instance)); ok {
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
	if len(err.Causes) > 0 || len(v.errors) >= maxErrors {
		return
	}
	at, s := followPointer(err.InstanceLocation)
	n, where, _ := v.root.find(at)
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

// followPointer returns the path and the shape of the value at a JSON pointer such as /modes/0/clock.
func followPointer(pointer string) (at diag.Path, s *Shape) {
	s = Format()
	for _, step := range strings.Split(pointer, "/")[1:] {
		step, _ = url.PathUnescape(step) // the validator has escaped it
		at = at.To(strings.ReplaceAll(strings.ReplaceAll(step, "~1", "/"), "~0", "~"))
		if key := s.key(step); key != nil {
			s = key.Value
		} else {
			s = s.shortForm().Entry
		}
	}
	return at, s
}

func keysOf(s *Shape) []string { return slices.Sorted(maps.Keys(s.validator.Properties)) }

// meantKey returns the key that the user probably meant by an unknown one, or "". It prefers
// a key that the mapping does not have yet.
func meantKey(n *node, s *Shape, unknown string) string {
	lacking := slices.DeleteFunc(keysOf(s), func(key string) bool { return n.index(key) >= 0 })
	return cmp.Or(diag.Nearest(unknown, lacking), diag.Nearest(unknown, keysOf(s)))
}

func (v *validation) unknownKeys(n *node, s *Shape, at diag.Path) {
	for i, key := range n.keys {
		if s.key(key.text) != nil || n.splitAtComma(i) {
			continue
		}
		help, meant := diag.Suggest(key.text, keysOf(s)), meantKey(n, s, key.text)
		if meant != "" {
			help = diag.Suggest(key.text, []string{meant})
		}
		if n.values[i].isEmpty() && strings.Contains(key.text, ":") {
			help = "put a space after the colon"
		} else if meant == "" && n.values[i].isEmpty() && i > 0 {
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

func (v *validation) missingKeys(n *node, where place, s *Shape, at diag.Path) {
	for _, key := range s.validator.Required {
		if n.child(key).isGiven() || slices.Contains(v.invalid, at.To(key)) {
			continue
		}
		v.invalid = append(v.invalid, at.To(key))
		misspelt := func(k *node) bool { return s.key(k.text) == nil && meantKey(n, s, k.text) == key }
		if !slices.ContainsFunc(n.keys, misspelt) {
			v.missing++
			v.errors = append(v.errors, where.errorAt("schema", fmt.Sprintf("%s lacks the required key %q", label(at), key),
				fmt.Sprintf("add `%s:`. %s", key, requiredDescriptions()[s.key(key).Field])))
		}
	}
}

// complaint returns the message for a value that fails a keyword of the schema. The message
// is worded to follow the value's label, as in "modes[0].name is empty".
func complaint(keyword string, n *node, s *Shape) (message, help string) {
	value := map[kind]string{scalarNode: quote(n.text), mapNode: "a mapping", listNode: "a list"}[n.kind]
	switch short := s.shortForm(); {
	case keyword == "maxItems", keyword == "maxProperties":
		return fmt.Sprintf("has %d entries, more than the limit of %d", len(n.values), short.MaxEntries), "remove some"
	case keyword == "maxLength":
		return fmt.Sprintf("%s is longer than %d characters", value, short.MaxLength), "shorten it"
	case keyword == "minLength":
		return "is empty", "fill it in"
	case short.Kind == WordShape:
		return "cannot be " + value, diag.Suggest(n.text, short.Choices)
	case short.Choices != nil:
		return "cannot be " + value, "use one of: " + strings.Join(short.Choices, ", ")
	case keyword == "minimum", keyword == "maximum":
		return fmt.Sprintf("%s is outside the limits of %d to %d", n.text, short.Min, short.Max), "check the value"
	case keyword == "pattern":
		return "cannot be " + value, "write " + short.Pattern.meaning
	}
	wanted := map[string]string{
		"integer": "a whole number", "number": "a number", "string": "a single value", "boolean": "true or false",
		"array": "a list", "object": "a mapping",
	}[s.JSONTypes()[0]]
	help = "write " + wanted
	switch {
	case s.ShortKey() != nil:
		help += ", or a mapping with keys from: " + strings.Join(keysOf(s), ", ")
	case s.Kind == MappingShape:
		help += " with keys from: " + strings.Join(keysOf(s), ", ")
	case s.Kind == ListShape:
		help += ": start each entry with `- `, or put them in [brackets]"
	}
	return fmt.Sprintf("is %s, not %s", value, wanted), help
}
