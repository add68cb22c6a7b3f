# yaml-language-server: $schema=../../schema/panel.schema.json
# An example, not a real product: the values are made up to be typical of a video-mode DSI panel
# that needs no initialisation commands.
version: 1
vendor: example
model: DSI-080
description: Example of an 8-inch 800×1280 DSI panel
size: {width: 107.64 mm, height: 172.22 mm}
interface: {type: dsi, lanes: 4, link-rate: 500 Mbps, format: rgb888, flags: [burst, non-continuous-clock]}

modes:
  - name: 60hz
    clock: 70.6 MHz
    horizontal: {active: 800, front-porch: 40, sync: 20, back-porch: 36, polarity: low}
    vertical: {active: 1280, front-porch: 17, sync: 4, back-porch: 12, polarity: low}

limits:
  refresh: {min: 55 Hz, typ: 60 Hz, max: 65 Hz}
  clock: {min: 64 MHz, typ: 70.6 MHz, max: 80 MHz}
  horizontal:
    active: 800
    front-porch: {min: 24, typ: 40, max: 80}
    sync: {min: 8, typ: 20, max: 32}
    back-porch: {min: 24, typ: 36, max: 80}
  vertical:
    active: 1280
    front-porch: {min: 8, typ: 17, max: 40}
    sync: {min: 2, typ: 4, max: 10}
    back-porch: {min: 6, typ: 12, max: 30}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
  sequence:
    rise: {max: 5 ms}
    power-to-video: {min: 120 ms}
    video-to-backlight: {min: 100 ms}
    backlight-off-to-video-off: {min: 50 ms}

backlight:
  pwm:
    frequency: {min: 1 kHz, typ: 10 kHz, max: 30 kHz}
    duty: {min: 3 %, max: 100 %}
