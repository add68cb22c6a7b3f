# Sources: TFT_eSPI and CircuitPython's boards.
version: 1
vendor: lilygo
model: T-Embed
description: The display of the LilyGO T-Embed
controller: st7789v
size: {width: 22.6 mm, height: 42.6 mm}
interface: {type: spi, control: spi-dc, offset: {x: 35, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 170, height: 320}]
assumed: [size] # from the diagonal
