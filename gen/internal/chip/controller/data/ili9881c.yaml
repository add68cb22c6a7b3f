# Ilitek ILI9881C. The ILI9881P and ILI9881H choose their pages alike, but have other registers and no tables on pages 3 and 4.
# Sources: Linux's panel-ilitek-ili9881c.c, and Espressif's esp_lcd_ili9881c.
spellings: [ili9881]
buses:
  dsi: {linux: panel-ilitek-ili9881c}
pages: {select: ff 98 81, standard: "00"}
signatures: [[ff 98 81 03, ff 98 81 04]]
registers:
  - {holds: lanes, page: 1, command: b7, values: {2: [3, 4], 3: [2]}}
  - {holds: lines, page: 1, command: 2e, base: 480, slack: 3, fields: [{mask: 0xff, times: 4}]}
