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

func TestManualCompiles(t *testing.T) {
	t.Parallel()
	gcc := testkit.Tool(t, "gcc", "gcc")
	page := manual(t, "firmware.md")
	steps := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindStringSubmatch(page)[1]
	dir, _ := generate(t, withLibrary(t, gentest.Spec(t, "lcd", "version: 1\nvendor: acme\nmodel: X1"+oneMode+steps))...)
	blocks := regexp.MustCompile("(?s)```c\n(.*?)```").FindAllStringSubmatch(page, -1)
	if len(blocks) == 0 {
		t.Fatal("the manual has no C")
	}
	for _, block := range blocks {
		testkit.Run(t, dir, gcc, append(strictFlags, "-std=c99", "-c", testkit.Write(t, dir, "example.c", block[1]))...)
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
