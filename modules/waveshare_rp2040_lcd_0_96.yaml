# Sources: Arduino_GFX and CircuitPython's boards.
version: 1
vendor: waveshare
model: RP2040-LCD-0.96
description: The display of the Waveshare RP2040-LCD-0.96
controller: st7735s
size: {width: 10.9 mm, height: 21.8 mm}
interface: {type: spi, control: spi-dc, offset: {x: 26, y: 1}, color-order: bgr, invert-colors: true}
modes: [{width: 80, height: 160}]
rotation: 180
assumed: [size] # from the diagonal
