package csource

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func texts(tokens []Token) string {
	var list []string
	for _, t := range tokens {
		list = append(list, t.Text)
	}
	return strings.Join(list, " ")
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"a<<=0x1F;1.8V->b":                       "a <<= 0x1F ; 1.8V -> b",
		"#address-cells = <1>;":                  "# address - cells = < 1 > ;",
		"#line-cells;\n# 12 \"a.dtsi\" 2\nx":     "# line - cells ; x",
		"don't W(1); it's 'a' '\\x41'":           "don ' t W ( 1 ) ; it ' s 'a' '\\x41'",
		"5.5\" W(1); 7\"\n\"open\nW(\"a\\\"b\")": "5.5 \" W ( 1 ) ; 7 \" \" open W ( \"a\\\"b\" )",
		"0x1\\\n2 a/* b */c // d\ne":             "0x12 a c e",
		"初始化，W\u3000x@1":                         "初始化， W x @ 1",
	} {
		if f := Read("in", text, Options{}); texts(f.Tokens) != want || len(f.Problems) > 0 {
			t.Errorf("%q gives %q and %v, want %q", text, texts(f.Tokens), f.Problems, want)
		}
	}
}

func TestPlaces(t *testing.T) {
	f := Read("in", "é a\\\n  b-c /* x\ny */ d\n\te // z", Options{})
	var got []string
	for _, t := range slices.Concat(f.Tokens, f.Comments) {
		got = append(got, fmt.Sprint(t.Text, " ", t.Line, t.Column, t.AfterSpace, t.StartsLine))
	}
	const want = "é 1 1 true true|a 1 3 true false|b 2 3 true false|- 2 4 false false|c 2 5 false false|d 3 6 true false|e 4 2 true true|x\ny 2 7 true false|z 4 4 true false"
	if strings.Join(got, "|") != want {
		t.Errorf("got %q", got)
	}
	if p := f.Position(f.Tokens[5]); p.Source != "y */ d" || p.File != "in" {
		t.Errorf("got the position %v", p)
	}
}

func TestBranchesNameWhatIsUnknown(t *testing.T) {
	f := Read("in", `#ifndef GUARD
#define GUARD
#include <a/b.h>
#undef OFF
#if defined(OFF) || 0 && HIDDEN
a
#elif LANES == 4 || IS_ENABLED(X)
b
#if 1
#include "skipped.h"
#endif
#else
c
#endif
#endif
`, Options{})

	var got []string
	for _, b := range f.Branches {
		got = append(got, fmt.Sprintf("%d-%d %.7s %v %v %s", b.At.Line, b.EndLine, b.Directive, b.Taken, b.Unknown, texts(f.SkippedIn(b))))
	}
	const want = "1-15 #ifndef true [] a b|5-7 #if def false [] a|7-12 #elif L false [LANES IS_ENABLED] b|12-14 #else true [LANES IS_ENABLED] "
	if strings.Join(got, "|") != want || texts(f.Tokens) != "c" || len(f.Includes) != 1 || f.Includes[0].Path != "a/b.h" {
		t.Errorf("got the branches %q, the tokens %q and the includes %v", got, texts(f.Tokens), f.Includes)
	}
}

func TestProblems(t *testing.T) {
	for text, want := range map[string]string{
		"a /* b":                      "has no end",
		"// a \\\nW(1);":              "hides the next line",
		"#if 1\n":                     "no #endif",
		"#endif":                      "has no #if",
		"#if 1\n#else\n#else\n#endif": "after an #else",
		"#if 1 +\n#endif":             "cannot be evaluated",
		"#define F(1) x":              "not a list of names",
		"#error no":                   "would stop",
	} {
		if list := Read("in", text, Options{}).Problems; len(list) != 1 || !strings.Contains(list[0].Message, want) {
			t.Errorf("%q gives %v, want %q", text, list, want)
		}
	}
}

const macroSample = `
#define W 800
#define TOTAL(a, b) ((a) + W + (b))
#define SELF SELF + W
#define PING PONG 1
#define PONG PING 2
#define CAT(a, b) a ## b
#define CAT3(a, b, c) x a ## b ## c
#define XCAT(a, b) CAT(a, b)
#define STR(a) #a
#define XSTR(a) STR(a)
#define SEND(cmd, ...) send(cmd, ## __VA_ARGS__)
#define SEQ(seq...) { seq }
#define NONE() none
#define LATER TOTAL
#define f(a) a*g
#define g(a) f(a)
#define EMPTY
TOTAL(1, TOTAL(2, (3, 4))) SELF PING TOTAL + CAT(W, 1) CAT(, W) XCAT(W, 1) CAT(0x, 1f) CAT(<, <)
CAT3(,,) CAT3(a,,c) CAT3(,b,c) STR(a  "b\n" + W) XSTR(W) SEND(1) SEND(1, 2, W) SEQ(1, 2) SEQ() NONE() LATER(5,
6) f(2)(9) EMPTY TOTAL(EMPTY,)
#undef W
#define W 480
TOTAL(1, 2)
#if W > 500
wide
#elif defined W && !defined(H) && (W / 7 << 2 | 1) == 273 && -7 / 2 == -3 && 'a' == 97 && (0 ? 1 / 0 : 010) == 8
narrow
#else
neither
#endif
`

func TestExpandsAsCppDoes(t *testing.T) {
	cpp, dir := testkit.Tool(t, "cpp", "cpp"), t.TempDir()
	want := texts(Read("out", testkit.Run(t, dir, cpp, "-P", "-undef", testkit.Write(t, dir, "in.c", macroSample)), Options{}).Tokens)
	f := Read("in.c", macroSample, Options{})
	tokens, err := f.Expand(f.Tokens)
	if got := texts(tokens); got != want || err != nil || !strings.HasSuffix(got, "narrow") {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}

func doubling(body string) string {
	text := "#define M0(x) x\n"
	for i := 1; i < 50; i++ {
		text += fmt.Sprintf("#define M%d(x) %s\n", i, strings.ReplaceAll(body, "M", fmt.Sprint("M", i-1)))
	}
	return text + "M49(a)"
}

func TestBadUseOfMacroStays(t *testing.T) {
	for text, want := range map[string]string{
		doubling("M(x) M(x)"):          "grows beyond",
		doubling("M(x ## x)"):          "grows beyond",
		doubling("M(#x #x)"):           "grows beyond",
		"#define F(x) x\nF(1, 2)":      "takes 1 argument, and has 2",
		"#define F(x) x\nF(1":          "no closing bracket",
		"#define F(x) x ## +\nF(plus)": "not one token",
		"#define F(x) x\n" + strings.Repeat("F(", 99) + strings.Repeat(")", 99): "nested more than",
	} {
		f := Read("in", "#define GOOD 7\n"+text+" GOOD", Options{})
		tokens, err := f.Expand(f.Tokens)
		if err == nil || !strings.Contains(err.Error(), want) || tokens[0] != f.Tokens[0] || tokens[len(tokens)-1].Text != "7" {
			t.Errorf("%.60q gives %.60q and %v, want %q", text, texts(tokens), err, want)
		}
	}
}

func TestEvaluate(t *testing.T) {
	lookup := func(name Token, args [][]Token) (int64, error) {
		if name.Text != "COUNT" {
			return 0, Unknown(name)
		}
		return int64(len(args)), nil
	}
	for text, want := range map[string]string{
		"1920 + 48 * 2 - 0x10UL":       "2000",
		"1 << 2 + 1 | 0b1 ^ 3 & ~1":    "11",
		"2 <= 2 != 3 >= 4 ? 17 % 5: X": "2",
		"COUNT(a, {b, c}, f(d, e))":    "3",
		"1 + HBP":                      "the value of HBP is not known",
		"08":                           "08 is not a number: a leading zero makes it octal",
		"1_000":                        "1_000 is not a whole number",
		"1.5":                          "1.5 is not a whole number",
		"1 2":                          `found "2" where an operator should be`,
		"(1":                           `the expression ends where ")" should be`,
		"":                             "the expression ends where a number should be",
		"1 / (2 - 2)":                  "the expression divides by zero",
		"1 << 64":                      "a shift by 64 is outside 0 to 63",
		"2 << 62":                      "2 << 62 does not fit in a signed 64-bit number",
		strings.Repeat("(", 999):       "the expression is nested more than 64 deep",
		strings.Repeat("~", 999):       "the expression is nested more than 64 deep",
	} {
		value, err := Evaluate(Read("in", text, Options{}).Tokens, lookup)
		got := fmt.Sprint(value)
		if e, ok := errors.AsType[*Error](err); ok {
			got = e.Message
		}
		if got != want {
			t.Errorf("%.40q gives %q, want %q", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(macroSample)
	f.Add("5\" it's \"a\\\"\\\n\" /* b */ // c\n#if (1\n#else\n'\\101'")
	f.Fuzz(func(t *testing.T, text string) {
		file := Read("in", text, Options{})
		for _, token := range file.Tokens {
			if token.Text == "" || !strings.Contains(file.Line(token.Line), token.Text[:1]) {
				t.Fatalf("the token %+v is not on its line", token)
			}
		}
		tokens, _ := file.Expand(file.Tokens)
		for _, token := range tokens {
			token.Unquote()
		}
		if _, err := Evaluate(tokens, nil); err != nil && !errors.As(err, new(*Error)) {
			t.Fatalf("the error %v has no place", err)
		}
	})
}

// BenchmarkRead shows that the speed does not fall with the size, also for hostile shapes.
func BenchmarkRead(b *testing.B) {
	for _, shape := range []struct{ name, start, unit string }{
		{"code", "#define W 800\n", "\t.hsync_start = W + 40, /* porch */\n"},
		{"commas", "", ","},
		{"quotes", "", `"\`},
		{"conditions", "", "#if !X\n"},
		{"redefinitions", "", "#define X X X\nX\n"},
		{"open-calls", "#define F(x) x\n", "F("},
		{"bombs", doubling("M(x) M(x)"), " M49(a)"},
	} {
		for _, size := range []int{1 << 20, 8 << 20} {
			text := shape.start + strings.Repeat(shape.unit, size/len(shape.unit))
			b.Run(fmt.Sprintf("%s/%dMiB", shape.name, size>>20), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					f := Read("in", text, Options{})
					_, _ = f.Expand(f.Tokens)
				}
			})
		}
	}
}
