// Shows the test picture on an SPI display. Before you build it, run this in the sketch's folder:
//
//     panelgen -target c -o src tft.yaml

#include <SPI.h>

#include "src/c/tft.h"

const int CS_PIN = 10, DC_PIN = 9, RESET_PIN = 8, BACKLIGHT_PIN = 7;

static int spi_write(void *, int command, const void *data, size_t size)
{
	const uint8_t modes[] = { SPI_MODE0, SPI_MODE1, SPI_MODE2, SPI_MODE3 };

	SPI.beginTransaction(SPISettings(TFT_SPI_CLOCK_HZ, MSBFIRST, modes[TFT_SPI_MODE]));
	digitalWrite(CS_PIN, LOW);
	if (command != PANELGEN_NO_COMMAND) {
		digitalWrite(DC_PIN, LOW);
		SPI.transfer(command);
	}
	digitalWrite(DC_PIN, HIGH);
	for (size_t i = 0; i < size; i++)
		SPI.transfer(static_cast<const uint8_t *>(data)[i]);
	digitalWrite(CS_PIN, HIGH);
	SPI.endTransaction();
	return 0;
}

static int send_command(void *context, const panelgen_command *command)
{
	return spi_write(context, command->data[0], command->data + 1, command->size - 1);
}

template <int pin> static int set_pin(void *, bool high)
{
	digitalWrite(pin, high);
	return 0;
}

static void wait_us(void *, uint32_t us)
{
	delay((us + 999) / 1000);
}

static panelgen_ops ops;
static const tft_signal_ops signal_ops = { set_pin<RESET_PIN>, send_command };
static const panelgen_display_ops display_ops = { send_command, spi_write, NULL };
static panelgen_power power;
static panelgen_display display;
static uint8_t buffer[64];

// The sequencer calls this once the panel is awake, and before the backlight comes on.
static int draw_first_picture(void *, bool on)
{
	return on ? panelgen_draw_test_picture(&display) : 0;
}

void setup()
{
	digitalWrite(CS_PIN, HIGH);
	pinMode(CS_PIN, OUTPUT);
	pinMode(DC_PIN, OUTPUT);
	pinMode(RESET_PIN, OUTPUT);
	pinMode(BACKLIGHT_PIN, OUTPUT);
	SPI.begin();

	ops.rail = ops.backlight_rail = ops.pwm = panelgen_not_wired;
	ops.video = draw_first_picture;
	ops.backlight = set_pin<BACKLIGHT_PIN>;
	ops.delay_us = wait_us;
	tft_display_init(&display, &display_ops, buffer, sizeof buffer, NULL);
	tft_power_init(&power, &ops, &signal_ops, NULL);
	panelgen_power_on(&power);
}

void loop()
{
}
