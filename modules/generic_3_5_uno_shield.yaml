# Sources: TFT_eSPI's driver for the chip and ESPHome's.
version: 1
vendor: generic
model: 3.5 Uno shield
description: 3.5-inch shield for the Arduino Uno, in the version with an ILI9486
controller: ili9486
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: i8080, data-lines: 8, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 320, height: 480}]
assumed: [size] # from the diagonal
