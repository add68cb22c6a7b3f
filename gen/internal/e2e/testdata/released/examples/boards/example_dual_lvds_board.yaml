# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board with two LVDS channels and the panel mounted upside down. The labels are made up.
version: 1
extends: ../../specs/auo_b156htn03_3.yaml
rotation: 180

board:
  binding: simple
  supply: vcc_lcd
  endpoints:
    - {node: lvds, path: ports/port@1/endpoint} # odd pixels
    - {node: lvds, path: ports/port@2/endpoint} # even pixels
  backlight:
    pwm: {controller: pwm0, channel: 0}
    enable-gpio: {controller: gpio1, line: 9}
