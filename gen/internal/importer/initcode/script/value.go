package script

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// Notation is how a value is written.
type Notation uint8

// The notations.
const (
	// Expression is a name, or anything else that is not a single number.
	Expression Notation = iota
	// Decimal is a number such as 120.
	Decimal
	// Hex is a number such as 0x3A or 3Ah, or an expression or macro that holds one.
	Hex
	// BareHex is a number such as 3A or 10, where the text around it has no 0x either.
	BareHex
	// List is values in braces, the name of an array, or NULL.
	List
)

// Value is an argument of a call, or a field of a row.
type Value struct {
	// Tokens is never empty.
	Tokens   []csource.Token
	Notation Notation
	// Number is valid if Err is nil and the value is no list.
	Number int64
	Err    error
	Items  []Value
	// Field is the name in a designator, as in .cmd = 0x11.
	Field string
}

// At returns the first token.
func (v Value) At() csource.Token { return v.Tokens[0] }

// String returns the value as it is written.
func (v Value) String() string { return Short(csource.Join(v.Tokens[:min(len(v.Tokens), 40)])) }

// Known reports whether the value is a number.
func (v Value) Known() bool { return v.Err == nil && v.Notation != List }

// Is reports whether the value is the number n.
func (v Value) Is(n int64) bool { return v.Known() && v.Number == n }

// Name returns the value's text if it is a name, such as Command or &ctx->dsi, and otherwise "".
func (v Value) Name() string {
	isPart := func(t csource.Token) bool {
		return t.Kind == csource.Identifier || t.Text == "&" || t.Text == "." || t.Text == "->"
	}
	if v.Notation == BareHex || slices.ContainsFunc(v.Tokens, func(t csource.Token) bool { return !isPart(t) }) {
		return ""
	}
	return v.String()
}

// Quantity returns the value as a time or a size is meant: a literal is decimal, even among bare
// hex, and may have a fraction and a unit, as in 45.4MHz. The unit is in lower case.
func (v Value) Quantity() (amount *big.Rat, unit string, ok bool) {
	first := v.At().Text
	if first == "." && len(v.Tokens) == 2 { // as in .12
		return Value{Tokens: []csource.Token{{Text: "0." + v.Tokens[1].Text}}, Err: v.Err}.Quantity()
	}
	unit = strings.TrimLeft(first, "0123456789.")
	literal := unit != first && !strings.HasPrefix(strings.ToLower(unit), "x") && len(first) < 40
	if literal && (len(v.Tokens) == 1 || len(v.Tokens) == 2 && unit == "") {
		amount, ok = new(big.Rat).SetString(strings.TrimSuffix(first, unit))
		if len(v.Tokens) == 2 {
			unit = v.Tokens[1].Text
		}
		if unit = strings.ToLower(unit); strings.Trim(unit, "ul") == "" {
			unit = "" // a suffix of C
		}
		return amount, unit, ok
	}
	return big.NewRat(v.Number, 1), "", v.Known()
}

// MayBeOctal reports whether the value has a leading zero that changes its meaning in C, where
// 020 is sixteen.
func (v Value) MayBeOctal() bool {
	text := v.At().Text
	return v.Notation == Decimal && v.Known() && v.Number > 7 && text[0] == '0' && text[1] <= '9'
}

func (v Value) hasBytes() bool {
	return v.Notation == Hex || v.Notation == BareHex || slices.ContainsFunc(v.Items, Value.hasBytes)
}

// IsHexLiteral reports whether a token starts with 0x.
func IsHexLiteral(t csource.Token) bool {
	return strings.HasPrefix(t.Text, "0x") || strings.HasPrefix(t.Text, "0X")
}

// bareHex returns the value of one or two hex digits.
func bareHex(text string) (int64, bool) {
	if len(text) > 2 {
		return 0, false
	}
	n, err := strconv.ParseUint(text, 16, 8)
	return int64(n), err == nil
}

// Evaluate returns the value of some tokens, which must not be empty.
func (f *File) Evaluate(tokens []csource.Token) Value {
	v := Value{Tokens: tokens}
	if digits, cut := strings.CutSuffix(strings.ToLower(tokens[0].Text), "h"); cut && len(tokens) == 1 && (len(digits) == 2 || len(digits) == 3 && digits[0] == '0') {
		if n, ok := bareHex(digits[len(digits)-2:]); ok {
			return Value{Tokens: tokens, Notation: Hex, Number: n}
		}
	}
	expanded, err := f.Source.Expand(tokens)
	if v.Err = err; err == nil {
		v.Number, v.Err = csource.Evaluate(withoutCast(expanded), knownName)
	}
	switch {
	case slices.ContainsFunc(expanded, IsHexLiteral), standardCommands()[tokens[0].Text] != 0 && v.Err == nil:
		v.Notation = Hex
	case len(tokens) == 1 && tokens[0].Kind == csource.Number:
		v.Notation = Decimal
	}
	return v
}

// withoutCast removes a cast such as (uint8_t) or (const u8 []) from the start of a value.
func withoutCast(tokens []csource.Token) []csource.Token {
	if len(tokens) < 4 || tokens[0].Text != "(" || tokens[1].Kind != csource.Identifier {
		return tokens
	}
	end := slices.IndexFunc(tokens, func(t csource.Token) bool { return t.Text == ")" })
	if end < 0 || end == len(tokens)-1 {
		return tokens
	}
	if next := tokens[end+1]; next.Kind == csource.Punctuator && next.Text != "{" && next.Text != "(" {
		return tokens
	}
	return tokens[end+1:]
}

// knownName gives the values of names from common headers. A tick of FreeRTOS counts as 1 ms, so
// that a delay in ticks comes out in the milliseconds that it was computed from.
func knownName(name csource.Token, args [][]csource.Token) (int64, error) {
	switch code, isCommand := standardCommands()[name.Text]; {
	case isCommand && args == nil:
		return code, nil
	case (name.Text == "pdMS_TO_TICKS" || name.Text == "K_MSEC") && len(args) == 1:
		return csource.Evaluate(args[0], nil)
	case name.Text == "portTICK_PERIOD_MS", name.Text == "portTICK_RATE_MS":
		return 1, nil
	}
	return 0, csource.Unknown(name)
}

// standardCommands returns the MIPI_DCS_ constants of Linux, and the LCD_CMD_ constants of ESP-IDF.
var standardCommands = sync.OnceValue(func() map[string]int64 {
	codes := map[string]int64{
		"MIPI_DCS_SET_3D_CONTROL": 0x3d, "MIPI_DCS_SET_VSYNC_TIMING": 0x40,
		"MIPI_DCS_PIXEL_FMT_16BIT": 5, "MIPI_DCS_PIXEL_FMT_18BIT": 6, "MIPI_DCS_PIXEL_FMT_24BIT": 7,
		"LCD_CMD_SWRESET": 0x01, "LCD_CMD_SLPIN": 0x10, "LCD_CMD_SLPOUT": 0x11, "LCD_CMD_NORON": 0x13,
		"LCD_CMD_INVOFF": 0x20, "LCD_CMD_INVON": 0x21, "LCD_CMD_DISPOFF": 0x28, "LCD_CMD_DISPON": 0x29,
		"LCD_CMD_CASET": 0x2a, "LCD_CMD_RASET": 0x2b, "LCD_CMD_RAMWR": 0x2c, "LCD_CMD_TEOFF": 0x34,
		"LCD_CMD_TEON": 0x35, "LCD_CMD_MADCTL": 0x36, "LCD_CMD_COLMOD": 0x3a,
	}
	for code := range int64(256) {
		if s := dcs.Read([]panel.Command{{Kind: panel.DCSWrite, Data: []byte{byte(code)}}})[0].Standard; s != nil {
			codes["MIPI_DCS_"+strings.ToUpper(s.Name)] = code
		}
	}
	return codes
})
