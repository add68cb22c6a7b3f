# Sources: Arduino_GFX and ESPHome.
version: 1
vendor: guition
model: JC3248W535
description: The display of the Guition JC3248W535
controller: axs15231b
size: {width: 49.3 mm, height: 74.0 mm}
interface: {type: qspi, offset: {x: 0, y: 0}, color-order: rgb, invert-colors: false}
modes: [{width: 320, height: 480}]
power: {controls: []} # The host has no pin for reset.
commands:
  init: [bb 00 00 00 00 00 00 5a a5, c1 33, bb 00 00 00 00 00 00 00 00, {dcs: 11, wait: 120 ms}, 29]
assumed: [size] # from the diagonal
