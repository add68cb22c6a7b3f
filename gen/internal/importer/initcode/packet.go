package initcode

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
	"github.com/panelgen/panelgen/internal/lazy"
)

// step is a packet, a wait or a pin's change.
type step struct {
	panel.Command
	pin  string
	high bool
	at   csource.Token
	// While a packet is being made, it has its bytes, the name of its function, and what the code has said of its type and length.
	bytes    []item
	name     string
	dataType *item
}

func (s step) isPacket() bool { return s.pin == "" && s.Kind != panel.WaitOnly }

// is reports whether a step is a standard command without parameters. Sellers often add a zero.
func (s step) is(code byte) bool {
	return len(s.Data) > 0 && s.Data[0] == code && (len(s.Data) == 1 || len(s.Data) == 2 && s.Data[1] == 0)
}

func has(steps []step, codes ...byte) bool {
	return slices.ContainsFunc(steps, func(s step) bool { return slices.ContainsFunc(codes, s.is) })
}

// dependsOn reports that the result depends on something unknown.
func (r *run) dependsOn(name string, at csource.Token) {
	help := fmt.Sprintf("give its value with -D %s=VALUE, or the header that defines it with -I or -include", short(name))
	if function, isCall := strings.CutSuffix(name, "()"); isCall {
		help = fmt.Sprintf("give its result with -D '%s(...)=VALUE'", short(function))
	} else if name[0] <= '9' || strings.Contains(name, " ") {
		r.errorf(at, "correct the code", "cannot read %s", short(name))
		return
	}
	r.open = append(r.open, name)
	r.errorf(at, help, "the result depends on %s, which the code leaves open", short(name))
}

// steps turns events into packets, waits and pins.
func (r *run) steps(events []event) (steps []step) {
	open := -1 // the packet that data is added to
	for _, e := range events {
		switch {
		case e.pin == dcControl:
		case e.pin != "":
			if e.doubt != "" {
				r.lostf(e.at, "check that it applies to your panel", "whether %s is driven depends on %s, and it is taken that it is", e.pin, short(e.doubt))
			}
			steps = append(steps, step{pin: e.pin, high: e.high, at: e.at})
		case r.isWait(e):
			steps = append(steps, r.wait(e))
		case len(e.signature) > 0:
			if e.doubt != "" {
				r.dependsOn(e.doubt, e.at)
			}
			s, continues, wait := r.packet(e)
			switch {
			case !continues:
				open, steps = len(steps), append(steps, s)
			case open < 0:
				r.errorf(e.at, "add the command, or remove the data; a command that is disabled by a comment leaves its data behind", "this data follows no command")
			default:
				steps[open].bytes = append(steps[open].bytes, s.bytes...)
			}
			if wait != nil {
				steps = append(steps, r.wait(*wait))
			}
		}
	}
	steps = r.joinRegisters(r.withoutBridge(steps))
	for i := range steps {
		if steps[i].isPacket() {
			r.finish(&steps[i])
		}
	}
	return steps
}

// packet returns the packet that an event starts, or the bytes with which it continues one, and the wait after it.
func (r *run) packet(e event) (s step, continues bool, wait *event) {
	const help = "ask the seller whether the count or the bytes are right, and correct the other"
	bound, ok := e.signature.bind(e.args)
	if !ok && len(e.args) > len(e.signature) || len(e.args) == 0 {
		r.errorf(e.at, callHelp, "the values of %s do not have the form %v", short(cmp.Or(e.name, "this row")), e.signature)
	}
	head, rest := slices.Concat(bound[command], bound[generic]), slices.Concat(bound[parameters], widened(bound[wideParameters]))
	s = step{Command: panel.Command{Kind: panel.DCSWrite}, at: e.at, name: e.name}
	hasList := slices.ContainsFunc(e.args, func(it item) bool { return it.isList })
	for _, role := range e.signature {
		if len(bound[role]) == 0 {
			continue
		}
		switch it := bound[role][0]; role {
		case generic:
			s.Kind = panel.GenericWrite
		case mode:
			if it.number >= 0x10 {
				s.Kind = panel.GenericWrite
			}
		case dataType:
			s.dataType = &it
		case dc:
			isData, _ := isDataRole(it)
			if !isData {
				head, rest = rest, nil
			}
		case seconds, milliseconds, microseconds:
			wait = &event{name: e.name, args: []item{it}, signature: signature{role}, at: e.at}
		case count, length:
			list, n := &rest, int(it.number)
			if slices.ContainsFunc(e.args, func(it item) bool { return it.isWide }) && n == 2*len(rest) {
				n /= 2 // The count is in bytes.
			}
			if role == length {
				head, rest, list = slices.Concat(head, rest), nil, &head
			}
			if e.isRow && n >= 0x80 && n != len(*list) {
				n, wait = n-0x80, &event{args: []item{{number: flagWait, text: flagText}}, signature: signature{milliseconds}, at: e.at}
			}
			switch isPadding := !slices.ContainsFunc((*list)[max(0, min(n, len(*list))):], func(it item) bool { return !it.is(0) }); {
			case it.open != "":
				r.dependsOn(it.open, e.at)
			case n < 0 || n > len(*list) || n < len(*list) && !hasList && !isPadding:
				r.errorf(e.at, help, "the count is %d, but the list has %s", n, english.Count(len(*list), "byte"))
			case !isPadding && e.isRow:
				r.lostf(e.at, help, "the count is %d and the list has %s, so the rest is left out", n, english.Count(len(*list), "byte"))
				fallthrough
			default:
				*list = (*list)[:n]
			}
		}
	}
	s.bytes = slices.Concat(head, rest)
	if b := s.bytes; e.signature.String() == "length,command,ms" && len(b) >= 4 && isWriteType(b[2]) {
		// Qualcomm's boot loader keeps the packet's header: two bytes or the length, then the data type and flags.
		if s.dataType, s.bytes = &b[2], b[:2]; int(b[3].number)&0x40 != 0 {
			s.bytes = b[4:min(len(b), 4+max(0, int(b[0].number)))]
		}
	}
	return s, len(head) == 0 && s.dataType == nil, wait
}

// finish turns a packet's items into bytes.
func (r *run) finish(s *step) {
	if it := s.dataType; it != nil {
		t := packetTypes[int(it.number)]
		switch s.Kind, s.bytes, r.isDSI = t.kind, withoutPadding(s.bytes, t.length), true; {
		case it.open != "":
			r.dependsOn(it.open, s.at)
		case t.kind == "":
			r.errorf(s.at, "the types of writes are 05, 15 and 39 (DCS), and 03, 13, 23 and 29 (generic)", "%02x is no DSI data type that a spec can send", int(it.number))
		case t.length == 2 && len(s.bytes) == 1 && !isWriteType(*it):
			s.bytes = append(s.bytes[:1:1], item{}) // The host pads it with a zero.
		case t.length != anyLength && t.length != len(s.bytes) && !isWriteType(*it):
			r.errorf(s.at, "correct the data type or the bytes", "a packet of type %02x has %s, and this one has %d", int(it.number), english.Count(t.length, "byte"), len(s.bytes))
		case t.length != anyLength && t.length != len(s.bytes):
			r.lostf(s.at, "the spec keeps every byte, and the length chooses the type; check that none is missing or too many",
				"a packet of type %02x has %s, and this one has %d", int(it.number), english.Count(t.length, "byte"), len(s.bytes))
		}
	}
	if len(s.bytes) > 0 && int64(s.bytes[0].number)&^0xff00 == dcs.QSPIWriteCommand<<24 {
		s.bytes[0].number, r.isQSPI = float64(int64(s.bytes[0].number)>>8&0xff), true
	}
	for _, it := range s.bytes {
		s := *s
		if it.at != nil && r.Source.InMain(it.at.Line) {
			s.at = *it.at
		}
		switch {
		case it.open != "":
			r.dependsOn(it.open, s.at)
		case !it.isNumber() || it.number < 0 || it.number > 0xff || it.number != math.Trunc(it.number):
			r.errorf(s.at, "if the function sends 16 bits, say so, as in -call NAME=data16", "%s does not fit in a byte", cmp.Or(short(it.text), "a value"))
		case len(it.text) > 2 && it.text[0] == '0' && it.text[1] <= '9' && it.number > 7:
			r.errorf(s.at, "remove the leading zero, or write 0x", "%s may be octal, decimal or hex", it.text)
		case len(it.text) == 2 && it.text[0] <= '9' && it.number > 9 && s.bytes[0].isHex() && len(s.bytes) == 2 && !r.hasFunctions():
			r.lostf(s.at, "check that it is not meant as hex", "%s has no 0x, so it is read as decimal, which is 0x%02x", it.text, int(it.number))
		}
	}
	for _, it := range s.bytes {
		s.Data = append(s.Data, byte(it.number))
	}
	r.isDSI = r.isDSI || s.Kind != panel.DCSWrite
}

// hasFunctions tells code from a seller's note, which no compiler has seen.
func (r *run) hasFunctions() bool {
	return slices.ContainsFunc(r.Functions, func(f *ceval.Function) bool { return r.isSource(f.At) })
}

// joinRegisters turns the 16-bit registers of an NT35510 into commands: F000 55, F001 AA is f0 55 aa.
func (r *run) joinRegisters(steps []step) (joined []step) {
	isWide := func(s step) bool { return len(s.bytes) > 0 && s.bytes[0].number > 0xff && s.bytes[0].number <= 0xffff }
	if !slices.ContainsFunc(steps, isWide) || slices.ContainsFunc(steps, func(s step) bool { return s.isPacket() && !isWide(s) && (len(s.bytes) == 0 || !s.bytes[0].is(0)) }) {
		return steps
	}
	for _, s := range steps {
		if !s.isPacket() {
			joined = append(joined, s)
			continue
		}
		register, last := int(s.bytes[0].number), len(joined)-1
		if len(s.bytes) == 3 && s.bytes[1].is(0) { // A parameter has 16 bits too.
			s.bytes = []item{s.bytes[0], s.bytes[2]}
		}
		switch index := register & 0xff; {
		case index == 0:
			s.bytes = append([]item{{number: float64(register >> 8)}}, s.bytes[1:]...)
			joined = append(joined, s)
			r.explain("The registers have 16 bits: the high byte is the command, and the low one counts its parameters.")
		case last >= 0 && len(joined[last].bytes) == index+1 && joined[last].bytes[0].is(register>>8):
			joined[last].bytes = append(joined[last].bytes, s.bytes[1:]...)
		default:
			r.errorf(s.at, "add its value from the datasheet, since a command has all its parameters", "the register %04x is written without the register %04x", register, register-1)
		}
	}
	return joined
}

var bridgeName = lazy.Pattern(`_28(25|28)_`)

// withoutBridge leaves out the writes to an SSD2828, through which sellers test DSI panels. Its registers start at b0 and have 16 bits, the
// low byte first. b7 chooses DCS or generic packets, b9 and ba start its PLL, and bf takes a packet.
func (r *run) withoutBridge(steps []step) (kept []step) {
	value := func(s step) (register, value int, ok bool) {
		if n := len(s.bytes); n > 1 && s.bytes[0].number >= 0xb0 && s.bytes[0].number <= 0xff && s.dataType == nil {
			register, value = int(s.bytes[0].number), int(s.bytes[1].number)
			if n == 3 {
				value |= int(s.bytes[2].number) << 8
			}
			ok = n == 3 || register == 0xbf || n == 2 && (len(s.bytes[1].text) == 6 || value > 0xff || r.words(s.name).match(bridgeName))
		}
		return register, value, ok
	}
	isBridge, seen := map[string]bool{}, map[int]bool{}
	for _, s := range steps {
		register, v, ok := value(s)
		if !ok && s.isPacket() {
			clear(seen)
		}
		seen[register] = ok && (register == 0xb7 && v > 0 && v <= 0xfff || register == 0xb9 && v <= 1 || register == 0xba && v&0xff > 1)
		if ok && (seen[0xb7] && seen[0xb9] && seen[0xba] || r.words(s.name).match(bridgeName)) {
			isBridge[s.name] = true
		}
	}
	kind := panel.DCSWrite
	for _, s := range steps {
		switch register, v, ok := value(s); {
		case !s.isPacket() || len(isBridge) == 0:
		case !isBridge[s.name]:
			s.Kind = kind
		case !ok:
			r.errorf(s.at, "remove the lines that set up the bridge", "%s also writes the registers of an SSD2828 bridge, so it is not clear which chip this is for", short(s.name))
		case register == 0xbf:
			s.bytes, s.Kind = s.bytes[1:], kind
		default:
			if register == 0xb7 {
				kind = map[bool]panel.CommandKind{true: panel.DCSWrite, false: panel.GenericWrite}[v&0x40 != 0]
			}
			r.isDSI = true
			r.explain("The writes to an SSD2828 bridge are left out, and the packets that go through it are kept.")
			continue
		}
		kept = append(kept, s)
	}
	return kept
}
