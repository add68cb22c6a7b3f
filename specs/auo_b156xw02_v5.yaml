# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: auo
model: B156XW02 V5
description: 15.6-inch 1366×768 notebook panel
size: {width: 344.23 mm, height: 193.54 mm, diagonal: 394.91 mm, pitch: 0.252 mm}
interface: {type: edp, lanes: 1, bits-per-color: 6}

# The panel is DE-only. Its timing table gives no porches; these are its EDID's.
modes:
  - name: 60hz
    clock: 69.3 MHz
    horizontal: {active: 1366, front-porch: 48, sync: 32, back-porch: 10, polarity: high}
    vertical: {active: 768, front-porch: 3, sync: 6, back-porch: 16, polarity: low}
  - name: 40hz
    clock: 46.2 MHz
    horizontal: {active: 1366, front-porch: 48, sync: 32, back-porch: 10, polarity: high}
    vertical: {active: 768, front-porch: 3, sync: 6, back-porch: 16, polarity: low}

limits:
  refresh: {min: 40 Hz, typ: 60 Hz, max: 65 Hz}
  clock: {min: 65 MHz, typ: 69 MHz, max: 80 MHz}
  horizontal:
    active: 1366
    total: {typ: 1426}
    blanking: {typ: 160}
  vertical:
    active: 768
    total: {typ: 806}
    blanking: {typ: 38}

color:
  red:
    x: {min: 0.593, typ: 0.623, max: 0.653}
    y: {min: 0.321, typ: 0.351, max: 0.381}
  green:
    x: {min: 0.306, typ: 0.336, max: 0.366}
    y: {min: 0.544, typ: 0.574, max: 0.604}
  blue:
    x: {min: 0.118, typ: 0.148, max: 0.178}
    y: {min: 0.023, typ: 0.053, max: 0.083}
  white:
    x: {min: 0.283, typ: 0.313, max: 0.343}
    y: {min: 0.299, typ: 0.329, max: 0.359}
  ntsc: 60 %
  luminance: {min: 190 cd/m2, typ: 220 cd/m2}
  contrast: 500

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {typ: 250 mA, max: 400 mA}
      power: {max: 1.2 W}
      inrush: {max: 1500 mA}
      ripple: {max: 100 mV}
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}                  # T1
    power-to-black-video: {min: 0 ms, max: 200 ms}   # T2
    power-to-hpd: {min: 200 ms, max: 200 ms}         # T3
    video-to-display: {min: 0 ms, max: 50 ms}        # T7
    video-off-to-power-off: {min: 0 ms, max: 500 ms} # T10
    fall: {max: 10 ms}                               # T11
    off-time: {min: 500 ms}                          # T12

backlight:
  supply:
    name: VLED
    voltage: {min: 6 V, typ: 12 V, max: 21 V}
    power: {typ: 4.07 W, max: 4.4 W}
  pwm:
    frequency: {min: 200 Hz, max: 1 kHz}
    duty: {min: 5 %, max: 100 %}
  enable-pin: false
  # A second table gives minima of 10 ms (T1), 100 ms (T2) and 10 ms (T3), and wants more than 20 % duty
  # during T2. Only a drawing says what they span, so they are left out.

# The pin table speaks of LVDS and lists a second lane; the panel is eDP and uses one.
connector:
  part: IPEX 20455-030E-12
  mating: IPEX 20453-030T-11
  count: 30
  pins:
    - {pin: 1, signal: PAID, description: continuity test}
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
    - {pin: 14, signal: BIST, description: self test}
    - {pin: 15-16, signal: LCD_GND}
    - {pin: 17, signal: HPD}
    - {pin: 18-21, signal: BL_GND}
    - {pin: 22, signal: NC}
    - {pin: 23, signal: BL_PWM_DIM}
    - {pin: 24, signal: SMBUS_CLK}
    - {pin: 25, signal: SMBUS_DATA, description: reserved}
    - {pin: 26-29, signal: BL_PWR, description: backlight supply}
    - {pin: 30, signal: PAID, description: continuity test}

# The EDID of the datasheet's appendix, byte for byte.
edid:
  product: 0x25ec
  year: 2009
  image-size: {width: 344 mm, height: 193 mm}
  chromaticity:
    red: {x: 0.620, y: 0.340}
    green: {x: 0.330, y: 0.570}
    blue: {x: 0.150, y: 0.060}
    white: {x: 0.313, y: 0.329}
  descriptors:
    - mode: 60hz
    - mode: 40hz
    - text: {value: T5CDR, raw: "0a 42 31 35 36 58 57 32"}
    - vendor: {tag: 0, raw: "00 41 21 19 00 00 00 00 09 01 0a 20 20"}

waive:
  - rule: timing-sum
    at: limits.horizontal
    reason: As printed. A real unit reports a blanking of 60, so 160 is the typo.
  - rule: mode-limits
    at: modes.40hz
    reason: The vendor's own EDID lists this mode, and the table allows 40 Hz.
  - rule: edid-conformance
    reason: The vendor's EDID is kept byte for byte.
