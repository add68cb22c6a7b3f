package firmware_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

func manual(t *testing.T, page string) string {
	t.Helper()
	return string(testkit.Read(t, testkit.Path(t, "docs/"+page)))
}

// guideBoard is the board's side of the guide's program. It prints what the panel gets.
const guideBoard = `
#include <stdio.h>
int set_reset_pin(void *context, bool high) { (void)context; return printf("reset=%d ", high) < 0; }
int set_backlight(void *context, bool on) { (void)context; return printf("light=%d ", on) < 0; }
void wait_us(void *context, uint32_t us) { (void)context; (void)us; }
int spi_write(bool is_data, const uint8_t *bytes, size_t size) { return printf(is_data ? "(%02x) " : "%02x ", bytes[size - 1]) < 0; }
int main(void) { return display_start(); }
`

func TestGuideLightsItsPanel(t *testing.T) {
	t.Parallel()
	gcc := testkit.Tool(t, "gcc", "gcc")
	block := func(language string) string {
		return regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindStringSubmatch(manual(t, "guide-microcontroller.md"))[1]
	}
	dir, _ := generate(t, gentest.Spec(t, "tft", block("yaml")))
	testkit.Run(t, dir, gcc, "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "guide", testkit.Write(t, dir, "guide.c", block("c")+guideBoard))
	const want = "reset=1 11 36 (00) 3a (55) 21 29 light=1 "
	if got := testkit.Run(t, dir, "./guide"); !strings.HasSuffix(got, want) {
		t.Errorf("the panel gets %q, want it to end in %q", got, want)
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
