# Sources: Arduino_GFX and CircuitPython's boards.
version: 1
vendor: waveshare
model: ESP32-S3-Touch-LCD-2.8
description: The display of the Waveshare ESP32-S3-Touch-LCD-2.8
controller: st7789v
size: {width: 42.7 mm, height: 56.9 mm}
interface: {type: spi, control: spi-dc, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 320}]
assumed: [size] # from the diagonal
