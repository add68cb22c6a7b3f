# yaml-language-server: $schema=../../schema/panel.schema.json
# An example: an SPI panel on a Raspberry Pi, whose 3.3 V is always on.
version: 1
extends: ../specs/example_spi.yaml

board:
  gpios:
    dc: {controller: gpio, line: 24}
    reset: {controller: gpio, line: 25}
  backlight:
    enable-gpio: {controller: gpio, line: 18}
