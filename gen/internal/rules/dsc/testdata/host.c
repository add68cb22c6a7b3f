/*
 * Runs the kernel's own DSC code on the host. The test cuts kernel.c out of Linux's source: the DSC
 * headers and helpers, and the function with which the msm DSI host completes a driver's settings.
 *
 * Each line of input holds what a generated driver sets. Each line of output holds the picture
 * parameter set in hex, or "none".
 */
#include <arpa/inet.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16, __be16;
typedef uint32_t u32;
struct msm_dsi_host;
struct drm_printer;

#define __packed __attribute__((packed))
#define cpu_to_be16 htons
#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))
#define DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))
#define WARN_ON_ONCE(condition) (condition)
#define BUILD_BUG_ON(condition)
#define EXPORT_SYMBOL(name)
#define DRM_DEBUG_KMS(...)
#define DRM_DEV_ERROR(...)

#include "kernel.c"

int main(void)
{
	int minor, width, height, slice_width, slice_height, color_bits, pixel_bits, prediction;

	while (scanf("%d %d %d %d %d %d %d %d", &minor, &width, &height, &slice_width, &slice_height,
		     &color_bits, &pixel_bits, &prediction) == 8) {
		struct drm_dsc_config dsc = {
			.dsc_version_major = 1, .dsc_version_minor = minor, .pic_width = width, .pic_height = height,
			.slice_width = slice_width, .slice_height = slice_height, .slice_count = width / slice_width,
			.bits_per_component = color_bits, .bits_per_pixel = pixel_bits << 4, .block_pred_enable = prediction,
		};
		struct drm_dsc_picture_parameter_set pps;

		if (dsi_populate_dsc_params(NULL, &dsc)) {
			puts("none");
			continue;
		}
		drm_dsc_pps_payload_pack(&pps, &dsc);
		for (size_t i = 0; i < sizeof pps; i++)
			printf("%02x", ((const u8 *)&pps)[i]);
		puts("");
	}
	return 0;
}
