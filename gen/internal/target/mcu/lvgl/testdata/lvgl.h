/* A stand-in for the part of LVGL 9 that a display's driver uses. screen.c renders in its place. */
#pragma once

#include <stdint.h>
#include <stdlib.h>

#define LVGL_VERSION_MAJOR       9
#define LV_DRAW_BUF_STRIDE_ALIGN 1
#define LV_MAX(a, b)             ((a) > (b) ? (a) : (b))
#define LV_LOG_ERROR(...)        abort()

typedef struct { int32_t x1, y1, x2, y2; } lv_area_t;
typedef struct { void *param, *user_data; } lv_event_t;
typedef enum { LV_EVENT_RESOLUTION_CHANGED, LV_EVENT_INVALIDATE_AREA } lv_event_code_t;
/* The value is the size of a pixel. */
typedef enum { LV_COLOR_FORMAT_RGB565 = 2, LV_COLOR_FORMAT_RGB888 = 3 } lv_color_format_t;
typedef enum { LV_DISPLAY_RENDER_MODE_PARTIAL, LV_DISPLAY_RENDER_MODE_FULL } lv_display_render_mode_t;

typedef struct lv_display {
	int32_t width, height;
	int rotation, flushing;
	lv_color_format_t format;
	lv_display_render_mode_t mode;
	void *driver_data, *buffers[2], *user_data[2];
	uint32_t size;
	void (*flush)(struct lv_display *display, const lv_area_t *area, uint8_t *pixels);
	void (*wait)(struct lv_display *display);
	void (*on[2])(lv_event_t *event);
} lv_display_t;

static inline lv_display_t *lv_display_create(int32_t width, int32_t height)
{
	static lv_display_t display;

	display.width = width, display.height = height;
	return &display;
}

#define lv_display_set_driver_data(d, data)         ((d)->driver_data = (data))
#define lv_display_get_driver_data(d)               ((d)->driver_data)
#define lv_display_set_color_format(d, f)           ((d)->format = (f))
#define lv_display_set_buffers(d, a, b, bytes, how) ((d)->buffers[0] = (a), (d)->buffers[1] = (b), (d)->size = (bytes), (d)->mode = (how))
#define lv_display_set_flush_cb(d, f)               ((d)->flush = (f))
#define lv_display_set_flush_wait_cb(d, f)          ((d)->wait = (f))
#define lv_display_add_event_cb(d, f, code, data)   ((d)->on[code] = (f), (d)->user_data[code] = (data))
#define lv_display_flush_ready(d)                   ((d)->flushing = 0)
#define lv_display_get_rotation(d)                  ((d)->rotation)
#define lv_event_get_param(e)                       ((e)->param)
#define lv_event_get_user_data(e)                   ((e)->user_data)
