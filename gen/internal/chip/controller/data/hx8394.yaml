# Himax HX8394. Only the HX8394-F has its lines in the third parameter of b2, after 00 80.
# Sources: Linux's panel-himax-hx8394.c, and Waveshare's esp_lcd_hx8394.
spellings: [hx8394*]
buses:
  dsi: {linux: panel-himax-hx8394}
signatures: [[b9 ff 83 94]]
registers:
  - {holds: lanes, command: ba, base: 1, fields: [{mask: 0x03, times: 1}]}
  - {holds: lines, command: b2 00 80, base: 480, fields: [{mask: 0xff, times: 8}]}
