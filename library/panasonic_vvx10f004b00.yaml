# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: panasonic
model: VVX10F004B00
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 217 mm, height: 136 mm}
interface: {type: dsi, bits-per-color: 8, lanes: 4, format: rgb888, flags: [sync-pulse, non-continuous-clock]}

modes:
  - clock: 157.2 MHz
    horizontal: {active: 1920, front-porch: 154, sync: 16, back-porch: 32}
    vertical: {active: 1200, front-porch: 17, sync: 2, back-porch: 16}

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
assumed: [hsync-polarity, vsync-polarity, delays]
