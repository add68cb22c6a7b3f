/*
 * A stand-in for the parts of ESP-IDF that the headers use. IDF_VERSION selects a version,
 * as in 0x050400. The members that differ between versions differ here too.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ESP_IDF_VERSION IDF_VERSION
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))

typedef int esp_err_t;
enum { ESP_OK, ESP_ERR_NO_MEM = 0x101, ESP_ERR_INVALID_ARG, ESP_ERR_INVALID_STATE, ESP_ERR_NOT_SUPPORTED = 0x106 };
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
	struct { unsigned quad_mode : 1; } flags;
} esp_lcd_panel_io_spi_config_t;

typedef struct {
	gpio_num_t cs_gpio_num;
	uint32_t pclk_hz;
	size_t trans_queue_depth;
	int lcd_cmd_bits, lcd_param_bits;
	struct { unsigned dc_cmd_level : 1, dc_data_level : 1; } dc_levels;
} esp_lcd_panel_io_i80_config_t;

/* These are from the component esp_lcd_panel_io_additions. */
typedef struct { int cs_gpio_num; } spi_line_config_t;
typedef struct {
	spi_line_config_t line_config;
	uint32_t expect_clk_speed, spi_mode : 2, lcd_cmd_bytes : 3, lcd_param_bytes : 3;
	struct { uint32_t use_dc_bit : 1, dc_zero_on_data : 1, del_keep_cs_inactive : 1; } flags;
} esp_lcd_panel_io_3wire_spi_config_t;

/* The rest is what a panel handle uses. */
#define MALLOC_CAP_DMA      8
#define MALLOC_CAP_INTERNAL 2048
void *heap_caps_calloc(size_t count, size_t size, uint32_t caps);

typedef struct { uint64_t pin_bit_mask; int mode; } gpio_config_t;
#define GPIO_MODE_OUTPUT 2
esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_set_level(gpio_num_t gpio, uint32_t level);

typedef enum { LEDC_LOW_SPEED_MODE } ledc_mode_t;
typedef enum { LEDC_TIMER_0 } ledc_timer_t;
typedef enum { LEDC_CHANNEL_0 } ledc_channel_t;
typedef enum { LEDC_TIMER_14_BIT = 14 } ledc_timer_bit_t;
typedef struct { ledc_mode_t speed_mode; ledc_timer_bit_t duty_resolution; ledc_timer_t timer_num; uint32_t freq_hz; } ledc_timer_config_t;
typedef struct {
	int gpio_num;
	ledc_mode_t speed_mode;
	ledc_channel_t channel;
	ledc_timer_t timer_sel;
	struct { unsigned output_invert : 1; } flags;
} ledc_channel_config_t;
esp_err_t ledc_timer_config(const ledc_timer_config_t *config);
esp_err_t ledc_channel_config(const ledc_channel_config_t *config);
esp_err_t ledc_set_duty(ledc_mode_t mode, ledc_channel_t channel, uint32_t duty);
esp_err_t ledc_update_duty(ledc_mode_t mode, ledc_channel_t channel);

typedef struct esp_lcd_panel_t esp_lcd_panel_t, *esp_lcd_panel_handle_t;
struct esp_lcd_panel_t {
	esp_err_t (*reset)(esp_lcd_panel_t *panel);
	esp_err_t (*init)(esp_lcd_panel_t *panel);
	esp_err_t (*del)(esp_lcd_panel_t *panel);
	esp_err_t (*draw_bitmap)(esp_lcd_panel_t *panel, int x_start, int y_start, int x_end, int y_end, const void *pixels);
	esp_err_t (*mirror)(esp_lcd_panel_t *panel, bool x, bool y);
	esp_err_t (*swap_xy)(esp_lcd_panel_t *panel, bool swap);
	esp_err_t (*set_gap)(esp_lcd_panel_t *panel, int x, int y);
	esp_err_t (*invert_color)(esp_lcd_panel_t *panel, bool invert);
	esp_err_t (*disp_on_off)(esp_lcd_panel_t *panel, bool on);
	esp_err_t (*disp_sleep)(esp_lcd_panel_t *panel, bool sleep);
	void *user_data;
};
#define esp_lcd_panel_reset(panel) (panel)->reset(panel)
#define esp_lcd_panel_init(panel)  (panel)->init(panel)
esp_err_t esp_lcd_panel_io_del(esp_lcd_panel_io_handle_t io);

typedef enum { SPI2_HOST = 1 } spi_host_device_t;
typedef int esp_lcd_spi_bus_handle_t;
enum { SPI_DMA_CH_AUTO = 3 };
typedef struct {
	union { int mosi_io_num, data0_io_num; };
	union { int miso_io_num, data1_io_num; };
	union { int quadwp_io_num, data2_io_num; };
	union { int quadhd_io_num, data3_io_num; };
	int sclk_io_num, data4_io_num, data5_io_num, data6_io_num, data7_io_num;
} spi_bus_config_t;
esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma);
esp_err_t spi_bus_free(spi_host_device_t host);
esp_err_t esp_lcd_new_panel_io_spi(esp_lcd_spi_bus_handle_t bus, const esp_lcd_panel_io_spi_config_t *config, esp_lcd_panel_io_handle_t *io);

typedef enum { LCD_CLK_SRC_PLL160M = 160, LCD_CLK_SRC_DEFAULT = 160 } lcd_clock_source_t;
typedef struct bus *esp_lcd_i80_bus_handle_t, *esp_lcd_dsi_bus_handle_t, *esp_ldo_channel_handle_t;
typedef struct {
	gpio_num_t dc_gpio_num, wr_gpio_num, data_gpio_nums[16];
	lcd_clock_source_t clk_src;
	size_t bus_width, max_transfer_bytes;
} esp_lcd_i80_bus_config_t;
esp_err_t esp_lcd_new_i80_bus(const esp_lcd_i80_bus_config_t *config, esp_lcd_i80_bus_handle_t *bus);
esp_err_t esp_lcd_del_i80_bus(esp_lcd_i80_bus_handle_t bus);
esp_err_t esp_lcd_new_panel_io_i80(esp_lcd_i80_bus_handle_t bus, const esp_lcd_panel_io_i80_config_t *config, esp_lcd_panel_io_handle_t *io);

typedef struct {
	lcd_clock_source_t clk_src;
	esp_lcd_rgb_timing_t timings;
	size_t data_width, num_fbs, bounce_buffer_size_px, dma_burst_size;
	gpio_num_t hsync_gpio_num, vsync_gpio_num, de_gpio_num, pclk_gpio_num, disp_gpio_num, data_gpio_nums[16];
	struct { uint32_t fb_in_psram : 1; } flags;
} esp_lcd_rgb_panel_config_t;
esp_err_t esp_lcd_new_rgb_panel(const esp_lcd_rgb_panel_config_t *config, esp_lcd_panel_handle_t *panel);

typedef struct { int chan_id, voltage_mv; } esp_ldo_channel_config_t;
esp_err_t esp_ldo_acquire_channel(const esp_ldo_channel_config_t *config, esp_ldo_channel_handle_t *channel);
esp_err_t esp_ldo_release_channel(esp_ldo_channel_handle_t channel);
esp_err_t esp_lcd_new_dsi_bus(const esp_lcd_dsi_bus_config_t *config, esp_lcd_dsi_bus_handle_t *bus);
esp_err_t esp_lcd_del_dsi_bus(esp_lcd_dsi_bus_handle_t bus);
esp_err_t esp_lcd_new_panel_io_dbi(esp_lcd_dsi_bus_handle_t bus, const esp_lcd_dbi_io_config_t *config, esp_lcd_panel_io_handle_t *io);
esp_err_t esp_lcd_new_panel_dpi(esp_lcd_dsi_bus_handle_t bus, const esp_lcd_dpi_panel_config_t *config, esp_lcd_panel_handle_t *panel);
