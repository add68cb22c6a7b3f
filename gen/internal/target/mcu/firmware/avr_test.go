package firmware_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// An AVR's int has 16 bits. The headers have to give the same results there.
func TestSameResultsOnAnAVR(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	gcc, avrGCC, simavr := testkit.Tool(t, "gcc", "gcc"), testkit.Tool(t, "avr-gcc", "gcc-avr"), testkit.Tool(t, "simavr", "simavr")
	dir, _ := generate(t, commandSpec(t, "kinds", everyKindOfCommand()),
		smallSpec(t, "slow", dpiLink, "power: {sequence: {power-to-video: 70 s, fall: 600 s, off-time: 600 s}}\nbacklight: {pwm: {duty: {min: 7 %}}}"))
	source := testkit.Path(t, "gen/internal/target/mcu/firmware/testdata/avr.c")
	testkit.Run(t, dir, gcc, "-std=c99", "-I.", source)
	testkit.Run(t, dir, avrGCC, "-std=c99", "-Wall", "-Wextra", "-Werror", "-I.", "-Os", "-mmcu=atmega1284p", "-o", "avr.elf", source)

	value := regexp.MustCompile(`\[\d+\]`)
	host := value.FindAllString(testkit.Run(t, dir, filepath.Join(dir, "a.out")), -1)
	avr := value.FindAllString(testkit.Run(t, dir, simavr, "-m", "atmega1284p", "-f", "16000000", "avr.elf"), -1)
	if len(host) < 50 || host[0] != "[384000]" || !slices.Equal(host, avr) {
		t.Errorf("the host prints\n%v\nand the AVR\n%v", host, avr)
	}
}
