# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: auo
model: B156HAN02.1
description: 15.6-inch 1920×1080 notebook panel
size: {width: 344.16 mm, height: 193.59 mm, diagonal: 394.9 mm, pitch: 0.17925 mm}
interface: {type: edp, version: "1.2", lanes: 2, bits-per-color: 6}

# The panel is DE-only. Its timing table gives no porches; these are its EDID's.
modes:
  - name: 60hz
    clock: 141 MHz
    horizontal: {active: 1920, front-porch: 108, sync: 48, back-porch: 10, polarity: low}
    vertical: {active: 1080, front-porch: 10, sync: 10, back-porch: 26, polarity: low}

limits:
  refresh: {typ: 60 Hz}
  clock: {typ: 141 MHz, max: 149.1 MHz} # the maximum is from note 2
  horizontal:
    active: 1920
    total: {min: 2000, typ: 2104, max: 2320}
    blanking: {min: 80, typ: 184, max: 400}
  vertical:
    active: 1080
    total: {min: 1084, typ: 1116, max: 3080}
    blanking: {min: 4, typ: 36, max: 2000}

color:
  red:
    x: {min: 0.545, typ: 0.575, max: 0.605}
    y: {min: 0.316, typ: 0.346, max: 0.376}
  green:
    x: {min: 0.317, typ: 0.347, max: 0.377}
    y: {min: 0.542, typ: 0.572, max: 0.602}
  blue:
    x: {min: 0.128, typ: 0.158, max: 0.188}
    y: {min: 0.087, typ: 0.117, max: 0.147}
  white:
    x: {min: 0.283, typ: 0.313, max: 0.343}
    y: {min: 0.299, typ: 0.329, max: 0.359}
  ntsc: 45 %
  luminance: {min: 212 cd/m2, typ: 250 cd/m2}
  contrast: 800

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {max: 242 mA}
      power: {max: 0.8 W}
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
    voltage: {min: 5 V, typ: 12 V, max: 21 V}
    power: {max: 3.25 W}
  pwm:
    frequency: {min: 200 Hz, typ: 1 kHz, max: 10 kHz}
    duty: {min: 5 %, max: 100 %}
  # T13 to T18, read in the order supply, PWM, enable and back; T14 to T17 are equal.
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}
    power-to-pwm: {min: 10 ms}
    pwm-to-enable: {min: 10 ms}
    disable-to-pwm-off: {min: 10 ms}
    pwm-off-to-power-off: {min: 10 ms}
    fall: {min: 0.5 ms, max: 10 ms}

connector:
  part: IPEX 20455-030E-12
  mating: IPEX 20453-230T-11
  count: 30
  pins:
    - {pin: 1, signal: NC, description: reserved}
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
    - {pin: 24-25, signal: NC, description: reserved}
    - {pin: 26-29, signal: BL_PWR, description: backlight supply}
    - {pin: 30, signal: NC, description: reserved}

# The EDID of the datasheet's appendix, byte for byte.
edid:
  product: 0x21ed
  year: 2016
  input: {bits-per-color: 8}
  image-size: {width: 344 mm, height: 193 mm}
  chromaticity:
    red: {x: 0.575, y: 0.346}
    green: {x: 0.347, y: 0.572}
    blue: {x: 0.158, y: 0.117}
    white: {x: 0.313, y: 0.329}
  descriptors:
    - mode: 60hz
    - vendor: {tag: 15, raw: "00 00 00 00 00 00 00 00 00 00 00 00 20"}
    - text: AUO
    - text: "B156HAN02.1 "

waive:
  - rule: edid-color-depth
    reason: The panel takes 6 bits. The vendor's EDID says 8, and is kept as it is.
  - rule: edid-conformance
    reason: The vendor's EDID is kept byte for byte.
