package firmware_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
)

func TestArduinoSketchDrawsThePicture(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	const arduino = "/usr/share/arduino/hardware/arduino/avr"
	for path, pkg := range map[string]string{arduino: "arduino-core-avr", "/usr/include/simavr": "libsimavr-dev"} {
		if _, err := os.Stat(path); err != nil {
			testkit.Missing(t, path, pkg)
		}
	}
	headers, panels := generate(t, testkit.Path(t, "examples/arduino/tft.yaml"))
	dir := t.TempDir()
	testkit.Must(t, os.CopyFS(filepath.Join(dir, "src", "c"), os.DirFS(headers)))
	testkit.Write(t, dir, "sketch.cpp", "#include <Arduino.h>\n"+string(testkit.Read(t, testkit.Path(t, "examples/arduino/arduino.ino"))))

	// These are the options of the core's platform.txt for an Uno.
	core, spi, compiler := arduino+"/cores/arduino/", arduino+"/libraries/SPI/src/", testkit.Tool(t, "avr-gcc", "gcc-avr")
	options := append(strings.Fields("-Os -flto -mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10819 -ffunction-sections -fdata-sections"),
		"-I", core, "-I", spi, "-I", arduino+"/variants/standard")
	compile := func(flags string, files ...string) {
		testkit.Run(t, dir, compiler, slices.Concat(options, strings.Fields(flags), files)...)
	}
	compile("-c -std=gnu11", core+"wiring.c", core+"wiring_digital.c", core+"hooks.c")
	compile("-c -std=gnu++11 -fno-exceptions -fno-threadsafe-statics", core+"main.cpp", spi+"SPI.cpp")
	compile("-c -std=gnu++11 -fno-exceptions -fno-threadsafe-statics -Wall -Wextra -Werror", "sketch.cpp")
	compile("-Wl,--gc-sections -o sketch.elf sketch.o main.o SPI.o wiring.o wiring_digital.o hooks.o")
	t.Log(testkit.Run(t, dir, "avr-size", "sketch.elf"))

	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-o", "uno", testkit.Path(t, "gen/internal/target/mcu/firmware/testdata/uno.c"), "-lsimavr")
	d := displaytest.New(displaytest.Module{Chip: displaytest.ST7789V, Width: 135, Height: 240, X: 52, Y: 40, Inverted: true}, displaytest.SPI)
	d.Reset(false)
	testkit.Run(t, dir, "./uno", "sketch.elf", "log")
	picturetest.Replay(t, d, panels[0], string(testkit.Read(t, filepath.Join(dir, "log"))))
	testkit.Must(t, d.Check(picturetest.Letters(240, 135), 90))
}
