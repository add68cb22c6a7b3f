package script

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
)

// records is the state of reading an array in one layout.
type records struct {
	// array is the array's name, and origin the sentence for [Packet].
	array, origin string
	rest          []Value
	statements    []Statement
	// wakes counts the packets that are sleep-out or display-on.
	packets, wakes int
	// evidence grows with those, and with a leading count that is right.
	evidence int
	failed   bool
	// flagged is the first record that asks for a wait, and has no time.
	flagged *csource.Token
}

// splitArray returns the packets and waits of an array that holds a whole sequence. It returns
// nil unless one layout accounts for every byte, and does so better than any other.
func (f *File) splitArray(name csource.Token, items []Value) []Statement {
	var fits []*records
	for _, l := range layouts {
		origin := fmt.Sprintf("Each record of %s has %s.", Short(name.Text), l.name)
		// Adafruit's arrays for the ST7789 start with the number of commands.
		for start := range min(2, len(items)) {
			r := &records{array: name.Text, origin: origin, rest: items[start:]}
			for len(r.rest) > 0 && !r.failed {
				if !r.marker() {
					l.read(r)
				}
			}
			if !r.failed && r.isSequence() && (start == 0 || items[0].Number == int64(r.packets)) {
				r.evidence = 2*r.wakes + start
				fits = append(fits, r)
			}
		}
	}
	if len(fits) == 0 {
		return nil
	}
	best := slices.MaxFunc(fits, func(a, b *records) int { return a.evidence - b.evidence })
	samePlace := func(a, b Statement) bool { return a.At == b.At }
	if slices.ContainsFunc(fits, func(r *records) bool {
		return r.evidence == best.evidence && !slices.EqualFunc(r.statements, best.statements, samePlace)
	}) {
		return nil
	}
	if best.flagged != nil {
		f.GuessFlaggedWait(*best.flagged)
	}
	return best.statements
}

// isSequence reports whether the records cannot be chance, as they can in a gamma table.
func (r *records) isSequence() bool {
	return r.packets >= 3 && r.wakes > 0 || r.packets >= 8 && IsSequenceName(r.array)
}

// IsSequenceName reports whether the name of an array or a table is one for init code.
func IsSequenceName(name string) bool {
	words := WordsOf(name)
	return (words.Contains("init", "cmd", "command") || words.Has("regs")) && !words.Contains("edid")
}

func (r *records) take(n int64) []Value {
	if r.failed = r.failed || n < 0 || n > int64(len(r.rest)); r.failed {
		return nil
	}
	taken := r.rest[:n:n]
	r.rest = r.rest[n:]
	return taken
}

// number takes a count, a type or a time.
func (r *records) number() int64 {
	taken := r.take(1)
	if r.failed = r.failed || !taken[0].Known(); r.failed {
		return 0
	}
	return taken[0].Number
}

func (r *records) addPacket(bytes []Value, dataType *Value) {
	if r.failed = r.failed || len(bytes) == 0; r.failed {
		return
	}
	r.statements = append(r.statements, Statement{Kind: Row, At: bytes[0].At(), Name: r.array, Args: bytes, Packet: &Packet{dataType, r.origin}})
	r.packets++
	if len(bytes) <= 2 && (bytes[0].Number == dcs.ExitSleepMode || bytes[0].Number == dcs.SetDisplayOn) {
		r.wakes++
	}
}

func (r *records) addWait(at csource.Token, milliseconds int64) {
	time := at
	time.Text = fmt.Sprintf("%dms", milliseconds)
	r.statements = append(r.statements, Statement{Kind: Call, At: at, Name: "delay", Args: []Value{{Tokens: []csource.Token{time}}}})
}

// marker takes the end of the array, or a record such as `FLAG_DELAY, 120`, and reports whether it did.
func (r *records) marker() bool {
	first := r.rest[0]
	isEnd := func(v Value) bool { return WordsOf(v.Name()).Has("end", "eof", "eot") }
	isRest := func(numbers ...int64) bool { return slices.EqualFunc(r.rest, numbers, Value.Is) }
	switch {
	case isRest(0), isRest(0, 0), isRest(0xff), isRest(0xff, 0), isRest(0xff, 0xff),
		len(r.rest) <= 2 && isEnd(r.rest[len(r.rest)-1]) && (isEnd(first) || WordsOf(first.Name()).Has("delay")):
		r.rest = nil
	case WordsOf(first.Name()).Has("delay"):
		for len(r.rest) > 0 && r.rest[0].Name() == first.Name() {
			r.take(1)
		}
		r.addWait(first.At(), r.number())
	default:
		return false
	}
	return true
}
