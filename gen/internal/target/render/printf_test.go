package render

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"
)

type printfCase struct {
	format string
	args   []any
}

func call(format string, args ...any) printfCase { return printfCase{format, args} }

func TestPrintfPassesDataThatLooksLikeAnError(t *testing.T) {
	for _, c := range []printfCase{
		call("%s", []byte{0, '%', '!', 0xff}), call("%s", "%!d(string=a)"), call("%s%s", "100%", "!"), call("%d%%!", 100),
		call("%s!", "100%"), call("%%%s", "!"), call("%c%c", '%', '!'), call("%c%c", byte('%'), byte('!')), call("%q", []byte("%!")),
		call("%v", []string{"%!"}), call("%s", []any{"%!", []byte("%!")}), call("%v", map[string]any{"%!": "%!"}),
		call("%*s", 33, "%!"), call("%.2s", "%!x"), call("%[2]s%[1]s", "!", "%"),
	} {
		got, err := printf(c.format, slices.Clone(c.args)...)
		if want := fmt.Sprintf(c.format, c.args...); got != want || err != nil {
			t.Errorf("%q of %q gives %q, %v", c.format, c.args, got, err)
		}
	}
}

func TestPrintfRejectsABadFormat(t *testing.T) {
	for _, c := range []printfCase{
		call("%d", "a"), call("%d", "%!"), call("%s %d", "%!", "a"), call("%f", []byte("\x00%!\xff")), call("%s", 33), call("%!", 1),
		call("%s"), call("%s", "%!", "\x00extra"), call("%"), call("%[3]d", 1), call("%*d", "a", 1), call("%*d", 1<<30, 1),
		call("%d", []any{1, "a"}), call("%d", []string{"a"}), call("%s", map[string]any{"a": 1}),
	} {
		got, err := printf(c.format, c.args...)
		if err == nil {
			t.Errorf("%q of %q gives %q", c.format, c.args, got)
		} else if strings.ContainsFunc(err.Error(), unicode.IsControl) {
			t.Errorf("the error holds binary data: %q", err)
		}
	}
}
