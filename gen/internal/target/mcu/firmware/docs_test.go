package firmware_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
	"github.com/panelgen/panelgen/gen/panel"
)

func manual(t *testing.T, page string) string {
	t.Helper()
	return string(testkit.Read(t, testkit.Path(t, "docs/"+page)))
}

// guideBoard is the board's side of the guide's program. It prints what the panel gets.
const guideBoard = `
#include <stdio.h>
int set_reset_pin(void *context, bool high) { (void)context; return printf("reset %02x\n", high) < 0; }
int set_backlight(void *context, bool on) { (void)context; (void)on; return 0; }
void wait_us(void *context, uint32_t us) { (void)context; printf("wait %08x\n", (unsigned)us); }
int spi_write(void *context, int command, const void *data, size_t size)
{
	(void)context;
	if (command != PANELGEN_NO_COMMAND)
		printf("command %02x\n", command);
	printf("data ");
	for (size_t i = 0; i < size; i++)
		printf("%02x", ((const uint8_t *)data)[i]);
	return printf("\n") < 0;
}
int main(void) { return display_start(); }
`

// TestGuide runs the guide's program on the module that its spec describes. It then gives the module
// a fault from the guide's table, for which the table's change to the spec has to make up.
func TestGuide(t *testing.T) {
	t.Parallel()
	gcc := testkit.Tool(t, "gcc", "gcc")
	block := func(language string) string {
		return regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindStringSubmatch(manual(t, "guide-microcontroller.md"))[1]
	}
	run := func(t *testing.T, m displaytest.Module, mounted int, edits ...string) error {
		dir, panels := generate(t, gentest.Spec(t, "tft", gentest.Replace(t, block("yaml"), edits...)))
		testkit.Run(t, dir, gcc, "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "guide", testkit.Write(t, dir, "guide.c", block("c")+guideBoard))
		d := displaytest.New(m, displaytest.SPI)
		picturetest.Replay(t, d, panels[0], testkit.Run(t, dir, "./guide"))
		return d.Check(picturetest.Letters(m.Size(mounted)), mounted)
	}
	module := displaytest.Module{Chip: displaytest.ST7789V, Width: 240, Height: 280, Y: 20, Inverted: true}
	testkit.Must(t, run(t, module, 90))
	for symptom, c := range map[string]struct {
		fault   func(*displaytest.Module)
		mounted int
		edits   []string
	}{
		"a white background":   {func(m *displaytest.Module) { m.Inverted = false }, 90, []string{"colors: true", "colors: false"}},
		"a blue R":             {func(m *displaytest.Module) { m.BGR = true }, 90, []string{"rgb", "bgr"}},
		"mirror writing":       {func(m *displaytest.Module) { m.MirrorX = true }, 90, []string{"color-order", "mirror: x, color-order"}},
		"tops that point left": {func(*displaytest.Module) {}, 180, []string{"rotation: 90", "rotation: 180"}},
		"noise on one side":    {func(m *displaytest.Module) { m.Y++ }, 90, []string{"y: 20", "y: 21"}},
	} {
		t.Run(symptom, func(t *testing.T) {
			testkit.SkipIfShort(t)
			faulty := module
			if c.fault(&faulty); run(t, faulty, c.mounted) == nil {
				t.Error("the picture does not show the fault")
			}
			testkit.Must(t, run(t, faulty, c.mounted, c.edits...))
		})
	}
}

func TestManualListsTheDefaults(t *testing.T) {
	_, table, _ := strings.Cut(manual(t, "power.md"), "## Default delays")
	columns := []panel.InterfaceType{panel.EDP, panel.DPI}
	for i, link := range columns {
		d := (&panel.Panel{Interface: panel.Interface{Type: link}}).Delays()
		for key, delay := range map[string]panel.Delay{
			"`rise`,": d.Rise, "`fall`": d.Fall, "backlight's `rise`": d.BacklightRise, "`power-to-hpd`": d.HPD,
			"`power-to-video`": d.PowerToVideo, "`video-off-to-power-off`": d.VideoOffToPowerOff, "`video-to-backlight`": d.VideoToBacklight,
			"`backlight-off-to-video-off`": d.BacklightOffToVideoOff, "`off-time`": d.OffTime, "`power-to-pwm`": d.PowerToPWM,
			"`pwm-to-enable`": d.PWMToEnable, "`disable-to-pwm-off`": d.DisableToPWMOff, "`pwm-off-to-power-off`": d.PWMOffToPowerOff,
		} {
			_, row, _ := strings.Cut(table, key)
			cells := strings.Split(row, "|")
			want := fmt.Sprint(delay.Time)
			if key == "`power-to-hpd`" && link != panel.EDP {
				want = ""
			}
			if len(cells) < 3 || strings.TrimSpace(cells[1+i]) != want {
				t.Errorf("the manual does not give %s of %s as %q", key, link, want)
			}
		}
	}
}
