package initcode

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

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
