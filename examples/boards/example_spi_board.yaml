# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board with an SPI panel. The labels are made up.
version: 1
extends: ../specs/example_spi.yaml

board:
  supply: vcc_lcd
  gpios:
    dc: {controller: gpio1, line: 24}
    reset: {controller: gpio1, line: 25}
  backlight:
    pwm: {controller: pwm0, channel: 0}
