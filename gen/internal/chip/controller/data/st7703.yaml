# Sitronix ST7703.
# Sources: Linux's panel-sitronix-st7703.c, and Espressif's esp_lcd_st7703.
spellings: [st7703*]
buses:
  dsi: {linux: panel-sitronix-st7703}
signatures: [[b9 f1 12 83]]
registers:
  - {holds: lanes, command: ba, base: 1, fields: [{mask: 0x03, times: 1}]}
  - {holds: lines, command: b2, base: 480, fields: [{mask: 0xff, times: 4}, {parameter: 1, mask: 0xc0, times: 1}]}
