package boot

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
)

// TestMistakesAreCaught shows that the boot test can fail. It puts one mistake at a time
// into the generated files, and expects the check to name it.
func TestMistakesAreCaught(t *testing.T) {
	const driver, overlay = "linux/panel-packets.c", "devicetree/packets.dtso"
	mistakes := []struct{ name, file, pattern, replacement, says string }{
		{"changed byte", driver, `0xc0, 0x5a`, "0xc0, 0x5b", "got {dsi 15 lp: c0 5b} in place of {dsi 15 lp: c0 5a}"},
		{"shortened wait", driver, `usleep_range\(20, \d+\)`, "usleep_range(5, 6)", "the wait after {assert reset} is too short"},
		{"lengthened wait", driver, `msleep\(33\)`, "msleep(66)", "the wait after {release reset} is too long"},
		{"shortened off time", driver, `(OFF_TIME_MS\s+)300`, "${1}250", "the wait after {disable iovcc} is too short"},
		{"wrong porch", driver, `hsync_start = 480 \+ 20`, "hsync_start = 480 + 21", "mode 0: got 27000 kHz {480 21 9 30}"},
		{"inverted pin", driver, `(boost_gpio), 1\)`, "$1, 0)", "in place of {assert boost}"},
		{"inverted pin in the overlay", overlay, `<&pio 3 24 1>`, "<&pio 3 24 0>", "{release reset} with every rail off"},
		{"swapped supply", overlay, `<&vcc_lcd>`, "<&vcc_analog>", "got {enable avdd} in place of {enable vci}"},
		{"wrong compatible", overlay, `"acme,packets"`, `"acme,other"`, "no driver reports a mode"},
	}
	var cases []boottest.Case
	for _, m := range mistakes {
		c := generate(t, fixture(t, "packets"))
		text, pattern := string(testkit.Read(t, filepath.Join(c.Out, m.file))), regexp.MustCompile(m.pattern)
		if !pattern.MatchString(text) {
			t.Fatalf("%s has no %s:\n%s", m.file, m.pattern, text)
		}
		testkit.Write(t, c.Out, m.file, pattern.ReplaceAllString(text, m.replacement))
		cases = append(cases, c)
	}
	for i, run := range boottest.Boot(t, cases...) {
		if problems := strings.Join(run.Check(), "\n"); !strings.Contains(problems, mistakes[i].says) {
			t.Errorf("%s: want %q, got:\n%s", mistakes[i].name, mistakes[i].says, problems)
		}
	}
}
