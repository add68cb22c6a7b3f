# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: lg
model: LD070WX3-SL01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 94 mm, height: 151 mm}
interface: {type: dsi, bits-per-color: 8, lanes: 4, format: rgb888, flags: [non-continuous-clock]}

modes:
  - clock: 71 MHz
    horizontal: {active: 800, front-porch: 32, sync: 1, back-porch: 57}
    vertical: {active: 1280, front-porch: 28, sync: 1, back-porch: 14}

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
