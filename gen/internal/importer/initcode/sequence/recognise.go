package sequence

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
)

// Likeness is how much some statements look like init code.
type Likeness uint8

// The degrees of likeness.
const (
	Unlike Likeness = iota
	// LikeLines is lines of hex that may be init code, but also a dump or a datasheet's table.
	LikeLines
	// LikeCode is calls or rows that send bytes.
	LikeCode
)

// Recognise tells init code from other text that has values in hex. Init code sends sleep-out and
// then display-on, or has several writes whose names or form say what they are, or consists
// mostly of calls with bytes.
func Recognise(statements []script.Statement) Likeness {
	const many, proseForEachWrite = 8, 10
	c := countSigns(statements)
	dense := 3*c.writes >= len(statements)
	switch {
	case c.prose > proseForEachWrite*c.writes:
		return Unlike
	case 2*c.lines > c.writes:
		if dense && c.hasParameters && (c.displayOn || c.telling >= 2 && mostly(c.telling, c.writes)) {
			return LikeLines
		}
	case c.displayOn, c.telling >= 2, c.telling == 1 && len(statements) <= enough:
		return LikeCode
	case c.writes >= many && dense && !slices.ContainsFunc(statements, isRow):
		return LikeCode
	}
	return Unlike
}

// signs is what speaks for and against init code.
type signs struct {
	// writes counts the statements with bytes. Of those, lines counts the ones without brackets,
	// and telling the ones whose name or form is that of a write.
	writes, lines, telling int
	prose                  int
	// displayOn is only set after sleepOut.
	sleepOut, displayOn bool
	// hasParameters says that some line is more than a number, which might be that of a page.
	hasParameters bool
}

func countSigns(statements []script.Statement) signs {
	var c signs
	var proseLine int32 // A call in the middle of a sentence, as in a log, is no sign.
	for _, s := range statements {
		if s.Kind == script.Text {
			if c.prose++; countTokens(s.Tokens).words > 1 {
				proseLine = s.At.Line
			}
		}
		if s.At.Line == proseLine {
			continue
		}
		if !s.HasBytes() && (s.Kind != script.Line || len(s.Args) != 1) {
			continue
		}
		words := script.WordsOf(s.Name)
		if isForOtherUse(s, words) {
			continue
		}
		c.sleepOut = c.sleepOut || sendsAlone(s, dcs.ExitSleepMode)
		c.displayOn = c.displayOn || c.sleepOut && sendsAlone(s, dcs.SetDisplayOn)
		if !s.HasBytes() {
			continue
		}
		c.writes++
		if s.Kind == script.Line {
			c.lines++
			c.hasParameters = c.hasParameters || len(s.Args) > 1 || s.Name != ""
		}
		if isRow(s) && (isTableRow(s) || s.Packet != nil || script.IsSequenceName(s.Name)) || !isRow(s) && s.Kind != script.Assignment && (saysBus(words) || s.Kind == script.Line && s.Name == script.RegisterPrefix) {
			c.telling++
		}
	}
	return c
}

// isForOtherUse reports whether a statement has bytes that are no sign of init code.
func isForOtherUse(s script.Statement, words script.Words) bool {
	switch first := s.Args[0].At(); {
	case isRow(s):
		return false
	case s.Kind == script.Assignment:
		return !saysBus(words) || !s.Args[0].Known()
	case s.Kind == script.Call && strings.HasSuffix(strings.ToLower(first.Text), "h") && int(first.Column-s.At.Column) > len(s.Name)+1:
		return true // a datasheet's "SLPOUT (11h)"
	}
	return saysLog(words) || saysBoard(words) || saysOtherChip(words) && roleHint(words) == noRole
}

func isRow(s script.Statement) bool { return s.Kind == script.Row }

// isTableRow reports whether a row has a list with a value beside it, or else counts its own values.
func isTableRow(s script.Statement) bool {
	n := len(s.Args)
	return n > 1 && n <= maxColumns && listIndex(s.Args) > 0 || n > 2 && s.Args[1].Notation == script.Decimal && s.Args[1].Number == int64(n-2)
}

// sendsAlone reports whether a statement may send a command without parameters, after a short header.
func sendsAlone(s script.Statement, code int64) bool {
	var numbers []int64
	for _, v := range s.Args[:min(len(s.Args), maxColumns)] {
		if v.Known() && v.Number != 0 && (v.Notation != script.Decimal || s.Kind == script.Line) {
			numbers = append(numbers, v.Number)
		} else if len(v.Items) > 0 && len(v.Items) <= 2 && v.Items[0].Number != 0 {
			numbers = append(numbers, v.Items[0].Number)
		}
	}
	if s.Kind == script.Line && s.Name == "" {
		return slices.Equal(numbers, []int64{code}) || len(s.Args) <= 5 && len(numbers) > 1 && isWriteType(s.Args[0]) && numbers[len(numbers)-1] == code
	}
	return len(s.Args) <= 5 && len(numbers) <= 3 && slices.Contains(numbers, code)
}

// OnlySleeps reports whether some statements are short, and send display-off and then sleep-in.
func OnlySleeps(statements []script.Statement) bool {
	index := func(code int64) int {
		return slices.IndexFunc(statements, func(s script.Statement) bool { return sendsAlone(s, code) })
	}
	const short = 20
	return len(statements) <= short && index(dcs.SetDisplayOff) >= 0 && index(dcs.EnterSleepMode) > index(dcs.SetDisplayOff) && index(dcs.ExitSleepMode) < 0
}
