# Sources: Arduino_GFX and LovyanGFX.
version: 1
vendor: sunton
model: ESP32-2432S028R
description: The 2.8-inch "cheap yellow display" with one USB socket
controller: ili9341
size: {width: 42.7 mm, height: 56.9 mm}
interface: {type: spi, control: spi-dc, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 240, height: 320}]
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
