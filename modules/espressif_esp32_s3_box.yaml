# Sources: Espressif's esp-bsp, CircuitPython's boards and Arduino_GFX.
version: 1
vendor: espressif
model: ESP32-S3-BOX
description: The display of the Espressif ESP32-S3-BOX
controller: ili9342c
size: {width: 48.8 mm, height: 36.6 mm}
interface: {type: spi, control: spi-dc, color-order: bgr, invert-colors: false}
modes: [{width: 320, height: 240}]
rotation: 180
assumed: [size] # from the diagonal
