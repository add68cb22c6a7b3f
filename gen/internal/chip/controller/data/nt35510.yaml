# Novatek NT35510. Its 8080 and SPI buses have commands of 16 bits, which a spec cannot hold. Its pages, which
# "f0 55 aa 52 08" chooses as on many other chips, start at b0 and hide no standard command. So only the
# common tables give it away.
# Sources: Linux's panel-novatek-nt35510.c, and Arduino_GFX.
spellings: [nt35510*]
buses:
  dpi: {}
  dsi: {lanes: 2, linux: panel-novatek-nt35510}
signatures: [[ff aa 55 25 01, f8 01 02 00 20], [f0 55 aa 52 08 01, b0 03 03 03, b6 46 46 46], [f0 55 aa 52 08 01, b0 0d 0d 0d, b6 34 34 34]]
