# Sources: TFT_eSPI, Arduino_GFX and CircuitPython's boards.
version: 1
vendor: lilygo
model: T-Display-S3
description: The display of the LilyGO T-Display-S3
controller: st7789v
size: {width: 22.6 mm, height: 42.6 mm}
interface: {type: i8080, data-lines: 8, offset: {x: 35, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 170, height: 320}]
assumed: [size] # from the diagonal
