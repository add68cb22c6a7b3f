/* Shows a label on a LilyGO T-Display-S3. Build it with `idf.py build`, with panelgen on the PATH. */
#include "lcd_esp_lcd_panel.h"

void app_main(void)
{
	static const int data[] = { 39, 40, 41, 42, 45, 46, 47, 48 };
	const lvgl_port_cfg_t port = ESP_LVGL_PORT_INIT_CONFIG();
	struct lcd_esp_lcd_config config = lcd_esp_lcd_default_config();
	esp_lcd_panel_io_handle_t io;
	esp_lcd_panel_handle_t panel;
	lv_obj_t *label;

	memcpy(config.data, data, sizeof(data));
	config.cs = 6;
	config.dc = 7;
	config.wr = 8;
	config.rd = 9;
	config.reset_pin = 5;
	config.board.supply = 15;
	config.board.backlight_enable = 38;
	ESP_ERROR_CHECK(lcd_esp_lcd_new_panel(&config, &io, &panel));

	ESP_ERROR_CHECK(lvgl_port_init(&port));
	ESP_ERROR_CHECK(lcd_lvgl_port_add(io, panel) ? ESP_OK : ESP_ERR_NO_MEM);
	lvgl_port_lock(0);
	label = lv_label_create(lv_screen_active());
	lv_label_set_text(label, "Hello");
	lv_obj_center(label);
	lvgl_port_unlock();
}
