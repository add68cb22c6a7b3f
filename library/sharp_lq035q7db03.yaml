# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: sharp
model: LQ035Q7DB03
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 54 mm, height: 72 mm}
interface:
  type: dpi
  bits-per-color: 6
  bus-format: rgb666
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 5.5 MHz
    horizontal: {active: 240, front-porch: 16, sync: 7, back-porch: 5}
    vertical: {active: 320, front-porch: 9, sync: 1, back-porch: 7}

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
