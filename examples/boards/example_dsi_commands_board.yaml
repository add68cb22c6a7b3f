# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board with a DSI panel that gets a driver of its own. The labels are made up.
version: 1
extends: ../specs/example_dsi_commands.yaml

board:
  supplies: {IOVCC: vcc_io, VCI: vcc_lcd}
  gpios:
    reset: {controller: gpio1, line: 8} # active low, as the panel's control is
  endpoints:
    - {node: dsi, path: ports/port@1/endpoint}
  backlight: led_backlight
