package boards

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// The interfaces of the panels in the cases.
const (
	dsi  = "type: dsi, lanes: 2, format: rgb888"
	dpi  = "type: dpi, bus-format: rgb888, sample-edge: rising"
	edp  = "type: edp, lanes: 2, bits-per-color: 8"
	lvds = "type: lvds, mapping: vesa-24"
	dual = lvds + ", channels: 2"
	spi  = "type: spi, control: spi-dc, offset: {x: 0, y: 0}"
)

func caseSpec(link, keys string) string {
	mode := "{clock: 74.25 MHz, horizontal: {active: 1280, front-porch: 100, sync: 20, back-porch: 100}, vertical: {active: 800, front-porch: 10, sync: 5, back-porch: 10}}"
	if link == spi {
		mode = "{width: 240, height: 320}"
		keys = "controller: st7789v\n" + keys
	}
	return fmt.Sprintf("version: 1\nvendor: acme\nmodel: X1\nsize: {width: 217 mm, height: 136 mm}\ninterface: {%s}\nmodes: [%s]\n%s", link, mode, keys)
}

// boardCase is a panel on a real board. If an overlay is written, Has lists what the merged tree has, as
// "NODE" for one that is enabled, "NODE -> NODE" for a link between two devices, and "NODE PROPERTY = VALUE"
// with &label for a phandle. Says is a text in the messages.
type boardCase struct {
	name, link, keys string
	// rest holds the spec's other keys.
	rest string
	has  []string
	says string
}

func disable(node string) string { return fmt.Sprintf(`source: '%s { status = "disabled"; };'`, node) }

var cases = map[string][]boardCase{
	"rk3566-rock-3c": {
		{name: "the whole pipeline", link: dsi, keys: "output: dsi1, supply: {gpio: {controller: gpio4, line: 22}, from: vcc3v3_sys}, backlight: {pwm: pwm14}", has: []string{
			"dsi1", "dsi_dphy1", "pwm14", "vop -> dsi1", "vop -> hdmi", "dsi1 -> lcd", "vp1/endpoint@6 reg = 6", "lcd power-supply = &lcd_supply",
			"lcd_supply gpio = &gpio4 22 0", "lcd_supply enable-active-high = ", "lcd_supply vin-supply = &vcc3v3_sys", "lcd_backlight pwms = &pwm14 0 1000000 0",
		}},
		{name: "a GPIO backlight", link: dsi, keys: "output: dsi0, backlight: {enable-gpio: {controller: gpio4, line: 2, active: low}}", has: []string{"dsi_dphy0", "vp1/endpoint@4 reg = 4", "lcd_backlight gpios = &gpio4 2 1"}},
		{name: "a mistyped output", link: dsi, keys: "output: dsi_1", says: "has no node dsi_1\nhelp: did you mean \"dsi1\""},
		{name: "no output", link: dsi, keys: "supply: vcc_mipi", says: "for DSI, the tree has dsi0 and dsi1"},
		{name: "the wrong kind", link: lvds, keys: "output: dsi1", says: "sends DSI, and the panel takes LVDS\nhelp: the tree has no LVDS output; add `bridge:`"},
		{name: "a controller for an encoder", link: dsi, keys: "output: vop", says: "is not an output for a panel"},
		{name: "a GPIO of a regulator", link: dsi, keys: "output: dsi1, supply: {gpio: {controller: gpio0, line: 23}}", says: "line 23 of gpio0 is in use by vcc_mipi"},
		{name: "a GPIO of an interrupt", link: dsi, keys: "output: dsi1, enable-gpio: {controller: gpio0, line: 3}", says: "line 3 of gpio0 is in use by rk809"},
		{name: "a GPIO past the last", link: dsi, keys: "output: dsi1, enable-gpio: {controller: gpio0, line: 32}", says: "has no line 32"},
		{name: "a bank too many", link: dsi, keys: "output: dsi1, enable-gpio: {controller: gpio0, bank: 1, line: 3}", says: "takes no bank"},
		{name: "a mistyped regulator", link: dsi, keys: "output: dsi1, supply: vcc_mipii", says: `did you mean "vcc_mipi"`},
		{name: "a GPIO controller for a PWM", link: dsi, keys: "output: dsi1, backlight: {pwm: gpio1}", says: "is no PWM controller"},
		{name: "both video ports in use", link: dsi, says: "each source that can feed dsi1", keys: `output: dsi1, source: '&dsi0 { status = "okay"; };
      &vp1 { a: endpoint@4 { reg = <4>; remote-endpoint = <&b>; }; }; &dsi0_in { b: endpoint { remote-endpoint = <&a>; }; };'`},
		{name: "half a link into the host", link: dsi, has: []string{"vop -> dsi1"}, keys: `output: dsi1, source: '&vp1 { #address-cells = <1>; #size-cells = <0>; a: endpoint@6 { reg = <6>; }; }; &dsi1_in { endpoint { remote-endpoint = <&a>; }; };'`},
		{name: "a backlight on a disabled expander", link: dsi, has: []string{"i2c4", "pins"}, keys: `output: dsi1, backlight: light, source: '&i2c4 { pins: gpio { #gpio-cells = <2>; gpio-controller; }; };
      / { light: light { compatible = "gpio-backlight"; gpios = <&pins 0 0>; }; };'`},
		{name: "command mode", link: dsi + ", mode: command", keys: "output: dsi1", says: "lacks command mode"},
		{name: "a one-way link into the host", link: dsi, says: "goes only one way", keys: `output: dsi1, source: '&dsi1_in { endpoint { remote-endpoint = <&vp0_out_hdmi>; }; };'`},
		{name: "source for the panel's node", link: dsi, keys: `output: dsi1, source: '&lcd { label = "front"; x-gpios = <&gpio4 1 GPIO_ACTIVE_LOW>; };'`, has: []string{"lcd x-gpios = &gpio4 1 1"}},
		{name: "source with an unknown label", link: dsi, keys: `output: dsi1, source: '&hdmii { status = "okay"; };'`, says: "refers to hdmii, which the board's tree lacks\nhelp: did you mean hdmi?"},
		{name: "source with an unknown reference", link: dsi, keys: `output: dsi1, source: '&hdmi { x = <&nothing>; };'`, says: "refers to nothing"},
		{name: "source with a macro", link: dsi, keys: `output: dsi1, source: '&hdmi { x = <NO_SUCH>; };'`, says: "NO_SUCH"},
		{name: "source that deletes", link: dsi, keys: `output: dsi1, source: '/delete-node/ &hdmi;'`, says: "an overlay cannot delete"},
		{name: "source that takes a label", link: dsi, keys: `output: dsi1, source: '/ { hdmi: other { }; };'`, says: "the label hdmi belongs to /hdmi@fe0a0000"},
		{name: "source that takes a GPIO", link: dsi, keys: `output: dsi1, source: '/ { x { gpios = <&gpio0 23 0>; }; };'`, says: "is used by both vcc_mipi"},
		{name: "source that breaks the pipeline", link: dsi, keys: "output: dsi1, " + disable("&vop_mmu"), says: "the panel needs vop_mmu"},
		{name: "a bridge", link: dual, keys: `output: dsi1, supply: vcc_mipi, bridge: {compatible: "ti,sn65dsi84", bus: i2c2, address: 0x2c, supply: vcc_1v8, enable-gpio: {controller: gpio4, line: 2}}`, has: []string{
			"i2c2", "dsi_dphy1", "vop -> dsi1", "dsi1 -> lcd_bridge", "lcd_bridge -> lcd", "i2c2/bridge@2c reg = 44", "lcd_bridge vcc-supply = &vcc_1v8", "lcd_bridge enable-gpios = &gpio4 2 0",
			"lcd_bridge/ports/port@0/endpoint data-lanes = 1 2 3 4", "lcd_bridge/ports/port@2/endpoint remote-endpoint = &lcd_in_odd", "lcd_bridge/ports/port@3/endpoint remote-endpoint = &lcd_in_even",
		}},
		{name: "an address in use", link: lvds, keys: `output: dsi1, bridge: {compatible: "ti,sn65dsi83", bus: i2c0, address: 0x20}`, says: "the address 0x20 of i2c0 is in use by rk809"},
		{name: "an SPI panel", link: spi, keys: "output: spi3, supply: vcc_mipi, gpios: {dc: {controller: gpio3, line: 1}, reset: {controller: gpio3, line: 2}}", has: []string{"spi3", "spi3/display@0 dc-gpios = &gpio3 1 0"}},
		{name: "an SPI panel on DSI", link: spi, keys: "output: dsi1", says: "is no SPI controller"},
	},
	"sun50i-a64-pine64-plus": {
		{name: "a host without a link", link: dsi, keys: "output: dsi", has: []string{"dphy", "de", "tcon0", "tcon0 -> dsi", "dsi/panel@0 reg = 0"}, says: "no vcc-dsi-supply"},
		{name: "the host's input", link: dsi, keys: "parent: dsi, endpoints: [{node: dsi, path: port/endpoint}]", says: "dsi_in_tcon0 is not an output for a panel"},
		{name: "a bridge that it cannot take", link: lvds, keys: `output: dsi, bridge: {compatible: "ti,sn65dsi83", bus: i2c0, address: 0x2c}`, says: "takes only a panel"},
		{name: "no pins", link: dpi, keys: "output: tcon0", says: "no pins, so no signal would leave the chip\nhelp: add `pinctrl:` with those that the panel is wired to, of lcd_rgb666_pins"},
		{name: "pins", link: dpi, keys: "output: tcon0, pinctrl: [lcd_rgb666_pins]", has: []string{"tcon0 -> lcd", "tcon0 -> dsi", "tcon0 pinctrl-0 = &lcd_rgb666_pins"}},
		{name: "pins in use", link: dpi, keys: "output: tcon0, pinctrl: [mmc0_pins]", says: "the pins mmc0_pins are in use by mmc0"},
		{name: "a mapping that it lacks", link: "type: lvds, mapping: jeida-24", keys: "output: tcon0, pinctrl: []", says: "does not send jeida-24"},
		{name: "LVDS under another binding", link: lvds, keys: "output: tcon0, pinctrl: [], binding: simple", says: "takes only a panel with the compatible panel-lvds"},
	},
	"exynos4412-i9300": {
		{name: "lanes that are too slow", link: dsi, keys: "output: dsi_0, " + disable("&{/soc/dsi@11c80000/panel@0}"), has: []string{"dsi_0 samsung,burst-clock-frequency = 891000000"}},
		{name: "lanes that are fast enough", link: "type: dsi, lanes: 4, format: rgb888", keys: "output: dsi_0, " + disable("&{/soc/dsi@11c80000/panel@0}"),
			has: []string{"dsi_0 samsung,burst-clock-frequency = 500000000"}},
	},
	"imx8mm-evk": {
		{name: "an output in use", link: dsi, keys: "output: mipi_dsi", says: "is in use by i2c2/hdmi@3d (adi,adv7535)"},
		{name: "that output set free", link: dsi, keys: "output: mipi_dsi, " + disable("&{/soc@0/bus@30800000/i2c@30a30000/hdmi@3d}"), has: []string{"lcdif -> mipi_dsi", "mipi_dsi -> lcd"}},
	},
	"sun8i-v3s-licheepi-zero": {
		{name: "pins of the user's own", link: dpi, has: []string{"de", "tcon0 -> lcd", "tcon0 pinctrl-0 = &rgb_pins", "lcd enable-gpios = &pio 1 4 0", "lcd_backlight enable-gpios = &pio 1 5 0"},
			keys: `output: tcon0, pinctrl: [rgb_pins], enable-gpio: {controller: pio, bank: 1, line: 4}, backlight: {pwm: pwm, enable-gpio: {controller: pio, line: 37}},
      source: '&pio { rgb_pins: rgb-pins { pins = "PE0", "PE1"; function = "lcd"; }; };'`, says: "gives pwm no pins"},
		{name: "a GPIO without its bank", link: dpi, keys: "output: tcon0, pinctrl: [], enable-gpio: {controller: pio, line: 4}", says: "takes a bank before the line"},
	},
	"sun50i-a64-teres-i": {
		{name: "no aux-bus", link: edp, keys: "output: anx6345, supply: reg_dcdc1", has: []string{"anx6345 -> lcd", "/panel-lcd power-supply = &reg_dcdc1"}, says: "whose host does not read an aux-bus"},
		{name: "a backlight's PWM", link: edp, keys: "output: anx6345, backlight: {pwm: pwm}", says: "use that node, with `backlight: backlight`"},
	},
	"bcm2711-rpi-cm4-io": {
		{name: "DSI", link: dsi, keys: "output: dsi1", has: []string{"dsi1 -> lcd", "vc4", "pixelvalve1"}, says: "83.333 MHz"},
		{name: "too many lanes", link: "type: dsi, lanes: 4, format: rgb888", keys: "output: dsi0", says: "has 2 lanes, and the link needs 4"},
		{name: "a bus format that is only assumed", link: "type: dpi, bits-per-color: 8, sample-edge: rising", keys: "output: dpi, pinctrl: [dpi_gpio0]", rest: "assumed: [bus-format]", says: "which the spec only assumes"},
		{name: "SPI without pins", link: spi, keys: "output: spi", says: "no signal would leave the chip\nhelp: add `pinctrl:` with those that the panel is wired to, of spi0_gpio7"},
		{name: "SPI", link: spi, keys: "output: spi, pinctrl: [spi0_gpio7], chip-select: 1, supply: sd_vcc_reg, gpios: {dc: {controller: gpio, line: 25}, reset: {controller: gpio, line: 24}}",
			has: []string{"spi/display@1", "spi pinctrl-0 = &spi0_gpio7"}, says: "does not show that spi has the chip select 1"},
		{name: "DPI", link: dpi, keys: "output: dpi, pinctrl: [dpi_gpio0], backlight: {pwm: {controller: pwm1, channel: 1}}", has: []string{"dpi -> lcd", "dpi pinctrl-0 = &dpi_gpio0", "lcd_backlight pwms = &pwm1 1 1000000 0"},
			says: "whose host needs the format of the bus"},
	},
	"stm32mp157c-dk2": {
		{name: "a panel in the way", link: dsi, keys: "output: dsi", says: "is in use by dsi/panel@0"},
		{name: "beside a disabled panel", link: dsi, keys: "output: dsi, " + disable("&{/soc/dsi@5a000000/panel@0}"), has: []string{"dsi/panel-lcd@0", "dsi -> lcd"}},
		{name: "pins that HDMI has", link: dpi, keys: "output: ltdc", says: "is in use by i2c1/hdmi-transmitter@39"},
	},
	"stm32mp157a-dk1": {
		{name: "a timer's PWM", link: dsi, keys: "output: dsi, backlight: {pwm: timers2}", has: []string{"timers2/pwm", "lcd_backlight pwms = &timers2/pwm 0 1000000 0"}},
		{name: "a second endpoint", link: dsi, keys: "output: dsi", has: []string{"ltdc -> dsi", "ltdc -> i2c1/hdmi-transmitter@39", "ltdc/port/endpoint@1 reg = 1"}},
	},
	"imx8mp-evk": {
		{name: "two channels", link: dual, keys: "output: lvds_bridge", has: []string{"lcdif2", "ldb_lvds_ch0 remote-endpoint = &lcd_in_odd", "ldb_lvds_ch1 remote-endpoint = &lcd_in_even"}},
		{name: "the channels exchanged", link: dual, keys: "output: lvds_bridge, endpoints: [ldb_lvds_ch1, ldb_lvds_ch0]", says: "sends the odd pixels only through its first channel"},
		{name: "a second channel that is none", link: dual, keys: "endpoints: [ldb_lvds_ch0, ldb_from_lcdif2]", says: "is ldb_lvds_ch1, and not ldb_from_lcdif2"},
		{name: "a parent clock", link: lvds, keys: "output: ldb_lvds_ch1, parent-clock: 519.75 MHz", has: []string{
			"ldb_lvds_ch1 remote-endpoint = &lcd_in", "media_blk_ctrl assigned-clock-rates = 500000000 200000000 0 0 500000000 519750000",
		}},
	},
	"imx6q-sabresd": {
		{name: "the other channel", link: lvds, keys: "output: ldb", has: []string{"ldb/lvds-channel@0 -> lcd", "ldb/lvds-channel@0 fsl,data-width = 24"}},
		{name: "two channels, with one in use", link: dual, keys: "output: ldb", says: "the output ldb/lvds-channel@1 is in use"},
		{name: "the parallel adapter", link: dpi, keys: "output: ipu1_di1, pinctrl: []", has: []string{"ipu1 -> lcd_display", "lcd_display -> lcd", "ipu1_di1_disp1 remote-endpoint = &lcd_display_in"}},
	},
	"imx8mm-tqma8mqml-mba8mx": {
		{name: "a bridge's channels exchanged", link: dual, keys: "output: dsi_lvds_bridge, endpoints: [{node: dsi_lvds_bridge, path: ports/port@3/endpoint}, lvds_bridge_out]", has: []string{
			"lcdif -> mipi_dsi", "lvds_bridge_out remote-endpoint = &lcd_in_even", "dsi_lvds_bridge/ports/port@3/endpoint remote-endpoint = &lcd_in_odd",
		}},
	},
	"k3-j721e-common-proc-board": {
		{name: "a port that the tree lacks", link: dpi, keys: "output: dss/port@3, pinctrl: []", has: []string{"dss_ports/port@3/endpoint remote-endpoint = &lcd_in"}},
		{name: "a port that is no output", link: dpi, keys: "output: dss/ports/port@2", says: "for DPI, the tree has dss/port@1 and dss/port@3"},
	},
	"px30-evb": {
		{name: "a PHY that DSI has", link: lvds, keys: "output: lvds", says: "the PHY dsi_dphy of lvds is in use by dsi"},
	},
	"rk3288-tinker": {
		{name: "the pin of HPD", link: edp, keys: "output: edp", has: []string{"edp_phy", "edp -> lcd", "edp pinctrl-0 = &edp_hpd"}},
	},
	"at91-sama5d2_xplained": {
		{name: "the width of the bus", link: dpi, keys: "output: hlcdc, pinctrl: []", has: []string{"lcd_source bus-width = 24"}},
	},
	"sdm845-db845c": {
		{name: "half of two links", link: dsi, keys: "output: mdss_dsi0, " + disable("&lt9611_codec"), says: "has the property qcom,dual-dsi-mode"},
	},
	"hi6220-hikey": {
		{name: "an unknown host", link: dsi, keys: "output: dsi, " + disable("&adv7533"), has: []string{"ade -> dsi", "dsi -> lcd"}, says: "panelgen does not know dsi (hisilicon,hi6220-dsi)"},
	},
}

func TestBoardCases(t *testing.T) {
	for board, list := range cases {
		t.Run(board, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			blob := filepath.Join(dir, "board.dtb")
			kerneltest.CompileTree(t, source(t, board), blob)
			for _, c := range list {
				t.Run(c.name, func(t *testing.T) {
					overlay, said := generate(t, testkit.Write(t, dir, "lcd.yaml", caseSpec(c.link, "board: {tree: board.dtb, "+c.keys+"}\n"+c.rest)))
					if !strings.Contains(said, c.says) || (overlay == "") != (c.has == nil) {
						t.Fatalf("want %q, and got:\n%s\n%s", c.says, said, overlay)
					}
					if overlay != "" {
						apply(t, overlay, blob, filepath.Join(dir, "merged.dtb"))
						c.check(t, filepath.Join(dir, "merged.dtb"))
					}
				})
			}
		})
	}
}

func (c boardCase) check(t *testing.T, blob string) {
	tree := read(t, blob)
	for _, e := range nodes(tree.Root, func(n *dts.Node) bool { return isOn(n) && follow(n, "remote-endpoint") != nil }) {
		if follow(follow(e, "remote-endpoint"), "remote-endpoint") != e {
			t.Errorf("the link from %s goes one way", e.Path())
		}
	}
	for _, fact := range c.has {
		words := strings.Fields(fact)
		n := tree.Find(words[0])
		switch {
		case n == nil || len(words) == 1 && !isOn(n):
			t.Errorf("%s is missing or disabled", words[0])
		case len(words) == 1:
		case words[1] == "->":
			if !isOn(n) || !slices.ContainsFunc(linked(n), func(e *dts.Node) bool { return holder(follow(e, "remote-endpoint")) == tree.Find(words[2]) }) {
				t.Errorf("there is no link %s", fact)
			}
		default:
			want := regexp.MustCompile(`&\S+`).ReplaceAllStringFunc(strings.Join(words[3:], " "), func(ref string) string { return fmt.Sprint(tree.Find(ref[1:]).Number("phandle")) })
			if got := strings.TrimSpace(testkit.Run(t, "", "fdtget", "-tu", blob, n.Path(), words[1])); got != want {
				t.Errorf("%s: got %s, want %s", fact, got, want)
			}
		}
	}
}

// The tree is an input: a change shows as drift, no output replaces it, and a bad one is an error at its key.
func TestTreeIsAnInput(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	blob := filepath.Join(dir, "boards/board.dtb")
	testkit.Write(t, dir, "boards/wired.yaml", caseSpec(dsi, "board: {tree: board.dtb, output: dsi1}"))
	kerneltest.CompileTree(t, source(t, "rk3566-rock-3c"), blob)
	// The path starts from the file that has the key.
	o := gen.Options{Specs: []string{testkit.Write(t, dir, "lcd.yaml", "version: 1\nextends: boards/wired.yaml\n")}, Targets: []string{"devicetree"}, Out: filepath.Join(dir, "out")}
	if r, err := gen.Write(t.Context(), o); err != nil {
		t.Fatal(err, r.Diagnostics)
	}
	if _, err := gen.Check(t.Context(), o); err != nil {
		t.Error(err)
	}
	testkit.Run(t, "", "fdtput", "-ts", blob, "/mipi-dphy@fe860000", "status", "okay")
	if _, err := gen.Check(t.Context(), o); !errors.Is(err, gen.ErrDrift) {
		t.Errorf("after a change of the tree, Check gives %v", err)
	}
	good := testkit.Read(t, blob)
	testkit.Run(t, "", "fdtput", "-r", blob, "/__symbols__")
	for says, data := range map[string][]byte{
		"has no labels":                 testkit.Read(t, blob),
		"is damaged":                    good[:len(good)/2],
		"is not a compiled device tree": []byte("/dts-v1/;\n/ { };\n"),
		"the limit of":                  append(good, make([]byte, 5<<20)...),
	} {
		testkit.Must(t, os.WriteFile(blob, data, 0o666))
		r, err := gen.Write(t.Context(), o)
		if !errors.Is(err, gen.ErrInput) || len(r.Diagnostics) != 1 || !strings.Contains(r.Diagnostics[0].Message, says) || r.Diagnostics[0].Line != 7 {
			t.Errorf("want %q, and got %v: %v", says, err, r.Diagnostics)
		}
	}
}
