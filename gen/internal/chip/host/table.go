package host

import (
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	dpi  = panel.DPI
	dsi  = panel.DSI
	edp  = panel.EDP
	lvds = panel.LVDS
)

// What several rows share.
var (
	dpiOnPort0 = []Output{{Type: dpi}}
	dsiOnPort1 = []Output{{Type: dsi, Port: 1}}
	edpOnPort1 = []Output{{Type: edp, Port: 1}}

	rockchipDSI = []Output{{Type: dsi, Port: 1, IsVideoOnly: true, Clock: &Clock{MaxPerLane: 1500 * megahertz}}}

	lanesFrom1   = []Setting{{OnEndpoint, "data-lanes", LanesFrom1, KeepsSameLength}}
	edpWithLanes = []Output{{Type: edp, Port: 1, HasAuxBus: true, Settings: []Setting{{OnEndpoint, "data-lanes", lanesFrom0, KeepsAny}}}}

	samsungDSI = []Output{{Type: dsi, Port: 1, Clock: &Clock{LaneRate: "samsung,burst-clock-frequency"}}}
	// The escape clock is the one of low-power mode, for which D-PHY allows up to 20 MHz.
	samsungEscapeClock = []Setting{{Name: "samsung,esc-clock-frequency", Value: always(dts.Cells(10_000_000))}}

	imxChannel = []Setting{
		{OnChild, "fsl,data-mapping", byFormat(map[panel.PixelFormat]string{"jeida-18": "spwg", "vesa-24": "spwg", "jeida-24": "jeida"}), KeepsNone},
		{OnChild, "fsl,data-width", busWidth, KeepsNone},
		{OnDevice, "fsl,dual-channel", flagIf(isDual), KeepsNone},
	}
	imx8mpLVDSClock = &Clock{Parent: 1_039_500_000, PerPixel: lvdsBits, PLL: 20, MaxPerChannel: 80 * megahertz}
	rockchipLVDS    = []Setting{{OnDevice, "rockchip,output", rockchipOutput, KeepsNone}, {OnPanel, "data-mapping", mapping, KeepsNone}}
	rockchipHPD     = Setting{OnDevice, "force-hpd", flagIf(lacksHPD), KeepsAny}
	sn65dsi83Clock  = &Clock{Min: 25 * megahertz, Max: 154 * megahertz, MaxPerLane: 1000 * megahertz}
	rcarDual        = &Dual{Companion: "renesas,companion", CanSwap: true}
	tidssDPI        = Output{Type: dpi, Port: 1, NeedsBusFormat: true, Clock: upTo(165 * megahertz)}

	// vc4 binds all its parts at once. Pixel valve 0 feeds DPI and DSI0, and pixel valve 1 feeds DSI1.
	vc4With0 = []string{"brcm,*-vc[45]", "brcm,*-hvs", "brcm,*-pixelvalve0"}
	vc4With1 = []string{"brcm,*-vc[45]", "brcm,*-hvs", "brcm,*-pixelvalve1"}
)

func vc4DSI(lanes int, clock *Clock) []Output {
	return []Output{{Type: dsi, MaxLanes: lanes, IsVideoOnly: true, Clock: clock}}
}

// hosts is the table. The first row that matches a node counts.
var hosts = []Host{
	// Allwinner
	{
		Compatibles: []string{"allwinner,sun7i-a20-tcon0", "allwinner,sun8i-a33-tcon", "allwinner,sun8i-a83t-tcon-lcd"}, Source: "sun4i/sun4i_tcon.c",
		Outputs: []Output{{Type: dpi, Port: 1}, {Type: lvds, Port: 1, Pins: MultiplexedPins, PanelMustBe: "panel-lvds", Formats: []panel.PixelFormat{"jeida-18", "vesa-24"}}},
	},
	{Compatibles: []string{"allwinner,*-tcon", "allwinner,*-tcon-lcd", "allwinner,*-tcon1"}, Source: "sun4i/sun4i_tcon.c", Outputs: []Output{{Type: dpi, Port: 1}}},
	{Compatibles: []string{"allwinner,*-mipi-dsi"}, Source: "sun4i/sun6i_mipi_dsi.c", Outputs: []Output{{Type: dsi, Port: NoPort, IsVideoOnly: true}}, Supplies: []string{"vcc-dsi-supply"}},
	{Compatibles: []string{"allwinner,*-display-frontend"}, Source: "sun4i/sun4i_drv.c", IsFirst: true, IsOptional: true},

	// Amlogic
	{Compatibles: []string{"amlogic,*-dw-mipi-dsi"}, Source: "meson/meson_dw_mipi_dsi.c", Outputs: []Output{
		{Type: dsi, Port: 1, IsVideoOnly: true, Formats: []panel.PixelFormat{panel.RGB888, panel.RGB666}},
	}},

	// Arm
	{Compatibles: []string{"arm,pl11[01]"}, Source: "pl111/pl111_drv.c", IsFirst: true, Outputs: []Output{{Type: dpi, Pins: FixedPins}}},

	// Broadcom, as on a Raspberry Pi
	{Compatibles: []string{"brcm,bcm2835-dpi"}, Source: "vc4/vc4_dpi.c", IsFirst: true, Needs: vc4With0, Outputs: []Output{
		{Type: dpi, NeedsBusFormat: true, Formats: []panel.PixelFormat{"rgb888", "bgr888", "rgb666", "bgr666", "rgb666-padded", "bgr666-padded", "rgb565", "rgb565-padded"}},
	}},
	{Compatibles: []string{"brcm,bcm2835-dsi0"}, SoC: "brcm,bcm2711", Source: "vc4/vc4_dsi.c", IsFirst: true, Outputs: vc4DSI(2, &pi4DSIClock), Needs: vc4With0},
	{Compatibles: []string{"brcm,bcm2835-dsi0"}, Source: "vc4/vc4_dsi.c", IsFirst: true, Outputs: vc4DSI(2, &pi3DSIClock), Needs: vc4With0},
	{Compatibles: []string{"brcm,bcm2835-dsi1"}, Source: "vc4/vc4_dsi.c", IsFirst: true, Outputs: vc4DSI(4, &pi3DSIClock), Needs: vc4With1},
	{Compatibles: []string{"brcm,bcm2711-dsi1"}, Source: "vc4/vc4_dsi.c", IsFirst: true, Outputs: vc4DSI(4, &pi4DSIClock), Needs: vc4With1},
	{Compatibles: []string{"brcm,bcm271[12]-hdmi[01]"}, Source: "vc4/vc4_hdmi.c", IsFirst: true, Outputs: []Output{{Type: panel.HDMI, Port: NoPort, Clock: &pi4HDMIClock}}},

	// MediaTek. The driver has fixed paths for each SoC, and none of an MT8195's leads to DSI.
	{Compatibles: []string{"mediatek,mt8195-dsi"}, Source: "mediatek/mtk_drm_drv.c", IsFirst: true},
	{Compatibles: []string{"mediatek,*-dsi"}, Source: "mediatek/mtk_dsi.c", IsFirst: true, Outputs: []Output{{Type: dsi, Clock: &Clock{MaxPerLane: 1500 * megahertz}}}},
	{Compatibles: []string{"mediatek,*-dpi"}, Source: "mediatek/mtk_dpi.c", IsFirst: true, Outputs: dpiOnPort0},
	{Compatibles: []string{"mediatek,*-edp-tx"}, Source: "mediatek/mtk_dp.c", Outputs: edpWithLanes, Feed: &Feed{From: []string{"dp_intf0"}}},

	// Microchip
	{Compatibles: []string{"atmel,*-hlcdc", "microchip,*-hlcdc"}, Source: "atmel-hlcdc/atmel_hlcdc_output.c", IsFirst: true, Outputs: []Output{
		{Type: dpi, Child: "hlcdc-display-controller", Settings: []Setting{{OnEndpoint, "bus-width", busWidth, KeepsAny}}},
	}},

	// NVIDIA, whose boards set all pins at once
	{Compatibles: []string{"nvidia,tegra[23]0-dc", "nvidia,tegra114-dc"}, Source: "tegra/rgb.c", IsFirst: true, Outputs: []Output{{Type: dpi, Child: "rgb", Pins: FixedPins}}},
	{Compatibles: []string{"nvidia,*-dsi"}, Source: "tegra/dsi.c", IsFirst: true, Outputs: []Output{{Type: dsi, Port: NoPort}}, Supplies: []string{"avdd-dsi-csi-supply"}},

	// NXP
	{Compatibles: []string{"fsl,imx*-ipu"}, Source: "imx/ipuv3/parallel-display.c", IsFirst: true, Outputs: []Output{
		{Type: dpi, Port: 2, Adapter: "fsl,imx-parallel-display"}, {Type: dpi, Port: 3, Adapter: "fsl,imx-parallel-display"},
	}},
	{Compatibles: []string{"fsl,imx-parallel-display"}, Source: "imx/ipuv3/parallel-display.c", Ports: "port@N", Outputs: []Output{{Type: dpi, Port: 1, Settings: []Setting{
		{OnDevice, "interface-pix-fmt", byFormat(map[panel.PixelFormat]string{"rgb888": "rgb24", "rgb565": "rgb565", "rgb666": "bgr666", "rgb666-padded": "lvds666"}), KeepsAny},
	}}}},
	{Compatibles: []string{"fsl,imx6q-ldb"}, Source: "imx/ipuv3/imx-ldb.c", Outputs: []Output{
		{Type: lvds, Child: "lvds-channel@0", Port: 4, Dual: &Dual{}, Settings: imxChannel}, {Type: lvds, Child: "lvds-channel@1", Port: 4, Settings: imxChannel},
	}},
	{Compatibles: []string{"fsl,imx53-ldb"}, Source: "imx/ipuv3/imx-ldb.c", Outputs: []Output{
		{Type: lvds, Child: "lvds-channel@0", Port: 2, Dual: &Dual{}, Settings: imxChannel}, {Type: lvds, Child: "lvds-channel@1", Port: 2, Settings: imxChannel},
	}},
	// The video PLL gives the pixel clock finer steps than the default parent, the system PLL.
	{Compatibles: []string{"fsl,imx6ul-lcdif"}, Source: "mxsfb/mxsfb_drv.c", IsFirst: true, Outputs: dpiOnPort0, Defaults: []Setting{
		{Name: "assigned-clocks", Value: always(dts.Ref("clks"), dts.Cells(73))}, {Name: "assigned-clock-parents", Value: always(dts.Ref("clks"), dts.Cells(52))},
	}},
	{Compatibles: []string{"fsl,imx8*-lcdif", "fsl,imx9*-lcdif"}, Source: "mxsfb/lcdif_drv.c", IsFirst: true},
	{Compatibles: []string{"fsl,imx*-lcdif"}, Source: "mxsfb/mxsfb_drv.c", IsFirst: true, Outputs: dpiOnPort0},
	{Compatibles: []string{"fsl,vf610-dcu"}, Source: "fsl-dcu/fsl_dcu_drm_rgb.c", IsFirst: true, Outputs: dpiOnPort0},
	{Compatibles: []string{"fsl,ls1021a-dcu"}, Source: "fsl-dcu/fsl_dcu_drm_rgb.c", IsFirst: true, Outputs: []Output{{Type: dpi, Pins: FixedPins}}},
	{Compatibles: []string{"fsl,imx8mp-ldb"}, Source: "bridge/fsl-ldb.c", Outputs: []Output{
		{Type: lvds, Port: 1, Dual: &Dual{Port: 2}, Clock: imx8mpLVDSClock}, {Type: lvds, Port: 2, Clock: imx8mpLVDSClock},
	}},
	{Compatibles: []string{"fsl,imx6sx-ldb", "fsl,imx93-ldb"}, Source: "bridge/fsl-ldb.c", Outputs: []Output{{Type: lvds, Port: 1, Clock: upTo(80 * megahertz)}}},
	{Compatibles: []string{"fsl,*-mipi-dsim"}, Source: "bridge/samsung-dsim.c", Outputs: samsungDSI, Feed: &Feed{From: []string{"lcdif"}}, Defaults: samsungEscapeClock},
	{Compatibles: []string{"fsl,imx8mq-nwl-dsi"}, Source: "bridge/nwl-dsi.c", Outputs: dsiOnPort1},

	// Qualcomm
	{Compatibles: []string{"qcom,*-dpu", "qcom,mdp[45]"}, Source: "msm/msm_drv.c", IsFirst: true},
	{Compatibles: []string{"qcom,mdss-dsi-ctrl"}, Source: "msm/dsi/dsi_host.c", Supplies: []string{"vdda-supply"}, Outputs: []Output{
		{Type: dsi, Port: 1, Settings: []Setting{{OnEndpoint, "data-lanes", lanesFrom0, KeepsSameLength}, {OnDevice, "qcom,dual-dsi-mode", flagIf(never), KeepsNone}}},
	}},
	{Compatibles: []string{"qcom,*-edp", "qcom,*-dp"}, Source: "msm/dp/dp_display.c", Outputs: edpWithLanes},

	// Renesas
	{Compatibles: []string{"renesas,r9a07g044-du"}, Source: "renesas/rz-du/rzg2l_du_drv.c", IsFirst: true, Outputs: []Output{{Type: dpi, Port: 1}}},
	{Compatibles: []string{"renesas,du-r8a779[a-z]0"}, Source: "renesas/rcar-du/rcar_du_drv.c", IsFirst: true},
	{Compatibles: []string{"renesas,du-*", "renesas,*-du"}, Source: "renesas/rcar-du/rcar_du_drv.c", IsFirst: true, Outputs: dpiOnPort0},
	{Compatibles: []string{"renesas,*-lcdc"}, Source: "renesas/shmobile/shmob_drm_crtc.c", IsFirst: true, Outputs: dpiOnPort0},
	{Compatibles: []string{"renesas,r8a7799[05]-lvds", "renesas,r8a774c0-lvds"}, Source: "renesas/rcar-du/rcar_lvds.c", Outputs: []Output{
		{Type: lvds, Port: 1, Dual: rcarDual, Clock: &Clock{Min: 5 * megahertz, Max: 148_500_000}},
	}},
	{Compatibles: []string{"renesas,*-lvds"}, Source: "renesas/rcar-du/rcar_lvds.c", Outputs: []Output{{Type: lvds, Port: 1, Clock: &Clock{Min: 31 * megahertz, Max: 148_500_000}}}},
	{Compatibles: []string{"renesas,*-dsi-csi2-tx"}, Source: "renesas/rcar-du/rcar_mipi_dsi.c", Outputs: []Output{
		{Type: dsi, Port: 1, IsVideoOnly: true, Settings: lanesFrom1, Clock: upTo(297 * megahertz)},
	}},
	{Compatibles: []string{"renesas,rzg2l-mipi-dsi"}, Source: "renesas/rz-du/rzg2l_mipi_dsi.c", Outputs: []Output{
		{Type: dsi, Port: 1, IsVideoOnly: true, Settings: lanesFrom1, Clock: upTo(148_500_000)},
	}},

	// Rockchip. The number of a VOP2's endpoint names the encoder. Video port 0 has the largest modes, so it is left to HDMI.
	{Compatibles: []string{"rockchip,rk3568-mipi-dsi"}, Address: "fe060000", Source: "rockchip/rockchip_vop2_reg.c", Outputs: rockchipDSI, Feed: &Feed{[]string{"vp1", "vp0"}, 4}},
	{Compatibles: []string{"rockchip,rk3568-mipi-dsi"}, Address: "fe070000", Source: "rockchip/rockchip_vop2_reg.c", Outputs: rockchipDSI, Feed: &Feed{[]string{"vp1", "vp0"}, 6}},
	{Compatibles: []string{"rockchip,rk356[68]-vop"}, Source: "rockchip/rockchip_drm_vop2.c", IsFirst: true, Defaults: []Setting{
		{Name: "assigned-clocks", Value: always(dts.Ref("cru"), dts.Cells(223), dts.Ref("cru"), dts.Cells(224))},
		{Name: "assigned-clock-parents", Value: always(dts.Ref("pmucru"), dts.Cells(2), dts.Ref("cru"), dts.Cells(5))},
	}},
	{Compatibles: []string{"rockchip,*-mipi-dsi"}, Source: "rockchip/dw-mipi-dsi-rockchip.c", Outputs: rockchipDSI},
	{Compatibles: []string{"rockchip,rk3288-dp"}, Source: "rockchip/analogix_dp-rockchip.c", Outputs: []Output{{Type: edp, Port: 1, Settings: []Setting{
		rockchipHPD, {OnDevice, "pinctrl-names", ifHPD(dts.Strings("default")), KeepsAny}, {OnDevice, "pinctrl-0", ifHPD(dts.Ref("edp_hpd")), KeepsAny},
	}}}},
	{Compatibles: []string{"rockchip,rk3399-edp"}, Source: "rockchip/analogix_dp-rockchip.c", Outputs: []Output{{Type: edp, Port: 1, Settings: []Setting{rockchipHPD}}}},
	{Compatibles: []string{"rockchip,rk3288-lvds"}, Source: "rockchip/rockchip_lvds.c", Outputs: []Output{
		{Type: lvds, Port: 1, Dual: &Dual{}, Settings: rockchipLVDS}, {Type: dpi, Port: 1, Settings: rockchipLVDS[:1]},
	}},
	{Compatibles: []string{"rockchip,px30-lvds"}, Source: "rockchip/rockchip_lvds.c", Outputs: []Output{{Type: lvds, Port: 1, Settings: rockchipLVDS}}},
	{Compatibles: []string{"rockchip,px30-vop-*", "rockchip,rk3066-vop", "rockchip,rk3188-vop"}, Source: "rockchip/rockchip_rgb.c", IsFirst: true, Outputs: []Output{{Type: dpi, IsShared: true}}},
	{Compatibles: []string{"rockchip,*-vop", "rockchip,*-vop-*"}, Source: "rockchip/rockchip_vop_reg.c", IsFirst: true},

	// Samsung
	{Compatibles: []string{"samsung,*-fimd"}, Source: "exynos/exynos_drm_fimd.c", IsFirst: true, Ports: "port@N", Outputs: []Output{{Type: dpi, Port: 3, Settings: []Setting{
		{OnDevice, "samsung,invert-vclk", flagIf(samplesRising), KeepsAny}, {OnDevice, "samsung,invert-vden", flagIf(hasLowDE), KeepsAny},
	}}}},
	{
		Compatibles: []string{"samsung,*-mipi-dsi"}, Source: "bridge/samsung-dsim.c", IsFirst: true, Outputs: samsungDSI,
		Needs: []string{"samsung,*-fimd"}, Supplies: []string{"vddcore-supply", "vddio-supply"}, Defaults: samsungEscapeClock,
	},
	{Compatibles: []string{"samsung,exynos5-dp"}, Source: "exynos/exynos_dp.c", IsFirst: true, Ports: "ports/port", Outputs: []Output{{Type: edp}}, Needs: []string{"samsung,*-fimd"}},

	// STMicroelectronics
	{Compatibles: []string{"st,stm32-ltdc"}, Source: "stm/ltdc.c", IsFirst: true, Outputs: []Output{{Type: dpi, IsShared: true, Clock: upTo(90 * megahertz)}}},
	{Compatibles: []string{"st,stm32-dsi"}, Source: "stm/dw_mipi_dsi-stm.c", Feed: &Feed{[]string{"ltdc"}, NextFree}, Outputs: []Output{
		{Type: dsi, Port: 1, MaxLanes: 2, IsVideoOnly: true, Clock: &Clock{MaxPerLane: 1000 * megahertz}},
	}},
	{Compatibles: []string{"ste,mcde"}, Source: "mcde/mcde_drv.c", IsFirst: true, Outputs: dpiOnPort0},
	{Compatibles: []string{"ste,mcde-dsi"}, Source: "mcde/mcde_dsi.c", IsFirst: true, Outputs: []Output{{Type: dsi, Port: NoPort}}},

	// Texas Instruments
	{Compatibles: []string{"ti,*-tilcdc"}, Source: "tilcdc/tilcdc_external.c", IsFirst: true, Outputs: []Output{{Type: dpi, Clock: upTo(126 * megahertz)}}},
	{Compatibles: []string{"ti,omap[2345]-dss", "ti,dra7-dss"}, Source: "omapdrm/dss/dpi.c", IsFirst: true, Outputs: []Output{
		{Type: dpi, Settings: []Setting{{OnEndpoint, "data-lines", busWidth, KeepsAny}}},
	}},
	{Compatibles: []string{"ti,omap[345]-dsi"}, Source: "omapdrm/dss/dsi.c", IsFirst: true, Supplies: []string{"vdd-supply"}, Outputs: []Output{
		{Type: dsi, Settings: []Setting{{OnEndpoint, "lanes", lanePins, KeepsAndAsks}}},
	}},
	{Compatibles: []string{"ti,k2g-dss"}, Source: "tidss/tidss_dispc.c", IsFirst: true, Outputs: []Output{{Type: dpi, NeedsBusFormat: true, Clock: upTo(150 * megahertz)}}},
	{Compatibles: []string{"ti,am65x-dss"}, Source: "tidss/tidss_dispc.c", IsFirst: true, Outputs: []Output{{Type: lvds, Clock: upTo(165 * megahertz)}, tidssDPI}},
	{Compatibles: []string{"ti,am62*-dss"}, Source: "tidss/tidss_dispc.c", IsFirst: true, Outputs: []Output{tidssDPI}},
	{Compatibles: []string{"ti,j721e-dss"}, Source: "tidss/tidss_dispc.c", IsFirst: true, Outputs: []Output{
		{Type: dpi, Port: 1, NeedsBusFormat: true, Clock: upTo(170 * megahertz)}, {Type: dpi, Port: 3, NeedsBusFormat: true, Clock: upTo(170 * megahertz)},
	}},

	// Bridges
	{Compatibles: []string{"ti,sn65dsi83"}, Source: "bridge/ti-sn65dsi83.c", Outputs: []Output{{Type: lvds, Port: 2, Clock: sn65dsi83Clock}}},
	{Compatibles: []string{"ti,sn65dsi84"}, Source: "bridge/ti-sn65dsi83.c", Outputs: []Output{{Type: lvds, Port: 2, Dual: &Dual{Port: 3, CanSwap: true}, Clock: sn65dsi83Clock}}},
	{Compatibles: []string{"ti,sn65dsi86"}, Source: "bridge/ti-sn65dsi86.c", Outputs: edpWithLanes},
	{Compatibles: []string{"parade,ps8640"}, Source: "bridge/parade-ps8640.c", Outputs: []Output{{Type: edp, Port: 1, HasAuxBus: true}}},
	{Compatibles: []string{"analogix,anx7625"}, Source: "bridge/analogix/anx7625.c", Outputs: []Output{{Type: edp, Port: 1, HasAuxBus: true}}},
	{Compatibles: []string{"analogix,anx6345"}, Source: "bridge/analogix/analogix-anx6345.c", Outputs: edpOnPort1},
	{Compatibles: []string{"nxp,ptn3460"}, Source: "bridge/nxp-ptn3460.c", Outputs: []Output{{Type: lvds, Dual: &Dual{}}}},
	{Compatibles: []string{"parade,ps862[25]"}, Source: "bridge/parade-ps8622.c", Outputs: []Output{{Type: lvds, Dual: &Dual{}}}},
	{Compatibles: []string{"toshiba,tc358762"}, Source: "bridge/tc358762.c", Outputs: []Output{{Type: dpi, Port: 1, Pins: FixedPins}}},
	{Compatibles: []string{"toshiba,tc358764"}, Source: "bridge/tc358764.c", IsFirst: true, Outputs: []Output{{Type: lvds, Port: 1}}},
	{Compatibles: []string{"toshiba,tc3587[67]8"}, Source: "bridge/tc358768.c", Outputs: dsiOnPort1},
	{Compatibles: []string{"lvds-encoder"}, Source: "bridge/lvds-codec.c", Outputs: []Output{{Type: lvds, Port: 1}}},
	{Compatibles: []string{"lvds-decoder"}, Source: "bridge/lvds-codec.c", Outputs: []Output{{Type: dpi, Port: 1, Pins: FixedPins}}},
}
