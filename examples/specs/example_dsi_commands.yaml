# yaml-language-server: $schema=../../schema/panel.schema.json
# An example, not a real product: the values are made up to be typical of a DSI panel
# with two rails, a reset pin and initialisation commands.
version: 1
vendor: example
model: DSI-040
description: Example of a 4-inch 480×800 DSI panel that needs commands
size: {width: 51.84 mm, height: 86.4 mm}
interface: {type: dsi, lanes: 2, format: rgb888, flags: [burst, lpm]}

modes:
  - name: 60hz
    clock: 27 MHz
    horizontal: {active: 480, front-porch: 20, sync: 10, back-porch: 30}
    vertical: {active: 800, front-porch: 15, sync: 4, back-porch: 14}

power:
  rails: [{name: IOVCC, voltage: 1.8 V}, {name: VCI, voltage: 2.8 V}]
  controls: [{name: reset, active: low}]
  up:
    - {enable: IOVCC, wait: 2 ms}
    - {enable: VCI, wait: 10 ms}
    - {release: reset, wait: 120 ms}
    - {send: init}
    - {enable: video, wait: 3 frames}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {send: sleep}
    - {disable: video}
    - {assert: reset, wait: 1 ms}
    - {disable: VCI}
    - {disable: IOVCC, wait: 500 ms}

commands:
  init:
    - ff 98 81 03 # to the vendor's page 3
    - 11 07
    - e0 00 1b 22 0d 10 06 3a 78 4e 09 10 0c 17 1a 0f
    - ff 98 81 00 # back to the standard commands
    - {generic: b0 04}
    - {dcs: 11, wait: 120 ms}
    - 29
  sleep: [{dcs: 28, wait: 20 ms}, {dcs: 10, wait: 120 ms}]
