# Sources: TFT_eSPI and Arduino_GFX.
version: 1
vendor: seeed
model: Round Display for XIAO
description: Seeed Studio Round Display for XIAO
controller: gc9a01
size: {width: 32.5 mm, height: 32.5 mm}
interface: {type: spi, control: spi-dc, color-order: bgr, invert-colors: true}
modes: [{width: 240, height: 240}]
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
