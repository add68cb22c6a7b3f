# Ilitek ILI7807.
# Source: the init sequences in phone makers' device trees.
spellings: [ili7807d, ili7807s]
buses:
  dsi: {}
pages: {select: ff 78 07, standard: "00"}
signatures: [[ff 78 07]]
