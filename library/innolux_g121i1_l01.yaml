# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: innolux
model: G121I1-L01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 261 mm, height: 163 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 71 MHz
    horizontal: {active: 1280, front-porch: 80, sync: 1, back-porch: 79}
    vertical: {active: 800, front-porch: 11, sync: 1, back-porch: 11}

limits:
  clock: {min: 67.45 MHz, typ: 71 MHz, max: 74.55 MHz}
  horizontal:
    front-porch: {min: 40, typ: 80, max: 160}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 39, typ: 79, max: 159}
  vertical:
    front-porch: {min: 5, typ: 11, max: 100}
    sync: {min: 1, typ: 1, max: 1}
    back-porch: {min: 4, typ: 11, max: 99}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 0 ms
    video-to-backlight: 200 ms
    backlight-off-to-video-off: 20 ms
    fall: 0 ms
    off-time: 0 ms
assumed: [hsync-polarity, vsync-polarity, de-polarity]
