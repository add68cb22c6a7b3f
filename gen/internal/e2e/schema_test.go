package e2e

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// editorErrors validates files against the printed schema with Python's jsonschema.
// It returns the first error of each file, or "" for a valid one.
func editorErrors(t *testing.T, files []string) map[string]string {
	t.Helper()
	const python = "/usr/bin/python3" // the one that Debian's packages are installed for
	if _, err := testkit.Try(t, "", python, "-c", "import jsonschema, yaml"); err != nil {
		testkit.Missing(t, "Python's jsonschema or yaml", "python3-jsonschema and python3-yaml")
	}
	schema := testkit.Write(t, t.TempDir(), "schema.json", testkit.Run(t, "", "panelgen", "schema"))
	var errs map[string]string
	if err := json.Unmarshal([]byte(testkit.Run(t, "", python, append([]string{"testdata/validate.py", schema}, files...)...)), &errs); err != nil {
		t.Fatal(err)
	}
	if len(errs) != len(files) {
		t.Fatalf("%d of %d files were validated", len(errs), len(files))
	}
	return errs
}

func TestEditorAcceptsEverySpec(t *testing.T) {
	needCommand(t)
	// The importer's golden files are specs too.
	files, _ := filepath.Glob(testkit.Path(t, "gen/internal/importer/testdata/edid/*.golden"))
	err := filepath.WalkDir(testkit.Path(t, "."), func(name string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(name) == ".yaml" {
			if s, _ := spec.Load(name); s != nil { // other YAML files are kernel bindings
				files = append(files, name)
			}
		}
		return err
	})
	if err != nil || len(files) < 30 {
		t.Fatalf("found %d specs: %v", len(files), err)
	}
	for name, message := range editorErrors(t, files) {
		if message != "" {
			t.Errorf("%s: %s", name, message)
		}
	}
}

const schemaTestSpec = `version: 1
vendor: acme
model: A-1
size: {width: 344 mm, height: 193.5 mm}
interface: {type: edp, lanes: 2, bits-per-color: 8}
modes:
  - clock: 141 MHz
    horizontal: {active: 1920, front-porch: 48, sync: 100, back-porch: 32, polarity: high}
    vertical: {active: 1080, front-porch: 10, sync: 8, back-porch: 28}
`

const (
	edpLink = "{type: edp, lanes: 2, bits-per-color: 8}"
	dsiLink = "{type: dsi, lanes: 4, format: rgb888}"
	// wholeFile, as the old text of an edit, replaces the whole spec. The empty text appends.
	wholeFile = schemaTestSpec
)

// acceptedSpellings are edits of schemaTestSpec, as pairs of old and new text.
var acceptedSpellings = map[string][]string{
	"unchanged":            {},
	"extends":              {wholeFile, "extends: base.yaml\nsize: {width: 345 mm}\ninterface: {lanes: 4}"},
	"extends and removes":  {wholeFile, "extends: base.yaml\ninterface: {type: lvds, lanes: ~, channels: 2, mapping: vesa-24}"},
	"extends with all":     {"", "extends: base.yaml", "lanes: 2, ", ""},
	"letter case":          {"edp", "eDP", "high", "HIGH", "MHz", "mhz", "acme", "ACME"},
	"typographic text":     {edpLink, "{type: lvds, channels: 2, mapping: JEIDA–24}", "141 MHz", "141\u00a0MHz"},
	"units":                {"141 MHz", "1.41e5kHz", "344 mm", "34.4 ㎝", "", "power: {sequence: {rise: 500 μs, fall: 1 msec, off-time: 30 frames}}"},
	"datasheet values":     {"193.5 mm", "(193.5) mm, diagonal: 15.6 inches", "", "power: {rails: [{voltage: (−6 V), current: -12 mA}]}"},
	"a period":             {"", "limits: {clock: {min: 5 ns, max: 10 ns}}"},
	"numbers as text":      {"version: 1", `version: "1"`, "lanes: 2", `lanes: "2"`, "1920", `"1920"`, "sync: 8", "sync: 08", "48", "48.0", "1080", "0x438"},
	"text as numbers":      {"A-1", "1.10", "lanes: 2", "lanes: 2, version: 1.2", "", "connector: {part: 20455, pins: [{pin: 1, signal: ON}, {pin: 2-3, signal: 0}]}"},
	"booleans":             {"lanes: 2", `lanes: 2, frc: "Yes", hpd: off`},
	"absent values":        {"", "limits: {clock: {min: TBD, typ: 141 MHz, max: \"-\"}, vertical: {active: n/a, total: --}}\ncolor: N/A\npower:\nrotation: ~"},
	"single values":        {"", "color: {gamma: \"2.2\", contrast: 800, white: {x: 0.313, y: (0.329)}}\nboard: {backlight: lcd_light, endpoints: [edp_out]}"},
	"a formula":            {"modes:\n", "modes:\n  - {cvt: Reduced-V1, width: 1920, height: 1080, refresh: 60Hz}\n"},
	"commands":             {edpLink, dsiLink, "", "commands: {init: [29, ff 98 81, {dcs: 11, wait: 120 ms}, {generic: \"0xb0, 0x04\"}, 00], b: {list: [28]}}"},
	"an action left empty": {"", "power: {up: [{enable: power, disable: ~}, {enable: video}, {enable: backlight}]}"},
	"an SPI panel":         {wholeFile, specUpTo("interface:") + "interface: {type: spi, control: spi-dc, bits-per-color: 6}\nmodes: [{width: 240, height: 280}]"},
	"edid":                 {"", "edid: {version: 1.4, product: 0x1234, gamma: none, manufacturer: auo}"},
}

// commonMistakes are edits in the same form.
var commonMistakes = map[string][]string{
	"no version":              {"version: 1\n", ""},
	"no vendor":               {"vendor: acme\n", ""},
	"no model":                {"model: A-1\n", ""},
	"an empty model":          {"A-1", ""},
	"no size":                 {"size: {width: 344 mm, height: 193.5 mm}\n", ""},
	"no height":               {", height: 193.5 mm", ""},
	"no interface":            {"interface: " + edpLink + "\n", ""},
	"no type":                 {"type: edp, ", ""},
	"eDP without lanes":       {"lanes: 2, ", ""},
	"eDP with lanes TBD":      {"edp, lanes: 2", "eDP, lanes: TBD"},
	"eDP with 3 lanes":        {"lanes: 2", "lanes: 3"},
	"DSI without lanes":       {edpLink, "{type: dsi, format: rgb888}"},
	"no bits":                 {", bits-per-color: 8", ""},
	"LVDS with lanes":         {"type: edp", "type: lvds, mapping: vesa-24"},
	"LVDS without a mapping":  {"type: edp, lanes: 2", "type: lvds, channels: 2"},
	"no clock":                {"clock: 141 MHz", "name: a"},
	"no sync":                 {"sync: 8, ", ""},
	"sync TBD":                {"sync: 8", "sync: TBD"},
	"a sync of 0":             {"sync: 8", "sync: 0"},
	"a negative porch":        {"porch: 48", "porch: -48"},
	"a fraction":              {"porch: 48", "porch: 48.5"},
	"a word for a number":     {"1920", "wide"},
	"a formula with a clock":  {"clock: 141 MHz", "clock: 141 MHz\n    cvt: standard"},
	"a formula without rate":  {"modes:\n", "modes:\n  - {cvt: standard, width: 640, height: 480}\n"},
	"an empty mode":           {"modes:\n", "modes:\n  -\n"},
	"modes as a mapping":      {"  - clock", "    clock"},
	"version 2":               {"version: 1", "version: 2"},
	"a misspelt key":          {"front-porch: 48", "front_porch: 48"},
	"a misspelt section":      {"", "colour: {gamma: 2.2}"},
	"a misspelt word":         {"type: edp", "type: epd"},
	"no unit":                 {"141 MHz", "141000000"},
	"a wrong unit":            {"141 MHz", "141 mm"},
	"a thousands separator":   {"141 MHz", "141,000 kHz"},
	"a range as text":         {"", "power: {rails: [{voltage: 3.0~3.6 V}]}"},
	"a wait without a unit":   {"", "power: {sequence: {off-time: {min: 500}}}"},
	"a space in the vendor":   {"acme", "AU Optronics"},
	"a capital in the id":     {"", "id: Lcd"},
	"an odd rotation":         {"", "rotation: 45"},
	"a waiver without reason": {"", "waive: [{rule: geometry}]"},
	"a GPIO without a line":   {"", "board: {enable-gpio: {controller: gpio0}}"},
	"two actions in a step":   {"", "power: {up: [{enable: power, disable: video}]}"},
	"a bad hex byte":          {edpLink, dsiLink, "", "commands: {init: [ff 9g]}"},
	"a bad pin run":           {"", "connector: {pins: [{pin: 1 to 3, signal: A}]}"},
	"extends, misspelt key":   {wholeFile, "extends: base.yaml\nrotaton: 90"},
	"extends, no clock":       {wholeFile, "extends: base.yaml\nmodes: [{name: a}]"},
}

func TestEditorAgreesWithCommand(t *testing.T) {
	needCommand(t)
	dir := t.TempDir()
	testkit.Write(t, dir, "base.yaml", schemaTestSpec)
	var files []string
	names, valid := map[string]string{}, map[string]bool{}
	for i, table := range []map[string][]string{acceptedSpellings, commonMistakes} {
		for name, edits := range table {
			file := testkit.Write(t, dir, fmt.Sprintf("case%d.yaml", len(files)), editedSpec(t, edits))
			files, names[file], valid[file] = append(files, file), name, i == 0
		}
	}
	for file, message := range editorErrors(t, files) {
		if valid[file] != (message == "") {
			t.Errorf("%s: the editor says %q", names[file], message)
		}
		if out, err := testkit.Try(t, dir, "panelgen", "lint", file); valid[file] != (err == nil) {
			t.Errorf("%s: the command says %v\n%s", names[file], err, out)
		}
	}
}

func editedSpec(t *testing.T, edits []string) string {
	t.Helper()
	text := schemaTestSpec
	for i := 0; i < len(edits); i += 2 {
		switch old := edits[i]; {
		case old == "":
			text += edits[i+1] + "\n"
		case strings.Contains(text, old):
			text = strings.Replace(text, old, edits[i+1], 1)
		default:
			t.Fatalf("the spec has no %q", old)
		}
	}
	return text
}

func TestEditorAcceptsPartialBases(t *testing.T) {
	needCommand(t)
	dir := t.TempDir()
	var bases []string
	for i, text := range []string{
		"power: {sequence: {off-time: {min: 500 ms}}}\n",
		"version: 1\nvendor: acme\ninterface: {type: edp}\n",
		editedSpec(t, []string{"version: 1\n", "", "model: A-1\n", ""}),
		specUpTo("modes:"),
	} {
		bases = append(bases, testkit.Write(t, dir, fmt.Sprintf("specs/base%d.yaml", i), text))
		testkit.Write(t, dir, fmt.Sprintf("specs/panel%d.yaml", i), fmt.Sprintf("extends: base%d.yaml\n%s", i, schemaTestSpec))
	}
	testkit.Run(t, dir, "panelgen", "lint")
	for name, message := range editorErrors(t, bases) {
		if message != "" {
			t.Errorf("%s: %s", name, message)
		}
	}
}

// specUpTo returns the part of schemaTestSpec before a key.
func specUpTo(key string) string {
	before, _, _ := strings.Cut(schemaTestSpec, key)
	return before
}
