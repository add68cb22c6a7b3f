# Sitronix ST7735, ST7735R and ST7735S. The pins GM1 and GM0 strap the memory to 132x162, 132x132 or 128x160.
# Sources: Adafruit-ST7735-Library, TFT_eSPI, LovyanGFX, and Linux's st7735r.c.
spellings: [st7735*]
memory: 132x162
buses:
  spi: {formats: [rgb565, rgb666], mhz: 15, linux: st7735r}
  i8080: {formats: [rgb565, rgb666], linux: fb_st7735r}
glasses:
  - {size: 128x160, memory: 128x160}
  - {size: 128x160, offset: {x: 2, y: 1}}
  - {size: 128x128, offset: {x: 2, y: 1}, memory: 132x132, usual: ["color-order: bgr"]}
  - {size: 128x128, memory: 128x160}
  - {size: 80x160, offset: {x: 26, y: 1}, usual: ["color-order: bgr", "invert-colors: true"]}
  - {size: 80x160, offset: {x: 24}, memory: 128x160}
signatures: [[b3 01 2c 2d 01 2c 2d], [b3 05 3c 3c 05 3c 3c], [c0 a2 02 84]]
