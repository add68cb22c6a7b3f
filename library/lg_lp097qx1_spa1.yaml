# Imported from panel-edp.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: lg
model: LP097QX1-SPA1
description: The values come from panel-edp.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 197 mm, height: 148 mm}
interface:
  type: edp
  # The source gives no colour depth.
  bits-per-color: 8
  # The source does not give the lanes. These are the fewest that carry the modes at 2.7 Gbps, or else all four.
  lanes: 4

modes:
  - clock: 205.21 MHz
    horizontal: {active: 2048, front-porch: 150, sync: 5, back-porch: 5}
    vertical: {active: 1536, front-porch: 3, sync: 1, back-porch: 9}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    # The source gives no time for HPD. Outputs that need one use the default.
    power-to-video: 0 ms
    video-to-backlight: 0 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, bits-per-color, lanes, delays, power-to-hpd, size]
