# Sources: Adafruit-ST7735-Library and LovyanGFX (TTGO TS).
version: 1
vendor: generic
model: 1.8 green tab
description: 1.8-inch module whose protective film has a green tab
controller: st7735s
size: {width: 28.1 mm, height: 35.1 mm}
interface: {type: spi, control: spi-dc, offset: {x: 2, y: 1}, color-order: bgr, invert-colors: false}
modes: [{width: 128, height: 160}]
rotation: 180
assumed: [size] # from the diagonal
