/*
 * Renders as LVGL does: the whole screen, and then a small area with odd edges. The arguments are a
 * panel's id, LVGL's rotation in quarter turns, and a buffer's size. Standard input has the screen as RGBA.
 */
#include "panels.h"

#include "board.h"

static uint8_t screen[1 << 20][4];

static void notify(lv_display_t *lv, lv_event_code_t code, void *param)
{
	if (lv->on[code])
		lv->on[code](&(lv_event_t){ param, lv->user_data[code] });
}

static void render(lv_display_t *lv, lv_area_t area, int32_t width)
{
	static int turn;

	assert(lv->mode == LV_DISPLAY_RENDER_MODE_PARTIAL);
	notify(lv, LV_EVENT_INVALIDATE_AREA, &area);
	/* LVGL takes as many lines at a time as fit the buffer after they are rounded. */
	const int32_t fit = (int32_t)lv->size / (area.x2 - area.x1 + 1) / (int32_t)lv->format;
	lv_area_t lines = { 0, 0, 0, fit - 1 };

	notify(lv, LV_EVENT_INVALIDATE_AREA, &lines);
	for (int32_t step = lines.y2 < fit ? fit : fit - 1, top = area.y1; top <= area.y2; top += step) {
		const lv_area_t part = { area.x1, top, area.x2, top + step - 1 < area.y2 ? top + step - 1 : area.y2 };
		uint8_t *const buffer = lv->buffers[turn ^= 1], *out = buffer;

		for (int32_t y = part.y1; y <= part.y2; y++) {
			for (int32_t x = part.x1; x <= part.x2; x++, out += lv->format) {
				const uint8_t *c = screen[y * width + x], blue_first[] = { c[2], c[1], c[0] };
				const uint16_t packed = (uint16_t)(c[0] >> 3 << 11 | c[1] >> 2 << 5 | c[2] >> 3);

				memcpy(out, lv->format == LV_COLOR_FORMAT_RGB565 ? (const void *)&packed : blue_first, lv->format);
			}
		}
		if (lv->flushing)
			lv->wait(lv);
		assert(!lv->flushing);
		lv->flushing = 1;
		lv->flush(lv, &part, buffer);
	}
}

int main(int argc, char **argv)
{
	const uint32_t size = (uint32_t)atoi(argv[argc - 1]);
	lv_display_t *lv = NULL;

	choose(argv[1], malloc(64), 64);
	assert(fread(screen, 1, sizeof screen, stdin) > 0 && panelgen_power_on(&power) == 0);
#define CREATE(id) if (!strcmp(argv[1], #id)) lv = id##_lvgl_create(&display, malloc(size), malloc(size), size);
	DISPLAYS
	if (!lv)
		return puts("result 00000001") < 0;
	if ((lv->rotation = atoi(argv[2])) != 0)
		notify(lv, LV_EVENT_RESOLUTION_CHANGED, NULL);
	const int32_t width = lv->rotation % 2 ? lv->height : lv->width, height = lv->rotation % 2 ? lv->width : lv->height;

	render(lv, (lv_area_t){ 0, 0, width - 1, height - 1 }, width);
	render(lv, (lv_area_t){ 3, 5, 8, 12 }, width);
	return panelgen_wait(&display);
}
