# Ilitek ILI9488. On SPI it takes no 16-bit pixels.
# Sources: TFT_eSPI, LovyanGFX, Arduino_GFX and mipidsi.
memory: 320x480
buses:
  spi: {formats: [rgb666], mhz: 15}
  i8080: {formats: [rgb565, rgb666, rgb888]}
  dpi: {}
  dsi: {}
glasses:
  - {size: 320x480, usual: ["mirror: x", "color-order: bgr"]}
init: f7 a9 51 2c 82, 11
signatures: [[f7 a9 51 2c]]
