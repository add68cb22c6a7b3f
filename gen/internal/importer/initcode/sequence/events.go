package sequence

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/panel"
)

const commentOutHelp = "if the line is not meant for the panel, put // before it"

// candidate is a statement that may be a write.
type candidate struct {
	script.Statement
	event *event
	// dataPin is the level that the code last gave to the data/command pin, if any.
	dataPin panel.Polarity
}

// readEvents makes an event of each statement that matters.
func (r *reader) readEvents(parts [][]script.Statement, isSetting func(script.Statement) bool) {
	var candidates []candidate
	var texts []script.Statement
	var dataPin panel.Polarity
	// A name that has bytes again and again is that of a write, whatever it says.
	withBytes := map[string]int{}
	for _, s := range slices.Concat(parts...) {
		if s.HasBytes() {
			withBytes[s.Name]++
		}
	}
	for _, statements := range parts {
		for _, s := range r.untilEndMarkers(statements) {
			words := script.WordsOf(s.Name)
			switch level := pinLevel(s, words, saysDataCommandPin); {
			case s.Kind == script.Text:
				texts = append(texts, s)
			case level != "":
				dataPin = level
			case s.Kind != script.Row && (isLog(s, words) || withBytes[s.Name] < 2 && isSetting(s) || pinLevel(s, words, saysChipSelect) != ""):
			case s.Packet == nil && (r.readWait(s, words) || r.readReset(s, words)):
			default:
				e := &event{action: ignored, at: s.At, values: s.Args}
				candidates, r.events = append(candidates, candidate{s, e, dataPin}), append(r.events, e)
			}
		}
		r.events = append(r.events, &event{action: boundary})
	}
	r.link()
	r.groupCalls(candidates)
	r.checkTexts(texts)
}

// isLog reports whether a statement prints something.
func isLog(s script.Statement, words script.Words) bool {
	return saysLog(words) && (!s.HasBytes() || slices.ContainsFunc(s.Args, func(v script.Value) bool { return v.At().Kind == csource.String }))
}

// untilEndMarkers returns the statements without each table's end marker and the rows after it.
func (r *reader) untilEndMarkers(statements []script.Statement) []script.Statement {
	var out []script.Statement
	var marker *script.Statement
	for i, s := range statements {
		switch {
		case s.Kind == script.Row && s.Packet == nil && isEndRow(s.Args):
			marker = &statements[i]
		case marker != nil && s.Kind == script.Row && s.Name == marker.Name && s.At.Line >= marker.At.Line:
			r.file.Warnf(s.At, "if it should be sent, move it before the marker", "this row is left out, because it follows the end marker on line %d", marker.At.Line)
		default:
			if s.Kind != script.Text {
				marker = nil
			}
			out = append(out, s)
		}
	}
	return out
}

// isEndRow recognises a row with a name such as REGFLAG_END_OF_TABLE, and ESP-IDF's {0, {0}, 0xff}.
func isEndRow(values []script.Value) bool {
	if slices.Equal(numbersOf(values), []int64{0, -1, 0xff}) && listIndex(values) == 1 && len(values[1].Items) <= 1 {
		return true
	}
	return slices.ContainsFunc(values, func(v script.Value) bool {
		w := script.WordsOf(v.Name())
		return w.Has("end", "eot") || w.Contains("endoftable", "tableend") || slices.Contains([]string{"stop", "last", "finish"}, w.Last())
	})
}

// readReset adds an event for a statement that switches the reset pin, and reports whether it is one.
func (r *reader) readReset(s script.Statement, words script.Words) bool {
	level := pinLevel(s, words, saysReset)
	if level == "" || s.Conditional {
		return false
	}
	r.explain(script.Short(s.Name) + " switches the reset pin.")
	r.events = append(r.events, &event{action: reset, at: s.At, level: level})
	return true
}

// SwitchesReset reports whether a statement switches the reset pin.
func SwitchesReset(s script.Statement) bool {
	return pinLevel(s, script.WordsOf(s.Name), saysReset) != ""
}

// IsWaitOrPin reports whether a statement's name and values say all about it, so that it needs no look
// into the function that it calls.
func IsWaitOrPin(s script.Statement) bool {
	return saysWait(script.WordsOf(s.Name)) || SwitchesReset(s)
}

// pinLevel returns the level that a statement gives to a pin, or "" if it does not switch that pin.
// The forms are `RST = 0`, `RST(0)`, `RST_Clr()`, `digitalWrite(RST, LOW)` and `GPIO_SetBits(port, RST)`.
func pinLevel(s script.Statement, words script.Words, isPin func(script.Words) bool) panel.Polarity {
	if s.Kind == script.Row || s.Kind == script.Text || words.Has("gpiod") { // gpiod's levels are logical ones
		return ""
	}
	names := func(v script.Value) bool { return isPin(script.WordsOf(v.Name())) }
	n := len(s.Args)
	switch {
	case n == 0 && isPin(words):
		return levelHint(words)
	case n == 0:
	case words.Contains("resetbits", "setbits"):
		if slices.ContainsFunc(s.Args, names) {
			return found.Level(!words.Contains("resetbits"))
		}
	case isPin(words) && (!saysWrite(words) || !s.HasBytes()), words.Contains("gpio", "pin", "digital") && slices.ContainsFunc(s.Args[:n-1], names):
		return valueLevel(s.Args[n-1])
	}
	return ""
}

// valueLevel returns the level that a value such as 1, LOW or GPIO_PIN_RESET stands for, or "".
func valueLevel(v script.Value) panel.Polarity {
	words := script.WordsOf(v.Name())
	switch {
	case v.Is(0), v.Is(1):
		return found.Level(v.Number == 1)
	case len(v.Tokens) > 1:
		return ""
	case words.Last() == "reset", words.Last() == "zero":
		return panel.Low
	case words.Last() == "one":
		return panel.High
	}
	return levelHint(words)
}

// MayDrivePanel reports whether a statement waits, switches the reset pin or a supply, or writes a
// constant from a header. Bytes in hex are not the only sign of a part of the power sequence.
func MayDrivePanel(s script.Statement) bool {
	words := script.WordsOf(s.Name)
	isConstant := func(v script.Value) bool {
		return v.Name() != "" && v.Name() == strings.ToUpper(v.Name()) && v.Notation != script.List
	}
	isSupply := func(w script.Words) bool {
		return w.Contains("vcc", "vci", "vdd", "vsp", "vsn", "avee", "stby", "standby", "power", "pwr") || w.Has("en")
	}
	return s.Kind == script.Call && (saysWait(words) || saysWrite(words) && slices.ContainsFunc(s.Args, isConstant)) ||
		SwitchesReset(s) || pinLevel(s, words, isSupply) != ""
}
