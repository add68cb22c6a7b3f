# Sitronix ST7789V and its successors.
# The datasheet of the first ST7789V allows 15 MHz on SPI. TFT_eSPI and Espressif's boards run it at 40 MHz.
# Sources: the ST7789V datasheet 1.4, Adafruit-ST7735-Library, TFT_eSPI, LovyanGFX, mipidsi, and Linux's panel-sitronix-st7789v.c.
spellings: [st7789*]
memory: 240x320
buses:
  spi: {formats: [rgb565, rgb666], mhz: 40, linux: fb_st7789v}
  i8080: {formats: [rgb565, rgb666], mhz: 15, linux: fb_st7789v}
  dpi: {linux: panel-sitronix-st7789v}
glasses:
  - {size: 240x240, usual: ["invert-colors: true"]}
  - {size: 240x280, offset: {y: 20}, usual: ["invert-colors: true"]}
  - {size: 135x240, offset: {x: 52, y: 40}, usual: ["invert-colors: true"]}
  - {size: 170x320, offset: {x: 35}, usual: ["invert-colors: true"]}
  - {size: 172x320, offset: {x: 34}, usual: ["invert-colors: true"]}
signatures: [[b2 0c 0c 00 33 33, d0 a4]]
