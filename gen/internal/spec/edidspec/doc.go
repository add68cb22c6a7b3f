// Package edidspec implements the edid section of a spec. [Build] turns a panel and its section, if
// it has one, into an EDID. [Describe] turns an EDID into a section that builds the same bytes again.
// A [Layout] tells lint which key each part of the EDID comes from.
//
// Most files cover one structure of the EDID: its keys, the conversion to the codec's form (the
// builder's methods) and the conversion back (the describe functions). The structs follow the
// conventions of package spec, which reads them and generates their schema from their comments. A nil
// pointer or list is an absent key, for which a default is derived.
//
// Do not change a default: a stored spec has to keep giving the same bytes.
package edidspec
