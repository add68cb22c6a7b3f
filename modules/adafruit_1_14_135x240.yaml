# Sources: Adafruit-ST7735-Library and st7789py_mpy.
version: 1
vendor: adafruit
model: "4383"
description: Adafruit 1.14-inch TFT breakout
controller: st7789v
size: {width: 14.2 mm, height: 25.2 mm}
interface: {type: spi, control: spi-dc, offset: {x: 52, y: 40}, color-order: rgb, invert-colors: true}
modes: [{width: 135, height: 240}]
assumed: [size] # from the diagonal
