package spec

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/textfile"
)

// unit is a spelling and its size in the quantity's base unit.
type unit struct {
	name  string
	scale int64
}

// Quantity says how one of the model's unit types is written.
type Quantity struct {
	Name     string
	units    []unit
	min, max int64
	Example  string
	// perSecond is the value of something that happens once a second. It is set for
	// the frequencies, which may be written as a period.
	perSecond int64
	// approximate says that a value between two steps of the base unit is rounded,
	// if that changes it by at most 1 %. It is set for the quantities that
	// datasheets print with more digits than any output uses.
	approximate bool
	// OrFrames says that a time may also be a number of frames.
	OrFrames bool
}

var quantities = map[reflect.Type]Quantity{
	reflect.TypeFor[panel.Hertz](): {
		Name: "frequency", min: 1, max: 20e9, Example: "141 MHz", perSecond: 1,
		units: []unit{{"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}},
	},
	reflect.TypeFor[panel.Millihertz](): {
		Name: "rate", min: 1, max: 10e6, Example: "60 Hz", perSecond: 1e3,
		units: []unit{{"Hz", 1e3}, {"fps", 1e3}},
	},
	reflect.TypeFor[panel.BitRate](): {
		Name: "bit-rate", min: 1e6, max: 100e9, Example: "2.7 Gbps",
		units: []unit{
			{"Mbps", 1e6}, {"Gbps", 1e9}, {"Mbit/s", 1e6}, {"Gbit/s", 1e9}, {"Mb/s", 1e6}, {"Gb/s", 1e9}, {"kbps", 1e3},
			{"Mbps/lane", 1e6}, {"Gbps/lane", 1e9},
		},
	},
	reflect.TypeFor[panel.Micrometers](): {
		Name: "length", min: 1, max: 65535e3, Example: "344.16 mm", approximate: true,
		units: []unit{
			{"mm", 1e3}, {"cm", 1e4}, {"m", 1e6}, {"in", 25400}, {"µm", 1}, {"um", 1},
			{"inch", 25400}, {"inches", 25400}, {`"`, 25400}, {"”", 25400}, {"″", 25400},
		},
	},
	reflect.TypeFor[panel.Nanometers](): {
		Name: "pixel-pitch", min: 1, max: 1e9, Example: "0.17925 mm",
		units: []unit{{"mm", 1e6}, {"µm", 1e3}, {"um", 1e3}},
	},
	reflect.TypeFor[panel.Microseconds](): {
		Name: "time", max: 600e6, Example: "200 ms",
		units: []unit{{"ms", 1e3}, {"s", 1e6}, {"µs", 1}, {"us", 1}, {"msec", 1e3}, {"sec", 1e6}, {"µsec", 1}, {"usec", 1}},
	},
	reflect.TypeFor[panel.Millivolts](): {
		Name: "voltage", min: -1e6, max: 1e6, Example: "3.3 V",
		units: []unit{{"V", 1e3}, {"mV", 1}, {"volt", 1e3}, {"volts", 1e3}, {"Vp-p", 1e3}, {"mVp-p", 1}, {"Vpp", 1e3}, {"mVpp", 1}},
	},
	reflect.TypeFor[panel.Microamps](): {
		Name: "current", min: -1e9, max: 1e9, Example: "240 mA",
		units: []unit{{"mA", 1e3}, {"A", 1e6}, {"µA", 1}, {"uA", 1}},
	},
	reflect.TypeFor[panel.Milliwatts](): {
		Name: "wattage", max: 10e6, Example: "0.8 W", approximate: true,
		units: []unit{{"W", 1e3}, {"mW", 1}, {"watt", 1e3}, {"watts", 1e3}},
	},
	reflect.TypeFor[panel.Nits](): {
		Name: "luminance", max: 1e6, Example: "500 cd/m2", approximate: true,
		units: []unit{{"cd/m2", 1}, {"cd/m²", 1}, {"cd/m^2", 1}, {"nits", 1}, {"nit", 1}},
	},
	reflect.TypeFor[panel.Ratio](): {
		Name: "percentage", max: 10e6, Example: "10 %",
		units: []unit{{"%", 1e4}},
	},
	reflect.TypeFor[panel.Decimal](): {
		Name: "decimal", max: 1e12, Example: "0.313",
		units: []unit{{"", 1e6}},
	},
}

// problem says what is wrong with a single value. Its message continues a sentence that starts with
// the key and the value, as in `clock "33" has no unit`.
type problem struct {
	message, help string
	// word is the part of the scalar that is wrong, if it is only a part.
	word string
}

// Error lets an UnmarshalText method return a problem.
func (p *problem) Error() string { return p.message }

func (q Quantity) isPlainNumber() bool { return q.units[0].name == "" }

// plainText trims a number or a keyword, and replaces its typographic spaces and dashes with ASCII
// ones. Free text, such as a description, does not go through it.
func plainText(s string) string { return strings.TrimSpace(strings.Map(textfile.Plain, s)) }

// foldUnit makes spellings of a unit comparable. NFKC joins the micro sign and the
// Greek mu, and spells out signs such as ㎒, which Korean and Japanese datasheets use.
func foldUnit(s string) string {
	return strings.ToUpper(strings.ReplaceAll(norm.NFKC.String(s), " ", ""))
}

// findUnit returns the unit that a text spells.
func findUnit(units []unit, text string) (unit, bool) {
	text = foldUnit(text)
	for _, u := range units {
		if foldUnit(u.name) == text {
			return u, true
		}
	}
	return unit{}, false
}

// withoutBrackets removes the round brackets that mark a provisional value in a
// datasheet. They enclose the number, as in "(10.2) V", or the number and its unit.
func withoutBrackets(text string) string {
	if rest, ok := strings.CutPrefix(text, "("); ok {
		if inside, after, closed := strings.Cut(rest, ")"); closed && strings.IndexAny(after, "0123456789.") != 0 {
			return strings.TrimSpace(inside + after)
		}
	}
	return text
}

// parse returns text's value in the base unit. show prints such a value.
func (q Quantity) parse(text string, show func(int64) string) (int64, *problem) {
	text = withoutBrackets(text)
	if p := ambiguous(text); p != nil {
		return 0, p
	}
	number, unitName := splitNumber(text)
	value, isNumber := new(big.Rat).SetString(number)
	u, isUnit := findUnit(q.units, unitName)
	period, isPeriod := q.periodUnit(unitName)
	switch {
	case !isNumber || !isUnit && !isPeriod:
		return 0, q.spellingProblem(text, isNumber, unitName)
	case isUnit:
		value.Mul(value, big.NewRat(u.scale, 1))
	case value.Sign() <= 0:
		return 0, &problem{message: "is not a period, which is longer than zero", help: "check the value"}
	default:
		value.SetInt(nearestInteger(value.Quo(big.NewRat(q.perSecond*picosecondsPerSecond, period.scale), value)))
	}
	// Rounding changes a value of 50 or more by at most 1 %.
	if q.approximate && value.Cmp(big.NewRat(50, 1)) >= 0 {
		value.SetInt(nearestInteger(value))
	}
	switch {
	case value.Cmp(big.NewRat(q.min, 1)) < 0, value.Cmp(big.NewRat(q.max, 1)) > 0:
		return 0, &problem{message: fmt.Sprintf("is outside the limits of %s to %s", show(q.min), show(q.max)), help: "check the value and its unit"}
	case !value.IsInt():
		return 0, &problem{message: "is finer than the resolution of " + show(1), help: "round it to a multiple of " + show(1)}
	}
	return value.Num().Int64(), nil
}

// nearestInteger rounds a positive number, with halves going up.
func nearestInteger(r *big.Rat) *big.Int {
	r = new(big.Rat).Add(r, big.NewRat(1, 2))
	return new(big.Int).Quo(r.Num(), r.Denom())
}

// spellingProblem says why a text is not a number with one of the quantity's units.
func (q Quantity) spellingProblem(text string, isNumber bool, unitName string) *problem {
	names := convertAll(q.units[:min(4, len(q.units))], func(u unit) string { return u.name })
	switch {
	case strings.ContainsAny(text, "±~～<>≤≥≦≧"), strings.Contains(text, "+/-"):
		return &problem{message: "is a range, not one value", help: "give its ends as `min:` and `max:`, and its middle as `typ:`, where the key takes a range"}
	case !isNumber:
		return &problem{message: "is not a " + q.Name, help: fmt.Sprintf("write it as in %q; leave out a value that the datasheet does not give", q.Example)}
	case q.isPlainNumber():
		return &problem{message: "is not a plain number", help: "write it as in " + q.Example}
	case unitName == "":
		return &problem{message: "has no unit", help: fmt.Sprintf("add one (%s), as in %q", strings.Join(names, ", "), q.Example)}
	}
	return &problem{message: fmt.Sprintf("has the unit %q, which is not one of a %s", unitName, q.Name), help: "use " + strings.Join(names, ", ")}
}

// Units returns every unit that the quantity may be written in, followed by the other spellings
// that [foldUnit] makes equal to one of them, such as ㎒ for MHz.
func (q Quantity) Units() (names []string) {
	units := q.units
	if q.perSecond != 0 {
		units = slices.Concat(units, periodUnits)
	} else if q.OrFrames {
		units = slices.Concat(units, frameCount.units)
	}
	const microSign, greekMu = "\u00b5", "\u03bc"
	for _, u := range units {
		names = append(names, u.name, strings.ReplaceAll(u.name, microSign, greekMu))
	}
	for _, block := range [][2]rune{{'\u3371', '\u33ff'}, {'\uff01', '\uff0f'}} { // unit signs, and full-width punctuation
		for sign := block[0]; sign <= block[1]; sign++ {
			if _, ok := findUnit(units, string(sign)); ok {
				names = append(names, string(sign))
			}
		}
	}
	return slices.Compact(names)
}

// splitNumber cuts a decimal number, with an exponent of at most two digits,
// off the start of text.
func splitNumber(text string) (number, rest string) {
	end := len(text) - len(strings.TrimLeft(text, "+-0123456789."))
	if end > 40 {
		return "", text
	}
	if exponent, ok := strings.CutPrefix(strings.ToLower(text[end:]), "e"); ok {
		signless := strings.TrimLeft(exponent, "+-")
		if digits := len(signless) - len(strings.TrimLeft(signless, "0123456789")); digits == 1 || digits == 2 {
			end += 1 + len(exponent) - len(signless) + digits
		}
	}
	return text[:end], strings.TrimSpace(text[end:])
}

// ambiguous refuses a number with a separator between its digits, such as 141,000. The comma groups
// thousands in some countries, and starts the decimals in others.
func ambiguous(text string) *problem {
	digit := func(i int) bool { return text[i] >= '0' && text[i] <= '9' }
	for i := 1; i+1 < len(text); i++ {
		if name := separators[text[i]]; name != "" && digit(i-1) && digit(i+1) {
			return &problem{message: "is ambiguous: the " + name + " could separate thousands or decimals", help: separatorHelp}
		}
	}
	return nil
}

const separatorHelp = "write the number without thousands separators, and with a point before its decimals"

var separators = map[byte]string{',': "comma", ' ': "space", '\'': "apostrophe"}
