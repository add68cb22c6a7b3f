# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: feigeda
model: FGD430A4005
description: 4.3-inch 480×272 parallel RGB panel
size: {width: 95.04 mm, height: 53.856 mm}
# The datasheet does not say on which clock edge the panel samples.
interface: {type: dpi, bus-format: rgb888}

# The typical column. The table has no typical width for the horizontal sync, so this is its minimum.
modes:
  - clock: 9 MHz
    horizontal: {active: 480, front-porch: 8, sync: 1, back-porch: 43, back-porch-includes-sync: true, polarity: low}
    vertical: {active: 272, front-porch: 4, sync: 10, back-porch: 12, back-porch-includes-sync: true, polarity: low}

limits:
  clock: {min: 5 MHz, typ: 9 MHz, max: 12 MHz}
  horizontal:
    active: 480
    total: {min: 490, typ: 531, max: 605}
    front-porch: {min: 2, typ: 8}
    sync: {min: 1}
    back-porch: {min: 8, typ: 43}
    back-porch-includes-sync: true
  vertical:
    active: 272
    total: {min: 275, typ: 288, max: 335}
    front-porch: {min: 1, typ: 4}
    sync: {min: 1, typ: 10}
    back-porch: {min: 2, typ: 12}
    back-porch-includes-sync: true

# There is no color section. The optical table describes a segment display, with a contrast of 4.5, and the
# luminance of 3800 cd/m2 is that of the backlight alone.

power:
  rails:
    - name: VCC
      voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}
      current: {min: 4 mA, typ: 10 mA}
  controls:
    - {name: DISP, active: high}
  # From the drawings in section 6.2, which are those of the driver chip. Their STB is taken to be the pin
  # DISP. They count frames from the next VSYNC, so the wait after DISP has one frame more.
  up:
    - {enable: VCC}
    - {enable: video}
    - {assert: DISP, wait: {min: 9 frames}}
    - {enable: backlight}
  down:
    - {release: DISP, wait: 2 frames}
    - {disable: backlight, wait: {min: 4 frames}}
    - {disable: video}
    - {disable: VCC}

backlight:
  leds:
    strings: 1
    in-series: 8
    string-current: 20 mA
    string-voltage: 26.4 V

connector:
  count: 40
  pins:
    - {pin: 1, signal: LEDK, description: LED cathode}
    - {pin: 2, signal: LEDA, description: LED anode}
    - {pin: 3, signal: GND}
    - {pin: 4, signal: VCC, description: logic supply}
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
    - {pin: 31, signal: DISP, description: display on}
    - {pin: 32, signal: HSYNC, description: ground it if unused}
    - {pin: 33, signal: VSYNC, description: ground it if unused}
    - {pin: 34, signal: DE}
    - {pin: 35, signal: NC}
    - {pin: 36, signal: GND}
    - {pin: 37, signal: XR, description: touch panel}
    - {pin: 38, signal: YD, description: touch panel}
    - {pin: 39, signal: XL, description: touch panel}
    - {pin: 40, signal: YU, description: touch panel}
