# Sources: LovyanGFX and CircuitPython's boards.
version: 1
vendor: adafruit
model: Feather ESP32-S3 TFT
description: The display of the Adafruit Feather ESP32-S3 TFT
controller: st7789v
size: {width: 14.2 mm, height: 25.2 mm}
interface: {type: spi, control: spi-dc, offset: {x: 52, y: 40}, color-order: rgb, invert-colors: true}
modes: [{width: 135, height: 240}]
rotation: 90
assumed: [size] # from the diagonal
