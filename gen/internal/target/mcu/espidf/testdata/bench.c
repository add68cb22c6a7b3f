/*
 * Prints what the drivers would make of the header of a panel with the id "lcd". The macros
 * RGB, DSI, SPI, THREE_WIRE and COMMANDS say what the panel has. The arguments are the tick
 * rate, and the code of a command that fails.
 */
#include <stdio.h>
#include <stdlib.h>

#include "lcd_esp_lcd.h"

int tick_rate;
static int failing_command;

/* A task wakes at the last of these ticks, and the first may come at once. */
void vTaskDelay(TickType_t ticks) { printf("wait %llu\n", (ticks - 1) * 1000000ULL / tick_rate); }
void esp_rom_delay_us(uint32_t us) { printf("wait %u\n", us); }

esp_err_t esp_lcd_panel_io_tx_param(esp_lcd_panel_io_handle_t, int command, const void *data, size_t size)
{
	printf("%02x", command);
	for (size_t i = 0; i < size; i++)
		printf(" %02x", ((const uint8_t *)data)[i]);
	printf("\n");
	return command == failing_command ? 7 : ESP_OK;
}

esp_err_t esp_lcd_panel_io_tx_color(esp_lcd_panel_io_handle_t, int command, const void *, size_t size)
{
	printf("%02x with %zu bytes\n", command, size);
	return ESP_OK;
}

#define PRINT_AXES(t, width, height) \
	printf("h %u %u %u %u, v %u %u %u %u\n", t.width, t.hsync_front_porch, t.hsync_pulse_width, t.hsync_back_porch, \
	       t.height, t.vsync_front_porch, t.vsync_pulse_width, t.vsync_back_porch)

int main(int, char **argv)
{
	tick_rate = atoi(argv[1]);
	failing_command = strtol(argv[2], NULL, 16);
#ifdef RGB
	const esp_lcd_rgb_timing_t rgb = lcd_rgb_timing;

	PRINT_AXES(rgb, h_res, v_res);
	printf("%u Hz, hsync idles %s, vsync idles %s, de idles %s, sampled on %s\n", rgb.pclk_hz,
	       rgb.flags.hsync_idle_low ? "low" : "high", rgb.flags.vsync_idle_low ? "low" : "high",
	       rgb.flags.de_idle_high ? "high" : "low", rgb.flags.pclk_active_neg ? "falling" : "rising");
#endif
#ifdef DSI
	const esp_lcd_dsi_bus_config_t bus = lcd_dsi_bus_config();
	const esp_lcd_dbi_io_config_t dbi = lcd_dbi_io_config();
	const esp_lcd_dpi_panel_config_t dpi = lcd_dpi_panel_config();
	/* With whole MHz the driver rounds the divider down, and otherwise to the nearest. */
	const int divider = (int)((int)dpi.dpi_clk_src / dpi.dpi_clock_freq_mhz + (megahertz)0.5f);

	PRINT_AXES(dpi.video_timing, h_size, v_size);
	printf("%d MHz / %d, %d to %d bits, %d lanes at %g Mbps, words of %d and %d bits\n", dpi.dpi_clk_src, divider, dpi.in_color_format,
	       dpi.out_color_format, bus.num_data_lanes, (double)bus.lane_bit_rate_mbps, dbi.lcd_cmd_bits, dbi.lcd_param_bits);
	const double total = dpi.video_timing.h_size + dpi.video_timing.hsync_front_porch + dpi.video_timing.hsync_pulse_width + dpi.video_timing.hsync_back_porch;
	const double real_mhz = (double)dpi.dpi_clk_src / divider, assumed_mhz = IDF_VERSION < 0x050503 ? (int)real_mhz : (double)dpi.dpi_clock_freq_mhz;

	printf("lines of %.2f and %.2f us\n", total / real_mhz, total / assumed_mhz);
#if HAS_FORCE_HS
	printf("continuous clock %d\n", bus.flags.clock_lane_force_hs);
#endif
#endif
#ifdef SPI
	const esp_lcd_panel_io_spi_config_t spi = lcd_spi_io_config(5, 6);

	printf("cs %d, dc %d, mode %d, %u Hz, words of %d and %d bits\n", spi.cs_gpio_num, spi.dc_gpio_num, spi.spi_mode, spi.pclk_hz,
	       spi.lcd_cmd_bits, spi.lcd_param_bits);
#endif
#ifdef LCD_ESP_LCD_WIDTH
	printf("whole: %d\n", lcd_esp_lcd_draw(NULL, 0, 0, LCD_ESP_LCD_WIDTH, LCD_ESP_LCD_HEIGHT, ""));
	printf("part: %d\n", lcd_esp_lcd_draw(NULL, 10, 20, 2, 5, ""));
	printf("too wide: %x\n", lcd_esp_lcd_draw(NULL, 1, 0, LCD_ESP_LCD_WIDTH, 1, ""));
#endif
#ifdef THREE_WIRE
	const spi_line_config_t lines = { 5 };
	const esp_lcd_panel_io_3wire_spi_config_t wire = lcd_3wire_spi_io_config(lines);
	const int idles_high = wire.spi_mode & 1, rising = idles_high == wire.spi_mode >> 1;

	printf("cs %d, clock idles %s, sampled on %s, half period %u us, %d + %d bits\n", wire.line_config.cs_gpio_num, idles_high ? "high" : "low",
	       rising ? "rising" : "falling", 500000 / wire.expect_clk_speed, wire.flags.use_dc_bit, 8 * wire.lcd_param_bytes);
#endif
#ifdef COMMANDS
	printf("result %d\n", lcd_esp_lcd_send_init(NULL));
#endif
	return 0;
}
