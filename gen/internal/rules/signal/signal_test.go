package signal

import (
	"strings"
	"testing"
)

func TestPairs(t *testing.T) {
	seen := map[string]string{}
	for _, pair := range []string{
		"Lane0_P Lane0_N", "LANE1P LANE1N", "AUX_CH_P AUX_CH_N", "AUXP AUXN", "ML0+ ML0-", "RxOIN0+ RxOIN0-", "RxEIN0+ RxEIN0\u2212",
		"RXCLKIN+ RXCLKIN-", "RXIN0P RXIN0M", "RXINP1 RXINN1", "RXO2P RXO2N", "RXOCP RXOCN", "RXECLKP RXECLKM", "D0P D0N", "DP1 DN1", "CLKP CLKN",
		"CKP CKN", "MIPI_D2_P MIPI_D2_N", "DSI_CLK_POS DSI_CLK_NEG", "MIPI_3P MIPI_3N", "TA+ TA-", "Rin2(+) Rin2(-)", "LVDS-A0-P LVDS-A0-N",
		"LVDS-B0+ LVDS-B0-", "USB_DP USB_DM", "eDP_TX0_DP eDP_TX0_DN", "TX1P tx1n", "DATA3+ DATA3_N", "RA1P RA1N", "RB_P RB_N", "RCLK+ RCLK-",
		"PIND0 NIND0", "PINC NINC", "LV0P LV0N", "RXP3 RXN3", "A2P A2M", "CH1_0+ CH1_0-", "MDP2 MDN2", "TDP0 TDN0", "Lane4+ Lane4-", "+RX5 -RX5",
	} {
		plus, minus, _ := strings.Cut(pair, " ")
		p, isPlus := HalfOf(plus)
		m, isMinus := HalfOf(minus)
		if !isPlus || !isMinus || !p.Positive || m.Positive || p.Pair != m.Pair {
			t.Errorf("%s gives %v, %v and %v, %v", pair, p, isPlus, m, isMinus)
		}
		if other, taken := seen[p.Pair]; taken {
			t.Errorf("%s is taken for %s", pair, other)
		}
		seen[p.Pair] = pair
	}
}

func TestKinds(t *testing.T) {
	for kind, names := range map[Kind]string{
		Ground: "GND H_GND VSS VLED_GND AGND",
		Supply: "VDD LCD_VCC BL_PWR V_LED LED+ LED1- VLED- VSP VSN AVDD VIN +3.3V 12V+ LEDK VDDN",
		Unused: "NC N.C. n/c Reserved",
		Other: "RESET_N RST_N STBY_N CS_N HPD HPD_N BL_EN LED_EN S_PWMIN BL_PWM_DIM CLK_EDID DAT_EDID DCLK PCLK CLKIN DIN DEN DE R0 B7 WP N P " +
			"X+ Y- TP_INT_N TP_SCL TP_SDA U/D L/R VCOM BIST CM_EN DCR_EN Self-Test CLK_EN CLK_SEL_N PIN1 DITHB DCLK_POL TE IM0 SCLK - + 温度",
	} {
		for name := range strings.FieldsSeq(names) {
			if got := KindOf(name); got != kind {
				t.Errorf("%s is %s, want %s", name, got, kind)
			}
		}
	}
	if long := strings.Repeat("DATA", 49) + "XP"; KindOf(long) != Other {
		t.Errorf("%s is %s", long, KindOf(long))
	}
}
