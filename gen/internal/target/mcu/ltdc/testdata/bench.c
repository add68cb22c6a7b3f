/*
 * Prints what the HAL would make of the header of a panel with the id "lcd". Each argument is
 * a byte clock for the DSI host. NEW_FAMILY selects wider registers and four lanes.
 */
#include <stdlib.h>

#include "hal.h"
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
