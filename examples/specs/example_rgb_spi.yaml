# yaml-language-server: $schema=../../schema/panel.schema.json
# An example, not a real product: a square RGB panel whose ST7701 controller takes its commands over 9-bit SPI.
# A real panel's sequence is longer, since it also sets the voltages and gamma of its glass.
version: 1
vendor: example
model: RGB-040
description: Example of a 4-inch 480×480 parallel panel with commands over SPI
size: {width: 71.86 mm, height: 71.86 mm}
interface: {type: dpi, bus-format: rgb666, sample-edge: rising, control: spi-9bit}

modes:
  - name: 60hz
    clock: 16.4 MHz
    horizontal: {active: 480, front-porch: 12, sync: 8, back-porch: 30}
    vertical: {active: 480, front-porch: 15, sync: 4, back-porch: 17}

power:
  rails: [{name: VCC, voltage: 3.3 V}]
  controls: [{name: reset, active: low}]
  up:
    - {enable: VCC, wait: 10 ms}
    - {release: reset, wait: 120 ms}
    - {send: init}
    - {enable: video, wait: 3 frames}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {send: sleep}
    - {disable: video}
    - {assert: reset, wait: 1 ms}
    - {disable: VCC, wait: 200 ms}

commands:
  init:
    - ff 77 01 00 00 10 # to the vendor's page 0x10
    - c0 3b 00          # 480 lines
    - c1 11 0f          # vertical back and front porch
    - ff 77 01 00 00 00 # back to the standard commands
    - 3a 60             # 18 bits a pixel
    - {dcs: 11, wait: 120 ms}
    - 29
  sleep: [28, {dcs: 10, wait: 120 ms}]
