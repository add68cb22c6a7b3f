# yaml-language-server: $schema=../../schema/panel.schema.json
# An example, not a real product: a small panel whose ST7789 controller takes commands and pixels over SPI.
# The controller has 320 rows, and the glass shows 280 of them.
version: 1
vendor: example
model: SPI-017
description: Example of a 1.7-inch 240×280 SPI panel
size: {width: 27.97 mm, height: 32.63 mm}
interface: {type: spi, control: spi-dc, spi-clock: 40 MHz, format: rgb565, offset: {x: 0, y: 20}}

modes: [{width: 240, height: 280}]

power:
  rails: [{name: VDD, voltage: 3.3 V}]
  controls: [{name: reset, active: low}]
  up:
    - {enable: VDD}
    - {release: reset, wait: 120 ms}
    - {send: init}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {assert: reset}
    - {disable: VDD}

commands:
  init:
    - {dcs: 11, wait: 120 ms}
    - 36 00 # top to bottom, left to right, red first
    - 3a 55 # 16 bits a pixel
    - 21    # this glass needs inverted colours
    - {dcs: 29, wait: 20 ms}
