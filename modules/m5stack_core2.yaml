# Sources: LovyanGFX, Espressif's esp-bsp and CircuitPython's boards.
version: 1
vendor: m5stack
model: Core2
description: The display of the M5Stack Core2
controller: ili9342c
size: {width: 40.6 mm, height: 30.5 mm}
interface: {type: spi, control: spi-dc, color-order: bgr, invert-colors: true}
modes: [{width: 320, height: 240}]
assumed: [size] # from the diagonal
