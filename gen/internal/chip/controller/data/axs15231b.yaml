# AXS15231B. On QSPI it ignores the first row of a window, and it never exchanges its axes.
# Sources: Espressif's esp_lcd_axs15231b, Arduino_GFX, and ESPHome's mipi_spi.
spellings: [axs15231, axs15231b*]
memory: 360x640
centered: true
ignores: 0x20
needs-table: true
buses:
  spi: {formats: [rgb565, rgb666], mhz: 40}
  qspi: {formats: [rgb565, rgb666], mhz: 40, whole-frames: true}
  i8080: {formats: [rgb565, rgb666]}
  dpi: {}
  dsi: {}
glasses:
  - {size: 320x480}
  - {size: 180x640}
  - {size: 172x640}
signatures: [[bb 00 00 00 00 00 00 5a a5]]
