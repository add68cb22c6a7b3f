package initcode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file has the rules for the calls that neither the source, -call nor the table of known calls explains. They
// decide which of them write, join the calls of each packet, and find the one shape that suits all of a function's calls.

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

// findShape gives a group the first shape that suits all of its calls. If counts or types suit most calls, the others have
// a mistake, which is reported when their packets are made.
func (r *run) findShape(g *group) {
	first, name := g.events[0], short(cmp.Or(g.name, "a row"))
	unsure := func(format string, args ...any) {
		r.errorf(first.at, callHelp, format, args...)
		r.isUnsure = true
	}
	shapes, plain := scalarShapes, signature{command, parameters}
	switch m := countedName().FindStringSubmatch(g.words.text); {
	case g.hasLists:
		shapes, plain = listShapes, nil
	case m != nil:
		shapes = nil
		if n, _ := strconv.Atoi(m[1]); !g.all(func(e *event) bool { return len(e.args) == n+1 || len(e.args) == n && g.words.match(genericName) }) {
			unsure("%s takes a command and %d parameters, but has another number of values", name, n)
		}
	case g.isSingle && (g.class == registers || g.class == commands):
		shapes = nil
	case g.class == announces || g.isPair && !g.all(func(e *event) bool { return !e.isJoined }):
		plain = signature{length, command, parameters} // What comes before the command is a count, even a wrong one.
	case g.isSingle && !first.isRow && !g.words.match(packetName) && g.all(func(e *event) bool { return !e.isJoined }) && !g.all(isWholeCommand):
		unsure("%s may send a command of its own, or data", name)
	}
	var best signature
	fewest := (len(g.events) + 1) / 2
	for _, text := range shapes {
		s := parseSignature(text)
		misfits := len(slices.DeleteFunc(slices.Clone(g.events), func(e *event) bool { return g.fits(s, e) }))
		isChecked := slices.ContainsFunc(s, func(r role) bool { return r == count || r == length || r == dataType })
		if misfits < fewest && (misfits == 0 || isChecked) && g.isLikely(s) {
			best, fewest = s, misfits
		}
	}
	switch {
	case best == nil && plain == nil:
		unsure("cannot tell what the values of %s mean", name)
		best = signature{}
	case best == nil && g.endsInWaits():
		best = slices.Concat(plain, signature{milliseconds})
	case best == nil:
		if best = plain; shapes != nil && plain[0] == command && !g.isSingle && g.hasHeader() {
			unsure("the first value of %s may be the command, or something before it", name)
		}
	case len(g.events) == 1 && !first.isRow && !first.isJoined && !g.hasLists && !isComputed(first):
		unsure("the values of %s can be read in two ways: as %v, or as %v", name, best, plain)
	}
	if i := slices.Index(best, command); i >= 0 && g.words.match(genericName) {
		best[i] = generic
	}
	r.explain("%s: %v", name, best)
	g.set(best)
}

// isWholeCommand reports whether a call's value is a standard command that has no parameters.
func isWholeCommand(e *event) bool {
	s := dcs.StandardFor(byte(e.args[0].number))
	return s != nil && s.Most == 0
}

// hasHeader reports whether the first values look like no commands: all are the same, many are the mode 01, or sleep-out and display-on come second.
func (g *group) hasHeader() bool {
	counts, most := map[float64]int{}, 0
	for _, e := range g.events {
		if len(e.args) > 2 {
			counts[e.args[0].number]++
			most = max(most, counts[e.args[0].number])
		}
	}
	hasLone := !g.all(func(e *event) bool { return len(e.args) > 1 })
	return !hasLone && (most > 2 && most == len(g.events) || counts[1] > 1 && 3*counts[1] > len(g.events) || len(g.events) < 20 && g.hasSecond(0x11) && g.hasSecond(0x29))
}

func (g *group) hasSecond(code int) bool {
	return slices.ContainsFunc(g.events, func(e *event) bool { return len(e.args) == 2 && e.args[1].is(code) })
}

// isComputed reports whether a call's first value is no plain number, as a count from sizeof is.
func isComputed(e *event) bool { return e.args[0].text == "" || e.args[0].text[0] > '9' }

// fits reports whether a call has a shape, with the right counts and types.
func (g *group) fits(s signature, e *event) bool {
	bound, ok := s.bind(e.args)
	if len(e.args) == 1 && len(s) > 2 && s[0] == command && !e.isRow && g.hasLists {
		return true // A command without parameters needs no count.
	}
	bytes := slices.Concat(bound[command], bound[parameters])
	for _, r := range s {
		if len(bound[r]) == 0 {
			continue
		}
		switch it := bound[r][0]; r {
		case count:
			n := len(bound[parameters])
			if e.isRow && it.number >= 0x80 && int(it.number) != n {
				it.number -= 0x80
			}
			isPadded := it.number >= 0 && int(it.number) < n && (n == 1 || n >= 8) && !slices.ContainsFunc(bound[parameters][int(it.number):], func(it item) bool { return !it.is(0) })
			isBuffer := !e.isRow && it.number > 0 && int(it.number) < n && slices.ContainsFunc(e.args, func(it item) bool { return it.isList })
			ok = ok && (it.is(n) || isPadded || isBuffer)
		case length:
			ok = ok && it.is(len(bytes))
		case dataType:
			kind := packetTypes[int(it.number)]
			ok = ok && it.isNumber() && kind.kind != "" && (it.number > 0x07 || len(withoutPadding(bytes, kind.length)) <= kind.length)
		case mode:
			ok = ok && slices.ContainsFunc([]int{0x00, 0x01, 0x10, 0x11}, it.is)
		case dc:
			_, isRole := isDataRole(it)
			ok = ok && isRole && len(bytes) == 1
		}
	}
	return ok
}

// isLikely rules out the shapes that only seem to fit. Writes to the registers 00, 01 and 05 look like modes, counts and types.
func (g *group) isLikely(s signature) bool {
	hasLong := !g.all(func(e *event) bool { return len(e.args) <= 2 })
	if i := slices.Index(s, dc); i >= 0 {
		is := func(wanted bool) bool {
			return g.all(func(e *event) bool { isData, _ := isDataRole(e.args[i]); return isData == wanted })
		}
		// Last in a call, a 0 or a 1 is more likely a parameter.
		return !is(true) && !is(false) && (i == 0 || g.all(func(e *event) bool { return e.args[i].text > "9" }))
	}
	if i := slices.Index(s, count); i >= 0 && s[i-1] == command && g.all(func(e *event) bool { return i >= len(e.args) || e.args[i].is(0) && len(e.args) == i+1 }) {
		return g.events[0].isRow
	}
	switch s[0] {
	case mode:
		return hasLong && len(g.events) > 1 || g.hasSecond(0x11) && g.hasSecond(0x29)
	case dataType:
		return (hasLong || g.hasSecond(0x11) || g.hasSecond(0x29)) && slices.ContainsFunc(g.events, func(e *event) bool { return len(e.args) > 0 && isWriteType(e.args[0]) })
	case length:
		return hasLong || g.hasSecond(0x11) || g.hasSecond(0x29) || g.events[0].isJoined || g.hasLists
	}
	return len(s) < 2 || s[1] != count && s[1] != length || hasLong && (s[1] == count || len(g.events) > 2) || g.hasLists
}

// endsInWaits reports whether each call ends in a decimal number after bytes in hex, which is at least 100 after a lone 11.
func (g *group) endsInWaits() bool {
	return g.all(func(e *event) bool { return len(e.args) > 1 && e.args[0].isHex() && !e.args[len(e.args)-1].isHex() }) &&
		!g.all(func(e *event) bool { return len(e.args) != 2 || !e.args[0].is(0x11) || e.args[1].number < 100 })
}

// isDataRole reads an argument that says whether a byte is data: a name such as Parameter, a letter, or a decimal 0 or 1.
func isDataRole(it item) (isData, ok bool) {
	switch class := classOf(wordsOf(cmp.Or(it.open, it.text))); {
	case class >= registers:
		return class == data, true
	case it.isNumber() && !it.isHex():
		return it.is(1), it.is(0) || it.is(1)
	}
	return false, false
}

// packetTypes holds the kind of packet that each DSI data type stands for, and its number of bytes.
var packetTypes = map[int]struct {
	kind   panel.CommandKind
	length int
}{
	0x05: {panel.DCSWrite, 1}, 0x15: {panel.DCSWrite, 2}, 0x39: {panel.DCSWrite, anyLength},
	0x03: {panel.GenericWrite, 0}, 0x13: {panel.GenericWrite, 1}, 0x23: {panel.GenericWrite, 2}, 0x29: {panel.GenericWrite, anyLength},
	0x07: {panel.CompressionMode, 2}, 0x0a: {panel.PictureParameterSet, anyLength},
	0x22: {panel.ShutdownPeripheral, 0}, 0x32: {panel.TurnOnPeripheral, 0}, 0x37: {panel.MaximumReturnSize, 2},
}

// anyLength is the length of a long packet.
const anyLength = -1

func isWriteType(it item) bool {
	kind := packetTypes[int(it.number)].kind
	return it.isNumber() && (kind == panel.DCSWrite || kind == panel.GenericWrite)
}

// withoutPadding removes the zeros with which a short packet is filled up to two bytes.
func withoutPadding(bytes []item, length int) []item {
	for length != anyLength && len(bytes) > length && len(bytes) <= 2 && bytes[len(bytes)-1].is(0) {
		bytes = bytes[:len(bytes)-1]
	}
	return bytes
}
