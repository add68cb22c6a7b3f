# Sources: Arduino_GFX and CircuitPython's boards.
version: 1
vendor: sunton
model: ESP32-2424S012
description: The round display of the Sunton ESP32-2424S012
controller: gc9a01
size: {width: 32.5 mm, height: 32.5 mm}
interface: {type: spi, control: spi-dc, color-order: bgr, invert-colors: true}
modes: [{width: 240, height: 240}]
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
