package initcode_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode"
)

// spellings returns files that each send b0 01 02, then c1 33, then sleep-out and display-on.
func spellings() map[string]string {
	return map[string]string{
		"command and data": "W_C(0xB0);W_D(0x01);W_D(0x02);W_C(0xC1);W_D(0x33);W_C(0x11);Delay(120);W_C(0x29);",
		"index is data":    "L_CMD(0xB0);L_INDEX(0x01);L_INDEX(0x02);L_CMD(0xC1);L_INDEX(0x33);L_CMD(0x11);Delayms(120);L_CMD(0x29);",
		"index is command": "L_Index(0xB0);L_Data(0x01);L_Data(0x02);L_Index(0xC1);L_Data(0x33);L_Index(0x11);HAL_Delay(120);L_Index(0x29);",
		"register is data": "Write_com(0xB0);Write_register(0x01);Write_register(0x02);Write_com(0xC1);Write_register(0x33);Write_com(0x11);MDELAY(120);Write_com(0x29);",
		"no semicolons":    "lcd.cmd(0xB0)\nlcd.data(0x01, 0x02) # power\n# lcd.cmd(0x21)\nlcd.cmd(0xC1)\nlcd.data(0x33)\nlcd.cmd(0x11)\ntime.sleep(0.12)\nlcd.cmd(0x29)",
		"full width":       "WriteComm（0xB0）；WriteData（0x01，0x02）； 电源\nWriteComm(0XC1)；WriteData(０x３３)" + wake,
		"hex without 0x":   "CMD(B0);PAR(01);PAR(02);CMD(C1);PAR(33);CMD(11);Delay(120);CMD(29);",
		"hex with h":       "CMD(B0h);PAR(01h);PAR(02h);CMD(C1h);PAR(33h);CMD(11h);Delay(120);CMD(29h);",
		"role first":       "Write(Command,0xB0);Write(Parameter,0x01);Write(Parameter,0x02);Write(Command,0xC1);Write(Parameter,0x33);Write(Command,0x11);Delay(120);Write(Command,0x29);",
		"role last":        "#define O_CMD 0\n#define O_DATA 1\nWr(0xB0,O_CMD);Wr(0x01,O_DATA);Wr(0x02,O_DATA);Wr(0xC1,O_CMD);Wr(0x33,O_DATA);Wr(0x11,O_CMD);Delay(120);Wr(0x29,O_CMD);",
		"role as a number": "Wr(0,0xB0);Wr(1,0x01);Wr(1,0x02);Wr(0,0xC1);Wr(1,0x33);Wr(0,0x11);Delay(120);Wr(0,0x29);",
		"role by a pin":    "DC=0;Spi(0xB0);DC=1;Spi(0x01);Spi(0x02);DC=0;Spi(0xC1);DC=1;Spi(0x33);DC=0;Spi(0x11);Delay(120);Spi(0x29);",
		"memory bus":       "LCD->REG=0xB0;LCD->RAM=0x01;LCD->RAM=0x02;LCD->REG=0xC1;LCD->RAM=0x33;LCD->REG=0x11;Delay(120);LCD->REG=0x29;",
		"count call":       "Num(3);CMD(0xB0);PAR(0x01);PAR(0x02);Num(2);CMD(0xC1);PAR(0x33);Num(1);CMD(0x11);Delay(120);CMD(0x29);",
		"count and data":   "GP_COMMAD_PA(03);W_D(0xB0);W_D(0x01);W_D(0x02);GP_COMMAD_PA(02);W_D(0xC1);W_D(0x33);GP_COMMAD_PA(01);W_D(0x11);Delay(120);GP_COMMAD_PA(01);W_D(0x29);",
		"count, command":   "DSI_CMD(0x03,0xB0);DSI_PA(0x01);DSI_PA(0x02);DSI_CMD(0x02,0xC1);DSI_PA(0x33);DSI_CMD(0x01,0x11);DelayX10ms(12);DSI_CMD(0x01,0x29);",
		"command, count":   "Send(0xB0,2,0x01,0x02);Send(0xC1,1,0x33);Send(0x11,0);udelay(120000);Send(0x29,0);",
		"type":             "MipiWrite(0x39,0xB0,0x01,0x02);MipiWrite(0x15,0xC1,0x33);MipiWrite(0x05,0x11,0x00);Delay(120);MipiWrite(0x05,0x29);",
		"type given once":  "DataType(0x39);WriteAddr(0xB0);WriteData(0x01);WriteData(0x02);WriteAddr(0xC1);WriteData(0x33);DataType(0x05);WriteAddr(0x11);Delay(120);WriteAddr(0x29);",
		"type by name":     "MipiWrite(DCS,0xB0,0x01,0x02);MipiWrite(DCS,0xC1,0x33);MipiWrite(DCS,0x11);Delay(120);MipiWrite(DCS,0x29);",
		"channel and type": "REGS.WRITE(0,0x39,0xB0,0x01,0x02)\nREGS.WRITE(0,0x15,0xC1,0x33)\nREGS.WRITE(0,0x05,0x11)\nTIME.DELAY(120)\nREGS.WRITE(0,0x05,0x29)",
		"packet":           "SSD_SEND(0xB0,0x01,0x02);SSD_SEND(0xC1,0x33);SSD_SEND(0x11);Delay(120);SSD_SEND(0x29);",
		"mode":             "SSD_SEND(0x01,0xB0,0x01,0x02);SSD_SEND(0x01,0xC1,0x33);SSD_SEND(0x01,0x11);Delay(120);SSD_SEND(0x01,0x29);",
		"mode, two calls":  "SSD_SEND(0x01,0xB0,0x01,0x02);SSD_SEND(0x01,0xC1,0x33);SSD_SEND(0x01,0x11);Delay(120);DCS_Short_Write_NP(0x29);",
		"counted names":    "DCS_Long_Write_2P(0xB0,0x01,0x02);DCS_Short_Write_1P(0xC1,0x33);DCS_Short_Write_NP(0x11);Delay(120);DCS_Short_Write_NP(0x29);",
		"named array":      "U16 B0[3]={0xB0,0x01,0x02};\nvoid main(){DCS_Long_Write_FIFO(3,B0);DCS_Short_Write_1P(0xC1,0x33);" + wake + "}",
		"data in an array": "u8 p[]={0x01,0x02};\nWriteComm(0xB0);WriteData(p,sizeof(p));WriteComm(0xC1);WriteData(0x33);" + wake,
		"handle":           "write_seq(ctx,0xB0,0x01,0x02);write_seq(ctx,0xC1,0x33);write_seq(ctx,MIPI_DCS_EXIT_SLEEP_MODE);msleep(120);write_seq(ctx,MIPI_DCS_SET_DISPLAY_ON);",
		"macros":           "#define POWER 0xB0\n#define T 120\n#define SET(v) WriteComm(0xC1);WriteData(v)\nWriteComm(POWER);WriteData(1);WriteData(1<<1);SET(0x33);WriteComm(0x11);Delay(T);WriteComm(0x29);",
		"called functions": "void Set(u8 v){WriteComm(0xC1);WriteData(v);}\nvoid Wake(void){" + wake + "}\nvoid LCD_Init(void){WriteComm(0xB0);WriteData(0x01);WriteData(0x02);Set(51);Wake();}",
		"conditions":       "#define B\n#if 0\nWriteComm(0x21);\n#elif defined(B)\nWriteComm(0xB0);WriteData(0x01);/* WriteData(0x07); */WriteData(0x02);\n#endif\nWriteComm(0xC1);WriteData(0x33);" + wake,
		"R lines":          "RB0 01 02\nRC1 33 // VCOM\n;R21\nR11\nDelay 120\nR29\n",
		"REGISTER lines":   "REGISTER,B0,02,01,02\nREGISTER,C1,01,33\nREGISTER,11,00\nDelay,120\nREGISTER,29,00\n",
		"script lines":     "mipi.write 0x39 0xB0 0x01 0x02\nmipi.write 0x15 0xC1 0x33 # VCOM\nmipi.write 0x05 0x11\ndelay 120 ms\nmipi.write 0x05 0x29\n",
		"only hex":         "B0 01 02\nC1 33\n11\n延时120ms\n29\n",
		"records":          "39 00 03 B0 01 02\n15 00 02 C1 33\n05 78 01 11\n05 00 01 29\n",
		"MediaTek": "#define REGFLAG_DELAY 0xC1\nstruct T t[] = {{0xB0,2,{0x01,0x02}},{0xC1,1,{0x33}},{0x11,0,{0x00}},{REGFLAG_DELAY,120,{}},{0x29,0},\n" +
			"{REGFLAG_END_OF_TABLE,0x00,{}}};",
		"MediaTek's types": "{0x39,0xB0,2,{0x01,0x02}},{0x15,0xC1,1,{0x33}},{0x05,0x11,0,{}},{REGFLAG_ESCAPE_ID,REGFLAG_DELAY_MS_V3,120,{}},{0x05,0x29,0,{}},",
		"MediaTek's words": "a[0]=0x00033902;a[1]=0x000201B0;dsi_set_cmdq(a,2,1);a[0]=0x33C11500;dsi_set_cmdq(&a,1,1);\n" +
			"a[0]=0x00110500;dsi_set_cmdq(a,1,1);MDELAY(120);a[0]=0x00290500;dsi_set_cmdq(a,1,1);",
		"ESP-IDF":     "{0xB0,(uint8_t []){0x01,0x02},2,0},{0xC1,(uint8_t []){0x33},1,0},{0x11,(uint8_t []){0x00},0,120},{0x29,NULL,0,0},",
		"ESP's calls": "ESP_ERROR_CHECK(tx_param(io,0xB0,(uint8_t[]){0x01,0x02},2));tx_param(io,0xC1,(uint8_t[]){0x33},1);tx_param(io,0x11,NULL,0);vTaskDelay(pdMS_TO_TICKS(120));tx_param(io,0x29,NULL,0);",
		"count named like a command": "Set_CMD_Len(3);Set_CMD(0xB0);Set_PA(0x01);Set_PA(0x02);Set_CMD_Len(2);Set_CMD(0xC1);Set_PA(0x33);" +
			"Set_CMD_Len(1);Set_CMD(0x11);Timer_ms(120);Set_CMD_Len(1);Set_CMD(0x29);",
		"Allwinner's calls": "dcs_write_2para(sel,0xB0,0x01,0x02);dcs_write_1para(sel,0xC1,0x33);dcs_write_0para(sel,0x11);delay_ms(120);dcs_write_0para(sel,0x29);",
		"Allwinner's table": "{0xB0,2,{0x01,0x02}},{0xC1,1,{0x33}},{0x11,0,{0x00}},{REGFLAG_DELAY,REGFLAG_DELAY,{120}},{0x29,0,{0x00}},",
		"other markers":     "#define T_STOP 0xAA\nT t[]={{0xB0,2,{0x01,0x02}},{0xC1,1,{0x33}},{0x11,0,{}},{T_MS,120,{}},{0x29,0,{}},{T_STOP,0,{}}};",
		"Spreadtrum":        "T t[]={{LCM_SEND(5),{3,0,0xB0,0x01,0x02}},{LCM_SEND(2),{0xC1,0x33}},{LCM_SEND(1),{0x11}},{LCM_SLEEP(120)},{LCM_SEND(1),{0x29}}};",
		"Qualcomm's boot loader": "char a[]={0x03,0x00,0x39,0xC0,0xB0,0x01,0x02,0xFF};char b[]={0xC1,0x33,0x15,0x80};char c[]={0x11,0x00,0x05,0x80};\n" +
			"char d[]={0x29,0x00,0x05,0x80};T on[]={{0x8,a,0x00},{0x4,b,0x00},{0x4,c,0x78},{0x4,d,0x00}};",
		"Amlogic's array":      "u8 t[]={0x39,3,0xB0,0x01,0x02, 0x15,2,0xC1,0x33, 0x05,1,0x11, 0xfd,1,120, 0x05,1,0x29, 0xff,0};",
		"Rockchip's array":     "u8 t[]={0x39,0,3,0xB0,0x01,0x02, 0x15,0,2,0xC1,0x33, 0x05,120,1,0x11, 0x05,0,1,0x29};",
		"Adafruit's array":     "#define D 0x80\nu8 t[]={4, 0xB0,2,0x01,0x02, 0xC1,1,0x33, 0x11,D,120, 0x29,0};\nvoid init(){run(t);}",
		"macros in a table":    "T t[]={INIT_DCS_CMD(0xB0,0x01,0x02),INIT_DCS_CMD(0xC1,0x33),INIT_DCS_CMD(0x11),INIT_DELAY_CMD(120),INIT_DCS_CMD(0x29)};",
		"a macro for the page": "#define set_page(c,n) write_seq(c,0xC1,n)\nwrite_seq(ctx,0xB0,0x01,0x02);set_page(ctx,0x33);write_seq(ctx,0x11);msleep(120);write_seq(ctx,0x29);",
		"only decimal":         "cmd(176);data(1);data(2);cmd(193);data(51);cmd(17);delay(120);cmd(41);",
		"hex with 0 and h":     "CMD(0B0h);PAR(01h);PAR(02h);CMD(0C1h);PAR(33h);CMD(11h);Delay(120);CMD(29h);",
		"role as a letter":     "Tx('C',0xB0);Tx('D',0x01);Tx('D',0x02);Tx('C',0xC1);Tx('D',0x33);Tx('C',0x11);Delay(120);Tx('C',0x29);",
		"wait last":            "wr(0xB0,0x01,0x02,0);wr(0xC1,0x33,0);wr(0x11,120);wr(0x29,0);",
		"Python's bytes":       "write(0xB0,b\"\\x01\\x02\")\nwrite(0xC1,bytearray([0x33]))\nwrite(0x11)\nsleep_ms(120)\nwrite(0x29)",
		"ESPHome":              "init_sequence:\n  - [0xB0, 0x01, 0x02]\n  - [0xC1, 0x33]\n  - [0x11]\n  - delay 120ms\n  - [0x29]\n",
		"names of two words":   "IC WRITE 0xB0 0x01 0x02\nIC WRITE 0xC1 0x33\nIC WRITE 0x11\nDELAY MS 120\nIC WRITE 0x29\n",
		"MediaTek's data_cmd":  "send_ctrl_cmd(0xB0);send_data_cmd(0x01);send_data_cmd(0x02);send_ctrl_cmd(0xC1);send_data_cmd(0x33);" + wake,
		"decided conditions": "#define DIR 1\nWriteComm(0xB0);if(DIR){WriteData(0x01);}else{WriteData(0x07);}WriteData(0x02);WriteComm(0xC1);\n" +
			"if(DIR==0)WriteData(0x00);else if(DIR==1)WriteData(0x33);else WriteData(0x70);" + wake,
		"flat rows": "u8 t[][8] = {{0xB0,2,0x01,0x02},{0xC1,1,0x33},{0x11,0,0x00},{DELAY,120},{0x29,0}};",
	}
}

func TestSpellings(t *testing.T) {
	const want = "b0 01 02; c1 33; " + wakeCommands
	for name, text := range spellings() {
		t.Run(name, func(t *testing.T) {
			if r := read(t, text); r.list("init") != want || r.messages != "" {
				t.Errorf("got %s\n%s", r.list("init"), r.messages)
			}
		})
	}
}

// These files are read, with a warning wherever the reading rests on an assumption or leaves something out.
func TestReadings(t *testing.T) {
	for _, c := range []struct{ name, text, want, warning string }{
		{"kinds by name", "Generic_Long_Write_2P(0xB0,0x01,0x02);Gen_Write(0xB1,0x05);DCS_Short_Write_NP(0x11);", "generic b0 01 02; generic b1 05; 11", ""},
		{"kinds by type", "W(0x29,0xB0,0x01);W(0x23,0xB1,0x05);W(0x13,0xB2,0x00);W(0x05,0x11);W(0x07,0x01);W(0x32,0x00,0x00);W(0x39,0x29);",
			"generic b0 01; generic b1 05; generic b2; 11; compression-mode 01 00; turn-on-peripheral; 29", ""},
		{"kinds by mode", "SSD_SEND(0x11,0xB0,0x01,0x02);SSD_SEND(0x10,0xB1,0x05);SSD_SEND(0x00,0x11);", "generic b0 01 02; generic b1 05; 11", ""},
		{"registers that look like headers", "W(0x00,0x80);W(0x00,0x11);W(0x00,0xA0);Reg(0x01,0x00);Reg(0x02,0x00);Reg(0x03,0x00);Reg(0x05,0x13);" + wake,
			"00 80; 00 11; 00 a0; 01 00; 02 00; 03 00; 05 13; " + wakeCommands, ""},
		{"data of zeros is no count", "A(0x35);B(0x00);A(0x36);B(0x01);A(0x37);B(0x01);A(0x11);Delay(120);A(0x29);", "35 00; 36 01; 37 01; " + wakeCommands, ""},
		{"counts of 0 and 1 are no roles", "{0x35,1,{0x00}},{0x36,1,{0x08}},{0x11,0,{0x00}},{0x29,0,{0x00}}", "35 00; 36 08; 11; 29", ""},
		{"roles in a table", "{0,0x36},{1,0x08},{0,0x11},{0,0x29}", "36 08; 11; 29", ""},
		{"a zero parameter stays", "{0x11,1,{0x00}},{REGFLAG_UDELAY,1,{50}},{0x29,1,{0x00}}", "11 00 +0.05 ms; 29 00", ""},
		{"a delay with a new name", "A(0x3A);B(0x55);A(0x11);Zz(120);A(0x29);", "3a 55; " + wakeCommands, "1:25: warning: Zz is taken for a delay in milliseconds"},
		{"a count below the list", "{0xB0,1,{0x01,0x02}},\n{0xB1,1,{0x03}},{0x11,0,{}}", "b0 01; b1 03; 11", "1:1: warning: the count is 1 and the list has 2 bytes"},
		{"a long short packet", "W(0x15,0xB0,0x01,0x02);W(0x05,0x11);W(0x05,0x29);", "b0 01 02; 11; 29", "1:1: warning: a packet of type 15 has 2 bytes, and this one has 3"},
		{"rows after the end", "{0x11,0,{}},{0x29,0,{}},{REGFLAG_END_OF_TABLE,0,{}},\n{0x21,0,{}}", "11; 29", "2:1: warning: the rows after the table's end"},
		{"a decimal byte", "WriteComm(0x3A);WriteData(55);" + wake, "3a 37; " + wakeCommands, "1:27: warning: 55 has no 0x, so it is read as decimal, which is 0x37"},
		{"data after a wait", "WriteComm(0x3A);Delay(1);WriteData(0x55);" + wake, "3a 55 +1 ms; " + wakeCommands, "1:26: warning: this data follows a wait"},
		{"prose with hex", "The ID of this controller is 0x9881" + wake, wakeCommands, "1:1: warning: \"The ID of this controller is 0x9881\" is taken for prose"},
		{"prose with a wait", "WriteComm(0x01);\nnow wait at least 5 ms" + wake, "01; " + wakeCommands, "2:1: warning: \"now wait at least 5 ms\" is taken for prose"},
		{"a time in the name", "WriteComm(0x11);Delay100ms();Delay_20ms();WriteComm(0x29);", wakeCommands, ""},
		{"a wait in one word", "RB0 01\nR11\nDelay120\nR29", "b0 01; " + wakeCommands, ""},
		{"other calls", "Set_POWER(1,1,0,0);LCD_Clear(0xFFFF);" + wake, wakeCommands, "leaves them out: Set_POWER"},
		{"another function", "void Init(){" + wake + "}\nvoid Invert(){WriteComm(0x21);}\nvoid Gamma(){WriteComm(0xE0);WriteData(0x01);}", wakeCommands, "does not use them: Gamma\n"},
		{"a table's size does not run it", "T t[] = {{0x11,0,{}},{0x29,0,{}}};\nvoid init(){n = sizeof(t);push_table(t,n);}", "11; 29", ""},
		{"a larger font", "u8 font[][2] = {" + strings.Repeat("{0x7C,0x12},", 40) + "};" + wake, wakeCommands, ""},
		{"an undefined name", "#ifdef BIST\nWriteComm(0xB5);\n#endif" + wake, wakeCommands, "1:1: warning: the result depends on `#ifdef BIST`"},
		{"a guard around the file", "#if SOC_DSI" + wake + "#endif", wakeCommands, ""},
		{"a bridge", "C(0xB7);D(0x10);D(0x02);C(0xBA);D(0x14);D(0x80);C(0xB9);D(0x01);D(0x00);\nC(0xBC);D(0x03);D(0x00);C(0xBF);D(0xB0);D(0x01);D(0x02);\n" +
			"C(0xB7);D(0x50);D(0x02);GP_COMMAD_PA(1);D(0x11);Delay(120);GP_COMMAD_PA(2);D(0x29);D(0x00);C(0xB7);D(0x4B);D(0x02);",
			"generic b0 01 02; 11 +120 ms; 29 00", ""},
		{"a panel with a bridge's registers", "W(0xB7,0x00,0x00);W(0xB9,0x00,0x00);W(0xBA,0x00,0x0B);W(0x11);W(0x29);", "b7 00 00; b9 00 00; ba 00 0b; 11; 29", ""},
		{"Linux's helpers", "struct c ctx = {.dsi = dsi};mipi_dsi_dcs_set_tear_on_multi(&ctx,MIPI_DSI_DCS_TEAR_MODE_VHBLANK);mipi_dsi_dcs_set_display_brightness(dsi,0x0123);\n" +
			"mipi_dsi_dcs_set_page_address(dsi,0,799);mipi_dsi_dcs_exit_sleep_mode(dsi);mipi_dsi_msleep(&ctx,120);mipi_dsi_dcs_set_display_on_multi(&ctx);",
			"35 01; 51 23 01; 2b 00 00 03 1f; " + wakeCommands, ""},
		{"ST's padding", "Short(&h,DSI_DCS_SHORT_PKT_WRITE_P1,0x35,0x00);Short(&h,DSI_DCS_SHORT_PKT_WRITE_P0,0x11,0x00);Short(&h,DSI_DCS_SHORT_PKT_WRITE_P0,0x29,0x00);", "35 00; 11; 29", ""},
		{"Arduino_GFX", "u8 t[]={BEGIN_WRITE,WRITE_COMMAND_8,0xB0,WRITE_BYTES,2,0x01,0x02,WRITE_C8_D8,0xC1,0x33,WRITE_COMMAND_8,0x11,END_WRITE,DELAY,120,WRITE_COMMAND_8,0x29};",
			"b0 01 02; c1 33; " + wakeCommands, ""},
		{"a flag for a wait in an array", "u8 t[]={0x36,1,0x48, 0x11,0x80, 0x29,0x80, 0x00};", "36 48; 11 +150 ms; 29 +150 ms", "so 150 ms is taken"},
		{"a flag for a wait in a table", "T t[]={{0x36,{0x48},1},{0x11,{0},0x80},{0x29,{0},0},{0,{0},0xff}};", "36 48; 11 +150 ms; 29", "so 150 ms is taken"},
		{"pairs", "T panel_regs[]={{0xff,0x30},{0xe3,0x00},{0x0a,0x11}};", "ff 30; e3 00; 0a 11", ""},
		{"16-bit registers", "Reg(0xF000,0x55);Reg(0xF001,0xAA);Reg(0x3A00,0x77);Idx(0x1100);Delay(120);Idx(0x2900);WriteReg(0x5100,0xFF);",
			"f0 55 aa; 3a 77; " + wakeCommands + "; 51 ff", ""},
		{"another chip", "I2C_Write(0x3E,0x00,0x0F);Frob(0x3E,0x07);SWITCH_PAGE(3);" + wake, wakeCommands, "leaves them out: I2C_Write, Frob and SWITCH_PAGE"},
		{"a count with the command", "REGISTER,FF,04,98,81,03\nREGISTER,01,02,00\nREGISTER,02,02,10", "ff 98 81 03; 01 00; 02 10", ""},
		{"wrapped lines", "RB0 01 02\n03 04\nR11\nR29", "b0 01 02 03 04; 11; 29", ""},
		{"bytes that spell a pin", "Put(0xB0,0x5A,0x00);Put(0xA0,0x00);Put(0x11);Delay(120);Put(0x29);", "b0 5a 00; a0 00; " + wakeCommands, ""},
		{"seconds", "WriteComm(0x11);sleep(0.1);time.sleep(.02);WriteComm(0x29);", wakeCommands, ""},
		{"a misspelling with a clear meaning", "WriteComm(0x3A);writeComm(0x21);" + wake, "3a; 21; " + wakeCommands, ""},
		{"a bridge by name", "SSD2828_WriteReg(0xB1,0x0214);SSD2828_WriteReg(0xDE,0x0003);" + wake, wakeCommands, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := read(t, c.text)
			if r.list("init") != c.want || r.failed || !strings.Contains(r.messages, c.warning) || c.warning == "" && r.messages != "" {
				t.Errorf("got %s\n%s", r.list("init"), r.messages)
			}
		})
	}
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"WriteComm(0xB0);\nWriteData(0x01;" + wake, `2:1: error: "WriteData(0x01" looks like a write`},
		{"WriteComm(0xB0);\nWriteData 0x01);" + wake, `2:1: error: "WriteData 0x01)" looks like a write`},
		{"WriteComm(0xB0);\nWriteData0x01);" + wake, `2:1: error: "WriteData0x01)" looks like a write`},
		{"WriteComm(0x01);\nDelay5);" + wake, `2:1: error: "Delay5)" looks like a write`},
		{"{0x11,0,{}},{REGFLAG_DELAY,{}},{0x29,0,{}}", "1:13: error: this delay has no time"},
		{"{0x39,0xB0,1,{0x01}},{0x1,0xC1,1,{0x33}},{0x05,0x11,0,{}},{0x05,0x29,0,{}}", "1:22: error: 01 is no DSI data type that a spec can send"},
		{"WriteComm(0xB0);\nWriteData(Ox01);" + wake, "2:11: error: the result depends on Ox01"},
		{"WriteComm(0xB0);\nWriteData(0x1G);" + wake, "2:11: error: cannot read 0x1G"},
		{"WriteComm(0xB0);\nWriteData(010);" + wake, "2:11: error: 010 may be octal"},
		{"WriteComm(0xB0);\nWriteData();WriteData(0x01);" + wake, "2:1: error: this write has no value"},
		{"WriteComm(0xB0);\nWriteData(0x01);\n0x02, 0x03," + wake, "3:1: error: this line of hex looks like a write, but belongs to no call"},
		{"WriteComm(0xB0);\n;WriteData(0x01);" + wake, "2:1: error: "},
		{"WriteComm(0xF000);WriteData(0x55);" + wake, "1:11: error: 0xF000 does not fit in a byte"},
		{"//WriteComm(0xB0);\nWriteData(0x01);" + wake, "2:1: error: this data follows no command"},
		{"if (id == 1) {\nWriteComm(0x21);\n}" + wake, "2:1: error: the result depends on id"},
		{"WriteComm(0x11);Delay(T1);WriteComm(0x29);", "1:17: error: the result depends on T1"},
		{"WriteComm(0x11);Delay(999999);WriteComm(0x29);", "1:17: error: this wait of 999999 ms is not between 0 and 10 s"},
		{"Send(0xB0,0x01 0x02);Send(0xB1,0x07);", `1:1: error: "Send(0xB0,0x01 0x02)" looks like a write`},
		{"Send(0xB0,,0x02);Send(0xB1,0x07);", "1:1: error: "},
		{"RB0 01 02\nRC1 3G 00\nR11\nR29", `2:1: error: "RC1 3G 00"`},
		{"RB0 01 02\nRC1 33 is the VCOM\nR11\nR29", "2:1: error: \"RC1 33 is the VCOM\" looks like a write"},
		{"DSI_CMD(0x0A,0xB0);DSI_PA(0x01);DSI_CMD(0x01,0x11);", "1:1: error: the count is 10, but the list has 2 bytes"},
		{"REGISTER,B0,03,01,02\nREGISTER,C1,01,33\nREGISTER,C2,02,33,44\nREGISTER,11,00\nREGISTER,29,00", "1:1: error: the count is 3, but the list has 2 bytes"},
		{"{0xB0,3,{0x01,0x02}},{0x11,0,{}},{0x29,0,{}}", "1:1: error: the count is 3, but the list has 2 bytes"},
		{"{0xB0,0x03,{0x01,0x02}},{0xB1,0x03,{0x01}},{0x11,0x00,{}}", "1:1: error: cannot tell what the values"},
		{"{0x11,0,{}},{0xFE,120,{}},{0x29,0,{}}", "1:13: error: the count is 120, but the list has 0 bytes"},
		{"{0x11,0,{}},\n{0xB0,2,{0x01,0x02},\n{0x29,0,{}}", "2:"},
		{"DCS_Long_Write_3P(0xB0,0x01,0x02);" + wake, "1:1: error: DCS_Long_Write_3P takes a command and 3 parameters, but has another number of values"},
		{"W(0x39,0xB0,0x01);W(0x93,0xB1,0x01);W(0x05,0x11);W(0x05,0x29);", "1:19: error: 93 is no DSI data type that a spec can send"},
		{"MipiWrite(0x39,0xB0,0x01);" + wake, "1:1: error: the values of MipiWrite can be read in two ways"},
		{"Send(0x3C,0xB0,0x01);Send(0x3C,0xB1,0x02);Send(0x3C,0xB2,0x03);", "1:1: error: the first value of Send may be the command, or something before it"},
		{"SSD_SEND(0x01,0xB0,0x05);SSD_SEND(0xB1,0x07,0x08);SSD_SEND(0x01,0xB2,0x09,0x01);SSD_SEND(0xB3,0x01);SSD_SEND(0xB4,0x05);" + wake, "error: "},
		{"DSI_CMD(0x04,0xB9);DSI_PA(0xFF);DSI_PA(0x83);DSI_CMD(0x03,0x36);DSI_PA(0x02);", "1:1: error: the count is 4, but the list has 3 bytes"},
		{"Len(3);Reg(0xB9);Val(0xF1);Len(3);Reg(0xB1);Val(0xF1);", "1:1: error: the count is 3, but the list has 2 bytes"},
		{"Send(0x07,0xB9,0xFF);Send(0x08,0x36,0x02);\nSend(0x06,0x11);Send(0x06,0x29);", "1:1: error: the first value of Send may be the command, or something before it"},
		{"W(0xB0);W(0x01);W(0x11);Delay(120);W(0x29);", "1:1: error: W may send a command of its own, or data"},
		{"W(0x39,0xB0,0x01);\nW(0x07,0x01,0x02,0x03);W(0x05,0x11);W(0x05,0x29);", "2:1: error: a packet of type 07 has 2 bytes, and this one has 3"},
		{"WriteReg(0xB600,0x34);WriteReg(0xB602,0x34);WriteReg(0x1100);WriteReg(0x2900);", "1:23: error: the register b602 is written without the register b601"},
		{wake + "/* WriteComm(0x21);", "3:1: error: this comment has no end"},
	} {
		if r := read(t, c.text); !r.failed || !strings.Contains(r.messages, c.want) {
			t.Errorf("%s\nwant %s\ngot  %s\n%s", c.text, c.want, r.list("init"), r.messages)
		}
	}
}

func TestAnArrayWithAWrongCountIsNamed(t *testing.T) {
	panels, list := initcode.Read(found.Input{Name: "in.c", Data: []byte("u8 init[] = {0xB0,3,0x01,0x02, 0xC1,1,0x33, 0x11,0, 0x29,0};")})
	if len(panels) > 0 || len(list) != 1 || list[0].Column != 4 || !strings.Contains(list[0].Message, "where each command starts in this array") {
		t.Errorf("got %v and %v", panels, list)
	}
}
