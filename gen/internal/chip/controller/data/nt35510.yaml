# Novatek NT35510. Its 8080 and SPI buses have commands of 16 bits, which a spec cannot hold. Its pages, which
# "f0 55 aa 52 08" chooses as on many other chips, start at b0 and hide no standard command.
# Sources: Linux's panel-novatek-nt35510.c, and Espressif's esp_lcd_nt35510.
buses:
  dpi: {}
  dsi: {lanes: 2, linux: panel-novatek-nt35510}
