# Sources: Adafruit-ST7735-Library and TFT_eSPI.
version: 1
vendor: adafruit
model: "3787"
description: Adafruit 1.54-inch TFT breakout
controller: st7789v
size: {width: 27.7 mm, height: 27.7 mm}
interface: {type: spi, control: spi-dc, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 240}]
assumed: [size] # from the diagonal
