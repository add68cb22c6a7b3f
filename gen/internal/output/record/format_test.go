package record

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/target"
)

func sample() *Record {
	return &Record{
		Target: "c", ID: "lcd", Spec: "../my specs/\"é\xff\n.yaml",
		Files: []File{{Path: "c/lcd.h", Hash: Hash([]byte("a"))}, {Path: "c/sub/l cd.h", Hash: Hash([]byte("b")), Template: `../t\{id}.tmpl`}},
		Symbols: []target.Symbol{
			{Kind: "C name", Name: "a"}, {Kind: "C name", Name: "b"}, {Kind: "C name", Name: "c", Definition: "1"}, {Kind: "C name", Name: "d"}, {Kind: "label", Name: "e"},
		},
	}
}

func TestRoundTrip(t *testing.T) {
	text := string(sample().Encode())
	for _, text := range []string{text, strings.ReplaceAll(text, "\n", "\r\n")} {
		got := &Record{Target: "c", ID: "lcd"}
		if err := got.parse(text); err != nil {
			t.Fatalf("%v in\n%s", err, text)
		}
		if diff := cmp.Diff(sample(), got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestEveryTruncationIsRejected(t *testing.T) {
	text := strings.TrimSpace(string(sample().Encode()))
	for n := range len(text) {
		if err := (&Record{Target: "c", ID: "lcd"}).parse(text[:n]); err == nil {
			t.Errorf("accepted %q", text[:n])
		}
	}
}

func TestPathOutsideTheTargetIsRejected(t *testing.T) {
	for _, path := range []string{"../x", "/x", "c/../x", "c/../../x", "c//x", "c/", "json/lcd.json", "cc/x", "c/a/../x", ""} {
		r := sample()
		r.Files[0].Path = path
		if err := (&Record{Target: "c", ID: "lcd"}).parse(string(r.Encode())); err == nil {
			t.Errorf("accepted %q", path)
		}
	}
}
