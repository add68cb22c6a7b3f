package ceval

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// Kind is the class of a value.
type Kind uint8

// The kinds of value.
const (
	Integer Kind = iota
	Float
	// Pointer also stands for an array, a string, and each object of Python. Python's None is one without an object.
	Pointer
	// Struct is a whole struct, which an assignment copies.
	Struct
	Func
	// Unknown is a value that the code leaves open, or one that was computed from such a value.
	Unknown
)

// Value is the value of an expression. The zero Value is the integer 0.
type Value struct {
	Kind Kind
	// N is an integer, or the index of a pointer into an array.
	N int64
	// object is the struct, the array or variable that is pointed into, or what an unknown value would point to.
	object   *Object
	function *Function
	from     *node
}

// Int returns an integer's value.
func Int(n int64) Value { return Value{N: n} }

func float(f float64) Value { return Value{Kind: Float, N: int64(math.Float64bits(f))} }

func boolean(b bool) Value {
	if b {
		return Int(1)
	}
	return Int(0)
}

// Number returns the value of an integer or a float.
func (v Value) Number() (float64, bool) {
	if v.Kind == Float {
		return math.Float64frombits(uint64(v.N)), true
	}
	return float64(v.N), v.Kind == Integer
}

// IsNull reports whether a value is 0, NULL or None.
func (v Value) IsNull() bool { return v.Kind <= Pointer && v.N == 0 && v.object == nil }

// Name returns the name of a function, or the name that would supply an unknown value. That of a call's result ends in "()".
func (v Value) Name() string {
	switch v.Kind {
	case Unknown:
		return v.object.Name
	case Func:
		return v.function.Name
	}
	return ""
}

// Function returns the function that a value points to, or nil.
func (v Value) Function() *Function { return v.function }

// Tokens returns the expression that computed the value, with its macros expanded. Copying a value keeps it.
func (v Value) Tokens() []Token {
	if v.from == nil {
		return nil
	}
	return v.from.tokens
}

// Place returns where a list or an expression starts.
func (v Value) Place() Token {
	if v.object != nil && v.object.At.Line > 0 {
		return v.object.At
	}
	return v.from.at()
}

// Object returns a struct, or the object that a pointer points to. It returns nil for a number or a pointer out of bounds.
func (v Value) Object() *Object {
	if v.Kind == Struct {
		return v.object
	}
	return v.element(0)
}

func (v Value) element(i int64) *Object {
	switch o := v.object; {
	case o == nil:
		return nil
	case v.Kind == Unknown:
		return o
	case o.IsArray() || v.Kind == Struct:
		return o.Item(int(v.N + i))
	case v.N+i == 0:
		return o
	}
	return nil
}

// Array returns the array that a pointer points into, or nil.
func (v Value) Array() *Object {
	if v.Kind != Pointer || v.object == nil || !v.object.IsArray() {
		return nil
	}
	return v.object
}

// longestPadding limits the zeros that are made for an array whose initializer is short.
const longestPadding = 256

// Elements returns the values from a pointer on: count of them, or with a negative count all. One out of bounds is unknown.
func (v Value) Elements(count int) (values []Value) {
	if count < 0 && v.object != nil {
		if count = 1; v.Array() != nil {
			count = max(len(v.object.items), min(v.object.Len(), longestPadding)) - int(v.N)
		}
	}
	for i := range int64(min(count, maxObjects)) {
		o := v.element(i)
		if o == nil {
			return append(values, Value{Kind: Unknown, object: &Object{Name: "a byte past the end of its array"}, from: v.from})
		}
		values = append(values, o.Value())
	}
	return values
}

// Text returns the string that a value points to.
func (v Value) Text() (string, bool) {
	if v.Array() == nil || !v.object.isText {
		return "", false
	}
	var text []byte
	for _, c := range v.Elements(-1) {
		text = append(text, byte(c.N))
	}
	return strings.TrimRight(string(text), "\x00"), true
}

// Object is a variable, a member or an element. Its parts are made when they are first used.
type Object struct {
	// Name is the variable's or member's name. An element has that of its array.
	Name string
	// Parent is the struct or array that holds the object, or nil.
	Parent *Object
	// At is where a variable is declared, or a list starts.
	At Token

	m     *Machine
	value Value
	typ   *typ
	// items holds an array's elements, and a list's items if its type is unknown.
	items, members []*Object
	// born orders the objects by age.
	born, index int32
	// length is the number of elements, or -1 if an array may grow.
	length int32
	// open says that a part without a value is unknown, and not zero.
	open, isSet, isArray, isText, indexed bool
	// isInstance says that the declared members start as zero, although the object is open.
	isInstance bool
}

// IsArray reports whether an object is an array, a string or one of Python's lists.
func (o *Object) IsArray() bool { return o.isArray }

// WasIndexed reports whether the code has used one of an array's elements.
func (o *Object) WasIndexed() bool { return o.indexed }

// IsSet reports whether an initializer or the code has given the object a value.
func (o *Object) IsSet() bool { return o.isSet }

// Bits returns the width of an object that is declared as an integer, and otherwise 0.
func (o *Object) Bits() int {
	if o.typ == nil {
		return 0
	}
	return o.typ.bits
}

// TypeName returns the tag or name of an object's struct, or that of its elements.
func (o *Object) TypeName() string {
	t := o.typ
	for t != nil && t.isArray {
		t = t.element
	}
	if t == nil {
		return ""
	}
	return t.name
}

// Items returns the elements that an array was given, or the items of a list whose type is not declared.
func (o *Object) Items() []*Object { return o.items }

// Members returns the members that a struct was given or that were used, in that order.
func (o *Object) Members() []*Object { return o.members }

// Len returns the number of an array's elements.
func (o *Object) Len() int { return max(int(o.length), len(o.items)) }

// New returns a pointer to memory of any size and type, which is all zero.
func (m *Machine) New(name string) Value {
	o := m.object(name, nil, nil)
	o.isArray = true
	return Value{Kind: Pointer, object: o}
}

// Open returns a pointer to a struct whose members are unknown until they are set.
func (m *Machine) Open(name string) Value {
	v := m.New(name)
	v.object.open = true
	return v
}

// Unknown returns an unknown value, or the one that -D gives the name.
func (m *Machine) Unknown(name string) Value {
	if m.given[name] && !m.resolving[name] {
		if macro := m.Source.Macro(Token{Text: name, Kind: csource.Identifier, Line: math.MaxInt32}); macro != nil {
			m.resolving[name] = true
			defer delete(m.resolving, name)
			return m.evalTokens(macro.Body)
		}
	}
	if m.host.Name != nil {
		if v, ok := m.host.Name(name); ok {
			return v
		}
	}
	o := m.object(name, nil, nil)
	o.open = true
	return Value{Kind: Unknown, object: o}
}

func (m *Machine) object(name string, t *typ, parent *Object) *Object {
	if m.objects++; m.objects > maxObjects {
		fail(m.at, "the code needs more than %d variables and elements", maxObjects)
	}
	o := &Object{Name: name, Parent: parent, m: m, born: m.objects, length: -1}
	if parent != nil {
		o.open, o.born, o.At = parent.open, parent.born, parent.At
	}
	o.setType(t)
	return o
}

func (o *Object) setType(t *typ) {
	if o.typ = t; t != nil && t.isArray {
		if o.isArray = true; t.length != nil {
			if n := o.m.eval(t.length); n.Kind == Integer && n.N >= 0 {
				o.length = int32(min(n.N, math.MaxInt32))
			}
		}
	}
}

// Item returns an array's element, or nil if the index is out of bounds.
func (o *Object) Item(i int) *Object {
	if i < 0 || o.length >= 0 && i >= int(o.length) {
		return nil
	}
	for len(o.items) <= i {
		var t *typ
		if o.typ != nil {
			t = o.typ.element
		}
		item := o.m.object(o.Name, t, o)
		item.index, o.items = int32(len(o.items)), append(o.items, item)
	}
	return o.items[i]
}

// Lookup returns a member that was given or used, or nil.
func (o *Object) Lookup(name string) *Object {
	o.m.step(len(o.members) / 16)
	if i := slices.IndexFunc(o.members, func(member *Object) bool { return member.Name == name }); i >= 0 {
		return o.members[i]
	}
	return nil
}

// Member returns a struct's member, by a path such as "display_info.bpc". It follows pointers on the way.
func (o *Object) Member(path string) *Object {
	for name := range strings.SplitSeq(path, ".") {
		if target := o.value.Object(); target != nil && o.value.Kind != Struct {
			o = target
		}
		o = o.member(name)
	}
	return o
}

func (o *Object) member(name string) *Object {
	if member := o.Lookup(name); member != nil {
		return member
	}
	field := o.typ.field(name)
	if field == nil && o.typ != nil && o.typ.fields != nil { // A pointer to a struct is also one to its first member.
		if first := o.Lookup(o.typ.fields[0].Name); first != nil && first.Lookup(name) != nil {
			return first.Lookup(name)
		}
	}
	member := o.m.object(name, nil, o)
	switch {
	case field != nil:
		member.setType(field.typ)
		member.open = member.open && !o.isInstance || o.typ.isUnion && o.members != nil
	case len(o.items) > 0 && !o.isArray:
		// The list's type is not declared, so only the host can say which item has this name.
		if member.open = true; o.m.host.Column != nil {
			if item := o.m.host.Column(o, name); item != nil {
				return item
			}
		}
	}
	if o.members = append(o.members, member); field != nil && field.value != nil {
		o.m.initializeApart(member, field)
		o.m.connect(member)
	}
	return member
}

func (t *typ) field(name string) *Variable {
	for _, t := range t.lineage() {
		if i := slices.IndexFunc(t.fields, func(f *Variable) bool { return f.Name == name }); i >= 0 {
			return t.fields[i]
		}
	}
	return nil
}

// Address returns a pointer to the object.
func (o *Object) Address() Value {
	if o.Parent != nil && o.Parent.isArray && int(o.index) < len(o.Parent.items) && o.Parent.items[o.index] == o && !o.isArray {
		return Value{Kind: Pointer, object: o.Parent, N: int64(o.index)}
	}
	return Value{Kind: Pointer, object: o}
}

// Value returns the object's value. That of an array is a pointer to its first element.
func (o *Object) Value() Value {
	switch {
	case o.isArray:
		return Value{Kind: Pointer, object: o}
	case o.members != nil || o.items != nil || o.typ != nil && (o.typ.fields != nil || o.typ.bases != nil):
		if o.value.Kind == Integer {
			return Value{Kind: Struct, object: o}
		}
	case !o.isSet && o.value.Kind != Unknown && (o.open || o.m.given[o.Name]):
		o.value = o.m.Unknown(o.Name)
	case o.value.Kind == Unknown && o.m.given[o.Name]:
		return o.m.Unknown(o.Name)
	}
	return o.value
}

// Set stores a value, as an assignment does. In doubt, an object that is older than the doubt becomes unknown instead.
func (o *Object) Set(v Value) {
	m := o.m
	if d := m.doubt; d != nil && o.born <= d.since {
		if old := o.Value(); old.Kind != v.Kind || old.N != v.N || old.object != v.object || old.function != v.function {
			o.value, o.isSet, o.open, o.members = d.value, true, true, nil
		}
		return
	}
	if v.Kind == Struct {
		o.copy(v.object, 0)
	} else if o.value, o.isSet = m.convert(v, o.typ), true; !o.isArray {
		o.members, o.items = nil, nil
	}
	if m.host.Store != nil {
		m.host.Store(o)
	}
}

func (o *Object) copy(from *Object, depth int) {
	if o == from {
		return
	}
	if depth > maxNesting {
		fail(o.m.at, "a struct holds itself")
	}
	parts := func(list []*Object) (copies []*Object) {
		for _, part := range list {
			copies = append(copies, o.m.object(part.Name, nil, o))
			copies[len(copies)-1].copy(part, depth+1)
			copies[len(copies)-1].index = part.index
		}
		return copies
	}
	o.items, o.members = parts(from.items), parts(from.members)
	o.value, o.typ, o.length, o.open, o.isSet, o.isArray = from.value, from.typ, from.length, from.open, from.isSet, from.isArray
}

// convert returns a value as a variable of a type holds it.
func (m *Machine) convert(v Value, t *typ) Value {
	number, isNumber := v.Number()
	switch {
	case t == nil:
	case isNumber && t.isFloat:
		v.Kind, v.N = Float, float(number).N
	case isNumber && t.bits == 1:
		v.Kind, v.N = Integer, boolean(number != 0).N
	case isNumber && t.bits > 0:
		if v.Kind == Float {
			v.Kind, v.N = Integer, int64(number)
		}
		if shift := max(0, 64-t.bits); t.signed {
			v.N = v.N << shift >> shift
		} else {
			v.N = int64(uint64(v.N) << shift >> shift)
		}
	case t.element == nil || v.object == nil:
	case v.object.typ == nil && v.Array() != nil && v.object.items == nil && (t.element.bits > 0 || t.element.name != "" || t.element.fields != nil):
		v.object.typ = &typ{element: t.element, isArray: true} // New memory gets the type of its first pointer.
	case v.object.Parent != nil && v.object.Parent.typ == t.element && v.Kind == Pointer && !v.object.isArray:
		return v.object.Parent.Address() // A pointer to the first member is one to the struct.
	}
	return v
}

// size returns what sizeof gives. There is no padding, and an undeclared type has one byte, so that quotients of sizes are right.
func (m *Machine) size(t *typ) (n int64) {
	defer m.enter()()
	switch {
	case t == nil:
	case t.isArray && t.length != nil:
		return m.eval(t.length).N * m.size(t.element)
	case t.element != nil, t.isFloat:
		return 4
	default:
		for _, f := range t.fields {
			n += m.size(f.typ)
		}
		n += int64(t.bits+7) / 8
	}
	return max(n, 1)
}

// key returns the name of the member that holds an entry of one of Python's dictionaries.
func (v Value) key() string {
	if text, ok := v.Text(); ok {
		return text
	}
	return strconv.FormatInt(v.N, 10)
}
