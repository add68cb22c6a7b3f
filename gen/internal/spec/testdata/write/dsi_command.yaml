version: 1
vendor: acme
model: OLED-6
size: {width: 68 mm, height: 151 mm}
interface:
  type: dsi
  lanes: 4
  format: rgb888
  mode: command
  dsc: {version: 1.2, slice-width: 540, slice-height: 20, bits-per-color: 10, bits-per-pixel: 10, block-prediction: false}
modes:
  - clock: 170 MHz
    horizontal: {active: 1080, front-porch: 20, sync: 4, back-porch: 30}
    vertical: {active: 2400, front-porch: 15, sync: 2, back-porch: 14}
backlight: {dcs: {max-brightness: 255, default-brightness: 200, two-bytes: true, byte-order: low-first}}
commands:
  init: [{packet: picture-parameter-set}]
