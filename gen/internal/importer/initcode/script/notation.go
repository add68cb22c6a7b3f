package script

import (
	"encoding/hex"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
)

// readBareHex reads the calls' arguments as hex in a file that writes Write(B0, 10). Such a file
// has more arguments that can only be hex than arguments with 0x.
func (f *File) readBareHex() {
	var candidates []*Value
	balance := 0
	for _, b := range f.Blocks {
		for _, s := range b.Statements {
			for i, v := range s.Args {
				_, isByte := bareHex(v.At().Text)
				switch {
				case v.Notation == Hex:
					balance--
				case s.Kind == Call && isByte && len(v.Tokens) == 1 && len(v.At().Text) == 2 && v.Notation != List:
					candidates = append(candidates, &s.Args[i])
					if v.Err != nil {
						balance++
					}
				}
			}
		}
	}
	if balance <= 0 {
		return
	}
	for _, v := range candidates {
		v.Number, _ = bareHex(v.At().Text)
		v.Notation, v.Err = BareHex, nil
	}
}

// readDecimalBytes marks the bytes of a block that has no hex at all. Such code sends sleep-out as
// 17 and display-on as 41. Its bytes are the values of that function, and of those named for data.
func (b *Block) readDecimalBytes() {
	sends := func(code int64) int {
		return slices.IndexFunc(b.Statements, func(s Statement) bool {
			return s.Kind == Call && len(s.Args) == 1 && s.Args[0].Notation == Decimal && s.Args[0].Number == code
		})
	}
	sleepOut, displayOn := sends(dcs.ExitSleepMode), sends(dcs.SetDisplayOn)
	if sleepOut < 0 || displayOn < sleepOut || b.Statements[sleepOut].Name != b.Statements[displayOn].Name || slices.ContainsFunc(b.Statements, Statement.HasBytes) {
		return
	}
	for _, s := range b.Statements {
		if s.Name != b.Statements[sleepOut].Name && !WordsOf(s.Name).Contains("dat", "par") {
			continue
		}
		for i, v := range s.Args {
			if v.Notation == Decimal && v.Known() && (v.Number == 0 || v.At().Text[0] != '0') {
				s.Args[i].Notation = Hex
			}
		}
	}
}

// stringBytes returns the bytes of a string that has only escapes, as "\x0c\x33" and Python's b"\x0c" do.
func stringBytes(tokens []csource.Token) ([]Value, bool) {
	isEmpty := false
	if len(tokens) == 2 && tokens[0].Text == "b" {
		isEmpty = tokens[1].Text == `""`
		tokens = tokens[1:]
	}
	if len(tokens) != 1 || !strings.HasPrefix(tokens[0].Text[1:], `\x`) && !isEmpty {
		return nil, false
	}
	var items []Value
	for _, digits := range strings.Split(strings.Trim(tokens[0].Text, `"'`), `\x`)[1:] {
		b, err := hex.DecodeString(digits)
		if err != nil || len(b) != 1 {
			return nil, false
		}
		items = append(items, Value{Tokens: tokens, Notation: Hex, Number: int64(b[0])})
	}
	return items, true
}
