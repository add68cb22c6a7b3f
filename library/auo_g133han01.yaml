# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G133HAN01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 293 mm, height: 165 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: jeida-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 141.2 MHz
    horizontal: {active: 1920, front-porch: 58, sync: 42, back-porch: 88}
    vertical: {active: 1080, front-porch: 8, sync: 14, back-porch: 14}

limits:
  clock: {min: 134 MHz, typ: 141.2 MHz, max: 149 MHz}
  horizontal:
    front-porch: {min: 39, typ: 58, max: 77}
    sync: {min: 28, typ: 42, max: 56}
    back-porch: {min: 59, typ: 88, max: 117}
  vertical:
    front-porch: {min: 3, typ: 8, max: 11}
    sync: {min: 4, typ: 14, max: 19}
    back-porch: {min: 5, typ: 14, max: 19}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 200 ms
    video-to-backlight: 50 ms
    backlight-off-to-video-off: 50 ms
    fall: 0 ms
    off-time: 1000 ms
assumed: [hsync-polarity, vsync-polarity, de-polarity, channels]
