// Package spec reads a spec file into a [panel.Panel], or into diagnostics that
// point at the file's lines.
//
// A file passes through these stages, one source file each:
//
//	scrub     text as people save it → plain YAML, within the stated limits
//	tree      YAML → nodes with positions, aliases and merge keys expanded
//	extends   a tree laid over the tree that it extends
//	decode    nodes → the section structs, and → JSON for the schema
//	schema    the embedded JSON Schema, compiled as far as it is used
//	validate  the schema's verdict → one plain message a fault
//	resolve   the section structs → the model; each section in its own file
//
// The section structs, starting at [document], are the one definition of the
// format: schema/panel.schema.json is generated from them, and the reference in
// docs/ from the schema (go test ./gen/internal/spec -update). A field's comment
// is its description. Its `yaml` tag is its key, and its `spec` tag holds a
// comma-separated list of:
//
//	required        the key must be present
//	min=N, max=N    bounds of an integer, or of a quantity in its base unit
//	items=N         the most entries of a list
//	length=N        the most characters of a text (default 200)
//	enum=a|b        the allowed words or integers; words match in any case
//	pattern=NAME    a text's form, from the table in fields.go
//	short           a scalar in place of the struct stands for this field
//	oneof=GROUP     at most one of the struct's keys in this group may be present
//
// On a list or a [named] mapping, the options for a scalar apply to its entries. A field may be a
// struct, a list, a [named] mapping, a string, a bool, an integer, a quantity from the table in
// quantity.go, an [encoding.TextUnmarshaler], or a pointer to one of these, which
// stays nil when the key is absent. An embedded struct lends its keys. A string
// type with a method Words() []string lists its own enum.
package spec
