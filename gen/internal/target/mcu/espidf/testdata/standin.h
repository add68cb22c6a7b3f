/*
 * A stand-in for the parts of ESP-IDF that the headers use. IDF_VERSION selects a version,
 * as in 0x050400. The members that differ between versions differ here too.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define ESP_IDF_VERSION IDF_VERSION
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))

typedef int esp_err_t;
enum { ESP_OK, ESP_ERR_INVALID_ARG = 0x102 };
typedef enum { GPIO_NUM_NC = -1, GPIO_NUM_MAX = 55 } gpio_num_t;

typedef uint32_t TickType_t;
extern int tick_rate;
#define configTICK_RATE_HZ tick_rate
void vTaskDelay(TickType_t ticks);
void esp_rom_delay_us(uint32_t us);

typedef struct panel_io *esp_lcd_panel_io_handle_t;
esp_err_t esp_lcd_panel_io_tx_param(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t size);
esp_err_t esp_lcd_panel_io_tx_color(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t size);

typedef struct {
	uint32_t pclk_hz, h_res, v_res;
	uint32_t hsync_pulse_width, hsync_back_porch, hsync_front_porch;
	uint32_t vsync_pulse_width, vsync_back_porch, vsync_front_porch;
	struct {
		uint32_t hsync_idle_low : 1, vsync_idle_low : 1, de_idle_high : 1, pclk_active_neg : 1, pclk_idle_high : 1;
	} flags;
} esp_lcd_rgb_timing_t;

#if IDF_VERSION >= 0x050503
typedef float megahertz;
#else
typedef uint32_t megahertz;
#endif

#define HAS_FORCE_HS (IDF_VERSION >= 0x060001 || (IDF_VERSION >= 0x050505 && IDF_VERSION < 0x060000))

typedef struct {
	int bus_id;
	uint8_t num_data_lanes;
	megahertz lane_bit_rate_mbps;
#if HAS_FORCE_HS
	struct { uint32_t clock_lane_force_hs : 1; } flags;
#endif
} esp_lcd_dsi_bus_config_t;

typedef struct {
	uint8_t virtual_channel;
	int lcd_cmd_bits, lcd_param_bits;
} esp_lcd_dbi_io_config_t;

/* The values of these constants are what the bench prints: MHz, and bits a pixel. */
typedef enum { MIPI_DSI_DPI_CLK_SRC_PLL_F160M = 160, MIPI_DSI_DPI_CLK_SRC_PLL_F240M = 240 } mipi_dsi_dpi_clock_source_t;
typedef enum { LCD_COLOR_FMT_RGB565 = 16, LCD_COLOR_FMT_RGB888 = 24 } lcd_color_format_t;

typedef struct {
	uint8_t virtual_channel, num_fbs;
	mipi_dsi_dpi_clock_source_t dpi_clk_src;
	megahertz dpi_clock_freq_mhz;
	lcd_color_format_t in_color_format, out_color_format;
	struct {
		uint32_t h_size, hsync_pulse_width, hsync_back_porch, hsync_front_porch;
		uint32_t v_size, vsync_pulse_width, vsync_back_porch, vsync_front_porch;
	} video_timing;
} esp_lcd_dpi_panel_config_t;

typedef struct {
#if IDF_VERSION >= 0x060000
	gpio_num_t cs_gpio_num, dc_gpio_num;
#else
	int cs_gpio_num, dc_gpio_num;
#endif
	int spi_mode, lcd_cmd_bits, lcd_param_bits;
	unsigned pclk_hz;
	size_t trans_queue_depth;
} esp_lcd_panel_io_spi_config_t;

/* These are from the component esp_lcd_panel_io_additions. */
typedef struct { int cs_gpio_num; } spi_line_config_t;
typedef struct {
	spi_line_config_t line_config;
	uint32_t expect_clk_speed, spi_mode : 2, lcd_cmd_bytes : 3, lcd_param_bytes : 3;
	struct { uint32_t use_dc_bit : 1, dc_zero_on_data : 1, del_keep_cs_inactive : 1; } flags;
} esp_lcd_panel_io_3wire_spi_config_t;
