# Sources: Adafruit-ST7735-Library and st7789py_mpy.
version: 1
vendor: adafruit
model: "4311"
description: Adafruit 2.0-inch IPS breakout
controller: st7789v
size: {width: 30.5 mm, height: 40.6 mm}
interface: {type: spi, control: spi-dc, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 320}]
assumed: [size] # from the diagonal
