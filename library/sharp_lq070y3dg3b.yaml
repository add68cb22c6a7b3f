# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
# This spec leaves out DRM_MODE_FLAG_CSYNC.
version: 1
vendor: sharp
model: LQ070Y3DG3B
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 91 mm}
interface: {type: dpi, bits-per-color: 8, bus-format: rgb888, sample-edge: falling}

modes:
  - clock: 33.26 MHz
    horizontal: {active: 800, front-porch: 64, sync: 128, back-porch: 64}
    vertical: {active: 480, front-porch: 8, sync: 2, back-porch: 35}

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
