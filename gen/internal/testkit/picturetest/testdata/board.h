/*
 * A board for any of the four buses, written as the manual describes. It prints a line for all that
 * happens on its pins, for Replay. Its pixels go by a DMA that reads them as late as it may. The panels'
 * headers come before this file, and choices.h has the lines that Choice returns.
 */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static enum { DC_PIN, SPI_9BIT, QSPI, LINES_16 } bus;

static struct {
	int command;
	const void *pixels;
	size_t size;
} dma;

/* The number of transfers until one fails, or 0. */
static int fails_in;

static void print(const char *what, const void *data, size_t size)
{
	assert(!dma.pixels);
	fputs(what, stdout);
	for (size_t i = 0; i < 2 * size; i++)
		putchar("0123456789abcdef"[((const uint8_t *)data)[i / 2] >> (i % 2 ? 0 : 4) & 15]);
	putchar('\n');
}

static int transfer(int command, const void *data, size_t size, bool is_pixels)
{
	if (fails_in && --fails_in == 0)
		return 7;
	if (bus == QSPI) {
		printf("%s %08lx", is_pixels ? "quad" : "single", is_pixels ? PANELGEN_QSPI_PIXELS(command) : PANELGEN_QSPI_COMMAND(command));
		print("", data, size);
	} else if (bus == SPI_9BIT) {
		uint8_t *packed = malloc(PANELGEN_9BIT_SIZE(size));

		print("packed ", packed, panelgen_pack_9bit(packed, command, data, size));
		free(packed);
	} else {
		if (command != PANELGEN_NO_COMMAND)
			print("command ", &(uint8_t){ (uint8_t)command }, 1);
		print(bus == LINES_16 && is_pixels ? "words " : "data ", data, size);
	}
	return 0;
}

static int send_command(void *context, const struct panelgen_command *command)
{
	assert(context == &bus);
	return transfer(command->data[0], command->data + 1, command->size - 1, false);
}

static int start_dma(void *context, int command, const void *pixels, size_t size)
{
	assert(context == &bus && !dma.pixels && size > 0);
	dma.command = command;
	dma.pixels = pixels;
	dma.size = size;
	return 0;
}

static int finish_dma(void *context)
{
	const void *pixels = dma.pixels;

	assert(context == &bus && pixels);
	dma.pixels = NULL;
	return transfer(dma.command, pixels, dma.size, true);
}

static int set_reset(void *context, bool high) { (void)context; print("reset ", &high, 1); return 0; }
static void delay_us(void *context, uint32_t us) { (void)context; printf("wait %08lx\n", (unsigned long)us); }

static const struct panelgen_ops ops = {
	.rail = panelgen_not_wired, .backlight_rail = panelgen_not_wired, .pwm = panelgen_not_wired, .backlight = panelgen_not_wired, .delay_us = delay_us,
};
static const struct panelgen_display_ops display_ops = { send_command, start_dma, finish_dma };
static struct panelgen_power power;
static struct panelgen_display display;
static int (*set_window)(int32_t x, int32_t y, int32_t width, int32_t height, panelgen_send_fn send, void *context);

#define PANEL(id, ID, its_bus, ...) \
	if (!strcmp(name, #id)) { \
		static const struct id##_signal_ops signal_ops = { __VA_ARGS__ }; \
		bus = its_bus; \
		set_window = id##_set_window; \
		id##_power_init(&power, &ops, &signal_ops, &bus); \
		id##_display_init(&display, &display_ops, buffer, buffer_size, &bus); \
		assert(display.width == ID##_WIDTH && display.height == ID##_HEIGHT); \
	}

static void choose(const char *name, void *buffer, size_t buffer_size)
{
#include "choices.h"
}
