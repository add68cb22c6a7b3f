# Raydium RM67162 for AMOLEDs, whose module holds its own settings. Raydium's other chips choose their pages alike.
# Sources: the RM67162 datasheet 0.0, LovyanGFX, Arduino_GFX, mipidsi, and ESPHome's mipi_spi.
memory: 480x540
centered: true
alignment: 2
buses:
  spi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  qspi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  i8080: {formats: [rgb565, rgb666, rgb888], data-lines: 8}
  dsi: {lanes: 2}
glasses:
  - {size: 240x536}
init: fe 00, c4 80, 11, 53 20, 51 d0
page-select: fe
