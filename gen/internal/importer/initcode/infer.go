package initcode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lazy"
)

// This file has the rules for the calls that neither the source, -call nor the table of known calls explains. They
// decide which of them write, and join the calls of each packet. The shape of that packet is found in shape.go.

const callHelp = "say what its arguments mean, as in -call NAME=command,data; or that it does nothing, with -call NAME="

// group is the calls of one function, or the rows of one table.
type group struct {
	name   string
	words  words
	class  class
	events []*event
	// isSingle says that each call has one value, and isPair that it has two.
	isSingle, isPair, hasLists bool
}

func (r *run) groups() (list []*group) {
	byName := map[string]*group{}
	for i := range r.events {
		e := &r.events[i]
		if e.signature != nil || e.pin != "" || r.isWait(*e) {
			continue
		}
		if byName[e.name] == nil {
			w := r.words(e.name)
			byName[e.name] = &group{name: e.name, words: w, class: classOf(w)}
			list = append(list, byName[e.name])
		}
		byName[e.name].events = append(byName[e.name].events, e)
	}
	// Before data, a name is a device only if it also stands before a command. Otherwise it is a buffer that is not known.
	devices := map[string]bool{}
	for _, e := range r.events {
		if len(e.args) > 1 && classOf(r.words(e.name)) != data {
			devices[e.args[0].open], devices[e.args[1].open] = true, len(e.args) > 2 || devices[e.args[1].open]
		}
	}
	for _, g := range list {
		g.dropHandles(devices)
		g.isSingle = g.all(func(e *event) bool { return len(e.args) == 1 && !e.args[0].isList })
		g.hasLists = !g.all(func(e *event) bool { return !slices.ContainsFunc(e.args, func(it item) bool { return it.isList }) })
		g.isPair = g.all(func(e *event) bool { return len(e.args) == 2 })
		g.nameRoles()
		// A function such as tx_param(command, list, count) sends a whole packet.
		if g.class == data && g.all(func(e *event) bool { return len(e.args) > 2 && e.args[1].isList }) || g.events[0].isRow && g.name != "" && g.class < data {
			g.class = writes
		}
	}
	return list
}

func (g *group) all(holds func(*event) bool) bool {
	return !slices.ContainsFunc(g.events, func(e *event) bool { return !holds(e) })
}

var (
	valueName = lazy.Pattern(`cmd|command|reg|addr|dat|par|val|_c_|_d_`)
	bareHex   = lazy.Pattern(`^(?i)(0?[0-9a-f]{2})h?$`)
)

// dropHandles removes the first arguments if they name a device, a context or a DSI channel.
func (g *group) dropHandles(devices map[string]bool) {
	for g.all(func(e *event) bool {
		if len(e.args) < 2 {
			return len(e.args) == 1 && e.args[0].isHandle
		}
		first, w := e.args[0], wordsOf(e.args[0].open)
		if g.class == data && len(e.args) == 2 && !e.args[1].isList && !devices[first.open] {
			return false
		}
		isName := first.open != "" && !isBareHex(first) && first.open == g.events[0].args[0].open && !w.match(valueName) && (first.open != strings.ToUpper(first.open) || len(g.events) > 2 || w.match(panelName))
		return first.isHandle || isName || first.text == "0" && len(e.args) > 2 && isWriteType(e.args[1])
	}) {
		for _, e := range g.events {
			e.args = e.args[1:]
		}
	}
}

// nameRoles deals with calls such as Write(A, 0x3A) and Write(B, 0x55), whose first argument is always one of
// two unknown names. The first call must send a command.
func (g *group) nameRoles() {
	var names []string
	if len(g.events) > 4 && g.all(func(e *event) bool {
		if len(e.args) == 2 && !slices.Contains(names, e.args[0].open) {
			names = append(names, e.args[0].open)
		}
		return len(e.args) == 2 && e.args[0].open != "" && classOf(wordsOf(e.args[0].open)) < registers && len(names) <= 2
	}) && len(names) == 2 {
		for _, e := range g.events {
			e.args[0] = item{number: float64(slices.Index(names, e.args[0].open))}
		}
	}
}

func isBareHex(it item) bool {
	return bareHex().MatchString(it.open) && it.open[:2] == strings.ToUpper(it.open[:2])
}

func (g *group) readAsHex() {
	for _, e := range g.events {
		for i, it := range e.args {
			if m := bareHex().FindStringSubmatch(it.text); m != nil {
				n, _ := strconv.ParseUint(m[1], 16, 16)
				e.args[i] = item{number: float64(n), text: "0x" + m[1]}
			}
		}
	}
}

// rank says how surely a function writes to the panel.
func (g *group) rank() int {
	switch {
	case g.class >= registers, g.events[0].isRow, g.class == writes && (g.words.match(panelName) || g.words.text == "_write_"):
		return 2
	case g.class == writes:
		return 1
	}
	return 0
}

// infer gives each event its signature. The events of a function that does not write get an empty one.
func (r *run) infer() {
	groups := r.groups()
	// Where one value is written as B0 or 11h, all are in hex.
	if slices.ContainsFunc(groups, func(g *group) bool {
		return !g.all(func(e *event) bool { return !slices.ContainsFunc(e.args, isBareHex) })
	}) {
		for _, g := range groups {
			g.readAsHex()
		}
	}
	if slices.ContainsFunc(groups, func(g *group) bool { return g.class == data && g.all(hasWidth) }) {
		for _, g := range groups {
			if g.class >= data && g.all(hasWidth) {
				g.applyWidths()
			}
		}
	}
	groups = r.writers(groups)
	r.join(groups)
	for _, g := range groups {
		g.events = slices.DeleteFunc(g.events, func(e *event) bool { return e.signature != nil })
		if len(g.events) > 0 {
			r.findShape(g)
		}
	}
}

// hasWidth reports whether a call is like LovyanGFX's writeData(0x77, 1), whose second value is a number of bytes or bits.
func hasWidth(e *event) bool {
	return len(e.args) == 2 && !e.args[0].isList && slices.Contains([]string{"1", "2", "3", "4", "8", "16", "24", "32"}, e.args[1].text)
}

// applyWidths replaces a value and its width with its bytes, the lowest first.
func (g *group) applyWidths() {
	for _, e := range g.events {
		value, n := e.args[0], int(e.args[1].number)
		if e.args = nil; n >= 8 {
			n /= 8
		}
		for i := range n {
			e.args = append(e.args, item{number: float64(int64(value.number) >> (8 * i) & 0xff), open: value.open})
		}
	}
	g.isSingle, g.isPair = g.all(func(e *event) bool { return len(e.args) == 1 }), false
}

// writers returns the functions that write. Beside one whose name says so, another has to send bytes in hex again and again.
func (r *run) writers(groups []*group) []*group {
	best := 0
	for _, g := range groups {
		if g.class != data && g.class != announces {
			best = max(best, g.rank())
		}
	}
	if slices.ContainsFunc(r.events, func(e event) bool {
		return slices.Contains(e.signature, command) || slices.Contains(e.signature, generic)
	}) {
		best = 2
	}
	return slices.DeleteFunc(groups, func(g *group) bool {
		hasBytes := g.all(func(e *event) bool {
			return slices.ContainsFunc(e.args, func(it item) bool { return it.isHex() && it.number <= 0xff })
		})
		hasValues := g.all(func(e *event) bool { return len(e.args) > 0 })
		switch {
		case r.waitsAfterSleepOut(g):
			r.lostf(g.events[0].at, "confirm that with -call "+short(g.name)+"=ms", "%s is taken for a delay in milliseconds", short(g.name))
			g.set(signature{milliseconds})
			return true
		case g.class >= registers && g.isPlainWrite(), g.class == announces && g.isSingle && (len(g.events) > 1 || isWriteType(g.events[0].args[0])), hasValues && (g.class == writes || g.events[0].isRow) && g.rank() >= max(best, 1),
			hasBytes && (best == 0 || len(g.events) > 2 || g.isSingle && g.class == writes), best == 0 && hasValues && len(g.events) > 2 && g.all(func(e *event) bool { return e.args[0].isNumber() }):
			return false
		case !g.events[0].isOwn || hasBytes && g.class != unhinted:
			r.others = append(r.others, *g.events[0])
		}
		g.set(signature{})
		return true
	})
}

// isPlainWrite tells WriteData(3), LCD_Cmd(x) and Reg(0x3A) from set_gamma_data(3) and portOutputRegister(p).
func (g *group) isPlainWrite() bool {
	isShort := strings.Count(g.words.text, "_") <= 3 && g.class > registers
	return isShort || g.words.match(writeName) || g.words.match(panelName) || len(g.events) > 5 || g.all(func(e *event) bool { return len(e.args) > 0 && e.args[0].isHex() })
}

func (g *group) set(s signature) {
	for _, e := range g.events {
		e.signature = s
	}
}

// waitsAfterSleepOut reports whether a function without a telling name stands where only a delay does: with a decimal number, after a lone 11.
func (r *run) waitsAfterSleepOut(g *group) bool {
	if g.class != unhinted || !g.isSingle || !g.all(func(e *event) bool { return e.args[0].isNumber() && !e.args[0].isHex() }) {
		return false
	}
	for i := 1; i < len(r.events); i++ {
		if before, e := r.events[i-1], r.events[i]; e.name == g.name && e.args[0].number >= 100 && before.name != g.name && len(before.args) > 0 {
			if last := before.args[len(before.args)-1]; last.isHex() && last.is(0x11) {
				return true
			}
		}
	}
	return false
}

// join moves the values of each call that continues a packet to the call that starts it. After that,
// `Number(2); Command(0x3A); Data(0x55)` is `Number(2, 0x3A, 0x55)`.
func (r *run) join(groups []*group) {
	byName := map[string]*group{}
	var has [commands + 1]bool
	for _, g := range groups {
		byName[g.name], has[g.class] = g, true
	}
	for _, g := range groups {
		if g.class == data && byName[g.name+"8"] != nil {
			r.errorf(g.events[0].at, "say which, with -call "+short(g.name)+"=data or -call "+short(g.name)+"=data16", "beside %s8, %[1]s may send 8 or 16 bits", short(g.name))
		}
	}
	hasDC := slices.ContainsFunc(r.events, func(e event) bool { return e.pin == dcControl })
	var head, lastType *event
	var first *group
	var isData bool
	for i := range r.events {
		e := &r.events[i]
		g := byName[e.name]
		if e.pin == dcControl {
			isData = e.high
		}
		if e.signature != nil || g == nil || e.pin != "" {
			if len(e.signature) > 0 && !r.isWait(*e) {
				head, first = nil, cmp.Or(first, &group{events: []*event{e}})
			}
			continue
		}
		if first == nil && (g.class != data || !has[commands] && !has[registers] && len(groups) > 1) {
			first = g
		}
		isAnnounced := head != nil && len(head.args) == 1 && byName[head.name] != g && byName[head.name].isSingle && byName[head.name].class <= announces && byName[head.name].name != ""
		switch {
		case hasDC && g.class <= writes && !e.isRow && (g.isSingle || len(e.args) > 0 && e.args[0].isList):
			e.args, e.signature = bytesOf(e.args), signature{parameters}
			if !isData {
				e.signature = signature{command, parameters}
			}
			continue
		case len(e.args) == 0:
			r.errorf(e.at, callHelp, "this write has no value")
		case e.isLine && g.name == "" && first != nil && !first.events[0].isRow:
			r.errorf(e.at, "put the bytes into a call, or make the line a comment", "this line of hex looks like a write, but belongs to no call")
		case g == first:
		case g.class == data && (g.isSingle || len(e.args) != 2 || !g.words.match(commandAndData)), g.class == registers && g.isSingle && has[commands] && !has[data],
			g.class <= writes && g.class != announces && g.isSingle && !has[data] && !g.words.match(packetName) && !e.isRow, e.isRow && g.name == "" && first != nil && first.events[0].isRow && e.isLine:
			if e.args = bytesOf(e.args); g.words.match(wideName) {
				e.args = widened(e.args)
			}
			if head == nil || e.doubt != "" {
				e.signature = signature{parameters}
				continue
			}
			if i > 0 && r.isWait(r.events[i-1]) {
				r.lostf(e.at, "check that no command is missing here", "this data follows a wait; it is added to the command before, and the wait comes after it")
			}
			fallthrough
		case isAnnounced && g.isSingle && e.doubt == "":
			head.args, e.signature = append(head.args, e.args...), signature{}
			head.isJoined = true
			continue
		case lastType != nil && g.isSingle && g.class != announces: // A data type holds until the next one.
			e.name, e.args = lastType.name, append(lastType.args[:1:1], e.args...)
			byName[e.name].events = append(byName[e.name].events, e)
			g.events = slices.DeleteFunc(g.events, func(other *event) bool { return other == e })
		}
		if head = e; g.words.match(typeName) {
			lastType = e
		}
	}
}

var (
	commandAndData = lazy.Pattern(`(cmd|command|reg|comm?)_?(and_)?dat`)
	packetName     = lazy.Pattern(`_(dcs|short|long|gen|generic|np|packet|\d+_p|\d+_para)_`)
	countedName    = lazy.Pattern(`_(\d+)_(p|para)_$`)
)

// bytesOf returns the bytes of a call that sends data: its values, or a list as far as the count beside it says.
func bytesOf(args []item) []item {
	i := slices.IndexFunc(args, func(it item) bool { return it.isList })
	if i < 0 {
		return args
	}
	list := args[i].list
	if len(args) > 1 {
		n := args[(i+1)%len(args)]
		if !n.isNumber() || n.number < 0 || int(n.number) > len(list) {
			return []item{{open: cmp.Or(n.open, "a byte past the end of its array")}}
		}
		list = list[:int(n.number)]
	}
	return list
}

// widened returns two bytes for each value, the high one first.
func widened(values []item) (bytes []item) {
	for _, it := range values {
		bytes = append(bytes, item{number: float64(int64(it.number) >> 8), open: it.open}, item{number: float64(int64(it.number) & 0xff), open: it.open})
	}
	return bytes
}
