# Sitronix ST77916. The seller's table sets the number of lines, and the order of the gates.
# Sources: Espressif's esp_lcd_st77916, Arduino_GFX and LovyanGFX.
memory: 360x390
centered: true
needs-table: true
buses:
  spi: {formats: [rgb565, rgb666], mhz: 40}
  qspi: {formats: [rgb565, rgb666], mhz: 40}
  i8080: {formats: [rgb565, rgb666]}
  dsi: {lanes: 1}
glasses:
  - {size: 360x360, usual: ["invert-colors: true"]}
signatures: [[f0 28, f2 28], [f0 08, f2 08]]
