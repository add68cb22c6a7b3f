# Jadard JD9365, JD9365DA-H3 and their kin.
# Sources: Linux's panel-jadard-jd9365da-h3.c, and Espressif's and Waveshare's esp_lcd_jd9365.
spellings: [jd9365d*, jd9365aa*]
buses:
  dsi: {linux: panel-jadard-jd9365da-h3}
page-select: e0
signatures: [[e1 93, e2 65, e3 f8]]
registers:
  - {holds: lanes, command: "80", values: {0: [1], 1: [2], 2: [3], 3: [4]}}
  - {holds: lines, page: 1, command: "41", slack: 7, fields: [{mask: 0xff, times: 8}]}
