/*
 * What the headers of Linux and U-Boot give a panel's driver, as far as a spec depends on it. The evaluator
 * reads this before the driver. The functions whose names start with two underscores, and that are not
 * defined here, are in host.go. A function with _multi at the end of its name does the same as the one without.
 */

/* The configuration is that of a kernel which has all that a panel may need. */
#define IS_ENABLED(option) option
#define IS_REACHABLE(option) option
#define CONFIG_IS_ENABLED(option) CONFIG_##option
#define CONFIG_OF 1
#define CONFIG_SPI 1
#define CONFIG_DRM_MIPI_DSI 1
#define CONFIG_BACKLIGHT_CLASS_DEVICE 1
#define CONFIG_DM_REGULATOR 1
#define CONFIG_DM_GPIO 1

#define __init
#define __exit
#define __maybe_unused
#define __always_unused
#define __packed
#define typeof(x) long
#define ulong long
#define kernel_ulong_t long
#define KERN_ERR
#define KERN_WARNING
#define KERN_NOTICE
#define KERN_INFO
#define KERN_DEBUG
#define KERN_ALERT
#define DRM_MODE_FMT
#define likely(x) (x)
#define unlikely(x) (x)
#define WARN_ON(x) (x)
#define WARN_ON_ONCE(x) (x)
#define container_of_const container_of
#define of_match_ptr(table) table
#define log_ret(error) (error)
#define log_msg_ret(text, error) (error)
#define dev_err_probe(dev, error, ...) (error)
#define IS_ERR(pointer) 0
#define IS_ERR_OR_NULL(pointer) (!(pointer))
#define PTR_ERR(pointer) 0
#define PTR_ERR_OR_ZERO(pointer) 0

#define BIT(n) (1 << (n))
#define GENMASK(high, low) ((2 << (high)) - (1 << (low)))
#define FIELD_PREP(mask, x) ((x) * ((mask) & -(mask)) & (mask))
#define FIELD_GET(mask, x) (((x) & (mask)) / ((mask) & -(mask)))
#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))
#define DIV_ROUND_CLOSEST(a, b) (((a) + (b) / 2) / (b))
#define clamp(x, low, high) min(max(x, low), high)
#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define cpu_to_le16(x) ((u16)(x))
#define cpu_to_be16(x) ((u16)((x) << 8 | (u16)(x) >> 8))
#define swab16 cpu_to_be16
#define __swab16 cpu_to_be16
#define __builtin_ffsll ffs
int ffs(long bits) { return bits & 1 || !bits ? bits & 1 : ffs(bits >> 1) + 1; }
#define strcmp(a, b) (!__same_text(a, b))
#define kzalloc(...) calloc()
#define kmalloc(...) calloc()
#define kcalloc(...) calloc()
#define devm_kzalloc(...) calloc()
#define devm_kcalloc(...) calloc()
#define devm_kmalloc_array(...) calloc()
#define devm_kmemdup(dev, from, ...) (from)

/* Time */
#define udelay(us) __wait(us)
#define fsleep(us) __wait(us)
#define ndelay(ns) __wait(DIV_ROUND_UP(ns, 1000))
#define usleep_range(least, most) __wait(least)
#define mdelay(ms) __wait((ms) * 1000)
#define msleep(ms) mdelay(ms)
#define ssleep(s) mdelay((s) * 1000)
#define mipi_dsi_msleep(context, ms) mdelay(ms)
#define mipi_dsi_usleep_range(context, least, most) __wait(least)
#define ktime_get() __now()
#define ktime_get_real() __now()
#define ktime_get_boottime() __now()
#define ktime_add(a, b) ((a) + (b))
#define ktime_sub(a, b) ((a) - (b))
#define ktime_add_us(t, us) ((t) + (us))
#define ktime_add_ms(t, ms) ((t) + (ms) * 1000)
#define ktime_before(a, b) ((a) < (b))
#define ktime_after(a, b) ((a) > (b))
#define ktime_to_ms(t) ((t) / 1000)
#define ktime_us_delta(a, b) ((a) - (b))
#define ktime_ms_delta(a, b) (((a) - (b)) / 1000)

/* The device. It stands for the DSI or SPI device, and for U-Boot's platform data. */
static struct device *__device;
static struct of_device_id *__match;
static struct drm_panel *__panel;
static struct spi_device_id *__id;
static void *__private;
/* What the driver says about the link and the panel, under the names of a panel_desc's members. */
static struct link __link;

#define U_BOOT_DRIVER(name) struct driver name##_driver
#define to_mipi_dsi_device(dev) __device
#define to_spi_device(dev) __device
#define dev_get_plat(dev) __device
#define dev_get_platdata(dev) __device
#define dev_get_parent_priv(dev) __device
#define spi_get_device_id(spi) __id
#define of_match_node(...) __match
#define of_match_device(...) __match
#define of_device_get_match_data(dev) (__match->data)
#define device_get_match_data(dev) (__match->data)
#define spi_get_device_match_data(spi) (__match->data)
#define dev_get_driver_data(dev) (__match->data)
#define of_device_is_compatible(node, name) __same_text(name, __match->compatible)
#define dev_set_drvdata(dev, data) (__private = (data))
#define mipi_dsi_set_drvdata dev_set_drvdata
#define spi_set_drvdata dev_set_drvdata
#define platform_set_drvdata dev_set_drvdata
#define dev_get_drvdata(dev) __private
#define mipi_dsi_get_drvdata dev_get_drvdata
#define spi_get_drvdata dev_get_drvdata
#define platform_get_drvdata dev_get_drvdata
#define dev_get_priv dev_get_drvdata

/* The board's device tree has every supply, pin and node, and only the other properties that -D gives. */
#define of_property_read_u32(node, name, to) __property(name, to)
#define device_property_read_u32 of_property_read_u32
#define dev_read_u32 of_property_read_u32
#define of_property_read_bool(node, name) (!__property(name, calloc()))
#define device_property_read_bool of_property_read_bool
#define of_property_present of_property_read_bool
#define dev_read_bool of_property_read_bool
#define dev_read_u32_default(dev, name, otherwise) __property_or(name, otherwise)
int __property_or(char *name, int value) { __property(name, &value); return value; }
#define of_parse_phandle(...) calloc()
#define of_graph_get_remote_node(...) calloc()
#define of_drm_get_panel_orientation(node, to) (*(to) = 0)
#define of_get_videomode(...) 0
#define of_get_display_timing(...) 0
#define of_get_drm_display_mode(...) 0
#define of_get_drm_panel_display_mode(...) 0
#define fdtdec_decode_display_timing(...) 0
#define ofnode_decode_panel_timing(...) 0
#define of_find_mipi_dsi_host_by_node(node) __second_device()
#define of_find_mipi_dsi_device_by_node(node) __second_device()
#define drm_of_get_dsi_bus(dev) __second_device()

/* Supplies */
#define devm_regulator_get(dev, name) __supply(name)
#define devm_regulator_get_optional devm_regulator_get
#define regulator_get devm_regulator_get
#define device_get_supply_regulator(dev, name, to) (*(to) = __supply(name), 0)
#define devm_regulator_get_enable(dev, name) regulator_enable(__supply(name))
#define regulator_bulk_get devm_regulator_bulk_get
#define regulator_enable(supply) __switch(supply, 1)
#define regulator_disable(supply) __switch(supply, 0)
#define regulator_set_enable(supply, on) __switch(supply, on)
#define regulator_set_enable_if_allowed regulator_set_enable
#define regulator_is_enabled(supply) __state(supply)
#define regulator_set_voltage(supply, low, high) __voltage(supply, low, high)
#define regulator_set_value(supply, uv) __voltage(supply, uv, uv)
#define regulator_is_supported_voltage(supply, low, high) (!__voltage(supply, low, high))
#define devm_regulator_bulk_get_const(dev, count, list, to) devm_regulator_bulk_get(dev, count, *(to) = (list))
int devm_regulator_bulk_get(void *dev, int count, struct regulator_bulk_data *list)
{
	for (int i = 0; i < count; i++)
		list[i].consumer = __supply(list[i].supply);
}
int regulator_bulk_enable(int count, struct regulator_bulk_data *list)
{
	for (int i = 0; i < count; i++)
		regulator_enable(list[i].consumer);
}
int regulator_bulk_disable(int count, struct regulator_bulk_data *list)
{
	while (count-- > 0)
		regulator_disable(list[count].consumer);
}

/* Pins. Bit 1 of the flags makes an output, and bit 2 is its first value. */
enum { GPIOD_ASIS, GPIOD_IN, GPIOD_OUT_LOW = 3, GPIOD_OUT_HIGH = 7, GPIOD_IS_IN = 1, GPIOD_IS_OUT = 2, GPIOD_IS_OUT_ACTIVE = 6 };
#define devm_gpiod_get(dev, name, flags) __pin(name, flags, calloc())
#define devm_gpiod_get_optional devm_gpiod_get
#define gpiod_get devm_gpiod_get
#define gpio_request_by_name(dev, name, index, pin, flags) (__pin(name, flags, pin), 0)
#define gpiod_set_value(pin, value) __drive(pin, value)
#define gpiod_set_value_cansleep gpiod_set_value
#define gpiod_direction_output gpiod_set_value
#define dm_gpio_set_value gpiod_set_value
#define dm_gpio_is_valid(pin) 1
/* These set a pin's level, whatever the device tree says. */
#define gpiod_set_raw_value gpiod_set_value
#define gpiod_set_raw_value_cansleep gpiod_set_value
#define gpiod_direction_output_raw gpiod_set_value
#define of_get_named_gpio(node, name, index) __pin(name, GPIOD_ASIS, calloc())
#define gpio_is_valid(pin) 1
#define gpio_direction_output gpiod_set_value
#define gpio_set_value gpiod_set_value
#define gpio_set_value_cansleep gpiod_set_value

/* The backlight. One without ops is the board's. */
enum { FB_BLANK_UNBLANK, FB_BLANK_NORMAL, FB_BLANK_POWERDOWN = 4, BACKLIGHT_POWER_ON = 0, BACKLIGHT_POWER_REDUCED, BACKLIGHT_POWER_OFF = 4, BL_CORE_SUSPENDED = 1, BL_CORE_FBBLANK };
enum { UCLASS_REGULATOR = 1, UCLASS_PANEL_BACKLIGHT, BACKLIGHT_OFF = -1, BACKLIGHT_DEFAULT = 100 };
#define devm_of_find_backlight(dev) calloc()
#define of_find_backlight_by_node(node) calloc()
#define drm_panel_of_backlight(panel) ((panel)->backlight = calloc(), 0)
#define uclass_get_device_by_phandle(class, dev, name, to) (*(to) = (class) == UCLASS_REGULATOR ? __supply(name) : calloc(), 0)
#define devm_backlight_device_register(dev, ...) backlight_device_register(__VA_ARGS__)
#define bl_get_data(light) ((light)->data)
#define backlight_is_blank(light) ((light)->props.power || (light)->props.state)
#define backlight_get_brightness(light) (backlight_is_blank(light) ? 0 : (light)->props.brightness)
#define backlight_enable(light) __set_backlight(light, 1)
#define backlight_disable(light) __set_backlight(light, 0)
#define backlight_set_brightness(light, percent) __set_backlight(light, (percent) > 0)
void *backlight_device_register(char *name, void *parent, void *data, void *ops, struct backlight_properties *props)
{
	struct backlight_device *light = calloc();

	light->data = data;
	light->ops = ops;
	if (props)
		light->props = *props;
	return __link.backlight = light;
}
int backlight_update_status(struct backlight_device *light)
{
	__light(!backlight_is_blank(light), light->ops ? light : NULL);
}
int __set_backlight(struct backlight_device *light, int on)
{
	if (light) {
		light->props.power = on ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF;
		light->props.state = 0;
		backlight_update_status(light);
	}
}

/* The panel and its modes */
#define DRM_MODE(title, kind, khz, h0, h1, h2, h3, skew, v0, v1, v2, v3, scan, bits) \
	.type = (kind), .clock = khz, .hdisplay = h0, .hsync_start = h1, .hsync_end = h2, .htotal = h3, .hskew = skew, \
	.vdisplay = v0, .vsync_start = v1, .vsync_end = v2, .vtotal = v3, .vscan = scan, .flags = bits
#define DRM_SIMPLE_MODE(x, y, x_mm, y_mm) .untimed = 1, .hdisplay = x, .vdisplay = y, .width_mm = x_mm, .height_mm = y_mm
#define DRM_MODE_INIT(hz, ...) .vrefresh = hz, DRM_SIMPLE_MODE(__VA_ARGS__)
enum { DRM_MODE_PANEL_ORIENTATION_UNKNOWN, DRM_MODE_PANEL_ORIENTATION_NORMAL = 0, DRM_MODE_PANEL_ORIENTATION_RIGHT_UP = 90 };
enum { DRM_MODE_PANEL_ORIENTATION_BOTTOM_UP = 180, DRM_MODE_PANEL_ORIENTATION_LEFT_UP = 270 };
#define drm_connector_set_panel_orientation(connector, degrees) (__link.rotation = (degrees), 0)
#define drm_mode_create(dev) calloc()
#define drm_mode_copy(to, from) (*(to) = *(from))
#define drm_display_mode_from_videomode(from, to) (*(to) = *(from))
#define videomode_from_timing(from, to) (*(to) = *(from))
#define drm_mode_probed_add(connector, mode) __mode(mode)
#define drm_mode_vrefresh(mode) DIV_ROUND_CLOSEST((mode)->clock * 1000, (mode)->htotal * (mode)->vtotal)
#define drm_connector_helper_get_modes_fixed(connector, mode) (__mode(mode), 1)
#define drm_display_info_set_bus_formats(info, formats, count) (__link.bus_format = *(formats), 0)
#define devm_drm_panel_alloc(dev, type, member, funcs, connector) \
	({ type *__new = calloc(); drm_panel_init(&__new->member, dev, funcs, connector); __same(__new); })
void *__same(void *pointer) { return pointer; }
void *drm_mode_duplicate(void *dev, struct drm_display_mode *mode)
{
	struct drm_display_mode *copy = calloc();

	*copy = *mode;
	return copy;
}
void drm_panel_init(struct drm_panel *panel, void *dev = &__device->dev, void *funcs = NULL, int connector = 0)
{
	__panel = panel;
	panel->dev = dev;
	panel->funcs = funcs;
	__link.connector_type = connector;
}

/* DSI */
enum { MIPI_DSI_DCS_TEAR_MODE_VBLANK, MIPI_DSI_DCS_TEAR_MODE_VHBLANK, MIPI_DSI_COMPRESSION_DSC = 0, MIPI_DSI_COMPRESSION_VENDOR = 3 };
enum { MIPI_DCS_PIXEL_FMT_16BIT = 5, MIPI_DCS_PIXEL_FMT_18BIT, MIPI_DCS_PIXEL_FMT_24BIT };
enum {
	MIPI_DCS_GET_DISPLAY_ID = 0x04, MIPI_DCS_GET_ERROR_COUNT_ON_DSI, MIPI_DCS_GET_DISPLAY_STATUS = 0x09, MIPI_DCS_GET_POWER_MODE,
	MIPI_DCS_GET_ADDRESS_MODE, MIPI_DCS_GET_PIXEL_FORMAT, MIPI_DCS_GET_DISPLAY_MODE, MIPI_DCS_GET_SIGNAL_MODE, MIPI_DCS_GET_DIAGNOSTIC_RESULT,
	MIPI_DCS_READ_MEMORY_START = 0x2e, MIPI_DCS_SET_PARTIAL_AREA = 0x30,
	MIPI_DCS_SET_3D_CONTROL = 0x3d, MIPI_DCS_READ_MEMORY_CONTINUE, MIPI_DCS_GET_3D_CONTROL, MIPI_DCS_SET_VSYNC_TIMING,
	MIPI_DCS_GET_SCANLINE = 0x45, MIPI_DCS_GET_DISPLAY_BRIGHTNESS = 0x52, MIPI_DCS_GET_CONTROL_DISPLAY = 0x54, MIPI_DCS_GET_POWER_SAVE = 0x56,
	MIPI_DCS_READ_DDB_START = 0xa1, MIPI_DCS_READ_PPS_START, MIPI_DCS_READ_DDB_CONTINUE = 0xa8, MIPI_DCS_READ_PPS_CONTINUE,
};
#define mipi_dsi_attach(dsi) __attach()
#define devm_mipi_dsi_attach(dev, dsi) __attach()
#define mipi_dsi_pixel_format_to_bpp(format) ((format) < 2 ? 24 : (format) == 2 ? 18 : 16)
#define mipi_dsi_dcs_write_seq(dsi, ...) __send("dcs", NULL, 0, __VA_ARGS__)
#define mipi_dsi_dcs_write_seq_multi mipi_dsi_dcs_write_seq
#define mipi_dsi_dcs_write_var_seq_multi mipi_dsi_dcs_write_seq
#define mipi_dsi_generic_write_seq(dsi, ...) __send("generic", NULL, 0, __VA_ARGS__)
#define mipi_dsi_generic_write_seq_multi mipi_dsi_generic_write_seq
#define mipi_dsi_generic_write_var_seq_multi mipi_dsi_generic_write_seq
#define mipi_dsi_dcs_read(dsi, command, to, length) __read(command, to, length)
#define mipi_dsi_dcs_read_multi mipi_dsi_dcs_read
#define mipi_dsi_generic_read(dsi, request, size, to, length) __read(*(request), to, length)
#define mipi_dsi_dcs_get_power_mode(dsi, to) (__read(0x0a, to, 1), 0)
#define drm_dsc_pps_payload_pack(pps, dsc) ((pps)->packed = 1)
#define __dcs(...) __send("dcs", NULL, 0, __VA_ARGS__)
int mipi_dsi_dcs_write(void *dsi, u8 command, void *data, int length) { __send("dcs", data, length, command); return length + 1; }
int mipi_dsi_dcs_write_buffer(void *dsi, void *data, int length) { __send("dcs", data, length); return length; }
int mipi_dsi_generic_write(void *dsi, void *data, int length) { __send("generic", data, length); return length; }
int mipi_dsi_dcs_nop(void *dsi) { __dcs(0x00); }
int mipi_dsi_dcs_soft_reset(void *dsi) { __dcs(0x01); }
int mipi_dsi_dcs_enter_sleep_mode(void *dsi) { __dcs(0x10); }
int mipi_dsi_dcs_exit_sleep_mode(void *dsi) { __dcs(0x11); }
int mipi_dsi_dcs_set_display_off(void *dsi) { __dcs(0x28); }
int mipi_dsi_dcs_set_display_on(void *dsi) { __dcs(0x29); }
int mipi_dsi_dcs_set_column_address(void *dsi, u16 first, u16 last) { __dcs(0x2a, first >> 8, first, last >> 8, last); }
int mipi_dsi_dcs_set_page_address(void *dsi, u16 first, u16 last) { __dcs(0x2b, first >> 8, first, last >> 8, last); }
int mipi_dsi_dcs_set_tear_off(void *dsi) { __dcs(0x34); }
int mipi_dsi_dcs_set_tear_on(void *dsi, u8 mode) { __dcs(0x35, mode); }
int mipi_dsi_dcs_set_pixel_format(void *dsi, u8 format) { __dcs(0x3a, format); }
int mipi_dsi_dcs_set_tear_scanline(void *dsi, u16 line) { __dcs(0x44, line >> 8, line); }
int mipi_dsi_dcs_set_display_brightness(void *dsi, u16 level) { __dcs(0x51, level, level >> 8); }
int mipi_dsi_dcs_set_display_brightness_large(void *dsi, u16 level) { __dcs(0x51, level >> 8, level); }
int mipi_dsi_turn_on_peripheral(void *dsi) { __send("turn-on-peripheral", NULL, 0); }
int mipi_dsi_shutdown_peripheral(void *dsi) { __send("shutdown-peripheral", NULL, 0); }
int mipi_dsi_set_maximum_return_packet_size(void *dsi, u16 size) { __send("maximum-return-size", NULL, 0, size, size >> 8); }
int mipi_dsi_compression_mode(void *dsi, bool on) { __send("compression-mode", NULL, 0, on, 0); }
int mipi_dsi_compression_mode_ext(void *dsi, bool on, int kind, int table) { __send("compression-mode", NULL, 0, on | kind << 1 | table << 4, 0); }
int mipi_dsi_picture_parameter_set(void *dsi, void *pps) { __send("picture-parameter-set", pps, pps->packed ? 0 : 128); }

/* SPI. Without a D/C pin, a word has 9 bits, of which the first is 1 for data. */
enum { SPI_MODE_0, SPI_MODE_1, SPI_MODE_2, SPI_MODE_3, SPI_CPHA = 1, SPI_CPOL, SPI_3WIRE = 1 << 4, SPI_NO_RX = 1 << 13 };
#define mipi_dbi_command(dbi, ...) (__framing((dbi)->command), __dcs(__VA_ARGS__))
#define mipi_dbi_command_buf(dbi, code, data, length) (__framing((dbi)->command), __send("dcs", data, length, code))
#define mipi_dbi_command_stackbuf mipi_dbi_command_buf
#define mipi_dbi_command_read(dbi, command, to) (__read(command, to, 1), 0)
#define mipi_dbi_spi_init(spi, dbi, dc) (__link.control = (dc) ? "spi-dc" : "spi-9bit", 0)
#define spi_write(spi, words, length) __words(words, length, __device->bits_per_word)
#define spi_message_add_tail(transfer, message) spi_sync_transfer(NULL, transfer, 1)
int spi_sync_transfer(void *spi, struct spi_transfer *list, int count)
{
	for (int i = 0; i < count; i++)
		__words(list[i].tx_buf, list[i].len, list[i].bits_per_word ? list[i].bits_per_word : __device->bits_per_word);
}

/* A driver of drm/tiny is a panel whose prepare() enables its pipe. */
#define DRM_MIPI_DBI_SIMPLE_DISPLAY_PIPE_FUNCS(function) .enable = function, .disable = mipi_dbi_pipe_disable
#define devm_drm_dev_alloc(dev, driver, type, member) ((type *)calloc())
#define drm_to_mipi_dbi_dev(drm) __dbi
#define drm_dev_enter(...) 1
#define mipi_dbi_enable_flush(dbidev, ...) backlight_enable((dbidev)->backlight)
#define mipi_dbi_poweron_conditional_reset mipi_dbi_poweron_reset
static struct mipi_dbi_dev *__dbi;
static struct drm_panel_funcs __dbi_funcs;
int mipi_dbi_dev_init(struct mipi_dbi_dev *dbidev, struct drm_simple_display_pipe_funcs *funcs, void *mode, int rotation)
{
	__dbi = dbidev;
	__dbi_funcs.prepare = funcs->enable;
	__dbi_funcs.unprepare = funcs->disable;
	drm_panel_init(&dbidev->pipe, NULL, &__dbi_funcs, DRM_MODE_CONNECTOR_SPI);
	dbidev->rotation = rotation;
	__mode(mode);
	__link.x_offset = dbidev->left_offset;
	__link.y_offset = dbidev->top_offset;
}
void mipi_dbi_hw_reset(struct mipi_dbi *dbi)
{
	if (dbi->reset) {
		gpiod_set_value(dbi->reset, 0), udelay(20);
		gpiod_set_value(dbi->reset, 1), msleep(120);
	}
}
int mipi_dbi_poweron_reset(struct mipi_dbi_dev *dbidev)
{
	regulator_enable(dbidev->regulator), regulator_enable(dbidev->io_regulator);
	mipi_dbi_hw_reset(&dbidev->dbi);
	__dcs(0x01), msleep(dbidev->dbi.reset ? 5 : 120);
}
void mipi_dbi_pipe_disable(void *pipe)
{
	backlight_disable(__dbi->backlight);
	regulator_disable(__dbi->regulator), regulator_disable(__dbi->io_regulator);
}
