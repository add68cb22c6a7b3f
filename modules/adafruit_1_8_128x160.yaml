# Sources: Adafruit-ST7735-Library and TFT_eSPI (black tab).
version: 1
vendor: adafruit
model: "358"
description: Adafruit 1.8-inch TFT breakout, and the common black-tab modules
controller: st7735s
size: {width: 28.1 mm, height: 35.1 mm}
interface: {type: spi, control: spi-dc, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: false}
modes: [{width: 128, height: 160}]
rotation: 180
assumed: [size] # from the diagonal
