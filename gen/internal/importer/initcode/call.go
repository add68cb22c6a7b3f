package initcode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
)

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
		return slices.ContainsFunc(e.args[:min(2, len(e.args))], func(it item) bool {
			return it.is(code) || len(e.signature) > 0 && len(it.list) > 0 && it.list[0].is(code) && e.signature[0] == command || it.is(dcs.QSPIWriteCommand<<24|code<<8)
		})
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
	case w.match(readName), len(c.Args) > 0 && strings.HasSuffix(c.Args[len(c.Args)-1].Name(), "ABLE"): // as in ST's SPI_Cmd(SPI1, ENABLE)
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
	// The names of several parameters may say what they are, as in send(device, cmd, data, len).
	if own.signature == nil && !isWait && class >= writes && class != data {
		args := own.args[max(0, slices.IndexFunc(own.args, func(it item) bool { return roleOfMember(it.member) != ignored })):]
		if s := signatureOfMembers(args); len(s) > 1 && s[0] == command {
			own.args, own.signature = args, s
		}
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
