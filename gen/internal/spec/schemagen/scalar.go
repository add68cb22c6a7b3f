package main

import (
	"encoding/json"
	"fmt"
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

// booleanWords are the words that panelgen, and YAML 1.1, read as true or false.
var booleanWords = []string{"true", "false", "yes", "no", "on", "off"}

func sharedSpellings() members {
	return members{
		{absent, &schema{
			Description: "A value that the datasheet does not give.",
			Type:        types{"null", "string"}, Pattern: whole("(" + anyCase("~", "null", "-", "--", "---", "tbd", "n/a") + ")?"),
		}},
		{integerAsText, &schema{Type: types{"string"}, Pattern: whole(`\+?[0-9]+(\.00?)?|\([0-9]+\)|0[xX][0-9a-fA-F]+|0[oO][0-7]+`)}},
		{booleanAsText, text(anyCase(booleanWords...))},
	}
}

// scalarSpellings returns the ways to write a single value, the plain one first.
func scalarSpellings(s *spec.Shape, required bool) ([]*schema, error) {
	switch s.Kind {
	case spec.QuantityShape:
		if s.Units == nil {
			return []*schema{{Type: types{"number"}}, text(number)}, nil
		}
		plain := text(number + spaces + "(" + anyCase(s.Units...) + `)\)?`)
		plain.Examples = []string{s.Example}
		return []*schema{plain}, nil
	case spec.BoolShape:
		return []*schema{{Type: types{"boolean"}}, ref(booleanAsText)}, nil
	case spec.WordShape:
		return wordSpellings(s.Choices), nil
	case spec.TextShape:
		return textSpellings(s, required), nil
	case spec.IntegerShape:
		return integerSpellings(s)
	default:
		return []*schema{{Type: types{"string", "number"}, Pattern: s.Pattern}}, nil
	}
}

func wordSpellings(words []string) []*schema {
	plain, otherTypes := &schema{Type: types{"string"}}, new(schema)
	for _, word := range words {
		plain.Enum = append(plain.Enum, word)
		if _, err := strconv.ParseFloat(word, 64); err == nil {
			otherTypes.Enum = append(otherTypes.Enum, json.Number(word))
		} else if i := slices.Index(booleanWords, word); i >= 0 {
			otherTypes.Enum = append(otherTypes.Enum, i%2 == 0)
		}
	}
	if otherTypes.Enum == nil {
		return []*schema{plain, text(anyCase(words...))}
	}
	return []*schema{plain, text(anyCase(words...)), otherTypes}
}

func textSpellings(s *spec.Shape, required bool) []*schema {
	plain := &schema{Type: types{"string"}, MaxLength: s.MaxLength, Pattern: s.Pattern}
	if required {
		plain.MinLength = 1
	}
	// An editor reads `model: 1.10` as a number and `signal: ON` as a boolean.
	pattern, otherTypes := regexp.MustCompile(s.Pattern), new(schema)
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

// integerSpellings fails if a value within the bounds would not fit the Go type.
func integerSpellings(s *spec.Shape) ([]*schema, error) {
	plain := &schema{Type: types{"integer"}}
	if s.Choices != nil {
		var asText []string
		for _, choice := range s.Choices {
			plain.Enum = append(plain.Enum, json.Number(choice))
			n, _ := strconv.Atoi(choice)
			asText = append(asText, fmt.Sprintf(`\+?0*%d(\.00?)?|0[xX]0*%s`, n, anyCase(strconv.FormatInt(int64(n), 16))))
		}
		return []*schema{plain, text(`\(?(` + strings.Join(asText, "|") + `)\)?`)}, nil
	}
	plain.Minimum, plain.Maximum = new(s.Min), maximumOf(s)
	spellings := []*schema{plain, ref(integerAsText)}
	switch t, unsigned := s.Type, reflect.Zero(s.Type).CanUint(); {
	case plain.Maximum == nil:
		return spellings, fmt.Errorf("a key of type %v needs the tag option max= or enum=", t)
	case unsigned && (s.Min < 0 || t.OverflowUint(uint64(*plain.Maximum))),
		!unsigned && (t.OverflowInt(*plain.Maximum) || t.Kind() == reflect.Int && *plain.Maximum > math.MaxInt32):
		return spellings, fmt.Errorf("the bounds %d to %d overflow %v", s.Min, *plain.Maximum, t)
	}
	return spellings, nil
}

// maximumOf returns an integer's maximum. An unsigned type needs no max= option.
func maximumOf(s *spec.Shape) *int64 {
	if s.Max == nil && reflect.Zero(s.Type).CanUint() && s.Type.Bits() < 64 {
		return new(int64(1)<<s.Type.Bits() - 1)
	}
	return s.Max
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
