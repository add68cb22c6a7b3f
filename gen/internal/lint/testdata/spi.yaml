version: 1
vendor: acme
model: S240
size: {width: 24 mm, height: 28 mm}
interface: {type: spi, control: spi-dc, format: rgb565, offset: {y: 20}}
modes: [{width: 240, height: 280}]
power:
  controls: [{name: reset, active: low}]
  up: [{enable: power, wait: 1 ms}, {release: reset, wait: 120 ms}, {send: init}, {enable: backlight}]
  down: [{disable: backlight}, {assert: reset}, {disable: power}]
commands:
  init: [{dcs: 11, wait: 120 ms}, 36 00, 3a 05, 2a 00 00 00 ef, 2b 00 14 01 2b, 29]
