# yaml-language-server: $schema=../schema/panel.schema.json
version: 1
vendor: panasonic
model: VVX10F034N00
description: 1920×1200 DSI panel
size: {width: 216.576 mm, height: 135.36 mm, pitch: 0.1128 mm}
# The DSI clock is at most 500 MHz. The panel takes burst mode and both non-burst modes.
interface: {type: dsi, lanes: 4, format: rgb888, link-rate: 1 Gbps}

# The timing table gives no porches; these are from the datasheet's example of a DSI timing.
modes:
  - clock: 164.4 MHz
    horizontal: {active: 1920, front-porch: 152, sync: 52, back-porch: 20}
    vertical: {active: 1200, front-porch: 24, sync: 6, back-porch: 48}

limits:
  refresh: {min: 50 Hz, typ: 60 Hz, max: 62 Hz}
  clock: 164.4 MHz
  line-rate: {min: 69.66 kHz, typ: 76.68 kHz, max: 78 kHz}
  horizontal:
    active: 1920
    total: {min: 2108, typ: 2144, max: 2360}
  vertical:
    active: 1200
    total: {min: 1258, typ: 1278, max: 1394}

color:
  red:
    x: {min: 0.644, typ: 0.674, max: 0.704}
    y: {min: 0.277, typ: 0.307, max: 0.337}
    u: {min: 0.512, typ: 0.505, max: 0.500}
    v: {min: 0.495, typ: 0.518, max: 0.538}
  green:
    x: {min: 0.261, typ: 0.291, max: 0.321}
    y: {min: 0.623, typ: 0.653, max: 0.683}
    u: {min: 0.105, typ: 0.114, max: 0.122}
    v: {min: 0.563, typ: 0.573, max: 0.582}
  blue:
    x: {min: 0.123, typ: 0.153, max: 0.183}
    y: {min: 0.010, typ: 0.040, max: 0.070}
    u: {min: 0.171, typ: 0.193, max: 0.211}
    v: {min: 0.031, typ: 0.113, max: 0.181}
  white:
    x: {min: 0.275, typ: 0.313, max: 0.335}
    y: {min: 0.283, typ: 0.329, max: 0.343}
    u: {min: 0.188, typ: 0.198, max: 0.208}
    v: {min: 0.436, typ: 0.468, max: 0.479}
  gamma: 2.2
  ntsc-uv: 118 %
  luminance: {min: 300 cd/m2, typ: 400 cd/m2}
  contrast: {min: 600, typ: 800}

power:
  rails:
    - name: VDD
      voltage: {min: 3.0 V, typ: 3.7 V, max: 4.3 V}
      current: {typ: 0.155 A, max: 0.4 A}
      inrush: {max: 2 A}
      ripple: {max: 100 mV}
  sequence:
    rise: {min: 0.01 ms, max: 10 ms}         # T1
    power-to-video: {min: 250 ms}            # T2
    video-to-backlight: {min: 90 ms}         # T3
    backlight-off-to-video-off: {min: 50 ms} # T4
    video-off-to-power-off: {min: 85 ms}     # T5
    fall: {min: 0.05 ms, max: 1000 ms}       # T6
    off-time: {min: 500 ms}                  # T7
  up:
    - {enable: VDD, wait: 260 ms} # T1 + T2
    - {send: init}
    - {enable: video, wait: 90 ms}
    - {enable: backlight}
  down:
    - {disable: backlight, wait: 50 ms}
    - {disable: video, wait: 85 ms}
    - {disable: VDD, wait: 1500 ms} # T6 + T7

# The datasheet allows this packet in either mode of the link.
commands:
  init: [{packet: turn-on-peripheral}]

backlight:
  leds:
    strings: 6
    in-series: 8
    string-current: {min: 0 mA, typ: 20 mA}
    string-voltage: {min: 0 V, typ: 24 V, max: 26.4 V} # printed with the unit A
    power: {min: 0 W, typ: 2.88 W, max: 3.17 W}

connector:
  part: AYF335165FV1
  count: 51
  pins:
    - {pin: 1, signal: T_GND}
    - {pin: 2, signal: TS_INT}
    - {pin: 3, signal: TS_I2C_SDA}
    - {pin: 4, signal: TS_I2C_SCL}
    - {pin: 5, signal: T_GND}
    - {pin: 6, signal: TP_VDD/TP_VBUS, description: 1.8 V}
    - {pin: 7, signal: TP-VDDTX, description: 3.05 V}
    - {pin: 8, signal: T_GND}
    - {pin: 9-10, signal: LMU_DCDC_OUT, description: LED anode}
    - {pin: 11, signal: LCDBL_CA1, description: cathode of LED string 1}
    - {pin: 12, signal: LCDBL_CA2, description: cathode of LED string 2}
    - {pin: 13, signal: LCDBL_CA3, description: cathode of LED string 3}
    - {pin: 14, signal: LCDBL_CA4, description: cathode of LED string 4}
    - {pin: 15, signal: LCDBL_CA5, description: cathode of LED string 5}
    - {pin: 16, signal: LCDBL_CA6, description: cathode of LED string 6}
    - {pin: 17-18, signal: GND}
    - {pin: 19, signal: MIPI_LN3_N}
    - {pin: 20, signal: NC}
    - {pin: 21, signal: MIPI_LN3_P}
    - {pin: 22, signal: GND}
    - {pin: 23, signal: MIPI_LN0_N}
    - {pin: 24, signal: NC}
    - {pin: 25, signal: MIPI_LN0_P}
    - {pin: 26, signal: GND}
    - {pin: 27, signal: MIPI_CLK_N}
    - {pin: 28, signal: NC}
    - {pin: 29, signal: MIPI_CLK_P}
    - {pin: 30, signal: GND}
    - {pin: 31, signal: MIPI_LN1_N}
    - {pin: 32, signal: NC}
    - {pin: 33, signal: MIPI_LN1_P}
    - {pin: 34, signal: GND}
    - {pin: 35, signal: MIPI_LN2_N}
    - {pin: 36, signal: NC}
    - {pin: 37, signal: MIPI_LN2_P}
    - {pin: 38-39, signal: GND}
    - {pin: 40-43, signal: VCC, description: the supply VDD}
    - {pin: 44, signal: BIST, description: leave open or ground}
    - {pin: 45, signal: PWMO, description: PWM output}
    - {pin: 46, signal: LCD_ID_ADC}
    - {pin: 47, signal: BL_THERM}
    - {pin: 48, signal: GND}
    - {pin: 49, signal: I2C_SCL, description: for the factory; leave open}
    - {pin: 50, signal: I2C_SDA, description: for the factory; leave open}
    - {pin: 51, signal: GND}
