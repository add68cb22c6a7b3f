# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board with an eDP bridge that reads HPD on a GPIO. The labels are made up.
version: 1
extends: ../../specs/auo_g156han02_0.yaml

board:
  parent: edp_bridge
  supply: vcc_lcd
  hpd-gpio: {controller: gpio1, line: 7}
  endpoints:
    - {node: edp_bridge, path: ports/port@1/endpoint}
  backlight: # its supply is always on, because this panel needs it before the PWM
    pwm: {controller: pwm0, channel: 1}
    enable-gpio: {controller: gpio1, line: 9}
