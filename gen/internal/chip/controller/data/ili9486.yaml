# Ilitek ILI9486. On SPI it takes no 16-bit pixels. The Raspberry Pi boards that seem to, and that Linux's ili9486.c
# drives, have shift registers in front of its 8080 bus.
# Sources: TFT_eSPI, LovyanGFX, Arduino_GFX and mipidsi.
spellings: [ili9486*]
memory: 320x480
buses:
  spi: {formats: [rgb666]}
  i8080: {formats: [rgb565, rgb666], linux: fb_ili9486}
  dpi: {}
glasses:
  - {size: 320x480, usual: ["mirror: x", "color-order: bgr"]}
