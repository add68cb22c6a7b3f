#include <zephyr/drivers/display.h>

int main(void)
{
	const struct device *display = DEVICE_DT_GET(DT_CHOSEN(zephyr_display));
	static uint16_t square[32 * 32];
	const struct display_buffer_descriptor area = { .buf_size = sizeof square, .width = 32, .height = 32, .pitch = 32 };

	for (size_t i = 0; i < ARRAY_SIZE(square); i++)
		square[i] = 0xf800; /* red */
	return device_is_ready(display) ? display_write(display, 0, 0, &area, square) : -ENODEV;
}
