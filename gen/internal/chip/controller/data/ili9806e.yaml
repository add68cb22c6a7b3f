# Ilitek ILI9806E.
# Source: Linux's panel-ilitek-ili9806e.c.
buses:
  dpi: {}
  dsi: {lanes: 2, linux: panel-ilitek-ili9806e}
pages: {select: ff ff 98 06 04, standard: "00"}
signatures: [[ff ff 98 06 04]]
