# Ilitek ILI9883.
# Source: the init tables in phone makers' drivers.
spellings: [ili9883*]
buses:
  dsi: {}
page-select: ff 98 83
signatures: [[ff 98 83]]
