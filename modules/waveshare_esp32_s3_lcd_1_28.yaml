# Sources: TFT_eSPI and CircuitPython's boards.
version: 1
vendor: waveshare
model: ESP32-S3-LCD-1.28
description: The round display of the Waveshare ESP32-S3-LCD-1.28
controller: gc9a01
size: {width: 32.5 mm, height: 32.5 mm}
interface: {type: spi, control: spi-dc, color-order: bgr, invert-colors: true}
modes: [{width: 240, height: 240}]
assumed: [size] # from the diagonal
