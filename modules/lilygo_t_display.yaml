# Sources: TFT_eSPI, LovyanGFX and Arduino_GFX.
version: 1
vendor: lilygo
model: T-Display
description: The display of the LilyGO T-Display
controller: st7789v
size: {width: 14.2 mm, height: 25.2 mm}
interface: {type: spi, control: spi-dc, offset: {x: 52, y: 40}, color-order: rgb, invert-colors: true}
modes: [{width: 135, height: 240}]
assumed: [size] # from the diagonal
