/*
 * Uses the headers in the ways that break most easily when they change: it fills
 * the callbacks by position, switches over every action, and prints the macros with %d.
 */
#include <stdio.h>

#include "lcd.h"

#define TEXT_(x) #x
#define TEXT(x) TEXT_(x)

#if LCD_HACTIVE * LCD_VACTIVE != 384000
#error the macros do not work in #if
#endif

static const char *name(enum panelgen_action action)
{
	switch (action) {
	case PANELGEN_RAIL_ON: case PANELGEN_RAIL_OFF: return "rail";
	case PANELGEN_VIDEO_ON: case PANELGEN_VIDEO_OFF: return "video";
	case PANELGEN_BACKLIGHT_RAIL_ON: case PANELGEN_BACKLIGHT_RAIL_OFF: return "led";
	case PANELGEN_PWM_ON: case PANELGEN_PWM_OFF: return "pwm";
	case PANELGEN_BACKLIGHT_ON: case PANELGEN_BACKLIGHT_OFF: return "enable";
	case PANELGEN_WAIT_HPD: return "hpd";
	}
	return "?";
}

static int rail(void *context, bool on) { (void)context; printf("rail=%d ", on); return 0; }
static void delay(void *context, uint32_t us) { (void)context; printf("%lu ", (unsigned long)us); }

int main(void)
{
	static const struct panelgen_ops ops = { rail, NULL, NULL, NULL, NULL, NULL, delay, NULL };
	struct panelgen_power power;
	size_t i;

	printf("%dx%d %d %s\n", LCD_HACTIVE, LCD_VACTIVE, LCD_CLOCK_HZ, TEXT(LCD_HTOTAL));
	for (i = 0; i < lcd.power_on.count; i++)
		printf("%s:%lu ", name(lcd.power_on.steps[i].action), (unsigned long)lcd.power_on.steps[i].wait_us);
	printf("\n");
	panelgen_power_init(&power, &lcd, &ops, NULL);
	printf("=%d\n", panelgen_power_on(&power));
	printf("=%d\n", panelgen_power_off(&power));
	return 0;
}
