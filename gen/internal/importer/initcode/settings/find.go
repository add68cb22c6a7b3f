// Package settings finds the timing, the size and the lanes that a seller's file states, in forms
// such as `#define HBP 140`, `HBP:140`, `HBP(140)` and `params->dsi.horizontal_backporch = 140`.
package settings

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// maxExpression limits the tokens of a value.
const maxExpression = 32

// setting is one stated value.
type setting struct {
	// at is the name.
	at     csource.Token
	amount *big.Rat
	// unit is in lower case, and may be empty.
	unit string
	// contradicted says that the file also states another value.
	contradicted bool
}

// String returns the value with its unit, as in "45.4 mhz".
func (s setting) String() string {
	digits, _ := s.amount.FloatPrec()
	return strings.TrimSpace(s.amount.FloatString(min(digits, 6)) + " " + strings.ToUpper(script.Short(s.unit)))
}

// finder collects the settings of some text.
type finder struct {
	file  *script.File
	found map[key]setting
	// keys caches keyOf.
	keys map[string]key
	// inComment says that the text is that of comments, where a contradiction is no news.
	inComment bool
}

// find returns the settings of a file. A comment counts only for what the code does not state.
func find(f *script.File) map[key]setting {
	code := finder{file: f, found: map[key]setting{}, keys: map[string]key{}}
	for _, m := range f.Source.Macros {
		if !m.Function && len(m.Body) > 0 && len(m.Body) <= maxExpression {
			code.add(m.Name, "", m.Body)
		}
	}
	code.scan(f.Source.Tokens)
	comments := finder{file: f, found: map[key]setting{}, keys: code.keys, inComment: true}
	for _, c := range f.Source.Comments {
		// A comment after a write describes a register, as in "// VBP = 8".
		if c.StartsLine && strings.ContainsAny(c.Text, "0123456789") {
			tokens := csource.Read("", strings.ReplaceAll(c.Text, "#", " "), csource.Options{}).Tokens
			for i := range tokens {
				tokens[i].Line, tokens[i].Column = tokens[i].Line+c.Line-1, c.Column
			}
			comments.scan(tokens)
		}
	}
	code.resolveLetters()
	comments.resolveLetters()
	code.takeMissing(comments.found)
	return code.found
}

// scan looks for names with a value after them, and for words such as 480x800 and 2lane.
func (f *finder) scan(tokens []csource.Token) {
	variable := "" // the type and the name of the struct that is being initialized
	for i, t := range tokens {
		if t.Text == "{" && i > 2 && tokens[i-1].Text == "=" && tokens[i-3].Text != "." {
			variable = tokens[i-3].Text + "_" + tokens[i-2].Text
		}
		rest := tokens[i+1 : min(len(tokens), i+1+maxExpression)]
		switch {
		case t.Kind == csource.Number:
			f.addPhrase(t, rest, i == 0 || t.StartsLine || tokens[i-1].Kind != csource.Punctuator || tokens[i-1].Text == ":" || tokens[i-1].Text == ",")
		case t.Kind == csource.Identifier && len(rest) > 0 && !rest[0].StartsLine:
			t = withLeadingWords(tokens, i)
			isWrite := len(rest) > 2 && script.IsHexLiteral(rest[1]) && rest[2].Text == ","
			if rest[0].Text == "=" || rest[0].Text == ":" || rest[0].Text == "(" && len(t.Text) > 1 && !isWrite {
				f.add(t, ownerOf(tokens, i, variable), valueTokens(rest[1:]))
			} else if rest[0].Kind == csource.Number && len(t.Text) > 1 {
				f.add(t, "", valueTokens(rest))
			}
		}
	}
}

// valueTokens returns the value that tokens start with. It ends at a separator, or where a word
// follows a word, as in "140 HFP:120". A unit belongs to it.
func valueTokens(tokens []csource.Token) []csource.Token {
	depth := 0
	for i, t := range tokens {
		afterWord := i > 0 && t.Kind != csource.Punctuator && tokens[i-1].Kind != csource.Punctuator
		switch {
		case afterWord && i == 1 && slices.Contains([]string{"hz", "khz", "mhz", "m", "mbps", "mm"}, strings.ToLower(t.Text)):
			return tokens[:2]
		case afterWord, t.StartsLine, t.Text == ";", t.Text == ",", t.Text == "}", t.Text == ")" && depth == 0, t.Text == "(" && i == 1 && tokens[0].Kind == csource.Number:
			return tokens[:i]
		case t.Text == "(":
			depth++
		case t.Text == ")":
			depth--
		}
	}
	return tokens
}

// add notes the value of a name, if the name is that of a key and the value is a number.
// Owner names the struct that it is a member of, if any.
func (f *finder) add(name csource.Token, owner string, tokens []csource.Token) {
	k, ok := f.keys[name.Text]
	if !ok {
		k = keyOf(name.Text)
		f.keys[name.Text] = k
	}
	if k == "" || len(tokens) == 0 || !isOfDisplay(name.Text, owner) {
		return
	}
	words := script.WordsOf(tokens[0].Text)
	if n := slices.IndexFunc([]string{"one", "two", "three", "four"}, func(word string) bool { return words.Has(word) }); k == lanes && n >= 0 {
		f.set(k, setting{at: name, amount: big.NewRat(int64(n+1), 1)}) // as in LCM_FOUR_LANE
		return
	}
	value := f.file.Evaluate(tokens)
	if value.MayBeOctal() && !f.inComment {
		f.file.Lostf(value.At(), "remove the leading zero, or write the value that is meant", "%v is read as decimal, but in C it is octal for %d", value, value.Number)
	}
	amount, unit, ok := value.Quantity()
	if nameWords := script.WordsOf(name.Text); unit == "" && nameWords.Has("hz", "khz", "mhz") {
		unit = nameWords[slices.IndexFunc(nameWords, func(word string) bool { return strings.HasSuffix(word, "hz") })]
	}
	// A pin is set to 0 or 1, as in `HSYNC = 0`, and a variable starts at 0.
	if ok && (amount.Sign() > 0 || k == lanes && !f.inComment) {
		f.set(k, setting{at: name, amount: amount, unit: unit})
	}
}

// addPhrase notes a resolution such as 480x800, or lanes such as "2 lanes".
func (f *finder) addPhrase(t csource.Token, rest []csource.Token, inProse bool) {
	text := strings.ToLower(t.Text)
	if len(rest) > 2 && rest[0].Text == "(" && strings.EqualFold(rest[1].Text, "rgb") {
		rest = rest[3:] // as in 480(RGB)*800
	}
	if len(rest) > 1 && (rest[0].Text == "*" || rest[0].Text == "×" || rest[0].Text == "x") {
		text += "x" + rest[1].Text
	} else if len(rest) > 0 && !rest[0].StartsLine && strings.HasPrefix(strings.ToLower(rest[0].Text), "lane") {
		text += "lane"
	}
	left, right, _ := strings.Cut(text, "x")
	w, errW := strconv.Atoi(left)
	h, errH := strconv.Atoi(right)
	const smallest, largest = 64, 4096
	switch {
	case !inProse:
	case errW == nil && errH == nil && min(w, h) >= smallest && max(w, h) <= largest:
		f.set(width, setting{at: t, amount: big.NewRat(int64(w), 1)})
		f.set(height, setting{at: t, amount: big.NewRat(int64(h), 1)})
	case text[1:] == "lane" || text[1:] == "lanes":
		f.set(lanes, setting{at: t, amount: big.NewRat(int64(text[0]-'0'), 1)})
	}
}

func (f *finder) set(k key, s setting) {
	before, stated := f.found[k]
	switch {
	case !stated:
		f.found[k] = s
	case before.amount.Cmp(s.amount) != 0 && !before.contradicted:
		before.contradicted = true
		f.found[k] = before
		if !f.inComment {
			f.file.Lostf(s.at, "add the right one to the spec", "the %s is %v here and %v on line %d, so neither is used", k, s, before, before.at.Line)
		}
	}
}

// resolveLetters turns H with V, or W with H, into the width and the height.
func (f *finder) resolveLetters() {
	for _, pair := range [][2]key{{letterH, letterV}, {letterW, letterH}} {
		w, hasWidth := f.found[pair[0]]
		h, hasHeight := f.found[pair[1]]
		if hasWidth && hasHeight && !w.contradicted && !h.contradicted {
			f.set(width, w)
			f.set(height, h)
		}
	}
}

// takeMissing adds the values of comments that the code does not state, and warns once.
func (f *finder) takeMissing(comments map[key]setting) {
	var taken []string
	var first csource.Token
	porches := []key{hFrontPorch, hSync, hBackPorch, vFrontPorch, vSync, vBackPorch}
	hasTiming := slices.ContainsFunc(porches, func(k key) bool { return f.found[k].amount != nil })
	for _, s := range spellings {
		c, inComment := comments[s.key]
		// Beside a timing in the code, a porch in a comment is an older one.
		outdated := hasTiming && slices.Contains(porches, s.key)
		if _, inCode := f.found[s.key]; inComment && !inCode && !outdated && !c.contradicted {
			f.found[s.key] = c
			if taken = append(taken, string(s.key)); len(taken) == 1 {
				first = c.at
			}
		}
	}
	report := f.file.Lostf
	if !hasTiming && slices.Equal(taken, []string{string(width), string(height)}) {
		report = f.file.Warnf // They go only into a comment.
	}
	if len(taken) > 0 {
		report(first, "compare them with the datasheet", "these values are taken from comments: %s", strings.Join(taken, ", "))
	}
}
