# Sources: TFT_eSPI's driver for the chip and Arduino_GFX's.
version: 1
vendor: generic
model: 3.5 SPI
description: The common red 3.5-inch SPI module
controller: ili9488
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: spi, control: spi-dc, format: rgb666, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 320, height: 480}]
assumed: [size] # from the diagonal
