# Sources: Waveshare's board packages and TFT_eSPI (its setup for this glass).
version: 1
vendor: waveshare
model: ESP32-S3-Touch-LCD-1.69
description: The display of the Waveshare ESP32-S3-Touch-LCD-1.69
controller: st7789v
size: {width: 27.9 mm, height: 32.6 mm}
interface: {type: spi, control: spi-dc, offset: {x: 0, y: 20}, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 280}]
assumed: [size] # from the diagonal
