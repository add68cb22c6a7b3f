/* Turns two panels on and off. In place of hardware, each callback prints what it would do. */
#include <stdio.h>

#include "front_lcd.h"
#include "round_lcd.h"

static unsigned long now_us;

static int report(const char *what, bool on)
{
	printf("%5lu ms  %s %s\n", now_us / 1000, what, on ? "on" : "off");
	return 0;
}

static int rail(void *board, bool on)
{
	(void)board;
	return report("rail", on);
}

static int video(void *board, bool on)
{
	(void)board;
	return report("video", on);
}

static int backlight(void *board, bool on)
{
	(void)board;
	return report("backlight", on);
}

static int iovcc(void *board, bool on)
{
	(void)board;
	return report("IOVCC", on);
}

static int vci(void *board, bool on)
{
	(void)board;
	return report("VCI", on);
}

static int reset_pin(void *board, bool high)
{
	(void)board;
	printf("%5lu ms  reset pin %s\n", now_us / 1000, high ? "high" : "low");
	return 0;
}

static int dsi_write(void *board, const struct panelgen_command *command)
{
	size_t i;

	(void)board;
	printf("%5lu ms  DSI packet of type %02x:", now_us / 1000, command->type);
	for (i = 0; i < command->size; i++)
		printf(" %02x", command->data[i]);
	printf("\n");
	return 0;
}

static void delay_us(void *board, uint32_t us)
{
	(void)board;
	now_us += us;
}

/* This panel has one supply, so struct panelgen_ops has every callback that it needs. */
static int cycle_front_lcd(void)
{
	static const struct panelgen_ops ops = {
		.rail = rail, .video = video, .backlight = backlight, .delay_us = delay_us,
	};
	struct panelgen_power power;

	printf("%s: %d x %d at %d Hz\n", front_lcd.model, FRONT_LCD_HACTIVE, FRONT_LCD_VACTIVE, FRONT_LCD_CLOCK_HZ);
	panelgen_power_init(&power, &front_lcd, &ops, NULL);
	return panelgen_power_on(&power) || panelgen_power_off(&power);
}

/* This panel has two rails, a pin and commands, so its header asks for more callbacks. */
static int cycle_round_lcd(void)
{
	static const struct panelgen_ops ops = {
		.video = video, .backlight = backlight, .delay_us = delay_us,
		.backlight_rail = panelgen_not_wired, .pwm = panelgen_not_wired,
	};
	static const struct round_lcd_signal_ops signal_ops = {
		.set_iovcc = iovcc, .set_vci = vci, .set_reset = reset_pin, .send_command = dsi_write,
	};
	struct panelgen_power power;

	printf("%s: %d x %d at %d Hz\n", round_lcd.model, ROUND_LCD_HACTIVE, ROUND_LCD_VACTIVE, ROUND_LCD_CLOCK_HZ);
	round_lcd_power_init(&power, &ops, &signal_ops, NULL);
	return panelgen_power_on(&power) || panelgen_power_off(&power);
}

int main(void)
{
	return cycle_front_lcd() || cycle_round_lcd();
}
