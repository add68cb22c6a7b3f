# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: innolux
model: AT070TN92
description: 7-inch 800×480 parallel RGB panel
# The datasheet's dot pitch, 0.0642 mm across, is that of a sub-pixel.
size: {width: 154.08 mm, height: 85.92 mm, diagonal: 7.0 inch, pitch: {x: 0.1926 mm, y: 0.1790 mm}}
interface: {type: dpi, bus-format: rgb888, sample-edge: falling}

# The typical column. The table has no typical sync widths; these are the ones in Linux's panel-simple.
modes:
  - clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 46, back-porch-includes-sync: true, polarity: low}
    vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 23, back-porch-includes-sync: true, polarity: low}

# The rows "HS Blanking" and "VS Blanking" are the back porch with its sync.
limits:
  clock: {min: 26.4 MHz, typ: 33.3 MHz, max: 46.8 MHz}
  horizontal:
    active: 800
    total: {min: 862, typ: 1056, max: 1200}
    front-porch: {min: 16, typ: 210, max: 354}
    sync: {min: 1, max: 40}
    back-porch: {min: 46, typ: 46, max: 46}
    back-porch-includes-sync: true
  vertical:
    active: 480
    total: {min: 510, typ: 525, max: 650}
    front-porch: {min: 7, typ: 22, max: 147}
    sync: {min: 1, max: 20}
    back-porch: {min: 23, typ: 23, max: 23}
    back-porch-includes-sync: true

color:
  white:
    x: {min: 0.26, typ: 0.31, max: 0.36}
    y: {min: 0.28, typ: 0.33, max: 0.38}
  luminance: {min: 200 cd/m2, typ: 250 cd/m2}
  contrast: {min: 400, typ: 500}

# The datasheet is preliminary: every current, and the voltage of VCOM, is TBD.
power:
  rails:
    - {name: DVDD, voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}}
    - {name: AVDD, voltage: {min: (10.2) V, typ: (10.4) V, max: (10.6) V}}
    - {name: VGH, voltage: {min: (15.3) V, typ: (16.0) V, max: (16.7) V}}
    - {name: VGL, voltage: {min: (-7.7) V, typ: (-7.0) V, max: (-6.3) V}}
    - {name: VCOM, switched: false} # the sequence gives it no place
  controls:
    - {name: reset, active: low}
  # The order and the times are from the drawing in section 3.2. It does not show RESET, for which the
  # datasheet suggests an RC circuit on DVDD, so here the pin follows DVDD.
  up:
    - {enable: DVDD, wait: 40 ms} # the slowest rise, and then 20 ms
    - {release: reset}
    - {enable: VGL, wait: {min: 5 ms}}
    - {enable: AVDD, wait: 5 ms}
    - {enable: VGH, wait: {min: 10 ms}}
    - {enable: video}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {disable: video, wait: {min: 10 ms}}
    - {disable: VGH, wait: 5 ms}
    - {disable: AVDD, wait: {min: 5 ms}}
    - {disable: VGL, wait: {min: 20 ms}}
    - {assert: reset}
    - {disable: DVDD}
  limits:
    - {name: TRst, from: {enable: DVDD}, to: {release: reset}, min: 1 ms}
    - {from: {enable: DVDD}, to: {enable: VGL}, min: 20 ms}
    - {from: {enable: VGL}, to: {enable: VGH}, min: 10 ms}
    - {from: {disable: VGH}, to: {disable: VGL}, min: 10 ms}
  sequence:
    rise: {max: 20 ms} # TPOR, of DVDD

backlight:
  leds:
    total-current: {min: (170) mA, typ: (180) mA, max: (200) mA}
    string-voltage: {min: (9.3) V, typ: (9.9) V, max: (10.5) V}

connector:
  mating: Hirose FH12A-50S-0.5SH
  count: 50
  pins:
    - {pin: 1-2, signal: VLED+, description: LED anode}
    - {pin: 3-4, signal: VLED-, description: LED cathode}
    - {pin: 5, signal: GND}
    - {pin: 6, signal: VCOM, description: common voltage}
    - {pin: 7, signal: DVDD, description: digital supply}
    - {pin: 8, signal: MODE, description: "high: DE mode, with VS and HS high; low: sync mode, with DE low"}
    - {pin: 9, signal: DE}
    - {pin: 10, signal: VS}
    - {pin: 11, signal: HS}
    - {pin: 12, signal: B7}
    - {pin: 13, signal: B6}
    - {pin: 14, signal: B5}
    - {pin: 15, signal: B4}
    - {pin: 16, signal: B3}
    - {pin: 17, signal: B2}
    - {pin: 18, signal: B1}
    - {pin: 19, signal: B0}
    - {pin: 20, signal: G7}
    - {pin: 21, signal: G6}
    - {pin: 22, signal: G5}
    - {pin: 23, signal: G4}
    - {pin: 24, signal: G3}
    - {pin: 25, signal: G2}
    - {pin: 26, signal: G1}
    - {pin: 27, signal: G0}
    - {pin: 28, signal: R7}
    - {pin: 29, signal: R6}
    - {pin: 30, signal: R5}
    - {pin: 31, signal: R4}
    - {pin: 32, signal: R3}
    - {pin: 33, signal: R2}
    - {pin: 34, signal: R1}
    - {pin: 35, signal: R0}
    - {pin: 36, signal: GND}
    - {pin: 37, signal: DCLK}
    - {pin: 38, signal: GND}
    - {pin: 39, signal: L/R, description: "high: left to right"}
    - {pin: 40, signal: U/D, description: "low: top to bottom"}
    - {pin: 41, signal: VGH, description: gate on voltage}
    - {pin: 42, signal: VGL, description: gate off voltage}
    - {pin: 43, signal: AVDD, description: analog supply}
    - {pin: 44, signal: RESET, description: active low}
    - {pin: 45, signal: NC}
    - {pin: 46, signal: VCOM, description: common voltage}
    - {pin: 47, signal: DITHB, description: "low: dithering on"}
    - {pin: 48, signal: GND}
    - {pin: 49-50, signal: NC}

waive:
  - rule: linux-compatible
    reason: The entry in panel-simple cannot order the rails. Remove it from a kernel that has the generated driver.
