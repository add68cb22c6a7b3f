# Imported from panel-edp.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: lg
model: LP129QE
description: The values come from panel-edp.c of Linux 6.12. No datasheet was checked.
size: {width: 272 mm, height: 181 mm}
interface:
  type: edp
  bits-per-color: 8
  # The source does not give the lanes. These are the fewest that carry the modes at 2.7 Gbps, or else all four.
  lanes: 4

modes:
  - clock: 285.25 MHz
    horizontal: {active: 2560, front-porch: 48, sync: 32, back-porch: 80}
    vertical: {active: 1700, front-porch: 3, sync: 10, back-porch: 36}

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
assumed: [hsync-polarity, vsync-polarity, lanes, delays, power-to-hpd]
