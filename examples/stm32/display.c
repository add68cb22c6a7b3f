/* In CubeMX, make SPI1 a master, and label three outputs LCD_CS, LCD_DC and LCD_RESET. Then call show_picture from main. */
#include "main.h"

#include "lcd_stm32.h"

extern SPI_HandleTypeDef hspi1;

static struct lcd_stm32 hal = {
	.spi = &hspi1,
	.cs = { .port = LCD_CS_GPIO_Port, .pin = LCD_CS_Pin },
	.dc = { .port = LCD_DC_GPIO_Port, .pin = LCD_DC_Pin },
	.reset_pin = { .port = LCD_RESET_GPIO_Port, .pin = LCD_RESET_Pin },
};

void show_picture(void)
{
	if (lcd_stm32_init(&hal) || panelgen_power_on(&hal.power) || panelgen_draw_test_picture(&hal.display))
		Error_Handler();
}
