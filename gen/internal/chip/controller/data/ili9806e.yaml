# Ilitek ILI9806E.
# Source: Linux's panel-ilitek-ili9806e.c.
buses:
  dpi: {}
  dsi: {lanes: 2, linux: panel-ilitek-ili9806e}
page-select: ff ff 98 06 04
signatures: [[ff ff 98 06 04]]
