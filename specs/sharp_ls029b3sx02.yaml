# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: sharp
model: LS029B3SX02
description: 2.9-inch 1440×1440 DSI panel
# The datasheet's pitch, 0.012 mm across, is that of a sub-pixel.
size: {width: 51.84 mm, height: 51.84 mm, diagonal: 73.406 mm, pitch: 0.036 mm}
# One DSI port, with EN1PORT high.
interface: {type: dsi, lanes: 4, format: rgb888, link-rate: (803.4) Mbps/lane}

# Table 11. Its typical 780 Mbps on each lane is a clock of 130 MHz. It gives only the sum of the horizontal
# sync and back porch, so the sync of 4 is a free choice. The tables for 90 Hz and 120 Hz need compression.
modes:
  - clock: 130 MHz
    horizontal: {active: 1440, front-porch: 24, sync: 4, back-porch: 24, back-porch-includes-sync: true}
    vertical: {active: 1440, front-porch: 8, sync: 1, back-porch: 7}

limits:
  refresh: {min: (58.2) Hz, typ: 60 Hz, max: (61.8) Hz}
  line-rate: {min: (11.103) us, typ: 11.446 us, max: (11.790) us}
  horizontal: {active: 1440, front-porch: 24, back-porch: 24, back-porch-includes-sync: true}
  vertical: {active: 1440, front-porch: 8, sync: 1, back-porch: 7}

color:
  red:
    x: {min: 0.615, typ: 0.665, max: 0.715}
    y: {min: 0.260, typ: 0.310, max: 0.360}
  green:
    x: {min: 0.210, typ: 0.260, max: 0.310}
    y: {min: 0.545, typ: 0.595, max: 0.645}
  blue:
    x: {min: 0.095, typ: 0.145, max: 0.195}
    y: {min: 0.045, typ: 0.095, max: 0.145}
  white:
    x: {min: 0.240, typ: 0.290, max: 0.340}
    y: {min: 0.265, typ: 0.315, max: 0.365}
  gamma: 2.2
  ntsc: 75 %
  luminance: {min: 210 cd/m2, typ: 300 cd/m2}
  contrast: {min: 770, typ: 1100}

power:
  # The currents are those at 120 Hz on two ports. AVDD and AVEE must take more than 0.2 ms to rise and to fall.
  rails:
    - name: VDDI
      voltage: {min: 1.70 V, typ: 1.80 V, max: 1.9 V}
      current: {typ: 33 mA, max: 65 mA}
    - name: AVDD
      voltage: {min: 5.3 V, typ: 5.5 V, max: 6.0 V}
      current: {typ: 20 mA, max: 40 mA}
    - name: AVEE
      voltage: {min: -6.0 V, typ: -5.5 V, max: -5.3 V}
      current: {min: -30 mA, typ: -12 mA}
  controls:
    - {name: reset, active: low} # RESX
  # Tables 15 and 16, and the drawings above them. Table 15 has 10 ms from the reset to Sleep Out,
  # but a note under table 10 asks for 120 ms.
  up:
    - {enable: VDDI}
    - {enable: AVDD, wait: {min: 1 ms}}
    - {enable: AVEE, wait: {min: 10 ms}}
    - {release: reset, wait: {min: 20 us}}
    - {assert: reset, wait: {min: 20 us}}
    - {release: reset, wait: {min: 120 ms}}
    - {send: init}
    - {enable: video}
    - {send: display-on}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {send: sleep}
    - {disable: video}
    - {disable: AVEE, wait: {min: 1 ms}}
    - {disable: AVDD}
    - {assert: reset}
    - {disable: VDDI}

commands:
  init: [{dcs: 11, wait: 100 ms}]
  display-on: [{dcs: 29, wait: 40 ms}]
  sleep: [{dcs: 28, wait: 1 frame}, {dcs: 10, wait: 4 frames}]

# The datasheet lists 8 LEDs, and the connector has two anodes and two cathodes.
backlight:
  leds:
    strings: 2
    in-series: 4
    string-current: {typ: 11 mA, max: 20 mA}
    led-voltage: {typ: 2.9 V, max: 3.2 V}
    power: 255.2 mW

connector:
  part: JAE WP7B-P040VA1
  mating: JAE WP7B-S040VA1
  count: 40
  pins:
    - {pin: 1, signal: DSIA_D3_N}
    - {pin: 2, signal: DSIA_D3_P}
    - {pin: 3, signal: DSIA_D0_N}
    - {pin: 4, signal: DSIA_D0_P}
    - {pin: 5, signal: DSIA_CLK_N}
    - {pin: 6, signal: DSIA_CLK_P}
    - {pin: 7, signal: DSIA_D1_N}
    - {pin: 8, signal: DSIA_D1_P}
    - {pin: 9, signal: DSIA_D2_N}
    - {pin: 10, signal: DSIA_D2_P}
    - {pin: 11, signal: DSIB_D2_P}
    - {pin: 12, signal: DSIB_D2_N}
    - {pin: 13, signal: DSIB_D1_P}
    - {pin: 14, signal: DSIB_D1_N}
    - {pin: 15, signal: DSIB_CLK_P}
    - {pin: 16, signal: DSIB_CLK_N}
    - {pin: 17, signal: DSIB_D0_P}
    - {pin: 18, signal: DSIB_D0_N}
    - {pin: 19, signal: DSIB_D3_P}
    - {pin: 20, signal: DSIB_D3_N}
    - {pin: 21, signal: EN1PORT, description: "high: one DSI port"}
    - {pin: 22, signal: AVDD, description: positive analog supply}
    - {pin: 23-24, signal: VDDI, description: I/O supply}
    - {pin: 25, signal: EXCK, description: unused; ground it}
    - {pin: 26-28, signal: GND}
    - {pin: 29, signal: RESX, description: "reset, active low"}
    - {pin: 30, signal: FTE, description: unused; leave open}
    - {pin: 31, signal: Sync, description: unused; leave open}
    - {pin: 32, signal: LEDPWM, description: PWM output for the LED driver}
    - {pin: 33-35, signal: AGND}
    - {pin: 36, signal: AVEE, description: negative analog supply}
    - {pin: 37, signal: LED_CA1, description: LED cathode}
    - {pin: 38, signal: LED_CA2, description: LED cathode}
    - {pin: 39, signal: LED_AN1, description: LED anode}
    - {pin: 40, signal: LED_AN2, description: LED anode}
