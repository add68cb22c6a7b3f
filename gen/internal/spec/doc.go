// Package spec reads a spec file into a [panel.Panel], or into diagnostics that
// point at the file's lines. It also writes a panel as a spec.
//
// # Reading
//
// A file passes through these stages, each in a source file of that name:
//
//	scrub     text as people save it → plain YAML, within the size limits
//	tree      YAML → nodes with positions, with aliases and merge keys expanded
//	extends   the tree merged over the tree that it extends
//	decode    nodes → the section structs, and → JSON for the schema
//	validate  the JSON Schema's errors → one plain message for each mistake
//
// Then the resolver builds the model from the section structs. Each section has its
// struct, its part of the resolver and the inverse of that in one file, such as mode.go.
//
// # Writing
//
//	write     the model → the section structs
//	encode    the section structs → a tree of keys and quoted values
//	layout    that tree → lines of text
//
// # The description of the format
//
// The section structs, starting at [document], are the one description of the format.
// [Format] turns them into shapes. The reader, the validator and the writer walk those, and
// `go generate` turns them into schema/panel.schema.json and docs/spec-reference.md.
//
// A field's comment is the key's description. Its `yaml` tag is the key. Its `spec`
// tag holds a comma-separated list of these options:
//
//	required        the key must be present
//	min=N, max=N    the bounds of an integer, or of a quantity in its base unit
//	items=N         the most entries of a list (default 256)
//	length=N        the most characters of a text (default 200)
//	enum=a|b        the allowed words or integers; words match in any letter case
//	words=NAME      the allowed words, from the table in options.go
//	exact           a wrong word gets the list of choices, never the nearest one
//	pattern=NAME    the form of a text, from the table in options.go
//	frames          a time may also be a number of frames
//	named           a list of structs {name, value} is written as a mapping, as in {VCI: vcc_lcd}
//	for=a|b         the types of interface that have the key
//	short           a single value or a list in place of the struct stands for this field
//	oneof=GROUP     at most one of the struct's keys in this group may be present
//
// A `format` tag guides the writer: "hex" writes an integer in hex, and "block" writes a
// mapping with one key on each line.
//
// On a list or a named mapping, the options for a single value apply to each entry.
//
// A field may be a struct, a list, a panel.Range, a string, a bool, an integer, a
// quantity from the table in quantity.go, or a type with the methods UnmarshalText and
// MarshalText. It may also be a pointer to one of these, which stays nil when the key
// is absent. The keys of an embedded struct count as the outer struct's own. A string
// type with a method Words() []string lists its own enum. A type that parses its own text
// may have a method Pattern() string, for editors.
package spec

//go:generate go run ./schemagen ../../..
