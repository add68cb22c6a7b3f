package initcode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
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

func (r *run) eventOf(c *ceval.Call) event {
	e := event{name: c.Name, isOwn: c.Function != nil}
	for i, v := range c.Args {
		e.args = append(e.args, r.itemOf(v, 0))
		e.args[i].member = c.Keywords[i]
	}
	return e
}

// call records a call, or runs it. The result of one that is understood is 0, for success.
func (r *run) call(c *ceval.Call) ceval.Value {
	w, result := r.words(c.Name), ceval.Value{}
	s, isStated := r.stated[c.Name]
	if !isStated && c.Function == nil {
		s, isStated = knownCalls()[c.Name]
		isStated = isStated && (len(s) == 0 || len(c.Args) > 0 && (s[0] != ignored || !r.itemOf(c.Args[0], 0).isHex()))
	}
	switch {
	case c.Name == "" && len(c.Args) == 1 && c.Tokens[0].Text == "{":
		if r.hasEnded {
			r.lostf(c.Tokens[0], "remove them, or the row that ends the table", "the rows after the table's end are left out")
		}
		r.hasEnded = r.hasEnded || !r.addRow("", r.itemOf(c.Args[0], 1), c.Tokens[0])
	case c.Name == "":
		return c.Run()
	case spreadtrumTags[c.Name] > 0 && len(c.Args) == 1 && c.Function == nil && !r.itemOf(c.Args[0], 0).isHex():
		return ceval.Int(spreadtrumTags[c.Name] | c.Args[0].N)
	case len(c.Args) == 0 && slices.ContainsFunc(s, func(r role) bool { return r == table || r == reset }):
	case r.python && c.Function == nil && c.This() == r.this && r.this != nil && c.Name == "init" && r.m.Global(r.this.TypeName()+"::_INIT") != nil:
		r.sendTable(cmp.Or(r.m.Global(r.this.TypeName()+"::_INIT").Value().Array(), r.m.New("").Array()), true) // as Adafruit's base class does
	case c.Name == "sdk_is_on":
		if hasCode(r.events, dcs.SetDisplayOn) {
			return ceval.Int(1)
		}
	case w.match(allocationName) && c.Function == nil:
		return r.m.New("calloc")
	case c.Name == "abort" && r.m.Doubt() == nil:
		r.m.Stop("the code gives up here, because a check fails")
	case isStated && slices.Contains(s, table):
		switch list := c.Args[min(slices.Index(s, table), len(c.Args)-1)]; {
		case r.sendTables(c) || list.IsNull():
		case list.Kind == ceval.Unknown:
			r.dependsOn(list.Name(), r.at())
		default:
			r.errorf(r.at(), "check its counts, and supply the names in it with -I, -include or -D", "cannot tell where each command starts in the table for %s", short(c.Name))
		}
	case isStated:
		e := r.eventOf(c)
		if e.signature = s; slices.Contains(s, reset) {
			e = event{pin: resetControl, high: !e.args[min(slices.Index(s, reset), len(e.args)-1)].is(0)}
		}
		if len(s) > 0 {
			r.add(e)
		}
	case w.match(drawName) && !w.match(resetPin) && !w.match(dcPin):
		r.callDrawing(c)
	case c.Function != nil:
		return r.callOwn(c, w)
	case strings.HasPrefix(c.Name, "esp_lcd_new_panel_") && !w.match(harmlessName) && len(c.Args) == 3:
		r.component, r.componentAt = c.Name, r.at()
		return r.m.Call(r.Method("", "sdk_new_panel")[0], c.Args...)
	default:
		for i, v := range c.Args { // A base class in another file keeps what it is given.
			if c.Name == "__init__" && c.This() != nil && c.ArgTokens(i)[0].Kind == csource.Identifier {
				c.This().Member(c.ArgTokens(i)[0].Text).Set(v)
			}
		}
		if !r.drivesPin(c.Tokens, c) && !r.sendsHelper(c) && !r.callUndefined(c, w) {
			return c.Run()
		}
	}
	return result
}

// callDrawing passes over a function that is named as if it draws, unless it soon ends without having set a window or written pixels.
func (r *run) callDrawing(c *ceval.Call) {
	const steps = 5000
	start, others, problems := len(r.events), len(r.others), len(r.problems)
	if r.m.TryBriefly(steps, func() { c.Run() }) != nil || hasCode(r.events[start:], dcs.SetColumnAddress) || hasCode(r.events[start:], dcs.WriteMemoryStart) ||
		!slices.ContainsFunc(r.events[start:], func(e event) bool {
			return classOf(r.words(e.name)) == commands || slices.Contains(e.signature, command)
		}) {
		r.events, r.others, r.problems = r.events[:start], r.others[:others], r.problems[:problems]
	}
}

// hasCode reports whether some events may send a command, before it is known what their arguments mean.
func hasCode(events []event, code int) bool {
	return slices.ContainsFunc(events, func(e event) bool {
		return slices.ContainsFunc(e.args[:min(2, len(e.args))], func(it item) bool { return it.is(code) || it.is(dcs.QSPIWriteCommand<<24|code<<8) })
	})
}

// callUndefined records a call that may write or wait, and reports whether it does. What its arguments mean is decided after the run.
func (r *run) callUndefined(c *ceval.Call, w words) bool {
	var callee []string
	for _, t := range c.Tokens[:max(0, slices.IndexFunc(c.Tokens, func(t csource.Token) bool { return t.Text == "(" }))] {
		callee = append(callee, t.Text)
	}
	whole, class := r.words(strings.Join(callee, " ")), classOf(w)
	switch {
	case w.match(readName):
	case w.match(waitName) && !w.match(harmlessName):
		r.add(r.eventOf(c))
		return true
	case whole.match(foreignName) && class != unhinted:
		r.others = append(r.others, event{name: strings.Join(callee, ""), at: r.at()})
	case (class <= writes || w.match(tableName)) && !w.match(harmlessName) && r.sendTables(c):
		return true
	case whole.match(harmlessName) && class < registers, whole.match(foreignName), keyOf(w) != "" && class < writes:
	default:
		r.add(r.eventOf(c))
		return class != unhinted
	}
	return false
}

// callOwn runs a function of the source. One that drives the bus, such as WriteData, ends in registers and pins. If its
// body shows no command or data, or no wait, its name says what it does.
func (r *run) callOwn(c *ceval.Call, w words) (result ceval.Value) {
	class, isWait := classOf(w), w.match(waitName)
	if w.match(readName) && !w.match(tableName) && r.readsPanel(c) {
		return r.m.Unknown(c.Name + "()")
	}
	if strings.HasPrefix(c.Name, "esp_lcd_new_panel_") && !w.match(harmlessName) && r.isSource(c.Function.At) {
		r.component = c.Name
	}
	if w.match(foreignName) && class != unhinted && !w.match(panelName) {
		r.others = append(r.others, event{name: c.Name, at: r.at()})
		return r.m.Unknown(c.Name + "()")
	}
	own := r.eventOf(c)
	if own.at = r.at(); !isWait && !slices.ContainsFunc(own.args, func(it item) bool { return !it.isHandle }) || !r.isSource(c.Function.At) {
		return c.Run()
	}
	start, others, problems := len(r.events), len(r.others), len(r.problems)
	var err error
	if isWait || class >= registers && !w.match(tableName) {
		err = r.m.TryBriefly(helperSteps, func() { result = c.Run() })
	} else {
		result = c.Run()
	}
	var bytes []item
	var waits []event
	var hasDC, hasPin, isClear bool
	for _, e := range r.events[start:] {
		inner := classOf(r.words(e.name))
		switch {
		case e.pin != "":
			hasDC, hasPin = hasDC || e.pin == dcControl, true
		case r.isWait(e):
			if us, _ := r.waitOf(e); us >= 1000 || isWait {
				waits = append(waits, e)
			}
		case e.signature != nil, e.isRow, inner >= registers && (class < registers || inner == class || inner == commands), inner == writes && hasDC && class < registers:
			isClear = true
		case inner >= writes:
			bytes = append(bytes, withoutHandles(e.args)...)
		case inner == unhinted && class == unhinted && slices.ContainsFunc(e.args, item.isHex):
			isClear = true
		}
	}
	// Some boards have a shift register that takes each byte as 16 bits.
	if sent := r.events[start:]; class == data && len(own.args) > 1 && len(sent) > 0 && !w.match(wideName) && len(bytesOf(own.args)) > 0 {
		isClear = isClear && !slices.EqualFunc(bytesOf(withoutHandles(sent[len(sent)-1].args)), widened(bytesOf(withoutHandles(own.args))), func(a, b item) bool { return a.number == b.number })
	}
	switch {
	case err == nil && (isClear || isWait && waits != nil && waits[0].doubt == ""):
		return result
	case class == unhinted && !isWait && (hasPin || waits != nil || bytes != nil):
		return result
	case class == data && len(bytes) == 2 && len(own.args) == 1 && bytes[0].isNumber() && bytes[0].number*256+bytes[1].number == own.args[0].number && c.Function.Parameters[0].Bits() != 8:
		own.args, own.signature = bytes, signature{parameters}
	}
	r.events, r.others, r.problems = r.events[:start], r.others[:others], r.problems[:problems]
	if class == unhinted && !isWait && r.drivesPin(c.Tokens, c) || class <= writes && !isWait && r.sendTables(c) {
		return result
	}
	if r.add(own); !isWait {
		r.events = append(r.events, waits...)
	}
	if class == unhinted {
		return result
	}
	return ceval.Value{}
}

func withoutHandles(args []item) []item {
	return slices.DeleteFunc(slices.Clone(args), func(it item) bool { return it.isHandle })
}

// readsPanel reports whether a function such as ReadID sends a command. That only asks, so it is no part of the init code.
func (r *run) readsPanel(c *ceval.Call) bool {
	return slices.ContainsFunc(c.Function.Tokens, func(t csource.Token) bool { return t.Kind == csource.Identifier && classOf(r.words(t.Text)) >= writes }) && !strings.HasPrefix(strings.ToLower(c.Name), "get")
}

// sendsHelper records one of Linux's helpers for a standard command, such as mipi_dsi_dcs_set_display_on.
func (r *run) sendsHelper(c *ceval.Call) bool {
	name, isHelper := strings.CutPrefix(strings.TrimSuffix(c.Name, "_multi"), "mipi_dsi_dcs_")
	code, isStandard := standardNames()["DCS_"+strings.ToUpper(name)]
	if !isHelper || !isStandard || len(c.Args) == 0 {
		return false
	}
	e := r.eventOf(c)
	e.signature = signature{command, parameters}
	switch e.args[0] = (item{number: float64(code)}); {
	case code == 0x2a || code == 0x2b || code == 0x44:
		e.signature = signature{command, wideParameters}
	case code == 0x51 && len(e.args) == 2 && e.args[1].isNumber():
		n := int(e.args[1].number)
		e.args = append(e.args[:1], item{number: float64(n & 0xff)}, item{number: float64(n >> 8)})
	}
	r.add(e)
	return true
}

// assign records an assignment to something outside the code: `RESET = 0`, or `LCD->RAM = 0x55` on a memory bus.
// `PORT |= RST` and `PORT &= ~RST` set and clear a pin.
func (r *run) assign(statement []csource.Token, operator string, v ceval.Value) {
	target := statement[:max(0, slices.IndexFunc(statement, func(t csource.Token) bool { return t.Text == operator+"=" }))]
	switch name := csource.Join(target); {
	case operator == "|" || operator == "&" || strings.HasSuffix(name, "RR"):
		if r.words(name).match(portName) {
			r.drivesPin(statement, &ceval.Call{Args: []ceval.Value{ceval.Int(map[bool]int64{true: 1}[operator != "&" && !strings.HasSuffix(name, "BRR") && !slices.ContainsFunc(statement, func(t csource.Token) bool { return t.Text == "16" })])}})
		}
	case operator != "" || r.drivesPin(target, &ceval.Call{Args: []ceval.Value{v}}):
	case r.words(name).match(memoryBus):
		r.add(event{name: strings.Replace(name, "RAM", "DATA", 1), args: []item{r.itemOf(v, 0)}})
	}
}

var (
	memoryBus = lazy.Pattern(`^_(lcd|tft)_(.*_)?(reg|ram|cmd|data)_$`)
	portName  = lazy.Pattern(`port|_lat|_(odr|bsrr|brr|out)_$|^_p_\d_$`)
)

// The pins that are no supplies.
const (
	resetControl   = "reset"
	standbyControl = "standby"
	dcControl      = "dc"
)

// drivesPin records a statement that sets a pin of the panel, and reports whether it is one. The pin's
// name may be in any of the tokens, or in the macros that they come from.
func (r *run) drivesPin(tokens []csource.Token, c *ceval.Call) bool {
	var names []string
	inArguments := false
	for i, t := range tokens[:min(len(tokens), 40)] {
		// Of an argument such as panel->config.reset_gpio_num, only the member counts.
		if inArguments = inArguments || t.Text == "("; inArguments && i+1 < len(tokens) && (tokens[i+1].Text == "." || tokens[i+1].Text == "->") {
			continue
		}
		for _, t := range []csource.Token{t, r.Written(t)} {
			if t.Kind == csource.Identifier && !slices.Contains(names, t.Text) {
				names = append(names, t.Text)
			}
		}
	}
	for _, v := range c.Args { // A helper may have been given the pin.
		if i := v.N - firstPin; v.Kind == ceval.Integer && i >= 0 && i < int64(len(r.pins)) {
			names = append(names, r.pins[i])
		} else if tokens := v.Tokens(); len(tokens) == 1 && v.N > 1 && r.Written(tokens[0]).Kind == csource.Identifier {
			names = append(names, r.Written(tokens[0]).Text)
		}
	}
	all, pin := r.words(levels.Replace(strings.Join(names, " "))), ""
	switch {
	case all.match(otherPin) && !all.match(expanderPin) || len(names) == 0 || classOf(r.words(c.Name)) >= registers && !all.match(setsValue):
		return false
	case all.match(resetPin):
		pin = resetControl
	case all.match(dcPin):
		pin = dcControl
	case all.match(standbyPin):
		pin = standbyControl
	case all.match(railPin):
		pin = strings.ToUpper(strings.ReplaceAll(railPin().FindStringSubmatch(all.text)[1], "_", ""))
	default:
		return false
	}
	high, known := false, false
	for _, name := range []string{levels.Replace(c.Name), "", r.Written(tokens[0]).Text} {
		w, last := r.words(name), len(c.Args)-1
		switch {
		case known:
		case name == "" && last >= 0 && c.Args[last].Kind == ceval.Integer && c.Args[last].N>>1 == 0 && !r.words(levels.Replace(r.itemOf(c.Args[last], 0).text)).match(pinNumber):
			high, known = c.Args[last].N == 1, true
		case len(c.Args) < 2 || !w.match(endsInSet):
			high, known = w.match(highName), w.match(highName) || w.match(lowName)
		}
	}
	if known {
		r.add(event{pin: pin, high: high})
	}
	return known
}

var (
	// levels respells the names in which "reset" is a level, and no pin.
	levels      = strings.NewReplacer("PIN_RESET", "LOW", "Bit_RESET", "LOW", "ResetBits", "Resetbits", "gpio_num", "pin")
	setsValue   = lazy.Pattern(`_(gpiod?|pin|rst|reset|dc)_(.*_)?value_`)
	endsInSet   = lazy.Pattern(`_set_$`)
	expanderPin = lazy.Pattern(`_expander_.*_(lcd|tft)_(rst|reset)_`)
)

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
