package diag

import "testing"

func TestCaretFollowsEscapes(t *testing.T) {
	d := Errorf("", "value", "bad").At(Position{File: "a\x1b.yaml", Line: 3, Column: 6, Source: "é\u202e:\t x\u200b"})
	const want = `a\x1b.yaml:3:6: error: bad [value]
    3 | é\u202e:  x\u200b
      |           ^`
	if got := d.String(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
