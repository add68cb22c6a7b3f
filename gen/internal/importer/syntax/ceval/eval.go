package ceval

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// derived is the N of an unknown value that was computed from the named one.
const derived = 1

// IsDerived reports whether an unknown value was computed from the one that it is named after.
func (v Value) IsDerived() bool { return v.Kind == Unknown && v.N == derived }

func (m *Machine) eval(n *node) Value {
	if m.step(1); n.op == "number" {
		return Value{N: n.number, from: n}
	}
	defer m.enter()()
	v := m.compute(n)
	// A variable's or a call's value keeps the place where it was computed.
	if v.from == nil || !slices.Contains([]string{"name", ".", "index", "call", "cast", "?"}, n.op) {
		v.from = n
	}
	return v
}

func (m *Machine) compute(n *node) Value {
	switch n.op {
	case "float":
		return Value{Kind: Float, N: n.number}
	case "string":
		return m.text(n)
	case "name":
		if m.variable(n) == nil {
			if v, ok := m.constant(n.name); ok {
				return v
			}
		}
		return m.place(n).Value()
	case ".", "index":
		return m.place(n).Value()
	case "declare":
		return m.declare(n.variable).Value()
	case "list", "literal":
		o := m.object("", nil, nil)
		if n.op == "literal" {
			o.setType(n.kids[0].typ)
			n = n.kids[1]
		}
		m.initialize(o, n)
		return o.Value()
	case "address":
		if v, ok := m.constant(n.kids[0].name); ok && n.kids[0].op == "name" && m.variable(n.kids[0]) == nil {
			return v
		}
		if index := n.kids[0]; index.op == "index" {
			return m.binary("+", m.eval(index.kids[0]), m.eval(index.kids[1]))
		}
		return m.place(n.kids[0]).Address()
	case "call":
		return m.call(n)
	case "cast":
		return m.convert(m.eval(n.kids[1]), n.kids[0].typ)
	case "sizeof":
		return m.sizeOf(n.kids[0])
	case "type":
		return Value{}
	case "block": // a statement expression, whose value is that of its last statement
		return m.evalBlock(n)
	case ",":
		m.eval(n.kids[0])
		return m.eval(n.kids[1])
	case "=":
		v := m.eval(n.kids[1])
		if n.name == "" {
			return m.assign(n, n.kids[0], v)
		}
		o := m.place(n.kids[0])
		v = m.binary(n.name, o.Value(), v)
		v.from = n
		return m.store(n, n.kids[0], o, v)
	case "after":
		o := m.place(n.kids[0])
		v := o.Value()
		o.Set(m.binary(n.name, v, Int(1)))
		return v
	case "?", "&&", "||":
		return m.choose(n)
	case "!", "~":
		v := m.eval(n.kids[0])
		if v.Kind == Unknown || n.op == "~" {
			return m.binary("^", v, Int(-1))
		}
		return boolean(!m.truth(v))
	case "tuple", "dictionary", "slice", "raise":
		return m.evalPython(n)
	}
	if len(n.kids) != 2 {
		fail(n.at(), "this is not an expression")
	}
	return m.binary(n.op, m.eval(n.kids[0]), m.eval(n.kids[1]))
}

func (m *Machine) evalBlock(n *node) (v Value) {
	defer func(f *frame, count int) { f.variables = f.variables[:count] }(m.frame, len(m.frame.variables))
	if len(n.kids) == 0 {
		return v
	}
	last := n.kids[len(n.kids)-1]
	if m.execList(n.kids[:len(n.kids)-1], 0) != onward {
		fail(n.at(), "a jump out of an expression is not followed")
	}
	switch last.op {
	case "text":
		v, _ = m.EvalTokens(last.tokens)
	case "call", "?", "cast":
		v = m.eval(last)
	default:
		m.exec(last)
	}
	return v
}

// constant returns the value of a function's name, or of a word of the language.
func (m *Machine) constant(name string) (Value, bool) {
	switch name {
	case "true", "True", "TRUE":
		return Int(1), true
	case "false", "False", "FALSE", "NULL", "nullptr":
		return Int(0), true
	case "None":
		return Value{Kind: Pointer}, true
	case "this", "self":
		if m.frame.this != nil {
			return m.frame.this.Address(), true
		}
	}
	if list := m.functions[name]; list != nil {
		return Value{Kind: Func, function: list[0]}, true
	}
	return Value{}, false
}

func (m *Machine) text(n *node) Value {
	values := make([]Value, len(n.name), len(n.name)+1)
	for i := range values {
		values[i] = Value{N: int64(n.name[i]), from: n}
	}
	if !m.python {
		values = append(values, Value{})
	}
	v := m.list(n, values)
	v.object.isText = true
	return v
}

// list returns a new array.
func (m *Machine) list(n *node, values []Value) Value {
	v := m.New("")
	for i, value := range values {
		o := v.object.Item(i)
		o.value, o.isSet = value, true
	}
	v.object.length, v.object.At = int32(len(values)), n.at()
	return v
}

// variable returns the variable or member that a name stands for, or nil.
func (m *Machine) variable(n *node) *Object {
	f := m.frame
	m.step(len(f.variables) / 16)
	for _, o := range slices.Backward(f.variables) {
		if o.Name == n.name && n.typ == nil {
			return cmp.Or(f.bound[o], o)
		}
	}
	if f.this != nil && !m.python && (f.this.typ.field(n.name) != nil || f.this.Lookup(n.name) != nil) {
		return f.this.member(n.name)
	}
	return cmp.Or(m.static(cmp.Or(n.typ, f.class), n.name), m.Global(n.name))
}

// static returns a class's static member, or nil.
func (m *Machine) static(class *typ, name string) *Object {
	for _, t := range class.lineage() {
		if o := m.Global(qualified(t, name)); o != nil {
			return o
		}
	}
	return nil
}

// place returns the object that an expression stands for. A name that is not declared becomes an open variable.
func (m *Machine) place(n *node) *Object {
	defer m.enter()()
	switch n.op {
	case "name":
		o := m.variable(n)
		if o == nil {
			o = m.object(n.name, nil, nil)
			o.open, o.born, m.globals[n.name] = true, 0, o
		}
		return o
	case ".":
		o := m.owner(n)
		if o.Lookup(n.name) == nil && o.class() != nil {
			if static := m.static(o.typ, n.name); static != nil {
				return static
			}
		}
		return o.member(n.name)
	case "index":
		return m.element(n)
	}
	return m.temporary(m.eval(n))
}

func (m *Machine) temporary(v Value) *Object {
	if v.Kind == Struct {
		return v.object
	}
	o := m.object("", nil, nil)
	o.value, o.isSet = v, true
	return o
}

// owner returns the struct whose member an expression names. It makes no difference between . and ->.
func (m *Machine) owner(n *node) *Object {
	inner := n.kids[0]
	if inner.op == "name" && m.frame.this != nil && (inner.name == "this" || inner.name == "self") {
		return m.frame.this
	}
	if inner.op == "name" && m.python && m.types[inner.name] != nil {
		return m.object(inner.name, m.types[inner.name], nil)
	}
	o := m.place(inner)
	isPointer := o.typ != nil && o.typ.element != nil
	switch v := o.value; {
	case m.python && v.Array() != nil:
		return v.object
	case !o.isSet && !isPointer && v.Kind != Unknown, o.members != nil, !isPointer && v.Kind == Integer:
		return o
	}
	v := o.Value()
	if target := v.Object(); target != nil {
		v.object.indexed = true
		return target
	}
	return m.Unknown(cmp.Or(o.Name, n.name)).objectOr(m)
}

// objectOr returns the object of a value, or else a new open one.
func (v Value) objectOr(m *Machine) *Object { return cmp.Or(v.object, m.Open("").object.Item(0)) }

func (m *Machine) element(n *node) *Object {
	var base Value
	if inner := n.kids[0]; inner.op == "name" || inner.op == "." {
		// What is indexed and has no declared type is an array.
		o := m.place(inner)
		if o.typ == nil && !o.isSet && o.value.Kind == Integer && o.members == nil && !m.python {
			o.isArray = true
		}
		base = o.Value()
	} else {
		base = m.eval(inner)
	}
	index := m.eval(n.kids[1])
	switch {
	case base.Kind == Func:
		return m.temporary(base)
	case base.Kind == Unknown && index.Kind == Integer && index.N >= 0 && index.N < 1<<12:
		return base.object.Item(int(index.N))
	case base.object == nil || base.Kind == Unknown:
		return m.temporary(m.unknownOf(base))
	}
	base.object.indexed = true
	switch {
	case index.Kind == Unknown:
		return m.temporary(m.unknownOf(index))
	case m.python && !base.object.isArray:
		return base.object.member(index.key())
	case m.python && index.N < 0:
		index.N += int64(base.object.Len())
	}
	if o := base.element(index.N); o != nil {
		return o
	}
	return m.temporary(m.Unknown("a value past the end of " + cmp.Or(base.object.Name, "an array")))
}

func (m *Machine) assign(statement, target *node, v Value) Value {
	switch {
	case target.op == "tuple":
		if v.Array() != nil {
			v.object.indexed = true
		}
		for i, kid := range target.kids {
			if o := v.element(int64(i)); o != nil && v.Kind == Pointer {
				m.assign(statement, kid, o.Value())
			} else {
				m.assign(statement, kid, m.unknownOf(v))
			}
		}
		return v
	case m.python && target.op == "name" && !m.frame.isMain && !slices.ContainsFunc(m.frame.variables, func(o *Object) bool { return o.Name == target.name }):
		o := m.object(target.name, nil, nil)
		o.born, o.open, m.frame.variables = 0, true, append(m.frame.variables, o)
	}
	return m.store(statement, target, m.place(target), v)
}

func (m *Machine) store(statement, target *node, o *Object, v Value) Value {
	if o.Set(v); statement.op == "=" && m.host.Assign != nil && (o.born == 0 && !m.python || target.op != "name") {
		m.host.Assign(statement.tokens, statement.name, v)
	}
	return o.Value()
}

// choose evaluates ?:, && and ||.
func (m *Machine) choose(n *node) Value {
	v := m.eval(n.kids[0])
	holds := m.truth(v)
	switch {
	case v.Kind == Unknown:
	case n.op == "?" && holds:
		return m.eval(n.kids[1])
	case n.op == "?":
		return m.eval(n.kids[2])
	default:
		if holds == (n.op == "&&") {
			v = m.eval(n.kids[1])
		}
		if v.Kind == Unknown || m.python {
			return v
		}
		return boolean(m.truth(v))
	}
	var values []Value
	m.inDoubt(v, n, func() flow {
		for _, kid := range n.kids[1:] {
			values = append(values, m.eval(kid))
		}
		return onward
	})
	switch first := values[0]; {
	case first.Kind == Unknown:
	case n.op == "?" && first.Kind == Integer && values[1].Kind == Integer && first.N == values[1].N:
		return first
	case n.op != "?" && m.truth(first) == (n.op == "||"):
		return boolean(n.op == "||")
	}
	return m.unknownOf(v)
}

// unknownOf returns the result of an operation on an unknown value, or on one that the operation does not suit.
func (m *Machine) unknownOf(v Value) Value {
	if v.Kind != Unknown {
		return m.Unknown("the result of an invalid operation")
	}
	v.N = derived
	return v
}

// compared notes a constant that an unknown value is compared with.
func (m *Machine) compared(v, constant Value) {
	const most = 64
	name := v.Name()
	if v.N != derived && constant.Kind == Integer && len(m.Cases[name]) < most && !slices.ContainsFunc(m.Cases[name], func(c Value) bool { return c.N == constant.N }) {
		m.Cases[name] = append(m.Cases[name], constant)
	}
}

func (m *Machine) binary(op string, a, b Value) Value {
	isEquality := op == "==" || op == "!="
	switch {
	case a.Kind == Unknown || b.Kind == Unknown:
		if a.Kind != Unknown {
			a, b = b, a
		}
		if isEquality && strings.HasSuffix(a.Name(), "()") && b.from != nil && strings.HasSuffix(m.Written(b.from.at()).Text, "_OK") {
			return boolean(op == "==") // A call is taken to succeed.
		}
		if isEquality {
			m.compared(a, b)
		}
		return m.unknownOf(a)
	case m.python && (a.Array() != nil || b.Array() != nil):
		return m.listOperation(op, a, b)
	case isEquality && (a.Kind >= Pointer || b.Kind >= Pointer):
		return boolean((op == "==") == (a.N == b.N && a.object == b.object && a.function == b.function && (a.Kind == b.Kind || !m.python)))
	case a.object != nil && b.Kind == Integer && (op == "+" || op == "-"):
		a.Kind, a.N = Pointer, m.binary(op, Int(a.N), b).N
		return a
	case b.object != nil && a.Kind == Integer && op == "+":
		return m.binary(op, b, a)
	case a.Kind == Pointer && b.Kind == Pointer && a.object == b.object:
		return m.binary(op, Int(a.N), Int(b.N))
	case a.Kind >= Pointer || b.Kind >= Pointer:
		return m.unknownOf(a)
	}
	x, _ := a.Number()
	y, _ := b.Number()
	order := cmp.Compare(a.N, b.N)
	if a.Kind == Float || b.Kind == Float || m.python && op == "/" {
		switch order = cmp.Compare(x, y); op {
		case "+":
			return float(x + y)
		case "-":
			return float(x - y)
		case "*":
			return float(x * y)
		case "/":
			return float(x / y)
		}
		a.N, b.N = int64(math.Floor(x)), int64(math.Floor(y))
	}
	switch op {
	case "==", "!=":
		return boolean((order == 0) == (op == "=="))
	case "<", ">=":
		return boolean((order < 0) == (op == "<"))
	case ">", "<=":
		return boolean((order > 0) == (op == ">"))
	}
	if n, ok := arithmetic(op, a.N, b.N); ok {
		return Int(n)
	}
	return m.unknownOf(a)
}

func arithmetic(op string, a, b int64) (int64, bool) {
	switch {
	case op == "+":
		return a + b, true
	case op == "-":
		return a - b, true
	case op == "*":
		return a * b, true
	case op == "&":
		return a & b, true
	case op == "|":
		return a | b, true
	case op == "^":
		return a ^ b, true
	case op == "<<" && b >= 0:
		return a << b, true
	case op == ">>" && b >= 0:
		return a >> b, true
	case (op == "/" || op == "//") && b != 0:
		return a / b, true
	case op == "%" && b != 0:
		return a % b, true
	}
	return 0, false
}

func (m *Machine) sizeOf(n *node) Value {
	switch {
	case n.op == "type":
		return Int(m.size(n.typ))
	case n.op == "name" && m.variable(n) == nil && m.types[n.name] != nil:
		return Int(m.size(m.types[n.name]))
	case n.op == "name" && m.variable(n) == nil && !strings.HasSuffix(n.name, "_t") && !m.isTypeOfVariable(n.name):
		return m.unknownOf(m.eval(n))
	}
	o := m.place(n)
	if array := o.value.Array(); array != nil && (n.op == "literal" || n.op == "string") {
		o = array
	}
	switch {
	case o.isArray && o.typ != nil:
		return Int(int64(o.Len()) * m.size(o.typ.element))
	case o.isArray:
		return Int(int64(o.Len()))
	}
	return Int(m.size(o.typ))
}

// isTypeOfVariable reports whether a name that is not declared is the type of an array's elements.
func (m *Machine) isTypeOfVariable(name string) bool {
	m.step(len(m.Variables) / 16)
	return slices.ContainsFunc(m.Variables, func(v *Variable) bool { return v.typ.element != nil && v.typ.element.name == name })
}
