# Sources: Linux's hx8357d.c and TFT_eSPI.
version: 1
vendor: adafruit
model: "2050"
description: Adafruit 3.5-inch TFT breakout
controller: hx8357d
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: spi, control: spi-dc, color-order: rgb, invert-colors: false}
modes: [{width: 320, height: 480}]
rotation: 180
assumed: [size] # from the diagonal
