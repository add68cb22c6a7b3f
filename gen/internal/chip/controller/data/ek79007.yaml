# Fitipower EK79007, the source driver of many 1024x600 panels. Its pins are strapped to show video without commands.
# Source: Espressif's esp_lcd_ek79007.
spellings: [ek79007*]
starts-by-itself: true
buses:
  dsi: {}
signatures: [[80 8b, 81 78, 82 84]]
registers:
  - {holds: lanes, command: b2, default: 4, values: {0x00: [4], 0x10: [2]}}
