/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * The stand-in module plays every controller that a panel is wired to, and the
 * display controller that switches the panel on and off. It records each call.
 */
#ifndef STANDIN_H
#define STANDIN_H

#include <linux/platform_device.h>

struct drm_connector;
struct drm_device;
struct drm_panel;
struct mipi_dsi_device;
struct spi_device;

/* record.c */
__printf(1, 2) void record(const char *format, ...);
/* Records the payload of the next event. */
void record_bytes(const void *bytes, size_t length);
void print_records(void);
/* Appends bytes to the file "stream" on QEMU's host, which is much faster than the console. */
void stream_bytes(const void *bytes, size_t length);

/* pins.c */
extern struct platform_driver gpio_driver, pwm_driver, supply_driver, backlight_driver;
/* The name of the supply whose next enable fails, or an empty string. */
extern char failing_supply[128];
/* Reports whether the panel has had power for long enough to raise HPD. */
bool hpd_is_high(void);

/* buses.c */
extern struct platform_driver dsi_driver, spi_driver, aux_driver;
/* Counts down with each DSI packet or SPI transfer. The one that takes it to 0 fails. */
extern unsigned int packets_until_failure;

/* draw.c */
void draw_pattern(struct drm_device *drm);

/* describe.c */
void describe_dsi(const struct mipi_dsi_device *dsi);
void describe_spi(const struct spi_device *spi);
void describe_endpoints(const struct device_node *panel);
void describe_connector(struct drm_connector *connector, struct list_head *modes);
int describe_panel(struct drm_panel *panel, struct device *parent);

#define STANDIN_DRIVER(kind) \
	struct platform_driver kind##_driver = { \
		.probe = kind##_probe, \
		.driver.name = "standin-" #kind, \
		.driver.of_match_table = (const struct of_device_id[]){ \
			{ .compatible = "panelgen," #kind }, { } \
		}, \
	}

#endif
