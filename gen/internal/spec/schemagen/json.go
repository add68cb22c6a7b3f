package main

import (
	"bytes"
	"encoding/json"
	"reflect"
	"slices"
	"strings"
)

// schema is a JSON Schema or a part of one. Its keywords are written in this order.
type schema struct {
	Schema            string    `json:"$schema"`
	Title             string    `json:"title"`
	Description       string    `json:"description"`
	Comment           string    `json:"$comment"`
	Ref               string    `json:"$ref"`
	Type              types     `json:"type"`
	Enum              []any     `json:"enum"`
	Minimum           *int64    `json:"minimum"`
	Maximum           *int64    `json:"maximum"`
	MinLength         int       `json:"minLength"`
	MaxLength         int       `json:"maxLength"`
	Pattern           string    `json:"pattern"`
	Examples          []string  `json:"examples"`
	MaxItems          int       `json:"maxItems"`
	Items             *schema   `json:"items"`
	MaxProperties     int       `json:"maxProperties"`
	Required          []string  `json:"required"`
	Properties        members   `json:"properties"`
	PatternProperties members   `json:"patternProperties"`
	Additional        any       `json:"additionalProperties"` // false, or a *schema
	AllOf             []*schema `json:"allOf"`
	AnyOf             []*schema `json:"anyOf"`
	Not               *schema   `json:"not"`
	If                *schema   `json:"if"`
	Then              *schema   `json:"then"`
	Else              *schema   `json:"else"`
	Defs              members   `json:"$defs"`
}

// types is the value of the keyword "type".
type types []string

// members is a JSON object of schemas that keeps its order.
type members []member

type member struct {
	name   string
	schema *schema
}

func ref(definition string) *schema { return &schema{Ref: "#/$defs/" + definition} }

// text returns the schema as JSON. What fits on a line stays on one, except that
// each definition opens and closes on lines of its own.
func (s *schema) text() []byte {
	return []byte(jsonOf(s).text("", 0) + "\n")
}

// jsonValue is a scalar, or an object or array of other values.
type jsonValue struct {
	key       string // with its quotes and colon, if the value is in an object
	scalar    string
	brackets  string // "{}" or "[]"
	children  []jsonValue
	multiline bool
}

// jsonOf converts a schema, or the value of one of its keywords, to a tree that can be laid out as
// text.
func jsonOf(value any) jsonValue {
	object, array := jsonValue{brackets: "{}"}, jsonValue{brackets: "[]"}
	add := func(key string, value any) {
		child := jsonOf(value)
		child.key = jsonOf(key).scalar + ": "
		object.children = append(object.children, child)
	}
	switch value := value.(type) {
	case *schema:
		for field, keyword := range reflect.ValueOf(*value).Fields() {
			if !keyword.IsZero() {
				add(field.Tag.Get("json"), keyword.Interface())
			}
		}
		if value.Defs != nil {
			definitions := object.children[len(object.children)-1].children
			for i := range definitions {
				definitions[i].multiline = true
			}
		}
		return object
	case members:
		for _, m := range value {
			add(m.name, m.schema)
		}
		return object
	case types:
		if len(value) == 1 {
			return jsonOf(value[0])
		}
	}
	if list := reflect.ValueOf(value); list.Kind() == reflect.Slice {
		for _, item := range list.Seq2() {
			array.children = append(array.children, jsonOf(item.Interface()))
		}
		return array
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // a string, a number or a bool always encodes
	return jsonValue{scalar: strings.TrimSpace(text.String())}
}

const lineLength = 160

// text lays out a value that starts in the given column of a line with the given indentation.
func (v jsonValue) text(indent string, column int) string {
	isNested := slices.ContainsFunc(v.children, func(child jsonValue) bool { return child.brackets != "" })
	if line := v.oneLine(); !v.multiline && (column+len(line) <= lineLength || !isNested && v.brackets != "{}") {
		return line
	}
	inner := indent + "  "
	var lines []string
	for _, child := range v.children {
		lines = append(lines, inner+child.key+child.text(inner, len(inner+child.key)))
	}
	return v.brackets[:1] + "\n" + strings.Join(lines, ",\n") + "\n" + indent + v.brackets[1:]
}

func (v jsonValue) oneLine() string {
	if v.brackets == "" {
		return v.scalar
	}
	var parts []string
	for _, child := range v.children {
		parts = append(parts, child.key+child.oneLine())
	}
	return v.brackets[:1] + strings.Join(parts, ", ") + v.brackets[1:]
}
