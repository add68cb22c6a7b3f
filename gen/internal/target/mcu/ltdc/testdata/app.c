/* Switches on the panel with the id "lcd". It then draws the test picture, or switches a video panel off. */
#include <assert.h>

#include "hal.h"
#include "lcd_stm32.h"

int main(void)
{
	static struct lcd_stm32 hal = { .reset_pin = { &port, RESET, false } };
	static Registers registers;

#ifdef LCD_LTDC_CLOCK_HZ
	hal.ltdc = &(LTDC_HandleTypeDef){ .Instance = &registers };
#endif
#ifdef LCD_DSI_LANES
	hal.dsi = &(DSI_HandleTypeDef){ &registers, { LCD_DSI_LANES } };
	hal.byte_clock_hz = 62500000;
#else
	hal.spi = &(SPI_HandleTypeDef){ 0 };
	hal.cs = (struct panelgen_stm32_pin){ &port, CS, false };
#if !LCD_SPI_9BIT
	hal.dc = (struct panelgen_stm32_pin){ &port, DC, false };
	has_dc = true;
#endif
#endif
	assert(lcd_stm32_init(&hal) == 0 && !registers.GCR);
	assert(panelgen_power_on(&hal.power) == 0);
#ifdef LCD_LTDC_CLOCK_HZ
	assert(registers.GCR && !registers.MCR && lcd_stm32_set_brightness(&hal, 128) == 0);
	printf("# header %06x\n", registers.GHCR);
	assert(panelgen_power_off(&hal.power) == 0 && !registers.GCR && !registers.CR);
#else
	assert(panelgen_draw_test_picture(&hal.display) == 0);
#endif
	return 0;
}
