# Sitronix ST7796S and ST7796U.
# Sources: the ST7796S datasheet, TFT_eSPI, LovyanGFX, mipidsi, and Espressif's esp_lcd_st7796.
spellings: [st7796*]
memory: 320x480
buses:
  spi: {formats: [rgb565, rgb666], mhz: 15}
  i8080: {formats: [rgb565, rgb666, rgb888], mhz: 15}
  dpi: {}
  dsi: {lanes: 1}
glasses:
  - {size: 320x480, usual: ["mirror: x", "color-order: bgr"]}
  - {size: 222x480, offset: {x: 49}, usual: ["mirror: x", "color-order: bgr", "invert-colors: true"]}
signatures: [[f0 c3, f0 96]]
