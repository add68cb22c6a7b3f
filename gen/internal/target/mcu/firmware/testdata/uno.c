/*
 * Runs a program on a simulated Arduino Uno until its backlight comes on, and logs what the
 * display's pins do in a file. The pins are those of examples/arduino.
 */
#include <stdio.h>

#include <simavr/avr_ioport.h>
#include <simavr/avr_spi.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

static FILE *events;
static avr_t *avr;
static avr_irq_t *cs, *dc;

static avr_irq_t *pin(char port, int bit) { return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit); }

static void print(const char *event, uint32_t value)
{
	static unsigned long last_us;
	const unsigned long us = avr->cycle / 16;

	fprintf(events, "wait %08lx\n%s %02x\n", us - last_us, event, value);
	last_us = us;
}

static void on_reset(avr_irq_t *irq, uint32_t level, void *unused) { print("reset", level); }

static void on_byte(avr_irq_t *irq, uint32_t byte, void *unused)
{
	if (!cs->value)
		print(dc->value ? "data" : "command", byte);
}

int main(int argc, char **argv)
{
	static elf_firmware_t program;
	const avr_irq_t *backlight;

	events = fopen(argv[2], "w");
	if (!events || elf_read_firmware(argv[1], &program))
		return 1;
	avr = avr_make_mcu_by_name("atmega328p");
	avr_init(avr);
	avr->frequency = 16000000;
	avr_load_firmware(avr, &program);
	cs = pin('B', 2), dc = pin('B', 1), backlight = pin('D', 7);
	avr_irq_register_notify(pin('B', 0), on_reset, NULL);
	avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT), on_byte, NULL);
	while (!backlight->value)
		if (avr_run(avr) == cpu_Crashed || avr->cycle > 30ull * avr->frequency)
			return 1;
	return 0;
}
