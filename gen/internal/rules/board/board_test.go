package board

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// The tests in e2e/boards use Linux's own boards. This small one serves the quick tests and the fuzzer.
const smallBoard = `/dts-v1/;
/ {
	model = "Small";
	display-subsystem { compatible = "rockchip,display-subsystem"; ports = <&vop_out>; status = "disabled"; };
	cru: cru { #clock-cells = <1>; };
	pmucru: pmucru { #clock-cells = <1>; };
	mmu: iommu { #iommu-cells = <0>; status = "disabled"; };
	vop: vop@1 {
		compatible = "rockchip,rk3568-vop"; reg = <1>; iommus = <&mmu>; status = "disabled";
		vop_out: ports {
			vp0: port@0 { reg = <0>; };
			vp1: port@1 { reg = <1>; to_hdmi: endpoint@2 { reg = <2>; remote-endpoint = <&hdmi_in>; }; };
		};
	};
	hdmi: hdmi@2 { compatible = "acme,hdmi"; reg = <2>; ports { port@0 { reg = <0>; hdmi_in: endpoint { remote-endpoint = <&to_hdmi>; }; }; }; };
	bus { status = "disabled"; dphy: phy { #phy-cells = <0>; }; };
	dsi0: dsi@fe060000 { compatible = "rockchip,rk3568-mipi-dsi"; phys = <&dphy>; status = "disabled"; };
	ltdc: display-controller { compatible = "st,stm32-ltdc"; };
	pinctrl { compatible = "acme,pinctrl"; lcd_pins: lcd { }; };
	pio: gpio { gpio-controller; #gpio-cells = <3>; hog { gpio-hog; gpios = <0 7 0>; }; };
	pwm: pwm { #pwm-cells = <2>; status = "disabled"; pinctrl-0 = <&lcd_pins>; };
	i2c0: i2c { #address-cells = <1>; };
	rail: regulator { regulator-name = "rail"; };
};`

func wire(source string, link panel.Interface, b *panel.Board) (Tree, *Route) {
	tree := Tree{dts.Read("board.dts", []byte("/dts-v1/;"+source))[0]}
	r := tree.Connect("lcd", link, b)
	if r.Findings == nil {
		r.Wire(link, b, false, []Use{{At: "board.supply", Regulator: b.Supply}, {At: "board.enable-gpio", GPIO: b.Enable}})
	}
	return tree, r
}

var dsiLink = panel.Interface{Type: panel.DSI, Lanes: 2, Format: panel.RGB888}

func TestRoute(t *testing.T) {
	b := &panel.Board{Output: "dsi0", Supply: "rail", Enable: &panel.GPIO{Controller: "pio", Line: 36}, Backlight: panel.BoardBacklight{PWM: &panel.PWMOutput{Controller: "pwm", Cells: 3}}}
	_, r := wire(smallBoard, dsiLink, b)
	got := fmt.Sprint(r.Findings, r.Parent, r.Endpoints, *b.Enable.Bank, b.Enable.Line, b.Backlight.PWM.Cells) + strings.Join(strings.Fields(r.Changes.Include()), " ")
	want := `[]dsi0[{lcd_source }] 1 4 2` +
		`&dsi0 { status = "okay"; ports { #address-cells = <1>; #size-cells = <0>; ` +
		`port@0 { reg = <0>; lcd_host_in: endpoint { remote-endpoint = <&lcd_to_host>; }; }; port@1 { reg = <1>; lcd_source: endpoint { }; }; }; }; ` +
		`&{/bus} { status = "okay"; }; ` +
		`&vp0 { #address-cells = <1>; #size-cells = <0>; lcd_to_host: endpoint@4 { reg = <4>; remote-endpoint = <&lcd_host_in>; }; }; ` +
		`&vop { status = "okay"; assigned-clocks = <&cru 223 &cru 224>; assigned-clock-parents = <&pmucru 2 &cru 5>; }; ` +
		`&mmu { status = "okay"; }; &{/display-subsystem} { status = "okay"; }; &pwm { status = "okay"; };`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// A VOP2 reads only a port's first link, and skips the port if that leads to a disabled device.
func TestPortWithoutLinksComesFirst(t *testing.T) {
	tree, _ := wire(smallBoard, dsiLink, &panel.Board{Output: "dsi0", Source: `&hdmi { status = "disabled"; };`})
	if port := tree.Find("lcd_to_host").Parent; port != tree.Find("vp0") {
		t.Errorf("the link starts at %s", port.Reference())
	}
}

func TestRefusals(t *testing.T) {
	dpi := panel.Interface{Type: panel.DPI, Format: panel.RGB888}
	for want, c := range map[string]struct {
		link  panel.Interface
		board panel.Board
	}{
		"sends DSI, and the panel takes": {dpi, panel.Board{Output: "dsi0"}},
		"no pins":                        {dpi, panel.Board{Output: "ltdc"}},
		"line 7 in bank 0 of pio is in use by pio/": {dsiLink, panel.Board{Output: "dsi0", Enable: &panel.GPIO{Controller: "pio", Bank: new(0), Line: 7}}},
		"pwm is no regulator":                       {dsiLink, panel.Board{Output: "dsi0", Supply: "pwm"}},
		"is in use by dsi0/bridge@0":                {dsiLink, panel.Board{Output: "dsi0", Source: `&dsi0 { bridge@0 { compatible = "a,b"; reg = <0>; }; };`}},
	} {
		if _, r := wire(smallBoard, c.link, &c.board); len(r.Findings) != 1 || !strings.Contains(r.Findings[0].Message, want) {
			t.Errorf("want %q, and got %v", want, r.Findings)
		}
	}
}

func FuzzRoute(f *testing.F) {
	for _, output := range []string{"dsi0", "ltdc", "hdmi", "vp1", "/"} {
		f.Add(smallBoard, output, uint8(len(output)))
	}
	f.Fuzz(func(_ *testing.T, source, output string, choice uint8) {
		b := &panel.Board{Output: output, Supply: "rail", Enable: &panel.GPIO{Controller: "pio", Line: 36}, Backlight: panel.BoardBacklight{PWM: &panel.PWMOutput{Controller: "pwm"}}}
		link := []panel.Interface{dsiLink, {Type: panel.DPI}, {Type: panel.EDP}, {Type: panel.LVDS, Channels: 2}, {Type: panel.LVDS, Channels: 1}}[choice%5]
		if choice%5 == 4 {
			b.Bridge = &panel.Bridge{Compatible: "ti,sn65dsi84", Bus: "i2c0", Address: 0x2c}
		}
		tree, r := wire(source, link, b)
		tree.Survey()
		r.Check(r.Changes)
	})
}
