# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: viewe
model: UE043WV-RB40-L037A
description: 4.3-inch 800×480 parallel RGB panel
size: {width: 95.04 mm, height: 53.86 mm, diagonal: 4.3 inch, pitch: {x: 0.1188 mm, y: 0.1122 mm}}
interface: {type: dpi, bus-format: rgb888, sample-edge: falling, de-polarity: high}

# The typical column, which suits both DE mode and sync mode.
modes:
  - clock: 30 MHz
    horizontal: {active: 800, front-porch: 40, sync: 48, back-porch: 88, back-porch-includes-sync: true, polarity: low}
    vertical: {active: 480, front-porch: 13, sync: 3, back-porch: 32, back-porch-includes-sync: true, polarity: low}

# Each back porch is printed as one value across all three columns.
limits:
  clock: {typ: 30 MHz, max: 50 MHz}
  horizontal: {active: 800}
  vertical: {active: 480}
  de-mode:
    horizontal:
      blanking: {min: 85, typ: 128, max: 512}
    vertical:
      blanking: {min: 4, typ: 45, max: 255}
  sync-mode:
    horizontal:
      total: {min: 889, typ: 928, max: 1143}
      front-porch: {min: 1, typ: 40, max: 255}
      sync: {min: 1, typ: 48, max: 255}
      back-porch: {min: 88, typ: 88, max: 88}
      back-porch-includes-sync: true
    vertical:
      total: {min: 513, typ: 525, max: 767}
      front-porch: {min: 1, typ: 13, max: 255}
      sync: {min: 3, typ: 3, max: 255}
      back-porch: {min: 32, typ: 32, max: 32}
      back-porch-includes-sync: true

# The optical table, whose coordinates are ±0.04. A note on the outline drawing has white at x 0.29, y 0.33.
color:
  red:
    x: {min: 0.591, typ: 0.631, max: 0.671}
    y: {min: 0.289, typ: 0.329, max: 0.369}
  green:
    x: {min: 0.288, typ: 0.328, max: 0.368}
    y: {min: 0.508, typ: 0.548, max: 0.588}
  blue:
    x: {min: 0.096, typ: 0.136, max: 0.176}
    y: {min: 0.101, typ: 0.141, max: 0.181}
  white:
    x: {min: 0.271, typ: 0.311, max: 0.351}
    y: {min: 0.298, typ: 0.338, max: 0.378}
  ntsc: {min: 45 %, typ: 50 %}
  luminance: {min: 350 cd/m2, typ: 400 cd/m2}
  contrast: {min: 960, typ: 1200}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {typ: 122 mA, max: 180 mA}
      power: 0.4 W
  controls:
    - {name: DISP, active: high}
  # From the drawing in section 5.3, which is that of the driver chip. Its STBYB is the pin DISP, and its
  # AVDD and RSTB are not on the connector. It does not show the backlight.
  up:
    - {enable: VDD, wait: 20 ms}            # the slowest rise
    - {assert: DISP, wait: {min: 16 ms}}
    - {enable: video, wait: {min: 9 frames}} # the picture starts with the tenth frame
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {release: DISP, wait: {min: 9 frames}} # the rest of this frame, and eight more
    - {disable: video}
    - {disable: VDD}
  sequence:
    rise: {max: 20 ms} # TPOR

backlight:
  leds:
    strings: 2
    in-series: 5
    string-current: 20 mA
    total-current: {typ: 40 mA, max: 50 mA}
    led-voltage: {typ: 3.2 V, max: 3.4 V}
    string-voltage: {min: 14 V, typ: 16 V, max: 17 V}
    power: 0.64 W

connector:
  count: 40
  pins:
    - {pin: 1, signal: LEDK, description: LED cathode}
    - {pin: 2, signal: LEDA, description: LED anode}
    - {pin: 3, signal: GND}
    - {pin: 4, signal: VDD, description: logic supply}
    - {pin: 5, signal: R0}
    - {pin: 6, signal: R1}
    - {pin: 7, signal: R2}
    - {pin: 8, signal: R3}
    - {pin: 9, signal: R4}
    - {pin: 10, signal: R5}
    - {pin: 11, signal: R6}
    - {pin: 12, signal: R7}
    - {pin: 13, signal: G0}
    - {pin: 14, signal: G1}
    - {pin: 15, signal: G2}
    - {pin: 16, signal: G3}
    - {pin: 17, signal: G4}
    - {pin: 18, signal: G5}
    - {pin: 19, signal: G6}
    - {pin: 20, signal: G7}
    - {pin: 21, signal: B0}
    - {pin: 22, signal: B1}
    - {pin: 23, signal: B2}
    - {pin: 24, signal: B3}
    - {pin: 25, signal: B4}
    - {pin: 26, signal: B5}
    - {pin: 27, signal: B6}
    - {pin: 28, signal: B7}
    - {pin: 29, signal: GND}
    - {pin: 30, signal: CLK}
    - {pin: 31, signal: DISP, description: "low: standby"}
    - {pin: 32, signal: HSYNC}
    - {pin: 33, signal: VSYNC}
    - {pin: 34, signal: DEN, description: data enable}
    - {pin: 35, signal: NC}
    - {pin: 36, signal: GND}
    - {pin: 37, signal: XR, description: unused}
    - {pin: 38, signal: YD, description: unused}
    - {pin: 39, signal: XL, description: unused}
    - {pin: 40, signal: YU, description: unused}
