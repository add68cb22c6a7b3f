# Ilitek ILI9342C, whose memory is wider than high.
# Sources: LovyanGFX, Arduino_GFX and mipidsi.
spellings: [ili9342*]
memory: 320x240
buses:
  spi: {formats: [rgb565, rgb666]}
  i8080: {formats: [rgb565, rgb666]}
  dpi: {}
glasses:
  - {size: 320x240, usual: ["color-order: bgr"]}
signatures: [[c8 ff 93 42]]
