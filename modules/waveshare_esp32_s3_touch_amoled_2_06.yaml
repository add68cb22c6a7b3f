# Sources: Waveshare's board packages and LovyanGFX's driver for this glass.
version: 1
vendor: waveshare
model: ESP32-S3-Touch-AMOLED-2.06
description: The display of the Waveshare ESP32-S3-Touch-AMOLED-2.06
controller: co5300
size: {width: 33.1 mm, height: 40.5 mm}
interface: {type: qspi, offset: {x: 22, y: 0}, color-order: rgb, invert-colors: false}
modes: [{width: 410, height: 502}]
assumed: [size] # from the diagonal
