# Imported from panel-edp.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: boe
model: NV101WXMN51
description: The values come from panel-edp.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface:
  type: edp
  bits-per-color: 8
  # The source does not give the lanes. These are the fewest that carry the modes at 2.7 Gbps, or else all four.
  lanes: 1

# The source marks no mode as preferred, so its first one is.
modes:
  - clock: 71.9 MHz
    horizontal: {active: 1280, front-porch: 48, sync: 32, back-porch: 80}
    vertical: {active: 800, front-porch: 3, sync: 5, back-porch: 24}
  - clock: 57.5 MHz
    horizontal: {active: 1280, front-porch: 48, sync: 32, back-porch: 80}
    vertical: {active: 800, front-porch: 3, sync: 5, back-porch: 24}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    # The source gives no time for HPD. Outputs that need one use the default.
    power-to-video: 210 ms
    video-to-backlight: 50 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 160 ms
assumed: [hsync-polarity, vsync-polarity, lanes, power-to-hpd]
