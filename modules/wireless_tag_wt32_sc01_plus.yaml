# Sources: ESPHome and Arduino_GFX (ZX3D50CE02S).
version: 1
vendor: wireless-tag
model: WT32-SC01 Plus
description: The display of the Wireless-Tag WT32-SC01 Plus
controller: st7796s
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: i8080, data-lines: 8, mirror: x, color-order: bgr, invert-colors: true}
modes: [{width: 320, height: 480}]
assumed: [size] # from the diagonal
