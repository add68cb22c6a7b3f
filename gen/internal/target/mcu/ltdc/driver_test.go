package ltdc_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
	"github.com/panelgen/panelgen/gen/panel"
)

// runApp returns what testdata/app.c prints for a spec. The header also has to compile as C++.
func runApp(t *testing.T, text string) (string, *panel.Panel) {
	t.Helper()
	out, r := gentest.Generate(t, []string{"stm32-ltdc"}, gentest.Spec(t, "lcd", text))
	dir, program := filepath.Join(out, "stm32-ltdc"), filepath.Join(out, "app")
	flags := []string{"-Wall", "-Wextra", "-Werror", "-I.", "-I" + dir}
	testkit.Run(t, "testdata", testkit.Tool(t, "g++", "g++"), append(flags, "-std=c++11", "-fsyntax-only", "-include", "hal.h", "-x", "c++", filepath.Join(dir, "lcd_stm32.h"))...)
	testkit.Run(t, "testdata", testkit.Tool(t, "gcc", "gcc"), append(flags, "-std=c99", "-fsanitize=undefined", "-fno-sanitize-recover", "-o", program, "app.c")...)
	return testkit.Run(t, "", program), r.Panels[0]
}

func TestSPIDrawsThePicture(t *testing.T) {
	testkit.SkipIfShort(t)
	for mode, c := range map[string]picturetest.Case{
		"3": picturetest.Small("dc", displaytest.ST7789V, "type: spi, control: spi-dc, spi-mode: 3", 45, 31).Turned()[1],
		"0": picturetest.Small("nine", displaytest.ILI9488, "type: spi, control: spi-9bit", 25, 31).Turned()[2],
	} {
		log, p := runApp(t, c.Spec)
		d := c.Display(p)
		picturetest.Replay(t, d, p, log)
		if err := d.Check(picturetest.Letters(c.Size()), c.Rotation); err != nil || !strings.Contains(log, "# SPI mode "+mode) {
			t.Errorf("%s: %v\n%.200s", c.ID, err, log)
		}
	}
}

func TestStepsOfAVideoPanel(t *testing.T) {
	testkit.SkipIfShort(t)
	const steps = `power:
  controls: [{name: reset, active: low}]
  up: [{enable: power}, {release: reset, wait: 1.5 ms}, {send: init}, {enable: video}, {send: on}, {enable: backlight}]
commands:
  on: [29]
`
	waits := regexp.MustCompile(`wait \w+\n`)
	for _, c := range []struct{ link, more, want string }{
		{parallel + ", control: spi-dc", "  init: [b0 01 02]", "reset 01;command b0;data 0102;command 29;"},
		{
			"type: dsi, lanes: 2, format: rgb888", "  init: [b0 01 02, {generic: c0 03}, b1 04, {packet: maximum-return-size, data: 01 02}]\nbacklight: {dcs: {max-brightness: 100}}",
			"reset 01;# alone lp 39 b00102;# alone lp 23 c003;# alone lp 15 b104;# in video lp 05 2900;# in video lp 15 5133;# header 020137;",
		},
	} {
		log, _ := runApp(t, gentest.Replace(t, rgbSpec, parallel, c.link)+steps+c.more)
		if !strings.Contains(log, "reset 01\nwait 000007d0\n") || !strings.Contains(strings.ReplaceAll(waits.ReplaceAllString(log, ""), "\n", ";"), c.want) {
			t.Errorf("with %s, the header does\n%swant %s", c.link, log, c.want)
		}
	}
}

func TestWhatTheHALCannotDo(t *testing.T) {
	const steps = "power: {up: [{enable: power, wait: {min: 1.5 ms, max: 3 ms}}, {send: init}, {enable: video}]}\ncommands: {init: [29]}\n"
	gentest.CheckEdits(t, "stm32-ltdc", gentest.Replace(t, rgbSpec, parallel, "type: dsi, lanes: 2, format: rgb888")+steps,
		gentest.Gives(""),
		gentest.Gives("takes up to 3 ms, but it must be at most 2.9 ms", "max: 3 ms", "max: 2.9 ms"),
		gentest.Gives("is a picture-parameter-set packet", "[29]", "[{packet: picture-parameter-set, data: 01 02 03}]"),
		gentest.Gives("a wait is TBD", "{min: 1.5 ms, max: 3 ms}", "TBD"),
	)
}
