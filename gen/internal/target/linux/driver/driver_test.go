package driver_test

import (
	"encoding/hex"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
)

const dsiLink = "dsi, lanes: 2, format: rgb888"

// buildDriver compiles the driver of a DSI or SPI device against testdata/kernel.h. It returns
// a function that runs two power cycles, in which the call with the given number
// fails, and returns the log.
func buildDriver(t *testing.T, spec string) func(failingCall int) string {
	t.Helper()
	gcc := testkit.Tool(t, "gcc", "gcc")
	out, _ := gentest.Generate(t, []string{"linux"}, gentest.Spec(t, "lcd", spec))
	source := regexp.MustCompile(`#include .*`).ReplaceAll(testkit.Read(t, filepath.Join(out, "linux/panel-lcd.c")), nil)
	testkit.Write(t, out, "lcd.c", append(testkit.Read(t, "testdata/kernel.h"), source...))
	testkit.Run(t, out, gcc, "-Werror=implicit-function-declaration", "-Werror=unused-label", "-o", "lcd", "lcd.c")
	return func(failingCall int) string { return testkit.Run(t, out, "./lcd", strconv.Itoa(failingCall)) }
}

func wantStart(t *testing.T, log, want string) {
	t.Helper()
	if !strings.HasPrefix(log, want) {
		t.Errorf("the log is\n%s\nand should start with\n%s", log, want)
	}
}

func TestDriverPerformsTheSteps(t *testing.T) {
	t.Parallel()
	run := buildDriver(t, kerneltest.Spec("X1", dsiLink, kerneltest.EveryPacket()))
	wantStart(t, run(0), `0 the-display-enable-input 0
0 reset 1
0 up
0 v3v3 1
20 reset 0
20 lp dcs 01
20 lp dcs 11 07
5020 lp dcs 51 ff
5020 lp dcs 00
5020 lp dcs b1`+strings.Repeat(" 5a", 30)+`
5020 lp generic
5020 lp generic b0
5020 lp generic b0 04 07
26020 lp maximum-return-size 02 01
26020 lp compression-mode 13 00
26020 lp picture-parameter-set 12`+strings.Repeat(" 00", 126)+` 34
26020 lp dcs 11
146020 the-display-enable-input 1
146020 video 1
151020 the-gate-drivers-supply 1
191020 hs turn-on-peripheral
191020 hs dcs 29
191020 backlight 1
191020 down
191020 backlight 0
191020 the-display-enable-input 0
194020 the-gate-drivers-supply 0
194020 video 0
194020 the-display-enable-input 0
194020 lp dcs 28
194020 lp dcs 10
194020 lp shutdown-peripheral
194020 reset 1
194020 v3v3 0
194020 up
1205020 v3v3 1
`)
}

// Whichever call fails, each supply is switched on and off in turn, the panel ends
// up off and in reset, and the off time passes before the next power-on or probe.
func TestDriverUnwindsEveryError(t *testing.T) {
	t.Parallel()
	const offTime, callsInACycle = 1_010_000, 19
	run := buildDriver(t, kerneltest.Spec("X1", dsiLink, kerneltest.EveryPacket()))
	for call := 1; call <= callsInACycle; call++ {
		log := run(call)
		if log == run(0) {
			t.Fatalf("call %d does not fail", call)
		}
		state, offAt := map[string]string{"v3v3": "0", "the-gate-drivers-supply": "0"}, -offTime
		for line := range strings.Lines(log) {
			var now int
			var name, value string
			_, _ = fmt.Sscan(line, &now, &name, &value) // some lines have no value
			switch name {
			case "up", "removed":
				if got := state["v3v3"] + state["the-gate-drivers-supply"] + state["the-display-enable-input"] + state["reset"]; got != "0001" {
					t.Errorf("call %d: the panel is not off at %q:\n%s", call, line, log)
				}
			case "v3v3", "the-gate-drivers-supply":
				if state[name] == value {
					t.Errorf("call %d: the regulator is unbalanced at %q:\n%s", call, line, log)
				}
			}
			if (name == "removed" || name == "v3v3" && value == "1") && now < offAt+offTime {
				t.Errorf("call %d: the off time is not over at %q:\n%s", call, line, log)
			}
			if state["v3v3"] == "0" && (name == "lp" || name == "hs" || name == "the-gate-drivers-supply" || name == "backlight") {
				t.Errorf("call %d: the panel has no power at %q:\n%s", call, line, log)
			}
			if name == "v3v3" && value == "0" {
				offAt = now
			}
			state[name] = value
		}
	}
}

func TestDriverSwitchesTheBacklightInAnyOrder(t *testing.T) {
	t.Parallel()
	run := buildDriver(t, kerneltest.Spec("X1", dsiLink, `power:
  rails: [{name: VCC}]
  controls: [{name: DISP, active: high}]
  up: [{enable: VCC, wait: 1 ms}, {enable: video, wait: 2 ms}, {enable: backlight, wait: 3 ms}, {assert: DISP}]
  down: [{release: DISP, wait: 4 ms}, {disable: backlight, wait: 5 ms}, {disable: video, wait: 6 ms}, {disable: VCC}]`))
	wantStart(t, run(0), `0 disp 0
0 up
0 vcc 1
1000 video 1
3000 backlight 1
6000 disp 1
6000 down
6000 disp 0
10000 backlight 0
15000 video 0
21000 vcc 0
`)
}

func TestDriverWithDSCAndDimming(t *testing.T) {
	t.Parallel()
	run := buildDriver(t, kerneltest.Spec("X1", kerneltest.OLED, kerneltest.OLEDSections))
	// The default level is 818, which is 0x0332. "backlight" is the supply here, with
	// its default ramp of 10 ms.
	wantStart(t, run(0), `0 up
0 power 1
1000 lp picture-parameter-set 02 02 a0`+strings.Repeat(" 00", 125)+`
1000 lp dcs 11
121000 lp dcs 29
121000 video 1
121000 backlight 1
131000 hs dcs 51 03 32
131000 down
131000 hs dcs 51 00 00
131000 backlight 0
134000 lp dcs 28
154000 lp dcs 10
274000 video 0
274000 power 0
`)
}

func TestDriverSendsCommandsOverSPI(t *testing.T) {
	t.Parallel()
	run := buildDriver(t, kerneltest.Spec("X1", "dpi, bits-per-color: 8, control: spi-9bit", `power:
  up: [{enable: power, wait: 1 ms}, {send: init}, {enable: video}]
commands: {init: [ff 77 01, {dcs: 11, wait: 120 ms}, 29]}`))
	wantStart(t, run(0), "0 up\n0 power 1\n1000 hs spi ff 77 01\n1000 hs spi 11\n121000 hs spi 29\n121000 video 1\n")
	wantStart(t, run(2), "0 up\n0 power 1\n121000 power 0\n121000 video 1\n121000 failed\n")
}

func TestFirmwareFile(t *testing.T) {
	t.Parallel()
	spec := kerneltest.SPISpec("{enable: VDD}, {release: RESX, wait: 150 ms}", "{enable: backlight}", "{dcs: 11, wait: 600.5 ms}, 00, b2 0c 0d, {wait: 255 ms}, 29")
	out, _ := gentest.Generate(t, []string{"linux"}, gentest.Spec(t, "lcd", spec))
	// The driver waits 125 ms after reset by itself, so the file starts with the other 25.
	const want = "4d495049204442490000000000000001" + "000119" + "1100" + "0001ff0001ff00015b" + "0000" + "b2020c0d" + "0001ff" + "2900" + "3a0155" + "000107"
	if got := hex.EncodeToString(testkit.Read(t, filepath.Join(out, "linux/acme,t1.bin"))); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	// Without a reset pin, it waits 120 ms in all. A list of waits is a wait.
	spec = gentest.Replace(t, kerneltest.SPISpec("{enable: VDD}, {send: pause}", "{enable: backlight}", "29"), "controls:", "#") + "  pause: [{wait: 150 ms}]"
	out, _ = gentest.Generate(t, []string{"linux"}, gentest.Spec(t, "lcd", spec))
	if got := hex.EncodeToString(testkit.Read(t, filepath.Join(out, "linux/acme,t1.bin"))); !strings.HasSuffix(got, "01"+"00011e"+"2900"+"000107") {
		t.Errorf("without a reset pin, the file is %s", got)
	}
}

// Two boards with one panel share its driver, which is named after the panel.
func TestBoardsShareTheDriver(t *testing.T) {
	t.Parallel()
	dir := filepath.Dir(gentest.Spec(t, "lcd", kerneltest.Spec("X1", dsiLink, kerneltest.Steps)))
	testkit.Write(t, dir, "one.yaml", "extends: lcd.yaml\nboard: {parent: dsi0}")
	testkit.Write(t, dir, "two.yaml", "extends: lcd.yaml\nrotation: 90\nbacklight: {pwm: {frequency: 10 kHz}}\nboard: {parent: dsi1}")
	out, _ := gentest.Generate(t, []string{"linux"}, dir)
	if files, _ := filepath.Glob(filepath.Join(out, "linux", "*.c")); len(files) != 1 || filepath.Base(files[0]) != "panel-lcd.c" {
		t.Errorf("the drivers are %v", files)
	}
}

// For any sequence and any failing call, the driver leaves every rail and pin as it
// was after the probe, and never switches a regulator on or off twice in a row.
func TestRandomDriversUnwind(t *testing.T) {
	t.Parallel()
	testkit.SkipIfShort(t)
	for seed := range uint64(30) {
		c := powertest.Random(seed, powertest.Options{Commands: true, Tick: 500})
		run := buildDriver(t, c.Spec)
		// A cycle has at most four rails and four packets.
		for call := range 9 {
			log, state := run(call), map[string]string{}
			for _, rail := range c.Rails {
				state[rail] = "0"
			}
			var idle map[string]string
			for line := range strings.Lines(log) {
				switch words := strings.Fields(line); {
				case words[1] == "up" && idle == nil:
					idle = maps.Clone(state)
				case words[1] == "up", words[1] == "removed":
					if !maps.Equal(state, idle) {
						t.Fatalf("seed %d, call %d: the panel is left at %v:\n%s\n%s", seed, call, state, log, c.Spec)
					}
				case slices.Contains(c.Rails, words[1]) && state[words[1]] == words[2]:
					t.Fatalf("seed %d, call %d: the regulator is unbalanced at %q:\n%s\n%s", seed, call, line, log, c.Spec)
				case idle == nil, state[words[1]] != "":
					state[words[1]] = words[2]
				}
			}
		}
	}
}
