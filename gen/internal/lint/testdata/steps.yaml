version: 1
vendor: acme
model: S480
size: {width: 48 mm, height: 80 mm}
interface: {type: dsi, lanes: 2, format: rgb888}
modes:
  - clock: 27 MHz
    horizontal: {active: 480, front-porch: 20, sync: 10, back-porch: 30}
    vertical: {active: 800, front-porch: 15, sync: 4, back-porch: 14}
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
  limits:
    - {name: T1, from: {enable: IOVCC}, to: {release: reset}, min: 12 ms, max: 50 ms}
commands:
  init: [{dcs: 11, wait: 120 ms}, 29]
  sleep: [{dcs: 28, wait: 20 ms}, {dcs: 10, wait: 120 ms}]
