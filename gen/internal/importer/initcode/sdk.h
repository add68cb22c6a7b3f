/* What the SDKs and libraries do, where that is more than a row in the table of known calls can say.
 * This text is read before each source, and a function of the source replaces one of the same name.
 * The names that start with sdk_ are for initcode alone. */

#ifndef configTICK_RATE_HZ
#define configTICK_RATE_HZ 100
#endif
/* Ticks are fractions, so that 5 ms do not become no tick at all. */
#define portTICK_PERIOD_MS (1000.0 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms) ((ms) / portTICK_PERIOD_MS)
#define K_MSEC(ms) (ms)
#define K_USEC(us) ((us) / 1000.0)
#define K_SECONDS(s) ((s) * 1000)
#define __has_include(x) 1
#define likely(x) (x)
#define unlikely(x) (x)
#define BIT(n) (1 << (n))
#define BIT64(n) BIT(n)
#define pgm_read_byte(p) (*(p))
#define pgm_read_word(p) (*(p))

#ifndef ESP_IDF_VERSION
#define ESP_IDF_VERSION ESP_IDF_VERSION_VAL(5, 5, 0)
#define ESP_IDF_VERSION_MAJOR 5
#endif
#define ESP_IDF_VERSION_VAL(major, minor, patch) (major << 16 | minor << 8 | patch)
#define ESP_ERROR_CHECK(x) (x)
#define ESP_RETURN_ON_ERROR(x, ...) (void)(x)
#define ESP_GOTO_ON_ERROR(x, ...) (void)(x)
#define ESP_RETURN_ON_FALSE(x, ...) do { if (!(x)) abort(); } while (0)
#define ESP_GOTO_ON_FALSE(x, ...) do { if (!(x)) abort(); } while (0)

enum {
	LOW, HIGH,
	GPIO_PIN_RESET = 0, GPIO_PIN_SET,
	Bit_RESET = 0, Bit_SET,
	ESP_OK = 0, ESP_FAIL = -1, GPIO_NUM_NC = -1, GFX_NOT_DEFINED = -1,
	LCD_RGB_ELEMENT_ORDER_RGB = 0, LCD_RGB_ELEMENT_ORDER_BGR,
	LCD_RGB_ENDIAN_RGB = 0, LCD_RGB_ENDIAN_BGR,
	ESP_LCD_COLOR_SPACE_RGB = 0, ESP_LCD_COLOR_SPACE_BGR,
	LCD_CMD_MH_BIT = 0x04, LCD_CMD_BGR_BIT = 0x08, LCD_CMD_ML_BIT = 0x10, LCD_CMD_MV_BIT = 0x20, LCD_CMD_MX_BIT = 0x40, LCD_CMD_MY_BIT = 0x80,
	CMD_INIT_DELAY = 0x80, TFT_INIT_DELAY = 0x80, ST_CMD_DELAY = 0x80,
	MIPI_DCS_PIXEL_FMT_16BIT = 5, MIPI_DCS_PIXEL_FMT_18BIT, MIPI_DCS_PIXEL_FMT_24BIT,
	MIPI_DSI_DCS_TEAR_MODE_VBLANK = 0, MIPI_DSI_DCS_TEAR_MODE_VHBLANK,
	DCS = 0x39, DSI_DCS_SHORT_PKT_WRITE_P0 = 0x05, DSI_DCS_SHORT_PKT_WRITE_P1 = 0x15, DSI_DCS_LONG_PKT_WRITE = 0x39,
	DSI_GEN_SHORT_PKT_WRITE_P1 = 0x13, DSI_GEN_SHORT_PKT_WRITE_P2 = 0x23, DSI_GEN_LONG_PKT_WRITE = 0x29,
};

/* ESP-IDF: a panel is a struct of functions. */
int esp_lcd_panel_reset(p) { return p->reset(p); }
int esp_lcd_panel_init(p) { return p->init(p); }
int esp_lcd_panel_disp_on_off(p, on) { return p->disp_on_off(p, on); }
int esp_lcd_panel_invert_color(p, on) { return p->invert_color(p, on); }
int esp_lcd_panel_set_gap(p, x, y) { p->x_gap = x; p->y_gap = y; return 0; }
int sdk_nothing() { return 0; }
int sdk_on_off(p, on) { return on && !sdk_is_on() ? sdk_command(0x29) : 0; }
int sdk_invert(p, on) { return sdk_command(on ? 0x21 : 0x20); }
int sdk_init(p) { return p->table ? sdk_table(p->table) : 0; }
int esp_lcd_new_rgb_panel(config, out) {
	*out = calloc(1, 1);
	(*out)->init = (*out)->reset = (*out)->disp_on_off = (*out)->invert_color = sdk_nothing;
	return 0;
}
int esp_lcd_new_panel_dpi(bus, config, out) { return esp_lcd_new_rgb_panel(config, out); }
/* This stands in for a component that the source only calls. */
int sdk_new_panel(io, config, out) {
	esp_lcd_new_rgb_panel(config, out);
	(*out)->table = config->vendor_config ? config->vendor_config->init_cmds : 0;
	(*out)->init = sdk_init; (*out)->disp_on_off = sdk_on_off; (*out)->invert_color = sdk_invert;
	return 0;
}
/* These use a component as a board does. */
void *sdk_panel;
void sdk_component_on() {
	if (sdk_panel->reset) sdk_panel->reset(sdk_panel);
	sdk_panel->init(sdk_panel);
	if (sdk_panel->disp_on_off && !sdk_is_on()) sdk_panel->disp_on_off(sdk_panel, true);
}
void sdk_component_off() {
	if (sdk_panel->disp_on_off) sdk_panel->disp_on_off(sdk_panel, false);
	if (sdk_panel->disp_sleep) sdk_panel->disp_sleep(sdk_panel, true);
}

/* LovyanGFX asks a panel's class for one list after another. */
void sdk_lovyan_on() { for (int i = 0; auto list = getInitCommands(i); i++) command_list(list); }

/* Linux's fbtft and DRM's helpers for MIPI DBI. */
void sdk_fbtft_on(display, void *par) {
	par->fbtftops.reset = sdk_fbtft_reset;
	if (display->init_sequence) { sdk_fbtft_reset(); sdk_table(display->init_sequence); }
	else display->fbtftops.init_display(par);
	if (display->fbtftops.set_var) display->fbtftops.set_var(par);
	if (display->gamma) fbtft_set_gamma();
}
void sdk_fbtft_reset() { RESET = 0; udelay(20); RESET = 1; mdelay(120); }
void *gpiod_get_optional() { return 0; }
int mipi_dbi_poweron_reset() { sdk_fbtft_reset(); sdk_command(0x01); mdelay(5); return 0; }
int mipi_dbi_poweron_conditional_reset() { return mipi_dbi_poweron_reset(); }

/* ST's boards send a length of 0 or 1 as one parameter, which stands at that index. */
int otm8009a_write_reg(context, reg, data, length) { return length > 1 ? sdk_command(reg, data, length) : sdk_command(reg, data + length, 1); }
int nt35510_write_reg(context, reg, data, length) { return otm8009a_write_reg(context, reg, data, length); }
void DSI_IO_WriteCmd(count, p) { count > 1 ? sdk_command(p[count], p, count) : sdk_command(p[0], p + 1, 1); }

/* MediaTek packs a packet into words: the data type in the second byte, then two bytes or a length. */
void dsi_set_cmdq(words, count) {
	int head = words[0], isLong = head & 2, length = isLong ? head >> 16 & 0xffff : 2;
	if (count != (isLong ? 1 + (length + 3) / 4 : 1)) abort();
	sdk_type(head >> 8 & 0xff);
	for (int i = isLong ? 4 : 2; length--; i++) sdk_data(words[i / 4] >> i % 4 * 8 & 0xff);
}
