# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: kyo
model: TCG121XGLP
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 246 mm, height: 184 mm}
interface:
  type: lvds
  bits-per-color: 8
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: vesa-24

modes:
  - clock: 65 MHz
    horizontal: {active: 1024, front-porch: 2, sync: 124, back-porch: 2}
    vertical: {active: 768, front-porch: 2, sync: 34, back-porch: 2}

limits:
  clock: {min: 52 MHz, typ: 65 MHz, max: 71 MHz}
  horizontal:
    front-porch: {min: 2, typ: 2, max: 2}
    sync: {min: 86, typ: 124, max: 244}
    back-porch: {min: 2, typ: 2, max: 2}
  vertical:
    front-porch: {min: 2, typ: 2, max: 2}
    sync: {min: 6, typ: 34, max: 73}
    back-porch: {min: 2, typ: 2, max: 2}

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
