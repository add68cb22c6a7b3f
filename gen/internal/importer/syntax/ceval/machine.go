package ceval

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// The limits of one machine.
const (
	maxSteps   = 3_000_000
	maxObjects = 400_000
	// hostSteps is what a call of the host counts as.
	hostSteps = 5
	maxDepth  = 2000
)

// EndlessMessage is that of the error at the limit of steps.
const EndlessMessage = "the code takes too many steps, and may never end"

// Host is the world outside the code. Each function may be nil.
type Host struct {
	// Call hears of every call but those of builtins such as memcpy, and returns its result. [Call.Run] does what happens without it.
	Call func(*Call) Value
	// Name gives the value of a name that neither the code nor -D defines.
	Name func(name string) (Value, bool)
	// Store hears of each object that gets a value.
	Store func(*Object)
	// Assign hears of each assignment to a member or to a variable at file scope, which may be a pin or a register.
	// The operator is "|" for |=, and empty for =.
	Assign func(statement []Token, operator string, v Value)
	// Text gets each line or statement that is reached and is no code. Without it, such text is an error.
	Text func([]Token)
	// Column returns the item that a member's name stands for, in a list whose type is not declared, or nil.
	Column func(row *Object, member string) *Object
}

// Machine is the state of one run of a program.
type Machine struct {
	*Program
	// Cases holds, for the name of each unknown value, the constants that the code has compared it with.
	Cases map[string][]Value
	// Used holds the code that has run: bodies and initializers.
	Used [][]Token

	host         Host
	globals      map[string]*Object
	statics      map[*Variable]*Object
	called       map[*Function]bool
	resolving    map[string]bool
	frame        *frame
	doubt        *Doubt
	at           Token
	steps, depth int
	objects      int32
}

// Doubt says that code runs only for some of the values that an unknown name may have. The machine runs each such
// branch, and what a branch assigns becomes unknown. A branch that only gives up with an error is taken not to happen.
type Doubt struct {
	// At is the condition.
	At    Token
	value Value
	// since is the age of the youngest object that the doubt affects.
	since int32
}

// Name returns the unknown name.
func (d *Doubt) Name() string { return d.value.Name() }

// frame is one call of a function.
type frame struct {
	variables []*Object
	// bound holds the names that stand for another object: references and static variables.
	bound map[*Object]*Object
	this  *Object
	// class is the one that defines the method.
	class  *typ
	result Value
	label  string
	// pending is how far a branch in doubt has jumped. The doubt lasts until there.
	pending flow
	isMain  bool
}

// Start returns a machine in which nothing has run yet.
func (p *Program) Start(host Host) *Machine {
	return &Machine{
		Program: p, host: host, frame: &frame{isMain: true}, steps: maxSteps, Cases: map[string][]Value{},
		globals: map[string]*Object{}, statics: map[*Variable]*Object{}, called: map[*Function]bool{}, resolving: map[string]bool{},
	}
}

// Doubt returns the doubt in which the code is running, or nil.
func (m *Machine) Doubt() *Doubt { return m.doubt }

// Stop ends the run with an error.
func (m *Machine) Stop(message string) { fail(m.at, "%s", message) }

// At returns the start of the statement that is running. While the prelude's code runs, it is the one that has called it.
func (m *Machine) At() Token { return m.at }

// Try calls f, and returns the [*csource.Error] that stops it, such as that of a limit. All else that runs code or makes
// objects must be called from inside it.
func (m *Machine) Try(f func()) error {
	defer func(frame *frame, doubt *Doubt) { m.frame, m.doubt = frame, doubt }(m.frame, m.doubt)
	return catch(f)
}

// TryBriefly is [Machine.Try] with a lower limit of steps.
func (m *Machine) TryBriefly(steps int, f func()) error {
	spare := max(0, m.steps-steps)
	m.steps -= spare
	defer func() { m.steps += spare }()
	return m.Try(f)
}

func (m *Machine) step(n int) {
	if m.steps, m.Steps = m.steps-n, m.Steps-n; m.steps < 0 || m.Steps < 0 {
		m.Stop(EndlessMessage)
	}
}

// enter counts a level until the returned function is called.
func (m *Machine) enter() func() {
	if m.step(1); m.depth >= maxDepth {
		fail(m.at, "calls and expressions are nested more than %d deep", maxDepth)
	}
	m.depth++
	return func() { m.depth-- }
}

// Global returns a variable at file scope, or nil if the file has none of that name.
func (m *Machine) Global(name string) *Object {
	o, v := m.globals[name], m.variables[name]
	if o == nil && v != nil {
		o = m.object(v.At.Text, nil, nil)
		// Another file may set a variable that is not static.
		o.born, o.At, o.open, m.globals[name] = 0, v.At, v.value == nil && !v.static, o
		m.initializeApart(o, v)
	}
	return o
}

// initializeApart gives an object the value of its declaration, which does not depend on the code that is running.
func (m *Machine) initializeApart(o *Object, v *Variable) {
	defer func(frame *frame, doubt *Doubt) { m.frame, m.doubt = frame, doubt }(m.frame, m.doubt)
	m.frame, m.doubt = &frame{class: v.class}, nil
	if o.setType(v.typ); v.value == nil {
		return
	}
	if m.Used = append(m.Used, v.value.tokens); v.value.op == "later" {
		p := parser{Program: m.Program, tokens: v.value.tokens}
		if catch(func() { v.value = p.initializer() }) != nil {
			fail(p.token(-1), "cannot read the value of %.80s after this", v.Name)
		}
	}
	m.initialize(o, v.value)
}

// Eval returns the value of an expression in the text of C, at file scope and with the file's macros.
func (m *Machine) Eval(text string) Value {
	tokens := csource.Read("", text, csource.Options{}).Tokens
	for i := range tokens {
		tokens[i].Line += 1 << 30
	}
	return m.evalTokens(tokens)
}

// EvalTokens is [Machine.Eval] for tokens of the source. It also returns how many of them belong to the expression.
func (m *Machine) EvalTokens(tokens []Token) (Value, int) {
	m.budget += len(tokens)
	p := parser{Program: m.Program, tokens: tokens}
	n := p.conditional()
	return m.eval(n), p.i
}

func (m *Machine) evalTokens(tokens []Token) Value {
	tokens, _ = m.Source.Expand(tokens)
	v, _ := m.EvalTokens(tokens)
	return v
}

// Call is a call that the code makes.
type Call struct {
	// Name is the function's or the member's name: "write" for bus->write(…). It is empty for a table's row that stands by itself.
	Name string
	// Function is nil if the file does not define it.
	Function *Function
	Args     []Value
	// Keywords holds the names of the arguments that have one, by their index.
	Keywords map[int]string
	// Tokens is the whole call.
	Tokens []Token
	m      *Machine
	this   *Object
	nodes  []*node
}

// This returns the object whose method is called, or nil.
func (c *Call) This() *Object { return c.this }

// ArgTokens returns an argument as the call has it, with its macros expanded.
func (c *Call) ArgTokens(i int) []Token {
	if i >= len(c.nodes) {
		return nil
	}
	return c.nodes[i].tokens
}

// Run runs the function if the file defines it. Otherwise the result is unknown, and so is each number whose address is passed.
func (c *Call) Run() Value {
	if c.Function != nil {
		return c.m.run(c)
	}
	for i, n := range c.nodes {
		if o := c.Args[i].Object(); n.op == "address" && o != nil && o.Value().Kind == Integer {
			o.Set(c.m.Unknown(o.Name))
		}
	}
	return c.m.Unknown(c.Name + "()")
}

// Call calls a function. A parameter without an argument has its default value, or else is open.
func (m *Machine) Call(f *Function, args ...Value) Value { return m.CallMethod(nil, f, args...) }

// CallMethod is [Machine.Call] for a method of an object from [Machine.Instance].
func (m *Machine) CallMethod(this *Object, f *Function, args ...Value) Value {
	return m.run(&Call{Function: f, Args: args, this: this, m: m})
}

// HasRun reports whether a function has been called.
func (m *Machine) HasRun(f *Function) bool { return m.called[f] }

// Instance returns a new object of a class.
func (m *Machine) Instance(class string) *Object {
	o := m.object(class, m.types[class], nil)
	o.open, o.isInstance = true, true
	return o
}

// Construct runs an object's constructors without arguments.
func (m *Machine) Construct(o *Object) {
	if list := m.Method(o.TypeName(), "__init__"); list != nil {
		m.CallMethod(o, list[0])
	}
	for _, t := range slices.Backward(o.typ.lineage()) {
		if list := m.functions[qualified(t, t.name)]; list != nil && (t == o.typ || len(list[0].Parameters) == 0) {
			m.CallMethod(o, list[0])
		}
	}
}

func (m *Machine) run(c *Call) Value {
	defer m.enter()()
	f, caller, doubt, at := c.Function, m.frame, m.doubt, m.at
	if !m.called[f] {
		m.called[f], m.Used = true, append(m.Used, f.Tokens)
	}
	if f.body == nil {
		f.body = &node{op: "block", kids: (&parser{Program: m.Program, tokens: f.Tokens[1:]}).statements("}")}
	}
	m.frame = &frame{this: c.this, class: m.types[f.Class], isMain: f == m.Main}
	for i, p := range f.Parameters {
		m.bindParameter(c, i, p)
	}
	for _, n := range f.first {
		if name := n.kids[0].name; len(n.kids) == 2 && m.types[name] == nil {
			m.place(n.kids[0]).Set(m.eval(n.kids[1]))
		}
	}
	m.exec(f.body)
	result := m.convert(m.frame.result, f.result)
	if m.frame.pending >= returned {
		result = m.doubt.value
	}
	m.frame, m.doubt, m.at = caller, doubt, at
	return result
}

func (m *Machine) bindParameter(c *Call, i int, p *Variable) {
	o := m.object(p.Name, p.typ, nil)
	if c.Keywords[i] != "" {
		i = len(c.Args)
	}
	for j, keyword := range c.Keywords {
		if keyword == p.Name {
			i = j
		}
	}
	switch {
	case i < len(c.Args) && p.typ.isReference && c.Args[i].Kind == Struct:
		m.bind(o, c.Args[i].object)
	case i < len(c.Args) && c.Args[i].Kind == Struct:
		o.copy(c.Args[i].object, 0)
	case i < len(c.Args):
		o.value, o.isSet = m.convert(c.Args[i], p.typ), true
	case p.value != nil && !m.given[p.Name]:
		o.value, o.isSet = m.eval(p.value), true
		m.connect(o)
	case p.typ.element != nil:
		o.value, o.isSet = m.convert(m.Open(p.Name), p.typ), true
	default:
		o.open = true
	}
	m.frame.variables = append(m.frame.variables, o)
}

// connect replaces a default of None or -1, which says "not connected", if the host has a value for the name.
func (m *Machine) connect(o *Object) {
	if m.host.Name != nil && (o.value.IsNull() && o.value.Kind == Pointer || o.value.N == -1) {
		if v, ok := m.host.Name(o.Name); ok {
			o.value = v
		}
	}
}

func (m *Machine) bind(name, target *Object) {
	if m.frame.bound == nil {
		m.frame.bound = map[*Object]*Object{}
	}
	m.frame.bound[name] = target
}

// call evaluates a call.
func (m *Machine) call(n *node) Value {
	callee := n.kids[0]
	c := &Call{Name: callee.name, Tokens: n.tokens, m: m, nodes: n.kids[1:]}
	var candidates []*Function
	var pointer, receiver Value
	switch callee.op {
	case "name":
		c.this = m.frame.this
		if class := cmp.Or(callee.typ, c.this.class(), m.frame.class); class != nil && !m.python {
			candidates = m.Method(class.name, c.Name)
		}
		if o := m.variable(callee); o != nil && candidates == nil {
			pointer = o.Value()
		} else if candidates == nil {
			candidates = m.functions[c.Name]
		}
		if m.python && m.types[c.Name] != nil {
			m.evalArguments(c)
			if c.this = m.Instance(c.Name); m.Method(c.Name, "__init__") != nil {
				c.Function = m.Method(c.Name, "__init__")[0]
				c.Run()
			}
			return c.this.Address()
		}
		if candidates == nil && pointer.Kind != Func {
			if v, ok := m.builtin(c); ok {
				return v
			}
		}
	case ".":
		if inner := callee.kids[0]; inner.op == "call" && inner.kids[0].name == "super" && m.frame.class != nil && m.frame.class.bases != nil {
			c.this, candidates = m.frame.this, m.Method(m.frame.class.bases[0].name, c.Name)
			break
		}
		c.this = m.owner(callee)
		if class := c.this.class(); class != nil {
			candidates = m.Method(class.name, c.Name)
		} else if callee.kids[0].name == "self" {
			candidates = m.functions[c.Name]
		}
		if candidates == nil && !c.this.isArray && c.this.members != nil {
			pointer = c.this.member(c.Name).value
		}
		if receiver = c.this.Value(); receiver.Array() == nil {
			receiver = Value{}
		}
	default:
		pointer = m.eval(callee)
		c.Name = pointer.Name()
	}
	m.evalArguments(c)
	if receiver.Kind == Pointer && m.listMethod(receiver.object, c) {
		return Value{}
	}
	if m.python && candidates == nil && c.Name == "pack" && len(c.Args) > 0 {
		return m.pack(c)
	}
	if c.Function = pointer.function; candidates != nil {
		c.Function = candidates[max(0, slices.IndexFunc(candidates, func(f *Function) bool { return len(f.Parameters) == len(c.Args) }))]
	}
	if c.Function != nil {
		c.Name = c.Function.Name
	} else if pointer.Kind == Unknown && !m.python && callee.op == "name" {
		c.Name = strings.TrimSuffix(pointer.Name(), "()")
	}
	return m.dispatch(c)
}

func (m *Machine) dispatch(c *Call) Value {
	if m.host.Call == nil {
		return c.Run()
	}
	m.step(hostSteps)
	return m.host.Call(c)
}

func (m *Machine) evalArguments(c *Call) {
	for i, n := range c.nodes {
		if n.op == "named" {
			if n = n.kids[0]; c.Keywords == nil {
				c.Keywords = map[int]string{}
			}
			c.Keywords[i] = c.nodes[i].name
		}
		c.Args = append(c.Args, m.eval(n))
	}
}

// class returns the type of an object that may have methods, or nil.
func (o *Object) class() *typ {
	if o == nil || o.typ == nil || o.typ.name == "" {
		return nil
	}
	return o.typ
}
