package spec

import "reflect"

// named is a YAML mapping whose keys the user chooses, in the order of the file.
// For example, {IOVCC: vcc_io, VCI: vcc_lcd} is a named[string] of two entries.
// A key with an empty value has no entry, so a spec can remove one that it inherits.
type named[T any] []entry[T]

// entry is one key of a [named] mapping, with its value.
type entry[T any] struct {
	Name  string
	Value T
}

// valueType returns the type of the mapping's values.
func (named[T]) valueType() reflect.Type { return reflect.TypeFor[T]() }

// namedValueType returns T if t is named[T], and nil for any other type.
func namedValueType(t reflect.Type) reflect.Type {
	if t.Kind() != reflect.Slice {
		return nil
	}
	if mapping, ok := reflect.Zero(t).Interface().(interface{ valueType() reflect.Type }); ok {
		return mapping.valueType()
	}
	return nil
}
