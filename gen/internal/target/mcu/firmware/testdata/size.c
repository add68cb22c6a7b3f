/* The smallest program that switches example_spi on and off. Its callbacks are in another file. */
#include "example_spi.h"

int set_vdd(void *context, bool on);
int set_reset(void *context, bool high);
int set_backlight(void *context, bool on);
int send_command(void *context, const struct panelgen_command *command);
void wait_us(void *context, uint32_t us);

#ifdef CONSTANT_CALLBACKS
static const struct panelgen_ops ops = {
	.backlight_rail = panelgen_not_wired, .pwm = panelgen_not_wired, .backlight = set_backlight, .delay_us = wait_us,
};
static const struct example_spi_signal_ops signal_ops = {
	.set_vdd = set_vdd, .set_reset = set_reset, .send_command = send_command,
};
#else /* the compiler cannot see them, and so keeps their check */
extern const struct panelgen_ops ops;
extern const struct example_spi_signal_ops signal_ops;
#endif

static struct panelgen_power power;

int display_start(void)
{
	example_spi_power_init(&power, &ops, &signal_ops, NULL);
	return panelgen_power_on(&power);
}

int display_stop(void)
{
	return panelgen_power_off(&power);
}
