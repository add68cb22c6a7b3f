# Ilitek ILI7807.
# Source: the init tables in phone makers' drivers.
spellings: [ili7807*]
buses:
  dsi: {}
page-select: ff 78 07
signatures: [[ff 78 07]]
