# Ilitek ILI9881C. The ILI9881P and ILI9881H choose their pages alike, but have other registers and no tables on pages 3 and 4.
# Sources: Linux's panel-ilitek-ili9881c.c, Espressif's esp_lcd_ili9881c, and sellers' tables for 1280 and 1440 lines.
spellings: [ili9881, ili9881c*]
buses:
  dsi: {linux: panel-ilitek-ili9881c}
page-select: ff 98 81
signatures: [[ff 98 81 03, ff 98 81 04]]
registers:
  - {holds: lanes, page: 1, command: b7, values: {2: [3, 4], 3: [2]}}
  - {holds: lines, page: 1, command: 2e, base: 480, slack: 3, fields: [{mask: 0xff, times: 4}]}
