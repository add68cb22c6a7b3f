# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G156XTN01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 344 mm, height: 194 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 76 MHz
    horizontal: {active: 1366, front-porch: 33, sync: 67, back-porch: 94}
    vertical: {active: 768, front-porch: 4, sync: 4, back-porch: 30}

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
