# Sources: CircuitPython's boards and Arduino_GFX.
version: 1
vendor: m5stack
model: AtomS3
description: The display of the M5Stack AtomS3
controller: gc9107
size: {width: 15.3 mm, height: 15.3 mm}
interface: {type: spi, control: spi-dc, offset: {x: 2, y: 1}, color-order: bgr, invert-colors: true}
modes: [{width: 128, height: 128}]
# These values are for the standard commands alone. M5GFX sends a table, and then has another offset and no inversion.
commands:
  init: [{dcs: 11, wait: 120 ms}, 29]
assumed: [size] # from the diagonal
