# A command-mode panel with compression and a TE pin, which is dimmed by a command.
version: 1
vendor: acme
model: OLED
size: {width: 68 mm, height: 151 mm}
interface:
  type: dsi
  lanes: 4
  format: rgb888
  mode: command
  tearing-effect: true
  flags: [non-continuous-clock]
  dsc: {version: 1.2, slice-width: 540, slice-height: 20, bits-per-color: 10, bits-per-pixel: 12}
modes:
  - clock: 170 MHz
    horizontal: {active: 1080, front-porch: 20, sync: 4, back-porch: 30}
    vertical: {active: 2400, front-porch: 15, sync: 2, back-porch: 14}
backlight: {dcs: {max-brightness: 4095}}
power:
  controls: [{name: reset, active: low}]
  up: [{enable: power, wait: 10 ms}, {release: reset, wait: 15 ms}, {send: init}, {enable: video, wait: 25 ms}, {enable: backlight}]
  down: [{disable: backlight}, {send: sleep}, {disable: video}, {assert: reset, wait: 2 ms}, {disable: power, wait: 100 ms}]
commands:
  init:
    - {dcs: 11, wait: 120 ms}
    - 35 00
    - 53 20
    - {packet: picture-parameter-set}
    - {packet: compression-mode, data: 01 00}
    - 29
  sleep: [28, {dcs: 10, wait: 120 ms}]
board:
  supply: vcc_oled
  gpios:
    reset: {controller: gpio1, line: 8}
    te: {controller: gpio1, line: 9}
  endpoints: [dsi_out]
