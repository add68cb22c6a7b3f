# Imported from panel-edp.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: sharp
model: LD-D5116Z01B
description: The values come from panel-edp.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 260 mm, height: 173 mm}
interface:
  type: edp
  bits-per-color: 8
  # The source does not give the lanes. These are the fewest that carry the modes at 2.7 Gbps, or else all four.
  lanes: 2

modes:
  - clock: 168.48 MHz
    horizontal: {active: 1920, front-porch: 48, sync: 32, back-porch: 80, polarity: high}
    vertical: {active: 1280, front-porch: 3, sync: 10, back-porch: 57, polarity: high}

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
assumed: [lanes, delays, power-to-hpd, size]
