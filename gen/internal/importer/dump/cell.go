package dump

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/lazy"
)

// role is what a column of a datasheet's table holds.
type role int

const (
	hexValue role = iota
	binValue
	decValue
	hexAddress
	decAddress
	decAddressFrom1
)

func (r role) address() bool { return r >= hexAddress }

func (r role) String() string {
	return [...]string{"hex", "binary", "decimal", "address"}[min(r, hexAddress)]
}

// reading is a number that a cell may mean. Its weight says how much the cell's vote for
// that number counts.
type reading struct{ value, weight int }

// The weights of votes. Any two clean cells outweigh a third: hex and decimal together have
// 19, and binary has 12. A cell that could also be a word of the description has the lowest
// weight.
const (
	weightBinary    = 12
	weightHex       = 10
	weightDecimal   = 9
	weightLookalike = 7 // a character was read as the digit that it resembles, such as O for 0
	weightDigit     = 7 // a single hex digit
	weightPlace     = 4 // a bonus for a cell that is aligned with its column
	weightGuess     = 4 // a binary digit too many or too few, or a word of look-alike letters
)

// cell is a word of a table with its readings in each role.
type cell struct {
	word
	// place identifies the column that the word is in, if the layout shows it. It is the number
	// of the field between tabs or bars, or minus the position of a word that follows two
	// spaces. Otherwise it is 0.
	place    int
	readings [hexAddress + 3][]reading
}

// lookalikes maps a character to the digits that OCR, or a Cyrillic or Greek font, may have
// turned into it.
var lookalikes = map[rune]string{
	'o': "0", 'q': "09", 'о': "0", 'ο': "0", 'i': "1", 'l': "1", '!': "1", 'z': "2", 'з': "3", 's': "58", 'g': "69", 'б': "6", 't': "7",
	'а': "a", 'α': "a", 'в': "b", 'β': "b", 'с': "c", 'е': "e", 'ε': "e",
	'b': "86", 'd': "0", // only in binary and decimal, where b and d are not digits
}

// possibleValues returns the numbers that text may be in a base, and how many of its
// characters had to be replaced by digits. For example, "s0" may be 50 or 80.
func possibleValues(text string, base int) (values []int, replaced int) {
	candidates := []string{""}
	for _, c := range text {
		options := string(c)
		if _, err := strconv.ParseUint(options, base, 8); err != nil {
			options, replaced = lookalikes[c], replaced+1
		}
		var longer []string
		for _, prefix := range candidates {
			for _, digit := range options {
				longer = append(longer, prefix+string(digit))
			}
		}
		candidates = longer
		if replaced > 2 {
			return nil, 0
		}
	}
	for _, digits := range candidates {
		if n, err := strconv.ParseUint(digits, base, 16); err == nil {
			values = append(values, int(n))
		}
	}
	return values, replaced
}

// numberReadings returns the readings of text in a base. A clean number gets the given
// weight, and a doubtful one a lower weight.
func numberReadings(text string, base, weight, maxDigits, maxValue int) (readings []reading) {
	length := len([]rune(text))
	if length > maxDigits {
		return nil
	}
	values, replaced := possibleValues(text, base)
	switch {
	case replaced == length:
		weight = weightGuess
	case replaced > 0:
		weight = weightLookalike
	case length == 1 && base == 16:
		weight = weightDigit
	}
	for _, v := range values {
		if v <= maxValue && (length > 1 || replaced == 0 || v <= 1) {
			readings = append(readings, reading{v, weight})
		}
	}
	return readings
}

// binaryDigits strips the marks of a binary number, as in 0b1010_0101 or 10100101b.
func binaryDigits(text string) string {
	return strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(text, "0b"), "b"), "_", "")
}

// binaryReadings returns the bytes that text may be in binary. If it has 7 or 9 digits,
// OCR may have dropped or doubled one, so each such repair is a reading of low weight.
func binaryReadings(text string) []reading {
	text = binaryDigits(text)
	digits := []rune(text)
	switch {
	case len(digits) == 8:
		return numberReadings(text, 2, weightBinary, 8, 255)
	case len(digits) > 9:
		return nil
	case len(digits) < 7:
		// Spreadsheets drop leading zeros.
		if values, replaced := possibleValues(text, 2); replaced == 0 && values != nil {
			return []reading{{values[0], weightGuess}}
		}
		return nil
	}
	var readings []reading
	add := func(digits ...[]rune) {
		for _, r := range numberReadings(string(slices.Concat(digits...)), 2, weightGuess, 8, 255) {
			r.weight = weightGuess
			if !slices.Contains(readings, r) {
				readings = append(readings, r)
			}
		}
	}
	for i := range digits {
		if len(digits) == 9 {
			add(digits[:i], digits[i+1:])
		} else {
			add(digits[:i], digits[i:i+1], digits[i:])
		}
	}
	if len(digits) == 7 {
		add(digits)
	}
	return readings
}

// cellText returns the word in lower case, without the punctuation that a table may put around a number.
func (w word) cellText() string { return strings.ToLower(strings.Trim(w.text, ".()[]\"'")) }

// newCell reads a word in every role that a column may have.
func newCell(w word) cell {
	c := cell{word: w}
	text := w.cellText()
	if len(text) > 24 || text == "" {
		return c
	}
	digits := bareDigits(strings.Replace(text, "ox", "0x", 1))
	c.readings[hexValue] = numberReadings(digits, 16, weightHex, 2, 255)
	c.readings[binValue] = binaryReadings(text)
	c.readings[decValue] = numberReadings(text, 10, weightDecimal, 3, 255)
	c.readings[hexAddress] = numberReadings(digits, 16, weightHex, 4, 0x7fff)
	c.readings[decAddress] = numberReadings(text, 10, weightHex, 4, 0x7fff)
	for _, r := range c.readings[decAddress] {
		if r.value > 0 {
			c.readings[decAddressFrom1] = append(c.readings[decAddressFrom1], reading{r.value - 1, r.weight})
		}
	}
	return c
}

func (c *cell) hasDigit() bool { return strings.ContainsAny(c.text, "0123456789") }

// readsExactly reports whether the cell is the number v as it stands, without any repair.
func (c *cell) readsExactly(r role, v int) bool {
	text := c.cellText()
	base := [...]int{16, 2, 10, 16, 10, 10}[r]
	switch base {
	case 16:
		text = bareDigits(text)
	case 2:
		text = binaryDigits(text)
	}
	if r == decAddressFrom1 {
		v++
	}
	n, err := strconv.ParseUint(text, base, 16)
	return err == nil && int(n) == v && len(text) <= 8
}

const (
	columnRules     = "\t|│┃¦"
	tableSeparators = columnRules + ",;:*`&"
)

var markup = lazy.Pattern(`</?[a-zA-Z]+[^<>]{0,40}>`)

// splitCells returns the cells of a line. It drops markup, and joins a binary number that is
// printed in parts, as in "1010 0101".
func splitCells(line string) (cells []cell) {
	line = markup().ReplaceAllStringFunc(line, func(tag string) string { return strings.Repeat(" ", utf8.RuneCountInString(tag)) })
	words, characters := splitWords(line, tableSeparators), []rune(line)
	ruled := strings.ContainsAny(line, columnRules)
	binary := func(i, digits int) bool {
		return i >= 0 && i < len(words) && len(words[i].text) == digits && strings.Trim(words[i].text, "01") == ""
	}
	field, seen := 1, 0
	for i := 0; i < len(words); i++ {
		w, parts := words[i], 1
		for binary(i+parts-1, 1) && binary(i+parts, 1) && parts <= 8 {
			parts++
		}
		if binary(i, 4) && binary(i+1, 4) {
			parts = 2
		} else if parts != 8 || binary(i-1, 1) {
			parts = 1
		}
		for range parts - 1 {
			i++
			w.text += words[i].text
		}
		c := newCell(w)
		for ; seen < w.column; seen++ {
			if strings.ContainsRune(columnRules, characters[seen]) {
				field++
			}
		}
		if ruled {
			c.place = field
		} else if w.column >= 2 && characters[w.column-1] == ' ' && characters[w.column-2] == ' ' {
			c.place = -w.column
		}
		cells = append(cells, c)
	}
	return cells
}
