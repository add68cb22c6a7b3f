package initcode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// The limits of one run: twice the commands of a spec, with their bytes.
const (
	maxEvents = 60_000
	maxItems  = 200_000
	initSteps = 1_000_000
	// helperSteps is enough for a function that sends one packet or waits, unless it counts the time in a loop.
	helperSteps = 100_000
)

// item is an argument, as it was when the call was made.
type item struct {
	number float64
	// open is the name that would supply a value that is not known.
	open string
	// text is the value as written, if that is one token, such as 0x3A or REGFLAG_DELAY.
	text string
	// member is the item's name in its struct.
	member string
	// at is where the value is written, or nil.
	at *csource.Token
	// isWide is for a list whose elements have 16 bits.
	isWide   bool
	list     []item
	isList   bool
	isHandle bool
}

func (it item) isNumber() bool { return it.open == "" && !it.isList && !it.isHandle }
func (it item) is(n int) bool  { return it.isNumber() && it.number == float64(n) }
func (it item) isHex() bool    { return strings.HasPrefix(strings.ToLower(it.text), "0x") }

// event is something that reaches the outside: a call, a table's row, a line of text, or a pin's change.
type event struct {
	name string
	args []item
	at   csource.Token
	// doubt is the unknown name that decides whether the event happens.
	doubt string
	// signature is nil until it is known what the arguments mean.
	signature signature
	// pin is set if the event drives one, and then high is its level.
	pin  string
	high bool
	// isRow is for an entry of a table or a line of text, isLine only for the latter, and isOwn for a function that the source defines.
	isRow, isLine, isOwn bool
	// isJoined says that the values of further calls have been added.
	isJoined bool
}

// run is one run of the code, in a machine of its own.
type run struct {
	*source
	m      *ceval.Machine
	events []event
	items  int
	// arrays holds the lists that the code has made, and sent the places of those that were read as tables.
	arrays   []*ceval.Object
	sent     map[csource.Token]bool
	settings settings
	// given holds the values that are chosen for this run, as by -D.
	given    map[string]ceval.Value
	problems []diag.Diagnostic
	// others holds the calls whose meaning is not known.
	others []event
	// component is the esp_lcd component that the code calls or is.
	component string
	// componentAt is where the code calls a component that is in another file.
	componentAt csource.Token
	// this is the object whose methods are called.
	this *ceval.Object
	// pins holds the names of the pins that the code leaves open, from firstPin on.
	pins []string
	// open holds the unknown names that the result depends on.
	open        []string
	explanation []string
	// stopped says that the code has not run to its end, and isUnsure that a call fits no rule.
	stopped, isUnsure bool
	// damaged counts the lines that look like writes, and cannot be read.
	damaged int
	// hasEnded says that the rows outside of any table have had their end.
	hasEnded bool
	// These say what the packets show of the bus.
	isDSI, isQSPI, hasDC bool
}

func (s *source) start(given map[string]ceval.Value) *run {
	r := &run{source: s, given: given, sent: map[csource.Token]bool{}, settings: settings{}}
	r.m = s.Start(ceval.Host{Call: r.call, Name: r.valueOf, Store: r.store, Assign: r.assign, Text: r.line, Column: column})
	return r
}

func (r *run) report(at csource.Token, f diag.Finding) {
	if !slices.ContainsFunc(r.problems, func(d diag.Diagnostic) bool { return d.Message == f.Message }) {
		r.problems = diag.AppendBounded(r.problems, f.At(r.Source.Position(at)), 20)
	}
}

func (r *run) errorf(at csource.Token, help, format string, args ...any) {
	r.report(at, diag.Errorf("", "import", format, args...).WithHelp("%s", help))
}

func (r *run) lostf(at csource.Token, help, format string, args ...any) {
	r.report(at, found.Lostf(format, args...).WithHelp("%s", help))
}

// valueOf gives the value of a name that the code leaves open, if a rule knows it.
func (r *run) valueOf(name string) (ceval.Value, bool) {
	if v, ok := r.given[name]; ok {
		return v, true
	}
	if v, ok := standardValue(name); ok {
		return v, true
	}
	if n, err := strconv.Atoi(strings.TrimPrefix(name, "GPIO_NUM_")); err == nil && name[0] == 'G' {
		return ceval.Int(int64(n)), true
	}
	w := r.words(name)
	if strings.HasSuffix(name, "()") {
		return ceval.Value{}, false
	}
	for _, usual := range usualValues {
		if usual.pattern().MatchString(name) {
			if !usual.silent {
				r.lostf(r.at(), "choose another value with -D "+short(name)+"=VALUE", "the code leaves %s open, and it is taken as %d", short(name), usual.value)
			}
			return ceval.Int(usual.value), true
		}
	}
	if name == "vendor_config" {
		return r.m.Open(name), true
	}
	if !w.match(pinNumber) || w.match(commandConstant) {
		return ceval.Value{}, false
	}
	r.pins = append(r.pins, name)
	return ceval.Int(firstPin + int64(len(r.pins)-1)), true
}

var commandConstant = lazy.Pattern(`_(cmd|reg|soft|sw|software|use|has)_`)

func (r *run) at() csource.Token { return r.m.At() }

func (r *run) add(e event) {
	if len(r.events) >= maxEvents || r.items > maxItems {
		r.m.Stop(tooLongMessage)
	}
	if d := r.m.Doubt(); d != nil {
		e.doubt = d.Name()
	}
	e.at, r.hasDC = cmp.Or(e.at, r.at()), r.hasDC || e.pin == dcControl
	r.events = append(r.events, e)
}

// itemOf returns a value as it is now.
func (r *run) itemOf(v ceval.Value, depth int) (it item) {
	r.items++
	if tokens := v.Tokens(); len(tokens) > 0 {
		it.at = &tokens[0]
		if first := r.Written(tokens[0]); len(tokens) == 1 || first == r.Written(tokens[len(tokens)-1]) {
			it.text = first.Text
		}
	}
	o := v.Object()
	switch {
	case v.Kind == ceval.Unknown:
		it.open = v.Name()
		if v.IsDerived() {
			it.text = ""
		}
	case v.Kind == ceval.Pointer && v.IsNull(), v.IsNull() && (it.text == "NULL" || it.text == "nullptr"):
		it.isList = true
	case v.Kind <= ceval.Float:
		it.number, _ = v.Number()
	case depth > 3 || r.items > maxItems || v.Kind == ceval.Func:
		it.isHandle = true
	case v.Kind == ceval.Struct && (depth > 0 || o.Items() != nil):
		it.isList = true
		for _, part := range slices.Concat(o.Items(), o.Members()) {
			if part.IsSet() {
				it.list = append(it.list, r.itemOf(part.Value(), depth+1))
				if o.Items() == nil {
					it.list[len(it.list)-1].member = part.Name
				}
			}
		}
	case v.Array() != nil && v.Array().Name != "calloc" && v.Array().At.Line > 0, v.Kind == ceval.Pointer && o != nil && (o.Bits() > 0 || o.Value().Kind == ceval.Integer && o.IsSet()):
		if it.isList, it.text, it.isWide = true, "", o != nil && o.Bits() == 16; depth > 0 && v.Array() != nil {
			r.sent[v.Array().At] = true
		}
		count := -1
		if v.N > 0 && v.Array().Len() > int(v.N)+300 { // Only one packet of a long table is meant.
			count = 300
		} else if depth == 1 && v.Array() != nil { // A row ends with its last value.
			count = len(v.Array().Items())
		}
		for _, element := range v.Elements(count) {
			it.list = append(it.list, r.itemOf(element, depth+1))
		}
	default:
		if it.isHandle = true; o != nil {
			it.open = o.Name
		}
	}
	return it
}

// eventOf returns the event of a call. The parameters of the source's own function say more about its arguments.
func (r *run) eventOf(c *ceval.Call) event {
	e, class := event{name: c.Name, isOwn: c.Function != nil}, classOf(r.words(c.Name))
	for i, v := range c.Args {
		it := r.itemOf(v, 0)
		if e.isOwn && i < len(c.Function.Parameters) && c.Keywords == nil {
			switch p := c.Function.Parameters[i]; {
			case p.Bits() == 1 && class >= registers: // a flag such as keep_cs_active
				continue
			case p.Bits() == 8 && v.Kind == ceval.Integer && v.N&0xff != v.N:
				it = item{number: float64(v.N & 0xff)}
			case i == 0 && len(c.Args) > 1 && v.Kind == ceval.Unknown && p.Bits() == 0 && !r.python && roleOfMember(p.Name) == ignored:
				it.isHandle = true
			}
			it.member = c.Function.Parameters[i].Name
		}
		e.args = append(e.args, it)
	}
	return e
}

// store notes the arrays that may be tables, and the members that are settings.
func (r *run) store(o *ceval.Object) {
	if !o.IsSet() || o.Parent != nil && o.Parent.IsArray() {
		return
	}
	v := o.Value()
	switch _, isText := v.Text(); {
	case isText && !r.python:
	case v.Array() != nil && v.Array().Len() > 0 && r.Source.InMain(v.Array().At.Line) && (o.Parent == nil || r.python):
		if v.Array().Name == "" {
			v.Array().Name = o.Name
		}
		r.arrays = append(r.arrays, v.Array())
	case o.Parent != nil && v.Kind <= ceval.Float:
		r.noteMember(o, v)
	case o.Parent != nil && v.Kind == ceval.Unknown && !v.IsDerived():
		r.noteConstant(v.Name(), r.at(), r.settings)
	}
}
