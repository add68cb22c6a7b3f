# Sources: LovyanGFX, Arduino_GFX and CircuitPython's boards.
version: 1
vendor: lilygo
model: T-Watch 2020
description: The display of the LilyGO T-Watch 2020
controller: st7789v
size: {width: 27.7 mm, height: 27.7 mm}
interface: {type: spi, control: spi-dc, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 240}]
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
