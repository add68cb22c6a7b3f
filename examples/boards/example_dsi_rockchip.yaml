# yaml-language-server: $schema=../../schema/panel.schema.json
# An example board for Rockchip's own kernel. The labels are made up.
version: 1
extends: example_dsi_commands_board.yaml

# That kernel stops video before it sends the list, and switches off right after the reset.
power:
  down:
    - {disable: backlight}
    - {disable: video}
    - {send: sleep}
    - {assert: reset}
    - {disable: VCI}
    - {disable: IOVCC, wait: 500 ms}

waive:
  - {rule: different-definition, reason: Only this board's kernel has these steps.}
