package terminal

import (
	"encoding/json"
	"testing"
)

const hostile = "é屏\t\x1b[2J\x7f\u009b\u202e\u2028\U000e0041\r\n"

func TestText(t *testing.T) {
	const escaped = `\x1b[2J\x7f\u009b\u202e\u2028\U000e0041`
	if got, want := Lines(hostile+"\xff\ufffd"), "é屏\t"+escaped+`\x0d`+"\n"+`\xff`+"\ufffd"; got != want {
		t.Errorf("Lines gives %q, want %q", got, want)
	}
	if got, want := Line(hostile), "é屏 "+escaped+"  "; got != want {
		t.Errorf("Line gives %q, want %q", got, want)
	}
}

func TestJSONKeepsItsValue(t *testing.T) {
	text, _ := json.Marshal(hostile)
	safe := JSON(text)
	var got string
	if err := json.Unmarshal(safe, &got); err != nil || got != hostile || Lines(string(safe)) != string(safe) {
		t.Errorf("%q reads as %q: %v", safe, got, err)
	}
}
