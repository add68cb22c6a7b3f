# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board with a parallel panel, whose PWM passes an inverting transistor. The labels are made up.
version: 1
extends: ../specs/example_dpi.yaml

board:
  binding: generic # needs no kernel patch, but does not keep the power sequence's delays
  supply: vcc_lcd
  enable-gpio: {controller: gpio1, line: 4, active: low}
  endpoints:
    - {node: lcdif, path: port/endpoint}
  backlight:
    pwm: {controller: pwm0, channel: 2, inverted: true}
