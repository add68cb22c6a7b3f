# Sources: Espressif's esp-bsp and Arduino_GFX.
version: 1
vendor: espressif
model: ESP32-S3-EYE
description: The display of the Espressif ESP32-S3-EYE
controller: st7789v
size: {width: 23.3 mm, height: 23.3 mm}
interface: {type: spi, control: spi-dc, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 240}]
power: {controls: []} # The host has no pin for reset.
assumed: [size] # from the diagonal
