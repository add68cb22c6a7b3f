package driver_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

func TestFindingsAndFiles(t *testing.T) {
	const (
		dpi     = "dpi, bits-per-color: 8"
		edp     = "edp, lanes: 2, bits-per-color: 6"
		dsi     = "dsi, lanes: 2, format: rgb888"
		oneRail = `power:
  rails: [{name: VDD}]
  up: [{enable: VDD, wait: 12.5 ms}, {enable: video, wait: 70 ms}, {enable: backlight}]
  down: [{disable: backlight, wait: 40 ms}, {disable: video}, {disable: VDD, wait: 300 ms}]`
		second = "  - {name: slow, clock: 20 MHz, horizontal: {active: 800, front-porch: 1, sync: 2, back-porch: 3}, vertical: {active: 480, front-porch: 4, sync: 5, back-porch: 6}}"
	)
	spec := func(link, more string, edits ...string) string {
		return strings.NewReplacer(edits...).Replace(kerneltest.Spec("X1", link, more))
	}
	const up, light = "{enable: VDD}, {release: RESX, wait: 120 ms}", "{enable: backlight}"
	spi := kerneltest.SPISpec
	for name, c := range map[string]kerneltest.Case{
		"the smallest DPI": {Spec: spec(dpi, ""), Has: []string{".unprepare = 1010, /* default", "states no sampling edge"}},
		"a derived EDID":   {Spec: spec(edp, ""), Has: []string{"lacks the ID", ".hpd_absent = 200, /* default"}, Lacks: []string{"EDP_PANEL_ENTRY(", ".disable"}},
		"no manufacturer":  {Spec: spec(edp, "edid: {product: 7}"), Lacks: []string{"EDP_PANEL_ENTRY("}},
		"assumed values stay open": {Spec: spec("dpi, bits-per-color: 8, sample-edge: rising", "assumed: [bits-per-color, bus-format, de-polarity, sync-sample-edge, vsync-polarity]"),
			Has: []string{".flags = DRM_MODE_FLAG_PHSYNC,", ".bus_flags = DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE,"}, Lacks: []string{".bpc", ".bus_format"}},
		"a stated value is not assumed": {Spec: spec("dpi, bus-format: rgb888, de-polarity: high", "assumed: [bus-format, de-polarity, hsync-polarity]"),
			Has: []string{"DRM_MODE_FLAG_PHSYNC", "DRM_BUS_FLAG_DE_HIGH", ".bus_format"}},
		"times before the backlight, for panel-edp": {
			Spec: spec(edp, "edid: {manufacturer: ACM, product: 7}\npower: {sequence: {video-to-backlight: 50 ms, power-to-backlight: 200 ms}}"),
			Has:  []string{".enable = 50,", ".powered_on_to_enable = 200,", "&delay_200_500_e50_po2e200"}},
		"times before the backlight, for panel-simple": {
			Spec: spec(dpi, "power: {sequence: {rise: 1 ms, power-to-video: 20 ms, video-to-backlight: 50 ms, power-to-backlight: 200 ms}}"),
			Has:  []string{".prepare = 21,", ".enable = 179,"}},
		"a total of 65535": {Spec: spec(dpi, "", "210", "64689"), Has: []string{".htotal = 800 + 64689 + 20 + 26,"}},
		"a total of 65536": {Spec: spec(dpi, "", "210", "64690"), Says: "error: target linux: the horizontal total is 65536, which does not fit"},
		"a clock past 32 bits": {Spec: spec(dpi, "limits: {clock: {min: 4 GHz}}", "33.3 MHz", "5 GHz"),
			Has: []string{".clock = 5000000,"}, Lacks: []string{"display_timing"}},
		"a range past 32 bits": {Spec: spec(dpi, "limits: {clock: {max: 5 GHz}}"), Has: []string{"33300000, 4294967000 }"}},
		"a range past the link": {Spec: spec("edp, lanes: 1, link-rate: 1.62 Gbps, bits-per-color: 6", "limits: {clock: {max: 80 MHz}}"),
			Has: []string{"33300000, 72000000 }"}},
		"a clock in Hz": {Spec: spec(dpi, "", "33.3 MHz", "33333533 Hz"), Says: "33.333533 MHz becomes 33.334 MHz", Has: []string{".clock = 33334,"}},
		"a clock in Hz at its limit": {Spec: spec(dpi, "limits: {clock: {max: 33333533 Hz}}", "33.3 MHz", "33333533 Hz"),
			Says: "becomes 33.333 MHz", Has: []string{".clock = 33333,"}},
		"a range past a link whose rate comes from its version": {Spec: spec(`edp, version: "1.1", lanes: 1, bits-per-color: 8`, "limits: {clock: {max: 120 MHz}}"),
			Has: []string{"33300000, 90000000 }"}},
		"a range past an LVDS channel": {Spec: spec("lvds, bits-per-color: 6", "limits: {clock: {max: 200 MHz}}"), Has: []string{"33300000, 135000000 }"}},
		"30-bit LVDS":                  {Spec: spec("lvds, mapping: vesa-30", ""), Says: "error: target linux: Linux 6.12 has no bus format for vesa-30"},
		"the first mode outside the limits": {Spec: spec(dpi, "limits: {clock: {min: 35 MHz, max: 40 MHz}}"),
			Has: []string{"The preferred mode breaks the clock limit", ".clock = 33300,"}},
		"a table that counts one channel and does not say so": {
			Spec:  spec("lvds, channels: 2, bits-per-color: 6", "limits: {clock: {min: 15 MHz, max: 20 MHz}, horizontal: {active: 400}}"),
			Lacks: []string{"display_timing"}},
		"12 bits": {Spec: spec("edp, lanes: 2, bits-per-color: 12", ""), Says: "it expects 6, 8 or 10"},
		"autosuspend": {Spec: spec(dpi, "power: {sequence: {video-off-to-power-off: {max: 50 ms}}}"),
			Says: `note: panel-simple leaves 1000 ms from "disable video" to "disable power"`, Has: []string{"must be at most 50 ms"}},
		"fixed modes beside the generic node": {Spec: spec(dpi, ""), Has: []string{"trips a WARN"}},
		"ranges beside the generic node":      {Spec: spec(dpi, "limits: {clock: {min: 30 MHz}}"), Lacks: []string{"trips a WARN"}},
		"room for the backlight's waits": {Spec: spec(dpi, "power: {sequence: {video-to-backlight: {min: 100 ms, typ: 200 ms, max: 210 ms}, backlight-off-to-video-off: {min: 90 ms, typ: 100 ms, max: 100 ms}}}"),
			Has: []string{".enable = 170,", ".disable = 90,"}},
		"a ramp wider than the interval": {Spec: spec(dpi, "power: {sequence: {rise: {min: 0.5 ms, max: 10 ms}, power-to-video: {min: 45 ms, max: 50 ms}}}"),
			Has: []string{".prepare = 55,"}},

		"one rail in steps": {Spec: spec(dpi, oneRail), Lacks: []string{"panel-lcd.c"},
			Has: []string{"/lcd.c", ".prepare = 13,", ".enable = 70,", ".disable = 40,", ".unprepare = 300,"}},
		"one rail in steps on eDP": {Spec: spec(edp, oneRail), Has: []string{".hpd_reliable = 13,", ".enable = 70,", ".disable = 40,", ".unprepare = 300,"}},
		"two rails and a pin":      {Spec: spec(dpi, kerneltest.Steps), Has: []string{"/panel-lcd.c", "/acme,x1.yaml", "avdd-p-supply"}, Lacks: []string{"/lcd.c"}},
		"a rail after video":       {Spec: spec(dpi, "power: {rails: [{name: VDD}], up: [{enable: video}, {enable: VDD}, {enable: backlight}]}\nwaive: [{rule: power-pin, reason: It is safe.}]"), Has: []string{"/panel-lcd.c"}},
		"a pin after the backlight": {Spec: spec(dpi, kerneltest.Steps, "{release: reset, wait: 120 ms}, ", "", "{enable: backlight}", "{enable: backlight}, {release: reset}"),
			Has: []string{"backlight_enable(ctx->backlight);"}},
		"a wait after the backlight":      {Spec: spec(dpi, kerneltest.Steps, "{enable: backlight}", "{enable: backlight, wait: 50 ms}")},
		"command mode":                    {Spec: spec(dsi+", mode: command", ""), Has: []string{".flags = 0,"}},
		"command mode with TE":            {Spec: spec(dsi+", mode: command, tearing-effect: true", ""), Has: []string{"dsi->mode_flags = 0;"}, Lacks: []string{"/lcd.c"}},
		"the low byte of a level first":   {Spec: spec(dsi, "backlight: {dcs: {max-brightness: 256, byte-order: low-first}}"), Has: []string{"level & 0xff, level >> 8"}},
		"a control bus that no step uses": {Spec: spec(dpi+", control: spi-9bit", ""), Has: []string{"/lcd.c"}},
		"an SPI panel":                    {Spec: spi(up, light, "11, 29"), Has: []string{"/acme,t1.bin"}, Lacks: []string{".c\n"}},
		"255 parameters":                  {Spec: spi(up, light, "b0"+strings.Repeat(" 01", 255)), Has: []string{"\xb0\xff\x01"}},
		"a monitor":                       {Spec: spec("hdmi", ""), Says: "error: target linux: it does not take the bus hdmi"},
		"a second mode outside the limits": {Spec: spec(dpi, "limits: {clock: {min: 30 MHz}}\nwaive: [{rule: mode-limits, reason: It works.}]") + second,
			Says: `note: Linux will not offer mode "slow"`,
			Has:  []string{"Mode slow is left out: it breaks the clock limit", "{ 30000000, 33300000, 33300000 }"}, Lacks: []string{"20000"}},
		"interlace":              {Spec: spec(dpi, "") + "    interlaced: true", Says: "error: target linux: most display drivers drop", Fix: []string{"interlaced: true", ""}},
		"a wait that is TBD":     {Spec: spec(dpi, kerneltest.Steps, "2 ms", "TBD"), Says: "error: target linux: a wait is TBD", Fix: []string{"TBD", "0 ms"}},
		"an id that Linux has":   {Spec: spec(edp, "edid: {manufacturer: AUO, product: 0x105c}"), Says: "already knows", Has: []string{"Do not add a second"}, Lacks: []string{"EDP_PANEL_ENTRY"}},
		"autosuspend on a board": {Spec: spec(dpi, "board: {supply: v}\npower: {sequence: {video-off-to-power-off: {max: 50 ms}}}"), Has: []string{"/panel-lcd.c", "enable_gpio, 1);"}},
		"panel-edp cuts the supply at once": {Spec: spec(edp, "power: {sequence: {video-off-to-power-off: {min: 5 ms}}}"), Says: "note: panel-edp leaves 0 ms",
			Has: []string{"The board has to see to this"}},
		"two rails and a pin on eDP": {Spec: spec(edp, kerneltest.Steps), Has: []string{"dp_aux_ep_driver", "timeout_us = 200000;", "_wait_for_hpd(ctx);"}},
		"a shortest time to stay lit": {Spec: spec(dpi, kerneltest.Steps, "{enable: backlight}", "{enable: backlight, wait: 70 ms}",
			"  down:", "  limits: [{from: {enable: backlight}, to: {disable: backlight}, min: 50 ms}]\n  down:"), Has: []string{"backlight_enable(ctx->backlight);\n\tmsleep(50);"}},
		"a list with only a wait": {Spec: spec(dpi+", control: spi-9bit", "commands: {init: [{wait: 21 ms}]}"), Has: []string{"msleep(21)"}, Lacks: []string{"lcd_write", "_send_"}},
		"a list that is sent twice": {Spec: spec(dsi, "power: {up: [{enable: power}, {send: a}, {send: a}, {enable: video}]}\ncommands: {a: [b0 5a]}"),
			Has: []string{"_send_a(ctx);\n\tif (ret)\n\t\tgoto err_power_off;\n\n\tret = acme_lcd_send_a(ctx);"}},
		"only waits": {Spec: spi(up, light, "{wait: 1 ms}"), Says: "error: target linux: an SPI panel needs its init commands", Fix: []string{"{wait: 1 ms}", "{dcs: 11, wait: 120 ms}, 29"}},

		// What panel-mipi-dbi cannot do, the panel's own driver does.
		"a write to register 00":       {Spec: spi(up, light, "00 80"), Has: []string{"0x00, 0x80"}, Lacks: []string{".bin"}},
		"a file of over 1 MB":          {Spec: spi(up, light, "b0"+strings.Repeat(", {wait: 600 s}", 150)), Has: []string{"/panel-lcd.c"}},
		"256 parameters":               {Spec: spi(up, light, "b0"+strings.Repeat(" 01", 256)), Has: []string{"/panel-lcd.c"}},
		"pixels in the file":           {Spec: spi(up, light, "2c 01 02"), Has: []string{"/panel-lcd.c"}},
		"the longest file name":        {Spec: spi(up, light, "29") + "compatible: acme," + strings.Repeat("x", 30), Has: []string{".bin"}},
		"a file name that is too long": {Spec: spi(up, light, "29") + "compatible: acme," + strings.Repeat("x", 31), Has: []string{"/panel-lcd.c"}},
		"the longest reset pulse":      {Spec: spi("{enable: VDD}, {assert: RESX, wait: 20 us}, {release: RESX}", light, "29"), Has: []string{".bin"}},
		"a longer reset pulse":         {Spec: spi("{enable: VDD}, {assert: RESX, wait: 21 us}, {release: RESX}", light, "29"), Has: []string{"/panel-lcd.c"}},
		"commands after the backlight": {Spec: spi(up, light+", {send: init}", "29"), Has: []string{"/panel-lcd.c"}},
		"18 bits on SPI":               {Spec: strings.Replace(spi(up, light, "29"), "spi-dc", "spi-dc, format: rgb666", 1), Has: []string{"_to_bgr888(", "240 * 280 * 3", ".first_row = 20"}},
		"that command by choice": {Spec: spi(up, light, "00 80, {dcs: 11, wait: 120 ms}, 29") + "board: {binding: generic}", Says: "error: target linux: panel-mipi-dbi would take the command `00 80`",
			Fix: []string{"binding: generic", "supply: v"}},

		"the name of a kernel driver":        {Spec: spec(dpi, kerneltest.Steps+"id: simple"), Says: "the kernel already has a driver called panel-simple.c", Fix: []string{"id: simple", "id: other"}},
		"a compatible that the kernel binds": {Spec: spec(dpi, kerneltest.Steps+"compatible: innolux,at070tn92"), Says: "error: target linux: panel-simple.c in Linux 6.12 already binds"},
		"a driver that replaces the kernel's": {Spec: spec(dsi, kerneltest.Steps+"compatible: jdi,lt070me05000\nid: jdi_lt070me05000"), Says: "note: Linux 6.12 has its own",
			Has: []string{"replaces the kernel's file"}},
		"DSC and a narrower mode": {Spec: spec(kerneltest.OLED, kerneltest.OLEDSections) + strings.Replace(second, "800", "400", 1),
			Says: `note: Linux will not offer mode "slow": it has another number of DSC slices`, Lacks: []string{".hdisplay = 400"}},
		"a pin called TE":                {Spec: spec(kerneltest.OLED, kerneltest.Steps, "reset", "TE"), Says: "error: target linux: the name TE is taken"},
		"a module name that is too long": {Spec: spec(dpi, kerneltest.Steps+"id: "+strings.Repeat("a", 50)), Says: "error: target linux: the module name"},
		"a pin name that is too long":    {Spec: spec(dpi, kerneltest.Steps, "reset", strings.Repeat("r", 26)), Says: "has 32 characters (at most 31)"},
		"the start of such a compatible": {Spec: spec(dpi, kerneltest.Steps+"compatible: innolux,at070tn9")},
		"an entry that the kernel has":   {Spec: spec(dpi, "compatible: innolux,at070tn92"), Says: "note: panel-simple.c in Linux 6.12 already has an entry"},
		"DSC and a slower mode":          {Spec: spec(kerneltest.OLED, kerneltest.OLEDSections) + second, Has: []string{".clock = 20000"}},
		"DSC without its parameters":     {Spec: spec(kerneltest.OLED, kerneltest.OLEDSections, "{packet: picture-parameter-set}, ", ""), Says: "note: no step sends a picture parameter set"},
		"a short parameter set":          {Spec: spec(dsi, kerneltest.EveryPacket(), " 00 34}", "}"), Has: []string{"_write_pps(&dsi_ctx, pps0, sizeof(pps0));"}},
		"reserved compression bits":      {Spec: spec(dsi, kerneltest.EveryPacket(), "13 00", "13 01"), Says: "error: target linux: Linux cannot send the compression mode 13 01"},
		"a vendor with a digit first":    {Spec: spec(dpi, "", "acme", "3m-x"), Has: []string{"panel_desc panel_3m_x_lcd = {"}},
	} {
		t.Run(name, func(t *testing.T) { c.Check(t, "linux") })
	}
}
