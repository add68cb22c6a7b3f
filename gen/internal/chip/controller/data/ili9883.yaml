# Ilitek ILI9883.
# Source: the init sequences in phone makers' device trees.
spellings: [ili9883a, ili9883c]
buses:
  dsi: {}
pages: {select: ff 98 83, standard: "00"}
signatures: [[ff 98 83]]
