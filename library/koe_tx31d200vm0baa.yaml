# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
version: 1
vendor: koe
model: TX31D200VM0BAA
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 292 mm, height: 109 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 43.2 MHz
    horizontal: {active: 1280, front-porch: 36, sync: 8, back-porch: 36}
    vertical: {active: 480, front-porch: 21, sync: 8, back-porch: 21}

limits:
  clock: {min: 39.6 MHz, typ: 43.2 MHz, max: 48 MHz}
  horizontal:
    front-porch: {min: 16, typ: 36, max: 56}
    sync: {min: 8, typ: 8, max: 8}
    back-porch: {min: 16, typ: 36, max: 56}
  vertical:
    front-porch: {min: 6, typ: 21, max: 33}
    sync: {min: 8, typ: 8, max: 8}
    back-porch: {min: 6, typ: 21, max: 33}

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
