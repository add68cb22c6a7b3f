package kernelc_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// driverWith returns the sample driver for one compatible, with more code at the end of its prepare function.
func driverWith(t *testing.T, code string, edits ...string) string {
	return edit(edit(sample(t, "driver.c"), "/* MORE */", code, `{ .compatible = "acme,hd55-b", .data = &b_desc },`, ""), edits...)
}

func TestDrivers(t *testing.T) {
	const (
		dimming = `static int dim(struct backlight_device *bl) { return mipi_dsi_dcs_set_display_brightness(bl_get_data(bl), backlight_get_brightness(bl) SCALE); }
static const struct backlight_ops ops = { .update_status = dim };
static const struct backlight_properties props = { .brightness = 200, .max_brightness = 255 };
static int hd55_probe`
		uboot = `struct priv { struct udevice *vdd, *light; struct gpio_desc reset; };
static const struct display_timing timing = { .pixelclock.typ = 9200000, .hactive.typ = 480, .hfront_porch.typ = 8, .hsync_len.typ = 4, .hback_porch.typ = 43,
	.vactive.typ = 272, .vfront_porch.typ = 2, .vsync_len.typ = 10, .vback_porch.typ = 12, .flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW };
static int get(struct udevice *dev, struct display_timing *t) { memcpy(t, &timing, sizeof(*t)); return 0; }
static int start(struct udevice *dev) {
	struct mipi_dsi_panel_plat *plat = dev_get_plat(dev); struct priv *priv = dev_get_priv(dev);
	u16 line = cpu_to_be16(0x123);
	mipi_dsi_dcs_write(plat->device, 0x44, &line, 2); mipi_dsi_dcs_exit_sleep_mode(plat->device); mdelay(125);
	return backlight_enable(priv->light); }
static int probe(struct udevice *dev) {
	struct mipi_dsi_panel_plat *plat = dev_get_plat(dev); struct priv *priv = dev_get_priv(dev);
	device_get_supply_regulator(dev, "vdd-supply", &priv->vdd); gpio_request_by_name(dev, "reset-gpios", 0, &priv->reset, GPIOD_IS_OUT);
	uclass_get_device_by_phandle(UCLASS_PANEL_BACKLIGHT, dev, "backlight", &priv->light);
	regulator_set_value(priv->vdd, 2800000); regulator_set_enable(priv->vdd, true);
	dm_gpio_set_value(&priv->reset, true); mdelay(1); dm_gpio_set_value(&priv->reset, false); mdelay(10);
	plat->lanes = dev_get_driver_data(dev); plat->mode_flags = MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_LPM; return 0; }
static const struct panel_ops ops = { .enable_backlight = start, .get_display_timing = get };
static const struct udevice_id ids[] = { { .compatible = "acme,a", .data = 2 }, { } };
U_BOOT_DRIVER(acme) = { .of_match = ids, .ops = &ops, .probe = probe };`
		tiny = `static void start(struct drm_simple_display_pipe *pipe) { struct mipi_dbi_dev *d = drm_to_mipi_dbi_dev(pipe->crtc.dev);
	mipi_dbi_poweron_reset(d); mipi_dbi_command(&d->dbi, MIPI_DCS_SET_ADDRESS_MODE, d->rotation == 90 ? 0 : 0x60); mipi_dbi_enable_flush(d, 0, 0); }
static const struct drm_simple_display_pipe_funcs funcs = { DRM_MIPI_DBI_SIMPLE_DISPLAY_PIPE_FUNCS(start) };
static const struct drm_display_mode m = { DRM_SIMPLE_MODE(320, 240, 58, 43) };
static int probe(struct spi_device *spi) { struct mipi_dbi_dev *d = devm_drm_dev_alloc(dev, &driver, struct mipi_dbi_dev, drm); u32 rotation = 0;
	d->dbi.reset = devm_gpiod_get(dev, "reset", GPIOD_OUT_HIGH); device_property_read_u32(dev, "rotation", &rotation);
	mipi_dbi_spi_init(spi, &d->dbi, devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW)); return mipi_dbi_dev_init(d, &funcs, &m, rotation); }
static const struct of_device_id ids[] = { { .compatible = "acme,a" }, { } };
static struct spi_driver spi = { .driver = { .of_match_table = ids }, .probe = probe };`
		snippet = mode + `static int a_prepare(struct drm_panel *p) { regulator_enable(ctx->vci); gpiod_set_value(ctx->reset_gpio, 0); msleep(120); mipi_dsi_dcs_set_display_on(dsi); }
static int a_probe(struct mipi_dsi_device *dsi) { dsi->lanes = 4; dsi->mode_flags = MIPI_DSI_MODE_VIDEO; }`
	)
	dimmed := func(scale string) string {
		return driverWith(t, "", "static int hd55_probe", edit(dimming, "SCALE", scale),
			"drm_panel_of_backlight(&ctx->panel)", "ctx->panel.backlight = devm_backlight_device_register(dev, NULL, dev, dsi, &ops, &props)")
	}
	runAll(t, []importCase{
		{name: "a call that is not known", source: driverWith(t, "acme_magic(ctx);"), specs: 1, has: texts{"missing:"}, says: texts{"40:2: warning: the spec leaves out what acme_magic does"}},
		{name: "an unknown byte", source: driverWith(t, "mipi_dsi_dcs_write_seq(dsi, 0xb0, VCOM);"), specs: 1, has: texts{"missing:"}, says: texts{"depends on VCOM"}},
		{name: "an unknown condition", source: driverWith(t, "if (IS_ENABLED(CONFIG_FLIP)) mipi_dsi_dcs_nop(dsi);"), specs: 1, has: texts{"missing:"}, says: texts{"depends on CONFIG_FLIP"}},
		{name: "an #if in the code", source: driverWith(t, "\n#ifdef FLIP\nmipi_dsi_dcs_nop(dsi);\n#endif\n"), specs: 1, has: texts{"missing:"}, says: texts{"does not define FLIP"}},
		{name: "an #if elsewhere", source: driverWith(t, "") + "#ifdef CONFIG_PM\nint x = 1;\n#endif\n", specs: 1},
		{name: "a read that is only logged", source: driverWith(t, `u8 id; mipi_dsi_dcs_read(dsi, 0xda, &id, 1); dev_info(dev, "%x", id);`), specs: 1,
			has: texts{"# Note that the spec leaves out that the driver reads da"}, lacks: texts{"missing:"}, says: texts{"reads da"}},
		{name: "a read that decides", source: driverWith(t, `u8 id; mipi_dsi_dcs_read(dsi, 0xda, &id, 1); if (id > 3) mipi_dsi_dcs_nop(dsi);`), specs: 1,
			has: texts{"missing:"}, says: texts{"reads da", "depends on read_da"}},
		{name: "a first time", source: driverWith(t, `static bool done; if (!done) mipi_dsi_dcs_nop(dsi); done = true;`), specs: 1, has: texts{"missing:"}, says: texts{"a second time"}},
		{name: "a loop without an end", source: driverWith(t, "for (;;) mutex_lock(0);"), specs: 1, has: texts{"clock: 64.55 MHz", "lanes: 3", "missing:"}, says: texts{"cannot be run past this place"}},
		{name: "a failure", source: driverWith(t, "", "dsi->format", "if (of_property_read_u32(0, \"dsi-lanes\", &dsi->lanes)) return -EINVAL; dsi->format"), specs: 1,
			has: texts{"clock: 64.55 MHz", "missing:"}, lacks: texts{"up:"}, says: texts{"without the property dsi-lanes", "hd55_probe fails with -22"}},
		{name: "a setting of another kernel", source: driverWith(t, "", "dsi->format", "dsi->dsc_slice_per_pkt = 2; dsi->format"), specs: 1,
			has: texts{"missing:"}, says: texts{"leaves out .dsc_slice_per_pkt"}},
		{name: "two links", source: driverWith(t, "", "dsi->format", "of_find_mipi_dsi_host_by_node(node); dsi->format"), says: texts{"error: acme,hd55-a needs two DSI links"}},
		{name: "a reset that 1 releases", source: driverWith(t, "", "reset, 1", "reset, !1", "reset, 0", "reset, 1", "OUT_HIGH", "OUT_LOW"), specs: 1,
			has: texts{"{name: reset, active: low}", "{release: reset, wait: 20 ms}", "- assert: reset\n    - disable: vci"}},
		{name: "a pin that stays high", source: driverWith(t, "", "gpiod_set_value_cansleep(ctx->reset, 1);", ""), specs: 1, has: texts{"rule: power-pin"}, says: texts{"waives power-pin"}},
		{name: "no command at power-off", source: driverWith(t, "", "mipi_dsi_dcs_enter_sleep_mode(ctx->dsi);", ""), specs: 1, has: texts{"sleep:\n    - wait: 0 ms"}},
		{name: "a helper with the name of the kernel's", source: driverWith(t, "msleep(1);", "struct hd55_register {", "static void msleep(int ms) { udelay(ms * 2000); }\nstruct hd55_register {"),
			specs: 1, has: texts{"{release: reset, wait: 40 ms}"}},
		{name: "a fixed orientation", specs: 1, has: texts{"rotation: 270"},
			source: driverWith(t, "", "return drm_connector_helper", "drm_connector_set_panel_orientation(connector, DRM_MODE_PANEL_ORIENTATION_LEFT_UP); return drm_connector_helper")},
		{name: "pins by their numbers", specs: 1, has: texts{"{release: reset, wait: 20 ms}"},
			source: driverWith(t, `printk(KERN_INFO "on");`, `devm_gpiod_get(dev, "reset", GPIOD_OUT_HIGH)`, `of_get_named_gpio(0, "reset-gpio", 0)`, "gpiod_set_value_cansleep", "gpio_set_value")},
		{name: "dimming", source: dimmed(""), specs: 1, has: texts{"max-brightness: 255", "default-brightness: 200", "two-bytes: true", "low-first"}, lacks: texts{`"51`}},
		{name: "dimming that a spec lacks", source: dimmed("/ 2"), specs: 1, has: texts{`"51 64 00"`, "the brightness is fixed"}, says: texts{"the driver's backlight device"}},
		{name: "U-Boot", source: uboot, specs: 1, says: texts{"does not give: size"}, has: texts{
			modeYAML, "lanes: 2", "voltage: 2.8 V", "up:\n    - enable: vdd\n    - {assert: reset, wait: 1 ms}\n    - {release: reset, wait: 10 ms}\n    - send: init\n    - enable: video\n    - enable: backlight",
			`"44 01 23"`, `{dcs: "11", wait: 125 ms}`,
		}},
		{name: "drm/tiny", source: tiny, specs: 1, has: texts{"control: spi-dc", "{width: 43 mm, height: 58 mm}", "width: 240\n    height: 320", `"36 60"`, `"2a 00 00 01 3f"`}},
		{name: "a snippet", source: snippet, specs: 1, has: texts{modeYAML, "lanes: 4", "- enable: vci\n    - {release: reset, wait: 120 ms}\n    - send: init"}, says: texts{"does not give: size"}},
	})
}

func TestDefinesReachADriver(t *testing.T) {
	source := driverWith(t, "mipi_dsi_dcs_write_seq(dsi, 0xb0, VCOM);", "dsi->format", `of_property_read_u32(0, "dsi-lanes", &dsi->lanes); dsi->format`)
	specs, list, _ := gen.ImportWith("lcd.c", strings.NewReader(source), gen.ImportOptions{Defines: []string{"VCOM=0x41", "dsi_lanes=1"}})
	if len(specs) != 1 || len(list) > 0 || !strings.Contains(string(specs[0].YAML), `"b0 41"`) || !strings.Contains(string(specs[0].YAML), "lanes: 1") {
		t.Errorf("got %s and %v", specs, list)
	}
}

// TestOwnDriver imports the driver that panelgen writes for a spec. That must give the same link, modes, commands and steps.
func TestOwnDriver(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, name := range []string{"examples/specs/example_dsi_commands.yaml", "examples/specs/example_rgb_spi.yaml"} {
		out, first := gentest.Generate(t, []string{"linux"}, testkit.Path(t, name))
		files, _ := filepath.Glob(filepath.Join(out, "linux/panel-*.c"))
		specs, list, err := gen.Import("lcd.c", strings.NewReader(string(testkit.Read(t, files[0]))))
		if err != nil || len(specs) != 1 || strings.Contains(string(specs[0].YAML), "missing:") {
			t.Fatalf("%s gives %s and %v", name, specs, list)
		}
		_, second := gentest.Generate(t, []string{"json"}, gentest.Spec(t, "again", string(specs[0].YAML)))
		describe := func(p *panel.Panel) (parts []any) {
			for _, s := range append(p.PowerOn(), p.PowerOff()...) {
				if s.Action != panel.SendCommands {
					parts = append(parts, s.Action, strings.ToLower(s.Name))
				}
			}
			for _, list := range p.Commands {
				for _, c := range list.Commands {
					parts = append(parts, c.Kind, c.Data)
				}
			}
			return append(parts, p.Preferred().Horizontal, p.Preferred().Vertical, p.Interface.Bus(), p.Interface.Format, p.Interface.Flags, p.Interface.Lanes)
		}
		if diff := cmp.Diff(describe(first.Panels[0]), describe(second.Panels[0])); diff != "" {
			t.Errorf("%s:\n%s\n%s", name, diff, specs[0].YAML)
		}
	}
}
