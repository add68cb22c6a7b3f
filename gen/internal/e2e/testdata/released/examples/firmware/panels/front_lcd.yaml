# An example, not a real panel.
version: 1
vendor: example
model: FW-43
size: {width: 95.04 mm, height: 53.86 mm}
interface: {type: dpi, bits-per-color: 8, sample-edge: falling}

modes:
  - clock: 9 MHz
    horizontal: {active: 480, front-porch: 8, sync: 4, back-porch: 39}
    vertical: {active: 272, front-porch: 5, sync: 2, back-porch: 7}

power:
  sequence:
    rise: {max: 10 ms}
    power-to-video: {min: 20 ms}
    video-to-backlight: {min: 170 ms}
    backlight-off-to-video-off: {min: 100 ms}
    video-off-to-power-off: {min: 15 ms}
    fall: {max: 10 ms}
    off-time: {min: 500 ms}

backlight:
  pwm:
    frequency: {min: 100 Hz, typ: 1 kHz, max: 20 kHz}
    duty: {min: 5 %}
