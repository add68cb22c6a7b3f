package main

import (
	"bytes"
	"encoding/json"
)

// schema is a JSON Schema or a part of one.
type schema struct {
	Schema            string    `json:"$schema,omitempty"`
	Title             string    `json:"title,omitempty"`
	Description       string    `json:"description,omitempty"`
	Comment           string    `json:"$comment,omitempty"`
	Ref               string    `json:"$ref,omitempty"`
	Type              types     `json:"type,omitempty"`
	Enum              []any     `json:"enum,omitempty"`
	Minimum           *int64    `json:"minimum,omitempty"`
	Maximum           *int64    `json:"maximum,omitempty"`
	MinLength         int       `json:"minLength,omitempty"`
	MaxLength         int       `json:"maxLength,omitempty"`
	Pattern           string    `json:"pattern,omitempty"`
	Examples          []string  `json:"examples,omitempty"`
	MaxItems          int       `json:"maxItems,omitempty"`
	Items             *schema   `json:"items,omitempty"`
	MaxProperties     int       `json:"maxProperties,omitempty"`
	Required          []string  `json:"required,omitempty"`
	Properties        members   `json:"properties,omitempty"`
	PatternProperties members   `json:"patternProperties,omitempty"`
	Additional        any       `json:"additionalProperties,omitempty"` // false, or a *schema
	AllOf             []*schema `json:"allOf,omitempty"`
	AnyOf             []*schema `json:"anyOf,omitempty"`
	Not               *schema   `json:"not,omitempty"`
	If                *schema   `json:"if,omitempty"`
	Then              *schema   `json:"then,omitempty"`
	Else              *schema   `json:"else,omitempty"`
	Defs              members   `json:"$defs,omitempty"`
}

// types is the value of the keyword "type".
type types = []string

// members holds schemas by their names.
type members = map[string]*schema

func ref(definition string) *schema { return &schema{Ref: "#/$defs/" + definition} }

func indentedJSON(value any) []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	_ = encoder.Encode(value) // nothing in a schema fails to encode
	return text.Bytes()
}
