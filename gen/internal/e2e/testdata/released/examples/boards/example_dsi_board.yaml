# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board with a DSI panel and a backlight node of its own. The labels are made up.
version: 1
extends: ../specs/example_dsi.yaml

board:
  supply: vcc_lcd
  enable-gpio: {controller: gpio1, line: 12}
  endpoints:
    - {node: dsi, path: ports/port@1/endpoint}
  backlight: led_backlight
