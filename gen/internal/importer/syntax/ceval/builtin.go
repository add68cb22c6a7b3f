package ceval

import (
	"slices"
	"strings"
)

// builtin carries out a call of the language or its standard library, or of a macro that every SDK has.
func (m *Machine) builtin(c *Call) (Value, bool) {
	count := len(c.nodes)
	switch name := c.Name; {
	case (name == "container_of" || name == "__containerof" || name == "CONTAINER_OF") && count == 3:
		return m.container(m.eval(c.nodes[0]), c.nodes[1], c.nodes[2]), true
	case (name == "ARRAY_SIZE" || name == "len") && count == 1:
		v := m.eval(c.nodes[0])
		if v.Array() == nil {
			return m.unknownOf(v), true
		}
		return Int(int64(v.object.Len())), true
	case name == "malloc" || name == "calloc":
		return m.New(name), true
	case (name == "memcpy" || name == "memmove" || name == "memcpy_P" || name == "memset") && count == 3:
		m.evalArguments(c)
		m.copyMemory(c.Args[0], c.Args[1], c.Args[2], name == "memset")
		return c.Args[0], true
	case (name == "min" || name == "max" || name == "MIN" || name == "MAX") && count == 2:
		m.evalArguments(c)
		less := m.binary("<", c.Args[0], c.Args[1])
		if less.Kind == Unknown {
			return less, true
		}
		return c.Args[boolean(m.truth(less) == (name == "max" || name == "MAX")).N], true
	case m.python:
		return m.pythonBuiltin(c)
	case basicType(name) != nil && count == 1:
		return m.convert(m.eval(c.nodes[0]), basicType(name)), true
	}
	return Value{}, false
}

// container returns the struct that holds a member. A member that the host made by itself gets an open one.
func (m *Machine) container(member Value, typeName, path *node) Value {
	o := member.Object()
	if o == nil {
		return m.unknownOf(member)
	}
	for ; ; path = path.kids[0] {
		if o.Parent == nil || o.Parent.isArray {
			outer := m.object(o.Name, nil, nil)
			outer.open, outer.born, outer.members = true, o.born, []*Object{o}
			o.Name, o.Parent = path.name, outer
		}
		if o = o.Parent; path.op != "." {
			break
		}
	}
	if o.typ == nil {
		if o.typ = typeName.typ; typeName.op == "name" {
			o.typ = m.typedefs[typeName.name]
		}
	}
	return o.Address()
}

// copyMemory is memcpy or memset, for whole elements.
func (m *Machine) copyMemory(to, from, size Value, isFill bool) {
	first := to.Object()
	if first == nil {
		return
	}
	count := int64(1)
	if to.Array() != nil && first.members == nil {
		if count = int64(to.object.Len()) - to.N; size.Kind == Integer {
			count = size.N / m.size(first.typ)
		}
	}
	if !isFill && from.Kind == Pointer && size.Kind == Integer && first.typ != nil && first.typ.bits == 8 {
		from = m.list(&node{}, from.Bytes(int(min(count, maxObjects)))) // The source may have wider elements.
	}
	for i := int64(0); i < count && to.element(i) != nil; i++ {
		m.step(1)
		v := from
		if source := from.element(i); size.Kind != Integer {
			v = m.unknownOf(size)
		} else if !isFill && source != nil {
			v = source.Value()
		} else if !isFill {
			v = m.unknownOf(from)
		}
		if o := to.element(i); isFill && v.IsNull() && m.doubt == nil {
			o.value, o.members, o.items, o.open = v, nil, nil, false
		} else {
			o.Set(v)
		}
	}
}

func (m *Machine) pythonBuiltin(c *Call) (Value, bool) {
	if !slices.Contains([]string{"const", "int", "bytes", "bytearray", "list", "tuple", "memoryview", "range", "isinstance"}, c.Name) {
		return Value{}, false
	}
	m.evalArguments(c)
	if i := slices.IndexFunc(c.Args, func(v Value) bool { return v.Kind == Unknown }); i >= 0 && (c.Name != "isinstance" || i == 0) {
		return m.unknownOf(c.Args[i]), true
	}
	var values []Value
	switch {
	case len(c.Args) == 0:
	case c.Name == "const" || c.Name == "memoryview":
		return c.Args[0], true
	case c.Name == "int":
		return m.convert(c.Args[0], &typ{bits: 64, signed: true}), true
	case c.Name == "isinstance":
		return boolean((c.Args[0].Kind == Integer) == (c.Args[len(c.Args)-1].Name() == "int")), true
	case c.Name == "range":
		bounds := append(slices.Clone(c.Args), Int(1))
		if len(c.Args) == 1 {
			bounds = slices.Insert(bounds, 0, Int(0))
		}
		for i, step := bounds[0].N, bounds[2].N; step > 0 && i < bounds[1].N || step < 0 && i > bounds[1].N; i += step {
			m.reserve(len(values))
			values = append(values, Int(i))
		}
	case c.Args[0].Kind == Integer && c.Args[0].N > 1<<12: // a frame buffer
		return m.New("bytearray"), true
	case c.Args[0].Kind == Integer:
		values = make([]Value, max(0, c.Args[0].N))
	default:
		values = c.Args[0].Elements(-1)
	}
	v := m.list(&node{tokens: c.Tokens}, values)
	v.object.isText = len(c.Args) > 0 && c.Args[0].Array() != nil && c.Args[0].object.isText
	return v, true
}

// reserve stops the code if a list of that length would be too long.
func (m *Machine) reserve(length int) {
	if m.step(1); length > maxObjects {
		fail(m.at, "the code needs more than %d variables and elements", maxObjects)
	}
}

// pack is Python's struct.pack, for bytes and halfwords.
func (m *Machine) pack(c *Call) Value {
	format, _ := c.Args[0].Text()
	codes := strings.TrimLeft(format, "<>!")
	if len(codes) != len(c.Args)-1 || strings.Trim(codes, "BH") != "" {
		return m.Unknown("pack()")
	}
	var bytes []Value
	for i, v := range c.Args[1:] {
		parts := []Value{m.binary(">>", v, Int(8)), m.binary("&", v, Int(0xff))}
		if codes[i] == 'B' {
			parts = parts[1:]
		} else if format[0] != '>' && format[0] != '!' {
			slices.Reverse(parts)
		}
		bytes = append(bytes, parts...)
	}
	return m.list(&node{tokens: c.Tokens}, bytes)
}

// listMethod carries out append or extend, and reports whether the call is one of them.
func (m *Machine) listMethod(list *Object, c *Call) bool {
	if !m.python || len(c.Args) != 1 || c.Name != "append" && c.Name != "extend" {
		return false
	}
	values := c.Args
	if c.Name == "extend" {
		values = c.Args[0].Elements(-1)
	}
	for _, v := range values {
		list.length = int32(len(list.items) + 1)
		list.Item(len(list.items)).Set(v)
	}
	return true
}

// listOperation joins, repeats or compares Python's lists and strings.
func (m *Machine) listOperation(op string, a, b Value) Value {
	if a.Array() == nil {
		a, b = b, a
	}
	values := a.Elements(-1)
	switch m.step(len(values)); {
	case op == "==" || op == "!=":
		return boolean((op == "==") == (b.Array() != nil && slices.EqualFunc(values, b.Elements(-1), func(x, y Value) bool { return x.N == y.N })))
	case op == "+" && b.Array() != nil:
		values = append(values, b.Elements(-1)...)
	case op == "*" && b.Kind == Integer:
		m.reserve(len(values) * int(min(b.N, maxObjects+1)))
		values = slices.Repeat(values, int(min(max(0, b.N), maxObjects)))
	default:
		return m.unknownOf(b)
	}
	v := m.list(a.from, values)
	v.object.isText, a.object.indexed = a.object.isText, true
	return v
}

func (m *Machine) evalPython(n *node) Value {
	if n.op == "raise" {
		fail(n.at(), "the code raises an exception here")
	}
	var values []Value
	for _, kid := range n.kids {
		if values = append(values, Value{Kind: Pointer}); kid != nil {
			values[len(values)-1] = m.eval(kid)
		}
	}
	switch n.op {
	case "dictionary":
		o := m.object("", nil, nil)
		for pair := range slices.Chunk(values, 2) {
			o.member(pair[0].key()).Set(pair[1])
		}
		return o.Address()
	case "slice":
		if i := slices.IndexFunc(values, func(v Value) bool { return v.Kind == Unknown }); i >= 0 || values[0].Array() == nil {
			return m.unknownOf(values[max(i, 0)])
		}
		all := values[0].Elements(-1)
		bounds := []int{0, len(all)}
		for i, v := range values[1:] {
			if v.Kind == Integer && v.N < 0 {
				bounds[i] = max(0, len(all)+int(v.N))
			} else if v.Kind == Integer {
				bounds[i] = min(len(all), int(v.N))
			}
		}
		m.step(len(all))
		values[0].object.indexed, values = true, all[min(bounds[0], bounds[1]):bounds[1]]
	}
	return m.list(n, values)
}
