package ceval

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// flow is where the code goes on after a statement. A higher one goes further.
type flow uint8

const (
	onward flow = iota
	continued
	broken
	returned
	jumped
)

func (m *Machine) exec(n *node) flow {
	if n == nil {
		return onward
	}
	defer m.enter()()
	if !m.InPrelude(n.at()) {
		m.at = n.tokens[0]
	}
	switch n.op {
	case "block":
		if !m.python {
			defer func(f *frame, count int) { f.variables = f.variables[:count] }(m.frame, len(m.frame.variables))
		}
		return m.execList(n.kids, 0)
	case "sequence":
		return m.execList(n.kids, 0)
	case "label", "case", "default":
	case "declare":
		m.declare(n.variable)
	case "if":
		return m.execIf(n)
	case "for", "do", "each", "switch":
		return m.execLoop(n)
	case "continue":
		return continued
	case "break":
		return broken
	case "return":
		if m.frame.result = (Value{}); n.kids[0] != nil {
			result := m.eval(n.kids[0])
			m.frame.result = result
		}
		return returned
	case "goto":
		m.frame.label = n.name
		return jumped
	case "row":
		c := &Call{Tokens: n.tokens, m: m, Args: []Value{m.eval(n.kids[0])}}
		m.dispatch(c)
	case "text", "damaged":
		if m.host.Text == nil || n.op == "damaged" {
			if len(n.tokens) > 2 || n.op == "damaged" { // A lone word, such as fallthrough, does nothing.
				fail(m.at, "cannot read the statement %.60q", csource.Join(n.tokens[:min(len(n.tokens), 30)]))
			}
			break
		}
		m.step(hostSteps * len(n.tokens))
		m.host.Text(n.tokens)
		m.forget(n.tokens)
	default:
		m.eval(n)
	}
	return onward
}

// forget makes the target of an assignment unknown, if the statement cannot be read.
func (m *Machine) forget(statement []Token) {
	end := slices.IndexFunc(statement[:min(len(statement), 8)], func(t Token) bool { return strings.HasSuffix(t.Text, "=") })
	var target *node
	if p := (parser{Program: m.Program, tokens: statement[:max(end, 0)]}); end > 0 && catch(func() { target = p.unary() }) == nil && p.i == end {
		m.assign(&node{}, target, m.Unknown(statement[end-1].Text))
	}
}

// execList runs statements from one on, and follows the gotos to their labels.
func (m *Machine) execList(list []*node, from int) flow {
	repeated := false
	for i := from; i < len(list); i++ {
		f := m.exec(list[i])
		if f == jumped || f == onward && m.frame.pending == jumped && m.frame.label != "" {
			m.step(len(list) / 16)
			label := slices.IndexFunc(list, func(n *node) bool { return n != nil && n.op == "label" && n.name == m.frame.label })
			// A jump back that is in doubt is made once.
			if label >= 0 && (f == jumped || label < i && !repeated) {
				i, repeated = label, repeated || f == onward
				continue
			}
		}
		if f != onward {
			return f
		}
	}
	return onward
}

// truth returns whether a known value counts as true.
func (m *Machine) truth(v Value) bool {
	if m.python && v.Array() != nil {
		return v.object.Len() > 0
	}
	return !v.IsNull()
}

// inDoubt runs each alternative that an unknown value leaves. If they do not all go on at the same place,
// the doubt lasts until the furthest of them. After `if (unknown) return;`, that is the function's end.
func (m *Machine) inDoubt(v Value, at *node, alternatives ...func() flow) flow {
	outer := m.doubt
	v.N = derived
	d := &Doubt{At: at.at(), value: v, since: m.objects}
	var flows []flow
	var results []Value
	for _, run := range alternatives {
		m.doubt = d
		flows, results = append(flows, run()), append(results, m.frame.result)
	}
	nearest, furthest := slices.Min(flows), slices.Max(flows)
	if nearest == returned && slices.ContainsFunc(results, func(r Value) bool { return r.Kind != Integer || r.N != results[0].N }) {
		m.frame.result = v
	}
	if nearest != furthest {
		m.frame.pending = max(m.frame.pending, furthest)
	}
	if m.doubt = d; m.frame.pending == onward {
		m.doubt = outer
	}
	return nearest
}

func (m *Machine) execIf(n *node) flow {
	v, yes, no := m.eval(n.kids[0]), n.kids[1], n.kids[2]
	switch {
	case v.Kind != Unknown && m.truth(v):
		return m.exec(yes)
	case v.Kind != Unknown, m.givesUp(yes, v):
		return m.exec(no)
	case m.givesUp(no, v):
		return m.exec(yes)
	}
	return m.inDoubt(v, n.kids[0], func() flow { return m.exec(yes) }, func() flow { return m.exec(no) })
}

var (
	failure = lazy.Pattern(`(?i)err|fail|invalid|abort|panic|^(-|null|nullptr|none|false|raise|exit)$`)
	success = lazy.Pattern(`(?i)^true$|_OK$`)
	logging = lazy.Pattern(`(?i)log|print|err|warn|dbg|debug|free`)
)

// givesUp reports whether a branch that depends on an unknown value is an error path. It is if it ends by returning an error,
// as in `return -EIO` or `goto fail`. After a test of a call's result, any return or goto is one, if nothing but logging comes before it.
func (m *Machine) givesUp(n *node, v Value) bool {
	quiet := true
	for n != nil && (n.op == "block" || n.op == "do") && len(n.kids) > 0 {
		last := len(n.kids) - 1
		quiet = quiet && !slices.ContainsFunc(n.kids[:last], func(s *node) bool { return s != nil && (s.op != "call" || !logging().MatchString(s.kids[0].name)) })
		n = n.kids[last]
	}
	if n == nil {
		return false
	}
	isFailure := func(t Token) bool { return failure().MatchString(t.Text) || failure().MatchString(m.Written(t).Text) }
	switch n.op {
	case "call":
		return slices.Contains([]string{"abort", "panic", "exit", "Error_Handler"}, n.kids[0].name)
	case "if": // as in ESP_GOTO_ON_FALSE(false, …)
		return n.kids[0].op == "!" && slices.Contains([]string{"0", "false"}, csource.Join(n.kids[0].kids[0].tokens)) && m.givesUp(n.kids[1], v)
	case "return", "goto", "raise":
		returnsName := n.kids != nil && n.kids[0] != nil && n.kids[0].op == "name"
		isStatus := strings.HasSuffix(v.Name(), "()") && (quiet && len(n.tokens) < 4 || returnsName && !success().MatchString(n.kids[0].name))
		return isStatus || len(n.tokens) > 1 && isFailure(n.tokens[1]) || n.op == "raise"
	}
	return false
}

// execLoop runs a loop or a switch, at whose end the doubt about a break ends.
func (m *Machine) execLoop(n *node) (f flow) {
	frame, doubt, pending, count := m.frame, m.doubt, m.frame.pending, len(m.frame.variables)
	frame.pending = onward
	switch n.op {
	case "switch":
		f = m.execSwitch(n)
	case "each":
		f = m.execEach(n)
	default:
		f = m.execFor(n)
	}
	if frame.pending == broken || frame.pending == onward || frame.pending == continued && n.op != "switch" {
		m.doubt, frame.pending = doubt, onward
	}
	if frame.pending = max(frame.pending, pending); !m.python {
		frame.variables = frame.variables[:count]
	}
	if f == broken || f == continued && n.op != "switch" {
		return onward
	}
	return f
}

// pass runs a loop's body once.
func (m *Machine) pass(body *node) flow {
	doubt := m.doubt
	f := m.exec(body)
	if m.frame.pending == continued {
		m.doubt, m.frame.pending = doubt, onward
	}
	return f
}

// execFor runs a loop. Once it is unknown whether the loop goes on, one more pass in doubt stands for all the others.
func (m *Machine) execFor(n *node) flow {
	m.exec(n.kids[0])
	pass := func() flow {
		f := m.pass(n.kids[3])
		if f <= continued {
			m.exec(n.kids[2])
		}
		return f
	}
	for first := true; ; first = false {
		v := Int(1)
		if n.kids[1] != nil && (n.op != "do" || !first) {
			v = m.eval(n.kids[1])
		}
		switch {
		case v.Kind == Unknown:
			return m.inDoubt(v, n.kids[1], pass, func() flow { return onward })
		case !m.truth(v):
			return onward
		case m.frame.pending >= broken:
			pass()
			return onward
		}
		if f := pass(); f >= broken {
			return f
		}
	}
}

func (m *Machine) execEach(n *node) flow {
	list := m.eval(n.kids[1])
	pass := func(item Value) flow {
		if m.python {
			m.assign(n, n.kids[0], item)
		} else {
			o := m.object(n.kids[0].name, nil, nil)
			m.frame.variables = append(m.frame.variables, o)
			o.Set(item)
		}
		return m.pass(n.kids[2])
	}
	if list.Array() == nil && list.Kind != Struct {
		list = m.unknownOf(list)
		return m.inDoubt(list, n.kids[1], func() flow { return pass(list) }, func() flow { return onward })
	}
	list.object.indexed = true
	for i := range list.object.Len() {
		if f := pass(list.object.Item(i).Value()); f >= broken {
			return f
		}
	}
	return onward
}

func (m *Machine) execSwitch(n *node) flow {
	v := m.eval(n.kids[0])
	if n.kids[1] == nil {
		return onward
	}
	list, otherwise := n.kids[1].kids, len(n.kids[1].kids)
	m.step(len(list) / 16)
	var alternatives []func() flow
	add := func(i int) {
		end := i
		for end < len(list) && !slices.Contains([]string{"break", "return", "goto"}, list[end].op) && !m.givesUp(list[end], v) {
			end++
		}
		if m.step(end - i); end == len(list) || !m.givesUp(list[end], Value{}) {
			alternatives = append(alternatives, func() flow {
				if f := m.execList(list, i); f != broken {
					return f
				}
				return onward
			})
		}
	}
	for i, label := range list {
		switch {
		case label.op == "default":
			otherwise = i
		case label.op != "case":
		case v.Kind == Unknown:
			m.compared(v, m.eval(label.kids[0]))
			add(i)
		default:
			low, high := m.eval(label.kids[0]), m.eval(label.kids[len(label.kids)-1])
			if low.Kind == Unknown {
				return m.inDoubt(low, label, func() flow { return m.execList(list, i) }, func() flow { return onward })
			}
			if low.N <= v.N && v.N <= high.N {
				return m.execList(list, i)
			}
		}
	}
	if v.Kind != Unknown {
		return m.execList(list, otherwise)
	}
	if add(otherwise); alternatives == nil {
		return onward
	}
	return m.inDoubt(v, n.kids[0], alternatives...)
}

// declare makes a local variable.
func (m *Machine) declare(v *Variable) *Object {
	o := m.object(v.Name, v.typ, nil)
	o.At, o.open = v.At, v.value == nil && !v.static
	m.frame.variables = append(m.frame.variables, o)
	switch {
	case v.static && m.statics[v] != nil:
		m.bind(o, m.statics[v])
	case v.typ.isReference && v.value != nil:
		m.bind(o, m.place(v.value))
	case v.value != nil:
		m.initialize(o, v.value)
	}
	if v.static && m.statics[v] == nil {
		m.statics[v] = o
	}
	return o
}

// initialize gives a new object its first value, from an expression or a list.
func (m *Machine) initialize(o *Object, n *node) {
	defer m.enter()()
	defer func(d *Doubt) { m.doubt = d }(m.doubt)
	isScalar := o.typ != nil && !o.isArray && (o.typ.bits > 0 || o.typ.element != nil)
	switch {
	case n.op == "string" && o.isArray:
		o.copy(m.eval(n).object, 0)
		o.isText = true
	case n.op == "list" && isScalar && len(n.kids) == 1:
		m.initialize(o, n.kids[0])
	case n.op == "list":
		if o.open, o.isSet = false, true; o.Parent != nil || o.At.Line == 0 {
			o.At = n.at()
		}
		if rest := m.fill(o, n.kids, true); len(rest) > 0 {
			fail(rest[0].at(), "this list has more values than %.80s holds", o.Name)
		}
		if len(n.kids) == 0 && !isScalar {
			o.items = []*Object{} // Empty braces are still a list.
		}
		if o.length < 0 && o.isArray {
			o.length = int32(len(o.items))
		}
		if m.host.Store != nil {
			m.host.Store(o)
		}
	default:
		v := m.eval(n)
		m.doubt = nil
		o.Set(v)
	}
}

// fill gives the parts of an object the values of a list, and returns those that are left. Without braces of its
// own, a struct or an array takes as many values as it has parts.
func (m *Machine) fill(o *Object, items []*node, hasBraces bool) []*node {
	defer m.enter()()
	var fields []*Variable
	if o.typ != nil {
		fields = o.typ.fields
	}
	for i := 0; len(items) > 0; i++ {
		item, part := items[0], o
		switch {
		case item.op == "named" && !hasBraces:
			return items
		case item.op == "named":
			for depth, step := range item.kids[1:] {
				index := slices.IndexFunc(fields, func(f *Variable) bool { return f.Name == step.name })
				if step.op == "." && step.kids == nil {
					part = part.member(step.name)
				} else if v := m.eval(step); v.Kind != Integer {
					fail(step.at(), "the index %.80s is not known", csource.Join(step.tokens))
				} else if index, part.isArray = int(v.N), true; part.Item(index) == nil {
					return items
				} else {
					part = part.Item(index)
				}
				if depth == 0 {
					i = index
				}
			}
			item = item.kids[0]
		case fields == nil:
			part = o.Item(i)
		case i < len(fields) && i >= 0:
			part = o.member(fields[i].Name)
		default:
			part = nil
		}
		if part == nil {
			return items
		}
		isWhole := item.op == "list" || item.op == "string" || item.op == "literal" || items[0].op == "named"
		if !isWhole && (part.isArray && part.length > 0 || part.typ != nil && part.typ.fields != nil && item.op == "number") {
			items = m.fill(part, items, false)
			continue
		}
		m.initialize(part, item)
		items = items[1:]
	}
	return nil
}
