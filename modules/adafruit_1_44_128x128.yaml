# Sources: Adafruit-ST7735-Library and TFT_eSPI (green tab 3).
version: 1
vendor: adafruit
model: "2088"
description: Adafruit 1.44-inch TFT breakout
controller: st7735s
size: {width: 25.9 mm, height: 25.9 mm}
interface: {type: spi, control: spi-dc, offset: {x: 2, y: 1}, color-order: bgr, invert-colors: false}
modes: [{width: 128, height: 128}]
rotation: 180
assumed: [size] # from the diagonal
