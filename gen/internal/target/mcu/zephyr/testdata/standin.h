/*
 * A stand-in for the parts of Zephyr that a module uses. It prints a line for all that reaches the panel,
 * as picturetest.Replay reads them. LINES is 1, 8 or 16, and a macro such as PANEL_reset_gpios wires a property.
 */
#pragma once
#include <assert.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/types.h>

#define BIT(n) (1u << (n))
#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))
#define IS_ENABLED(option) 1
#define CONFIG_PM_DEVICE 1

struct device { const char *name; };
static const struct device some_device = { "" };
#define DEVICE_DT_GET(node) (&some_device)
#define DT_NODE_HAS_PROP(node, property) (node##_##property + 0)
#define DT_PROP(node, property) 3
#define DT_REG_ADDR(node) 0
#define DEVICE_API(class, name) const struct class##_driver_api name
#define DEVICE_DT_DEFINE(node, init, pm, data, config, level, priority, api) \
	static int (*const start)(const struct device *) = init; \
	static const struct display_driver_api *const driver = api
static inline bool device_is_ready(const struct device *dev) { return dev; }
static inline int device_init(const struct device *dev) { return !puts("# video"); }

enum pm_device_action { PM_DEVICE_ACTION_SUSPEND, PM_DEVICE_ACTION_RESUME };
#define PM_DEVICE_DT_DEFINE(node, action) static int (*const manage)(const struct device *, enum pm_device_action) = action

#define K_USEC(us) (us)
static inline void k_sleep(uint32_t us) { printf("wait %08x\n", us); }

/* Only the reset pin is wired, and it is active low. */
struct gpio_dt_spec { const char *port; };
enum { GPIO_OUTPUT_ACTIVE, GPIO_OUTPUT_INACTIVE };
#define GPIO_DT_SPEC_GET_OR(node, property, none) { #property }
#define GPIO_DT_SPEC_GET(node, property) { #property }
static inline bool gpio_is_ready_dt(const struct gpio_dt_spec *pin) { return true; }
static inline int gpio_pin_configure_dt(const struct gpio_dt_spec *pin, int state)
{
	if (strcmp(pin->port, "reset_gpios"))
		return !printf("# %s %s\n", pin->port, state == GPIO_OUTPUT_ACTIVE ? "on" : "off");
	return !printf("reset %02x\n", state == GPIO_OUTPUT_INACTIVE);
}
static inline int regulator_enable(const struct device *dev) { return !puts("# regulator on"); }
static inline int regulator_disable(const struct device *dev) { return !puts("# regulator off"); }

#define PANEL_pwms 1
struct pwm_dt_spec { const struct device *dev; uint32_t period; };
#define PWM_DT_SPEC_GET(node) { &some_device, 1000 }
static inline int pwm_set_pulse_dt(const struct pwm_dt_spec *output, uint32_t pulse) { return !printf("# pwm %u\n", pulse); }

enum display_pixel_format { PIXEL_FORMAT_RGB_888 = 1, PIXEL_FORMAT_RGB_565 = 16 };
enum display_orientation { DISPLAY_ORIENTATION_NORMAL };
struct display_buffer_descriptor { uint32_t buf_size; uint16_t width, height, pitch; };
struct display_capabilities {
	uint16_t x_resolution, y_resolution;
	uint32_t supported_pixel_formats;
	enum display_pixel_format current_pixel_format;
	enum display_orientation current_orientation;
};
struct display_driver_api {
	int (*blanking_on)(const struct device *), (*blanking_off)(const struct device *);
	int (*write)(const struct device *, uint16_t, uint16_t, const struct display_buffer_descriptor *, const void *);
	int (*set_brightness)(const struct device *, uint8_t);
	void (*get_capabilities)(const struct device *, struct display_capabilities *);
	int (*set_pixel_format)(const struct device *, enum display_pixel_format);
	int (*set_orientation)(const struct device *, enum display_orientation);
};

static inline int print(const char *event, const uint8_t *data, size_t size)
{
	fputs(event, stdout);
	while (size--)
		printf("%02x", *data++);
	return putchar('\n') < 0;
}

struct mipi_dbi_config { int word; };
#define SPI_OP_MODE_MASTER 0
#define SPI_WORD_SET(bits) (bits)
#define MIPI_DBI_CONFIG_DT(node, operation, delay) { operation }

static inline int write_words(const struct mipi_dbi_config *link, bool is_data, const uint8_t *data, size_t size)
{
	if (link->word == 8)
		return print(is_data ? "data " : "command ", data, size);
	while (size--)
		printf("packed %04x\n", (is_data << 8 | *data++) << 7);
	return 0;
}

static inline int mipi_dbi_command_write(const struct device *dev, const struct mipi_dbi_config *link, uint8_t command, const uint8_t *data, size_t size)
{
	return write_words(link, false, &command, 1) | write_words(link, true, data, size);
}

/* mipi_dbi_spi.c and mipi_dbi_bitbang.c send the bytes as they are, and mipi_dbi_stm32_fmc.c as words with the low byte first. */
static inline int mipi_dbi_write_display(const struct device *dev, const struct mipi_dbi_config *link, const uint8_t *pixels,
					 struct display_buffer_descriptor *area, enum display_pixel_format format)
{
	return LINES == 16 ? print("words ", pixels, area->buf_size) : write_words(link, true, pixels, area->buf_size);
}

enum { MIPI_DSI_MSG_USE_LPM = 1, MIPI_DSI_MODE_VIDEO = 1, MIPI_DSI_MODE_VIDEO_BURST = 2, MIPI_DSI_MODE_LPM = 0x800 };
struct mipi_dsi_device { int data_lanes; struct { int hactive, hfp, hbp, hsync, vactive, vfp, vbp, vsync; } timings; int pixfmt, mode_flags; };
struct mipi_dsi_msg { int type, flags, cmd; size_t tx_len; const void *tx_buf; };

static inline int mipi_dsi_attach(const struct device *dev, int channel, const struct mipi_dsi_device *d)
{
	return !printf("# attach %d lanes, flags %x, h %d %d %d %d, v %d %d %d %d\n", d->data_lanes, d->mode_flags, d->timings.hactive, d->timings.hfp,
		       d->timings.hsync, d->timings.hbp, d->timings.vactive, d->timings.vfp, d->timings.vsync, d->timings.vbp);
}

static inline ssize_t mipi_dsi_transfer(const struct device *dev, int channel, struct mipi_dsi_msg *message)
{
	printf("# packet %02x %s %02x:", message->type, message->flags ? "lp" : "hs", message->cmd);
	return print("", message->tx_buf, message->tx_len) + (ssize_t)message->tx_len;
}
