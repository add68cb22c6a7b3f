# Imported from panel-simple.c.
# scripts/make-library writes this file. To change a value, write a spec that extends it.
# This spec leaves out the clock's edge, which LVDS does not have.
version: 1
vendor: urt
model: UMSH-8596MD-19T
description: The values come from panel-simple.c of Linux 6.12. No datasheet was checked.
size: {width: 152 mm, height: 91 mm}
interface:
  type: lvds
  bits-per-color: 6
  # The source does not give the channels. One is usual up to 85 MHz.
  mapping: jeida-18

modes:
  - clock: 33.26 MHz
    horizontal: {active: 800, front-porch: 41, sync: 128, back-porch: 88, polarity: low}
    vertical: {active: 480, front-porch: 10, sync: 2, back-porch: 33, polarity: low}

limits:
  clock: {min: 33.26 MHz, typ: 33.26 MHz, max: 33.26 MHz}
  horizontal:
    front-porch: {min: 41, typ: 41, max: 41}
    sync: {min: 71, typ: 128, max: 128}
    back-porch: {min: 88, typ: 88, max: 88}
  vertical:
    front-porch: {min: 10, typ: 10, max: 10}
    sync: {min: 2, typ: 2, max: 2}
    back-porch: {min: 33, typ: 33, max: 33}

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
assumed: [delays]
