package spec

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// clean has a different value in every key, so that no two can be swapped unseen.
const clean = `version: 1
vendor: acme
model: A-1 10°×2
size: {width: 344.16 mm, height: 193.59 mm}
interface: {type: lvds, channels: 2, mapping: jeida-18}
modes:
  - name: fast
    clock: 141 MHz
    horizontal: {active: 1920, front-porch: 48, sync: 100, back-porch: 32, polarity: high}
    vertical: {active: 1080, front-porch: 10, sync: 8, back-porch: 28, polarity: low}
limits:
  clock: {typ: 141 MHz}
power:
  sequence:
    rise:
      min: 500 µs
`

func mustParse(t *testing.T, text string) *panel.Panel {
	t.Helper()
	s, list := Parse("p.yaml", []byte(text))
	if s == nil {
		t.Fatalf("%v\nin\n%s", list, text)
	}
	return s.Panel
}

// edit applies pairs of old and new text to the clean spec.
func edit(t *testing.T, pairs ...string) string {
	t.Helper()
	text := clean
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the spec has no %q", pairs[i])
		}
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	return text
}

func TestClean(t *testing.T) {
	p := mustParse(t, clean)
	want := panel.Mode{
		Name: "fast", Clock: 141_000_000,
		Horizontal: panel.Axis{Active: 1920, FrontPorch: 48, Sync: 100, BackPorch: 32, Polarity: panel.High},
		Vertical:   panel.Axis{Active: 1080, FrontPorch: 10, Sync: 8, BackPorch: 28, Polarity: panel.Low},
	}
	if diff := cmp.Diff([]panel.Mode{want}, p.Modes); diff != "" {
		t.Error(diff)
	}
	if p.Size.Width != 344160 || *p.Power.Sequence.Rise.Min != 500 || p.Interface.BitsPerColor != 6 || p.Compatible != "acme,a-1-10-2" {
		t.Errorf("got %+v", p)
	}
}

func TestSameAsClean(t *testing.T) {
	encode := func(s string, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	want := mustParse(t, clean)
	for name, text := range map[string]string{
		"bom":              "\ufeff" + clean,
		"utf-16le":         encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"utf-16be":         encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"utf-16 unmarked":  encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(clean)),
		"windows-1252":     encode(charmap.Windows1252.NewEncoder().String(clean)),
		"crlf":             edit(t, "\n", "\r\n"),
		"cr":               edit(t, "\n", "\r"),
		"no final lf":      strings.TrimSpace(clean),
		"trailing spaces":  edit(t, "\n", " \t \n"),
		"nbsp":             edit(t, " ", "\u00a0"),
		"quoted nbsp":      edit(t, "141 MHz", "\"141\u202fMHz\""),
		"dashes":           edit(t, "-", "–"),
		"tabs as spaces":   edit(t, ": ", ":\t", ", ", ",\t"),
		"markers":          "%YAML 1.2\n---\n" + clean + "...\n",
		"empty second":     clean + "---\n# nothing\n",
		"comments":         edit(t, "\n", " # it's \"so\": -\n"),
		"case":             edit(t, "lvds", "LVDS", "jeida", "JEIDA", "high", "High", "MHz", "mhz", "mm", "MM", "acme", "ACME"),
		"no space":         edit(t, " MHz", "MHz", "500 µs", "0.5ms"),
		"other units":      edit(t, "141 MHz", "141000 kHz", "344.16 mm", "34.416 cm", "µs", "us"),
		"unit signs":       edit(t, "MHz", "㎒", "mm", "㎜", "µs", "㎲"),
		"exponent":         edit(t, "141 MHz", "1.41e8 Hz", "µs", "μs"),
		"leading zeros":    edit(t, "porch: 10,", "porch: 010,", "sync: 8", "sync: 08"),
		"number forms":     edit(t, "1920", "0x780", "1080", `"1080"`, "48", "48.0"),
		"single value":     edit(t, "{typ: 141 MHz}", "141 MHz"),
		"absent in flow":   edit(t, "{typ: 141 MHz}", `{min: - , typ: 141 MHz, max: -}`+"\n  refresh: {min: TBD, typ: \"-\", max: }"),
		"absent in block":  clean + "      typ: —\n      max: -  # none\n    fall: tbd\n    off-time:\ncolor: N/A\n",
		"absent in quotes": clean + "      max: \"TBD\"\n    fall: \"-\"\n    off-time: ''\n",
		"anchors":          edit(t, "clock: 141 MHz", "clock: &c 141 MHz", "typ: 141 MHz", "typ: *c"),
		"merge key":        edit(t, "horizontal: {", "horizontal: &h {", "vertical: {", "vertical: {<<: [*h], "),
		"includes sync":    edit(t, "back-porch: 32", "back-porch: 132, back-porch-includes-sync: yes"),
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, mustParse(t, text)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestTextStaysText(t *testing.T) {
	for written, want := range map[string]string{
		"1.10": "1.10", "010": "010", "true": "true", "1e3": "1e3", `"TBD"`: "TBD", "it's": "it's", `'a''s – #b'`: "a's – #b",
		`"a\"\nb: -"`: "a\"\nb: -", "|-\n  \"a\n  b: -": "\"a\nb: -", "a # b": "a", "a#b": "a#b",
	} {
		if got := mustParse(t, edit(t, "A-1 10°×2", written)).Model; got != want {
			t.Errorf("model: %s reads as %q, want %q", written, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"vendor:", "vendr:", `2:1: error: unknown key "vendr" in the spec|did you mean "vendor"?`},
		{"modes:", "mode:", `6:1: error: unknown key "mode"|did you mean "modes"?`},
		{"mapping: jeida-18", "mapping: jeida-18, lanes: 2", `change the type to edp or displayport or dsi`},
		{"front-porch: 48", "front_porch: 48", `9:32: error: unknown key "front_porch" in modes[0].horizontal|did you mean "front-porch"?`},
		{"    clock: 141", "    clok: 141", `8:5: error: unknown key "clok"`},
		{"model: A-1 10°×2\n", "", `1:1: error: the spec lacks the required key "model"|The part number`},
		{"sync: 8, ", "", `10:5: error: modes[0].vertical lacks the required key "sync"`},
		{"sync: 8", "sync: TBD", `lacks the required key "sync"`},
		{"size: {width: 344.16 mm, height: 193.59 mm}\n", "", `lacks the required key "size"`},
		{"    clock: 141 MHz\n", "", `7:5: error: modes[0] lacks the key "clock"`},
		{"modes:\n", "modes:\n  - {cvt: standard, width: 640, height: 480, refresh: '-'}\n", `modes[0] lacks the key "refresh"`},
		{"limits:", "board: {supply: a b}\nlimits:", `write a device-tree label`},
		{"version: 1", "version: 2", `1:10: error: version cannot be "2"`},
		{"clock: 141 MHz", "clock: 141000000", `8:12: error: modes[0].clock "141000000" has no unit`},
		{"clock: 141 MHz", "clock: 141 mm", `has the unit "mm"`},
		{"clock: 141 MHz", "clock: 141,000 kHz", `8:12: error: modes[0].clock "141,000 kHz" is ambiguous: the comma`},
		{"typ: 141 MHz", "typ: 141,000 kHz", `12:16: error: limits.clock.typ "141,000 kHz" is ambiguous`},
		{"active: 1920", "active: 1,920", `"1,920" is ambiguous`},
		{"active: 1920", "active: 1.920", `is "1.920", not a whole number`},
		{"clock: 141 MHz", "clock: 1e99 MHz", `outside the limits of 1 kHz to 20000 MHz`},
		{"clock: 141 MHz", "clock: 141.0000001 MHz", `finer than the resolution of 1 Hz`},
		{"active: 1920", "active: 18446744073709553536", `outside the limits of 1 to 65535`},
		{"sync: 8", "sync: 0", `10:53: error: modes[0].vertical.sync 0 is outside the limits of 1 to 65535`},
		{"sync: 8", "sync: -8", `-8 is outside`},
		{"sync: 8", "sync: [8]", `is a list, not a whole number`},
		{"type: lvds", "type: lvsd", `cannot be "lvsd"|did you mean "lvds"?`},
		{"channels: 2", "lanes: 2", `an interface of type lvds has no lanes`},
		{"mapping: jeida-18", "bits-per-color: 8", `needs the key "mapping"`},
		{"jeida-18", "jeida-18, bits-per-color: 8", `jeida-18 carries 6 bits a colour, not 8`},
		{"vendor: acme", "vendor: a b", `write a device-tree vendor prefix`},
		{"vendor: acme", "vendor: acme\nid: ../x", `3:5: error: id cannot be "../x"`},
		{"vendor: acme", "vendor: acme\nid: class", `is a keyword`},
		{"vendor: acme", "vendor: acme\nvendor: other", `3:1: error: duplicate key "vendor"; the first is on line 2`},
		{"vendor: acme", "vendor: acme\npreferred-mode: fats", `did you mean "fast"?`},
		{"vendor: acme", "vendor: “acme”\n", `typographic quote`},
		{"    rise:", "\trise:", `15:1: error: a tab is used as indentation`},
		{"500 µs\n", "500 µs\n---\nversion: 1\n", `18:1: error: a second YAML document`},
		{"193.59 mm}", "193.59 mm", `error: invalid YAML`},
		{"clock: 141 MHz", "clock: *nowhere", `alias *nowhere`},
		{"back-porch: 32", "back-porch: 32, back-porch-includes-sync: true", `a back porch of 32 cannot include a sync of 100`},
		{"limits:", "color: {red: {x: 6.4}}\nlimits:", `color.red.x 6.4 is above the limit of 1`},
		{"limits:", "connector: {pins: [{pin: 4-2, signal: A}]}\nlimits:", `a run such as 18-21`},
		{clean, "```yaml\n" + clean + "```\n", `1:1: error: this line is a Markdown code fence`},
		{clean, "# nothing\n", `the spec is empty`},
		{clean, "- 1\n", `a spec is a mapping`},
		{clean, "\x00\xff\xff\xff\xff\xff\xff\x00", `panelgen import`},
	} {
		s, list := Parse("p.yaml", []byte(edit(t, c.old, c.new)))
		for part := range strings.SplitSeq(c.want, "|") {
			if s != nil || len(list) != 1 || !strings.Contains(list[0].String(), part) || list[0].Help == "" {
				t.Errorf("%q: want one error with help and %q, got\n%v", c.new, part, list)
			}
		}
	}
}

func TestEDIDErrorsJoinTheOthers(t *testing.T) {
	const section = `edid:
  name: Fourteen chars
  year: 1980
  input: {bits-per-color: 8}
  range-limits: {refresh: {min: 300 Hz}}
`
	_, list := Parse("p.yaml", []byte(edit(t, "sync: 8", "sync: x")+section))
	var lines []int
	for _, d := range list {
		lines = append(lines, d.Line)
	}
	if diff := cmp.Diff([]int{10, 18, 19}, lines); diff != "" {
		t.Errorf("%s\n%v", diff, list)
	}
}

func TestAllErrorsInOneRun(t *testing.T) {
	_, list := Parse("p.yaml", []byte(edit(t, "vendor", "vendr", "344.16 mm", "344", "channels: 2", "lanes: 2", "sync: 8", "sync: x", "500 µs", "500 V")))
	var lines []int
	for _, d := range list {
		lines = append(lines, d.Line)
	}
	if diff := cmp.Diff([]int{2, 4, 5, 10, 16}, lines); diff != "" {
		t.Errorf("%s\n%v", diff, list)
	}
}

func TestFramesInABadModeAddNoError(t *testing.T) {
	text := edit(t, "sync: 8", "sync: x") + "  limits: [{from: {enable: power}, to: {enable: video}, min: 2 frames}]\n"
	if _, list := Parse("p.yaml", []byte(text)); len(list) != 1 || list[0].Line != 10 {
		t.Errorf("got %v", list)
	}
}

func TestDefaultID(t *testing.T) {
	for file, want := range map[string]string{
		"a/AUO B156.v2.yaml": "auo_b156_v2", "7inch.yml": "panel_7inch", "int.yaml": "panel_int", "index.yaml": "panel_index",
		"uint8_t.yaml": "panel_uint8_t", "é.yaml": "_", "NUL.yaml": "panel_nul",
	} {
		if got := DefaultID(file); got != want {
			t.Errorf("%s has the id %q, want %q", file, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(clean))
	files, _ := filepath.Glob(testkit.Path(f, "specs/*.yaml"))
	for _, file := range files {
		f.Add(testkit.Read(f, file))
	}
	f.Add([]byte("a: &a {b: [1, !!str 2]}\n? c\n: |\n  d\ne: {<<: *a}\nmodes: [{cvt: standard, width: 640, height: 480, refresh: 60 Hz}]\n"))
	f.Add([]byte(tableOnly))
	f.Fuzz(func(t *testing.T, data []byte) {
		if strings.Contains(string(data), "extends") {
			t.Skip("it would read whatever file the input names")
		}
		s, list := Parse(filepath.Join(os.TempDir(), "p.yaml"), data)
		if s == nil && len(list) == 0 {
			t.Error("refused without a message")
		}
		for _, d := range list {
			if d.Line < 1 || d.Column < 1 || d.String() == "" {
				t.Errorf("no place: %v", d)
			}
		}
		for i := 0; s != nil && i < len(s.Panel.Modes); i++ {
			if !withinBounds(s.Panel.Modes[i]) {
				t.Errorf("accepted %+v", s.Panel.Modes[i])
			}
		}
	})
}
