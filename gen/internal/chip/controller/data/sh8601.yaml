# The SH8601 for AMOLEDs, whose module holds its own settings. It mirrors only its columns.
# Sources: Espressif's esp_lcd_sh8601, Waveshare's board packages, and Arduino_GFX.
spellings: [sh8601*]
memory: 480x480
centered: true
ignores: 0xa0
alignment: 2
buses:
  spi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  qspi: {formats: [rgb565, rgb666, rgb888], mhz: 40}
  dsi: {}
glasses:
  - {size: 368x448}
  - {size: 466x466}
waits-ms: {after-reset: 150}
init: 11, 53 20, 51 ff
