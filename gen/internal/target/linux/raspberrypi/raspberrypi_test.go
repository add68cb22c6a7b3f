package raspberrypi_test

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// The commits in this file are those of raspberrypi/linux.

const (
	// In these specs, every value differs.
	head  = "version: 1\nvendor: acme\nmodel: \"A\\ndtoverlay=x\"\nsize: {width: 154 mm, height: 86 mm}\ninterface: {%s}\n"
	video = `modes:
  - clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 41, sync: 7, back-porch: 29, polarity: high}
    vertical: {active: 480, front-porch: 13, sync: 3, back-porch: 17, polarity: low}
`
	window = `modes: [{width: 240, height: 280}]
power:
  controls: [{name: reset, active: low}]
  up: [{enable: power}, {release: reset, wait: 120 ms}, {send: init}, {enable: backlight}]
commands: {init: [{dcs: 11, wait: 120 ms}, 3a 55, 29]}
`
	pins = "gpios: {dc: {controller: gpio, line: 24}, reset: {controller: gpio, line: 25}}"

	rgb = "type: dpi, bus-format: rgb888, sample-edge: falling"
	dsi = "type: dsi, lanes: 2, format: rgb888"
	spi = "type: spi, control: spi-dc, spi-clock: 40 MHz, offset: {x: 2, y: 20}"

	timing = "clock-frequency=33300000 hactive=800 hfp=41 hsync=7 hbp=29 vactive=480 vfp=13 vsync=3 vbp=17 width-mm=154 height-mm=86"
)

// run generates the file for a link. edits are pairs of old and new text of the spec.
func run(t *testing.T, link, more string, edits ...string) gentest.Outcome {
	t.Helper()
	body := video
	if strings.HasPrefix(link, "type: spi") {
		body = window
	}
	return gentest.RunWaived(t, "raspberry-pi", strings.NewReplacer(edits...).Replace(fmt.Sprintf(head, link)+body)+more)
}

// read returns the overlay and its parameters, as the firmware reads them: one dtoverlay
// line, and dtparam lines that go on with it. Commas separate the parameters.
func read(t *testing.T, file string) (words []string) {
	t.Helper()
	_, text, _ := strings.Cut(string(testkit.Read(t, file)), "\n") // The header is as long as the spec's name.
	for line := range strings.SplitSeq(text, "\n") {
		key, value, _ := strings.Cut(line, "=")
		switch {
		case len(line) >= 80:
			t.Errorf("%s: this line has %d characters: %s", file, len(line), line)
		case line == "" || line[0] == '#':
		case line[0] == '[': // The rest is for older models.
			return words
		case key == "dtoverlay" && words == nil, key == "dtparam" && words != nil:
			words = append(words, strings.Split(value, ",")...)
		default:
			t.Errorf("%s: unexpected line: %s", file, line)
		}
	}
	return words
}

func expect(t *testing.T, out gentest.Outcome, want string) {
	t.Helper()
	got, words := read(t, out.File), strings.Fields(want)
	if got[0] != words[0] || !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(words))) {
		t.Errorf("the file has\n%s\nwant\n%s", strings.Join(got, " "), want)
	}
}

// In vc4-kms-dpi-generic-overlay.dts (5cc9ad3), all four polarities are 1, and each -invert
// parameter clears one. vc4_dpi.c of Linux 6.12 inverts the clock for pixelclk-active = 0,
// which is for a panel that samples on the rising edge.
func TestDPI(t *testing.T) {
	const overlay = "vc4-kms-dpi-generic " + timing
	out := run(t, rgb, "")
	out.ExpectSaid(t)
	expect(t, out, overlay+" rgb888 vsync-invert")

	// The last two parameters are in vc4-kms-dpi.dtsi (13542df).
	out = run(t, "type: dpi, bus-format: rgb666, de-polarity: low, sample-edge: rising",
		"rotation: 270\nboard: {backlight: {pwm: {controller: pwm, channel: 0}, enable-gpio: {controller: gpio, line: 26}}}", "high}", "low}", "low}", "high}")
	out.ExpectSaid(t, "error: the file leaves out the board's backlight.pwm")
	expect(t, out, overlay+" hsync-invert de-invert pixclk-invert rotate=270 backlight-gpio=26")

	// A light that is only on or off.
	out = run(t, rgb, "board: {backlight: {enable-gpio: {controller: gpio, line: 22}}}", "rgb888", "rgb666")
	out.ExpectSaid(t)
	expect(t, out, overlay+" vsync-invert backlight-gpio=22")

	for format, parameter := range map[string]string{
		"rgb565": "rgb565", "rgb565-padded": "rgb565-padhi", "rgb666-padded": "rgb666-padhi", "bgr666": "bgr666", "bgr666-padded": "bgr666-padhi", "bgr888": "bgr888",
	} {
		expect(t, run(t, rgb, "", "rgb888", format), overlay+" vsync-invert "+parameter)
	}
}

// The parameters are those of vc4-kms-dsi-generic-overlay.dts (ccf75f2).
func TestDSI(t *testing.T) {
	const overlay = "vc4-kms-dsi-generic " + timing
	out := run(t, dsi+", flags: [lpm]", "board: {parent: dsi0}")
	out.ExpectSaid(t)
	expect(t, out, overlay+" rgb888 two-lane dsi0")
	expect(t, run(t, "type: dsi, lanes: 1, format: rgb666-packed", ""), overlay+" rgb666p one-lane")
	expect(t, run(t, "type: dsi, lanes: 3, format: rgb666", ""), overlay+" rgb666 three-lane")
	expect(t, run(t, "type: dsi, lanes: 4, format: rgb565", ""), overlay+" rgb565 four-lane")
}

// vc4_dsi_bridge_mode_fixup divides 3 GHz on a Pi 4, and 2 GHz before it, by a whole number for each of a pixel's 12 bits on a lane.
func TestDSIClockSuitsEachModel(t *testing.T) {
	const limits = "limits: {clock: {min: 31 MHz, max: 37 MHz}, horizontal: {total: {min: 850, max: 1000}}}\n"
	out := run(t, dsi, limits, "33.3 MHz", "35 MHz")
	out.ExpectSaid(t)
	file := string(testkit.Read(t, out.File))
	for _, part := range []string{"=35000000\n", "[pi4]\ndtparam=clock-frequency=35714000\ndtparam=hactive=800,hfp=59,", "[pi3]\ndtparam=clock-frequency=33333000\n", "[pi0]\n", "\n[all]\n"} {
		if !strings.Contains(file, part) {
			t.Errorf("no %q in:\n%s", part, file)
		}
	}
	run(t, dsi, strings.Replace(limits, "31 MHz", "34 MHz", 1), "33.3 MHz", "35 MHz").ExpectSaid(t, "error: a Raspberry Pi 3 or older makes no clock")
}

// The parameters are those of mipi-dbi-spi-overlay.dts (567f0a2). It declares each pin
// active high, and panel-mipi-dbi writes 0 to reset the panel.
func TestSPI(t *testing.T) {
	const overlay = `mipi-dbi-spi compatible=lcd\0panel-mipi-dbi-spi speed=40000000 write-only width=240 height=280 x-offset=2 y-offset=20 width-mm=154 height-mm=86`
	out := run(t, spi+", spi-mode: 2", "board: {parent: spi1, chip-select: 2, "+pins+"}")
	out.ExpectSaid(t)
	expect(t, out, overlay+" spi1-2 cpol dc-gpio=24 reset-gpio=25")
	if !strings.Contains(out.Text, "copy lcd.bin") || !strings.Contains(out.Text, "spi1-3cs") {
		t.Errorf("the comment does not name the firmware file and the bus's overlay:\n%s", out.Text)
	}
	// panel-mipi-dbi.c of Linux 6.12 loads <first compatible>.bin. There, command 00 is a wait.
	const commands = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00\x01" + "\x11\x00" + "\x00\x01\x78" + "\x3a\x01\x55" + "\x29\x00"
	if got := testkit.Read(t, filepath.Join(filepath.Dir(out.File), "lcd.bin")); string(got) != commands {
		t.Errorf("lcd.bin is %q, want %q", got, commands)
	}

	// The command 36 turns the picture, and the offsets follow the axes.
	out = run(t, spi, "rotation: 90\nboard: {"+pins+"}", "3a 55", "36 60, 2a 00 14 01 2b, 2b 00 02 00 f1, 3a 55", "width: 154 mm, height: 86 mm", "width: 24 mm, height: 28 mm")
	out.ExpectSaid(t)
	expect(t, out, `mipi-dbi-spi compatible=lcd\0panel-mipi-dbi-spi speed=40000000 write-only width=280 height=240 x-offset=20 y-offset=2 width-mm=28 height-mm=24
		spi0-0 dc-gpio=24 reset-gpio=25`)

	out = run(t, spi+", spi-mode: 1", "", "spi-dc", "spi-9bit")
	out.ExpectSaid(t, "error: the file has no reset-gpio")
	expect(t, out, overlay+" spi0-0 cpha")
}

func TestFindings(t *testing.T) {
	const wired = "board: {" + pins + "}\n"
	light := func(line int) string {
		return fmt.Sprintf("board: {backlight: {enable-gpio: {controller: gpio, line: %d}}}\n", line)
	}
	for _, test := range []struct {
		link, more string
		edits      []string
		want       string
	}{
		{"type: edp, lanes: 2, bits-per-color: 8", "", nil, "error: it does not take the bus edp"},
		{rgb, "", []string{"rgb888", "gbr888"}, "error: the overlay vc4-kms-dpi-generic cannot send gbr888"},
		{rgb, "", []string{", sample-edge: falling", ""}, "error: the spec states no sampling edge"},
		// The fields of rp1_dpi_hw.c (dc67c4a) have 12 bits, and count from one.
		{rgb, "", []string{"active: 800", "active: 4097"}, "error: the horizontal active size is 4097, which does not fit the overlay vc4-kms-dpi-generic (at most 4096)"},
		{rgb, "    interlaced: true\n", nil, "error: the mode"},
		{rgb, "power: {controls: [{name: reset, active: low}]}", nil, `error: the overlay vc4-kms-dpi-generic leaves out "release reset"`},
		{rgb, "power: {rails: [{name: A}, {name: B}], up: [{enable: A}, {enable: B}, {enable: video}]}", nil, `error: the overlay vc4-kms-dpi-generic leaves out "enable A", "enable B"`},
		{rgb, light(28), nil, "error: GPIO 28 is free only"},
		{rgb, light(20) + "power: {sequence: {video-to-backlight: {min: 9 ms}}}", []string{"rgb888", "rgb565"}, "error: the overlay vc4-kms-dpi-generic leaves 0 ms from"},
		// The pin groups are those of bcm270x.dtsi (0974ecb).
		{rgb, light(27), nil, "error: GPIO 27 is a line of the rgb888 bus"},
		{rgb, light(21), []string{"rgb888", "rgb666"}, "error: GPIO 21 is a line of the rgb666 bus"},
		{rgb, light(19), []string{"rgb888", "rgb565"}, "error: GPIO 19 is a line of the rgb565 bus"},
		{rgb, light(25), []string{"rgb888", "rgb666-padded"}, "error: GPIO 25 is a line of the rgb666-padded bus"},
		{rgb, light(99), nil, "error: a Raspberry Pi has no GPIO 99"},
		{dsi, "commands: {init: [b0 01]}", nil, "error: the panel needs commands at power-on"},
		{dsi, "power: {up: [{enable: power}, {enable: video}], down: [{send: off}, {disable: video}, {disable: power}]}\ncommands: {off: [10]}", nil, `error: the overlay vc4-kms-dsi-generic leaves out "send off"`},
		{dsi + ", mode: command", "", nil, "error: the panel is in command mode"},
		{dsi + ", flags: [burst, lpm]", "", nil, "error: the overlay vc4-kms-dsi-generic has no parameter for DSI flags, so the file leaves out burst"},
		{dsi, "", []string{"lanes: 2", "lanes: 4"}, "note: the panel has 4 lanes"},
		{dsi, "rotation: 90", nil, "error: the panel is mounted rotated"},
		{spi + ", format: rgb666", wired, []string{"3a 55", "3a 66"}, "error: the overlay mipi-dbi-spi cannot send rgb666 (only rgb565)"},
		{spi, wired, []string{" {send: init},", "", "commands: {init: [{dcs: 11, wait: 120 ms}, 3a 55, 29]}", ""}, "error: the overlay mipi-dbi-spi needs the panel's init commands"},
		{spi, wired, []string{"3a 55", "00 55"}, "error: panel-mipi-dbi would take the command `00 55` for a wait"},
		{spi, wired + "rotation: 180", nil, "error: the overlay mipi-dbi-spi does not turn the picture by 180 degrees"},
		{spi, wired, []string{"29]}", "29], sleep: [28]}"}, `error: the overlay mipi-dbi-spi leaves out "send sleep"`},
		{spi, wired + "id: " + strings.Repeat("x", 36), nil, "error: the length of the id is 36, which does not fit the overlay mipi-dbi-spi (at most 35)"},
		{spi, "board: {parent: spi3, " + pins + "}", nil, "error: the overlay mipi-dbi-spi has no bus spi3"},
		{spi, "board: {chip-select: 2, " + pins + "}", nil, "error: the chip select on spi0 is 2, which does not fit the overlay mipi-dbi-spi (at most 1)"},
		{spi, strings.Replace(wired, "25}", "25, inverted: true}", 1), nil, "error: the pin is active high, and the overlay mipi-dbi-spi drives reset-gpio only active low"},
		{spi, "board: {gpios: {reset: {controller: gpio, line: 25}}}", nil, "error: the panel has a data/command pin"},
		{spi, strings.Replace(wired, "gpio,", "expander,", 1), nil, "error: the overlay mipi-dbi-spi has only the controller gpio"},
		{spi, strings.Replace(wired, "24", "10", 1), nil, "error: GPIO 10 is MOSI of spi0"},
		{spi, strings.Replace(wired, "24", "8", 1), nil, "error: GPIO 8 is a chip select of spi0"},
		{spi, strings.Replace(wired, "24", "9", 1), nil, "error: GPIO 9 is also MISO of spi0"},
		{spi, "board: {parent: spi1, " + strings.Replace(pins, "25", "21", 1) + "}", nil, "error: GPIO 21 is the clock of spi1"},
	} {
		t.Run(test.want, func(t *testing.T) { run(t, test.link, test.more, test.edits...).ExpectSaid(t, test.want) })
	}
}

func TestLinesStayShort(t *testing.T) {
	dir, _ := gentest.Generate(t, []string{"raspberry-pi"}, gentest.Spec(t, strings.Repeat("x", 35), fmt.Sprintf(head, spi)+window+"board: {"+pins+"}"))
	longest, _ := filepath.Glob(filepath.Join(dir, "raspberry-pi", "*.txt"))
	files := append(gentest.EverySpec(t, "raspberry-pi"), longest[0])
	files = append(files, run(t, "type: dpi, bus-format: bgr666-padded, de-polarity: low, sample-edge: rising", "    interlaced: true\n", "high}", "low}").File)
	for _, file := range files {
		if len(read(t, file)) < 10 {
			t.Errorf("%s has too few parameters", file)
		}
	}
}

func TestImportGivesTheSamePanel(t *testing.T) {
	for _, link := range []string{
		rgb, "type: dpi, bus-format: bgr666-padded, de-polarity: low, sample-edge: rising", "type: dpi, bus-format: rgb666, sample-edge: rising",
		"type: dsi, lanes: 3, format: rgb666-packed", spi + ", spi-mode: 2",
	} {
		text := fmt.Sprintf(head, link) + video
		switch {
		case strings.HasPrefix(link, "type: spi"):
			text = fmt.Sprintf(head, link) + window + "board: {" + pins + "}"
		case strings.HasPrefix(link, "type: dsi"):
			text = strings.Replace(text, "high}", "low}", 1) // DSI has no polarities.
		}
		dir, r := gentest.Generate(t, []string{"raspberry-pi"}, gentest.Spec(t, "lcd", text))
		got, want := gentest.ImportBack(t, filepath.Join(dir, "raspberry-pi", "lcd.txt"), ""), r.Panels[0]
		if !reflect.DeepEqual(got.Interface, want.Interface) || got.Size != want.Size || gentest.Timing(got.Preferred()) != gentest.Timing(want.Preferred()) {
			t.Errorf("got\n%+v %+v\nwant\n%+v %+v", got.Interface, got.Modes, want.Interface, want.Modes)
		}
	}
}
