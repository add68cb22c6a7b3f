// Package signal tells from a pin's name what it carries, by the naming
// conventions of datasheets. Lint pairs wires with it, and the report colours the pinout.
package signal

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/panelgen/panelgen/internal/textfile"
)

// Kind is what a pin is for.
type Kind string

// The kinds.
const (
	Pair   Kind = "pair"
	Ground Kind = "ground"
	Supply Kind = "supply"
	Unused Kind = "unused"
	Other  Kind = "other"
)

// Half is one wire of a differential pair.
type Half struct {
	// Pair is the same for both wires.
	Pair     string
	Positive bool
}

// KindOf returns what a signal's name suggests.
func KindOf(name string) Kind {
	if _, ok := HalfOf(name); ok {
		return Pair
	}
	switch words := split(name); {
	case slices.Contains([]string{"NC", "RESERVED", "RSVD", "NOCONNECT", "NOCONNECTION"}, strings.Join(words, "")):
		return Unused
	case slices.ContainsFunc(words, isGround):
		return Ground
	case slices.ContainsFunc(words, isControl):
		return Other
	case slices.ContainsFunc(words, isSupply):
		return Supply
	}
	return Other
}

// HalfOf reads names such as Lane0_P, RxOIN1-, D2N, CLKP, DP0 and RXIN0M. An
// active-low RESET_N and a supply's LED+ or VSN are not wires of a pair.
func HalfOf(name string) (Half, bool) {
	words := split(name)
	if len(words) == 0 || slices.ContainsFunc(words, func(w string) bool { return isGround(w) || isSupply(w) || isControl(w) }) {
		return Half{}, false
	}
	for i, word := range slices.Backward(words) {
		stem, positive, ok := cutPolarity(word)
		rest := slices.Concat(words[:i], []string{stem}, words[i+1:])
		pair := strings.ReplaceAll(strings.Join(rest, ""), "-", "")
		switch isSign := word == "+" || word == "-"; {
		// A sign inside a name is a hyphen.
		case !ok, pair == "", word == "-" && i > 0 && i < len(words)-1:
		// X+ and Y- belong to a touch panel, and are no pair.
		case isSign && i == len(words)-1 && pair != "X" && pair != "Y",
			slices.ContainsFunc(rest, isLink),
			stem == "" && i >= 2 && isNumber(words[i-1]) && len(words[i-2]) == 1:
			return Half{pair, positive}, true
		}
	}
	return Half{}, false
}

// cutPolarity splits a word into its stem and its polarity: CLKP gives CLK and
// positive, and a lone N gives no stem and negative. It fails if the word has none.
func cutPolarity(word string) (stem string, positive, ok bool) {
	switch word {
	case "+", "P", "POS":
		return "", true, true
	case "-", "N", "M", "NEG":
		return "", false, true
	}
	if stem, mark := word[:len(word)-1], word[len(word)-1]; strings.IndexByte("PNM", mark) >= 0 && isLink(stem) && !isLink(word) {
		return stem, mark == 'P', true
	}
	// CP and CN are the clock's wires, as in DSI_CP. [HalfOf] accepts them only beside a word that
	// names a link, because a lone CP could be a charge pump's pin.
	if word == "CP" || word == "CN" {
		return "C", word == "CP", true
	}
	stem, mark := word[1:], word[0]
	return stem, mark == 'P', (mark == 'P' || mark == 'N') && (stem == "IND" || stem == "INC")
}

// laneWord matches what lane names are made of: syllables, with letters for the
// side and the channel around them, as in RxOCKIN, RA and MDP.
var laneWord = sync.OnceValue(func() *regexp.Regexp {
	const syllable = `(?:LANE|LN|ML|AUX|CH|CLOCK|CLK|CK|RX|TX|IN|OUT|DATA|DAT|LVDS|LV|MIPI|DSI|EDP|TMDS)`
	return regexp.MustCompile(`^(?:[RTOEABDM]?(?:` + syllable + `[OEABCD]{0,2})+|[RTM]?D|[RT][ABCE])$`)
})

func isLink(word string) bool { return laneWord().MatchString(word) }

func isNumber(word string) bool { return strings.Trim(word, "0123456789") == "" }

func isGround(word string) bool {
	return strings.Contains(word, "GND") || strings.Contains(word, "VSS") || word == "GROUND"
}

func isSupply(word string) bool {
	return word == "V" || slices.Contains([]string{"VIN", "VCI", "VSP", "VSN", "VGH", "VGL", "VBL", "VEDID", "VBAT", "BL"}, word) ||
		slices.ContainsFunc([]string{"VDD", "VCC", "VEE", "LED", "PWR", "POWER"}, func(s string) bool { return strings.Contains(word, s) })
}

func isControl(word string) bool {
	return slices.ContainsFunc([]string{"PWM", "RESET", "RST", "ENABLE", "DIM", "CTRL"}, func(s string) bool { return strings.Contains(word, s) }) ||
		slices.Contains([]string{"EN", "ON", "INT", "IRQ", "CS", "WR", "RD", "DE", "SEL"}, word)
}

// split cuts a name into upper-case runs of letters, runs of digits, and signs.
func split(name string) (words []string) {
	var last rune
	for _, r := range strings.ToUpper(strings.Map(textfile.Plain, name)) {
		switch {
		case unicode.IsLetter(r) && unicode.IsLetter(last), unicode.IsDigit(r) && unicode.IsDigit(last):
			words[len(words)-1] += string(r)
		case unicode.IsLetter(r), unicode.IsDigit(r), r == '+', r == '-':
			words = append(words, string(r))
		}
		last = r
	}
	return words
}
