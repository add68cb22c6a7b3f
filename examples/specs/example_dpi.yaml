# yaml-language-server: $schema=../../schema/panel.schema.json
# An example, not a real product: the values are made up to be typical of a small parallel panel.
version: 1
vendor: example
model: DPI-070
description: Example of a 7-inch 800×480 parallel panel
size: {width: 152.4 mm, height: 91.44 mm}
interface: {type: dpi, bus-format: rgb888, de-polarity: high, sample-edge: falling}

modes:
  - name: 60hz
    clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 26, polarity: low}
    vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 13, polarity: low}

limits:
  clock: {min: 26.4 MHz, typ: 33.3 MHz, max: 46.8 MHz}
  horizontal:
    active: 800
    total: {min: 862, typ: 1056, max: 1200}
    front-porch: {min: 16, typ: 210, max: 354}
    sync: {min: 1, typ: 20, max: 40}
    back-porch: {min: 6, typ: 26, max: 45}
  vertical:
    active: 480
    total: {min: 510, typ: 525, max: 650}
    front-porch: {min: 7, typ: 22, max: 147}
    sync: {min: 1, typ: 10, max: 20}
    back-porch: {min: 3, typ: 13, max: 22}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
  sequence:
    rise: {max: 20 ms}
    power-to-video: {min: 16 ms}
    video-to-backlight: {min: 170 ms}
    backlight-off-to-video-off: {min: 100 ms}
    video-off-to-power-off: {min: 5 ms}
    fall: {max: 10 ms}
    off-time: {min: 400 ms}

backlight:
  enable-pin: false
  pwm:
    frequency: {min: 5 kHz, typ: 20 kHz, max: 100 kHz}
    duty: {min: 2 %, max: 100 %}
