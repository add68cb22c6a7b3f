/*
 * Prints what the HAL would make of the header of a panel with the id "lcd". Each argument is
 * a byte clock for the DSI host. NEW_FAMILY selects wider registers and four lanes.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* A stand-in for the names that ST's HAL has. */
typedef enum { HAL_OK, HAL_ERROR } HAL_StatusTypeDef;
typedef struct {
	uint32_t HSPolarity, VSPolarity, DEPolarity, PCPolarity, HorizontalSync, VerticalSync;
	uint32_t AccumulatedHBP, AccumulatedVBP, AccumulatedActiveW, AccumulatedActiveH, TotalWidth, TotalHeigh;
} LTDC_InitTypeDef;
enum { LTDC_HSPOLARITY_AL, LTDC_HSPOLARITY_AH };
enum { LTDC_VSPOLARITY_AL, LTDC_VSPOLARITY_AH };
enum { LTDC_DEPOLARITY_AL, LTDC_DEPOLARITY_AH };
enum { LTDC_PCPOLARITY_IPC, LTDC_PCPOLARITY_IIPC };

/* The constants are text here, so that the bench can print them. */
typedef struct {
	const char *ColorCoding, *LooselyPacked, *Mode, *HSPolarity, *VSPolarity, *DEPolarity;
	uint32_t PacketSize, NumberOfChunks, NullPacketSize, HorizontalSyncActive, HorizontalBackPorch, HorizontalLine;
	uint32_t VerticalSyncActive, VerticalBackPorch, VerticalFrontPorch, VerticalActive;
} DSI_VidCfgTypeDef;
#define DSI_RGB565 "rgb565"
#define DSI_RGB666 "rgb666"
#define DSI_RGB888 "rgb888"
#define DSI_LOOSELY_PACKED_ENABLE "loose"
#define DSI_LOOSELY_PACKED_DISABLE "packed"
#define DSI_VID_MODE_BURST "burst"
#define DSI_VID_MODE_NB_PULSES "pulses"
#define DSI_VID_MODE_NB_EVENTS "events"
#define DSI_HSYNC_ACTIVE_HIGH "+hsync"
#define DSI_HSYNC_ACTIVE_LOW "-hsync"
#define DSI_VSYNC_ACTIVE_HIGH "+vsync"
#define DSI_VSYNC_ACTIVE_LOW "-vsync"
#define DSI_DATA_ENABLE_ACTIVE_HIGH "+de"
#define DSI_ONE_DATA_LANE 1
#define DSI_TWO_DATA_LANES 2
#ifdef NEW_FAMILY
#define DSI_FOUR_DATA_LANES 4
#define LTDC_TWCR_TOTALH (0xfffUL << (0U))
#else
#define LTDC_TWCR_TOTALH (0x7ffUL << (0U))
#endif

#include "lcd_ltdc.h"

int main(int argc, char **argv)
{
	LTDC_InitTypeDef l;

	lcd_ltdc_init(&l);
	printf("%d Hz, %chsync %cvsync %cde, sampled on %s\n", LCD_LTDC_CLOCK_HZ, "-+"[l.HSPolarity], "-+"[l.VSPolarity], "+-"[l.DEPolarity],
	       l.PCPolarity ? "rising" : "falling");
	printf("h %u %u %u %u, v %u %u %u %u\n", l.HorizontalSync, l.AccumulatedHBP, l.AccumulatedActiveW, l.TotalWidth,
	       l.VerticalSync, l.AccumulatedVBP, l.AccumulatedActiveH, l.TotalHeigh);
	for (int i = 1; i < argc; i++) {
		printf("at %d Hz: ", atoi(argv[i]));
#ifdef LCD_DSI_LANES
		DSI_VidCfgTypeDef v;

		if (lcd_dsi_video_init(&v, atoi(argv[i])) != HAL_OK)
			printf("error\n");
		else
			printf("%d lanes %s %s %s %s %s %s, packet %u, h %u %u %u, v %u %u %u %u\n", LCD_DSI_LANES, v.ColorCoding, v.LooselyPacked, v.Mode,
			       v.HSPolarity, v.VSPolarity, v.DEPolarity, v.PacketSize, v.HorizontalSyncActive, v.HorizontalBackPorch, v.HorizontalLine,
			       v.VerticalSyncActive, v.VerticalBackPorch, v.VerticalActive, v.VerticalFrontPorch);
#endif
	}
	return 0;
}
