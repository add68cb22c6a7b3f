# Sitronix ST7701 and ST7701S.
# Sources: Linux's panel-sitronix-st7701.c, and Espressif's esp_lcd_st7701.
spellings: [st7701*]
buses:
  dpi: {linux: panel-sitronix-st7701}
  dsi: {lanes: 2, linux: panel-sitronix-st7701}
page-select: ff 77 01 00 00
signatures: [[ff 77 01 00 00]]
registers:
  - holds: lines
    page: 0x10
    command: c0
    base: 8
    fields: [{mask: 0x7f, times: 8}, {parameter: 1, mask: 0x03, times: 2, when: 0x80}]
