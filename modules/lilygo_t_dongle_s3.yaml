# Sources: TFT_eSPI and CircuitPython's boards.
version: 1
vendor: lilygo
model: T-Dongle-S3
description: The display of the LilyGO T-Dongle-S3
controller: st7735s
size: {width: 10.9 mm, height: 21.8 mm}
interface: {type: spi, control: spi-dc, offset: {x: 26, y: 1}, color-order: bgr, invert-colors: true}
modes: [{width: 80, height: 160}]
rotation: 180
assumed: [size] # from the diagonal
