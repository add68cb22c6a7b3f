# Chipone CO5300 for AMOLEDs, whose module holds its own settings. The libraries disagree on whether it
# exchanges its axes, and on which bits mirror it, so panelgen asks it for neither.
# Sources: Espressif's esp_lcd_co5300, Waveshare's board packages, Arduino_GFX and LovyanGFX.
spellings: [co5300*]
memory: 480x502
centered: true
ignores: 0xe0
alignment: 2
buses:
  spi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  qspi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  dsi: {lanes: 1}
glasses:
  - {size: 466x466, offset: {x: 6}}
  - {size: 410x502, offset: {x: 22}}
  - {size: 368x448, offset: {x: 16}}
  - {size: 280x456, offset: {x: 20}}
  - {size: 480x480}
waits-ms: {after-reset: 150}
init: fe 00, c4 80, 53 20, 51 ff, 63 ff, 11
page-select: fe
