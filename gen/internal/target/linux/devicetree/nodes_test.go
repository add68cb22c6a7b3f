package devicetree_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
	"github.com/panelgen/panelgen/gen/panel"
)

const dpi = "dpi, bits-per-color: 8"

func TestProperties(t *testing.T) {
	t.Parallel()
	b := newBench(t, kerneltest.Specs(t)...)

	tr := b.include(t, "rising", "")
	tr.want("rising", "compatible=acme,p2 panel-dpi; width-mm=152; height-mm=92; rotation=90")
	tr.want("rising/panel-timing", "clock-frequency=33300000; hactive=800; hfront-porch=210; hsync-len=20; hback-porch=26; hsync-active=1; "+
		"vactive=480; vfront-porch=22; vsync-len=10; vback-porch=13; vsync-active=0; de-active=0; pixelclk-active=0; interlaced=absent")
	b.include(t, "rising", "-simple").want("rising", "compatible=acme,p2; rotation=90; width-mm=absent")
	b.include(t, "example_dpi", "").want("example_dpi/panel-timing", "de-active=1; pixelclk-active=1")
	b.include(t, "panel_dpi", "").want("panel_dpi/panel-timing", "pixelclk-active=absent")
	b.include(t, "mirrored", "").want("mirrored", "compatible=acme,l1 panel-lvds; data-mapping=jeida-24; data-mirror=; rotation=90")

	for _, form := range []string{"", "-simple"} {
		tr = b.include(t, "auo_b156htn03_3", form)
		tr.want("auo_b156htn03_3/ports/port@0", "dual-lvds-odd-pixels=; dual-lvds-even-pixels=absent")
		tr.want("auo_b156htn03_3/ports/port@1", "dual-lvds-odd-pixels=absent; dual-lvds-even-pixels=")
		tr.want("auo_b156htn03_3/ports/port@0/endpoint", "phandle=&auo_b156htn03_3_in_odd")
		tr.want("auo_b156htn03_3/ports/port@1/endpoint", "phandle=&auo_b156htn03_3_in_even")
		b.include(t, "no_hpd", form).want("edp/aux-bus/panel", "no-hpd=; phandle=&no_hpd")
	}
	b.include(t, "no_hpd", "").want("no_hpd", "compatible=edp-panel; hpd-absent-delay-ms=130; hpd-reliable-delay-ms=135")
	tr = b.include(t, "auo_g156han02_0", "")
	tr.want("auo_g156han02_0", "no-hpd=absent; hpd-absent-delay-ms=200; hpd-reliable-delay-ms=absent")
	tr.want("auo_g156han02_0/port/endpoint", "phandle=&auo_g156han02_0_in")
	b.include(t, "example_dsi", "-simple").want("dsi/panel@0", "compatible=example,dsi-080; reg=0; phandle=&example_dsi")

	tr = b.timings(t, "two_modes")
	tr.want("lcdif/display-timings", "native-mode=&two_modes_timing0")
	tr.want("lcdif/display-timings/timing1", "clock-frequency=13500400; hfront-porch=0; vsync-active=1; interlaced=")
}

// The kernel's build runs the C preprocessor first.
func TestSeveralPanelsThroughThePreprocessor(t *testing.T) {
	t.Parallel()
	gcc := testkit.Tool(t, "gcc", "gcc")
	long := strings.Repeat("a", 99)
	b := newBench(t, append(kerneltest.Specs(t),
		gentest.Spec(t, long+"b", kerneltest.Spec("A", dpi, "")), gentest.Spec(t, long+"c", kerneltest.Spec("A", dpi, "")))...)
	source, ids := "#include \"board.dts\"\n", []string{"no_hpd", "example_dsi"}
	for _, p := range b.panels {
		if (p.Interface.Type == panel.DPI || p.Interface.Type == panel.LVDS) && !b.hasOwnDriver(t, p) {
			ids = append(ids, p.ID)
		}
	}
	for i, id := range ids {
		source += fmt.Sprintf("#include \"%s-simple.dtsi\"\n/ { display-%d {\n#include \"%[1]s-timings.dtsi\"\n}; };\n", id, i)
	}
	testkit.Write(t, b.dir, "all.S", source)
	b.quiet(t, gcc, "-E", "-Wall", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-o", "all.dts", "all.S")
	b.quiet(t, "dtc", "-@", "-o", "all.dtb", "all.dts")
	seen := map[string]string{}
	for _, id := range ids {
		phandle := tree{t, b.dir, "all.dtb"}.get(id, "phandle")
		if other, taken := seen[phandle]; taken {
			t.Errorf("%s and %s share a node", id, other)
		}
		seen[phandle] = id
	}
}

func TestDTCCanWarn(t *testing.T) {
	t.Parallel()
	b := newBench(t, testkit.Path(t, "specs/auo_b156htn03_3.yaml"))
	testkit.Write(t, b.dir, "bad.dts", b.read(t, "board.dts")+strings.Replace(b.read(t, "auo_b156htn03_3.dtsi"), "reg = <1>", "reg = <2>", 1))
	if said := testkit.Run(t, b.dir, "dtc", "-o", "bad.dtb", "bad.dts"); !strings.Contains(said, "Warning") {
		t.Errorf("a port with the wrong address passes: %s", said)
	}
}

func TestFindingsAndFiles(t *testing.T) {
	spec := func(link, more string, edits ...string) string {
		return strings.NewReplacer(edits...).Replace(kerneltest.Spec("X1", link, more))
	}
	const (
		dsi   = "dsi, lanes: 2, bits-per-color: 8"
		dual  = "lvds, channels: 2, bits-per-color: 6"
		steps = kerneltest.Steps + "board: {endpoints: [out], "
	)
	spi := kerneltest.SPISpec("{enable: VDD}, {release: RESX, wait: 120 ms}", "{enable: backlight}", "29")
	for name, c := range map[string]kerneltest.Case{
		"SPI mode 2":           {Spec: strings.Replace(spi, "spi-dc", "spi-9bit, spi-mode: 2", 1), Has: []string{"spi-cpol;"}, Lacks: []string{"spi-cpha", "dc-gpios"}},
		"SPI with an endpoint": {Spec: spi + "board: {endpoints: [out]}", Says: "error: an SPI panel gets its pixels over the SPI bus"},
		"dc without a bus":     {Spec: spec(dpi, wired+"gpios: {dc: "+line+"}}"), Says: "error: the interface uses no dc pin"},
		"TE and a backlight supply": {Spec: spec(kerneltest.OLED, kerneltest.OLEDSections+wired+"gpios: {te: "+line+"}, backlight: {supply: led}}"),
			Has: []string{"te-gpios = <&g 1 0>;", "backlight-supply = <&led>;"}, Lacks: []string{"pwm"}},
		"PWM for a panel that is dimmed by command": {Spec: spec(kerneltest.OLED, kerneltest.OLEDSections+wired+"backlight: {pwm: p}}"), Says: "error: the panel is dimmed by command"},

		"the smallest DPI": {Spec: spec(dpi, ""), Has: []string{"/lcd.dtsi", "/lcd-simple.dtsi", "/lcd-timings.dtsi"}, Lacks: []string{".dtso"}},
		"the smallest eDP": {Spec: spec(edp, ""), Has: []string{"/lcd.dtsi", "hpd-absent-delay-ms = <200>; /* default"}},
		"DSI":              {Spec: spec(dsi, ""), Says: "note: Linux has no generic binding", Has: []string{"/lcd-simple.dtsi"}, Lacks: []string{"/lcd.dtsi"}},
		"a monitor":        {Spec: spec("vga", ""), Says: "note: a display on vga has no panel node", Has: []string{"/lcd-timings.dtsi"}, Lacks: []string{"compatible"}},
		"an edge for the syncs": {Spec: spec("dpi, bits-per-color: 8, sample-edge: rising, sync-sample-edge: falling", ""),
			Has: []string{"pixelclk-active = <0>;", "syncclk-active = <1>;"}},
		"assumed polarities":   {Spec: spec(dpi, "assumed: [vsync-polarity, de-polarity]"), Has: []string{"hsync-active = <1>;"}, Lacks: []string{"vsync-active", "de-active"}},
		"the largest clock":    {Spec: spec(dpi, "", "33.3 MHz", "4294967295 Hz"), Has: []string{"<4294967295>"}},
		"a clock past a cell":  {Spec: spec(dpi, "", "33.3 MHz", "4294967296 Hz"), Says: "error: target devicetree: the clock is 4294.967296 MHz, which does not fit"},
		"a total past 16 bits": {Spec: spec(dpi, "", "porch: 22", "porch: 65535"), Says: "error: target devicetree: the vertical total is 66038"},
		"a mode off limits":    {Spec: spec(dpi, "limits: {clock: {min: 35 MHz}}"), Has: []string{"which breaks the clock limit"}},

		"an id that is a board's label": {Spec: spec(dpi, "board: {supply: v, endpoints: [lcd_in]}"), Says: "the panel's label is lcd_panel"},
		"another parent":                {Spec: spec(edp, wired+"parent: dp3}"), Has: []string{"&dp3 {\n\taux-bus"}, Lacks: []string{"&edp"}},
		"no duty in the limits": {Spec: spec(dpi, wired+"backlight: {pwm: p}}\nbacklight: {pwm: {duty: {min: 5.001 %, max: 5.002 %}}}"),
			Says: "error: target devicetree: no brightness level"},
		"no period": {Spec: spec(dpi, wired+"backlight: {pwm: p}}\nbacklight: {pwm: {frequency: 20 GHz}}"), Says: "error: target devicetree: no brightness level"},

		"rails and pins": {Spec: spec(dpi, steps+"supplies: {iovcc: a, AVDD+: b}, gpios: {reset: "+line+"}}\nrotation: 90"),
			Has: []string{"/lcd.dtsi", "iovcc-supply = <&a>;", "avdd-p-supply = <&b>;", "reset-gpios = <&g 1 1>;", "rotation = <90>;"}, Lacks: []string{"/lcd-simple.dtsi", "panel-dpi"}},
		"an inverted pin": {Spec: spec(dpi, steps+"supplies: {IOVCC: a, AVDD+: b}, gpios: {reset: {controller: g, line: 1, inverted: true}}}"),
			Has: []string{"reset-gpios = <&g 1 0>;"}},
		"one named rail":         {Spec: spec(dpi, "power: {rails: [{name: VDD}]}\nboard: {endpoints: [out], supplies: {VDD: a}}"), Has: []string{"power-supply = <&a>;"}},
		"an unknown rail":        {Spec: spec(dpi, steps+"supplies: {VDD: a}}"), Says: `error: "VDD" is not in power.rails`},
		"an unknown pin":         {Spec: spec(dpi, wired+"gpios: {reset: "+line+"}}"), Says: `error: "reset" is not in power.controls, which is empty`},
		"a rail twice":           {Spec: spec(dpi, steps+"supplies: {IOVCC: a, iovcc: b}}"), Says: `error: "IOVCC" is wired twice`},
		"supply and supplies":    {Spec: spec(dpi, steps+"supply: a, supplies: {IOVCC: a}}"), Says: "error: the board has both"},
		"a pin on a line in use": {Spec: spec(dpi, steps+"gpios: {reset: "+line+"}, backlight: {pwm: p, enable-gpio: "+line+"}}"), Says: "error: line 1 of g is also"},
		"text in a regulator":    {Spec: spec(dpi, steps+`supplies: {IOVCC: "a>;"}}`), Says: "error: board.supplies.IOVCC cannot be"},

		"text in a label":       {Spec: spec(dpi, `board: {supply: "a>; b = <1"}`), Says: "error: board.supply cannot be"},
		"a new line in a label": {Spec: spec(dpi, `board: {parent: "a\n"}`), Says: "error: board.parent cannot be"},
		"text in a controller":  {Spec: spec(dpi, `board: {backlight: {pwm: "a b"}}`), Says: "error: board.backlight.pwm cannot be"},
		"text in a path":        {Spec: spec(dpi, `board: {endpoints: [{node: a, path: "x {}; /endpoint"}]}`), Says: "error: board.endpoints[0].path cannot be"},
		"a path to a port":      {Spec: spec(dpi, `board: {endpoints: [{node: a, path: ports/port@1}]}`), Says: "error: board.endpoints[0].path cannot be"},
		"a negative line":       {Spec: spec(dpi, `board: {enable-gpio: {controller: g, line: -1}}`), Says: "error: board.enable-gpio.line -1 is outside"},
		"an ampersand":          {Spec: spec(dpi, "board:\n  parent: &soc\n  supply: v"), Says: "error: &soc is a YAML anchor without a value"},
		"a board for a monitor": {Spec: spec("hdmi", wired+"}"), Says: "error: a display on hdmi is plugged in"},
		"HPD on DPI":            {Spec: spec(dpi, wired+"hpd-gpio: "+line+"}"), Says: "error: an interface of type dpi has no HPD"},
		"HPD and no HPD":        {Spec: spec(edp+", hpd: false", wired+"hpd-gpio: "+line+"}"), Says: "error: the board reads HPD"},
		"generic DSI":           {Spec: spec(dsi, wired+"binding: generic}"), Says: "error: Linux has no generic binding"},
		"one of two endpoints":  {Spec: spec(dual, wired+"}"), Says: "error: the number of endpoints is 1, and the link needs 2"},
		"one endpoint twice":    {Spec: spec(dual, "board: {endpoints: [a, a]}"), Says: "error: both channels have the same endpoint"},
		"one GPIO twice":        {Spec: spec(edp, wired+"hpd-gpio: "+line+", enable-gpio: "+line+"}"), Says: "error: line 1 of g is also board.enable-gpio"},
		"two backlights":        {Spec: spec(dpi, wired+"backlight: {node: b, pwm: p}}"), Says: "error: the backlight is both"},
		"no cell to invert":     {Spec: spec(dpi, wired+"backlight: {pwm: {controller: p, cells: 2, inverted: true}}}"), Says: "error: inverting takes a third cell"},
		"no cell for a channel": {Spec: spec(dpi, wired+"backlight: {pwm: {controller: p, cells: 1, channel: 2}}}"), Says: "error: a controller with one cell"},
	} {
		t.Run(name, func(t *testing.T) { c.Check(t, "devicetree") })
	}
}
