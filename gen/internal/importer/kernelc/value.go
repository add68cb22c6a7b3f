package kernelc

import "github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"

// value is a C initializer: an expression, or a list in braces.
type value struct {
	at         csource.Token
	expression []csource.Token
	// members holds a list's designated entries, and names their names in the order of the text.
	members map[string]*value
	names   []string
	// items holds a list's other entries, such as the elements of an array.
	items []*value
	// index is the place of an item in its list. A designator such as [2] sets it.
	index int
}

// member returns the first of the named members that the value has, or nil. The value may be nil.
func (v *value) member(names ...string) *value {
	for _, name := range names {
		if v != nil && v.members[name] != nil {
			return v.members[name]
		}
	}
	return nil
}

// set stores a member. As in C, a later one replaces an earlier one of the same name.
func (v *value) set(name string, member *value) {
	if v.members == nil {
		v.members = map[string]*value{}
	}
	if v.members[name] == nil {
		v.names = append(v.names, name)
	}
	v.members[name] = member
}

// isList reports whether the value is in braces.
func (v *value) isList() bool { return v.expression == nil }

// object is a variable with an initializer.
type object struct {
	*value
	// structName and name are empty for members that were pasted without their declaration.
	structName, name string
	isArray          bool
	// lastLine is where the initializer ends. Cut says that its closing brace is missing.
	lastLine int32
	cut      bool
}

// elements returns the structs that an object holds: those of an array, or else itself.
func (o *object) elements() []*value {
	if o.isArray {
		return o.items
	}
	return []*value{o.value}
}
