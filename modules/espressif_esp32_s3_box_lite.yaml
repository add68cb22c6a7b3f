# Sources: Espressif's esp-bsp and CircuitPython's boards.
version: 1
vendor: espressif
model: ESP32-S3-BOX-Lite
description: The display of the Espressif ESP32-S3-BOX-Lite
controller: st7789v
size: {width: 36.6 mm, height: 48.8 mm}
interface: {type: spi, control: spi-dc, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 320}]
rotation: 270
assumed: [size] # from the diagonal
