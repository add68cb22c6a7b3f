# Ilitek ILI9341, and the ILI9340.
# Sources: TFT_eSPI, LovyanGFX, mipidsi, and Linux's ili9341.c.
spellings: [ili9341*, ili93412, ili9340*]
memory: 240x320
buses:
  spi: {formats: [rgb565, rgb666], linux: ili9341}
  i8080: {formats: [rgb565, rgb666], linux: fb_ili9341}
  dpi: {linux: panel-ilitek-ili9341}
glasses:
  - {size: 240x320, usual: ["mirror: x", "color-order: bgr"]}
signatures: [[cb 39 2c 00 34 02]]
