/*
 * A stand-in for the kernel's headers, with which a generated driver runs as a
 * program. Time is a counter. Each call that reaches the hardware prints a line
 * that starts with the time in microseconds.
 */
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned char u8;
typedef unsigned int u32;
typedef long long ktime_t;

static ktime_t clock_us;
/* The call with this number fails. Only calls that can fail are counted, from 1. */
static int failing_call, calls;

#define event(format, ...) printf("%lld " format "\n", clock_us, ##__VA_ARGS__)
static bool fails(void) { return ++calls == failing_call; }

#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))
#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))
#define IS_ERR(p) false
#define PTR_ERR(p) 0
#define dev_err(...) ((void)0)
#define dev_warn(...) ((void)0)
#define dev_err_probe(dev, err, ...) (err)
#define MODULE_DEVICE_TABLE(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_LICENSE(...)

#define ktime_get_boottime() clock_us
#define ktime_add_ms(t, ms) ((t) + (ms) * 1000LL)
#define ktime_before(a, b) ((a) < (b))
#define ktime_ms_delta(a, b) (((a) - (b)) / 1000)
#define msleep(ms) (clock_us += (ms) * 1000LL)
#define usleep_range(least, most) (clock_us += (least))

struct device { void *data; };
struct of_device_id { const char *compatible; };
struct device_driver { const char *name; const struct of_device_id *of_match_table; };
static int device_property_read_u32(struct device *dev, const char *name, u32 *value) { *value = 90; return 0; }

/* A regulator or a GPIO is just its name. */
struct regulator;
struct gpio_desc;
enum { GPIOD_OUT_LOW, GPIOD_OUT_HIGH };
#define devm_regulator_get(dev, name) ((struct regulator *)(name))
#define regulator_enable(r) (fails() ? -1 : (event("%s 1", (char *)(r)), 0))
#define regulator_disable(r) (event("%s 0", (char *)(r)), 0)
#define devm_gpiod_get_optional(dev, name, state) (event("%s %d", name, state), (struct gpio_desc *)(name))
#define gpiod_set_value_cansleep(g, state) event("%s %d", (char *)(g), state)

enum { BACKLIGHT_RAW, BACKLIGHT_POWER_OFF, MIPI_DCS_SET_DISPLAY_BRIGHTNESS = 0x51 };
#define BL_CORE_FBBLANK 2
struct backlight_properties { int type, power, state, brightness, max_brightness; };
struct backlight_device { const struct backlight_ops *ops; struct backlight_properties props; void *data; };
struct backlight_ops { int (*update_status)(struct backlight_device *); };
static struct backlight_device the_backlight;
#define drm_panel_of_backlight(panel) ((panel)->backlight = &the_backlight, 0)
#define devm_of_find_backlight(dev) (&the_backlight)
#define devm_backlight_device_register(dev, name, parent, p, o, properties) \
	(the_backlight = (struct backlight_device){ o, *(properties), p }, &the_backlight)
#define bl_get_data(b) ((b)->data)
#define backlight_is_blank(b) ((b)->props.power)
#define backlight_get_brightness(b) (backlight_is_blank(b) ? 0 : (b)->props.brightness)
#define backlight_enable(b) switch_backlight(b, true)
#define backlight_disable(b) switch_backlight(b, false)

static void switch_backlight(struct backlight_device *b, bool on)
{
	if (!b)
		return;
	b->props.power = !on;
	if (b->ops)
		b->ops->update_status(b);
	else
		event("backlight %d", on);
}

enum drm_panel_orientation {
	DRM_MODE_PANEL_ORIENTATION_UNKNOWN, DRM_MODE_PANEL_ORIENTATION_NORMAL, DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP,
	DRM_MODE_PANEL_ORIENTATION_LEFT_UP, DRM_MODE_PANEL_ORIENTATION_RIGHT_UP,
};
enum {
	DRM_MODE_FLAG_PHSYNC, DRM_MODE_FLAG_NHSYNC, DRM_MODE_FLAG_PVSYNC, DRM_MODE_FLAG_NVSYNC, DRM_MODE_TYPE_DRIVER,
	DRM_MODE_TYPE_PREFERRED, MIPI_DSI_FMT_RGB888, MEDIA_BUS_FMT_RGB888_1X24, DRM_BUS_FLAG_DE_HIGH, MIPI_DSI_MODE_VIDEO = 1, MIPI_DSI_MODE_VIDEO_BURST = 2, MIPI_DSI_MODE_LPM = 4,
};
struct drm_display_mode {
	int clock, hdisplay, hsync_start, hsync_end, htotal, vdisplay, vsync_start, vsync_end, vtotal, flags, type, width_mm, height_mm;
};
struct drm_display_info { int width_mm, height_mm, bpc, bus_flags; };
struct drm_connector { struct drm_display_info display_info; };
#define drm_mode_duplicate(dev, mode) ((struct drm_display_mode *)memcpy(malloc(sizeof(*(mode))), mode, sizeof(*(mode))))
#define drm_display_info_set_bus_formats(...)
#define drm_mode_set_name(mode)
#define drm_mode_probed_add(connector, mode)

struct drm_panel { const struct drm_panel_funcs *funcs; struct backlight_device *backlight; bool prepare_prev_first, prepared; };
struct drm_panel_funcs {
	int (*prepare)(struct drm_panel *), (*enable)(struct drm_panel *), (*disable)(struct drm_panel *), (*unprepare)(struct drm_panel *);
	int (*get_modes)(struct drm_panel *, struct drm_connector *);
	enum drm_panel_orientation (*get_orientation)(struct drm_panel *);
};
static struct drm_panel *the_panel;
#define devm_drm_panel_alloc(dev, type, member, f, connector) ({ type *p = calloc(1, sizeof(type)); p->member.funcs = f; p; })
#define drm_panel_add(panel) (the_panel = (panel))
#define drm_panel_remove(panel)

struct drm_dsc_config {
	int dsc_version_major, dsc_version_minor, slice_width, slice_height, slice_count, bits_per_component, bits_per_pixel, block_pred_enable;
};
struct drm_dsc_picture_parameter_set { u8 bytes[128]; };
/* This is not the real layout: it only shows which settings reached the packet. */
#define drm_dsc_pps_payload_pack(pps, c) (*(pps) = (struct drm_dsc_picture_parameter_set){ { (c)->dsc_version_minor, (c)->slice_count, (c)->bits_per_pixel } })

struct mipi_dsi_device { struct device dev; int lanes, format, mode_flags; struct drm_dsc_config *dsc; };
struct mipi_dsi_multi_context { struct mipi_dsi_device *dsi; int accum_err; };
struct mipi_dsi_driver {
	int (*probe)(struct mipi_dsi_device *);
	void (*remove)(struct mipi_dsi_device *);
	struct device_driver driver;
};
#define mipi_dsi_set_drvdata(dsi, p) ((dsi)->dev.data = (p))
#define mipi_dsi_get_drvdata(dsi) ((dsi)->dev.data)
#define mipi_dsi_attach(dsi) 0
#define mipi_dsi_detach(dsi) 0

static int packet(struct mipi_dsi_device *dsi, const char *kind, const u8 *data, size_t size)
{
	if (fails())
		return -1;
	printf("%lld %s %s", clock_us, dsi->mode_flags & MIPI_DSI_MODE_LPM ? "lp" : "hs", kind);
	for (size_t i = 0; i < size; i++)
		printf(" %02x", data[i]);
	printf("\n");
	return 0;
}

#define unless_failed(ctx, action) ((ctx)->accum_err ? 0 : (action))
#define send(ctx, kind, data, size) unless_failed(ctx, (ctx)->accum_err = packet((ctx)->dsi, kind, data, size))
#define send_bytes(ctx, kind, ...) send(ctx, kind, ((u8[]){ __VA_ARGS__ }), sizeof((u8[]){ __VA_ARGS__ }))
#define mipi_dsi_msleep(ctx, ms) unless_failed(ctx, msleep(ms))
#define mipi_dsi_usleep_range(ctx, least, most) unless_failed(ctx, usleep_range(least, most))
#define mipi_dsi_dcs_write_seq_multi(ctx, ...) send_bytes(ctx, "dcs", __VA_ARGS__)
#define mipi_dsi_dcs_soft_reset_multi(ctx) send_bytes(ctx, "dcs", 0x01)
#define mipi_dsi_dcs_enter_sleep_mode_multi(ctx) send_bytes(ctx, "dcs", 0x10)
#define mipi_dsi_dcs_exit_sleep_mode_multi(ctx) send_bytes(ctx, "dcs", 0x11)
#define mipi_dsi_dcs_set_display_off_multi(ctx) send_bytes(ctx, "dcs", 0x28)
#define mipi_dsi_dcs_set_display_on_multi(ctx) send_bytes(ctx, "dcs", 0x29)
#define mipi_dsi_generic_write_seq_multi(ctx, ...) send_bytes(ctx, "generic", __VA_ARGS__)
#define mipi_dsi_generic_write_multi(ctx, data, size) send(ctx, "generic", data, size)
#define mipi_dsi_turn_on_peripheral_multi(ctx) send(ctx, "turn-on-peripheral", NULL, 0)
#define mipi_dsi_picture_parameter_set_multi(ctx, pps) send(ctx, "picture-parameter-set", (const u8 *)(pps), 128)
#define mipi_dsi_compression_mode_ext_multi(ctx, on, algorithm, set) send_bytes(ctx, "compression-mode", (on) | (algorithm) << 1 | (set) << 4, 0)
#define mipi_dsi_dcs_write_buffer(dsi, data, size) packet(dsi, "dcs", data, size)
#define mipi_dsi_shutdown_peripheral(dsi) packet(dsi, "shutdown-peripheral", NULL, 0)
#define mipi_dsi_set_maximum_return_packet_size(dsi, n) packet(dsi, "maximum-return-size", ((u8[]){ (n) & 255, (n) >> 8 }), 2)

/* An SPI device shares the code of a DSI device, so its packets are logged as "hs". */
#define spi_device mipi_dsi_device
#define dev_set_drvdata(dev, p) ((dev)->data = (p))
#define dev_get_drvdata(dev) ((dev)->data)
#define module_spi_driver module_mipi_dsi_driver
struct spi_device_id { const char *name; };
struct spi_driver {
	int (*probe)(struct spi_device *);
	void (*remove)(struct spi_device *);
	const struct spi_device_id *id_table;
	struct device_driver driver;
};
struct mipi_dbi { struct spi_device *spi; const u8 *read_commands; int write_memory_bpw; };
#define mipi_dbi_spi_init(device, dbi, dc) ((dbi)->spi = (device), 0)

static int mipi_dbi_command_stackbuf(struct mipi_dbi *dbi, u8 code, const u8 *data, size_t size)
{
	char kind[8];

	sprintf(kind, "spi %02x", code);
	return packet(dbi->spi, kind, data, size);
}

/* cycle switches the panel on and off as the panel bridge does, which ignores errors. */
static void cycle(void)
{
	const struct drm_panel_funcs *f = the_panel->funcs;
	bool enabled;

	event("up");
	the_panel->prepared = !f->prepare(the_panel);
	event("video 1");
	enabled = !f->enable(the_panel);
	if (enabled)
		backlight_enable(the_panel->backlight);

	event("%s", enabled ? "down" : "failed");
	if (enabled)
		backlight_disable(the_panel->backlight);
	if (enabled && f->disable)
		f->disable(the_panel);
	event("video 0");
	if (the_panel->prepared)
		f->unprepare(the_panel);
	the_panel->prepared = false;
}

/* The program runs two cycles. Its argument is the number of the call that fails, or 0. */
#define module_mipi_dsi_driver(d)			\
	int main(int argc, char **argv)			\
	{						\
		struct mipi_dsi_device dsi = { 0 };	\
							\
		failing_call = atoi(argv[1]);		\
		d.probe(&dsi);				\
		cycle();				\
		cycle();				\
		d.remove(&dsi);				\
		event("removed");			\
	}
