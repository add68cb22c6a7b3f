# Sources: Arduino_GFX and CircuitPython's boards.
version: 1
vendor: hardkernel
model: ODROID-GO
description: The display of the Hardkernel ODROID-GO
controller: ili9341
size: {width: 36.6 mm, height: 48.8 mm}
interface: {type: spi, control: spi-dc, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 240, height: 320}]
rotation: 270
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
