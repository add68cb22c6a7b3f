package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

// An editor's YAML reader gives each scalar a type, while panelgen reads the text
// by what its key needs. This file lists what an editor may see for the scalars that
// panelgen accepts. The patterns use only what Go, Python and JavaScript all support.

// Names of the definitions that all keys share.
const (
	absent        = "absent"
	integerAsText = "integer-as-text"
	booleanAsText = "boolean-as-text"
)

const (
	// Text pasted from a datasheet has typographic spaces and dashes.
	spaces = "[ \u00a0\u2000-\u200b\u202f\u3000]*"
	dashes = "-\u2010-\u2015\u2212"
	dash   = "[" + dashes + "]"
	// A datasheet puts a provisional value in parentheses.
	number = `\(?[` + dashes + `+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?\)?`
)

func sharedSpellings() members {
	return members{
		absent: {
			Description: "A value that the datasheet does not give.",
			Type:        types{"null", "string"}, Pattern: whole("(" + anyCase(spec.AbsentMarks...) + ")?"),
		},
		integerAsText: {Type: types{"string"}, Pattern: whole(`\+?[0-9]+(\.00?)?|\([0-9]+\)|0[xX][0-9a-fA-F]+|0[oO][0-7]+`)},
		booleanAsText: text(anyCase(slices.Sorted(maps.Keys(spec.Booleans))...)),
	}
}

// scalarSpellings returns the ways to write a single value, the plain one first.
func scalarSpellings(s *spec.Shape) []*schema {
	plain := &schema{Type: s.JSONTypes(), MinLength: s.MinLength, MaxLength: s.MaxLength, Pattern: s.Pattern.Regexp}
	switch {
	case s.Kind == spec.QuantityShape && plain.Type[0] == "number":
		return []*schema{plain, text(number)}
	case s.Kind == spec.QuantityShape:
		plain.Pattern, plain.Examples = whole(number+spaces+"("+anyCase(s.Quantity.Units()...)+`)\)?`), []string{s.Quantity.Example}
	case s.Kind == spec.BoolShape:
		return []*schema{plain, ref(booleanAsText)}
	case s.Kind == spec.WordShape:
		return wordSpellings(plain, s.Choices)
	case s.Kind == spec.TextShape:
		return textSpellings(plain)
	case s.Choices != nil:
		return integerChoiceSpellings(plain, s.Choices)
	case s.Kind == spec.IntegerShape:
		plain.Minimum, plain.Maximum = &s.Min, &s.Max
		return []*schema{plain, ref(integerAsText)}
	}
	if custom, ok := reflect.TypeAssert[interface{ Pattern() string }](reflect.Zero(s.Type)); ok {
		plain.Pattern = custom.Pattern()
	}
	return []*schema{plain}
}

func wordSpellings(plain *schema, words []string) []*schema {
	otherTypes := new(schema)
	for _, word := range words {
		plain.Enum = append(plain.Enum, word)
		if _, err := strconv.ParseFloat(word, 64); err == nil {
			otherTypes.Enum = append(otherTypes.Enum, json.Number(word))
		} else if on, ok := spec.Booleans[word]; ok {
			otherTypes.Enum = append(otherTypes.Enum, on)
		}
	}
	if otherTypes.Enum == nil {
		return []*schema{plain, text(anyCase(words...))}
	}
	return []*schema{plain, text(anyCase(words...)), otherTypes}
}

func textSpellings(plain *schema) []*schema {
	// An editor reads `model: 1.10` as a number and `signal: ON` as a boolean.
	pattern, otherTypes := regexp.MustCompile(plain.Pattern), new(schema)
	if pattern.MatchString("1") {
		otherTypes.Type = append(otherTypes.Type, "number")
	}
	if pattern.MatchString("on") {
		otherTypes.Type = append(otherTypes.Type, "boolean")
	}
	if otherTypes.Type == nil {
		return []*schema{plain}
	}
	return []*schema{plain, otherTypes}
}

func integerChoiceSpellings(plain *schema, choices []string) []*schema {
	var asText []string
	for _, choice := range choices {
		n, _ := strconv.Atoi(choice)
		plain.Enum = append(plain.Enum, n)
		asText = append(asText, fmt.Sprintf(`\+?0*%d(\.00?)?|0[xX]0*%s`, n, anyCase(strconv.FormatInt(int64(n), 16))))
	}
	return []*schema{plain, text(`\(?(` + strings.Join(asText, "|") + `)\)?`)}
}

// boundsFit reports whether an integer has bounds, and every value within them fits its Go type.
func boundsFit(s *spec.Shape) bool {
	if reflect.Zero(s.Type).CanUint() {
		return s.Min >= 0 && s.Max > s.Min && !s.Type.OverflowUint(uint64(s.Max))
	}
	return s.Max > s.Min && !s.Type.OverflowInt(s.Max) && (s.Type.Kind() != reflect.Int || s.Max <= math.MaxInt32)
}

// text returns the schema of a string that matches the pattern from end to end.
func text(pattern string) *schema { return &schema{Type: types{"string"}, Pattern: whole(pattern)} }

func whole(pattern string) string { return `^\s*(` + pattern + `)\s*$` }

// anyCase returns a pattern for any of the words in any letter case, such as
// [Ee][Dd][Pp] for "edp". JSON Schema has no flag for that.
func anyCase(words ...string) string {
	var patterns []string
	for _, word := range words {
		var b strings.Builder
		for _, c := range word {
			switch {
			case c == '-':
				b.WriteString(dash)
			case c < unicode.MaxASCII && unicode.IsLetter(c):
				fmt.Fprintf(&b, "[%c%c]", unicode.ToUpper(c), unicode.ToLower(c))
			default:
				b.WriteString(regexp.QuoteMeta(string(c)))
			}
		}
		patterns = append(patterns, b.String())
	}
	return strings.Join(patterns, "|")
}
