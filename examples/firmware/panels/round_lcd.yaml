# An example, not a real panel. It has two rails, a reset pin and commands.
version: 1
vendor: example
model: FW-21R
size: {width: 53.28 mm, height: 53.28 mm}
interface: {type: dsi, lanes: 2, format: rgb888}

modes:
  - clock: 17 MHz
    horizontal: {active: 480, front-porch: 30, sync: 10, back-porch: 40}
    vertical: {active: 480, front-porch: 12, sync: 4, back-porch: 10}

power:
  rails: [{name: IOVCC, voltage: 1.8 V}, {name: VCI, voltage: 2.8 V}]
  controls: [{name: reset, active: low}]
  up:
    - {enable: IOVCC, wait: 2 ms}
    - {enable: VCI, wait: 10 ms}
    - {release: reset, wait: 120 ms}
    - {send: init}
    - {enable: video, wait: 3 frames}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {send: sleep}
    - {disable: video}
    - {assert: reset, wait: 1 ms}
    - {disable: VCI}
    - {disable: IOVCC, wait: 500 ms}

commands:
  init:
    - 3a 77                    # 24 bits a pixel
    - {dcs: 11, wait: 120 ms}  # leave sleep mode
    - 29                       # display on
  sleep: [{dcs: 28, wait: 20 ms}, {dcs: 10, wait: 120 ms}]
