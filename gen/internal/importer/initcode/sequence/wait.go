package sequence

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	millisecond = 1000
	// longestDelay limits the tokens or statements that are read of a delay's definition.
	longestDelay = 40
	// longestWait is far beyond the waits of any panel.
	longestWait panel.Microseconds = 60_000 * millisecond
)

// readWait adds an event for a delay or a table's delay row, and reports whether the statement is one.
func (r *reader) readWait(s script.Statement, words script.Words) bool {
	name, values := s.Name, s.Args
	if len(values) == 0 && saysWait(words) {
		values = timeInName(s.At, words)
	}
	if marker := slices.IndexFunc(s.Args, isWaitMarker); marker >= 0 && isMarkerRow(s, marker) {
		name = s.Args[marker].Name()
		words, values = script.WordsOf(name), markedTimes(s.Args, marker)
		if len(values) == 0 && !slices.ContainsFunc(s.Args, func(v script.Value) bool { return v.Known() && v.Name() == "" }) {
			r.file.Errorf(s.At, "write it as in {REGFLAG_DELAY, 120, {}}", "this delay has no time")
		}
	} else if s.Kind == script.Row || !saysWait(words) && !takesTime(s, words) || len(values) == 0 {
		return false
	}
	if len(values) > 1 && values[0].Name() != "" && values[0].Err != nil && (len(values) == 2 || words.Has("range")) {
		values = values[1:] // after a handle
	}
	switch {
	case s.Conditional:
		r.file.Lostf(s.At, "if the panel needs it, add it to the spec", "this wait is left out, because it is inside a condition or a loop")
	case len(values) > 1 && !words.Has("range"):
		r.file.Errorf(s.At, "leave only the time", "%s has %d values, and it is not clear which is the time", script.Short(name), len(values))
	case len(values) > 0:
		r.events = append(r.events, &event{action: wait, at: s.At, time: r.duration(name, r.unitOf(s, words, values[0]), values[0])})
	}
	return true
}

// takesTime reports whether a call's one decimal number makes it a delay, although its name alone
// does not, as in INIT_DELAY_CMD(120) and Timer_ms(20).
func takesTime(s script.Statement, words script.Words) bool {
	named := words.Has("delay") || words.Last() == "ms" || words.Last() == "us"
	return named && s.Kind == script.Call && len(s.Args) == 1 && s.Args[0].Notation == script.Decimal
}

// unitOf returns the microseconds that a delay counts, or 0 for the milliseconds that sellers mean
// unless they say otherwise. It reports a delay whose unit depends on the system.
func (r *reader) unitOf(s script.Statement, words script.Words, v script.Value) int64 {
	const help = "write the time with its unit, as in Delay_ms(120)"
	amount, suffix, ok := v.Quantity()
	if unit := timeUnit(words); unit != 0 || suffix != "" || !ok {
		return unit
	}
	expanded, _ := r.file.Source.Expand(v.Tokens)
	text := withoutSpaces(expanded)
	isSleep := s.Kind == script.Call && (s.Name == "sleep" || strings.HasSuffix(s.Name, ".sleep"))
	switch {
	case convertsToTicks(text):
		return millisecond
	case countsTicks(s.Name):
		r.file.Errorf(v.At(), help, "%s counts ticks, and the code does not say how long one is", script.Short(s.Name))
	case isSleep && !amount.IsInt(): // Python
		return 1000 * millisecond
	case isSleep || !amount.IsInt():
		r.file.Errorf(v.At(), help, "%s(%v) may count seconds or milliseconds", script.Short(s.Name), v)
	case r.changesUnit(s):
		r.file.Errorf(v.At(), help, "the file defines %s through another delay, and its name does not say in what unit", script.Short(s.Name))
	}
	return 0
}

func countsTicks(name string) bool {
	return script.WordsOf(name).Contains("tick", "taskdelay", "threaddelay", "tasksleep", "threadsleep", "timedly", "ostimedelay") || name == "osDelay" || name == "k_sleep"
}

// changesUnit reports whether the file defines a delay by another one, and does more than pass on
// milliseconds: `#define Delay(n) vTaskDelay(n)` and `void Delay(int n) { mdelay(10 * n); }` do.
func (r *reader) changesUnit(s script.Statement) bool {
	changes := func(name string, args []csource.Token, repeated bool) bool {
		words, text := script.WordsOf(name), withoutSpaces(args)
		isMilliseconds := timeUnit(words) == millisecond || timeUnit(words) == 0 && !countsTicks(name) && name != "sleep"
		return saysWait(words) && (repeated || !convertsToTicks(text) && (!isMilliseconds || strings.ContainsAny(text, "*/<+")))
	}
	if m := r.file.Source.Macro(s.At); m != nil {
		body := m.Body[:min(len(m.Body), longestDelay)]
		i := slices.IndexFunc(body, func(t csource.Token) bool { return saysWait(script.WordsOf(t.Text)) })
		return i >= 0 && changes(body[i].Text, body[i+1:], slices.ContainsFunc(body, func(t csource.Token) bool { return t.Text == "for" || t.Text == "while" }))
	}
	b := r.file.Named(s.Name)
	return b != nil && slices.ContainsFunc(b.Statements[:min(len(b.Statements), longestDelay)], func(inner script.Statement) bool {
		return inner.Kind == script.Call && len(inner.Args) > 0 && changes(inner.Name, inner.Args[0].Tokens, inner.Conditional)
	})
}

// isWaitHelper reports whether the file defines a call as a wait, whatever its name says. That is so if
// it passes its only value to a delay, or does nothing but wait:
//
//	void w(int n) { feed_watchdog(); mdelay(n); }
//	void w(int n) { while (n--) mdelay(1); }
func (r *reader) isWaitHelper(call script.Statement) bool {
	if known, ok := r.waitHelpers[call.Name]; ok || call.Kind != script.Call {
		return known
	}
	r.waitHelpers[call.Name] = false // in case it calls itself
	b := r.file.Definition(call)
	if b == nil {
		return false
	}
	parameters := slices.DeleteFunc(slices.Clone(b.Parameters), func(name string) bool { return name == "self" })
	isValue := func(t csource.Token) bool { return len(parameters) == 1 && t.Text == parameters[0] }
	var waits, passesValue, doesMore bool
	for _, s := range b.Statements[:min(len(b.Statements), longestDelay)] {
		words := script.WordsOf(s.Name)
		isDelay := saysWait(words) && (timeUnit(words) != 0 || !saysBus(words)) // not spi_transfer_wait
		switch {
		case s.Kind == script.Call && isDelay, r.isWaitHelper(s):
			waits = true
			passesValue = passesValue || slices.ContainsFunc(s.Args, func(v script.Value) bool { return slices.ContainsFunc(v.Tokens, isValue) })
		case s.Kind != script.Call && isValue(s.At): // as in n -= 1
		case s.Kind != script.Text, strings.Contains(csource.Join(s.Tokens), "="):
			doesMore = true
		}
	}
	r.waitHelpers[call.Name] = passesValue || waits && !doesMore
	return r.waitHelpers[call.Name]
}

func convertsToTicks(expression string) bool {
	return strings.Contains(expression, "pdMS_TO_TICKS(") || strings.Contains(expression, "K_MSEC(") || strings.Contains(expression, "/portTICK_")
}

// timeInName returns the time that a name such as Delay120ms ends in, or nothing.
func timeInName(at csource.Token, words script.Words) []script.Value {
	n := len(words)
	if n < 3 || words[n-1] != "ms" && words[n-1] != "us" || strings.Trim(words[n-2], "0123456789") != "" {
		return nil
	}
	at.Text = words[n-2] + words[n-1]
	return []script.Value{{Tokens: []csource.Token{at}}}
}

// isWaitMarker reports whether a value has a name such as REGFLAG_DELAY or TABLE_MS.
func isWaitMarker(v script.Value) bool {
	words := script.WordsOf(v.Name())
	return saysWait(words) || len(words) > 1 && words.Last() == "ms"
}

// isMarkerRow reports whether an argument that is named like a delay is a marker, as in
// {REGFLAG_DELAY, 120, {}}, and not a time, as in {0x11, {0}, 0, SLEEP_OUT_DELAY}.
func isMarkerRow(s script.Statement, marker int) bool {
	return (s.Kind == script.Row || len(s.Args) > 1 && marker == 0) && (marker == 0 || s.Args[0].Notation != script.Hex || s.Args[0].Name() != "" && marker == 1)
}

// markedTimes returns the numbers beside a row's delay marker that are not zero. The time may stand
// in place of the count, or be the one item of the list, as in {REGFLAG_DELAY, 1, {120}}.
func markedTimes(fields []script.Value, marker int) []script.Value {
	var scalars, items []script.Value
	for i, v := range fields {
		switch {
		case v.Name() == fields[marker].Name(), isZero(v), i < marker && v.Name() != "":
		case v.Notation == script.List:
			items = append(items, slices.DeleteFunc(slices.Clone(v.Items), isZero)...)
		default:
			scalars = append(scalars, v)
		}
	}
	if len(items) == 1 && len(scalars) == 1 && (scalars[0].Number == 1 || scalars[0].Number == items[0].Number) {
		return items
	}
	return append(scalars, items...)
}

// duration returns the time of a delay, rounded up to a microsecond. Unit is the number of
// microseconds that the delay's name states, or 0.
func (r *reader) duration(name string, unit int64, v script.Value) panel.Microseconds {
	amount, suffix, ok := v.Quantity()
	if stated := timeUnit(script.Words{"", suffix}); stated != 0 || suffix == "毫秒" {
		unit = cmp.Or(stated, millisecond)
	} else if suffix != "" {
		ok = false
	}
	if !ok {
		r.file.Errorf(v.At(), "write the time as a decimal number, or give the name a #define above it", "cannot read the time %q", v.String())
		return 0
	}
	if v.MayBeOctal() { // The decimal reading is the longer wait.
		r.file.Warnf(v.At(), "remove the leading zero, or write the value that is meant", "%v is read as decimal, but in C it is octal for %d", v, v.Number)
	}
	if unit == 0 {
		unit = millisecond
		r.explain(script.Short(name) + " waits. Its name gives no unit, so the time is taken as milliseconds.")
	} else if suffix == "" && name != "" {
		r.explain(fmt.Sprintf("%s waits, in units of %v.", script.Short(name), panel.Microseconds(unit)))
	}
	amount.Mul(amount, big.NewRat(unit, 1))
	if amount.Sign() < 0 || amount.Cmp(big.NewRat(int64(longestWait), 1)) > 0 {
		r.file.Errorf(v.At(), "if it counts loops or another unit, write the time as in Delay_ms(120)", "the wait %v is not between 0 and %v", v, longestWait)
		return 0
	}
	whole, rest := new(big.Int).QuoRem(amount.Num(), amount.Denom(), new(big.Int))
	return panel.Microseconds(whole.Int64() + int64(rest.Sign()))
}
