# Sources: Arduino_GFX and CircuitPython's boards.
version: 1
vendor: waveshare
model: ESP32-C6-LCD-1.47
description: The display of the Waveshare ESP32-C6-LCD-1.47
controller: st7789v
size: {width: 17.7 mm, height: 32.9 mm}
interface: {type: spi, control: spi-dc, offset: {x: 34, y: 0}, color-order: rgb, invert-colors: true}
modes: [{width: 172, height: 320}]
assumed: [size] # from the diagonal
