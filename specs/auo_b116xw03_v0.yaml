# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: auo
model: B116XW03 V0
description: 11.6-inch 1366×768 notebook panel
size: {width: 256.125 mm, height: 144.0 mm, diagonal: 293.8 mm, pitch: 0.1875 mm}
interface: {type: lvds, channels: 1, mapping: jeida-18, bits-per-color: 6}

# The panel is DE-only. Its timing table gives no porches; these are its EDID's.
modes:
  - name: 60hz
    clock: 69.3 MHz
    horizontal: {active: 1366, front-porch: 48, sync: 32, back-porch: 10, polarity: low}
    vertical: {active: 768, front-porch: 3, sync: 6, back-porch: 16, polarity: low}

limits:
  refresh: 60 Hz
  clock: {min: 65 MHz, typ: 69.3 MHz, max: 80 MHz}
  horizontal:
    active: 1366
    total: {min: 1396, typ: 1456, max: 2000}
    blanking: {min: 30, typ: 90, max: 634}
  vertical:
    active: 768
    total: {min: 776, typ: 793, max: 1000}
    blanking: {min: 8, typ: 25, max: 180}

color:
  red:
    x: {min: 0.550, typ: 0.580, max: 0.610}
    y: {min: 0.315, typ: 0.345, max: 0.375}
  green:
    x: {min: 0.295, typ: 0.325, max: 0.355}
    y: {min: 0.520, typ: 0.550, max: 0.580}
  blue:
    x: {min: 0.125, typ: 0.155, max: 0.185}
    y: {min: 0.110, typ: 0.140, max: 0.170}
  white:
    x: {min: 0.283, typ: 0.313, max: 0.343}
    y: {min: 0.299, typ: 0.329, max: 0.359}
  ntsc: 45 %
  luminance: {min: 180 cd/m2, typ: 200 cd/m2}
  contrast: {min: 400, typ: 500}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {max: 242 mA}
      power: {max: 0.8 W}
      inrush: {max: 2000 mA}
      ripple: {max: 100 mV}
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}                 # T1
    power-to-video: {min: 0 ms, max: 50 ms}         # T2
    video-to-backlight: {min: 200 ms}               # T3
    backlight-off-to-video-off: {min: 200 ms}       # T4
    video-off-to-power-off: {min: 0 ms, max: 50 ms} # T5
    fall: {min: 0 ms, max: 10 ms}                   # T6
    off-time: {min: 500 ms}                         # T7

backlight:
  supply:
    name: VLED
    voltage: {min: 6.0 V, typ: 12.0 V, max: 21.0 V}
    power: {max: 2.08 W}
  pwm:
    frequency: {min: 900 Hz, max: 1.1 kHz}
    duty: {min: 5 %, max: 100 %}
  sequence:
    rise: {min: 0.5 ms, max: 10 ms}               # T12
    power-to-pwm: {min: 10 ms}                    # T8
    pwm-to-enable: {min: 10 ms, max: 180 ms}      # T9
    disable-to-pwm-off: {min: 10 ms, max: 180 ms} # T10
    pwm-off-to-power-off: {min: 10 ms}            # T11

connector:
  part: IPEX 20455-040E-12
  mating: IPEX 20353-040T-11
  count: 40
  pins:
    - {pin: 1, signal: DIAG_LOOP, description: joined to pin 34}
    - {pin: 2-3, signal: VDD, description: logic supply}
    - {pin: 4, signal: VEDID, description: EDID supply}
    - {pin: 5, signal: NC}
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
    - {pin: 19, signal: IMG_EN, description: enables the colour matrix}
    - {pin: 20-30, signal: NC}
    - {pin: 31-33, signal: VLED_GND}
    - {pin: 34, signal: DIAG_LOOP, description: joined to pin 1}
    - {pin: 35, signal: VPWM_EN, description: backlight PWM}
    - {pin: 36, signal: VLED_EN, description: backlight enable}
    - {pin: 37, signal: DCR_EN}
    - {pin: 38-40, signal: VLED, description: backlight supply}

# The EDID of the datasheet's appendix, byte for byte.
edid:
  version: 1.3
  product: 0x305c
  year: 2009
  image-size: {width: 256 mm, height: 144 mm}
  chromaticity:
    red: {x: 0.584, y: 0.333}
    green: {x: 0.338, y: 0.571}
    blue: {x: 0.158, y: 0.133}
    white: {x: 0.313, y: 0.329}
  descriptors:
    - mode: 60hz
    - vendor: {tag: 15, raw: "00 00 00 00 00 00 00 00 00 00 00 00 20"}
    - text: AUO
    - text: "B116XW03 V0 "

waive:
  - rule: timing-sum
    at: limits.vertical
    reason: As printed. 768 + 180 is 948, not 1000, and outputs keep within both maxima.
  - rule: edid-conformance
    reason: The vendor's EDID is kept byte for byte.
