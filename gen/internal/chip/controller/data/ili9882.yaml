# Ilitek ILI9882.
# Source: Linux's panel-ilitek-ili9882t.c.
spellings: [ili9882n, ili9882q, ili9882t]
buses:
  dsi: {linux: panel-ilitek-ili9882t}
pages: {select: ff 98 82, standard: "00"}
signatures: [[ff 98 82]]
