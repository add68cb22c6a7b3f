#include <drm/drm_mipi_dsi.h>

#define WIDTH 720
#define LINE(front, sync, back) \
	.hdisplay = WIDTH, .hsync_start = WIDTH + (front), \
	.hsync_end = WIDTH + (front) + (sync), .htotal = WIDTH + (front) + (sync) + (back)

struct hd55_register { u8 address, value; };
struct hd55_desc { const struct hd55_register *table; size_t count; unsigned int lanes; };

struct hd55 {
	struct drm_panel panel;
	struct mipi_dsi_device *dsi;
	const struct hd55_desc *desc;
	struct regulator_bulk_data supplies[2];
	struct gpio_desc *reset;
};

static const struct hd55_register a_table[] = { { 0xb1, 0x07 }, { 0xb2, BIT(4) | 2 } };
static const struct hd55_desc a_desc = { a_table, ARRAY_SIZE(a_table), 3 };
static const struct hd55_desc b_desc = { .lanes = 2 };

static int hd55_prepare(struct drm_panel *panel)
{
	struct hd55 *ctx = container_of(panel, struct hd55, panel);
	struct mipi_dsi_multi_context link = { .dsi = ctx->dsi };
	int ret = regulator_bulk_enable(ARRAY_SIZE(ctx->supplies), ctx->supplies);

	if (ret < 0)
		return ret;
	usleep_range(5000, 6000);
	gpiod_set_value_cansleep(ctx->reset, 0);
	msleep(20);
	ctx->dsi->mode_flags |= MIPI_DSI_MODE_LPM;
	mipi_dsi_dcs_write_seq_multi(&link, 0xb9, 0xf1, 0x12, 0x83);
	for (int i = 0; i < ctx->desc->count; i++)
		mipi_dsi_generic_write_multi(&link, &ctx->desc->table[i], sizeof(ctx->desc->table[i]));
	mipi_dsi_dcs_exit_sleep_mode_multi(&link);
	mipi_dsi_msleep(&link, 120);
	/* MORE */
	return link.accum_err;
}

static int hd55_enable(struct drm_panel *panel)
{
	return mipi_dsi_dcs_set_display_on(container_of(panel, struct hd55, panel)->dsi);
}

static int hd55_unprepare(struct drm_panel *panel)
{
	struct hd55 *ctx = container_of(panel, struct hd55, panel);

	ctx->dsi->mode_flags &= ~MIPI_DSI_MODE_LPM;
	mipi_dsi_dcs_enter_sleep_mode(ctx->dsi);
	msleep(60);
	gpiod_set_value_cansleep(ctx->reset, 1);
	return regulator_bulk_disable(ARRAY_SIZE(ctx->supplies), ctx->supplies);
}

static const struct drm_display_mode hd55_mode = {
	.clock = (WIDTH + 40 + 10 + 50) * (1280 + 16 + 4 + 12) * 60 / 1000,
	LINE(40, 10, 50),
	.vdisplay = 1280,
	.vsync_start = 1280 + 16,
	.vsync_end = 1280 + 16 + 4,
	.vtotal = 1280 + 16 + 4 + 12,
	.width_mm = 68,
	.height_mm = 121,
	.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED,
};

static int hd55_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &hd55_mode);
}

static const struct drm_panel_funcs hd55_funcs = {
	.prepare = hd55_prepare, .enable = hd55_enable, .unprepare = hd55_unprepare, .get_modes = hd55_get_modes,
};

static int hd55_probe(struct mipi_dsi_device *dsi)
{
	struct device *dev = &dsi->dev;
	struct hd55 *ctx = devm_kzalloc(dev, sizeof(*ctx), GFP_KERNEL);

	ctx->dsi = dsi;
	ctx->desc = of_device_get_match_data(dev);
	ctx->supplies[0].supply = "iovcc";
	ctx->supplies[1].supply = "vci";
	devm_regulator_bulk_get(dev, 2, ctx->supplies);
	ctx->reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(ctx->reset))
		return dev_err_probe(dev, PTR_ERR(ctx->reset), "no reset pin\n");
	dsi->lanes = ctx->desc->lanes;
	dsi->format = MIPI_DSI_FMT_RGB666_PACKED;
	dsi->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST |
			  MIPI_DSI_MODE_EOT_PACKET;
	drm_panel_init(&ctx->panel, dev, &hd55_funcs, DRM_MODE_CONNECTOR_DSI);
	drm_panel_of_backlight(&ctx->panel);
	drm_panel_add(&ctx->panel);
	return mipi_dsi_attach(dsi);
}

static const struct of_device_id hd55_of_match[] = {
	{ .compatible = "acme,hd55-a", .data = &a_desc },
	{ .compatible = "acme,hd55-b", .data = &b_desc },
	{ }
};

static struct mipi_dsi_driver hd55_driver = {
	.probe = hd55_probe,
	.driver = { .name = "hd55", .of_match_table = hd55_of_match },
};
module_mipi_dsi_driver(hd55_driver);
