# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: auo
model: G156HAN02.0
description: 15.6-inch 1920×1080 AHVA panel
size: {width: 344.16 mm, height: 193.59 mm, diagonal: 15.6 in, pitch: 0.17925 mm}
interface: {type: edp, lanes: 2, bits-per-color: 6, frc: true}

# The panel is DE-only. Its timing table gives no porches; these are its EDID's.
modes:
  - name: 60hz
    clock: 141 MHz
    horizontal: {active: 1920, front-porch: 16, sync: 16, back-porch: 152, polarity: low}
    vertical: {active: 1080, front-porch: 3, sync: 14, back-porch: 19, polarity: low}
  - name: 40hz
    clock: 94 MHz
    horizontal: {active: 1920, front-porch: 16, sync: 16, back-porch: 152, polarity: low}
    vertical: {active: 1080, front-porch: 3, sync: 14, back-porch: 19, polarity: low}

limits:
  refresh: {typ: 60 Hz}
  # Note 2 caps the clock at 80 MHz, by a formula for 960 pixels. That is no limit of this panel.
  clock: {typ: 141 MHz}
  horizontal:
    active: 1920
    total: {min: 2080, typ: 2104, max: 2320}
    blanking: {min: 160, typ: 184, max: 400}
  vertical:
    active: 1080
    total: {min: 1090, typ: 1116, max: 1880}
    blanking: {min: 10, typ: 36, max: 800}

color:
  red:
    x: {min: 0.590, typ: 0.640, max: 0.690}
    y: {min: 0.283, typ: 0.333, max: 0.383}
  green:
    x: {min: 0.252, typ: 0.302, max: 0.352}
    y: {min: 0.578, typ: 0.628, max: 0.678}
  blue:
    x: {min: 0.107, typ: 0.157, max: 0.207}
    y: {min: 0.000, typ: 0.050, max: 0.100}
  white:
    x: {min: 0.263, typ: 0.313, max: 0.363}
    y: {min: 0.279, typ: 0.329, max: 0.379}
  ntsc: 72 %
  luminance: {min: 400 cd/m2, typ: 500 cd/m2}
  contrast: {min: 700, typ: 1000}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {typ: 240 mA, max: 290 mA}
      power: {typ: 0.79 W, max: 0.98 W}
      inrush: {max: 2000 mA}
      ripple: {max: 100 mV}
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}                  # T1
    power-to-black-video: {min: 0 ms, max: 200 ms}   # T2
    power-to-hpd: {min: 0 ms, max: 200 ms}           # T3
    video-to-display: {min: 0 ms, max: 50 ms}        # T7
    video-off-to-power-off: {min: 0 ms, max: 500 ms} # T10
    fall: {max: 10 ms}                               # T11
    off-time: {min: 500 ms}                          # T12

backlight:
  supply:
    name: VLED
    # The pin table allows 5 to 21 V. This is the electrical table, which is narrower.
    voltage: {min: 10.8 V, typ: 12 V, max: 13.2 V}
    power: {typ: 8.3 W, max: 10.4 W}
  pwm:
    frequency: {min: 200 Hz, max: 15 kHz}
    duty: {min: 10 %, max: 100 %}
  # T13 to T18, read in the order supply, PWM, enable and back; T14 to T17 are equal.
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}
    power-to-pwm: {min: 10 ms}
    pwm-to-enable: {min: 10 ms}
    disable-to-pwm-off: {min: 10 ms}
    pwm-off-to-power-off: {min: 10 ms}
    fall: {min: 0.5 ms, max: 10 ms}

connector:
  part: IPEX 20455-030E-76B
  mating: IPEX 20453-030T-11
  count: 30
  pins:
    - {pin: 1, signal: NC, description: factory test}
    - {pin: 2, signal: H_GND}
    - {pin: 3, signal: Lane1_N}
    - {pin: 4, signal: Lane1_P}
    - {pin: 5, signal: H_GND}
    - {pin: 6, signal: Lane0_N}
    - {pin: 7, signal: Lane0_P}
    - {pin: 8, signal: H_GND}
    - {pin: 9, signal: AUX_CH_P}
    - {pin: 10, signal: AUX_CH_N}
    - {pin: 11, signal: H_GND}
    - {pin: 12-13, signal: LCD_VCC, description: logic supply}
    - {pin: 14, signal: LCD_Self_Test, description: optional}
    - {pin: 15-16, signal: LCD_GND}
    - {pin: 17, signal: HPD}
    - {pin: 18-21, signal: BL_GND}
    - {pin: 22, signal: BL_Enable}
    - {pin: 23, signal: BL_PWM_DIM}
    - {pin: 24-25, signal: NC, description: factory test}
    - {pin: 26-29, signal: BL_PWR, description: backlight supply}
    - {pin: 30, signal: NC, description: reserved}

# The EDID of the datasheet's appendix, byte for byte.
edid:
  product: 0x30ed
  week: 33
  year: 2013
  image-size: {width: 344 mm, height: 193 mm}
  chromaticity:
    red: {x: 0.640, y: 0.330}
    green: {x: 0.320, y: 0.600}
    blue: {x: 0.150, y: 0.060}
    white: {x: 0.313, y: 0.329}
  descriptors:
    - mode: 60hz
    - mode: 40hz
    - text: AUO
    - text: "B156HAN03.0 "

waive:
  - rule: edid-model
    reason: Real units report this text too.
  - rule: edid-conformance
    reason: The vendor's EDID is kept byte for byte.
