# Sources: Arduino_GFX and CircuitPython's boards.
version: 1
vendor: lilygo
model: T-Display-S3-Pro
description: The display of the LilyGO T-Display-S3-Pro
controller: st7796s
size: {width: 24.8 mm, height: 53.7 mm}
interface: {type: spi, control: spi-dc, offset: {x: 49, y: 0}, mirror: x, color-order: bgr, invert-colors: true}
modes: [{width: 222, height: 480}]
assumed: [size] # from the diagonal
