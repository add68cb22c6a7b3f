# Sources: Espressif's esp-bsp and CircuitPython's boards.
version: 1
vendor: espressif
model: ESP32-S3-USB-OTG
description: The display of the Espressif ESP32-S3-USB-OTG
controller: st7789v
size: {width: 23.3 mm, height: 23.3 mm}
interface: {type: spi, control: spi-dc, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 240, height: 240}]
assumed: [size] # from the diagonal
