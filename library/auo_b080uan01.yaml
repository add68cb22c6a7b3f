# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: B080UAN01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
# The kernel's size does not suit this panel. This one is an estimate.
size: {width: 108 mm, height: 172 mm}
interface: {type: dsi, bits-per-color: 8, lanes: 4, format: rgb888, flags: [non-continuous-clock]}

modes:
  - clock: 154.5 MHz
    horizontal: {active: 1200, front-porch: 62, sync: 4, back-porch: 62}
    vertical: {active: 1920, front-porch: 9, sync: 2, back-porch: 8}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 0 ms
    backlight-off-to-video-off: 0 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, delays, size]
