// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Regulators, GPIO and PWM controllers, and a backlight. Each is named after its node. */
#include <linux/backlight.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "standin.h"

char failing_supply[128];

/* When the panel raises HPD, or KTIME_MAX while it has no power. */
static ktime_t hpd_time = KTIME_MAX;

bool hpd_is_high(void)
{
	bool high = ktime_get_boottime() >= hpd_time;

	if (high)
		record("hpd");
	return high;
}

struct supply {
	struct regulator_desc desc;
	bool on;
};

static int supply_switch(struct regulator_dev *regulator, bool on)
{
	struct supply *supply = rdev_get_drvdata(regulator);
	struct device_node *node = regulator->dev.of_node;
	bool fails = on && of_node_name_eq(node, failing_supply);
	u32 delay;

	record("supply %pOFn %d %d", node, on, fails);
	if (fails) {
		failing_supply[0] = 0;
		return -EIO;
	}
	supply->on = on;
	if (!of_property_read_u32(node, "hpd-after-us", &delay))
		hpd_time = on ? ktime_add_us(ktime_get_boottime(), delay) : KTIME_MAX;
	return 0;
}

static int supply_enable(struct regulator_dev *regulator)
{
	return supply_switch(regulator, true);
}

static int supply_disable(struct regulator_dev *regulator)
{
	return supply_switch(regulator, false);
}

static int supply_is_enabled(struct regulator_dev *regulator)
{
	return ((struct supply *)rdev_get_drvdata(regulator))->on;
}

static int supply_probe(struct platform_device *pdev)
{
	static const struct regulator_ops ops = {
		.enable = supply_enable,
		.disable = supply_disable,
		.is_enabled = supply_is_enabled,
	};
	struct device *dev = &pdev->dev;
	struct supply *supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node, .driver_data = supply };

	if (!supply)
		return -ENOMEM;
	supply->desc.name = dev_name(dev);
	supply->desc.ops = &ops;
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, &supply->desc);
	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &supply->desc, &config));
}
STANDIN_DRIVER(supply);

#define GPIO_LINES	512
#define LINES_PER_BANK	32

struct gpio_controller {
	struct gpio_chip chip;
	bool is_output[GPIO_LINES], level[GPIO_LINES];
};

static int gpio_drive(struct gpio_chip *chip, unsigned int line, int level)
{
	struct gpio_controller *gpio = gpiochip_get_data(chip);

	gpio->is_output[line] = true;
	gpio->level[line] = level;
	record("gpio %pOFn %u %d", chip->parent->of_node, line, !!level);
	return 0;
}

static void gpio_set(struct gpio_chip *chip, unsigned int line, int level)
{
	struct gpio_controller *gpio = gpiochip_get_data(chip);

	if (!WARN_ON(!gpio->is_output[line]))
		gpio_drive(chip, line, level);
}

/* An input reads low, except for the line that the node's "hpd" names with its active level. */
static int gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct gpio_controller *gpio = gpiochip_get_data(chip);
	u32 hpd[2];

	if (!of_property_read_u32_array(chip->parent->of_node, "hpd", hpd, 2) && line == hpd[0])
		return hpd_is_high() == hpd[1];
	return gpio->is_output[line] && gpio->level[line];
}

static int gpio_release(struct gpio_chip *chip, unsigned int line)
{
	struct gpio_controller *gpio = gpiochip_get_data(chip);

	gpio->is_output[line] = false;
	return 0;
}

static int gpio_direction(struct gpio_chip *chip, unsigned int line)
{
	struct gpio_controller *gpio = gpiochip_get_data(chip);

	return gpio->is_output[line] ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* The cells are a line and flags, or a bank, a line and flags. */
static int gpio_translate(struct gpio_chip *chip, const struct of_phandle_args *cells, u32 *flags)
{
	if (flags)
		*flags = cells->args[cells->args_count - 1];
	if (cells->args_count == 3)
		return cells->args[0] * LINES_PER_BANK + cells->args[1];
	return cells->args[0];
}

static int gpio_probe(struct platform_device *pdev)
{
	struct gpio_controller *gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;
	gpio->chip = (struct gpio_chip){
		.label = dev_name(&pdev->dev),
		.parent = &pdev->dev,
		.base = -1,
		.ngpio = GPIO_LINES,
		/* As on an I2C expander, so a driver that uses the other calls gets a WARN. */
		.can_sleep = true,
		.direction_output = gpio_drive,
		.direction_input = gpio_release,
		.get_direction = gpio_direction,
		.set = gpio_set,
		.get = gpio_get,
		.of_xlate = gpio_translate,
	};
	of_property_read_u32(pdev->dev.of_node, "#gpio-cells", &gpio->chip.of_gpio_n_cells);
	return devm_gpiochip_add_data(&pdev->dev, &gpio->chip, gpio);
}
STANDIN_DRIVER(gpio);

static int pwm_record(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	record("pwm %pOFn %u %llu %llu %d", pwmchip_parent(chip)->of_node, pwm->hwpwm, state->period,
	       state->enabled ? state->duty_cycle : 0, state->polarity == PWM_POLARITY_INVERSED);
	return 0;
}

static int pwm_probe(struct platform_device *pdev)
{
	static const struct pwm_ops ops = { .apply = pwm_record };
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, 16, 0);
	u32 cells = 0;

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &ops;
	of_property_read_u32(pdev->dev.of_node, "#pwm-cells", &cells);
	if (cells == 1)
		chip->of_xlate = of_pwm_single_xlate;
	return devm_pwmchip_add(&pdev->dev, chip);
}
STANDIN_DRIVER(pwm);

static int backlight_record(struct backlight_device *light)
{
	record("backlight %pOFn %d", light->dev.parent->of_node, backlight_get_brightness(light) > 0);
	return 0;
}

static int backlight_probe(struct platform_device *pdev)
{
	static const struct backlight_ops ops = { .update_status = backlight_record };
	static const struct backlight_properties off = {
		.type = BACKLIGHT_RAW,
		.brightness = 1,
		.max_brightness = 1,
		.power = BACKLIGHT_POWER_OFF,
	};
	struct device *dev = &pdev->dev;

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, NULL, &ops, &off));
}
STANDIN_DRIVER(backlight);
