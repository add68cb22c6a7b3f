package spec

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

const tableOnly = `version: 1
vendor: acme
model: A
size: {width: 344 mm, height: 194 mm}
interface: {type: lvds, channels: 2, bits-per-color: 6}
limits:
  per-channel: true
  refresh: 60 Hz
  clock: 72 MHz
  horizontal: {active: 960, total: 1050, blanking: 90}
  vertical: {active: 1080, total: 1130}
`

func modeText(m panel.Mode) string {
	h, v := m.Horizontal, m.Vertical
	return fmt.Sprintf("%v %d/%d/%d/%d %d/%d/%d/%d", m.Clock, h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch)
}

func TestDerivedMode(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"", "", "144 MHz 1920/54/36/90 1080/15/10/25"},
		{"  clock: 72 MHz\n", "", "142.38 MHz 1920/54/36/90 1080/15/10/25"},
		{"total: 1050", "total: 1250", "144 MHz 1920/54/36/90 1080/15/10/25"},
		{"blanking: 90", "blanking: 190", "144 MHz 1920/54/36/90 1080/15/10/25"},
		{"total: 1130", "blanking: 1", "144 MHz 1920/54/36/90 1080/0/1/0"},
		{"total: 1130", "front-porch: 7, sync: 3, back-porch: 40", "144 MHz 1920/54/36/90 1080/7/3/40"},
		{"total: 1130", "total: 1130, sync: {min: 1, max: 4}, back-porch: 23", "144 MHz 1920/54/36/90 1080/23/4/23"},
		{"total: 1130", "total: 1130, front-porch: 27, sync: {min: 2}, back-porch: 23, back-porch-includes-sync: true", "144 MHz 1920/54/36/90 1080/27/2/21"},
		{"total: 1130", "total: 1080", "cannot be split"},
		{"total: 1130", "total: {min: 1100}", "no typical total"},
		{"active: 960, ", "", "no active size"},
	} {
		s, list := Parse("p.yaml", []byte(strings.Replace(tableOnly, c.old, c.new, 1)))
		switch {
		case len(list) != 1:
			t.Errorf("%q: want a note or an error, got %v", c.new, list)
		case s == nil && !strings.Contains(list[0].Message, c.want):
			t.Errorf("%q: got %v, want %s", c.new, list, c.want)
		case s != nil && modeText(s.Panel.Preferred()) != c.want:
			t.Errorf("%q: got %s, want %s", c.new, modeText(s.Panel.Preferred()), c.want)
		}
	}
}

func TestCVTPorchOrder(t *testing.T) {
	if m, _ := cvt("reduced-v1", 1280, 720, 120_000); modeText(m) != "131.75 MHz 1280/48/32/80 720/3/5/35" {
		t.Errorf("got %s", modeText(m))
	}
}

func TestCVTAgainstEDIDDecode(t *testing.T) {
	if testing.Short() {
		t.Skip("runs edid-decode a thousand times")
	}
	tool := testkit.Tool(t, "edid-decode", "edid-decode")
	sizes := [][2]int{
		{640, 480}, {720, 480}, {800, 480}, {800, 600}, {854, 480}, {1024, 600}, {1024, 768}, {1280, 720}, {1280, 768}, {1280, 800}, {1280, 1024},
		{1360, 768}, {1366, 768}, {1400, 1050}, {1920, 1080}, {1920, 1200}, {2560, 1440}, {3440, 1440}, {3840, 2160}, {7680, 4320}, {480, 800},
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		height := 200 + rng.IntN(3000)
		aspect := [][2]int{{4, 3}, {16, 9}, {16, 10}, {5, 4}, {15, 9}, {3, 2}}[rng.IntN(6)]
		sizes = append(sizes, [2]int{height*aspect[0]/aspect[1] + rng.IntN(3)/2, height})
	}
	printed := regexp.MustCompile(`(?s)(\d+)x(\d+) .* ([\d.]+) MHz.*Hfront +(-?\d+) Hsync +(\d+) Hback +(\d+) Hpol (.).*Vfront +(\d+) Vsync +(\d+) Vback +(\d+) Vpol (.)`)
	for _, size := range sizes {
		for rb, variant := range []string{"standard", "reduced-v1", "reduced-v2"} {
			for _, rate := range []panel.Millihertz{60_000, []panel.Millihertz{24_000, 30_000, 50_000, 59_940, 75_000, 85_000, 120_000, 144_000, 240_000}[rng.IntN(9)]} {
				arg := fmt.Sprintf("w=%d,h=%d,fps=%s,rb=%d", size[0], size[1], strings.TrimSuffix(rate.String(), " Hz"), rb)
				f := printed.FindStringSubmatch(testkit.Run(t, "", tool, "--cvt", arg))
				want := fmt.Sprintf("%s %s/%s/%s/%s%s %s/%s/%s/%s%s", f[3], f[1], f[4], f[5], f[6], f[7], f[2], f[8], f[9], f[10], f[11])
				m, _ := cvt(variant, size[0], size[1], int64(rate))
				axes := strings.Fields(modeText(m))[2:]
				sign := map[panel.Polarity]string{panel.High: "P", panel.Low: "N"}
				got := fmt.Sprintf("%d.%06d %s%s %s%s", m.Clock/1e6, m.Clock%1e6, axes[0], sign[m.Horizontal.Polarity], axes[1], sign[m.Vertical.Polarity])
				if got != want {
					t.Errorf("%s: got %s, edid-decode prints %s", arg, got, want)
				}
			}
		}
	}
}
