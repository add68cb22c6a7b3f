# Raydium RM67162 for AMOLEDs, whose module holds its own settings. Raydium's other chips choose their pages alike.
# Sources: LovyanGFX, Arduino_GFX, mipidsi, and ESPHome's mipi_spi.
memory: 240x536
alignment: 2
buses:
  spi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  qspi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  dsi: {lanes: 2}
init: [fe 00, c4 80, 11, 53 20, 51 d0]
pages: {select: fe, standard: "00"}
