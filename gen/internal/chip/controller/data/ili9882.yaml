# Ilitek ILI9882.
# Source: Linux's panel-ilitek-ili9882t.c.
spellings: [ili9882*]
buses:
  dsi: {linux: panel-ilitek-ili9882t}
page-select: ff 98 82
signatures: [[ff 98 82]]
