/*
 * Prints values that overflow if they pass through a 16-bit int. The test builds it
 * for an AVR and for the host, and both have to print the same.
 */
#include <stdio.h>

#include "kinds.h"
#include "slow.h"

#if SLOW_HACTIVE * SLOW_VACTIVE != 384000
#error the macros do not work in #if
#endif

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static int put(char c, FILE *stream)
{
	(void)stream;
	while (!(UCSR0A & 1 << UDRE0))
		;
	UDR0 = (uint8_t)c;
	return 0;
}

static FILE uart = FDEV_SETUP_STREAM(put, NULL, _FDEV_SETUP_WRITE);
#endif

/* It wraps during the first off time. */
static uint32_t now = 0xfff00000UL;

static void show(unsigned long value) { printf("[%lu]\n", value); }
static void delay(void *context, uint32_t us) { (void)context; now += us; }
static uint32_t counter(void *context) { (void)context; return now; }
static int rail(void *context, bool on) { (void)context; show(now + on); return 0; }

static int send_command(void *context, const struct panelgen_command *command)
{
	(void)context;
	show(now + command->type + command->size + (command->size ? command->data[command->size - 1] : 0u));
	return 0;
}

static void cycle(struct panelgen_power *power)
{
	now += 70000UL;
	show(panelgen_power_on(power) == 0);
	show(panelgen_power_off(power) == 0);
	show(panelgen_power_on(power) == 0);
}

int main(void)
{
	static const struct panelgen_ops ops = { .rail = rail, .video = rail, .delay_us = delay, .now_us = counter };
	static const struct kinds_signal_ops signal_ops = { .send_command = send_command };
	struct panelgen_power power;

#ifdef __AVR__
	UCSR0B = 1 << TXEN0;
	stdout = &uart;
#endif
	show(SLOW_HACTIVE * SLOW_VACTIVE);
	show(SLOW_HTOTAL * SLOW_VTOTAL * 60);
	show(SLOW_HFRONT_PORCH * SLOW_VTOTAL);
	show(panelgen_brightness(&slow, 4000000000UL, 70000UL, 100000UL));
	show(panelgen_brightness(&slow, 65535u, 128, 255));
	panelgen_power_init(&power, &slow, &ops, NULL);
	cycle(&power);
	kinds_power_init(&power, &ops, &signal_ops, NULL);
	cycle(&power);
	show(panelgen_send_commands(&kinds_commands_init, send_command, delay, NULL) == 0);
	show(now);
#ifdef __AVR__
	/* simavr stops when the processor sleeps with interrupts off. */
	cli();
	sleep_mode();
#endif
	return 0;
}
