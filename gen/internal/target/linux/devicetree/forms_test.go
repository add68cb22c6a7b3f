package devicetree_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

const (
	lvds  = "lvds, bits-per-color: 6"
	edp   = "edp, lanes: 2, bits-per-color: 6"
	wired = "board: {supply: v, endpoints: [out], "
	line  = "{controller: g, line: 1}"
	gated = "backlight: {pwm: p, enable-gpio: " + line + "}}"
)

type texts = []string

func spec(link, more string) string { return kerneltest.Spec("X1", link, more) }

func sequence(intervals string) string { return "\npower: {sequence: {" + intervals + "}}" }

// spiSpec returns an SPI panel with a reset pin, after edits.
func spiSpec(more string, edits ...string) string {
	return strings.NewReplacer(edits...).Replace(kerneltest.SPISpec("{enable: VDD}, {release: RESX, wait: 120 ms}", "{enable: backlight}", "{dcs: 11, wait: 120 ms}, 29")) + more
}

// TestTheOverlayHasTheLightestExactForm tells the forms apart by the overlay's comment or its compatible.
func TestTheOverlayHasTheLightestExactForm(t *testing.T) {
	const (
		entry, own = "It needs the driver entry in lcd.c", "This node needs the driver panel-lcd.c"
		lighter    = "note: devicetree/lcd.dtsi is not written: "
		spiPins    = "gpios: {dc: {controller: g, line: 2}, RESX: " + line + "}}"
		dbi        = `"panel-mipi-dbi-spi"`
		known      = "\nedid: {manufacturer: AUO, product: 0x105c}" // 200 ms to HPD, 50 ms to the backlight, 500 ms off
		slow       = "  - {name: slow, clock: 20 MHz, horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 26}, vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 13}}"
	)
	for name, c := range map[string]kerneltest.Case{
		"no stated time":               {Spec: spec(lvds, wired+"}"), Has: texts{`"panel-lvds"`}, Lacks: texts{"&v {"}},
		"a time in the regulator":      {Spec: spec(lvds, wired+"}"+sequence("rise: {max: 5 ms}, power-to-video: 16 ms")), Has: texts{`"panel-lvds"`, "&v {\n\tregulator-enable-ramp-delay = <21000>;"}},
		"but not before an enable pin": {Spec: spec(lvds, wired+"enable-gpio: "+line+"}"+sequence("power-to-video: 16 ms")), Says: lighter + "panel-lvds leaves 0 ms", Has: texts{entry}},
		"times in the backlight": {Spec: spec(lvds, wired+gated+sequence("video-to-backlight: {min: 170 ms}, backlight-off-to-video-off: {min: 20.5 ms}")),
			Has: texts{`"panel-lvds"`, "post-pwm-on-delay-ms = <170>;", "pwm-off-delay-ms = <21>;"}},
		"an off time":                  {Spec: spec(lvds, wired+"}"+sequence("off-time: {min: 400 ms}")), Says: lighter + "panel-lvds leaves 0 ms", Has: texts{entry}},
		"a time after video, on LVDS":  {Spec: spec(lvds, wired+"}"+sequence("video-off-to-power-off: {min: 5 ms}")), Says: lighter, Has: texts{entry}},
		"a time after video, on DPI":   {Spec: spec(dpi, wired+"}"+sequence("video-off-to-power-off: {min: 1 s, max: 1 s}")), Has: texts{`"panel-dpi"`}},
		"autosuspend is too slow":      {Spec: spec(dpi, wired+"enable-gpio: "+line+"}"+sequence("video-off-to-power-off: {max: 999 ms}")), Has: texts{own, "enable-gpios"}},
		"autosuspend is too fast":      {Spec: spec(dpi, wired+"}"+sequence("video-off-to-power-off: {min: 1001 ms}")), Has: texts{own}},
		"a bus format":                 {Spec: spec("dpi, bus-format: bgr888", wired+"}"), Says: lighter + "panel-dpi has no bus format", Has: texts{entry}},
		"Sharp's signals":              {Spec: spec(dpi+", sharp-signals: true", wired+"}"), Says: lighter, Has: texts{entry}},
		"an entry that the kernel has": {Spec: spec(dpi, wired+"}\ncompatible: innolux,at043tn24"), Says: lighter + "panel-simple binds", Has: texts{entry}},
		"a rotation":                   {Spec: spec(dpi, wired+"}\nrotation: 90"), Has: texts{`"panel-dpi"`, "rotation = <90>;", "dtbs_check complains"}},

		"generic by choice": {Spec: spec("dpi, bus-format: rgb666", wired+"binding: generic}"+sequence("off-time: 1 s")),
			Has: texts{`"panel-dpi"`, "Differs from the spec: panel-dpi has no bus format", "off-time"}},
		"generic by a waiver": {Spec: gentest.WithWaivers(spec(lvds, wired+"}"+sequence("off-time: 1 s")), "devicetree-binding"), Has: texts{`"panel-lvds"`, "Differs from the spec"}},
		"simple by choice": {Spec: spec(dpi, wired+"binding: simple}"+sequence("video-off-to-power-off: {max: 50 ms}")), Says: lighter,
			Has: texts{entry, "Differs from the spec: panel-simple leaves 1000 ms"}},
		"no choice drops a step": {Spec: spec(dpi, kerneltest.Steps+"board: {binding: generic, endpoints: [out], supplies: {IOVCC: a, AVDD+: b}, gpios: {reset: "+line+"}}"),
			Says: "note: the generic binding cannot drive this panel", Has: texts{own}, Lacks: texts{"Differs"}},

		"eDP's ramps go to the regulator": {Spec: spec(edp, wired+"}"+sequence("rise: {max: 3 ms}, fall: {max: 4 ms}, off-time: 500 ms")),
			Has: texts{`"edp-panel"`, "regulator-enable-ramp-delay = <3000>;", "off-on-delay-us = <504000>;"}},
		"eDP within the long delays":   {Spec: spec(edp, wired+"}"+sequence("video-to-backlight: 200 ms, off-time: 2 s")), Has: texts{`"edp-panel"`, "prints a WARN"}},
		"eDP past the long delays":     {Spec: spec(edp, wired+"}"+sequence("video-to-backlight: 201 ms")), Says: lighter + "edp-panel leaves 200 ms", Has: texts{entry}},
		"eDP that Linux knows":         {Spec: spec(edp, wired+"}"+known+sequence("video-to-backlight: 50 ms, off-time: 500 ms")), Has: texts{`"edp-panel"`, "has this panel"}},
		"eDP that Linux knows wrongly": {Spec: spec(edp, wired+"}"+known+sequence("off-time: 501 ms")), Says: lighter + "edp-panel leaves 500 ms", Has: texts{entry}},
		"eDP with a slower HPD":        {Spec: spec(edp, wired+"}"+known+sequence("power-to-hpd: {max: 201 ms}")), Says: lighter + "edp-panel waits 200 ms", Has: texts{entry}},
		"a mode the EDID puts later":   {Spec: spec(edp, wired+"}\nedid: {descriptors: [{mode: slow}]}") + slow, Says: lighter + "edp-panel prefers the first mode", Has: texts{entry}},
		"eDP with a time after video":  {Spec: spec(edp, wired+"}"+sequence("video-off-to-power-off: {min: 5 ms}")), Has: texts{own}},
		"eDP with two rails and reset": {Spec: spec(edp, kerneltest.Steps+"board: {endpoints: [out], supplies: {AVDD+: b, IOVCC: a}, gpios: {reset: "+line+"}}"),
			Has: texts{own, "aux-bus", "iovcc-supply = <&a>;", "avdd-p-supply = <&b>;", "reset-gpios"}},

		"SPI whose supply is always on": {Spec: spiSpec("board: {" + spiPins), Says: "note: the overlay has no power-supply",
			Has: texts{dbi, "reset-gpios = <&g 1 0>;", "hback-porch = <1>;", "vback-porch = <20>;"}, Lacks: texts{"port"}},
		"SPI with a switched supply": {Spec: spiSpec("board: {supply: v, " + spiPins), Has: texts{own, "resx-gpios = <&g 1 1>;"}},
		"SPI, generic by choice":     {Spec: spiSpec("board: {binding: generic, supply: v, " + spiPins), Has: texts{dbi, "&v {\n\tregulator-always-on;", "Differs from the spec"}},
		"SPI, simple by choice":      {Spec: spiSpec("board: {binding: simple, " + spiPins), Says: "note: the overlay has no vdd-supply", Has: texts{own}},
		"SPI with 18 bits":           {Spec: spiSpec("", "spi-dc", "spi-dc, format: rgb666"), In: ".dtsi", Has: texts{own}},
		"SPI with 9-bit words":       {Spec: spiSpec("", "spi-dc", "spi-9bit"), In: ".dtsi", Has: texts{own}},
		"SPI with a list for sleep":  {Spec: spiSpec("  sleep: [28]"), In: ".dtsi", Has: texts{own}},
		"SPI that Linux has to turn": {Spec: spiSpec("rotation: 90"), In: ".dtsi", Has: texts{own, "rotation = <90>;"}},
		"SPI that its commands turn": {Spec: spiSpec("rotation: 90", "29]", "36 60, 29]", "x: 1", "x: 0"), In: ".dtsi",
			Has: texts{dbi, "hactive = <280>;", "width-mm = <33>;", "hback-porch = <20>;", "vback-porch = <0>;"}, Lacks: texts{"rotation"}},

		"a light that is on or off": {Spec: spec(dpi, wired+"backlight: {enable-gpio: "+line+"}}"), Has: texts{`"gpio-backlight"`, "\tgpios = <&g 1 0>;", "backlight = <&lcd_backlight>;"}},
		"a supply before the PWM": {Spec: spec(dpi, wired+"backlight: {pwm: p, supply: led}}\nbacklight: {sequence: {power-to-pwm: {min: 10 ms}}}"),
			Says: "note: the backlight's driver cannot switch led", Has: texts{"&led {\n\tregulator-always-on;", "regulator-enable-ramp-delay = <20000>;"}},
		"a supply without times": {Spec: spec(dpi, wired+"backlight: {pwm: p, supply: led}}"), Has: texts{"power-supply = <&led>;"}, Lacks: texts{"always-on"}},
		"a highest duty": {Spec: spec(dpi, wired+"backlight: {pwm: p}}\nbacklight: {pwm: {duty: {max: 80 %}}}"),
			Says: "note: only Linux can keep the duty at or under 80 %", Has: texts{"<4000 32 ", "3200>", "Do not use this node in U-Boot"}},
		"a fine scale": {Spec: spec(dpi, wired+"backlight: {pwm: p}}\nbacklight: {pwm: {frequency: 10 Hz, duty: {min: 50.1 %, max: 50.2 %}}}"),
			Says: "overflows 32 bits", Has: texts{"Do not use this node in U-Boot"}},
		"the cells of a GPIO and a PWM": {Spec: spec(dpi, wired+"enable-gpio: {controller: g, bank: 3, line: 5, active: low}, backlight: {pwm: {controller: p, channel: 2, inverted: true}}}"),
			Has: texts{"enable-gpios = <&g 3 5 1>;", "pwms = <&p 2 1000000 1>;"}},
		"no endpoint": {Spec: spec(dpi, "board: {supply: v}"), Says: "note: the overlay connects the panel to no video source", Has: texts{"own tree has to connect"}},
	} {
		if c.In == "" {
			c.In = ".dtso"
		}
		t.Run(name, func(t *testing.T) { c.Check(t, "devicetree") })
	}
}

// TestRefusals checks that the overlay is not written, and is once the help is followed.
func TestRefusals(t *testing.T) {
	const (
		steps = kerneltest.Steps + "board: {endpoints: [out], gpios: {reset: " + line + "}, "
		rails = "supplies: {IOVCC: a, AVDD+: b}"
	)
	for name, c := range map[string]kerneltest.Case{
		"a wait that is TBD":         {Spec: spec(dpi, strings.Replace(steps, "2 ms", "TBD", 1)+rails+"}"), Says: "a wait is TBD", Fix: texts{"TBD", "0 ms"}},
		"a rail without a regulator": {Spec: spec(dpi, steps+"supplies: {IOVCC: a}}"), Says: "the overlay has no avdd-p-supply", Fix: texts{"IOVCC: a", "IOVCC: a, AVDD+: b"}},
		"a pin without a GPIO": {Spec: spec(dpi, kerneltest.Steps+"board: {"+rails+"}"), Says: "the overlay has no reset-gpios",
			Fix: texts{rails, rails + ", gpios: {reset: " + line + "}"}},
		"no D/C pin": {Spec: spiSpec("board: {gpios: {RESX: " + line + "}}"), Says: "the overlay has no dc-gpios", Fix: texts{"{RESX", "{dc: {controller: g, line: 2}, RESX"}},
		"no supply, and a maximum": {Spec: spec(lvds, "board: {endpoints: [out]}"+sequence("power-to-video: {max: 50 ms}")), Says: "the overlay has no power-supply",
			Fix: texts{"board: {", "board: {supply: v, "}},
		"one regulator for two rails": {Spec: spec(dpi, steps+"supply: a}"), Says: "no step switches the regulator a", Fix: texts{"supply: a", rails}},
		"two regulators for one switch": {Spec: spec(dpi, "power: {rails: [{name: IOVCC}, {name: AVDD+}]}\nboard: {endpoints: [out], "+rails+"}"), Says: "no step switches the regulator b",
			Fix: texts{"AVDD+}]", "AVDD+}], up: [{enable: IOVCC}, {enable: AVDD+}, {enable: video}, {enable: backlight}]"}},
		"a pin without steps": {Spec: spec(dpi, "power: {controls: [{name: DISP, active: high}]}\n"+wired+"gpios: {DISP: "+line+"}}"), Says: "nothing drives DISP",
			Fix: texts{"high}]", "high}], up: [{enable: power}, {assert: DISP}, {enable: video}, {enable: backlight}]"}},
		"an enable GPIO beside steps": {Spec: spec(dpi, steps+rails+", enable-gpio: {controller: g, line: 2}}"), Says: "nothing drives this GPIO"},
		"another driver binds it":     {Spec: spec(dpi, wired+"}\ncompatible: sitronix,st7789v"), Says: "panel-sitronix-st7789v.c in Linux 6.12 already binds", Fix: texts{"sitronix,", "acme,"}},
		"30-bit LVDS":                 {Spec: spec("lvds, mapping: jeida-30", wired+"}"), Says: "Linux 6.12 does not know the mapping jeida-30"},
		"a backlight's wait under a millisecond": {Spec: spec(dpi, wired+gated+"\nbacklight: {sequence: {pwm-to-enable: {min: 0.2 ms, max: 0.5 ms}}}"),
			Says: "pwm-backlight counts in whole milliseconds, so it takes 1 ms for pwm-to-enable"},
		"a backlight that passes the panel's limit": {Spec: spec(dpi, wired+gated+sequence("video-to-backlight: {min: 5 ms, max: 20 ms}, off-time: 1 s")+
			"\nbacklight: {sequence: {rise: 0 ms, power-to-pwm: 0 ms, pwm-to-enable: {min: 18 ms}}}"), Says: `Linux leaves 23 ms from "enable video" to "enable backlight"`},
		"a backlight's supply with a maximum": {Spec: spec(dpi, wired+"backlight: {pwm: p, supply: led}}\nbacklight: {sequence: {power-to-pwm: {max: 50 ms}}}"),
			Says: "cannot switch led on first and off last", Fix: texts{"{pwm: p, supply: led}", "light"}},
		"an offset that a mirror moves": {Spec: spiSpec("board: {gpios: {dc: {controller: g, line: 2}, RESX: "+line+"}}", "29]", "36 c0, 29]"), Says: "does not say where the glass is",
			Fix: texts{"36 c0", "36 c0, 2a 00 01 00 f0, 2b 00 14 01 2b"}},
		"TE on SPI": {Spec: spiSpec("board: {gpios: {dc: {controller: g, line: 2}, RESX: "+line+"}}", "spi-dc", "spi-dc, tearing-effect: true"), Says: "does not wait for the TE signal",
			Fix: texts{", tearing-effect: true", ""}},
	} {
		c.Lacks = texts{"/lcd.dtso"}
		t.Run(name, func(t *testing.T) { c.Check(t, "devicetree") })
	}
}

// Without a board, a node leaves the times to its user, but never the bus format.
func TestNodesWithoutWiring(t *testing.T) {
	for name, c := range map[string]kerneltest.Case{
		"a mode": {Spec: spec(dpi+", de-polarity: low, sample-edge: falling", ""), In: "/lcd.dtsi", Has: texts{strings.ReplaceAll(
			"clock-frequency = <33300000>; hactive = <800>; hfront-porch = <210>; hsync-len = <20>; hback-porch = <26>; vactive = <480>; vfront-porch = <22>; vsync-len = <10>; "+
				"vback-porch = <13>; hsync-active = <1>; vsync-active = <0>; de-active = <0>; pixelclk-active = <1>;", "; ", ";\n\t\t\t")}},
		"times":              {Spec: spec(lvds, sequence("off-time: 1 s")), In: "/lcd.dtsi", Has: texts{"the board has to see to the following", "off-time"}},
		"a bus format":       {Spec: spec("dpi, bus-format: rgb666", ""), Says: "note: devicetree/lcd.dtsi is not written", Has: texts{"/lcd-simple.dtsi"}, Lacks: texts{"panel-dpi"}},
		"a waived format":    {Spec: gentest.WithWaivers(spec("dpi, bus-format: rgb666", ""), "devicetree-binding"), Has: texts{`"panel-dpi"`}},
		"a mapping, waived":  {Spec: gentest.WithWaivers(spec("lvds, mapping: jeida-30", ""), "devicetree-binding"), Has: texts{`"jeida-30"`}, Lacks: texts{"-simple.dtsi"}},
		"a wait that is TBD": {Spec: spec(dpi, sequence("power-to-video: TBD")), Says: "a wait is TBD", Lacks: texts{"compatible"}},
	} {
		t.Run(name, func(t *testing.T) { c.Check(t, "devicetree") })
	}
}

// Each panel of the library on a bus that Linux has gets a node and kernel code, without a warning from either target.
func TestLibraryNeedsNoWaiver(t *testing.T) {
	t.Parallel()
	for _, s := range bundled.All() {
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{s.String()}, Targets: []string{"devicetree", "linux"}})
		if !slices.Contains(kernel.Links().Buses, r.Panels[0].Interface.Bus().Name) {
			continue
		}
		for _, d := range r.Diagnostics {
			if d.Severity == gen.Error || d.Severity == gen.Warning && (strings.HasPrefix(d.Rule, "linux") || strings.HasPrefix(d.Rule, "devicetree")) {
				t.Errorf("%v: %v", d, err)
			}
		}
	}
}
