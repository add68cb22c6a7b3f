/*
 * Runs the sequencer on a fake clock and prints a line "<microseconds> <event>"
 * for each callback and each result. The test writes boards.h, which includes the
 * panels and defines PANELS and init_own.
 *
 * Usage: bench PANEL WORD...
 *   new             start again at time 0, with a new sequencer; every script starts so
 *   on, off, cold, lit                  call the sequencer
 *   shared          use panelgen_power_init, and not the panel's own function
 *   missing         print the name of the missing callback
 *   idle=US         let time pass
 *   wrap=US         the 32-bit counter wraps at this time
 *   hpd=US          HPD rises this long after the rail is switched on
 *   fail=EVENT      that callback fails once, with -5
 *   fail-at=N       the Nth callback from now fails, with -5
 *   cancel-at=N     the Nth callback from now cancels the power-on
 *   off-at=N        the Nth callback from now calls panelgen_power_off
 *   no-NAME         take a callback away: clock, hpd, pwm, delay, reset or send; or own, for all of the panel's own
 *   sweep=TICKS,MAX print the brightness of the levels 0 to MAX + 1
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panelgen.h"

static struct bench {
	unsigned long long now, wrap_at, rail_at, hpd_after;
	unsigned fail_at, cancel_at, off_at;
	const char *failing;
	bool shared_init, no_reset, no_send, no_own;
	struct panelgen_ops ops;
	struct panelgen_power sequencer;
} bench;

static bool counts_down_to_zero(unsigned *count)
{
	return *count > 0 && --*count == 0;
}

/* Prints an event and returns its callback's result. "stop" follows an event that fails or cancels. */
static int event(void *context, const char *text)
{
	struct bench *b = context;
	bool fails = counts_down_to_zero(&b->fail_at), cancels = counts_down_to_zero(&b->cancel_at);

	printf("%llu %s\n", b->now, text);
	if (fails || cancels)
		printf("%llu stop\n", b->now);
	if (cancels)
		panelgen_power_cancel(&b->sequencer);
	if (counts_down_to_zero(&b->off_at))
		(void)panelgen_power_off(&b->sequencer);
	if (b->failing && !strcmp(text, b->failing)) {
		b->failing = NULL;
		fails = true;
	}
	return fails ? -5 : 0;
}

#define SWITCH(function, if_true, if_false) \
	static int function(void *context, bool value) { return event(context, value ? if_true : if_false); }

SWITCH(switch_rail, "rail-on", "rail-off")
SWITCH(video, "video-on", "video-off")
SWITCH(backlight_rail, "backlight-rail-on", "backlight-rail-off")
SWITCH(pwm, "pwm-on", "pwm-off")
SWITCH(backlight, "backlight-on", "backlight-off")

static int rail(void *context, bool on)
{
	bench.rail_at = bench.now;
	return switch_rail(context, on);
}

/* The event of a command is "<lp or hs>:<data type>:<payload>", all in hex. */
PANELGEN_MAYBE_UNUSED
static int send_command(void *context, const struct panelgen_command *command)
{
	static char text[16 + 2 * 4096];
	char *end = text + sprintf(text, "%s:%02x:", command->high_speed ? "hs" : "lp", command->type);
	size_t i;

	for (i = 0; i < command->size; i++)
		end += sprintf(end, "%02x", command->data[i]);
	return event(context, text);
}

static void delay(void *context, uint32_t us)
{
	((struct bench *)context)->now += us;
}

static uint32_t counter(void *context)
{
	const struct bench *b = context;

	return (uint32_t)(b->now - b->wrap_at);
}

static int wait_hpd(void *context, uint32_t timeout_us)
{
	struct bench *b = context;

	if (b->rail_at + b->hpd_after > b->now + timeout_us) {
		b->now += timeout_us;
		return -110;
	}
	if (b->now < b->rail_at + b->hpd_after)
		b->now = b->rail_at + b->hpd_after;
	return 0;
}

#include "boards.h"

static const struct panelgen_panel *const panels[] = { PANELS };

static void init(int index)
{
	if (bench.shared_init || !init_own(index, &bench.sequencer, &bench.ops, &bench))
		panelgen_power_init(&bench.sequencer, panels[index], &bench.ops, &bench);
}

/* Runs a word that takes a callback away, and returns false for any other word. */
static bool remove_callback(int index, const char *word)
{
	if (!strcmp(word, "no-clock"))
		bench.ops.now_us = NULL;
	else if (!strcmp(word, "no-hpd"))
		bench.ops.wait_hpd = NULL;
	else if (!strcmp(word, "no-pwm"))
		bench.ops.pwm = NULL;
	else if (!strcmp(word, "no-delay"))
		bench.ops.delay_us = NULL;
	else if (!strcmp(word, "no-reset"))
		bench.no_reset = true;
	else if (!strcmp(word, "no-send"))
		bench.no_send = true;
	else if (!strcmp(word, "no-own"))
		bench.no_own = true;
	else
		return false;
	init(index);
	return true;
}

/* Runs any other word, and returns false if it is unknown. */
static bool run(int index, const char *word)
{
	static const struct panelgen_ops all_ops = { rail, wait_hpd, video, backlight_rail, pwm, backlight, delay, counter };
	struct panelgen_power *sequencer = &bench.sequencer;
	unsigned long long us;
	unsigned ticks, max, level;

	if (!strcmp(word, "new")) {
		printf("0 new\n");
		memset(&bench, 0, sizeof bench);
		memset(sequencer, 0xa5, sizeof *sequencer); /* init has to set every member */
		bench.ops = all_ops;
		bench.wrap_at = 0x20000;
		init(index);
	} else if (!strcmp(word, "on") || !strcmp(word, "off")) {
		int result = word[1] == 'n' ? panelgen_power_on(sequencer) : panelgen_power_off(sequencer);

		printf("%llu =%d\n", bench.now, result);
	} else if (!strcmp(word, "cold")) {
		panelgen_power_assume_cold(sequencer);
	} else if (!strcmp(word, "lit")) {
		panelgen_power_assume_lit(sequencer);
	} else if (!strcmp(word, "shared")) {
		bench.shared_init = true;
		init(index);
	} else if (!strcmp(word, "missing")) {
		const char *name = panelgen_power_missing_callback(sequencer);

		printf("%llu missing:%s\n", bench.now, name ? name : "");
	} else if (!strncmp(word, "fail=", 5)) {
		bench.failing = word + 5;
	} else if (sscanf(word, "idle=%llu", &us) == 1) {
		bench.now += us;
	} else if (sscanf(word, "wrap=%llu", &bench.wrap_at) == 1) {
		init(index);
	} else if (sscanf(word, "sweep=%u,%u", &ticks, &max) == 2) {
		for (level = 0; level <= max + 1; level++)
			printf("%lu level\n", (unsigned long)panelgen_brightness(panels[index], ticks, level, max));
	} else {
		return sscanf(word, "hpd=%llu", &bench.hpd_after) == 1 || sscanf(word, "fail-at=%u", &bench.fail_at) == 1 ||
		       sscanf(word, "cancel-at=%u", &bench.cancel_at) == 1 || sscanf(word, "off-at=%u", &bench.off_at) == 1;
	}
	return true;
}

int main(int argc, char **argv)
{
	int index = atoi(argv[1]), i;

	for (i = 2; i < argc; i++) {
		if (!remove_callback(index, argv[i]) && !run(index, argv[i]))
			return 2;
	}
	return 0;
}
