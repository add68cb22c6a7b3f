# Sources: LovyanGFX and TFT_eSPI's driver for the chip.
version: 1
vendor: makerfabs
model: ESP32-S3 Parallel TFT 3.5
description: The display of the Makerfabs ESP32-S3 Parallel TFT 3.5
controller: ili9488
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: i8080, data-lines: 16, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 320, height: 480}]
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
