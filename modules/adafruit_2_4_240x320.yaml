# Sources: Linux's ili9341.c and TFT_eSPI.
version: 1
vendor: adafruit
model: "2478"
description: Adafruit 2.4-inch TFT breakout, and the common red 2.4-inch modules
controller: ili9341
size: {width: 36.6 mm, height: 48.8 mm}
interface: {type: spi, control: spi-dc, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 240, height: 320}]
assumed: [size] # from the diagonal
