# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: nec
model: NL12880BC20-05
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 261 mm, height: 163 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 71 MHz
    horizontal: {active: 1280, front-porch: 30, sync: 30, back-porch: 100}
    vertical: {active: 800, front-porch: 5, sync: 7, back-porch: 11}

limits:
  clock: {min: 67 MHz, typ: 71 MHz, max: 75 MHz}
  horizontal:
    front-porch: {min: 2, typ: 30, max: 30}
    sync: {min: 2, typ: 30, max: 30}
    back-porch: {min: 6, typ: 100, max: 100}
  vertical:
    front-porch: {min: 5, typ: 5, max: 5}
    sync: {min: 7, typ: 7, max: 7}
    back-porch: {min: 11, typ: 11, max: 11}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 50 ms
    backlight-off-to-video-off: 50 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, de-polarity]
