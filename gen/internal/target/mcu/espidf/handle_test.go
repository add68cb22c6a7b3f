package espidf_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
	"github.com/panelgen/panelgen/gen/panel"
)

// board is one panel of a build of testdata/board.c.
type board struct {
	picturetest.Case
	panel   *panel.Panel
	program string
}

func newBoards(t *testing.T, flags string, cases ...picturetest.Case) (boards []board) {
	t.Helper()
	testkit.SkipIfShort(t)
	t.Parallel()
	specs := t.TempDir()
	for _, c := range cases {
		testkit.Write(t, specs, c.ID+".yaml", c.Spec)
	}
	out, r := gentest.Generate(t, []string{"esp-idf"}, specs)
	dir := filepath.Join(out, "esp-idf")
	var includes, choices strings.Builder
	for _, c := range cases {
		p := r.Panels[slices.IndexFunc(r.Panels, func(p *panel.Panel) bool { return p.ID == c.ID })]
		wiring := map[panel.BusName]string{
			panel.BusSPIDC: "c.sck = SCK; c.dc = DC;", panel.BusQSPI: "c.sck = SCK;", panel.BusDPIWithSPI9Bit: "c.sck = SCK; c.mosi = MOSI; c.cs = CS;",
		}[p.Interface.Bus().Name]
		fmt.Fprintf(&includes, "#include \"%s_esp_lcd_panel.h\"\n", c.ID)
		fmt.Fprintf(&choices, "PANEL(%s, %s%s)\n", c.ID, wiring, strings.Repeat("c.reset_pin = RESET", len(p.Power.Controls)))
		boards = append(boards, board{c, p, filepath.Join(dir, "board")})
	}
	testkit.Write(t, dir, "choices.h", fmt.Sprintf("%sstatic int new_panel(const char *name)\n{\n%sabort();\n}\n", &includes, &choices))
	testkit.Run(t, "testdata", testkit.Tool(t, "g++", "g++"), slices.Concat(oldC.flags(t, dir), strings.Fields(flags),
		[]string{"-fsanitize=address,undefined", "-fno-sanitize-recover", "-o", boards[0].program, "board.c"})...)
	return boards
}

// run returns the log of a script, whose lines are separated by commas. "draw" draws the whole picture.
func (b board) run(t *testing.T, script string, picture *image.RGBA) string {
	t.Helper()
	var pixels []byte
	if picture != nil {
		for c := range slices.Chunk(picture.Pix, 4) {
			switch short := uint16(c[0]>>3)<<11 | uint16(c[1]>>2)<<5 | uint16(c[2]>>3); {
			case b.panel.Interface.Format != panel.RGB565:
				pixels = append(pixels, c[2], c[1], c[0])
			case b.panel.Interface.DataLines == 16:
				pixels = binary.NativeEndian.AppendUint16(pixels, short)
			default:
				pixels = binary.BigEndian.AppendUint16(pixels, short)
			}
		}
		script = strings.ReplaceAll(script, "draw", fmt.Sprint("draw 0 0 ", picture.Rect.Dx(), picture.Rect.Dy(), len(pixels)))
	}
	cmd := exec.CommandContext(t.Context(), b.program, append([]string{b.ID}, strings.Split(script, ", ")...)...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(bytes.Repeat(pixels, strings.Count(script, "draw"))), &stderr
	if !strings.HasSuffix(script, "del") && script != "new 1" {
		cmd.Env = []string{"ASAN_OPTIONS=detect_leaks=0"}
	}
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s, %s: %v\n%s", b.ID, script, err, &stderr)
	}
	return string(out)
}

// wantPicture runs a script that has to succeed, and compares the glass with want.
func (b board) wantPicture(t *testing.T, script string, drawn, want *image.RGBA) {
	t.Helper()
	d := b.Display(b.panel)
	results := picturetest.Replay(t, d, b.panel, b.run(t, script, drawn))
	if err := d.Check(want, b.Rotation); err != nil || slices.Max(results) != 0 || slices.Min(results) != 0 {
		t.Errorf("%s, %s: %v, with the results %v", b.ID, script, err, results)
	}
}

func TestLibraryShowsItsPicture(t *testing.T) {
	var cases []picturetest.Case
	for i, c := range picturetest.Library(t) {
		if i%4 == i/4%4 { // one rotation of each module, since the tests of the target c have them all
			cases = append(cases, c)
		}
	}
	for _, b := range newBoards(t, "", cases...) {
		width, height := b.Size()
		picture := picturetest.Noise(width, height, 1)
		b.wantPicture(t, "new, reset, init, on 1, swap 0, mirror 0 0, draw", picture, picture)
	}
}

func TestHandleOfAPanelWithMemory(t *testing.T) {
	boards := newBoards(t, "",
		picturetest.Small("spi", displaytest.ST7796, "type: spi, control: spi-dc, format: rgb666", 51, 63).Turned()[1],
		picturetest.Small("wide", displaytest.ST7796, "type: i8080, data-lines: 16", 51, 63).Turned()[2],
		picturetest.Small("quad", displaytest.CO5300, "type: qspi", 50, 62).Turned()[3])
	for _, b := range boards {
		width, height := b.Size()
		picture, black := picturetest.Noise(width, height, 1), image.NewRGBA(image.Rect(0, 0, width, height))
		draw.Draw(black, black.Rect, image.NewUniform(color.Black), image.Point{}, draw.Src)
		b.wantPicture(t, "new", nil, black)
		b.wantPicture(t, "new, draw, reset, init", picture, black)
		b.wantPicture(t, "new, invert 1, on 0, sleep 1, sleep 0, on 1, invert 0, gap 2 4, gap 0 0, draw", picture, picture)
		b.run(t, "new, draw, del", picture)

		// The axes are exchanged first, and then those of the spec's picture are mirrored, as ESP-IDF's own drivers do.
		for i := range 8 {
			swap, mirrorX, mirrorY := i>>2, i>>1&1, i&1
			drawn := image.NewRGBA(image.Rect(0, 0, []int{width, height}[swap], []int{height, width}[swap]))
			for y := range height {
				for x := range width {
					at := []int{[]int{x, width - 1 - x}[mirrorX], []int{y, height - 1 - y}[mirrorY]}
					drawn.SetRGBA(at[swap], at[1-swap], picture.RGBAAt(x, y))
				}
			}
			b.wantPicture(t, fmt.Sprintf("new, swap %d, mirror %d %d, draw", swap, mirrorX, mirrorY), drawn, picture)
		}
	}
	b := boards[0]
	b.Module.X, b.Module.Y, b.Module.Inverted = b.Module.X-4, b.Module.Y+2, false
	picture := picturetest.Noise(63, 51, 1)
	b.wantPicture(t, "new, gap 2 4, invert 1, draw", picture, picture)
	if log := b.run(t, "new 1", nil); !strings.HasSuffix(steps(log), "reset 00, supply 0, result 00000007") {
		t.Errorf("a failed command gives %s", steps(log))
	}
	if log := b.run(t, "new, reset, init", nil); strings.Count(log, "command 11") != 1 {
		t.Error("the usual reset and init start the panel a second time")
	}
}

// steps returns a log in one line, without its waits and the results that are zero.
func steps(log string) string {
	log = regexp.MustCompile(`(?m)^(wait .*\n|result 0+\n|# )`).ReplaceAllString(log, "")
	return strings.ReplaceAll(strings.TrimSpace(log), "\n", ", ")
}

func TestHandleOfAPanelWithVideo(t *testing.T) {
	const rest = "power: {controls: [{name: reset, active: low}]}\ncommands: {init: [c1 3b, {dcs: 11, wait: 120 ms}, 29]}\n"
	boards := newBoards(t, "-DCONFIG_IDF_TARGET_ESP32S3 -DCONFIG_SPIRAM -DCONFIG_SPIRAM_MODE_OCT",
		picturetest.Case{ID: "rgb", Spec: gentest.Replace(t, rgbSpec, "27 MHz", "16 MHz", "rising", "rising, control: spi-9bit") + rest + "backlight: {pwm: {frequency: 50 kHz}}\n"},
		picturetest.Case{ID: "dsi", Spec: dsiSpec + rest + "backlight: {dcs: 4095}\n"})
	for i, want := range []string{
		"expander pin 2 is 1, PWM of 9 bits at 50000 Hz, duty 0, reset 00, supply 0, " + // the idle levels
			"supply 1, reset 01, command c1, data 3b, command 11, command 29, RGB with a bounce buffer of 7680, PSRAM 1, video starts, duty 512, expander pin 2 is 0, " +
			"duty 256, expander pin 2 is 1, command 28, command 29, expander pin 2 is 0, " +
			"expander pin 2 is 1, duty 0, command 28, command 10, video stops, reset 00, supply 0",
		"expander pin 2 is 1, reset 00, supply 0, " +
			"supply 1, LDO 3 at 2500 mV, DSI bus, reset 01, command c1, data 3b, command 11, command 29, video starts, command 51, data 0fff, expander pin 2 is 0, " +
			"command 51, data 0807, expander pin 2 is 0, command 51, data 0000, expander pin 2 is 1, command 28, command 29, command 51, data 0807, expander pin 2 is 0, " +
			"command 51, data 0000, expander pin 2 is 1, command 28, command 10, video stops, reset 00, supply 0",
	} {
		if got := steps(boards[i].run(t, "new, reset, init, swap 0, mirror 0 0, brightness 128, on 0, on 1, del", nil)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", boards[i].ID, got, want)
		}
	}
	// The first wait is the off time, of which a board without a switch for the supply needs little.
	for script, want := range map[string]panel.Microseconds{"new": 1_010_000, "new 0 1": 20_000} {
		if got := regexp.MustCompile(`wait \w+`).FindString(boards[0].run(t, script, nil)); got != fmt.Sprintf("wait %08x", int(want)) {
			t.Errorf("%q starts with %q, want %v", script, got, want)
		}
	}
}

// The mode has 27 MHz at 59.26 Hz. Its limits let octal PSRAM at 80 MHz lower that, but not as far as quad PSRAM needs.
func TestClockSuitsThePSRAM(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	out, _ := gentest.Generate(t, []string{"esp-idf"}, gentest.Spec(t, "lcd", rgbSpec+"limits: {refresh: {min: 45 Hz}}\n"))
	dir := filepath.Join(out, "esp-idf")
	source := testkit.Write(t, dir, "main.c", `#include "lcd_esp_lcd_panel.h"`)
	for flags, want := range map[string]string{
		"":                         "feeds at most 11 MHz",
		"-DCONFIG_SPIRAM_MODE_OCT": "timings.pclk_hz = 22000000",
		"-DCONFIG_SPIRAM_MODE_OCT -DCONFIG_SPIRAM_SPEED_120M": "",
	} {
		args := slices.Concat(newCPP.flags(t, dir), strings.Fields("-E -DCONFIG_IDF_TARGET_ESP32S3 -DCONFIG_SPIRAM "+flags), []string{source})
		said, _ := testkit.Try(t, "testdata", testkit.Tool(t, "g++", "g++"), args...)
		if got := regexp.MustCompile(`feeds at most \d+ MHz|timings.pclk_hz = \d+`).FindString(said); got != want {
			t.Errorf("with %q, the header has %q, want %q", flags, got, want)
		}
	}
}

func TestI80Limits(t *testing.T) {
	spec := picturetest.Small("lcd", displaytest.ST7796, "type: i8080, data-lines: 16", 51, 63).Spec + "commands: {init: [11, e0" + strings.Repeat(" 01", 16) + ", 29]}\n"
	gentest.CheckEdits(t, "esp-idf", spec,
		gentest.Gives(""),
		gentest.Gives("the number of parameters is 17", "e0", "e0 01"),
		gentest.Gives("", "e0", "e0 01", "lines: 16", "lines: 8"),
		gentest.Gives("the write clock is 1 MHz", "lines: 16", "lines: 16, write-clock: 1 MHz"),
	)
}
