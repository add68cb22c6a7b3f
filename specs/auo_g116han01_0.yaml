# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: auo
model: G116HAN01.0
description: 11.6-inch 1920×1080 AHVA panel
size: {width: 256.32 mm, height: 144.18 mm, diagonal: 294.09 mm, pitch: 0.1335 mm}
interface: {type: edp, version: "1.2", lanes: 2, bits-per-color: 8}

# The panel is DE-only. Its timing table gives no porches; these are its EDID's.
modes:
  - name: 60hz
    clock: 141.41 MHz
    horizontal: {active: 1920, front-porch: 58, sync: 42, back-porch: 88, polarity: low}
    vertical: {active: 1080, front-porch: 8, sync: 14, back-porch: 16, polarity: low}

# The maxima are printed as letters (1080+A, 1920+B), so they are absent.
limits:
  refresh: {typ: 60 Hz}
  clock: {typ: 138.5 MHz}
  horizontal:
    active: 1920
    total: {min: 2050, typ: 2080}
    blanking: {min: 130, typ: 160}
  vertical:
    active: 1080
    total: {min: 1084, typ: 1111}
    blanking: {min: 4, typ: 30}

color:
  red: {x: TBD, y: TBD}
  green: {x: TBD, y: TBD}
  blue: {x: TBD, y: TBD}
  white:
    x: {min: 0.283, typ: 0.313, max: 0.343}
    y: {min: 0.299, typ: 0.329, max: 0.359}
  ntsc: 52 %
  luminance: {min: 300 cd/m2, typ: 350 cd/m2}
  contrast: 800

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {max: 303 mA}
      power: {max: 1000 mW}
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
    power: {max: 2.2 W}
  pwm:
    frequency: {min: 200 Hz, typ: 1 kHz, max: 10 kHz}
    duty: {min: 1 %, max: 100 %}
  # T13 to T18, read in the order supply, PWM, enable and back; T14 to T17 are equal.
  # Their typical value is what note 1 advises against a garbled picture.
  sequence:
    rise: {min: 0.2 ms, max: 10 ms}
    power-to-pwm: {min: 0 ms, typ: 10 ms}
    pwm-to-enable: {min: 0 ms, typ: 10 ms}
    disable-to-pwm-off: {min: 0 ms, typ: 10 ms}
    pwm-off-to-power-off: {min: 0 ms, typ: 10 ms}
    fall: {min: 0.2 ms, max: 10 ms}

connector:
  part: STM MSAK24025P30M
  mating: I-PEX 20453-030T-11
  count: 30
  pins:
    - {pin: 1, signal: NC}
    - {pin: 2, signal: GND}
    - {pin: 3, signal: Lane1_N}
    - {pin: 4, signal: Lane1_P}
    - {pin: 5, signal: GND}
    - {pin: 6, signal: Lane0_N}
    - {pin: 7, signal: Lane0_P}
    - {pin: 8, signal: GND}
    - {pin: 9, signal: AUX_P}
    - {pin: 10, signal: AUX_N}
    - {pin: 11, signal: GND}
    - {pin: 12-13, signal: VDD, description: logic supply}
    - {pin: 14, signal: AGING, description: self test}
    - {pin: 15-16, signal: GND}
    - {pin: 17, signal: HPD}
    - {pin: 18-21, signal: GND}
    - {pin: 22, signal: LED_EN}
    - {pin: 23, signal: LED_PWM}
    - {pin: 24, signal: NC, description: factory EDID clock}
    - {pin: 25, signal: NC, description: factory EDID data}
    - {pin: 26-29, signal: V_LED, description: backlight supply}
    - {pin: 30, signal: NC}

# The EDID of the datasheet's appendix, byte for byte.
edid:
  version: "1.3"
  product: 0x505d
  week: 26
  year: 2014
  input: {bits-per-color: 8, interface: displayport}
  chromaticity:
    red: {x: 0.619, y: 0.334}
    green: {x: 0.306, y: 0.605}
    blue: {x: 0.148, y: 0.060}
    white: {x: 0.313, y: 0.329}
  descriptors:
    - mode: 60hz
    - vendor: {tag: 15, raw: "00 00 00 00 00 00 00 00 00 00 00 00 20"}
    - text: AUO
    - text: "B116HAN05.0 "

waive:
  - rule: timing-sum
    at: limits.vertical
    reason: As printed. The mode is the EDID's, and does not rest on either value.
  - rule: edid-model
    reason: Real units report this text too.
  - rule: edid-conformance
    reason: The vendor's EDID is kept byte for byte.
