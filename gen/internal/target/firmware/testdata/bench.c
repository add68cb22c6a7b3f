/*
 * Runs the sequencer on a fake clock and prints "<microseconds> <event>" lines.
 * panels.h, which the test writes, includes the panels and lists them in PANELS.
 *
 * Usage: bench PANEL WORD...
 *   on, off, cold   call the sequencer      idle=US   let time pass
 *   hpd=US          HPD rises this long after the rail is switched on
 *   fail=EVENT      that callback fails once, with -5
 *   no-clock, no-hpd, no-pwm, no-delay      take a callback away
 *   sweep=TICKS,MAX print the brightness of the levels 0 to MAX + 1
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panels.h"

static const struct panelgen_panel *const panels[] = { PANELS };

/* The 32-bit counter wraps during the first off time. */
static const unsigned long long epoch = 0xfffe0000;
static unsigned long long now, rail_at, hpd_after;
static const char *failing = "";

static int event(const char *name, bool on)
{
	char text[32];

	snprintf(text, sizeof text, "%s-%s", name, on ? "on" : "off");
	printf("%llu %s\n", now, text);
	if (strcmp(text, failing) != 0)
		return 0;
	failing = "";
	return -5;
}

static int rail(void *c, bool on) { rail_at = *(unsigned long long *)c; return event("rail", on); }
static int video(void *c, bool on) { (void)c; return event("video", on); }
static int backlight_rail(void *c, bool on) { (void)c; return event("backlight-rail", on); }
static int pwm(void *c, bool on) { (void)c; return event("pwm", on); }
static int backlight(void *c, bool on) { (void)c; return event("backlight", on); }
static void delay(void *c, uint32_t us) { *(unsigned long long *)c += us; }
static uint32_t counter(void *c) { return (uint32_t)(epoch + *(unsigned long long *)c); }

static int wait_hpd(void *c, uint32_t timeout_us)
{
	(void)c;
	if (rail_at + hpd_after > now + timeout_us) {
		now += timeout_us;
		return -110;
	}
	if (now < rail_at + hpd_after)
		now = rail_at + hpd_after;
	return 0;
}

int main(int argc, char **argv)
{
	struct panelgen_ops ops = { rail, wait_hpd, video, backlight_rail, pwm, backlight, delay, counter };
	const struct panelgen_panel *panel = panels[atoi(argv[1])];
	struct panelgen_power power;
	unsigned long long n;
	unsigned ticks, max, level;
	int i, result;

	panelgen_power_init(&power, panel, &ops, &now);
	for (i = 2; i < argc; i++) {
		const char *word = argv[i];

		if (!strcmp(word, "on") || !strcmp(word, "off")) {
			result = word[1] == 'n' ? panelgen_power_on(&power) : panelgen_power_off(&power);
			printf("%llu =%d\n", now, result);
		} else if (!strcmp(word, "cold")) {
			panelgen_power_assume_cold(&power);
		} else if (!strcmp(word, "lit")) {
			panelgen_power_assume_lit(&power);
		} else if (!strcmp(word, "no-clock")) {
			ops.now_us = NULL;
		} else if (!strcmp(word, "no-hpd")) {
			ops.wait_hpd = NULL;
		} else if (!strcmp(word, "no-pwm")) {
			ops.pwm = NULL;
		} else if (!strcmp(word, "no-delay")) {
			ops.delay_us = NULL;
		} else if (!strncmp(word, "fail=", 5)) {
			failing = word + 5;
		} else if (sscanf(word, "idle=%llu", &n) == 1) {
			now += n;
		} else if (sscanf(word, "sweep=%u,%u", &ticks, &max) == 2) {
			for (level = 0; level <= max + 1; level++)
				printf("%lu level\n", (unsigned long)panelgen_brightness(panel, ticks, level, max));
		} else if (sscanf(word, "hpd=%llu", &hpd_after) != 1) {
			return 2;
		}
	}
	return 0;
}
