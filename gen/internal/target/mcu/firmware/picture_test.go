package firmware_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

const spiSpec = `version: 1
vendor: acme
model: SPI28
size: {width: 43.2 mm, height: 57.6 mm}
interface: {type: spi, control: spi-dc, format: rgb565, offset: {x: 0, y: 0}}
modes: [{width: 240, height: 320}]
rotation: 0
commands:
  init: [36 00, 3a 55, {dcs: 11, wait: 120 ms}, 29]
`

// picture returns the macros about the picture and the rules of the findings, as in "WIDTH=240 HEIGHT=320 c-size".
func picture(t *testing.T, spec string) string {
	t.Helper()
	out := gentest.RunTarget(t, "c", spec)
	var words []string
	for _, m := range regexp.MustCompile(`#define LCD_(WIDTH|HEIGHT|ROTATION|[XY]_OFFSET|HTOTAL) +PANELGEN_INT\((\d+)`).FindAllStringSubmatch(out.Text, -1) {
		words = append(words, m[1]+"="+m[2])
	}
	return strings.Join(append(words, regexp.MustCompile(`\w+ c-\w+`).FindAllString(out.Findings(), -1)...), " ")
}

func TestPicture(t *testing.T) {
	const upright, wide = "width: 240, height: 320", "width: 320, height: 240"
	for want, edits := range map[string][]string{
		"WIDTH=240 HEIGHT=320 ROTATION=0 X_OFFSET=2 Y_OFFSET=1":                  {"x: 0, y: 0", "x: 2, y: 1"},
		"WIDTH=320 HEIGHT=240 ROTATION=0 X_OFFSET=20 Y_OFFSET=0":                 {"36 00", "36 68", "y: 0", "y: 20"},
		"WIDTH=320 HEIGHT=240 ROTATION=90 X_OFFSET=0 Y_OFFSET=0 note c-rotation": {"rotation: 0", "rotation: 90"},
		"WIDTH=320 HEIGHT=240 ROTATION=0 X_OFFSET=0 Y_OFFSET=0":                  {"rotation: 0", "rotation: 90", "36 00", "36 60"},
		// These modes are written for the exchanged axes, which only the first spec shows.
		"WIDTH=320 HEIGHT=240 ROTATION=0 X_OFFSET=5 Y_OFFSET=0": {"36 00", "36 68", upright, wide, "x: 0", "x: 5"},
		"ROTATION=0 X_OFFSET=5 Y_OFFSET=0 note c-size":          {"36 00", "36 68", upright, wide, "x: 0", "x: 5", "43.2 mm, height: 57.6", "57.6 mm, height: 43.2"},
	} {
		if got := picture(t, gentest.Replace(t, spiSpec, edits...)); got != want {
			t.Errorf("after %q:\n got %s\nwant %s", edits, got, want)
		}
	}
	video := "version: 1\nvendor: acme\nmodel: X1\nrotation: 270\ncommands: {init: [36 a0]}\ninterface: " + dsiLink + oneMode
	if got, want := picture(t, video), "HTOTAL=1056 WIDTH=480 HEIGHT=800 ROTATION=270 note c-rotation"; got != want {
		t.Errorf("with video:\n got %s\nwant %s", got, want)
	}
}

func TestHelpForAnUnknownOffset(t *testing.T) {
	spec := gentest.Replace(t, spiSpec, "36 00", "36 a0", "y: 0", "y: 20")
	r, err := gen.Render(t.Context(), gen.Options{Specs: []string{gentest.Spec(t, "lcd", spec)}, Targets: []string{"c"}})
	var window []string
	for _, d := range r.Diagnostics {
		if d.Rule == "c-offset" {
			window = regexp.MustCompile(`2[ab]( \w\w){4}`).FindAllString(d.Help, -1)
		}
	}
	if err == nil || len(window) != 2 {
		t.Fatalf("%v, %v", err, r.Diagnostics)
	}
	fixed := gentest.Replace(t, spec, "36 a0", "36 a0, "+strings.Join(window, ", "))
	if got, want := picture(t, fixed), "WIDTH=320 HEIGHT=240 ROTATION=0 X_OFFSET=20 Y_OFFSET=0"; got != want {
		t.Errorf("with %q:\n got %s\nwant %s", window, got, want)
	}
}
