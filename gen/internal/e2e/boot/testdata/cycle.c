/* Switches a panel on and off, and prints each command. The test defines the names in capitals. */
#include <stdio.h>

static int print_command(void *context, const struct panelgen_command *command)
{
	if (IS_DSI)
		printf("dsi %02x %s:", command->type, command->high_speed ? "hs" : "lp");
	else
		printf("spi:");
	for (size_t i = 0; i < command->size; i++)
		printf(" %02x", command->data[i]);
	/* These two packets have no payload, so their two data bytes are zero on the wire. */
	if (IS_DSI && (command->type == 0x22 || command->type == 0x32))
		printf(" 00 00");
	printf("\n");
	return 0;
}

static void skip_wait(void *context, uint32_t us)
{
}

int main(void)
{
	static const struct panelgen_ops ops = {
		.rail = panelgen_not_wired, .video = panelgen_not_wired, .backlight_rail = panelgen_not_wired,
		.pwm = panelgen_not_wired, .backlight = panelgen_not_wired, .delay_us = skip_wait,
	};
	static const struct SIGNAL_OPS signal_ops = { SWITCHES .send_command = print_command };
	struct panelgen_power power;

	POWER_INIT(&power, &ops, &signal_ops, NULL);
	return panelgen_power_on(&power) || panelgen_power_off(&power);
}
