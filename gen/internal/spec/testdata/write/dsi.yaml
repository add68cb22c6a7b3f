version: 1
vendor: acme
model: DSI
size: {width: 62 mm, height: 110 mm}
interface: {type: dsi, lanes: 4, format: rgb888, flags: [burst, lpm]}
modes: [{cvt: reduced-v2, width: 720, height: 1280, refresh: 60 Hz}]
power:
  rails: [{name: IOVCC, voltage: 1.8 V}, {name: VCOM, switched: false}]
  controls: [{name: reset, active: low, role: standby}]
  up:
    - {enable: IOVCC, wait: {min: 2 ms, max: 1 s}}
    - {wait: 0 ms}
    - {release: reset, wait: 120 ms}
    - {send: init}
    - {enable: video, wait: 3 frames}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {disable: video}
    - {send: "off"}
    - {assert: reset, wait: 20 us}
    - {disable: IOVCC, wait: 500 ms}
  limits:
    - {name: T1, from: {enable: IOVCC}, to: {release: reset}, min: 1 ms, typ: 3 ms, max: 2 s}
board:
  supplies: {IOVCC: vcc_io}
  gpios: {reset: {controller: pio, bank: 2, line: 8, inverted: true}}
commands:
  init:
    - ff 98 81 03
    - {generic: none}
    - {dcs: 11, wait: 120 ms}
    - {wait: 0 ms}
    - {packet: compression-mode, data: 01 00}
    - {packet: turn-on-peripheral}
    - 29
  "off": {speed: high-speed, list: [28, 10]}
missing: [the reset pulse]
