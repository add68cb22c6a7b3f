package textfile

import (
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	late := strings.Repeat("# a\n", 2000)
	for data, want := range map[string]string{
		"\ufeff5 µs\r\nb\rc\x1a":    "5 µs\nb\nc",
		"5 \xb5s":                   "5 µs",
		late + "µs":                 late + "µs",
		"\xff\xfe\xb5\x00s\x00":     "µs",
		"\xfe\xff\x00\xb5\x00s":     "µs",
		"a\x00\xb5\x00\r\x00\n\x00": "aµ\n",
		"\x00a\x00\xb5":             "aµ",
	} {
		if got := Decode([]byte(data)); got != want {
			t.Errorf("%.40q gives %.40q, want %.40q", data, got, want)
		}
	}
}

func TestHalfWidth(t *testing.T) {
	if got := strings.Map(HalfWidth, "Ｗ（０x1，2、3）；\u3000电"); got != "W(0x1,2,3); 电" {
		t.Errorf("got %q", got)
	}
}
