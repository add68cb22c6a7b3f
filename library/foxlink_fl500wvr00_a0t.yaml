# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: foxlink
model: FL500WVR00-A0T
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 108 mm, height: 65 mm}
interface:
  type: dpi
  bits-per-color: 8
  bus-format: rgb888
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 32.26 MHz
    horizontal: {active: 800, front-porch: 168, sync: 64, back-porch: 88}
    vertical: {active: 480, front-porch: 37, sync: 2, back-porch: 8}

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
assumed: [hsync-polarity, vsync-polarity, de-polarity, delays]
