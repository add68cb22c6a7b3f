// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Runs the commands that are written to /sys/devices/standin/command. */
#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/firmware.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>

#include <drm/drm_mipi_dbi.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_panel.h>

#include "standin.h"

static struct device *root;

/* The current case. An SPI panel has dbi, and any other has panel. */
static struct {
	int overlays[2];
	struct device *dev;
	struct drm_panel *panel;
	struct mipi_dbi_dev *dbi;
	bool video;
} current_case;

static int apply_overlay(const char *file, int *id)
{
	const struct firmware *overlay;
	int ret = request_firmware(&overlay, file, root);

	if (ret)
		return ret;
	ret = of_overlay_fdt_apply(overlay->data, overlay->size, id, NULL);
	release_firmware(overlay);
	wait_for_device_probe();
	return ret;
}

/* panel-simple and panel-edp cut the power about a second after its last use. This waits for that. */
static void wait_for_autosuspend(struct device *dev)
{
	for (int ms = 0; ms < 5000 && pm_runtime_enabled(dev) && !pm_runtime_suspended(dev); ms++)
		fsleep(1000);
}

/* Applies the overlays, and finds the driver that took the node with that compatible. */
static int bind(const char *compatible)
{
	struct device_node *node __free(device_node) = NULL;
	struct drm_panel *panel;
	struct device *dev;
	int ret;

	ret = apply_overlay("board.dtbo", &current_case.overlays[0]);
	if (ret)
		return ret;
	ret = apply_overlay("panel.dtbo", &current_case.overlays[1]);
	/* A regulator reads its node when it probes, which on a board is after the overlay is in the tree. */
	ret = platform_driver_register(&supply_driver) ?: ret;
	wait_for_device_probe();
	node = of_find_compatible_node(NULL, NULL, compatible);
	if (ret || !node) {
		pr_err("the overlay adds no node that is compatible with %s: %d\n", compatible, ret);
		return 0;
	}
	describe_endpoints(node);

	panel = of_drm_find_panel(node);
	if (!IS_ERR(panel)) {
		current_case.panel = panel;
		current_case.dev = get_device(panel->dev);
		record("driver %s", panel->dev->driver->name);
		ret = describe_panel(panel, root);
		wait_for_autosuspend(panel->dev);
		return ret;
	}

	dev = bus_find_device_by_of_node(&spi_bus_type, node);
	current_case.dev = dev;
	if (dev && dev->driver) {
		current_case.dbi = drm_to_mipi_dbi_dev(dev_get_drvdata(dev));
		current_case.video = true; /* The console has switched it on. */
		record("driver %s", dev->driver->name);
		describe_connector(&current_case.dbi->connector, &current_case.dbi->connector.modes);
	}
	return 0;
}

static int record_result(const char *callback, int ret)
{
	if (ret)
		record("error %s", callback);
	return ret;
}

static void switch_video(bool on)
{
	if (current_case.video != on && current_case.panel)
		record("video %d", on);
	current_case.video = on;
}

static void power_on(bool ignore_errors)
{
	struct drm_panel *panel = current_case.panel;

	record("power-on");
	if (current_case.dbi && !current_case.video) {
		record_result("resume", drm_mode_config_helper_resume(&current_case.dbi->drm));
		switch_video(true);
	}
	if (!panel || (record_result("prepare", drm_panel_prepare(panel)) && !ignore_errors))
		return;
	switch_video(true);
	record_result("enable", drm_panel_enable(panel));
}

static void power_off(void)
{
	struct drm_panel *panel = current_case.panel;

	record("power-off");
	if (current_case.dbi && current_case.video)
		record_result("suspend", drm_mode_config_helper_suspend(&current_case.dbi->drm));
	if (panel && panel->enabled)
		record_result("disable", drm_panel_disable(panel));
	switch_video(false);
	if (panel && panel->prepared)
		record_result("unprepare", drm_panel_unprepare(panel));
	if (panel)
		wait_for_autosuspend(panel->dev);
}

static void set_brightness(unsigned int level)
{
	struct backlight_device *light = current_case.panel ? current_case.panel->backlight : NULL;

	record("set-brightness");
	record_result("brightness", light ? backlight_device_set_brightness(light, level) : -ENODEV);
}

/* Unbinds the panel and its backlight, prints the records, and removes the overlays. */
static int end_case(void)
{
	struct device_node *node;

	record("unbind");
	packets_until_failure = 0;
	failing_supply[0] = 0;
	if (current_case.dev)
		device_release_driver(current_case.dev);
	put_device(current_case.dev);

	/* Removing the overlay would take a controller away before the backlight that uses it. */
	for_each_node_with_property(node, "compatible") {
		struct platform_device *light = NULL;

		if (of_device_is_compatible(node, "pwm-backlight") || of_device_is_compatible(node, "gpio-backlight"))
			light = of_find_device_by_node(node);
		if (light)
			device_release_driver(&light->dev);
		platform_device_put(light);
	}
	platform_driver_unregister(&supply_driver);
	record("end");
	print_records();

	memset_startat(&current_case, 0, dev);
	return of_overlay_remove(&current_case.overlays[1]) ?: of_overlay_remove(&current_case.overlays[0]);
}

static ssize_t command_store(struct device *dev, struct device_attribute *attribute, const char *command, size_t length)
{
	char compatible[256];
	unsigned int number;
	int ret = 0;

	if (!strcmp(command, "begin"))
		pr_warn("@ 0 begin\n");
	else if (sscanf(command, "bind %255s", compatible) == 1)
		ret = bind(compatible);
	else if (!strcmp(command, "on"))
		power_on(false);
	else if (!strcmp(command, "on-ignoring-errors"))
		power_on(true);
	else if (!strcmp(command, "off"))
		power_off();
	else if (sscanf(command, "brightness %u", &number) == 1)
		set_brightness(number);
	else if (sscanf(command, "fail-packet %u", &number) == 1)
		packets_until_failure = number;
	else if (!strcmp(command, "draw") && current_case.dbi)
		draw_pattern(&current_case.dbi->drm);
	else if (!strcmp(command, "end"))
		ret = end_case();
	else if (sscanf(command, "fail-supply %127s", failing_supply) != 1)
		ret = -EINVAL;

	if (ret)
		pr_err("the stand-in's command \"%s\" failed: %d\n", command, ret);
	return ret ?: length;
}
static DEVICE_ATTR_WO(command);

static int __init standin_init(void)
{
	static struct platform_driver *const drivers[] = {
		&gpio_driver, &pwm_driver, &backlight_driver, &dsi_driver, &spi_driver, &aux_driver,
	};

	root = root_device_register("standin");
	if (IS_ERR(root))
		return PTR_ERR(root);
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers)) ?: device_create_file(root, &dev_attr_command);
}
module_init(standin_init);

MODULE_DESCRIPTION("Stand-ins for the controllers that a display panel is wired to");
MODULE_LICENSE("Dual MIT/GPL");
