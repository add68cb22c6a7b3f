# yaml-language-server: $schema=../../schema/panel.schema.json
# An example, not a real product: the values are made up to be typical of a one-channel LVDS panel.
version: 1
vendor: example
model: LVDS-101
description: Example of a 10.1-inch 1280×800 LVDS panel
size: {width: 216.96 mm, height: 135.6 mm}
interface: {type: lvds, mapping: vesa-24}

modes:
  - name: 60hz
    clock: 71.1 MHz
    horizontal: {active: 1280, front-porch: 48, sync: 32, back-porch: 80, polarity: high}
    vertical: {active: 800, front-porch: 3, sync: 6, back-porch: 14, polarity: low}

limits:
  refresh: {min: 50 Hz, typ: 60 Hz, max: 65 Hz}
  clock: {min: 66 MHz, typ: 71.1 MHz, max: 77 MHz}
  horizontal:
    active: 1280
    total: {min: 1380, typ: 1440, max: 1500}
    front-porch: {min: 20, typ: 48, max: 90}
    sync: {min: 2, typ: 32, max: 40}
    back-porch: {min: 40, typ: 80, max: 120}
  vertical:
    active: 800
    total: {min: 812, typ: 823, max: 872}
    front-porch: {min: 1, typ: 3, max: 30}
    sync: {min: 1, typ: 6, max: 20}
    back-porch: {min: 5, typ: 14, max: 40}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}
    power-to-video: {min: 30 ms, max: 50 ms}
    video-to-backlight: {min: 250 ms}
    backlight-off-to-video-off: {min: 200 ms}
    video-off-to-power-off: {min: 0 ms, max: 50 ms}
    fall: {max: 10 ms}
    off-time: {min: 500 ms}

backlight:
  supply:
    name: VLED
    voltage: {min: 10.8 V, typ: 12 V, max: 13.2 V}
  pwm:
    frequency: {min: 200 Hz, max: 20 kHz}
    duty: {min: 5 %, max: 100 %}
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}
    power-to-pwm: {min: 10 ms}
    pwm-to-enable: {min: 20 ms}
    disable-to-pwm-off: {min: 15 ms}
    pwm-off-to-power-off: {min: 5 ms}
