version: 1
vendor: acme
model: T1
size: {width: 160 mm, height: 80 mm}
interface: {type: dpi, bits-per-color: 8, sample-edge: rising, control: spi-9bit, spi-clock: 5 MHz}
modes:
  - clock: 33.3 MHz
    horizontal: {active: 32, front-porch: 4, sync: 6, back-porch: 10, polarity: low}
    vertical: {active: 16, front-porch: 2, sync: 3, back-porch: 5, polarity: high}
power:
  rails: [{name: VDD}]
  controls: [{name: reset, active: low}]
  up:
    - {enable: VDD, wait: 100 us}
    - {release: reset, wait: 5 us}
    - {send: init}
    - {enable: video, wait: 5 frames}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {disable: video, wait: 7 us}
    - {assert: reset}
    - {disable: VDD, wait: 20 us}
commands:
  init: [c0 3b, 29]
backlight:
  pwm: {frequency: 50 kHz, duty: {max: 80 %}}
  sequence: {rise: 0 ms, power-to-pwm: 0 ms, pwm-to-enable: 0 ms, disable-to-pwm-off: 0 ms, pwm-off-to-power-off: 0 ms}
board:
  fpga:
    device: up5k
    package: sg48
    clock: 12 MHz
    pins:
      clock: 35
      panel-on: 10
      pixel-clock: 27
      hsync: 25
      vsync: 21
      de: 19
      red: [4, 2, 47, 45, 3]
      green: [48, 46, 44, 43, 38, 34]
      blue: [31, 42, 36, 32]
      supplies: {VDD: 26}
      controls: {reset: 23}
      spi-cs: 6
      spi-sck: 9
      spi-mosi: 28
      pwm: 18
      ready: 11
