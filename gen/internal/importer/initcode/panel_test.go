package initcode_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/panel"
)

func TestResetPulse(t *testing.T) {
	const want = "enable power +5 ms; assert reset +10 ms; release reset +120 ms; send init; enable video; enable backlight"
	for _, pulse := range [][2]string{
		{"LCD_nRESET = 0", "LCD_nRESET = 1"}, {"RESET(0)", "RESET(1)"}, {"Set_RESET(1,0)", "Set_RESET(1,1)"},
		{"LCD_RES_Clr()", "LCD_RES_Set()"}, {"LCD_RST_L", "LCD_RST_H"}, {"digitalWrite(TFT_RST, LOW)", "digitalWrite(TFT_RST, HIGH)"},
		{"HAL_GPIO_WritePin(GPIOA, LCD_RST_Pin, GPIO_PIN_RESET)", "HAL_GPIO_WritePin(GPIOA, LCD_RST_Pin, GPIO_PIN_SET)"},
		{"GPIO_ResetBits(GPIOA, LCD_RST)", "GPIO_SetBits(GPIOA, LCD_RST)"},
	} {
		code := fmt.Sprintf("Delay(5);\n%s;\nDelay(10);\n%s;\nDelay(120);", pulse[0], pulse[1])
		for _, text := range []string{code + wake, "void Reset(void) {" + code + "}\nvoid Init(void) { Reset();" + wake + "}", "void LCD_Reset() {" + code + "}" + wake} {
			r := read(t, text)
			if got := steps(r.panel.Power.Up); got != want || r.panel.Power.Controls[0].Active != panel.Low || r.messages != "" {
				t.Errorf("%s\ngot %s\n%s", text, got, r.messages)
			}
		}
	}
}

func TestPowerSteps(t *testing.T) {
	const on, sleep = "; enable video; enable backlight", "WriteComm(0x28); Delay(20); WriteComm(0x10); Delay(120);"
	for _, c := range []struct{ text, up, down, sleep, warning string }{
		{"RST=1;Delay(1);RST=0;Delay(2);" + wake, "enable power; assert reset +1 ms; release reset +2 ms; send init" + on, "", "", "taken as active high"},
		{"TP_RST=0;TP_RST=1;HW_Reset();Delay(9);" + wake, "enable power +9 ms; send init" + on, "", "", "leaves them out: HW_Reset"},
		{"RST=1;WriteComm(0x01);RST=0;Delay(1);RST=1;" + wake, "enable power; release reset; send init; assert reset +1 ms; release reset; send init-2" + on, "", "", ""},
		{"void Off_Sleep_In(){" + sleep + "RST=0;Delay(3);}\nvoid Init(){RST=1;" + wake + "}", "enable power; release reset; send init" + on,
			"disable backlight; send sleep; disable video; assert reset +3 ms; disable power", "28 +20 ms; 10 +120 ms", ""},
		{"void A(){WriteComm(0x21);" + wake + "}\nvoid B(){" + sleep + "}", "enable power; send init" + on,
			"disable backlight; send sleep; disable video; disable power", "28 +20 ms; 10 +120 ms", ""},
		{wake + sleep, "enable power; send init" + on, "disable backlight; send sleep; disable video; disable power", "28 +20 ms; 10 +120 ms", "becomes the list `sleep`"},
		{"T on[] = {{0x11,0,{}},{0x29,0,{}}};\nT off[] = {{0x10,0,{}}};\nvoid lcm_init(){SET_RESET_PIN(1);MDELAY(7);push_table(on,2,1);}\n" +
			"void lcm_suspend(){push_table(off,1,1);}\nvoid lcm_resume(){lcm_init();}", "enable power; release reset +7 ms; send init" + on,
			"disable backlight; send sleep; disable video; assert reset; disable power", "10", ""},
	} {
		r := read(t, c.text)
		up, down := steps(r.panel.Power.Up), steps(r.panel.Power.Down)
		if up != c.up || down != c.down || r.list("sleep") != c.sleep || !strings.Contains(r.messages, c.warning) || c.warning == "" && r.messages != "" {
			t.Errorf("%s\nup %s\ndown %s\nsleep %s\n%s", c.text, up, down, r.list("sleep"), r.messages)
		}
	}
}

func TestTiming(t *testing.T) {
	want := panel.Mode{
		Clock:      27_500_000,
		Horizontal: panel.Axis{Active: 480, FrontPorch: 20, Sync: 10, BackPorch: 30},
		Vertical:   panel.Axis{Active: 800, FrontPorch: 16, Sync: 4, BackPorch: 12},
	}
	for _, text := range []string{
		"分辨率：H:480 V:800\nHBP:30 HFP:20 HSW:10\nVBP:12 VFP:16 VSW:4\nPCLK:27.5MHZ 2 lanes",
		"Resolution 480x800, 2lane\nHBP = 30, HFP = 20, HSPW = 10\nVBP 12\nVFP 16\nVSPW 4\nDCLK = 27.5 MHz",
		"#define Width 480\n#define Height (800)\n#define HSA 10\n#define HBP (3 * HSA)\n#define HFP 0x14\n#define VSA 4\n#define VBP 12\n#define VFP 16\n" +
			"#define PCLK_KHZ 27500\n#define DSI_LANES 2\n//#define HFP 99",
		"X_RSOX(480);X_RSOY(800);X_VS(4);X_VBP(12);X_VFP(16);X_HS(10);X_HBP(30);X_HFP(20);X_DSILANE(2);X_DOTCLK(27.5);",
		"params->width=480;params->height=800;params->dsi.vertical_sync_active=4\nparams->dsi.vertical_backporch=12\nparams->dsi.vertical_frontporch=16\n" +
			"params->dsi.horizontal_sync_active=10\nparams->dsi.horizontal_backporch=30\nparams->dsi.horizontal_frontporch=20\n" +
			"params->dsi.LANE_NUM = LCM_TWO_LANE;\npixel_clock = 27500000;",
	} {
		r := read(t, text+wake)
		if link := r.panel.Interface; len(r.panel.Modes) != 1 || r.panel.Modes[0] != want || link.Lanes != 2 || link.Type != panel.DSI || r.messages != "" {
			t.Errorf("%s\ngot %+v, %d lanes\n%s", text, r.panel.Modes, link.Lanes, r.messages)
		}
	}
}

// Values that make no whole mode must reach the spec's text, and the user must hear of it.
func TestIncompleteTiming(t *testing.T) {
	const axes = "Width:480 Height:800 HBP:30 HFP:20 HSW:10 VBP:12 VFP:16 VSW:4 "
	for _, c := range []struct{ text, inSpec, message string }{
		{axes, "#   limits.refresh: … Hz", "limits.refresh"},
		{axes + "FPS:50", "refresh: 50 Hz", "does not give: interface.type, size\n"},
		{axes + "PCLK:400MHz", "the pixel clock of 400 MHz", "would give a refresh rate of 890"},
		{axes + "PLL_CLOCK=230", "PLL_CLOCK = 230", ""},
		{axes + "HBP:31", "horizontal: {active: 480, front-porch: 20, sync: 10, back-porch: …}", "is 31 here and 30 on line 1"},
		{"HBP:30 VFP:16 PCLK:27MHz", "clock: 27 MHz", "lacks the width, horizontal front porch"},
		{"// 240x320 panel", "modes: [{width: 240, height: 320}]", ""},
		{"physical_width = 62.1; physical_height = 110;", "size: {width: 62.1 mm, height: 110 mm}", "does not give: interface.type, modes\n"},
		{"#define HSW 020", "sync: 20", ""},
		{"WriteComm(0x01);Delay(0150);", "wait: 150 ms", ""},
		{"loadLanes(3);", "interface.type", "loadLanes"},
	} {
		specs, list := importer.Import("init.txt", []byte(c.text+wake))
		var messages string
		for _, d := range list {
			messages += d.Message + "\n"
		}
		if len(specs) != 1 || !strings.Contains(string(specs[0].YAML), c.inSpec) || !strings.Contains(messages, c.message) {
			t.Errorf("%s\ngot %s\n%s", c.text, specs, messages)
		}
	}
}

func TestEncodingsAndLineEnds(t *testing.T) {
	// In GBK, the second byte of 誠 is a backslash, which would continue the comment.
	const text = "初始化代码：\nWriteComm（0x3A）； // 精誠\nWriteData(0x55);" + wake
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM, simplifiedchinese.GBK, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			data, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			if r := read(t, data); r.list("init") != "3a 55; "+wakeCommands || r.messages != "" {
				t.Errorf("%v with %q: got %s\n%s", e, end, r.list("init"), r.messages)
			}
		}
	}
	if r := read(t, "WriteComm(0x3A); /* 25\xb0*/ WriteData(0x55); // 25\xb0"+wake); r.list("init") != "3a 55; "+wakeCommands {
		t.Errorf("Windows-1252: got %s\n%s", r.list("init"), r.messages)
	}
}

func TestTimingInWords(t *testing.T) {
	r := read(t, "Resolution: 480(RGB)*800\nH back porch = 30\nH front porch = 20\nH-sync width = 10\n"+
		"Vertical back porch: 12\nVertical front porch: 16\nVSYNC pulse width: 4\nPixel clock 27.5 MHz"+wake)
	want := panel.Mode{
		Clock:      27_500_000,
		Horizontal: panel.Axis{Active: 480, FrontPorch: 20, Sync: 10, BackPorch: 30},
		Vertical:   panel.Axis{Active: 800, FrontPorch: 16, Sync: 4, BackPorch: 12},
	}
	if m := r.panel.Modes; len(m) != 1 || m[0].Clock != want.Clock || m[0].Horizontal != want.Horizontal || m[0].Vertical != want.Vertical {
		t.Errorf("got %v\n%s", m, r.messages)
	}
}
