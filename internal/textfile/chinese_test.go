package textfile

import (
	"strings"
	"testing"
)

func TestDecodeChinese(t *testing.T) {
	for data, want := range map[string]string{
		"// \xbe\xab\xd5\\\r\nA":             "// 精誠\nA",
		"\ufeff电源\n\xb5\xe7\xd4\xb4\xa3\xbb": "电源\n电源；",
		"25\xb0C\xa0\xa0Write":               "25°C\u00a0\u00a0Write",
	} {
		if got := DecodeChinese([]byte(data)); got != want {
			t.Errorf("%q gives %q, want %q", data, got, want)
		}
	}
}

func TestHalfWidth(t *testing.T) {
	if got := strings.Map(HalfWidth, "Ｗ（０x1，2、3）；\u3000电"); got != "W(0x1,2,3); 电" {
		t.Errorf("got %q", got)
	}
}
