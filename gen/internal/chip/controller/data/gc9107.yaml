# GalaxyCore GC9107. The pins GM1 and GM0 choose where its glass is, so a spec has to say.
# Sources: the GC9107 datasheet 1.2, LovyanGFX, TFT_eSPI, Arduino_GFX, CircuitPython's boards, mipidsi,
# LilyGO's T-QT, and Espressif's esp_lcd_gc9107.
memory: 128x160
buses:
  spi: {formats: [rgb565, rgb666], mhz: 40}
  i8080: {formats: [rgb565, rgb666], mhz: 29, data-lines: 8}
glasses:
  - {size: 128x128}
  - {size: 128x128, offset: {y: 32}, usual: ["color-order: bgr"]}
  - {size: 128x128, offset: {x: 2, y: 1}, memory: 132x130, usual: ["color-order: bgr"]}
init: fe; 5 ms, ef; 5 ms, b0 c0, b2 2f, b3 03, b6 19, b7 01, ac cb, ab 0e, b4 04, a8 19, b8 08, e8 24, e9 48, ea 22, c6 30, c7 18,
  f0 1f 28 04 3e 2a 2e 20 00 0c 06 00 1c 1f 0f, f1 00 2d 2f 3c 6f 1c 0b 00 00 00 07 0d 11 0f, 11
signatures: [[b0 c0, b6 19, b8 08]]
