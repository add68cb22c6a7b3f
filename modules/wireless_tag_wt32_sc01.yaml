# Sources: TFT_eSPI and Arduino_GFX.
version: 1
vendor: wireless-tag
model: WT32-SC01
description: The display of the Wireless-Tag WT32-SC01
controller: st7796s
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: spi, control: spi-dc, mirror: x, color-order: bgr, invert-colors: false}
modes: [{width: 320, height: 480}]
assumed: [size] # from the diagonal
