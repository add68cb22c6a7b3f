# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: jdi
model: LT070ME05000
description: 7-inch 1200×1920 DSI panel
size: {width: 94.5 mm, height: 151.2 mm, diagonal: 7.02 in, pitch: 0.07875 mm}

# The datasheet has no video timing. The mode and the flags are those of Linux's driver for this panel,
# panel-jdi-lt070me05000. The datasheet's commands select command mode.
interface: {type: dsi, lanes: 4, format: rgb888, mode: command, flags: [hse, non-continuous-clock]}
modes:
  - clock: 155.493 MHz
    horizontal: {active: 1200, front-porch: 48, sync: 32, back-porch: 60}
    vertical: {active: 1920, front-porch: 3, sync: 5, back-porch: 6}

color:
  red:
    x: {min: 0.60, typ: 0.64, max: 0.68}
    y: {min: 0.29, typ: 0.33, max: 0.37}
  green:
    x: {min: 0.27, typ: 0.31, max: 0.34}
    y: {min: 0.57, typ: 0.61, max: 0.64}
  blue:
    x: {min: 0.11, typ: 0.15, max: 0.19}
    y: {min: 0.01, typ: 0.05, max: 0.09}
  white:
    x: {min: 0.28, typ: 0.31, max: 0.34}
    y: {min: 0.30, typ: 0.33, max: 0.36}
  gamma: 2.2
  ntsc: {min: 66.5 %, typ: 71.5 %}
  luminance: {min: 350 cd/m2, typ: 450 cd/m2}
  contrast: {min: 700, typ: 1100}

power:
  rails:
    - name: IOVCC
      voltage: {min: 1.70 V, typ: 1.80 V, max: 1.90 V}
      current: {typ: (11.0) mA, max: (13.0) mA}
    - name: VDDp
      voltage: {min: 3.0 V, max: 5.0 V}
      current: {typ: (37.0) mA, max: (54.0) mA}
  controls:
    - {name: reset, active: low} # XRES
    - {name: DCDC_EN, active: high}
    - {name: LED_EN, active: high}
  # The steps of section 3.1.2, without its stay in sleep mode between the tables (A) and (B).
  up:
    - {enable: IOVCC, wait: 5 ms}
    - {enable: VDDp, wait: 3 ms}
    - {assert: DCDC_EN, wait: 20 ms}
    - {release: reset, wait: 10 ms}
    - {send: init}
    - {enable: video}
    - {assert: LED_EN}
    - {enable: backlight}
  down:
    - {disable: backlight}
    - {release: LED_EN}
    - {send: sleep}
    - {disable: video}
    - {release: DCDC_EN, wait: 20 ms}
    - {assert: reset}
    - {disable: IOVCC}
    - {disable: VDDp}
  limits:
    - {name: t1, from: {enable: IOVCC}, to: {assert: DCDC_EN}, min: 1 ms, typ: 3 ms}
    - {name: t2, from: {enable: VDDp}, to: {assert: DCDC_EN}, min: 1 ms, typ: 3 ms}
    - {name: t3, from: {assert: DCDC_EN}, to: {release: reset}, min: 12 ms, typ: 20 ms}
    - {name: t4, from: {release: DCDC_EN}, to: {assert: reset}, min: 15 ms, typ: 20 ms}

# Tables (B) and (C).
commands:
  init:
    - {dcs: 01, wait: 5 ms}
    - {generic: b0 00}             # unlock the maker's commands
    - {generic: b3 04 08 00 22 00} # interface
    - {generic: b4 0c}             # interface ID
    - {generic: b6 3a d3}          # DSI control
    - 51 e6
    - 53 2c
    - 3a 77
    - 2a 00 00 04 af
    - 2b 00 00 07 7f
    - {dcs: 11, wait: 120 ms}
    - 29
  sleep: [{dcs: 28, wait: 20 ms}, {dcs: 10, wait: 80 ms}]

# The LED driver is on the panel. LED_EN turns it on, and a command sets the brightness.
backlight:
  dcs: {max-brightness: 255}
  supply:
    name: VDD
    voltage: {min: 3.0 V, max: 5.0 V}
    current: {typ: (450) mA, max: (500) mA}

connector:
  part: Hirose FH35C-31S-0.3HW(50)
  count: 31
  pins:
    - {pin: 1-4, signal: VDD, description: backlight supply}
    - {pin: 5, signal: GND}
    - {pin: 6, signal: LED_EN, description: backlight enable}
    - {pin: 7, signal: NC}
    - {pin: 8, signal: GND}
    - {pin: 9, signal: MIPI_3N}
    - {pin: 10, signal: MIPI_3P}
    - {pin: 11, signal: GND}
    - {pin: 12, signal: MIPI_0N}
    - {pin: 13, signal: MIPI_0P}
    - {pin: 14, signal: GND}
    - {pin: 15, signal: MIPI_CLKN}
    - {pin: 16, signal: MIPI_CLKP}
    - {pin: 17, signal: GND}
    - {pin: 18, signal: MIPI_1N}
    - {pin: 19, signal: MIPI_1P}
    - {pin: 20, signal: GND}
    - {pin: 21, signal: MIPI_2N}
    - {pin: 22, signal: MIPI_2P}
    - {pin: 23, signal: GND}
    - {pin: 24, signal: XRES, description: "reset, active low"}
    - {pin: 25, signal: TE, description: output}
    - {pin: 26-27, signal: VDDp, description: supply of the power chip}
    - {pin: 28-29, signal: GND}
    - {pin: 30, signal: DCDC_EN, description: enables the power chip}
    - {pin: 31, signal: IOVCC, description: logic supply}
