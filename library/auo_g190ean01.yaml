# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: auo
model: G190EAN01
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 376 mm, height: 301 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. A clock above 85 MHz usually takes two.
  channels: 2
  mapping: vesa-24
  # The source gives no polarity for DE. Outputs that need one use high.

modes:
  - clock: 108 MHz
    horizontal: {active: 1280, front-porch: 184, sync: 102, back-porch: 122}
    vertical: {active: 1024, front-porch: 26, sync: 8, back-porch: 8}

limits:
  clock: {min: 90 MHz, typ: 108 MHz, max: 135 MHz}
  horizontal:
    front-porch: {min: 126, typ: 184, max: 1266}
    sync: {min: 70, typ: 102, max: 704}
    back-porch: {min: 84, typ: 122, max: 844}
  vertical:
    front-porch: {min: 4, typ: 26, max: 76}
    sync: {min: 2, typ: 8, max: 25}
    back-porch: {min: 2, typ: 8, max: 25}

power:
  # These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.
  # Where the source has no delay, Linux does not wait; the datasheet may ask for more.
  sequence:
    rise: 0 ms
    power-to-video: 30 ms
    video-to-backlight: 200 ms
    backlight-off-to-video-off: 110 ms
    fall: 0 ms
    off-time: 1000 ms
assumed: [hsync-polarity, vsync-polarity, de-polarity, channels]
