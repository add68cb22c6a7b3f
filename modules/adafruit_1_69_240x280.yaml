# Sources: Adafruit-ST7735-Library and ESPHome.
version: 1
vendor: adafruit
model: "5206"
description: Adafruit 1.69-inch TFT breakout with round corners
controller: st7789v
size: {width: 27.9 mm, height: 32.6 mm}
interface: {type: spi, control: spi-dc, offset: {x: 0, y: 20}, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 280}]
assumed: [size] # from the diagonal
