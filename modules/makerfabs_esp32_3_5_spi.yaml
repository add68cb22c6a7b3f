# Sources: Arduino_GFX and LovyanGFX.
version: 1
vendor: makerfabs
model: ESP32 3.5 TFT Touch
description: The display of the Makerfabs ESP32 3.5 TFT Touch
controller: ili9488
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: spi, control: spi-dc, format: rgb666, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 320, height: 480}]
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
