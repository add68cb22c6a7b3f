package espidf_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// The widths are those of soc/esp32s3/register/soc/lcd_cam_struct.h, which the P4 shares.
// lcd_ll_set_horizontal_timing and lcd_ll_set_vertical_timing write each value minus one.
func TestRGBLimits(t *testing.T) {
	gentest.CheckEdits(t, "esp-idf", rgbSpec,
		gentest.Gives("", "sync: 11", "sync: 128"),
		gentest.Gives("error esp-idf: the horizontal sync is 129, which does not fit the ESP32's LCD peripheral (at most 128)", "sync: 11", "sync: 129"),
		gentest.Gives("", "back-porch: 33", "back-porch: 2037"),
		gentest.Gives("sync plus back porch is 2049", "back-porch: 33", "back-porch: 2038"),
		gentest.Gives("", "active: 480", "active: 4031"),
		gentest.Gives("the horizontal total is 4097", "active: 480", "active: 4032"),
		gentest.Gives("", "sync: 4", "sync: 128"),
		gentest.Gives("the vertical sync is 129", "sync: 4", "sync: 129"),
		gentest.Gives("", "back-porch: 17", "back-porch: 252", "active: 800", "active: 480"),
		gentest.Gives("the vertical sync plus back porch is 257", "back-porch: 17", "back-porch: 253", "active: 800", "active: 480"),
		gentest.Gives("", "active: 800", "active: 988"),
		gentest.Gives("the vertical total is 1025", "active: 800", "active: 989"),
		gentest.Gives("", "27 MHz", "80 MHz"),
		gentest.Gives("the clock is 80.001 MHz", "27 MHz", "80.001 MHz"),
		gentest.Gives("the clock, at three clocks a pixel, is 81 MHz", "rgb666", "rgb888-serial"),
		gentest.Gives("the horizontal sync, at three clocks a pixel, is 129", "rgb666", "bgr888-serial", "sync: 11", "sync: 43"),
		gentest.Gives("cannot send rgb888-delta", "rgb666", "rgb888-delta"),
		gentest.Gives("is interlaced", "- clock", "- interlaced: true\n    clock"),
		gentest.Gives("warning esp-idf-edge", ", sample-edge: rising", ""),
		gentest.Gives("ESP-IDF has no lvds link (only dpi, dsi or spi)", "dpi, bus-format: rgb666, sample-edge: rising", "lvds, bits-per-color: 6"),
		gentest.Gives("note esp-idf-mode", "modes:", "modes:\n  - {name: small, cvt: reduced-v2, width: 640, height: 480, refresh: 60 Hz}"),
	)
}

func TestTallPanelIsRefused(t *testing.T) {
	spec := string(testkit.Read(t, "testdata/tall_for_esp32.yaml"))
	gentest.CheckEdits(t, "esp-idf", spec, gentest.Gives("is 130, which"), gentest.Gives("is 1280, which"), gentest.Gives("is 1302, which"))
}

// The limits are those of esp_lcd/dsi/esp_lcd_mipi_dsi_bus.c, and the widths those of
// soc/esp32p4/register/hw_ver1/soc/mipi_dsi_bridge_struct.h and mipi_dsi_host_struct.h.
// esp_lcd_new_panel_dpi always selects burst mode, and esp_lcd_panel_io_dbi.c sends only DCS.
func TestDSILimits(t *testing.T) {
	spec := gentest.Replace(t, dsiSpec, "27 MHz", "30 MHz") + withInit("[11, 29]")
	gentest.CheckEdits(t, "esp-idf", spec,
		gentest.Gives(""),
		gentest.Gives("the number of lanes is 4, which does not fit ESP-IDF's DSI driver (at most 2)", "lanes: 2", "lanes: 4"),
		gentest.Gives("cannot send rgb666-packed (only rgb565 or rgb888)", "rgb888", "rgb666-packed"),
		gentest.Gives("the panel is in command mode", "lanes: 2", "lanes: 2, mode: command"),
		gentest.Gives("the link uses DSC", "lanes: 2", "lanes: 2, dsc: {slice-width: 240, slice-height: 20}"),
		gentest.Gives(`command 2 of the list "init" is a generic packet (data type 0x23)`, "[11, ", "[11, {generic: b0 04}, "),
		gentest.Gives("is a turn-on-peripheral packet", "[11, ", "[{packet: turn-on-peripheral}, "),
		gentest.Gives("note esp-idf-dsi", "[11, 29]", "{speed: high-speed, list: [11, 29]}"),
		gentest.Gives("warning esp-idf-dsi: the spec does not have the flag burst", "burst", "sync-pulse"),
		gentest.Gives("always sends the EoT packet", "burst", "burst, no-eot-packet"),
		gentest.Gives("", "active: 480", "active: 4030"),
		gentest.Gives("the horizontal total is 4096", "active: 480", "active: 4031"),
		gentest.Gives("", "active: 800", "active: 4059"),
		gentest.Gives("the vertical total is 4096", "active: 800", "active: 4060"),
		gentest.Gives("", "front-porch: 15", "front-porch: 1023"),
		gentest.Gives("the vertical front porch is 1024", "front-porch: 15", "front-porch: 1024"),
		gentest.Gives("the horizontal total, in byte clocks at 320 Mbps, is 40650", "30 MHz", "4 MHz", "active: 480", "active: 4000"),
		gentest.Gives("", "30 MHz", "120 MHz"),
		gentest.Gives("each lane needs for a clock of 126 MHz is 1.512 Gbps, which does not fit ESP-IDF's DSI driver (at most 1.5 Gbps)", "30 MHz", "126 MHz"),
		gentest.Gives("has to run at 320 Mbps or more", "30 MHz", "10 MHz", "lanes: 2", "lanes: 2, link-rate: 300 Mbps"),
	)
}

func TestDSIClockIsOneThatTheHostMakes(t *testing.T) {
	limits := func(rows string) []string {
		return []string{"27 MHz", "64 MHz", "modes:", "limits: {" + rows + "}\nmodes:"}
	}
	gentest.CheckEdits(t, "esp-idf", dsiSpec,
		gentest.Gives("note esp-idf-clock: ESP-IDF's DSI driver cannot make a clock of 27 MHz, and gets 26.666 MHz (240 MHz ÷ 9)"),
		gentest.Gives("", "27 MHz", "26.7 MHz"),
		gentest.Gives("warning esp-idf-clock: ESP-IDF's DSI driver cannot make a clock of 64 MHz, and gets 60 MHz", "27 MHz", "64 MHz"),
		// Version 5.4 cannot be asked for 240 MHz ÷ 19, which is 12.631 MHz.
		gentest.Gives("gets 12.307 MHz (160 MHz ÷ 13)", "27 MHz", "12.631 MHz"),
		gentest.Gives("note esp-idf-clock", limits("clock: {min: 55 MHz, max: 70 MHz}")...),
		gentest.Gives("and gets 80 MHz", limits("clock: {min: 62 MHz, max: 85 MHz}")...),
		gentest.Gives("but then the clock is 60 MHz, outside the datasheet's min of 62 MHz", limits("clock: {min: 62 MHz, max: 70 MHz}")...),
		gentest.Gives("outside the datasheet's min of 135 Hz", limits("refresh: {min: 135 Hz, max: 145 Hz}")...),
		gentest.Gives("and gets 34.285 MHz", "27 MHz", "38 MHz", "lanes: 2", "lanes: 2, link-rate: 470 Mbps"),
	)
}

// mipi_dsi_host_ll_set_escape_clock_division asserts a divider of at least 2, which 5.4 gets from
// 288 Mbps on. mipi_dsi_hal_configure_phy_pll hits multiples of 40 Mbps with either reference.
func TestLaneRate(t *testing.T) {
	for want, pairs := range map[string][]string{
		"320":  {"27 MHz", "10 MHz"},
		"880":  {"27 MHz", "60 MHz"},
		"720":  {"27 MHz", "60 MHz", "lanes: 2", "lanes: 2, link-rate: 750 Mbps"},
		"1480": {"27 MHz", "120 MHz"},
	} {
		out := gentest.RunTarget(t, "esp-idf", gentest.Replace(t, dsiSpec, pairs...))
		if !strings.Contains(out.Text, "lane_bit_rate_mbps = "+want+";") {
			t.Errorf("after %q, the rate is not %s:\n%s%s", pairs, want, out.Findings(), out.Text)
		}
	}
}

func TestSPILimits(t *testing.T) {
	gentest.CheckEdits(t, "esp-idf", spiSpec,
		gentest.Gives(""),
		gentest.Gives("cannot send pixels over spi-9bit (only spi-dc)", "spi-dc", "spi-9bit"),
		gentest.Gives("note esp-idf-tearing", "spi-dc", "spi-dc, tearing-effect: true"),
	)
}
