package devicetree_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/panel"
)

// connected checks that two endpoints point at each other.
func (tr tree) connected(a, b string) {
	tr.t.Helper()
	tr.want(a, "remote-endpoint=&"+b)
	tr.want(b, "remote-endpoint=&"+a)
}

func TestExampleBoards(t *testing.T) {
	t.Parallel()
	b := newBench(t, testkit.Path(t, "examples/boards"))
	for _, p := range b.panels {
		if strings.Contains(b.read(t, p.ID+".dtso"), "-Wno-") {
			t.Errorf("%s needs a check of dtc turned off", p.ID)
		}
		switch {
		case p.ID == "example_spi_pi":
			b.overlay(t, p.ID).want("spi/display@0", "dc-gpios=&gpio 24 0; reset-gpios=&gpio 25 0; backlight=&example_spi_pi_backlight")
			continue
		case p.Interface.Type == panel.SPI:
			tr := b.overlay(t, p.ID)
			tr.want("spi/display@0", "compatible=example,spi-017; spi-max-frequency=40000000; dc-gpios=&gpio1 24 0; vdd-supply=&vcc_lcd; reset-gpios=&gpio1 25 1")
			tr.want("spi", "status=okay")
			continue
		case p.Interface.Control != "":
			tr := b.overlay(t, p.ID)
			tr.want("spi/panel@1", "reg=1; spi-max-frequency=10000000; vcc-supply=&vcc_lcd; reset-gpios=&gpio1 8 1")
			tr.connected(p.ID+"_in", "lcdif/port/endpoint")
			continue
		case b.hasOwnDriver(t, p):
			tr := b.overlay(t, p.ID)
			tr.want("dsi/panel@0", "compatible=example,dsi-040; iovcc-supply=&vcc_io; vci-supply=&vcc_lcd; reset-gpios=&gpio1 8 1; power-supply=absent")
			tr.connected(p.ID+"_in", "dsi/ports/port@1/endpoint")
			continue
		}
		// The overlay and the include make the same board.
		for i, tr := range []tree{b.overlay(t, p.ID), b.compile(t, p.ID, fmt.Sprintf("/include/ \"%s-simple.dtsi\"", p.ID))} {
			tr.want(p.ID, "power-supply=&vcc_lcd")
			status := []string{"status=okay", "status=disabled"}[i]
			switch id := p.ID; p.Interface.Type {
			case panel.EDP:
				tr.want("edp_bridge/aux-bus/panel", "phandle=&"+id+"; hpd-gpios=&gpio1 7 0; backlight=&"+id+"_backlight")
				tr.want(id+"_backlight", "pwms=&pwm0 1 1000000 0; enable-gpios=&gpio1 9 0; post-pwm-on-delay-ms=10; pwm-off-delay-ms=10")
				tr.connected(id+"_in", "edp_bridge/ports/port@1/endpoint")
				tr.want("edp_bridge", status)
			case panel.LVDS:
				tr.want(id, "compatible=auo,b156htn03.3; rotation=180")
				tr.connected(id+"_in_odd", "lvds/ports/port@1/endpoint")
				tr.connected(id+"_in_even", "lvds/ports/port@2/endpoint")
				tr.want("pwm0", status)
			case panel.DPI:
				tr.want(id, "enable-gpios=&gpio1 4 1")
				tr.want(id+"_backlight", "pwms=&pwm0 2 50000 1; post-pwm-on-delay-ms=absent")
				tr.connected(id+"_in", "lcdif/port/endpoint")
				tr.want("lcdif", status)
			default:
				tr.want("dsi/panel@0", "phandle=&"+id+"; backlight=&led_backlight")
				tr.connected(id+"_in", "dsi/ports/port@1/endpoint")
			}
		}
	}
}

func TestEndpointsAndCells(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ board, source, node, want string }{
		{"endpoints: [encoder_out], enable-gpio: {controller: pio, bank: 7, line: 5}", "encoder_out", "lcd", "enable-gpios=&pio 7 5 0"},
		{"endpoints: [{node: encoder_port, path: endpoint}], parent: lcdif", "encoder/port/endpoint", "lcdif/panel-lcd", "phandle=&lcd"},
		{"endpoints: [{node: encoder, path: port/endpoint}], backlight: {pwm: {controller: pwm1, cells: 1}}",
			"encoder_out", "lcd_backlight", "pwms=&pwm1 1000000"},
		{"endpoints: [{node: lcdif, path: ports/port@0/endpoint}], backlight: {pwm: {controller: pwm2, channel: 3, cells: 2}}",
			"lcdif/ports/port@0/endpoint", "lcd_backlight", "pwms=&pwm2 3 1000000"},
		{"endpoints: [{node: lvds, path: lvds-channel@0/port@1a/endpoint@1}]", "lvds/lvds-channel@0/port@1a/endpoint@1", "lvds/lvds-channel@0/port@1a", "reg=26"},
	} {
		tr := newBench(t, gentest.Spec(t, "lcd", kerneltest.Spec("X1", dpi, "board: {supply: vcc_lcd, "+c.board+"}"))).overlay(t, "lcd")
		tr.connected("lcd_in", c.source)
		tr.want(c.node, c.want)
	}
}

// Each level goes through the arithmetic of the kernel's pwm_bl.c, and of
// U-Boot's pwm_backlight.c, which multiplies in 32 bits.
func TestBacklightStaysInItsLimits(t *testing.T) {
	t.Parallel()
	var specs []string
	for i, pwm := range []string{
		"{}",
		"{frequency: {min: 200 Hz, typ: 15 kHz, max: 15 kHz}, duty: {min: 5 %, max: 100 %}}",
		"{frequency: {min: 1.5 kHz}, duty: {min: 0 %}}",
		"{frequency: {max: 300 Hz}, duty: {min: 0.333 %, max: 90 %}}",
		"{frequency: 3 MHz, duty: {min: 1 %}}",
		"{frequency: 1 Hz, duty: {min: 99.9 %}}",
		"{duty: {min: 100 %}}",
		"{frequency: 200 Hz, duty: {min: 0.7 %}}",
	} {
		specs = append(specs, gentest.Spec(t, fmt.Sprint("lcd", i), kerneltest.Spec("X1", dpi,
			"board: {supply: vcc_lcd, backlight: {pwm: pwm0}}\nbacklight: {pwm: "+pwm+"}")))
	}
	b := newBench(t, specs...)
	for _, p := range b.panels {
		tr := b.overlay(t, p.ID)
		cells := func(property string) (values []int64) {
			for cell := range strings.FieldsSeq(tr.get(p.ID+"_backlight", property)) {
				n, _ := strconv.ParseInt(cell, 10, 64)
				values = append(values, n)
			}
			return values
		}
		period, levels, initial := cells("pwms")[2], cells("brightness-levels"), cells("default-brightness-level")[0]
		hz, duty := p.Backlight.PWM.Frequency, p.Backlight.PWM.Duty
		if hz.Min != nil && period*hz.Min.Hz() > 1e9 || hz.Max != nil && period*hz.Max.Hz() < 1e9 {
			t.Errorf("%s: a period of %d ns is outside %v", p.ID, period, hz)
		}
		if initial < 1 || initial >= int64(len(levels)) || !slices.IsSorted(levels[1:]) {
			t.Errorf("%s: level %d of %v", p.ID, initial, levels)
		}
		for i, level := range levels[1:] {
			ns := level * period / slices.Max(levels)
			if inUBoot := int64(uint32(level*period)) / levels[len(levels)-1]; levels[0] == 0 && inUBoot != ns {
				t.Errorf("%s: level %d is %d ns in Linux and %d ns in U-Boot", p.ID, i+1, ns, inUBoot)
			}
			if ns == 0 || duty.Min != nil && ns*1e6 < int64(*duty.Min)*period || duty.Max != nil && ns*1e6 > int64(*duty.Max)*period {
				t.Errorf("%s: level %d is %d of %d ns, outside %v", p.ID, i+1, ns, period, duty)
			}
		}
	}
}

func TestBacklightWaits(t *testing.T) {
	t.Parallel()
	const (
		gated    = ", enable-gpio: {controller: gpio1, line: 9}"
		supplied = gated + ", supply: vcc_led"
		video    = "video-to-backlight: {min: 200 ms}, backlight-off-to-video-off: {min: 120.5 ms}"
	)
	for name, c := range map[string]struct{ wiring, power, light, generic, simple string }{
		"the backlight's own delays":         {supplied, "", "pwm-to-enable: 12 ms, disable-to-pwm-off: {min: 13.2 ms}", "12|14", "12|14"},
		"but not past a maximum":             {supplied, "", "pwm-to-enable: {min: 5 ms, typ: 15.2 ms, max: 15.5 ms}, disable-to-pwm-off: {max: 5 ms}", "15|5", "15|5"},
		"the delays of a generic panel":      {gated, video, "", "200|121", "10|10"},
		"nothing to hold back":               {"", "", "", "absent|absent", "absent|absent"},
		"a narrow limit from video to light": {supplied, "video-to-backlight: {min: 200 ms, max: 205 ms}", "", "200|10", "5|10"},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, gentest.Spec(t, "lcd", kerneltest.Spec("X1", "lvds, bits-per-color: 6", fmt.Sprintf(
				"board: {backlight: {pwm: pwm0%s}}\npower: {sequence: {%s}}\nbacklight: {sequence: {%s}}", c.wiring, c.power, c.light))))
			for form, want := range map[string]string{"": c.generic, "-simple": c.simple} {
				tr := b.include(t, "lcd", form)
				if got := tr.get("lcd_backlight", "post-pwm-on-delay-ms", "pwm-off-delay-ms"); got != want {
					t.Errorf("lcd%s.dtsi waits %s, want %s", form, got, want)
				}
				if c.wiring == supplied {
					tr.want("lcd_backlight", "power-supply=&vcc_led")
				}
			}
		})
	}
}

func TestManualCompiles(t *testing.T) {
	t.Parallel()
	_, block, _ := strings.Cut(string(testkit.Read(t, testkit.Path(t, "docs/linux.md"))), "```dts\n")
	block, _, _ = strings.Cut(block, "```")
	tr := newBench(t, testkit.Path(t, "examples/specs")).compile(t, "manual", strings.ReplaceAll(block, "#include", "/include/"))
	tr.connected("example_lvds_in", "encoder_out")
}
