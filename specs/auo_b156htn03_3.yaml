# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: auo
model: B156HTN03.3
description: 15.6-inch 1920×1080 notebook panel
size: {width: 344.16 mm, height: 193.59 mm, diagonal: 15.55 in, pitch: 0.17925 mm}
interface: {type: lvds, channels: 2, mapping: jeida-18, bits-per-color: 6}

# The panel is DE-only. Its timing table gives no porches; these are its EDID's.
modes:
  - name: 60hz
    clock: 141 MHz
    horizontal: {active: 1920, front-porch: 48, sync: 100, back-porch: 32, polarity: low}
    vertical: {active: 1080, front-porch: 3, sync: 1, back-porch: 28, polarity: low}
  - name: 40hz
    clock: 94 MHz
    horizontal: {active: 1920, front-porch: 48, sync: 100, back-porch: 32, polarity: low}
    vertical: {active: 1080, front-porch: 3, sync: 1, back-porch: 28, polarity: low}

# The other maxima are printed as letters (1080+A, 960+B), so they are absent.
limits:
  per-channel: true
  refresh: {min: 40 Hz, typ: 60 Hz}
  clock: {min: 66.6 MHz, typ: 72 MHz, max: 80 MHz}
  horizontal:
    active: 960
    total: {min: 1010, typ: 1050}
    blanking: {min: 50, typ: 90}
  vertical:
    active: 1080
    total: {min: 1100, typ: 1130}
    blanking: {min: 20, typ: 50}

color:
  red:
    x: {min: 0.590, typ: 0.620, max: 0.650}
    y: {min: 0.320, typ: 0.350, max: 0.380}
  green:
    x: {min: 0.290, typ: 0.320, max: 0.350}
    y: {min: 0.570, typ: 0.600, max: 0.630}
  blue:
    x: {min: 0.120, typ: 0.150, max: 0.180}
    y: {min: 0.090, typ: 0.120, max: 0.150}
  white:
    x: {min: 0.283, typ: 0.313, max: 0.343}
    y: {min: 0.299, typ: 0.329, max: 0.359}
  ntsc: 60 %
  luminance: {min: 255 cd/m2, typ: 300 cd/m2}
  contrast: {min: 300, typ: 400}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {max: 667 mA}
      power: {max: 2.0 W}
      inrush: {max: 2000 mA}
      ripple: {max: 100 mV}
  # The sequence table is a drawing. These values are from the two notes under it.
  # Note 2 gives 0.5 ms for a second ramp, T12, without saying which.
  sequence:
    rise: {min: 0.5 ms}               # T1
    video-to-backlight: {min: 200 ms} # T3, recommended against a garbled picture

backlight:
  supply:
    name: VLED
    voltage: {min: 6 V, typ: 12 V, max: 21 V}
    power: {max: 5.0 W}
  pwm:
    frequency: {min: 200 Hz, typ: 1 kHz, max: 10 kHz}
    duty: {min: 5 %, max: 100 %}

connector:
  part: IPEX 20455-040E-12
  mating: IPEX 20453-040T-11
  count: 40
  pins:
    - {pin: 1, signal: NC, description: reserved}
    - {pin: 2-3, signal: VDD, description: logic supply}
    - {pin: 4, signal: VEDID, description: EDID supply}
    - {pin: 5, signal: BIST, description: self test}
    - {pin: 6, signal: CLK_EDID}
    - {pin: 7, signal: DAT_EDID}
    - {pin: 8, signal: RxOIN0-}
    - {pin: 9, signal: RxOIN0+}
    - {pin: 10, signal: VSS}
    - {pin: 11, signal: RxOIN1-}
    - {pin: 12, signal: RxOIN1+}
    - {pin: 13, signal: VSS}
    - {pin: 14, signal: RxOIN2-}
    - {pin: 15, signal: RxOIN2+}
    - {pin: 16, signal: VSS}
    - {pin: 17, signal: RxOCKIN-}
    - {pin: 18, signal: RxOCKIN+}
    - {pin: 19, signal: CM_EN, description: not connected}
    - {pin: 20, signal: RxEIN0-}
    - {pin: 21, signal: RxEIN0+}
    - {pin: 22, signal: VSS}
    - {pin: 23, signal: RxEIN1-}
    - {pin: 24, signal: RxEIN1+}
    - {pin: 25, signal: VSS}
    - {pin: 26, signal: RxEIN2-}
    - {pin: 27, signal: RxEIN2+}
    - {pin: 28, signal: VSS}
    - {pin: 29, signal: RxECKIN-}
    - {pin: 30, signal: RxECKIN+}
    - {pin: 31-33, signal: VLED_GND}
    - {pin: 34, signal: NC}
    - {pin: 35, signal: S_PWMIN, description: backlight PWM}
    - {pin: 36, signal: LED_EN}
    - {pin: 37, signal: DCR_EN, description: not connected}
    - {pin: 38-40, signal: VLED, description: backlight supply}

# The EDID of the datasheet's appendix, byte for byte.
edid:
  product: 0x33ed
  year: 2012
  image-size: {width: 344 mm, height: 193 mm}
  chromaticity:
    red: {x: 0.620, y: 0.349}
    green: {x: 0.324, y: 0.606}
    blue: {x: 0.152, y: 0.118}
    white: {x: 0.313, y: 0.329}
  descriptors:
    - mode: 60hz
    - mode: 40hz
    - vendor: {tag: 0} # all zeros
    - vendor: {tag: 2, raw: "0c 33 ff 0e 3c 96 1b 0d 1c 96 20 20 20"}

waive:
  - rule: mode-limits
    at: modes.40hz
    reason: The vendor's own EDID lists this mode, and the table allows 40 Hz.
  - rule: edid-conformance
    reason: The vendor's EDID is kept byte for byte.
