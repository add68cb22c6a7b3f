/*
 * Starts a module's driver. If that draws, it then turns the display by the quarters in the argument, and writes
 * the RGBA picture on its input, in two rectangles from one buffer.
 */
#include <stdlib.h>

#include "panel.c"

int main(int argc, char **argv)
{
	assert(start(NULL) == 0);
#ifdef FORMAT
	static uint8_t buffer[3 * 64 * 64], rgba[4];
	struct display_capabilities is;
	size_t size = 0;

	assert(driver->set_orientation(NULL, atoi(argv[1])) == 0);
	assert(manage(NULL, PM_DEVICE_ACTION_SUSPEND) == 0 && manage(NULL, PM_DEVICE_ACTION_RESUME) == 0);
	assert(driver->blanking_on(NULL) == 0 && driver->blanking_off(NULL) == 0);
	driver->get_capabilities(NULL, &is);
	while (fread(rgba, 4, 1, stdin)) {
		const bool is_short = is.current_pixel_format == PIXEL_FORMAT_RGB_565;
		const uint32_t pixel = is_short ? rgba[0] >> 3 << 11 | rgba[1] >> 2 << 5 | rgba[2] >> 3 : rgba[0] << 16 | rgba[1] << 8 | rgba[2];

		for (int i = 0; i < 3 - is_short; i++)
			buffer[size++] = (uint8_t)(pixel >> 8 * i);
	}
	const struct display_buffer_descriptor left = { size, 10, is.y_resolution, is.x_resolution }, right = { size, is.x_resolution - 10, is.y_resolution, is.x_resolution };

	assert(driver->write(NULL, 0, 0, &left, buffer) == 0);
	assert(driver->write(NULL, 10, 0, &right, buffer + 10 * size / is.x_resolution / is.y_resolution) == 0);
	assert(driver->write(NULL, 12, 0, &right, buffer) == -EINVAL);
#endif
	return driver->set_brightness(NULL, 128);
}
