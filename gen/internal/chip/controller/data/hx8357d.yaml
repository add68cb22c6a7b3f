# Himax HX8357-D. The register cc sets the colour order and the direction of the scan.
# Sources: TFT_eSPI, LovyanGFX, and Linux's hx8357d.c.
spellings: [hx8357, hx8357d*]
memory: 320x480
buses:
  spi: {formats: [rgb565, rgb666], mhz: 15, linux: hx8357d}
  i8080: {formats: [rgb565, rgb666, rgb888], linux: fb_hx8357d}
  dpi: {}
waits-ms: {sleep-out: 150}
init: b9 ff 83 57; 150 ms, b3 80 00 06 06, b6 25, b0 68, cc 05, b1 00 15 1c 1c 83 aa, c0 50 50 01 3c 1e 08, b4 02 40 00 2a 2a 0d 78,
  e0 02 0a 11 1d 23 35 41 4b 4b 42 3a 27 1b 08 09 03 02 0a 11 1d 23 35 41 4b 4b 42 3a 27 1b 08 09 03 00 01, 11
signatures: [[b9 ff 83 57]]
