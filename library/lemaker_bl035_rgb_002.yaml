# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: lemaker
model: BL035-RGB-002
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 70 mm, height: 52 mm}
interface: {type: dpi, bits-per-color: 8, bus-format: rgb888, de-polarity: low}

modes:
  - clock: 7 MHz
    horizontal: {active: 320, front-porch: 20, sync: 30, back-porch: 38}
    vertical: {active: 240, front-porch: 4, sync: 3, back-porch: 15}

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
