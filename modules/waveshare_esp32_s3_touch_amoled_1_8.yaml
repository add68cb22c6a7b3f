# Sources: Waveshare's board packages (of its ESP32-C6 twin) and Arduino_GFX.
version: 1
vendor: waveshare
model: ESP32-S3-Touch-AMOLED-1.8
description: The display of the first Waveshare ESP32-S3-Touch-AMOLED-1.8; later boards have a CO5300
controller: sh8601
size: {width: 28.7 mm, height: 34.9 mm}
interface: {type: qspi, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: false}
modes: [{width: 368, height: 448}]
assumed: [size] # from the diagonal
