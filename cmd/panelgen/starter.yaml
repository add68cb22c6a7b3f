# A panelgen spec. It generates as it stands; replace each value with your datasheet's.
# For completion in an editor, run `panelgen schema > panel.schema.json` and start this file with
#   # yaml-language-server: $schema=panel.schema.json
version: 1
vendor: example                          # the device-tree vendor prefix
model: MY-PANEL
size: {width: 154.08 mm, height: 85.92 mm} # the active area

interface: {type: dpi, bits-per-color: 8, sample-edge: rising}
# interface: {type: lvds, channels: 1, mapping: vesa-24}
# interface: {type: edp, lanes: 2, link-rate: 2.7 Gbps, bits-per-color: 6}
# interface: {type: dsi, lanes: 4, format: rgb888, flags: [burst]}

# What is driven. The first mode is preferred. Values count whole-panel pixels.
modes:
  - clock: 33.26 MHz
    horizontal: {active: 800, front-porch: 40, sync: 128, back-porch: 88, polarity: low}
    vertical: {active: 480, front-porch: 10, sync: 2, back-porch: 33, polarity: low}
  # - {cvt: reduced-v2, width: 800, height: 480, refresh: 60 Hz}

# The rest is optional. Leave out what the datasheet does not give.

# What is allowed: the timing table, as printed. `panelgen lint` checks the modes against it.
# limits:
#   refresh: {typ: 60 Hz}
#   clock: {min: 26.4 MHz, typ: 33.26 MHz, max: 46.8 MHz}
#   horizontal: {active: 800, total: {min: 862, typ: 1056, max: 1200}}
#   vertical: {active: 480, total: {min: 510, typ: 525, max: 650}}

# Without these, the outputs use default delays and say so.
# power:
#   rails:
#     - {name: VDD, voltage: {min: 3.0 V, typ: 3.3 V, max: 3.6 V}}
#   sequence:
#     rise: {max: 10 ms}
#     power-to-video: {min: 20 ms}
#     video-to-backlight: {min: 200 ms}
#     backlight-off-to-video-off: {min: 200 ms}
#     video-off-to-power-off: {min: 20 ms}
#     off-time: {min: 1 s}

# backlight:
#   pwm:
#     frequency: {min: 200 Hz, max: 20 kHz}
#     duty: {min: 5 %}
