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
		gentest.Gives("error esp-idf-edge", ", sample-edge: rising", ""),
		gentest.Gives("does not take the bus lvds", "dpi, bus-format: rgb666, sample-edge: rising", "lvds, bits-per-color: 6"),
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
		gentest.Gives("is a picture-parameter-set packet", "[11, ", "[{packet: picture-parameter-set, data: 11 00}, "),
		gentest.Gives("is a turn-on-peripheral packet", "[11, ", "[{packet: turn-on-peripheral}, "),
		gentest.Gives("error esp-idf-dsi", "[11, 29]", "{speed: high-speed, list: [11, 29]}"),
		gentest.Gives("error esp-idf-dsi: the spec does not have the flag burst", "burst", "sync-pulse"),
		gentest.Gives("no setting for the flag no-eot-packet", "burst", "burst, no-eot-packet"),
		gentest.Gives("", "active: 480", "active: 4030"),
		gentest.Gives("the horizontal total at 30 MHz is 4096", "active: 480", "active: 4031"),
		gentest.Gives("", "active: 800", "active: 4059"),
		gentest.Gives("the vertical total is 4096", "active: 800", "active: 4060"),
		gentest.Gives("", "front-porch: 15", "front-porch: 1023"),
		gentest.Gives("the vertical front porch is 1024", "front-porch: 15", "front-porch: 1024"),
		gentest.Gives("the horizontal total, in byte clocks at 320 Mbps, is 40650", "30 MHz", "4 MHz", "active: 480", "active: 4000"),
		gentest.Gives("", "30 MHz", "120 MHz"),
		gentest.Gives("each lane needs 1.92 Gbps at the host's clock of 160 MHz", "30 MHz", "126 MHz"),
		gentest.Gives("has to run at 320 Mbps or more", "30 MHz", "10 MHz", "lanes: 2", "lanes: 2, link-rate: 300 Mbps"),
	)
}

func TestDSIClockIsOneThatTheHostMakes(t *testing.T) {
	gentest.CheckEdits(t, "esp-idf", dsiSpec,
		gentest.Gives("note esp-idf-clock: ESP-IDF's DSI driver cannot make a clock of 27 MHz, so it runs at 30 MHz"),
		gentest.Gives("", "27 MHz", "29.9 MHz"),
		gentest.Gives("", "27 MHz", "30.15 MHz"),
		gentest.Gives("runs at 32 MHz", "27 MHz", "30.16 MHz"),
		gentest.Gives("each lane needs 480 Mbps at the host's clock of 40 MHz", "27 MHz", "38 MHz", "lanes: 2", "lanes: 2, link-rate: 470 Mbps"),
		gentest.Gives("", "27 MHz", "32 MHz", "lanes: 2", "lanes: 2, link-rate: 470 Mbps"), // as the help says
		gentest.Gives("makes no clock of 250 MHz or more", "27 MHz", "250 MHz", "rgb888", "rgb565"),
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
		gentest.Gives("does not take the bus spi-9bit", "spi-dc", "spi-9bit"),
	)
	// The edits after each refusal follow its help.
	gentest.CheckEdits(t, "esp-idf", spiSpec+withInit("[36 00, 11]"),
		gentest.Gives("warning esp-idf-wait: esp-idf/lcd_esp_lcd_panel.h is not written", "{enable: power}", "{enable: power, wait: TBD}"),
		gentest.Gives("error esp-idf-wait", "11]", "{dcs: 11, wait: TBD}]"),
		gentest.Gives("", "11]", "{dcs: 11, wait: 0 ms}]"),
		gentest.Gives("error esp-idf-offset", "36 00", "36 80"),
		gentest.Gives("", "36 00", "36 80, 2a 00 23 01 12, 2b 00 14 01 2b"),
		gentest.Gives("", "modes:", "rotation: 90\nmodes:"),
		gentest.Gives("", "modes:", "rotation: 90\nmodes:", "36 00", "36 60", "x: 35", "x: 0"),
	)
}
