# Sources: Waveshare's board packages and ESPHome.
version: 1
vendor: waveshare
model: ESP32-S3-Touch-AMOLED-1.75
description: The round display of the Waveshare ESP32-S3-Touch-AMOLED-1.75
controller: co5300
size: {width: 44.4 mm, height: 44.4 mm}
interface: {type: qspi, offset: {x: 6, y: 0}, color-order: rgb, invert-colors: false}
modes: [{width: 466, height: 466}]
assumed: [size] # from the diagonal
