# Sources: Arduino_GFX, LovyanGFX and ESPHome.
version: 1
vendor: lilygo
model: T-Display-S3 AMOLED
description: The display of the LilyGO T-Display-S3 AMOLED
controller: rm67162
size: {width: 19.8 mm, height: 44.3 mm}
interface: {type: qspi, color-order: rgb, invert-colors: false}
modes: [{width: 240, height: 536}]
assumed: [size] # from the diagonal
