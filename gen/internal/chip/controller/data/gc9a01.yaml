# GalaxyCore GC9A01. It stays dark without these settings, which the libraries have in common.
# Sources: TFT_eSPI, Arduino_GFX, LovyanGFX, and Espressif's esp_lcd_gc9a01.
spellings: [gc9a01*]
memory: 240x240
buses:
  spi: {formats: [rgb565, rgb666], mhz: 40}
  i8080: {formats: [rgb565, rgb666]}
glasses:
  - {size: 240x240, usual: ["color-order: bgr", "invert-colors: true"]}
init: ef, eb 14, fe, ef, eb 14, 84 40, 85 ff, 86 ff, 87 ff, 88 0a, 89 21, 8a 00, 8b 80, 8c 01, 8d 01, 8e ff, 8f ff,
  b6 00 20, 90 08 08 08 08, bd 06, bc 00, ff 60 01 04, c3 13, c4 13, c9 22, be 11, e1 10 0e, df 21 0c 02,
  f0 45 09 08 08 26 2a, f1 43 70 72 36 37 6f, f2 45 09 08 08 26 2a, f3 43 70 72 36 37 6f, ed 1b 0b, ae 77, cd 63,
  70 07 07 04 0e 0f 09 07 08 03, e8 34, 62 18 0d 71 ed 70 70 18 0f 71 ef 70 70, 63 18 11 71 f1 70 70 18 13 71 f3 70 70,
  64 28 29 f1 01 f1 00 07, 66 3c 00 cd 67 45 45 10 00 00 00, 67 00 3c 00 00 00 01 54 10 32 98, 74 10 85 80 00 00 4e 00,
  98 3e 07, 11
signatures: [[eb 14, df 21 0c 02]]
