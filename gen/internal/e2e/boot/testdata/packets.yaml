# Every kind of DSI packet, at both speeds, before and after video starts.
version: 1
vendor: acme
model: PACKETS
size: {width: 48 mm, height: 80 mm}
interface: {type: dsi, lanes: 2, format: rgb888}
rotation: 90
modes:
  - clock: 27 MHz
    horizontal: {active: 480, front-porch: 20, sync: 10, back-porch: 30, polarity: high}
    vertical: {active: 800, front-porch: 15, sync: 4, back-porch: 14}
power:
  rails: [{name: IOVCC}, {name: VCI}, {name: AVDD}]
  controls: [{name: reset, active: low}, {name: boost, active: high}]
  up:
    - {enable: IOVCC, wait: 2 ms}
    - {enable: VCI, wait: 10 ms}
    - {release: reset, wait: 1 ms}
    - {assert: reset, wait: 20 us}
    - {release: reset, wait: 33 ms}
    - {send: init}
    - {enable: video, wait: 5 ms}
    - {enable: AVDD, wait: 3 ms}
    - {assert: boost, wait: 4 ms}
    - {send: show}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {send: hide}
    - {release: boost, wait: 6 ms}
    - {disable: AVDD}
    - {disable: video, wait: 7 ms}
    - {send: sleep}
    - {assert: reset, wait: 1 ms}
    - {disable: VCI, wait: 8 ms}
    - {disable: IOVCC, wait: 300 ms}
commands:
  init:
    - {generic: none}
    - {generic: b1}
    - {generic: b2 01}
    - {generic: b3 01 02, wait: 50 us}
    - {packet: maximum-return-size, data: 02 01}
    - {packet: compression-mode, data: 00 00}
    - {packet: picture-parameter-set, data: 11 00 00 89} # shorter than the kernel's helper sends
    - c0 5a
    - 51 7f
    - c1 00 ff
    - {dcs: 11, wait: 120 ms}
  show: {speed: high-speed, list: [{packet: turn-on-peripheral}, {wait: 9 ms}, 29]}
  hide: {speed: high-speed, list: [{dcs: 28, wait: 20 ms}, {packet: shutdown-peripheral}]}
  sleep: [{dcs: 10, wait: 120 ms}]
board:
  parent: mipi
  supplies: {IOVCC: vcc_io, VCI: vcc_lcd, AVDD: vcc_analog}
  gpios:
    reset: {controller: pio, bank: 3, line: 24}
    boost: {controller: gpio1, line: 5, inverted: true}
  endpoints: [mipi_out]
  backlight: led_backlight
