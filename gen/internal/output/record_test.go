package output

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/target"
)

func sample() *record {
	return &record{
		target: "c", id: "lcd", spec: "../my specs/\"é\xff\n.yaml",
		files: []recordedFile{{path: "c/lcd.h", hash: hash([]byte("a"))}, {path: "c/sub/l cd.h", hash: hash([]byte("b")), template: `../t\{id}.tmpl`}},
		symbols: []target.Symbol{
			{Kind: "C name", Name: "a"}, {Kind: "C name", Name: "b"}, {Kind: "C name", Name: "c", Definition: "1"}, {Kind: "C name", Name: "d"}, {Kind: "label", Name: "e"},
		},
	}
}

func TestRoundTrip(t *testing.T) {
	text := string(sample().encode())
	for _, text := range []string{text, strings.ReplaceAll(text, "\n", "\r\n")} {
		got := &record{target: "c", id: "lcd"}
		if err := got.parse(text); err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		if diff := cmp.Diff(sample(), got, cmp.AllowUnexported(record{}, recordedFile{})); diff != "" {
			t.Error(diff)
		}
	}
}

func TestEveryTruncationIsRejected(t *testing.T) {
	text := strings.TrimSpace(string(sample().encode()))
	for n := range len(text) {
		if err := (&record{target: "c", id: "lcd"}).parse(text[:n]); err == nil {
			t.Errorf("accepted %q", text[:n])
		}
	}
}

func TestPathOutsideTheTargetIsRejected(t *testing.T) {
	for _, path := range []string{"../x", "/x", "c/../x", "c/../../x", "c//x", "c/", "json/lcd.json", "cc/x", "c/a/../x", ""} {
		r := sample()
		r.files[0].path = path
		if err := (&record{target: "c", id: "lcd"}).parse(string(r.encode())); err == nil {
			t.Errorf("accepted %q", path)
		}
	}
}
