// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* Draws on the console's framebuffer. */
#include <linux/fb.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>

#include "standin.h"

/* Draws a part of the picture that pattern() in picture.go has, with some bits flipped, and waits until the driver has sent it. */
static void draw_part(struct drm_fb_helper *helper, u32 left, u32 top, u32 width, u32 height, u32 flipped)
{
	struct fb_info *info = helper->info;

	for (u32 y = top; y < top + height; y++) {
		void *line = info->screen_buffer + y * info->fix.line_length;

		for (u32 x = left; x < left + width; x++) {
			u8 red = x * 8, green = y * 4, blue = (x / 32 + y / 64 * 11) * 8;

			if (info->var.bits_per_pixel == 16)
				((u16 *)line)[x] = (red << 8 | green << 3 | blue >> 3) ^ flipped;
			else
				((u32 *)line)[x] = (red << 16 | green << 8 | blue) ^ flipped;
		}
	}
	drm_fb_helper_damage_area(info, left, top, width, height);
	flush_work(&helper->damage_work);
}

/* Draws the whole picture. Then it spoils a part, and repairs that with rectangles that have odd edges. */
void draw_pattern(struct drm_device *drm)
{
	struct fb_var_screeninfo *size = &drm->fb_helper->info->var;

	draw_part(drm->fb_helper, 0, 0, size->xres, size->yres, 0);
	record("drawn %u %u", size->xres, size->yres);
	draw_part(drm->fb_helper, 4, 8, 10, 6, ~0);
	draw_part(drm->fb_helper, 4, 8, 3, 6, 0);
	draw_part(drm->fb_helper, 7, 8, 7, 3, 0);
	draw_part(drm->fb_helper, 7, 11, 7, 3, 0);
	record("drawn %u %u", size->xres, size->yres);
}
