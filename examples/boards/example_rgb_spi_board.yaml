# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board with a parallel panel that takes its commands over SPI. The labels are made up.
version: 1
extends: ../specs/example_rgb_spi.yaml

board:
  parent: spi # the SPI controller
  chip-select: 1
  supply: vcc_lcd
  gpios:
    reset: {controller: gpio1, line: 8}
  endpoints:
    - {node: lcdif, path: port/endpoint}
  backlight: led_backlight
