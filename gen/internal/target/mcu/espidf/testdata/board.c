/*
 * ESP-IDF's drivers as a panel handle sees them, and a program that runs the script in its arguments
 * on one. It prints a line for all that happens. Like the real IO, it sends pixels as late as it may.
 * choices.h includes the panels' headers, and defines new_panel.
 */
#include <assert.h>
#include <stdio.h>

#include "panelgen_esp_lcd.h"

enum { RESET = 4, SCK = 5, MOSI = 6, CS = 7, DC = 8, SUPPLY = 9, PWM = 10 };

int tick_rate = 100;
static enum { ONE_LINE, QUAD, LINES_8, LINES_16 } bus;
static size_t most_bytes = SIZE_MAX;
static bool fails, has_supply;
static struct { int command; const void *data; size_t size; } queue[10];
static size_t queued;

#define SAY(...) (printf("# " __VA_ARGS__), putchar('\n'), ESP_OK)

static void print(const char *what, const void *data, size_t size)
{
	fputs(what, stdout);
	for (size_t i = 0; i < 2 * size; i++)
		putchar("0123456789abcdef"[((const uint8_t *)data)[i / 2] >> (i % 2 ? 0 : 4) & 15]);
	putchar('\n');
}

static void transfer(int command, const void *data, size_t size, bool is_pixels)
{
	if (bus == QUAD && command >= 0)
		printf("%s %08x", is_pixels ? "quad" : "single", command);
	else if (command >= 0)
		printf("command %02x\n", command);
	if (size > 0 || (bus == QUAD && command >= 0))
		print(bus == QUAD ? "" : bus == LINES_16 && is_pixels ? "words " : "data ", data, size);
}

static void drain(void)
{
	for (size_t i = 0; i < queued; i++)
		transfer(queue[i].command, queue[i].data, queue[i].size, true);
	queued = 0;
}

esp_err_t esp_lcd_panel_io_tx_param(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t size)
{
	assert(io && (command >= 0 || bus < LINES_8));
	drain();
	transfer(command, data, size, false);
	return fails && command == 0x29 ? 7 : ESP_OK;
}

esp_err_t esp_lcd_panel_io_tx_color(esp_lcd_panel_io_handle_t io, int command, const void *data, size_t size)
{
	assert(io && size <= most_bytes && (command >= 0 || bus == ONE_LINE));
	if (queued == 10)
		drain();
	queue[queued].command = command, queue[queued].data = data, queue[queued++].size = size;
	return ESP_OK;
}

void vTaskDelay(TickType_t ticks) { printf("wait %08x\n", (ticks - 1) * 1000000 / tick_rate); }
void esp_rom_delay_us(uint32_t us) { printf("wait %08x\n", us); }
void *heap_caps_calloc(size_t count, size_t size, uint32_t caps) { return caps & MALLOC_CAP_DMA ? calloc(count, size) : NULL; }
esp_err_t gpio_config(const gpio_config_t *config) { return config->mode == GPIO_MODE_OUTPUT ? ESP_OK : ESP_ERR_INVALID_ARG; }

/* It reads SPI in software as a panel in mode 0 or 3 does. */
esp_err_t gpio_set_level(gpio_num_t gpio, uint32_t level)
{
	static uint32_t levels[GPIO_NUM_MAX], word, bits;
	const int pin = gpio;

	if (pin == SCK && level > levels[SCK] && !levels[CS]) {
		word = word << 1 | levels[MOSI];
		if (++bits == 9) {
			printf("%s %02x\n", word & 0x100 ? "data" : "command", word & 0xff);
			bits = 0;
		}
	}
	levels[pin] = level;
	if (pin == RESET)
		printf("reset %02x\n", level);
	return pin == SUPPLY ? SAY("supply %u", level) : ESP_OK;
}

static esp_err_t set_expander_pin(void *expander, int number, bool high) { return SAY("%s pin %d is %d", (const char *)expander, number, high); }

static uint32_t duty;
esp_err_t ledc_timer_config(const ledc_timer_config_t *c) { return SAY("PWM of %d bits at %u Hz", c->duty_resolution, c->freq_hz); }
esp_err_t ledc_channel_config(const ledc_channel_config_t *c) { return c->gpio_num == PWM ? ESP_OK : ESP_ERR_INVALID_ARG; }
esp_err_t ledc_set_duty(ledc_mode_t, ledc_channel_t, uint32_t next) { duty = next; return ESP_OK; }
esp_err_t ledc_update_duty(ledc_mode_t, ledc_channel_t) { return SAY("duty %u", duty); }

/* Each handle is a block of the heap, so the sanitizer finds one that is not freed. */
#define NEW(handle) (*(handle) = (__typeof__(*(handle)))malloc(1), ESP_OK)
#define DEL(name, type) esp_err_t name(type handle) { drain(); free(handle); return ESP_OK; }
DEL(esp_lcd_panel_io_del, esp_lcd_panel_io_handle_t)
DEL(esp_lcd_del_i80_bus, esp_lcd_i80_bus_handle_t)
DEL(esp_lcd_del_dsi_bus, esp_lcd_dsi_bus_handle_t)
DEL(esp_ldo_release_channel, esp_ldo_channel_handle_t)
static struct bus *spi;
esp_err_t spi_bus_initialize(spi_host_device_t, const spi_bus_config_t *c, int) { assert(c->sclk_io_num == SCK && c->data4_io_num < 0); return NEW(&spi); }
esp_err_t spi_bus_free(spi_host_device_t) { free(spi); spi = NULL; return ESP_OK; }
esp_err_t esp_ldo_acquire_channel(const esp_ldo_channel_config_t *c, esp_ldo_channel_handle_t *ldo) { (void)SAY("LDO %d at %d mV", c->chan_id, c->voltage_mv); return NEW(ldo); }
esp_err_t esp_lcd_new_dsi_bus(const esp_lcd_dsi_bus_config_t *, esp_lcd_dsi_bus_handle_t *handle) { (void)SAY("DSI bus"); return NEW(handle); }
esp_err_t esp_lcd_new_panel_io_dbi(esp_lcd_dsi_bus_handle_t, const esp_lcd_dbi_io_config_t *, esp_lcd_panel_io_handle_t *io) { return NEW(io); }

esp_err_t esp_lcd_new_panel_io_spi(esp_lcd_spi_bus_handle_t, const esp_lcd_panel_io_spi_config_t *c, esp_lcd_panel_io_handle_t *io)
{
	bus = c->flags.quad_mode ? QUAD : ONE_LINE;
	assert(spi && c->lcd_cmd_bits == (bus == QUAD ? 32 : 8) && (int)c->dc_gpio_num == (bus == QUAD ? -1 : DC));
	return NEW(io);
}

esp_err_t esp_lcd_new_i80_bus(const esp_lcd_i80_bus_config_t *c, esp_lcd_i80_bus_handle_t *handle)
{
	bus = c->bus_width == 16 ? LINES_16 : LINES_8;
	most_bytes = c->max_transfer_bytes;
	return NEW(handle);
}

esp_err_t esp_lcd_new_panel_io_i80(esp_lcd_i80_bus_handle_t, const esp_lcd_panel_io_i80_config_t *c, esp_lcd_panel_io_handle_t *io)
{
	assert(c->dc_levels.dc_data_level && !c->dc_levels.dc_cmd_level);
	return NEW(io);
}

static esp_err_t start_video(esp_lcd_panel_t *) { return SAY("video starts"); }
static esp_err_t stop_video(esp_lcd_panel_t *panel) { free(panel); return SAY("video stops"); }

esp_err_t esp_lcd_new_panel_dpi(esp_lcd_dsi_bus_handle_t, const esp_lcd_dpi_panel_config_t *, esp_lcd_panel_handle_t *panel)
{
	*panel = (esp_lcd_panel_t *)calloc(1, sizeof **panel);
	(*panel)->init = start_video, (*panel)->del = stop_video;
	return ESP_OK;
}

esp_err_t esp_lcd_new_rgb_panel(const esp_lcd_rgb_panel_config_t *c, esp_lcd_panel_handle_t *panel)
{
	(void)SAY("RGB with a bounce buffer of %zu, PSRAM %d", c->bounce_buffer_size_px, c->flags.fb_in_psram);
	return esp_lcd_new_panel_dpi(NULL, NULL, panel);
}

static esp_lcd_panel_handle_t panel;

#define PANEL(id, wiring) \
	if (!strcmp(name, #id)) { \
		struct id##_esp_lcd_config c = id##_esp_lcd_default_config(); \
		c.board.supply = has_supply ? SUPPLY : -1, c.board.backlight_pwm = PWM; \
		c.board.backlight_enable = PANELGEN_INVERTED_PIN(PANELGEN_EXPANDER_PIN(2)); \
		c.board.set_expander_pin = set_expander_pin, c.board.expander = (void *)"expander"; \
		wiring; \
		return id##_esp_lcd_new_panel(&c, NULL, &panel); \
	}
#include "choices.h"

static int run(const char *name, const char *line)
{
	static uint8_t pixels[1 << 22], *next = pixels;
	char word[16];
	int a = 0, b = 0, c = 0, d = 0, size = 0;

	sscanf(line, "%15s %d %d %d %d %d", word, &a, &b, &c, &d, &size);
	next += fread(next, 1, size, stdin);
#define WORD(name, result) if (!strcmp(word, name)) return result
	WORD("new", (fails = a, has_supply = !b, new_panel(name)));
	WORD("reset", panel->reset(panel));
	WORD("init", panel->init(panel));
	WORD("draw", panel->draw_bitmap(panel, a, b, c, d, next - size));
	WORD("mirror", panel->mirror(panel, a, b));
	WORD("swap", panel->swap_xy(panel, a));
	WORD("gap", panel->set_gap(panel, a, b));
	WORD("invert", panel->invert_color(panel, a));
	WORD("on", panel->disp_on_off(panel, a));
	WORD("sleep", panel->disp_sleep(panel, a));
	WORD("brightness", panelgen_esp_lcd_set_brightness(panel, (uint8_t)a));
	WORD("del", panel->del(panel));
	abort();
}

int main(int argc, char **argv)
{
	for (int i = 2; i < argc; i++)
		printf("result %08x\n", run(argv[1], argv[i]));
	drain();
	return 0;
}
